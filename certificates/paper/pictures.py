"""The only pictures that paper may hold: `qr:<text>`, and from the file store `mark:<hash>` and
`letterhead:<hash>`.
"""

import io
import re
from collections.abc import Mapping
from functools import lru_cache
from urllib.parse import quote, unquote

import segno
from PIL import Image

from lab.keeping import files

# A 42 mm seal, the largest mark, at about 300 dpi.
MARK_PIXELS = 480
LETTERHEAD_PIXELS = 2000
_PIXELS = {"mark": MARK_PIXELS, "letterhead": LETTERHEAD_PIXELS}


def qr_url(text: str) -> str:
    return f"qr:{quote(text, safe='')}" if text else ""


def picture_at(url: str, unsaved: Mapping[str, bytes] | None = None) -> tuple[bytes, str]:
    """The picture and its content type."""
    scheme, _colon, name = url.partition(":")
    if scheme == "qr":
        return _qr_code(unquote(name)), "image/png"
    if scheme in _PIXELS and unsaved and name in unsaved:
        return _flattened(unsaved[name], _PIXELS[scheme]), "image/jpeg"
    if scheme in _PIXELS and re.fullmatch("[0-9a-f]{64}", name):
        return _stored(name, _PIXELS[scheme]), "image/jpeg"
    raise ValueError(f"{url} is not one of the laboratory's pictures.")


def _qr_code(text: str) -> bytes:
    # Choosing the best of the eight masks takes most of the time, and a random token needs none.
    code = segno.make_qr(text, error="m", mask=2)
    png = io.BytesIO()
    code.save(png, kind="png", scale=6, border=0, compresslevel=1)
    return png.getvalue()


@lru_cache(maxsize=32)
def _stored(sha256: str, pixels: int) -> bytes:
    return _flattened(files.content_of(sha256), pixels)


def _flattened(picture: bytes, pixels: int) -> bytes:
    """On white, as a JPEG: that goes into a PDF as it is, and stays small even for a photograph."""
    with Image.open(io.BytesIO(picture)) as stored:
        mark = stored.convert("RGBA")
    flat = Image.alpha_composite(Image.new("RGBA", mark.size, "white"), mark).convert("RGB")
    flat.thumbnail((pixels, pixels))
    jpeg = io.BytesIO()
    flat.save(jpeg, "JPEG", quality=85, optimize=True)
    return jpeg.getvalue()
