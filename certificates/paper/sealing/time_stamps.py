"""Asks the laboratory's RFC 3161 service to vouch for the time of a signature."""

import hashlib

import urllib3
from asn1crypto import cms, core, tsp
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from pyhanko.sign.timestamps import TimeStamper
from pyhanko.sign.validation.generic_cms import extract_certs_for_validation, validate_sig_integrity

from certificates.paper.sealing.signing import TIME_STAMP_BYTES, NoTimeStamp
from lab.ground.errors import in_words
from lab.webhooks import posting
from lab.webhooks.addresses import allowed_address

TIMEOUT = urllib3.Timeout(connect=3, total=15)
HEADERS = {"Content-Type": "application/timestamp-query", "User-Agent": "meterlab"}


class Service(TimeStamper):
    """pyHanko's own client would follow redirects and proxies to hosts that are not allowed."""

    def __init__(self, address: str) -> None:
        super().__init__()
        self._address = address

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> cms.ContentInfo:
        """Raises `NoTimeStamp`, whatever went wrong: all of it is mended outside this paper."""
        try:
            token = await super().async_timestamp(message_digest, md_algorithm)
            _check(token, message_digest)
        except ValidationError as refused:
            raise NoTimeStamp(in_words(refused)) from refused
        except posting.NO_ANSWER as error:
            raise NoTimeStamp(_("It does not answer.")) from error
        except NoTimeStamp:
            raise
        except Exception as error:  # the parsers raise many kinds on bytes that are no token
            raise _unsound() from error
        return token

    async def async_request_tsa_response(self, req: tsp.TimeStampReq) -> tsp.TimeStampResp:
        body = _ask(self._address, req.dump())
        # A refusal has no token, and without one asn1crypto would not read the answer at all.
        status = tsp.PKIStatusInfo.load(core.Sequence.load(body).contents).native
        if status["status"] != "granted":
            why = [status["status"], *(status["fail_info"] or ()), *(status["status_string"] or ())]
            raise NoTimeStamp(_("It refuses the request (%(why)s).") % {"why": ", ".join(why)})
        return tsp.TimeStampResp.load(body)


def _ask(address: str, request: bytes) -> bytes:
    # Checked each time, since the list of hosts may have changed.
    url = allowed_address(address)
    status, body = posting.post(url, request, HEADERS, TIMEOUT, read_bytes=TIME_STAMP_BYTES + 1)
    if status != 200:
        raise NoTimeStamp(_("It answers with HTTP %(status)s.") % {"status": status})
    if len(body) > TIME_STAMP_BYTES:
        raise _unsound()
    return body


def _check(token: cms.ContentInfo, digest: bytes) -> None:
    """That it is for this signature and is intact. Whom to trust is the reader's choice."""
    signed = token["content"]
    [signer] = signed["signer_infos"]
    statement = signed["encap_content_info"]["content"]
    own_digest = hashlib.new(signer["digest_algorithm"]["algorithm"].native, bytes(statement))
    certificate = extract_certs_for_validation(signed).signer_cert
    is_sound = all(validate_sig_integrity(signer, certificate, "tst_info", own_digest.digest()))
    if not is_sound or statement.parsed["message_imprint"]["hashed_message"].native != digest:
        raise _unsound()


def _unsound() -> NoTimeStamp:
    return NoTimeStamp(_("Its answer is not a sound time stamp for this signature."))
