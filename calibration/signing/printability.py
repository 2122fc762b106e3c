"""Catching, before anyone signs, what no paper could hold: a character, or sheer size."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from calibration.snapshots.content import Content
from lab.web.fonts import undrawable

# 200 points of 200 runs with five readings each are within these. Real work has a hundredth.
MOST_VALUES, MOST_CHARACTERS = 250_000, 3_000_000


def unprintable(content: Content) -> Iterator[str]:
    # Of the result only the findings hold typed text, and the record has that text too.
    values = list(_texts(content.model_dump(exclude={"result"})))
    characters = sum(map(len, values))
    if len(values) > MOST_VALUES or characters > MOST_CHARACTERS:
        yield _(
            "This record is too large to print: with its corrections it has %(values)s values of "
            "%(characters)s characters, and the limits are %(most_values)s and "
            "%(most_characters)s. Divide it among several records."
        ) % {
            "values": len(values),
            "characters": characters,
            "most_values": MOST_VALUES,
            "most_characters": MOST_CHARACTERS,
        }
    texts = dict.fromkeys(values)
    if undrawable("".join(texts)):
        for text in texts:
            yield from unprintable_in(text)


def unprintable_in(text: str) -> Iterator[str]:
    for character in undrawable(text):
        yield _(
            "No installed font can draw “%(character)s” (U+%(code)s) in “%(text)s”. "
            "Write it another way, or install a font that has it."
        ) % {"character": character, "code": f"{ord(character):04X}", "text": text[:80]}


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _texts(item)
