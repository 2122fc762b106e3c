import io
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from functools import cache

import pytest
from fontTools.cffLib import CFFFontSet
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from PIL import Image, ImageChops
from pypdf import PdfReader

from certificates.paper import pdf
from lab.ground.errors import Refusal
from lab.web import fonts
from tests.paper import UNDRAWABLE, text_of


def test_a_character_without_a_glyph_stops_the_rendering():
    with pytest.raises(Refusal, match="U\\+10FFFD"):
        pdf.render(f"<p>甲{UNDRAWABLE}</p>")


def test_a_file_that_is_not_one_of_our_pictures_is_never_fetched(tmp_path):
    Image.new("RGB", (4, 4)).save(tmp_path / "other.png")

    for url in ((tmp_path / "other.png").as_uri(), f"mark:{tmp_path}/other.png"):
        with pytest.raises(Refusal, match="not one of the laboratory's pictures"):
            pdf.render(f'<img src="{url}">')


def test_a_lost_picture_stops_the_rendering():
    with pytest.raises(Refusal) as refused:
        pdf.render(f'<img src="mark:{"0" * 64}">')

    assert refused.value.code == "missing-picture"


def test_each_number_on_the_page_is_the_cid_of_the_right_outline():
    """What a reader that keeps to ISO 32000 draws. Poppler is more forgiving."""
    page = PdfReader(io.BytesIO(pdf.render('<html lang="zh-Hans"><p>校准鑫7</p>'))).pages[0]
    [font] = page["/Resources"]["/Font"].values()
    embedded = font["/DescendantFonts"][0]["/FontDescriptor"]["/FontFile3"]
    subset = CFFFontSet()
    subset.decompile(io.BytesIO(embedded.get_data()), None)
    whole = TTFont(fonts.FILES[fonts.SERIF])

    def outline(glyph):
        pen = RecordingPen()
        glyph.draw(pen)
        return pen.value

    assert embedded["/Subtype"] == "/CIDFontType0C"
    for character in "校准鑫":
        name = whole.getBestCmap()[ord(character)]
        number = whole.getGlyphID(name)
        assert f"{number:04x}".encode() in page.get_contents().get_data()
        drawn = outline(subset[0].CharStrings[f"cid{number:05}"])
        assert drawn == outline(whole.getGlyphSet()[name])


def test_threads_render_side_by_side():
    def picture(document):
        png = subprocess.run(["pdftoppm", "-png", "-r", "40"], input=document, capture_output=True)
        return Image.open(io.BytesIO(png.stdout))

    pages = [f"<h1>校准证书</h1><p>第 {number % 2} 份</p>" for number in range(8)]

    with ThreadPoolExecutor(4) as pool:
        documents = list(pool.map(pdf.render, pages))

    assert [f"第{n % 2}份" in text_of(d) for n, d in enumerate(documents)] == [True] * 8
    assert ImageChops.difference(picture(documents[0]), picture(documents[6])).getbbox() is None


def make_fonts(folder, character):
    """Two of one square: plain.ttf, and colour.ttf, whose COLR table paints it red."""
    square = TTGlyphPen(None)
    square.moveTo((0, 0))
    for corner in ((0, 800), (800, 800), (800, 0)):
        square.lineTo(corner)
    square.closePath()
    names, builder = [".notdef", "sign"], FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({ord(character): "sign"})
    builder.setupGlyf(dict.fromkeys(names, square.glyph()))
    builder.setupHorizontalMetrics(dict.fromkeys(names, (1000, 0)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Signs", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.save(folder / "plain.ttf")
    builder.setupCPAL([[(1, 0, 0, 1)]])
    builder.setupCOLR({"sign": [("sign", 0)]})
    builder.save(folder / "colour.ttf")


@pytest.mark.parametrize("kind", ["plain", "colour"])
def test_a_glyph_that_only_a_colour_font_has_is_undrawable(tmp_path, monkeypatch, kind):
    sign = "\U0010fffc"
    make_fonts(tmp_path, sign)
    fonts.bundled_characters()  # before the font joins them
    monkeypatch.setitem(fonts.FILES, "Signs", tmp_path / f"{kind}.ttf")
    monkeypatch.setattr(fonts, "_configuration", cache(fonts._configuration.__wrapped__))
    monkeypatch.setattr(fonts, "_drawn_by_system_fonts", {})

    assert fonts.undrawable(f"甲{sign}") == ([sign] if kind == "colour" else [])
    with pytest.raises(Refusal, match="10FFFC") if kind == "colour" else nullcontext():
        pdf.render(f"<p>甲{sign}</p>")
