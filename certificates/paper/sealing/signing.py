"""The PAdES signature over a whole PDF."""

import io
from functools import lru_cache
from typing import Any

from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from django.utils.translation import gettext as _

from certificates.paper.sealing.keys import SigningKey, fault_of
from lab.ground.errors import Refusal

# Beside the certificates: the signed attributes and the signature itself.
SIGNATURE_BYTES = 4096
# The most that a service's answer may take, with its certificates. Most take 3 to 8 kB.
TIME_STAMP_BYTES = 20_000


class NoTimeStamp(Refusal):
    """No fault of the paper's, which can be signed as it is once the service works."""

    def __init__(self, why: str) -> None:
        message = _("Waiting for the time-stamp service. %(why)s")
        super().__init__("no-time-stamp", message % {"why": why})


def sign(pdf: bytes, key: SigningKey, *, time_stamp_url: str = "") -> bytes:
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import PdfSignatureMetadata, PdfSigner
    from pyhanko.sign.fields import SigSeedSubFilter
    from pyhanko.sign.signers.constants import ESIC_EXTENSION_1

    from certificates.paper.sealing.time_stamps import Service

    class ArchivalSigner(PdfSigner):
        def register_extensions(self, pdf_out: Any, *, md_algorithm: str) -> None:
            """For an EC key pyHanko would declare PDF 2.0, but PDF/A-3 rests on 1.7."""
            pdf_out.register_extension(ESIC_EXTENSION_1)

    if fault := fault_of(key):
        raise Refusal("key-unfit" if key.is_current else "key-out-of-date", fault)
    details = PdfSignatureMetadata(
        field_name="Laboratory", subfilter=SigSeedSubFilter.PADES, md_algorithm="sha256"
    )
    size = sum(len(c.public_bytes(Encoding.DER)) for c in (key.certificate, *key.chain))
    size += TIME_STAMP_BYTES if time_stamp_url else 0
    service = Service(time_stamp_url) if time_stamp_url else None
    signed = ArchivalSigner(details, _signer(key), timestamper=service).sign_pdf(
        IncrementalPdfFileWriter(io.BytesIO(pdf)),
        bytes_reserved=2 * (size + SIGNATURE_BYTES),  # in hexadecimal; spares a trial signature
    )
    return signed.getvalue()


@lru_cache(maxsize=1)
def _signer(key: SigningKey) -> Any:
    from asn1crypto import keys, x509
    from pyhanko.sign import SimpleSigner
    from pyhanko_certvalidator.registry import SimpleCertificateStore

    secret = key.private_key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    own, *chain = (
        x509.Certificate.load(certificate.public_bytes(Encoding.DER))
        for certificate in (key.certificate, *key.chain)
    )
    return SimpleSigner(
        own, keys.PrivateKeyInfo.load(secret), SimpleCertificateStore.from_certs([own, *chain])
    )
