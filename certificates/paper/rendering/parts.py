"""A very long document is laid out a part at a time, since a table's cell takes 20 kB in layout.

The later parts come first: their pages are painted, without margins, and only the paint is kept.
The first part then gets a blank page for each of them. It is the document, so running heads,
watermark, page numbers, fonts and metadata come about as in any other.
"""

import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import pydyf
from weasyprint.pdf.stream import Stream

# In characters of HTML. The longest raw record of real work has an eighth of `LONGEST_WHOLE`.
LONGEST_WHOLE, PART = 300_000, 100_000
SCALE = 0.75  # points to a CSS pixel

# Typed text is escaped, so each of these is a tag of our own templates, which close them all.
_TAG = re.compile(r"<(/?)(section|div|table|thead|tbody|tr|p|h[1-3]|svg)\b[^>]*>")
_ROWSPAN = re.compile(r'<t[dh]\b[^>]*\browspan="(\d+)"')
_DIVISIBLE = {"section", "div", "table", "tbody"}
_KEPT_WITH_NEXT = {"thead", "h1", "h2", "h3"}
_RESOURCES = ("ExtGState", "XObject", "Pattern", "Shading")


def split(html: str) -> list[str]:
    """Whole documents, each cut between rows or paragraphs. A cut table repeats its head."""
    body = re.search(r"<body\b[^>]*>", html)
    # Labels have no running heads, and must keep their places on the sheet.
    if len(html) <= LONGEST_WHOLE or not body or 'class="heads"' not in html:
        return [html]
    parts, start, opening = [], 0, ""
    for position, still_open in _places_to_cut(html):
        # A point's rows, and a block such as the signatures, stay together if they can.
        is_in_group = any(element.name in ("tbody", "div") for element in still_open)
        if position - start > PART * (2 if is_in_group else 1):
            closing = "".join(f"</{element.name}>" for element in reversed(still_open))
            parts.append(opening + html[start:position] + closing)
            opening = html[: body.end()] + "".join(element.opening for element in still_open)
            start = position
    return [*parts, opening + html[start:]]


@dataclass
class _Open:
    name: str
    start: int
    opening: str  # its tag; of a table, all that comes before the rows


def _places_to_cut(html: str) -> Iterator[tuple[int, list[_Open]]]:
    still_open: list[_Open] = []
    may_follow, spanned_rows = False, 0
    for tag in _TAG.finditer(html):
        is_end, name = tag.groups()
        if not is_end:
            if may_follow and all(element.name in _DIVISIBLE for element in still_open):
                yield tag.start(), still_open
            still_open.append(_Open(name, tag.start(), tag[0]))
            may_follow = False
            continue
        ended = still_open.pop()
        if name == "thead":
            still_open[-1].opening = html[still_open[-1].start : tag.end()]
        if name == "tr":
            spans = map(int, _ROWSPAN.findall(html, ended.start, tag.start()))
            spanned_rows = max(spanned_rows, 1, *spans) - 1
        elif name in _DIVISIBLE:
            spanned_rows = 0
        may_follow = not spanned_rows and name not in _KEPT_WITH_NEXT


@dataclass(frozen=True)
class _PaintedPage:
    name: str  # as in `@page`
    paint: bytes  # compressed
    bookmarks: list[Any]


class LaterPages:
    """The pages of all parts but the first."""

    def __init__(self, fonts: dict[int, Any]) -> None:
        self._fonts = fonts
        self._images: dict[str, Any] = {}
        self._resources = {kind: pydyf.Dictionary() for kind in _RESOURCES}
        self._pages: list[_PaintedPage] = []

    def add(self, document: Any) -> None:
        for page in document.pages:
            box = page._page_box
            box.children, box.background = box.children[:1], None  # the margins come later
            area = (0, 0, page.width, page.height)
            stream = Stream(self._fonts, area, self._resources, self._images, None, {}, "srgb")
            stream.transform(d=-1, f=page.height * SCALE)
            stream.stream.clear()  # the page that takes this paint is already turned that way
            page.paint(stream, SCALE)
            paint = zlib.compress(b"\n".join(map(pydyf._to_bytes, stream.stream)), 1)
            self._pages.append(_PaintedPage(box.page_type.name, paint, page.bookmarks))

    def blanks(self) -> str:
        """HTML for the end of the first part."""
        blank = '<div style="page: {}; break-before: page; height: 1px"></div>'
        return "".join(blank.format(page.name or "auto") for page in self._pages)

    def fill_blanks(self, document: Any) -> None:
        if not self._pages:
            return
        first = document.pages[0]
        first.paint = partial(self._hand_over_resources, first.paint)
        for blank, page in zip(document.pages[-len(self._pages) :], self._pages, strict=True):
            blank.paint = partial(_paint_under, page.paint, blank.paint)
            blank.bookmarks = page.bookmarks

    def _hand_over_resources(self, paint: Any, stream: Any, scale: float) -> None:
        """Before the document has any of its own, since it names them by counting."""
        stream._images.update(self._images)
        for kind in _RESOURCES:
            stream._resources[kind].update(self._resources[kind])
        paint(stream, scale)


def _paint_under(compressed: bytes, paint: Any, stream: Any, scale: float) -> None:
    stream.stream.append(zlib.decompress(compressed))
    paint(stream, scale)
