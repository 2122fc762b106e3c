import io
import stat
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from pyhanko.pdf_utils.reader import PdfFileReader

from certificates.paper import pdf
from certificates.paper.sealing import keys, signing
from lab.ground.errors import Refusal
from lab.models import AuditEntry


@pytest.fixture(autouse=True)
def empty_data_folder(settings, tmp_path):
    settings.DATA_DIR = tmp_path


def bought_key(private_key=None, days_left=300):
    private_key = private_key or ec.generate_private_key(ec.SECP384R1())
    name = x509.Name.from_rfc4514_string("CN=Bought key")
    end = timezone.now() + timedelta(days=days_left)
    builder = x509.CertificateBuilder(
        name, name, private_key.public_key(), 1, end - timedelta(days=365), end
    )
    return keys.SigningKey(private_key, builder.sign(private_key, hashes.SHA256()))


def upload(client, key, password="口令", with_private_key=True):
    content = pkcs12.serialize_key_and_certificates(
        b"key",
        key.private_key if with_private_key else None,
        key.certificate,
        None,
        serialization.BestAvailableEncryption("口令".encode()),
    )
    form = {"file": SimpleUploadedFile("key.p12", content), "password": password}
    return client.post(reverse("signing-key"), form, follow=True)


def test_workers_that_start_together_agree_on_one_private_key():
    with ThreadPoolExecutor(8) as pool:
        made = list(pool.map(keys.key_in_use, ["很长的实验室名称" * 12] * 8))

    assert len({key.fingerprint for key in made}) == 1
    assert list(keys.key_file().parent.iterdir()) == [keys.key_file()]
    assert stat.S_IMODE(keys.key_file().stat().st_mode) == 0o600
    assert stat.S_IMODE(keys.key_file().parent.stat().st_mode) == 0o700


def test_an_uploaded_key_replaces_the_generated_one_and_is_audited(lab):
    generated, bought = keys.key_in_use("实验室"), bought_key(rsa.generate_private_key(65537, 2048))
    client = lab.client("manager")
    assert "不能证明签名者的身份" in client.get(reverse("signing-key")).text

    page = upload(client, bought).text

    assert bought.fingerprint in page
    assert "不能证明签名者的身份" not in page
    signed = signing.sign(pdf.render("<p>证书</p>"), keys.key_in_use("实验室"))
    [signature] = PdfFileReader(io.BytesIO(signed)).embedded_signatures
    assert signature.signer_cert.subject.native == {"common_name": "Bought key"}
    change = {"field": "sha256", "old": generated.fingerprint, "new": bought.fingerprint}
    assert change in AuditEntry.objects.get(action="key-installed").changes
    assert stat.S_IMODE(keys.key_file().stat().st_mode) == 0o600


def test_a_key_that_cannot_sign_is_refused_with_the_reason(lab):
    client = lab.client("manager")

    assert "密码不正确" in upload(client, bought_key(), password="wrong").text
    assert "期间有效" in upload(client, bought_key(days_left=-1)).text
    assert "2048" in upload(client, bought_key(rsa.generate_private_key(65537, 1024))).text
    assert "同时包含私钥" in upload(client, bought_key(), with_private_key=False).text
    assert upload(lab.client("approver"), bought_key()).status_code == 403
    assert keys.stored_key() is None


def test_a_key_that_has_since_expired_signs_nothing():
    with pytest.raises(Refusal) as refused:
        signing.sign(pdf.render("<p>证书</p>"), bought_key(days_left=-1))

    assert refused.value.code == "key-out-of-date"
