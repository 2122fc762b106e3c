"""Approval: the last signature, which takes the certificate's number and queues its files."""

from collections.abc import Sequence

from django.urls import reverse
from django.utils import timezone

from calibration.models import Calibration, Status
from calibration.signing import workflow
from certificates.models import Batch, Certificate
from certificates.models.certificates import new_token
from lab.ground.queueing import enqueue
from lab.ground.roles import Actor, Role, require_role
from lab.ground.write_lock import write
from lab.keeping import audit
from lab.keeping.numbering import take_number
from lab.models import Laboratory, Staff

RENDER_TASK = "certificates.tasks.render"


@write()
def approve_calibration(
    *,
    actor: Actor,
    calibration_id: int,
    sha256: str,
    batch: Batch | None = None,
    acknowledged: Sequence[str] = (),
) -> Certificate:
    """Sign, take the next number and queue the rendering. The caller has checked the password.

    The same approval, sent again, gives the same certificate. A new `batch` is stored with its
    first certificate, so that none is ever empty.
    """
    require_role(actor, Role.APPROVER)
    same = Certificate.objects.filter(calibration=calibration_id, snapshot__sha256=sha256)
    if isinstance(actor, Staff) and (earlier := same.filter(calibration__approver=actor).first()):
        return earlier
    laboratory = Laboratory.objects.get()
    content = workflow.shown_content(calibration_id, sha256, Status.REVIEWED)
    kind = content.document_kind
    number = take_number(
        "certificate",
        laboratory.number_format_of(kind),
        is_taken=lambda number: Calibration.objects.filter(certificate_number=number).exists(),
    )
    calibration = workflow.sign_approval(
        actor=actor,
        calibration_id=calibration_id,
        sha256=sha256,
        certificate_number=number,
        acknowledged=acknowledged,
    )
    assert calibration.snapshot is not None
    if batch:
        batch.save()
    token = new_token()
    certificate = Certificate.objects.create(
        calibration=calibration,
        snapshot=calibration.snapshot,
        number=number,
        kind=kind,
        customer_name=content.customer.name,
        token=token,
        issued_on=timezone.localdate(),
        check_url=laboratory.public_url.rstrip("/") + reverse("check", args=[token]),
        replaces=calibration.replaces.certificate if calibration.replaces else None,
        batch=batch,
    )
    audit.log(actor, "approved", certificate)
    enqueue(RENDER_TASK, certificate.pk)
    return certificate
