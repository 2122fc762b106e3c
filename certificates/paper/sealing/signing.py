"""The PAdES signature over a whole PDF. It needs no network, so it carries no time stamp."""

import io
from functools import lru_cache
from typing import Any

from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from certificates.paper.sealing.keys import SigningKey, out_of_date
from lab.ground.errors import Refusal

# Beside the certificates: the signed attributes and the signature itself.
SIGNATURE_BYTES = 4096


def sign(pdf: bytes, key: SigningKey) -> bytes:
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import PdfSignatureMetadata, PdfSigner
    from pyhanko.sign.fields import SigSeedSubFilter
    from pyhanko.sign.signers.constants import ESIC_EXTENSION_1

    class ArchivalSigner(PdfSigner):
        def register_extensions(self, pdf_out: Any, *, md_algorithm: str) -> None:
            """For an EC key pyHanko would declare PDF 2.0, but PDF/A-3 rests on 1.7."""
            pdf_out.register_extension(ESIC_EXTENSION_1)

    if not key.is_current:
        raise Refusal("key-out-of-date", out_of_date(key))
    details = PdfSignatureMetadata(
        field_name="Laboratory", subfilter=SigSeedSubFilter.PADES, md_algorithm="sha256"
    )
    size = sum(len(c.public_bytes(Encoding.DER)) for c in (key.certificate, *key.chain))
    signed = ArchivalSigner(details, _signer(key)).sign_pdf(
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
