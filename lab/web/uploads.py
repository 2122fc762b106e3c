"""Form fields for uploads, judged by their content and size and never by their name."""

import hashlib
import io
import struct
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from PIL import Image, ImageOps

from lab.keeping import files
from lab.models import StoredFile

MEGABYTE = 1024 * 1024
MAX_PIXELS = 50_000_000
# Enough for 4 cm at 380 dpi, and small enough to ride in every certificate.
MARK_PIXELS = 600
THUMBNAIL_PIXELS = 480
JPEG_SCAN, JPEG_END = b"\xff\xda", b"\xff\xd9"


@dataclass(frozen=True)
class Upload:
    content: bytes
    name: str
    content_type: str

    def store(self) -> StoredFile:
        return files.store(self.content, name=self.name, content_type=self.content_type)


@dataclass(frozen=True)
class PhotoUpload(Upload):
    thumbnail: Upload

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


class UploadField(forms.FileField):
    """Cleans to an `Upload`, or to None when no file was chosen."""

    max_megabytes = 20

    def clean(self, data: Any, initial: Any = None) -> Upload | None:
        file = super().clean(data)
        if not file:
            return None
        if file.size > self.max_megabytes * MEGABYTE:
            message = _("The file is larger than %(limit)s MB.") % {"limit": self.max_megabytes}
            raise ValidationError(message)
        return self.inspect(file.read(), file.name)

    def inspect(self, content: bytes, name: str) -> Upload:
        raise NotImplementedError


class MarkField(UploadField):
    """A logo, seal or signature. It is drawn again as a small PNG, so only its pixels are kept."""

    max_megabytes = 5
    pixels = MARK_PIXELS

    def inspect(self, content: bytes, name: str) -> Upload:
        image = _picture(content)
        if image is None:
            raise ValidationError(_("This is not a PNG or JPEG picture."))
        mark = _redrawn(image, "RGBA", self.pixels)
        png = io.BytesIO()
        mark.quantize(128).save(png, "PNG", optimize=True)
        return Upload(png.getvalue(), _with_suffix(name, "png"), "image/png")


class ScanField(UploadField):
    """A scanned document, kept byte for byte."""

    def inspect(self, content: bytes, name: str) -> Upload:
        if content.startswith(b"%PDF-") and b"%%EOF" in content[-2048:]:
            return Upload(content, _with_suffix(name, "pdf"), "application/pdf")
        image = _picture(content)
        if image is None:
            raise ValidationError(_("This is not a PDF, PNG or JPEG file."))
        return _as_it_came(content, name, image)


class PhotoField(UploadField):
    """A photograph, kept byte for byte, with a small copy for pages."""

    def inspect(self, content: bytes, name: str) -> PhotoUpload:
        image = _picture(content)
        if image is None:
            raise ValidationError(_("This is not a PNG or JPEG picture."))
        small = _redrawn(image, "RGB", THUMBNAIL_PIXELS)
        jpeg = io.BytesIO()
        small.save(jpeg, "JPEG", quality=80)
        thumbnail = Upload(jpeg.getvalue(), _with_suffix(name, "jpeg"), "image/jpeg")
        return PhotoUpload(**vars(_as_it_came(content, name, image)), thumbnail=thumbnail)


def _redrawn(image: Image.Image, mode: str, pixels: int) -> Image.Image:
    """Upright, and at most `pixels` wide and high."""
    if image.mode == "I;16":  # converting would make all but the very darkest greys white
        image = image.point(lambda grey: grey / 256)
    drawn = image.convert(mode)
    # In place, it is turned before its other EXIF notes are rewritten, which is what mostly fails.
    with suppress(SyntaxError, TypeError, ValueError, struct.error):
        ImageOps.exif_transpose(drawn, in_place=True)
    drawn.thumbnail((pixels, pixels))
    return drawn


def _as_it_came(content: bytes, name: str, image: Image.Image) -> Upload:
    kind = "png" if image.format == "PNG" else "jpeg"
    return Upload(content, _with_suffix(name, kind), f"image/{kind}")


def _picture(content: bytes) -> Image.Image | None:
    try:
        image = Image.open(io.BytesIO(content), formats=["PNG", "JPEG"])
        if image.width * image.height > MAX_PIXELS:
            raise Image.DecompressionBombError
        if not _is_whole(content, image):
            return None
        image.load()
    except Image.DecompressionBombError:
        raise ValidationError(_("The picture has more than 50 million pixels.")) from None
    except (OSError, SyntaxError, ValueError):
        return None
    return image


def _is_whole(content: bytes, image: Image.Image) -> bool:
    """Loading cannot tell: WeasyPrint makes Pillow accept cut-off pictures, process-wide."""
    if image.format == "PNG":
        Image.open(io.BytesIO(content)).verify()
        return True
    # Markers also stand in the EXIF preview before the picture, and in the film that a phone puts
    # after it. So the segments are stepped over by their lengths, up to the picture's own scan.
    start = 2
    while start < len(content) and not content.startswith(JPEG_SCAN, start):
        is_segment = content[start] == 0xFF and content[start + 1 : start + 2] != b"\xff"
        start += 2 + int.from_bytes(content[start + 2 : start + 4]) if is_segment else 1
    return content.find(JPEG_END, start) > 0


def _with_suffix(name: str, suffix: str) -> str:
    return f"{name.rsplit('.', 1)[0]}.{suffix}"
