import io
import stat
import subprocess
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
from tests.pages import complaints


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


@pytest.mark.parametrize(
    "curve", [ec.SECP256K1(), ec.BrainpoolP256R1(), ec.SECP224R1()], ids=lambda c: c.name
)
def test_a_key_on_another_curve_is_refused_even_if_it_is_stored(lab, curve):
    key, manager = bought_key(ec.generate_private_key(curve)), lab.client("manager")
    assert "P-256、P-384、P-521" in complaints(upload(manager, key))
    assert keys.stored_key() is None

    keys.install_key(actor=lab.manager, key=key)  # as an earlier version would have

    with pytest.raises(Refusal, match="P-256、P-384、P-521"):
        signing.sign(b"", keys.key_in_use("实验室"))
    for route in ("home", "settings", "signing-key"):
        assert "无法通过 PDF 阅读器的验证" in manager.get(reverse(route)).text


@pytest.mark.parametrize(
    "curve", [ec.SECP256R1(), ec.SECP384R1(), ec.SECP521R1()], ids=lambda c: c.name
)
def test_poppler_accepts_a_signature_on_each_curve_that_is_taken(lab, curve, tmp_path):
    upload(lab.client("manager"), bought_key(ec.generate_private_key(curve)))
    signed = tmp_path / "signed.pdf"

    signed.write_bytes(signing.sign(pdf.render("<p>证书</p>"), keys.stored_key()))

    report = subprocess.run(["pdfsig", "-nocert", signed], capture_output=True)
    assert b"Signature is Valid" in report.stdout


def test_the_home_and_approval_pages_warn_in_the_keys_last_month(lab):
    work, approver = lab.reviewed(), lab.client("approver")
    pages = [reverse("home"), reverse("bulk-approve"), work.get_absolute_url()]
    pages.append(reverse("order-approve", args=[work.order_id]))
    warning = f"签名密钥将于 {timezone.localdate() + timedelta(days=30)} 到期"

    keys.install_key(actor=lab.manager, key=bought_key(days_left=32))
    assert not any("签名密钥" in approver.get(page).text for page in pages)

    keys.install_key(actor=lab.manager, key=bought_key(days_left=30))
    assert [warning in approver.get(page).text for page in pages] == [True] * 4


def test_a_spoiled_key_file_is_named_and_can_be_replaced(lab):
    keys.key_in_use("实验室")
    keys.key_file().write_bytes(keys.key_file().read_bytes()[:100])

    assert "无法读取签名密钥文件" in lab.client("technician").get(reverse("home")).text
    for page in ("settings", "signing-key"):
        assert "无法读取签名密钥文件" in lab.client("manager").get(reverse(page)).text

    sound = keys._generate("实验室")
    keys.install_key(actor=lab.manager, key=sound)
    assert keys.stored_key().fingerprint == sound.fingerprint
