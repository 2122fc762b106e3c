import hashlib
import io
import subprocess
from functools import cache

import pytest
import urllib3
from django.urls import reverse
from pyhanko.pdf_utils.reader import PdfFileReader

from certificates import issuing
from certificates.models import Batch, Certificate
from certificates.paper import pdf
from certificates.paper.sealing import keys, signing, time_stamps
from lab.keeping import files
from tests.pages import complaints, saved, send
from tests.servers import PATIENCE_SECONDS
from tests.time_stamps import time_stamp_service


@pytest.fixture
def service(settings):
    with time_stamp_service(settings) as running:
        yield running


@cache
def unsigned():
    return pdf.render("<p>证书</p>")


def let_the_pause_end():
    Certificate.objects.update(leased_until=None)


def test_only_an_allowed_host_can_be_named(lab, service, settings):
    manager, page = lab.client("manager"), reverse("time-stamp-service")

    saved(send(manager, page, {"time_stamp_url": service.url}))
    settings.WEBHOOK_HOSTS = []

    assert service.url in manager.get(reverse("signing-key")).text
    assert "METERLAB_WEBHOOK_HOSTS" in complaints(send(manager, page))
    with pytest.raises(signing.NoTimeStamp, match="METERLAB_WEBHOOK_HOSTS"):
        signing.sign(unsigned(), keys.key_in_use("实验室"), time_stamp_url=service.url)
    assert service.asked == []


@pytest.mark.parametrize(
    ("fault", "said"),
    [
        ("hangs up", "没有响应"),
        ("is busy", "HTTP 503"),
        ("redirects", "HTTP 307"),
        ("refuses", "拒绝了请求"),
        ("sends a page", "有效时间戳"),
        ("sends too much", "有效时间戳"),
        ("stamps another hash", "有效时间戳"),
        ("signs wrongly", "有效时间戳"),
    ],
)
def test_nothing_is_signed_without_a_sound_stamp(service, fault, said):
    service.fault = fault

    with pytest.raises(signing.NoTimeStamp, match=said):
        signing.sign(unsigned(), keys.key_in_use("实验室"), time_stamp_url=service.url)

    assert service.asked == ["/tsa"]


def test_a_service_that_drips_its_headers_is_cut_off(receiver, monkeypatch):
    monkeypatch.setattr(time_stamps, "TIMEOUT", urllib3.Timeout(connect=3, total=0.3))
    receiver.drips, address = True, f"http://{receiver.host}/"

    with pytest.raises(signing.NoTimeStamp, match="没有响应"):
        signing.sign(unsigned(), keys.key_in_use("实验室"), time_stamp_url=address)

    assert receiver.was_cut_off.wait(PATIENCE_SECONDS)


def test_certificates_wait_and_say_why_until_the_service_is_back(lab, service, tmp_path):
    lab.save(lab.profile, time_stamp_url=service.url)
    batch = Batch(created_by=lab.approver)
    first, second = (lab.approve(lab.reviewed(), batch=batch) for _ in range(2))
    Certificate.objects.update(attempts=issuing.MAX_ATTEMPTS - 1)
    service.fault = "is busy"

    for _ in range(2):
        issuing.render_certificate(first.pk)
        issuing.render_certificate(second.pk)
        assert not issuing.unattended().exists()
        let_the_pause_end()

    assert len(service.asked) == 2  # once a pause, not once a certificate
    assert set(Certificate.objects.values_list("status", "attempts")) == {("pending", 4)}
    for waiting in (second, batch):
        page = lab.client("approver").get(waiting.get_absolute_url()).text
        assert "正在等待时间戳服务" in page
        assert "HTTP 503" in page

    service.fault = None
    signed = files.read(lab.render(first).pdf)

    assert set(Certificate.objects.values_list("cause", flat=True)) == {""}
    [signature] = PdfFileReader(io.BytesIO(signed)).embedded_signatures
    [attribute] = signature.signer_info["unsigned_attrs"]
    stamped = attribute["values"][0]["content"]["encap_content_info"]["content"].parsed
    digest = hashlib.sha256(signature.signer_info["signature"].native).digest()
    assert stamped["message_imprint"]["hashed_message"].native == digest
    (tmp_path / "signed.pdf").write_bytes(signed)
    report = subprocess.run(["pdfsig", "-nocert", tmp_path / "signed.pdf"], capture_output=True)
    assert b"Signature is Valid" in report.stdout
