"""The files of an issued certificate."""

from collections.abc import Callable
from dataclasses import dataclass

from calibration.snapshots.content import Content
from certificates.paper import documents, pdf
from certificates.paper.digital.document import dcc_xml
from certificates.paper.identity import Issue
from certificates.paper.sealing import signing
from certificates.paper.sealing.keys import key_in_use

__all__ = ["Issue", "IssuedFiles", "issued_files", "warm_up"]


@dataclass(frozen=True)
class IssuedFiles:
    pdf: bytes  # PDF/A-3, signed, with the DCC attached
    dcc: bytes
    raw_record: bytes


def issued_files(
    content: Content,
    issue: Issue,
    *,
    time_stamp_url: str = "",
    on_progress: Callable[[], None] = lambda: None,
) -> IssuedFiles:
    key = key_in_use(content.laboratory.name)
    dcc = dcc_xml(content, issue)
    certificate = pdf.render(
        documents.certificate(content, issue), dcc=dcc, on_progress=on_progress
    )
    return IssuedFiles(
        pdf=signing.sign(certificate, key, time_stamp_url=time_stamp_url),
        dcc=dcc,
        raw_record=pdf.render(documents.raw_record(content, issue), on_progress=on_progress),
    )


def warm_up() -> None:
    """Load the libraries, fonts and stylesheet, to spare the first certificate the wait."""
    pdf.render('<html lang="zh-Hans"><h1>校准</h1><p>证书</p>')
