"""A certificate's life: approved, rendered once, and perhaps superseded or withdrawn.

Approval only takes the number. The slow part runs in a worker, outside the write lock, and may
run twice: the first result to be stored is the certificate, and any other is dropped.
"""

import logging
import re
from collections.abc import Callable
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

from django.conf import settings
from django.db import Error as DatabaseFault
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from calibration.drafting.draft_access import wrong_status
from calibration.models import Calibration
from calibration.signing import workflow
from calibration.signing.due_dates import set_next_due_date
from calibration.signing.moves import require_unaltered
from certificates.approving import RENDER_TASK
from certificates.approving import approve_calibration as approve_calibration  # its public name
from certificates.events import announce_certificate
from certificates.models import Batch, Certificate, CertificateStatus
from certificates.models.certificates import KEPT_STOPPING, UNFINISHED
from certificates.paper.sealing.signing import NoTimeStamp
from lab.ground.change_stamps import change_stamp
from lab.ground.errors import Refusal
from lab.ground.outages import outage_behind
from lab.ground.queueing import enqueue
from lab.ground.roles import Actor, Role, require_role
from lab.ground.text import clean_text
from lab.ground.write_lock import write
from lab.keeping import audit, files
from lab.models import Laboratory

if TYPE_CHECKING:
    from certificates.paper.issue import IssuedFiles

# A certificate that brings its worker down must not do so for ever.
MAX_ATTEMPTS = 5
# How long a time-stamp service that failed, or a full disk, is left alone.
PAUSE = timedelta(seconds=30)

logger = logging.getLogger(__name__)


def render_certificate(
    certificate_id: int, *, on_progress: Callable[[], None] = lambda: None
) -> None:
    """Make and store the files, unless that is done or under way. A failure is kept as `cause`.

    A very long paper calls `on_progress` every few seconds.
    """
    certificate = _take_lease(certificate_id)
    if certificate is None:
        return

    def go_on() -> None:
        _extend_lease(certificate_id)
        on_progress()

    try:
        made = _make_files(certificate, go_on)
        for content in (made.pdf, made.dcc, made.raw_record):
            files.keep(content)  # so that the lock is not held while the disk works
    except DatabaseFault:
        raise  # no fault of this certificate: its lease lapses, and it is queued again
    except NoTimeStamp as refusal:
        _wait(certificate_id, str(refusal))
    except Refusal as refusal:
        _fail(certificate_id, str(refusal))
    except Exception as error:
        if outage := outage_behind(error):
            _wait(certificate_id, str(outage.message))
        else:
            logger.exception("Certificate %s could not be made.", certificate.number)
            _fail(certificate_id, f"{type(error).__name__}: {error}")
    else:
        _store(certificate_id, made)


def unattended() -> QuerySet[Certificate]:
    """Those that wait for their files while no worker holds them."""
    is_free = Q(leased_until=None) | Q(leased_until__lte=timezone.now())
    # A lease that ends far too late was taken before the clock was set back.
    is_free |= Q(leased_until__gt=_end_of_lease() + timedelta(minutes=1))
    return _pending().filter(is_free).order_by("id")


@write()
def retry_certificate(*, actor: Actor, certificate_id: int) -> Certificate:
    """Queue a failed certificate again, under its number. Harmless to repeat."""
    require_role(actor, Role.APPROVER, Role.MANAGER)
    certificate = Certificate.objects.get(pk=certificate_id)
    if certificate.status == CertificateStatus.FAILED:
        certificate.attempts, certificate.cause = 0, ""
        _move(actor, certificate, CertificateStatus.PENDING, "retried")
        enqueue(RENDER_TASK, certificate.pk)
    return certificate


@write()
def withdraw_certificate(*, actor: Actor, certificate_id: int, reason: str) -> Certificate:
    """Its files stay. One that never got any can be withdrawn too, to account for its number."""
    require_role(actor, Role.APPROVER, Role.MANAGER)
    certificate = Certificate.objects.get(pk=certificate_id)
    if not certificate.is_in_force:
        raise wrong_status(certificate)
    reason = workflow.required_reason(reason)
    certificate.withdrawal_reason, certificate.withdrawn_at = reason, timezone.now()
    _move(actor, certificate, CertificateStatus.WITHDRAWN, "withdrawn", reason=reason)
    set_next_due_date(certificate.calibration, ending=certificate.calibration_id)
    return certificate


def file_stem(number: str) -> str:
    """The number as a file's name on any system."""
    return re.sub(r'[\\/:*?"<>|\s]', "_", number).strip(".")


@write()
def _take_lease(certificate_id: int) -> Certificate | None:
    certificate = unattended().filter(pk=certificate_id).select_related("snapshot").first()
    if certificate is None:
        return None
    if certificate.attempts >= MAX_ATTEMPTS:
        _fail(certificate_id, KEPT_STOPPING)
        return None
    certificate.attempts += 1
    certificate.leased_until = _end_of_lease()
    certificate.save(update_fields=["attempts", "leased_until"])
    return certificate


def _end_of_lease() -> datetime:
    return timezone.now() + timedelta(seconds=settings.RENDER_LEASE_SECONDS)


def _pending() -> QuerySet[Certificate]:
    return Certificate.objects.filter(status=CertificateStatus.PENDING)


@write()
def _extend_lease(certificate_id: int) -> None:
    _pending().filter(pk=certificate_id).update(leased_until=_end_of_lease())


@write()
def _wait(certificate_id: int, cause: str) -> None:
    """The attempt does not count. The whole queue pauses, or each would wait out a time-out."""
    own, cause = _pending().filter(pk=certificate_id), clean_text(cause)[:1000]
    own.filter(attempts__gt=0).update(attempts=F("attempts") - 1)
    own.update(leased_until=None)
    _pending().exclude(cause=cause).update(cause=cause, updated_at=change_stamp())
    unattended().update(leased_until=timezone.now() + PAUSE)


def _make_files(certificate: Certificate, on_progress: Callable[[], None]) -> "IssuedFiles":
    # Imported here, since loading WeasyPrint would slow the start of every command.
    from certificates.paper.issue import Issue, issued_files

    snapshot = certificate.snapshot
    signatures = list(snapshot.signatures.all())
    require_unaltered(snapshot, (one.snapshot_sha256 for one in signatures))
    issue = Issue(certificate.number, certificate.issued_on, certificate.check_url, signatures)
    # Not from the snapshot: a manager must be able to replace a service that is gone for good.
    url = Laboratory.objects.values_list("time_stamp_url", flat=True).get()
    return issued_files(snapshot.content, issue, time_stamp_url=url, on_progress=on_progress)


@write()
def _store(certificate_id: int, made: "IssuedFiles") -> None:
    certificate = Certificate.objects.get(pk=certificate_id)
    if certificate.status not in UNFINISHED:
        return
    if certificate.cause:  # it waited, and the others need wait no longer
        _pending().exclude(cause="").update(cause="", updated_at=change_stamp())
    stem, pdf = file_stem(certificate.number), "application/pdf"
    certificate.pdf = files.store(made.pdf, name=f"{stem}.pdf", content_type=pdf)
    certificate.dcc = files.store(made.dcc, name=f"{stem}.xml", content_type="application/xml")
    certificate.raw_record = files.store(
        made.raw_record, name=f"{stem}-原始记录.pdf", content_type=pdf
    )
    certificate.rendered_at, certificate.cause = timezone.now(), ""
    hashes = {
        "pdf": certificate.pdf.sha256,
        "dcc": certificate.dcc.sha256,
        "raw_record": certificate.raw_record.sha256,
    }
    _move(None, certificate, CertificateStatus.VALID, "issued", hashes=hashes)
    _supersede_forerunners(certificate)


def _supersede_forerunners(certificate: Certificate) -> None:
    """All of them: one in between may have been corrected again before it got its files."""
    earlier = certificate.replaces
    while earlier:
        if earlier.is_in_force:
            reason = certificate.calibration.amendment_reason
            _move(None, earlier, CertificateStatus.SUPERSEDED, "superseded", reason=reason)
        earlier = earlier.replaces


@write()
def _fail(certificate_id: int, cause: str) -> None:
    certificate = Certificate.objects.get(pk=certificate_id)
    if certificate.status == CertificateStatus.PENDING:
        certificate.cause = clean_text(cause)[:1000]
        _move(None, certificate, CertificateStatus.FAILED, "failed", reason=certificate.cause)


def _move(
    actor: Actor | None,
    certificate: Certificate,
    status: CertificateStatus,
    action: str,
    *,
    reason: str = "",
    hashes: dict[str, str] | None = None,
) -> None:
    changes = audit.differences(
        {"status": certificate.status}, {"status": status, **(hashes or {})}
    )
    certificate.status, certificate.leased_until = status, None
    certificate.save()
    # Whoever polls calibrations or batches must learn of it too.
    now = certificate.updated_at
    Calibration.objects.filter(pk=certificate.calibration_id).update(updated_at=now)
    if certificate.batch_id:
        Batch.objects.filter(pk=certificate.batch_id).update(updated_at=now)
    audit.log(actor, action, certificate, changes=changes, reason=reason)
    announce_certificate(certificate, action, reason)
