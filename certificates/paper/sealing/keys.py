"""The key that signs the PDFs: one PEM file in the data folder, which only its owner can read."""

import os
import tempfile
from dataclasses import dataclass
from datetime import timedelta
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID
from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from lab.ground.roles import Actor, Role, require_role
from lab.ground.write_lock import write
from lab.keeping import audit

GENERATED_BY = "meterlab generated key"
GENERATED_LIFE = timedelta(days=30 * 365)
SMALLEST_RSA_BITS = 2048
# PDF readers reject signatures on other curves, such as secp256k1 and Brainpool's.
CURVES = (ec.SECP256R1, ec.SECP384R1, ec.SECP521R1)
WARNING_TIME = timedelta(days=31)
LONGEST_NAME_BYTES = 64

PrivateKey = rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey


@dataclass(frozen=True, eq=False)
class SigningKey:
    private_key: PrivateKey
    certificate: x509.Certificate
    chain: tuple[x509.Certificate, ...] = ()

    @property
    def is_generated(self) -> bool:
        units = self.certificate.issuer.get_attributes_for_oid(NameOID.ORGANIZATIONAL_UNIT_NAME)
        return any(unit.value == GENERATED_BY for unit in units)

    @property
    def is_current(self) -> bool:
        certificate = self.certificate
        return certificate.not_valid_before_utc <= timezone.now() <= certificate.not_valid_after_utc

    @property
    def subject(self) -> str:
        return self.certificate.subject.rfc4514_string()

    @property
    def issuer(self) -> str:
        return self.certificate.issuer.rfc4514_string()

    @property
    def algorithm(self) -> str:
        family = "RSA" if isinstance(self.private_key, rsa.RSAPrivateKey) else "ECDSA"
        return f"{family} {self.private_key.key_size}"

    @property
    def fingerprint(self) -> str:
        return self.certificate.fingerprint(hashes.SHA256()).hex(" ", 2).upper()

    def pem(self) -> bytes:
        pem = serialization.Encoding.PEM
        secret = self.private_key.private_bytes(
            pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        )
        return secret + b"".join(c.public_bytes(pem) for c in (self.certificate, *self.chain))


def key_file() -> Path:
    return settings.DATA_DIR / "keys" / "signing.pem"


def stored_key() -> SigningKey | None:
    """Read afresh each time, so that every worker follows an upload at once."""
    return _from_pem(key_file().read_bytes()) if key_file().exists() else None


class KeyState(NamedTuple):
    key: SigningKey | None
    fault: str = ""
    warning: str = ""


def key_state() -> KeyState:
    """For pages, which a spoiled file must not take down: a new key is uploaded on one of them."""
    try:
        key = stored_key()
    except (OSError, ValueError):
        return KeyState(None, _("The signing key's file cannot be read."))
    return KeyState(key, fault_of(key), warning_about(key)) if key else KeyState(None)


def key_in_use(laboratory_name: str) -> SigningKey:
    """Generated on first use. Workers that start together agree on one."""
    if not key_file().exists():
        _store(_generate(laboratory_name), replace=False)
    return _from_pem(key_file().read_bytes())


@write()
def install_key(*, actor: Actor, key: SigningKey) -> None:
    require_role(actor, Role.MANAGER)
    changes = audit.differences(_public_facts(key_state().key), _public_facts(key))
    audit.log(actor, "key-installed", changes=changes)
    _store(key, replace=True)


def _public_facts(key: SigningKey | None) -> dict[str, str]:
    return {"DN": key.subject, "sha256": key.fingerprint} if key else {}


def read_pkcs12(content: bytes, password: str) -> SigningKey:
    """Raises ValidationError unless the file holds a key that can sign today."""
    try:
        private_key, certificate, chain = pkcs12.load_key_and_certificates(
            content, password.encode() or None
        )
    except ValueError:
        message = _("The password is wrong, or this is not a PKCS#12 file with an RSA or EC key.")
        raise ValidationError(message) from None
    except UnsupportedAlgorithm:
        raise _unfit_key() from None
    if private_key is None or certificate is None:
        raise ValidationError(_("The file must hold both the private key and its certificate."))
    if not isinstance(private_key, PrivateKey) or not _is_fit(private_key):
        raise _unfit_key()
    key = SigningKey(private_key, certificate, tuple(chain))
    if not key.is_current:
        raise ValidationError(out_of_date(key))
    if not _may_sign(certificate):
        raise ValidationError(_("This key's certificate does not allow digital signatures."))
    return key


def out_of_date(key: SigningKey) -> str:
    return _(
        "The signing key's certificate is valid only from %(start)s to %(end)s. "
        "A manager must upload a current one."
    ) % {
        "start": timezone.localdate(key.certificate.not_valid_before_utc).isoformat(),
        "end": timezone.localdate(key.certificate.not_valid_after_utc).isoformat(),
    }


def fault_of(key: SigningKey) -> str:
    """Why it signs nothing, or "". An earlier version may have stored a key on any curve."""
    if not _is_fit(key.private_key):
        fault = _("PDF readers reject signatures by the stored key.")
        return f"{fault} {_unfit_key().message}"
    return "" if key.is_current else out_of_date(key)


def warning_about(key: SigningKey) -> str:
    """In its last month, and otherwise ""."""
    end = key.certificate.not_valid_after_utc
    if not key.is_current or end - timezone.now() > WARNING_TIME:
        return ""
    return _(
        "The signing key expires on %(end)s. "
        "After that no certificate can be made until a manager uploads a new one."
    ) % {"end": timezone.localdate(end).isoformat()}


def _unfit_key() -> ValidationError:
    return ValidationError(
        _("Use an RSA key of at least 2048 bits, or an EC key on P-256, P-384 or P-521.")
    )


def _is_fit(key: PrivateKey) -> bool:
    if isinstance(key, rsa.RSAPrivateKey):
        return key.key_size >= SMALLEST_RSA_BITS
    return isinstance(key.curve, CURVES)


def _may_sign(certificate: x509.Certificate) -> bool:
    try:
        usage = certificate.extensions.get_extension_for_class(x509.KeyUsage).value
    except x509.ExtensionNotFound:
        return True
    return usage.digital_signature or usage.content_commitment


@lru_cache(maxsize=1)
def _from_pem(pem: bytes) -> SigningKey:
    private_key = serialization.load_pem_private_key(pem, password=None)
    if not isinstance(private_key, PrivateKey):
        raise _unfit_key()
    certificate, *chain = x509.load_pem_x509_certificates(pem)
    return SigningKey(private_key, certificate, tuple(chain))


def _store(key: SigningKey, *, replace: bool) -> None:
    """No reader ever sees half a file, and no other user can read it at any moment."""
    path = key_file()
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=path.parent, prefix=".", delete=False) as file:
        draft = Path(file.name)
        file.write(key.pem())
        file.flush()
        os.fsync(file.fileno())
    try:
        if replace:
            draft.replace(path)
        else:
            os.link(draft, path)
    except FileExistsError:
        pass  # another worker was first, and its key serves all
    finally:
        draft.unlink(missing_ok=True)


def _generate(laboratory_name: str) -> SigningKey:
    """P-256, which signs ten times as fast as RSA."""
    private_key = ec.generate_private_key(ec.SECP256R1())
    common_name = laboratory_name.encode()[:LONGEST_NAME_BYTES].decode(errors="ignore")
    name = x509.Name(
        [
            x509.NameAttribute(NameOID.ORGANIZATIONAL_UNIT_NAME, GENERATED_BY),
            x509.NameAttribute(NameOID.COMMON_NAME, common_name),
        ]
    )
    signatures_only = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    start = timezone.now() - timedelta(days=1)  # other workers' clocks may be behind
    certificate = (
        x509.CertificateBuilder()
        .subject_name(name)
        .issuer_name(name)
        .public_key(private_key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(start)
        .not_valid_after(start + GENERATED_LIFE)
        .add_extension(signatures_only, critical=True)
        .sign(private_key, hashes.SHA256())
    )
    return SigningKey(private_key, certificate)
