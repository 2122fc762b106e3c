import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from PIL import Image

from certificates import issuing
from certificates.models import Certificate
from lab.keeping import files
from lab.models import Event
from lab.tasks import deliver_due_webhooks
from tests.lims import problem


def alter(file):
    """One bit, so that neither the size nor a parser gives it away. Gives the altered bytes."""
    content = bytearray(files.path_of(file.sha256).read_bytes())
    content[-2] ^= 1
    files.path_of(file.sha256).write_bytes(content)
    return bytes(content)


def test_a_damaged_file_is_refused_by_number_and_costs_no_other(lab, lims):
    lab.save(lab.profile, certificate_number_format="JZ/{serial}")
    order, staff = lab.order(), lab.client("technician")
    altered, missing, sound = (lab.issued("diaphragm-gas-bell", order=order) for _ in range(3))
    genuine, forged = files.read(altered.pdf), alter(altered.pdf)
    alter(sound.dcc), alter(sound.raw_record)
    files.path_of(missing.pdf.sha256).unlink()

    for certificate, name, code in [
        (altered, "pdf", "file-altered"),
        (missing, "pdf", "file-missing"),
        (sound, "dcc", "file-altered"),
        (sound, "raw-record", "file-altered"),
    ]:
        path = f"certificates/{certificate.pk}/{name}/"
        page, answer = staff.get(f"/{path}"), lims.get(path)
        assert (page.status_code, problem(answer)) == (409, (409, code))
        assert certificate.number in page.text and certificate.number in answer.json()["detail"]
    assert staff.get(reverse("raw-record", args=[sound.calibration_id])).status_code == 409

    printing = staff.get(f"/certificates/print/?order={order.pk}")
    assert printing.status_code == 409
    assert [f"JZ/{count}" in printing.text for count in (1, 2, 3)] == [True, True, False]

    answer = staff.get(f"/certificates/archive/?order={order.pk}")
    body = answer.getvalue()
    archive = zipfile.ZipFile(io.BytesIO(body))
    assert int(answer["Content-Length"]) == len(body)
    issued = {name for name in archive.namelist() if "JZ" in name}
    assert issued == {"JZ_3.pdf", "dcc/JZ_1.xml", "dcc/JZ_2.xml"}
    assert archive.read("JZ_3.pdf") == files.read(sound.pdf)
    note = archive.read("!未收入的文件.txt").decode("utf-8-sig").splitlines()
    assert [f"JZ/{count}" in line for count, line in enumerate(note, 1)] == [True] * 3

    for content, comparison in [(genuine, "same"), (forged, "different")]:
        page = Client().post(altered.check_path, {"file": SimpleUploadedFile("a.pdf", content)})
        assert page.context["comparison"] == comparison

    late = staff.get(f"/certificates/archive/?certificate={sound.pk}")
    alter(sound.pdf)
    with pytest.raises(files.DamagedFile):
        b"".join(late.streaming_content)

    files.keep(genuine)
    assert staff.get(f"/certificates/{altered.pk}/pdf/").getvalue() == genuine


def test_a_swapped_seal_is_not_printed_and_the_lims_hears_of_the_failure(lab, receiver):
    def png(colour):
        Image.new("RGB", (23, 29), colour).save(picture := io.BytesIO(), "PNG")
        return picture.getvalue()

    receiver.subscribe(lab, [Event.FAILED])
    seal = files.store(png("crimson"), name="seal.png", content_type="image/png")
    lab.save(lab.profile, seal=seal)
    files.path_of(seal.sha256).write_bytes(png("teal"))
    issuing.render_certificate(lab.approve(lab.reviewed()).pk)
    deliver_due_webhooks()

    certificate, [request] = Certificate.objects.get(), receiver.received
    assert (certificate.status, certificate.pdf) == ("failed", None)
    assert request.message["type"] == "certificate.failed"
    assert request.message["data"]["certificate"]["number"] == certificate.number
    assert seal.sha256 in request.message["data"]["reason"]
