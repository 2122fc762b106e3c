"""Many certificates as one download. Only valid ones go in, so none other reaches a customer."""

import io
import tempfile
from collections.abc import Iterable, Iterator
from typing import IO, Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from zipstream import ZipStream

from calibration.models import Order
from calibration.snapshots.verdicts import verdict_label
from certificates.issuing import file_stem
from certificates.models import Certificate, CertificateStatus
from certificates.models.certificates import Kind
from certificates.summary import document as summary
from lab.ground.errors import Refusal
from lab.keeping import files
from lab.models import Laboratory, StoredFile
from lab.web import spreadsheets

# A file for printing is put together in memory, so a large order comes in parts.
PART_SIZE = 500
BENCH_ORDER = "calibration_id"


def archive(certificates: QuerySet[Certificate], order: Order | None = None) -> ZipStream:
    """PDFs and DCCs, read from disk as they are sent, and an index that names every number.

    The certificates of a whole `order` come with its summary. A damaged file is left out, and
    named both in the index and in a note that cannot be overlooked.
    """
    stream = ZipStream(sized=True)
    rows, all_faults = [], []
    stems: set[str] = set()
    listed = certificates.select_related("snapshot", "pdf", "dcc").order_by(BENCH_ORDER)
    for certificate in listed.iterator(100):
        name = sha256 = pdf_fault = dcc_fault = ""
        if certificate.status == CertificateStatus.VALID and certificate.pdf and certificate.dcc:
            number, stem = certificate.number, file_stem(certificate.number)
            if stem.lower() in stems:
                stem += f"_{certificate.pk}"
            stems.add(stem.lower())
            pdf_fault = _add(stream, certificate.pdf, f"{stem}.pdf", number)
            dcc_fault = _add(stream, certificate.dcc, f"dcc/{stem}.xml", number)
            if not pdf_fault:
                name, sha256 = f"{stem}.pdf", certificate.pdf.sha256
        faults = [fault for fault in (pdf_fault, dcc_fault) if fault]
        rows.append([*_described(certificate), name, sha256, " ".join(faults)])
        all_faults += faults
    headings = [*_headings(), _("File"), "SHA-256", _("Files left out")]
    stream.add(spreadsheets.workbook(headings, rows), "index.xlsx")
    if all_faults:
        stream.add("\r\n".join(all_faults).encode("utf-8-sig"), f"!{_('Files left out')}.txt")
    if order:
        stream.add(*_summary(order))
    return stream


def _add(stream: ZipStream, file: StoredFile, name: str, number: str) -> str:
    """Gives why it was left out, if it was. It is read again, and checked again, as it is sent."""

    def content() -> Iterator[bytes]:
        yield files.read(file, number=number)

    try:
        size = len(next(content()))
    except files.DamagedFile as damaged:
        return str(damaged)
    stream.add(content(), name, size=size)
    return ""


def _summary(order: Order) -> tuple[bytes, str]:
    """What was issued must stay within reach even if, say, the signing key has expired since."""
    name = summary.file_name(order)
    try:
        return summary.signed_summary(order), name
    except Refusal as refusal:
        note = _("The summary could not be made. %(cause)s") % {"cause": refusal}
        return note.encode("utf-8-sig"), name.removesuffix(".pdf") + ".txt"


def _headings() -> list[str]:
    return [
        _("Certificate number"),
        _("Kind"),
        _("Status"),
        _("Customer"),
        _("Instrument name"),
        _("Model"),
        _("Serial number"),
        _("Date of measurement"),
        _("Issued on"),
        _("Valid until"),
        _("Verdict"),
        _("Public check page"),
    ]


def _described(certificate: Certificate) -> list[Any]:
    content = certificate.snapshot.content
    return [
        certificate.number,
        certificate.get_kind_display(),
        certificate.get_status_display(),
        content.customer.name,
        content.instrument.name,
        content.instrument.model,
        content.instrument.serial_number,
        content.date,
        certificate.issued_on,
        content.valid_until,
        verdict_label(content.verdict, content.job),
        certificate.check_url,
    ]


def valid_part(certificates: QuerySet[Certificate], part: int) -> Iterator[Certificate]:
    """Parts count from 1, and each is in bench order.

    They are cut in the order of approval, so that a withdrawal or a late certificate never moves
    another between them.
    """
    keys = certificates.order_by("id").values("pk")[(part - 1) * PART_SIZE : part * PART_SIZE]
    chosen = Certificate.objects.filter(pk__in=keys, status=CertificateStatus.VALID)
    return chosen.select_related("snapshot", "pdf").order_by(BENCH_ORDER).iterator(100)


def print_file(certificates: Iterable[Certificate], *, two_sided: bool) -> IO[bytes]:
    """The issued pages, one certificate after another. Their digital signatures cannot follow."""
    from pypdf import PdfReader, PdfWriter  # slow to load, and seldom needed

    writer, faults = PdfWriter(), []
    for certificate in certificates:
        assert certificate.pdf is not None
        try:
            content = files.read(certificate.pdf, number=certificate.number)
        except files.DamagedFile as damaged:
            faults.append(damaged)
            continue
        first = len(writer.pages)
        for page in PdfReader(io.BytesIO(content)).pages:
            writer.add_page(page, excluded_keys=["/Annots"])
        writer.add_outline_item(title=certificate.number, page_number=first)
        if two_sided and len(writer.pages) % 2:
            writer.add_blank_page()  # so that the next starts on a sheet of its own
    if faults:  # a pile of paper would not show that one is lacking
        details = [*(fault.message for fault in faults[1:]), *faults[0].details]
        details.append(_("The ZIP has all the other certificates."))
        raise files.DamagedFile(faults[0].code, faults[0].message, details)
    file = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
    writer.write(file)
    file.seek(0)
    return file


def labels(certificates: Iterable[Certificate]) -> bytes:
    """An in-service check gives no label: the one on the meter still holds, or no longer does."""
    from certificates.paper.labels import Label, Roll, label_sheet  # loads WeasyPrint

    def label(certificate: Certificate) -> Label:
        content = certificate.snapshot.content
        return Label(
            number=certificate.number,
            serial_number=content.instrument.serial_number,
            date=content.date,
            valid_until=content.valid_until,
            check_url=certificate.check_url,
            laboratory=content.laboratory.name,
            kind=content.document_kind,
            is_sample=content.is_sample,
        )

    width_mm, height_mm = Laboratory.objects.values_list("label_width_mm", "label_height_mm").get()
    roll = Roll(width_mm, height_mm) if width_mm and height_mm else None
    return label_sheet([label(one) for one in certificates if one.kind != Kind.INSPECTION], roll)
