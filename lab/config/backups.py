"""Settings of scheduled and encrypted backups."""

from datetime import datetime
from pathlib import Path

import environ
from django.core.exceptions import ImproperlyConfigured

_env = environ.Env()
_folder = _env.str("METERLAB_BACKUP_DIR", "")

BACKUP_DIR = Path(_folder).expanduser().resolve() if _folder else None
# Not through `_env`, which would take one that begins with $ for the name of another variable.
BACKUP_PASSPHRASE = _env.ENVIRON.get("METERLAB_BACKUP_PASSPHRASE", "")
try:
    BACKUP_TIMES = [
        datetime.strptime(text.strip(), "%H:%M").time()
        for text in (_env.str("METERLAB_BACKUP_AT", "") or "02:00").split(",")
    ]
except ValueError:
    raise ImproperlyConfigured("METERLAB_BACKUP_AT takes times such as 02:00,12:30.") from None


def _count(name: str, default: int, *, least: int) -> int:
    text = _env.str(name, "") or str(default)
    if not text.isdecimal() or int(text) < least:
        raise ImproperlyConfigured(f"{name} takes a whole number of at least {least}.")
    return int(text)


BACKUP_KEEP = _count("METERLAB_BACKUP_KEEP", 7, least=1)
BACKUP_MONTHS = _count("METERLAB_BACKUP_MONTHS", 6, least=0)
