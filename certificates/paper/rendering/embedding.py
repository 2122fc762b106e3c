"""Embeds Chinese fonts so that every PDF reader finds the same glyphs.

WeasyPrint writes each glyph's index into the page. In a CID-keyed font a reader must take that
number as a CID (ISO 32000-1, 9.7.4.2), and in the bundled fonts the two differ: readers that keep
to the standard would show other characters. So each subset is numbered anew, with the page's
numbers as its CIDs, and embedded as bare CFF, which leaves a reader no second interpretation.
It then needs no empty glyphs as padding either, which were half of a certificate's bytes.
"""

import io
from collections.abc import Sequence
from functools import partial
from typing import Any

from fontTools.ttLib import TTFont
from weasyprint.pdf.fonts import Font
from weasyprint.text.ffi import ffi, harfbuzz, harfbuzz_subset
from weasyprint.text.fonts import get_hb_object_data

_UNUSED_TABLES = (b"BASE", b"GDEF", b"GPOS", b"GSUB", b"VORG", b"cmap", b"vhea", b"vmtx")

# For each font, the index of each glyph by its name. Empty for a font that has no CIDs.
_glyph_indices: dict[str, dict[str, int]] = {}
# The papers of a lot use the same characters. By font and glyphs: the subset, and its outlines.
_subsets: dict[tuple[str, frozenset[int]], tuple[bytes, bytes]] = {}
MOST_SUBSETS = 24


class EmbeddedFonts(dict[int, Any]):
    """Stands in for a document's `fonts`. Its `finish` is the finisher of `write_pdf`."""

    def __init__(self) -> None:
        super().__init__()
        self._outlines: dict[bytes, bytes] = {}  # by the file that WeasyPrint would embed

    def __setitem__(self, key: int, font: Any) -> None:
        if font.hash not in _glyph_indices:
            _glyph_indices[font.hash] = _read_glyph_indices(font)
        if _glyph_indices[font.hash]:
            font.subset = partial(self._subset, font)
        super().__setitem__(key, font)

    def _subset(self, font: Any, used: dict[int, str], hinting: bool) -> None:
        key = (font.hash, frozenset(used))
        subset, outlines = _subsets.pop(key) if key in _subsets else _cut(font, used, hinting)
        _subsets[key] = (subset, outlines)  # now the last, so the least used is the first
        if len(_subsets) > MOST_SUBSETS:
            del _subsets[next(iter(_subsets))]
        font.file_content, self._outlines[subset] = subset, outlines

    def finish(self, document: Any, pdf: Any) -> None:
        for part in pdf.objects:
            is_font = getattr(part, "extra", {}).get("Subtype") == "/OpenType"
            if is_font and part.stream[0] in self._outlines:
                part.stream = [self._outlines[part.stream[0]]]
                part.extra["Subtype"] = "/CIDFontType0C"
            elif isinstance(part, dict) and part.get("Subtype") == "/CIDFontType0":
                del part["CIDToGIDMap"]  # meant for TrueType only


def _cut(font: Any, used: dict[int, str], hinting: bool) -> tuple[bytes, bytes]:
    if harfbuzz_subset:
        font.file_content = _harfbuzz_subset(font, [0, *used])
    else:
        Font.subset(font, used, hinting)  # with fontTools, which takes seconds
    return font.file_content, _renumbered(font.file_content, _glyph_indices[font.hash])


def _harfbuzz_subset(font: Any, glyphs: Sequence[int]) -> bytes:
    """A font of these glyphs and their variants, with no gaps between them."""
    library = harfbuzz_subset
    request = ffi.gc(library.hb_subset_input_create_or_fail(), library.hb_subset_input_destroy)
    _add(library.hb_subset_input_glyph_set(request), glyphs)
    _add(
        library.hb_subset_input_set(request, library.HB_SUBSET_SETS_DROP_TABLE_TAG),
        [int.from_bytes(tag) for tag in _UNUSED_TABLES],
    )
    library.hb_subset_input_set_flags(
        request, library.HB_SUBSET_FLAGS_DESUBROUTINIZE | library.HB_SUBSET_FLAGS_NO_HINTING
    )
    face = ffi.gc(library.hb_subset_or_fail(font.hb_face, request), harfbuzz.hb_face_destroy)
    if not face:
        raise ValueError(f"The font {font.family} cannot be subset.")
    return get_hb_object_data(face)


def _add(harfbuzz_set: Any, numbers: Sequence[int]) -> None:
    array = ffi.new("hb_codepoint_t[]", sorted(set(numbers)))
    harfbuzz.hb_set_add_sorted_array(harfbuzz_set, array, len(array))


def _read_glyph_indices(font: Any) -> dict[str, int]:
    if "CFF " not in font.tables:
        return {}
    top = TTFont(io.BytesIO(font.file_content), fontNumber=font.index)["CFF "].cff[0]
    return {name: index for index, name in enumerate(top.charset)} if hasattr(top, "ROS") else {}


def _renumbered(subset: bytes, indices: dict[str, int]) -> bytes:
    """The subset's CFF, in which each glyph's CID is its index in the whole font."""
    font = TTFont(io.BytesIO(subset), recalcBBoxes=False)
    table = font["CFF "]
    top = table.cff[0]
    names = {old: f"cid{indices[old]:05}" if indices[old] else old for old in top.charset}
    outlines = top.CharStrings
    outlines.charStrings = {new: outlines.charStrings[old] for old, new in names.items()}
    top.charset = list(names.values())
    top.CIDCount = len(indices)
    return table.compile(font)
