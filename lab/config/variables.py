"""Numbers from the environment. A blank is the default, and a slip is refused by its name."""

import os
import re

from django.core.exceptions import ImproperlyConfigured


def count(name: str, default: int, *, least: int = 0) -> int:
    text = os.environ.get(name, "").strip() or str(default)
    if not text.isdecimal() or int(text) < least:
        raise ImproperlyConfigured(f"{name} takes a whole number of at least {least}.")
    return int(text)


def seconds(name: str, default: float) -> float:
    text = os.environ.get(name, "").strip() or str(default)
    if not re.fullmatch(r"[0-9]*\.?[0-9]+", text) or not float(text):
        raise ImproperlyConfigured(f"{name} takes a number of seconds above 0, such as {default}.")
    return float(text)
