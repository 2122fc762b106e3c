"""The fonts of the certificates, and which characters they can draw."""

import gc
import html
import os
import threading
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

import pylopdf_fonts_zh_cn as bundled
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured, ValidationError
from django.utils.translation import gettext as _

from lab.ground.text import clean_text

# Under names of our own, so that another version among the system's fonts cannot stand in.
SERIF, SANS = "Certificate Serif", "Certificate Sans"
FILES = {SERIF: bundled.serif_path(), SANS: bundled.sans_path()}
ITALIC = "Quantity Italic"  # letters only, for the symbols of quantities
_RENAME = (
    '<fontconfig><match target="scan"><test name="file"><string>{path}</string></test>'
    '<edit name="family" mode="prepend"><string>{family}</string></edit></match></fontconfig>'
)

_COLOUR_TABLES = {"CBDT", "COLR", "SVG ", "sbix"}

Drawn = TypeVar("Drawn")

_lock = threading.Lock()
_drawn_by_system_fonts: dict[str, bool] = {}


def with_fonts(draw: Callable[[Any], Drawn]) -> Drawn:
    """Calls `draw` with WeasyPrint's fonts, one thread at a time: sharing them corrupts memory.

    A layout is full of cycles. Collecting them once, at the end, is quicker than all along, and
    frees Pango's objects under the lock, not later in some other thread.
    """
    with _lock:
        fonts, was_collecting = _configuration(), gc.isenabled()
        gc.disable()
        try:
            return draw(fonts)
        finally:
            gc.collect(0)
            if was_collecting:
                gc.enable()


@cache
def _configuration() -> Any:
    """The bundled fonts, read where they lie, and behind them the system's.

    @font-face would copy 20 MB into a temporary folder, which a killed worker leaves behind and
    which the system may clear under a running one.
    """
    from weasyprint.text.ffi import ffi, fontconfig, pangoft2
    from weasyprint.text.fonts import FontConfiguration

    fonts = FontConfiguration()
    italic = settings.ASSET_DIR / "static" / "fonts" / "QuantityItalic.ttf"
    for family, path in {**FILES, ITALIC: italic}.items():
        rule = _RENAME.format(path=html.escape(str(path)), family=family)
        fontconfig.FcConfigParseAndLoadFromMemory(fonts._config, rule.encode(), True)
        if not fontconfig.FcConfigAppFontAddFile(fonts._config, os.fsencode(path)):
            raise ImproperlyConfigured(f"The font {path} cannot be loaded.")
    pangoft2.pango_fc_font_map_config_changed(ffi.cast("PangoFcFontMap *", fonts.font_map))
    return fonts


@cache
def bundled_characters() -> frozenset[int]:
    """The code points that both bundled fonts map, with the white space that is never drawn."""
    from fontTools.ttLib import TTFont

    maps = []
    for path in FILES.values():
        with TTFont(path, lazy=True) as font:
            # Made-up glyph names spare reading the real ones out of the outlines.
            font.setGlyphOrder([str(index) for index in range(font["maxp"].numGlyphs)])
            maps.append(frozenset(font.getBestCmap()))
    printable = {code for code in frozenset.intersection(*maps) if code >= ord(" ")}
    return frozenset(printable.union(map(ord, "\t\n\r")))


def undrawable(text: str) -> list[str]:
    """The characters of `text` that no font can draw, each once."""
    usual = bundled_characters()
    rare = [character for character in dict.fromkeys(text) if ord(character) not in usual]
    if untried := [character for character in rare if character not in _drawn_by_system_fonts]:
        _drawn_by_system_fonts.update(_try_drawing(untried))
    return [character for character in rare if not _drawn_by_system_fonts[character]]


def with_codes_for_undrawable(text: str) -> str:
    return text.translate({ord(c): f"[U+{ord(c):04X}]" for c in undrawable(text)})


def _try_drawing(characters: list[str]) -> dict[str, bool]:
    """Only Pango knows which fallback it will choose, so it is asked to draw them."""
    from weasyprint import HTML

    fit = [c for c in characters if c >= " " and not "\ud800" <= c <= "\udfff"]
    lines = "".join(f"<p>{character}</p>" for character in fit)
    page = f"<html lang=zh-Hans style='font-family: {SERIF}, {SANS}'>{lines}"

    def boxes(fonts: Any) -> list[str]:
        document = HTML(string=page).render(font_config=fonts)
        document.write_pdf()
        return drawn_as_boxes(document)

    drawn = set(fit).difference(with_fonts(boxes))
    return {character: character in drawn for character in characters}


def drawn_as_boxes(document: Any) -> list[str]:
    """What a WeasyPrint document found no fit glyph for, once it has been written.

    A glyph of a colour font is none: it is drawn as a picture or not at all, which breaks PDF/A.
    """
    fonts = document.fonts.values()
    missing = {chr(code) for font in fonts for code in font.missing}
    coloured = (font for font in fonts if _COLOUR_TABLES.intersection(font.tables))
    return sorted(missing.union(*("".join(font.to_unicode.values()) for font in coloured)))


def validate_drawable(text: str) -> None:
    """For a form's field whose text is printed on certificates."""
    message = _(
        "No installed font can draw “%(character)s” (U+%(code)s). "
        "Write it another way, or install a font that has it."
    )
    if missing := undrawable(clean_text(text)):
        raise ValidationError(
            [message % {"character": c, "code": f"{ord(c):04X}"} for c in missing]
        )
