"""The only pictures that paper may hold: `mark:<hash>` from the file store, and `qr:<text>`."""

import io
import re
from functools import lru_cache
from urllib.parse import quote, unquote

import segno
from PIL import Image

from lab.keeping import files

# A 42 mm seal, the largest mark, at about 300 dpi.
MARK_PIXELS = 480


def qr_url(text: str) -> str:
    return f"qr:{quote(text, safe='')}" if text else ""


def picture_at(url: str) -> tuple[bytes, str]:
    """The picture and its content type."""
    scheme, _colon, name = url.partition(":")
    if scheme == "qr":
        return _qr_code(unquote(name)), "image/png"
    if scheme == "mark" and re.fullmatch("[0-9a-f]{64}", name):
        return _mark(name), "image/jpeg"
    raise ValueError(f"{url} is not one of the laboratory's pictures.")


def _qr_code(text: str) -> bytes:
    # Choosing the best of the eight masks takes most of the time, and a random token needs none.
    code = segno.make_qr(text, error="m", mask=2)
    png = io.BytesIO()
    code.save(png, kind="png", scale=6, border=0, compresslevel=1)
    return png.getvalue()


@lru_cache(maxsize=32)
def _mark(sha256: str) -> bytes:
    """On white, as a JPEG: that goes into a PDF as it is, and stays small even for a photograph."""
    with Image.open(io.BytesIO(files.content_of(sha256))) as stored:
        mark = stored.convert("RGBA")
    flat = Image.alpha_composite(Image.new("RGBA", mark.size, "white"), mark).convert("RGB")
    flat.thumbnail((MARK_PIXELS, MARK_PIXELS))
    jpeg = io.BytesIO()
    flat.save(jpeg, "JPEG", quality=85, optimize=True)
    return jpeg.getvalue()
