"""The checks of `verify` on certificates and their numbers. Each yields what is wrong."""

import re
from collections.abc import Iterator, Sequence
from datetime import timedelta

from django.utils import timezone

from calibration.models import Calibration, Status
from calibration.signing.hindsight import objections
from certificates.models import Certificate, CertificateStatus
from lab.ground.consistent_read import in_chunks
from lab.keeping import lost_numbers
from lab.keeping.integrity import entries_of, last_value, span, vanished
from lab.models import AuditEntry, Counter

CHUNK = 200
SNAPSHOTS_AT_ONCE = 50
FILES = ("pdf", "dcc", "raw_record")
MOVES = ("approved", "issued", "failed", "retried", "superseded", "withdrawn")
SERIES_PREFIX = "certificate:"
# Far more than any series holds: a counter that was altered must not exhaust the memory.
MAX_SERIAL = 50_000_000


def check_certificates() -> Iterator[str]:
    certificates = Certificate.objects.select_related(*FILES).prefetch_related("calibration")
    for chunk in in_chunks(certificates, CHUNK):
        trails = entries_of(chunk, MOVES)
        for certificate in chunk:
            for fault in _faults(certificate, trails[certificate.pk]):
                yield f"Certificate {certificate.number}: {fault}."
    for entry in vanished(Certificate, "approved"):
        yield f"Certificate {entry.subject_name} is gone; audit entry {entry.sequence} approves it."
    without = Calibration.objects.filter(status=Status.ISSUED, certificate=None)
    for pk, number in without.values_list("pk", "certificate_number").iterator():
        yield f"Calibration {pk} is issued as {number}, but has no certificate."


def _faults(certificate: Certificate, trail: Sequence[AuditEntry]) -> Iterator[str]:
    calibration = getattr(certificate, "calibration", None)
    if calibration is None or (calibration.certificate_number, calibration.snapshot_id) != (
        certificate.number,
        certificate.snapshot_id,
    ):
        yield "its number or snapshot is not its calibration's"
    if f"/{certificate.token}" not in certificate.check_url:
        yield "its token is not the one in its QR code"
    if not trail or trail[0].action != "approved":
        yield "the audit trail does not have its approval"
        return
    # A day's grace, since the laboratory's time zone is a setting.
    if abs(certificate.issued_on - timezone.localdate(trail[0].at)) > timedelta(days=1):
        yield f"its date of issue, {certificate.issued_on}, is not that of its approval"
    reason = next((entry.reason for entry in trail if entry.action == "withdrawn"), "")
    stored_files = {name: getattr(certificate, name) for name in FILES}
    for field, stored, audited in [
        ("number", certificate.number, trail[0].subject_name),
        ("status", certificate.status, last_value(trail, "status") or CertificateStatus.PENDING),
        ("reason for withdrawal", certificate.withdrawal_reason, reason),
        *((name, f and f.sha256, last_value(trail, name)) for name, f in stored_files.items()),
    ]:
        if stored != audited:
            yield f"its {field} is {stored}, but the audit trail has {audited}"


def warn_of_outdated() -> Iterator[str]:
    """Certificates in force that today's rules would have stopped. They are whole, so no fault."""
    valid = Certificate.objects.filter(
        status=CertificateStatus.VALID, snapshot__text__startswith='{"format_version":1,'
    )
    for chunk in in_chunks(valid.select_related("snapshot"), SNAPSHOTS_AT_ONCE):
        for certificate in chunk:
            try:
                problems = objections(certificate.snapshot.content)
            except (ValueError, LookupError):
                continue  # the checks have named a snapshot that cannot be read
            if problems:
                yield (
                    f"Warning: today's rules would have stopped {certificate.number}. "
                    + " ".join(problems)
                )


def check_numbers() -> Iterator[str]:
    """Every count that a series has given out must be some certificate's, or lost in a restore."""
    counters = Counter.objects.filter(series__startswith=SERIES_PREFIX)
    # By the text before and after the count: a byte for each count, set once it is seen.
    seen = {
        _around_the_count(counter.series): bytearray(min(counter.value, MAX_SERIAL))
        for counter in counters
    }
    yield from _mark_lost(seen)
    shapes = {(len(before), len(after)) for before, after in seen}
    for number in Certificate.objects.values_list("number", flat=True).iterator():
        for before, after in shapes:
            end = len(number) - after
            marks, count = seen.get((number[:before], number[end:])), number[before:end]
            if marks and count.isdecimal() and 1 <= int(count) <= len(marks):
                marks[int(count) - 1] = 1
    for (start, ending), marks in seen.items():
        for gap in re.finditer(rb"\0+", marks):
            counts = span(gap.start() + 1, gap.end())
            yield f"Numbers {start}…{ending}: no certificate has the count {counts}."


def _mark_lost(seen: dict[tuple[str, str], bytearray]) -> Iterator[str]:
    for series, first, last in lost_numbers.skipped():
        if series.startswith(SERIES_PREFIX):
            start, ending = _around_the_count(series)
            marks = seen.get((start, ending), bytearray())
            if len(marks) < last:
                yield f"Numbers {start}…{ending}: the counter is back below the lost count {last}."
            else:
                marks[first - 1 : last] = b"\1" * (last - first + 1)


def _around_the_count(series: str) -> tuple[str, str]:
    return series.removeprefix(SERIES_PREFIX).partition("{serial}")[::2]
