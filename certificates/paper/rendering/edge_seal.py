"""骑缝章: each page bears a strip of the seal, and the pages side by side show it whole."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

MM = 96 / 25.4  # CSS pixels
SIZE = 42 * MM
# From the top of the sheet. On a sideways page, this keeps it clear of the page number.
TOP = 84 * MM
# Thinner strips would be lost in a printer's border, so a long paper takes several seals.
MOST_STRIPS = 5


def stamp(pages: list[Any], seal: Any) -> None:
    """`seal` is one of WeasyPrint's images. A single page has no edge to share."""
    if len(pages) > 1:
        for page, strip in zip(pages, _strips(len(pages)), strict=True):
            page.paint = partial(_paint, page, page.paint, seal, *strip)


def _strips(pages: int) -> Iterator[tuple[int, int]]:
    """For each page: its strip's index, and the number of strips in its seal."""
    seals = math.ceil(pages / MOST_STRIPS)
    for seal in range(seals):
        count = pages // seals + (seal < pages % seals)
        yield from ((index, count) for index in range(count))


def _paint(
    page: Any, paint: Any, seal: Any, index: int, count: int, stream: Any, scale: float
) -> None:
    """Under the page's own paint, so that it hides no figure."""
    width, height = (
        SIZE * side / max(seal.width, seal.height) for side in (seal.width, seal.height)
    )
    strip = width / count
    with stream.stacked():
        stream.transform(a=scale, d=scale)
        if page.width > page.height:  # it is filed with its head to the left
            stream.transform(a=0, b=1, c=-1, d=0, e=page.width)
        stream.transform(e=min(page.width, page.height) - strip, f=TOP)
        stream.rectangle(0, 0, strip, height)
        stream.clip()
        stream.end()
        stream.transform(e=-index * strip)
        seal.draw(stream, width, height, {"image_rendering": "crisp-edges"})
    paint(stream, scale)
