import io
import subprocess

import pytest
from PIL import Image

from certificates.paper import pdf

SEAL = "5" * 64
DPI = 51  # two pixels to a millimetre


def red_across_and_green_down():
    across, down = Image.linear_gradient("L").rotate(90), Image.linear_gradient("L")
    png = io.BytesIO()
    Image.merge("RGB", (across, down, Image.new("L", down.size))).save(png, "PNG")
    return png.getvalue()


def strips(pages, tmp_path):
    """Of each page as it is filed: (width in mm, red at its left, red at its right)."""
    html = f'<meta name="edge-seal" content="mark:{SEAL}">' + "".join(
        f'<section class="new-page {page}">.</section>' for page in pages
    )
    document = pdf.render(html, unsaved={SEAL: red_across_and_green_down()})
    subprocess.run(["pdftoppm", "-r", str(DPI), "-", tmp_path / "page"], input=document, check=True)
    for path in sorted(tmp_path.iterdir()):
        page = Image.open(path)
        page = page.rotate(90, expand=True) if page.width > page.height else page
        pixels = (page.getpixel((x, 2 * 95)) for x in range(page.width // 2, page.width - 1))
        seal = [(red, green) for red, green, blue in pixels if blue < 60]
        assert all(abs(green - 255 * 11 / 42) < 20 for _red, green in seal)  # it is upright
        yield (len(seal) / 2, seal[0][0], seal[-1][0]) if seal else None


@pytest.mark.parametrize(
    ("pages", "shares"),
    [(["", "sideways", ""], [3]), ([""] * 2, [2]), ([""] * 7, [4, 3])],
    ids=["one sideways", "two", "seven"],
)
def test_the_pages_side_by_side_show_whole_seals(tmp_path, pages, shares):
    expected = [(index, count) for count in shares for index in range(count)]

    found = list(strips(pages, tmp_path))

    for (width, left, right), (index, count) in zip(found, expected, strict=True):
        assert width == pytest.approx(42 / count, abs=1.2)
        assert (left, right) == pytest.approx(
            (255 * index / count, 255 * (index + 1) / count), abs=12
        )


def test_a_single_page_has_none(tmp_path):
    assert list(strips([""], tmp_path)) == [None]
