import io

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from lab.keeping import files
from lab.models import Laboratory
from lab.web.uploads import MarkField, PhotoField, ScanField
from tests.pages import saved, send

SVG = b"<svg xmlns='http://www.w3.org/2000/svg'><script>alert(1)</script></svg>"


def picture(kind="PNG", size=(1200, 300)):
    content = io.BytesIO()
    Image.new("RGB", size, "red").save(content, kind)
    return content.getvalue()


@pytest.mark.parametrize("field", [MarkField(), ScanField()])
@pytest.mark.parametrize(
    "content",
    [SVG, picture("GIF"), b"%PDF-1.7", picture()[:-100], picture("JPEG")[:-100]],
    ids=["svg", "gif", "cut-off pdf", "cut-off png", "cut-off jpeg"],
)
def test_a_file_is_judged_by_its_content_and_not_its_name(field, content):
    with pytest.raises(ValidationError):
        field.clean(SimpleUploadedFile("seal.png", content, "image/png"))


def test_a_picture_over_the_limit_is_refused():
    with pytest.raises(ValidationError, match="5 MB"):
        MarkField().clean(SimpleUploadedFile("seal.png", picture() + bytes(5 * 1024 * 1024)))


def test_a_scan_keeps_its_bytes_and_takes_the_suffix_of_what_it_is():
    upload = ScanField().clean(SimpleUploadedFile("scan.html", picture("JPEG")))

    assert (upload.name, upload.content_type) == ("scan.jpeg", "image/jpeg")
    assert upload.content == picture("JPEG")


def test_a_seal_is_stored_small_kept_through_other_edits_and_removable(lab):
    client, address = lab.client("manager"), reverse("profile")

    saved(send(client, address, {"seal": SimpleUploadedFile("章.jpg", picture("JPEG"))}))
    saved(send(client, address, {"phone": "1"}))
    stored = Image.open(io.BytesIO(files.read(Laboratory.objects.get().seal)))
    assert (stored.format, stored.size) == ("PNG", (600, 150))

    saved(send(client, address, {"remove_seal": "on"}))
    assert Laboratory.objects.get().seal is None


def test_a_jpeg_is_whole_by_its_own_end_and_not_by_a_preview_or_a_film():
    whole = picture("JPEG")
    with_film = whole + b"ftypmp42\xff\xd9\xff\xda"
    assert ScanField().clean(SimpleUploadedFile("live.jpg", with_film)).content == with_film
    preview = picture("JPEG", (8, 8))
    segment = b"\xff\xe5" + (len(preview) + 2).to_bytes(2) + preview
    with pytest.raises(ValidationError):
        ScanField().clean(SimpleUploadedFile("cut.jpg", whole[:2] + segment + whole[2:-100]))


# Orientation 6 (turned a quarter), then a resolution whose type says that it is text.
TURNED_AND_SPOILT = bytes.fromhex(
    "4d4d002a 00000008 0002 0112 0003 00000001 00060000 011a 0002 00000002 41000000 00000000"
)


@pytest.mark.parametrize(
    ("kind", "notes", "size"),
    [("JPEG", TURNED_AND_SPOILT, (10, 40)), ("PNG", b"spoilt", (40, 10))],
    ids=["jpeg", "png"],
)
def test_a_cameras_spoilt_notes_do_not_stop_a_picture(kind, notes, size):
    content = io.BytesIO()
    Image.new("RGB", (40, 10)).save(content, kind, exif=b"Exif\0\0" + notes)

    mark = MarkField().inspect(content.getvalue(), "seal")
    photo = PhotoField().inspect(content.getvalue(), "meter")

    for drawn in (mark, photo.thumbnail):
        assert Image.open(io.BytesIO(drawn.content)).size == size


def test_a_signature_scanned_in_16_bit_grey_keeps_its_ink():
    content = io.BytesIO()
    Image.new("I;16", (4, 4), 40 * 256).save(content, "PNG")

    mark = MarkField().inspect(content.getvalue(), "signature.png")

    assert Image.open(io.BytesIO(mark.content)).convert("RGBA").getpixel((0, 0))[0] == 40
