"""Approval: the last signature, which takes the certificate's number and queues its files."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime

from django.db.models import prefetch_related_objects
from django.urls import reverse
from django.utils import timezone

from calibration.models import Calibration, Status
from calibration.signing.countersigning import Approving
from calibration.signing.moves import Vet, acknowledging, require_shown
from calibration.signing.turns import Ready, Turn
from certificates.models import Batch, Certificate
from certificates.models.certificates import new_token
from lab.ground.queueing import enqueue
from lab.ground.roles import Actor, require_role
from lab.keeping import audit
from lab.keeping.lost_numbers import require_confirmed
from lab.keeping.numbering import take_numbers
from lab.models import Staff

RENDER_TASK = "certificates.tasks.render"


def approve_calibration(
    *,
    actor: Actor,
    calibration_id: int,
    sha256: str,
    batch: Batch | None = None,
    acknowledged: Sequence[str] = (),
) -> Certificate:
    """Sign, take the next number and queue the rendering. The caller has checked the password."""
    act = Issuing(actor, {calibration_id: sha256}, acknowledging(acknowledged), batch=batch)
    return Turn(act, [calibration_id]).take_one().certificate


class Issuing(Approving):
    """The same approval, sent again, gives the same certificate.

    A new `batch` is stored with its first certificate, so that none is ever empty.
    """

    def __init__(
        self, actor: Actor, shown: Mapping[int, str], vet: Vet, *, batch: Batch | None
    ) -> None:
        super().__init__(actor, shown, vet, numbers=self._take_numbers)
        self.batch = batch

    def load(self, ids: Sequence[int]) -> list[Calibration]:
        work = super().load(ids)
        prefetch_related_objects(work, "replaces__certificate")
        return work

    def check(self, calibration: Calibration) -> Ready:
        if not (isinstance(self.actor, Staff) and calibration.approver_id == self.actor.pk):
            return super().check(calibration)
        require_role(self.actor, self.role)
        require_shown(calibration, self.shown[calibration.pk], Status.ISSUED)
        return Ready(calibration)

    def store(self, ready: Sequence[Ready], now: datetime) -> None:
        new = [one for one in ready if one.calibration.status != Status.ISSUED]
        if not new:
            return
        super().store(new, now)
        if self.batch:
            self.batch.save()
        made = Certificate.objects.bulk_create(
            self._certificate(one.calibration, now) for one in new
        )
        audit.append([audit.new_entry(self.actor, "approved", one) for one in made])
        for certificate in made:
            enqueue(RENDER_TASK, certificate.pk)

    def _take_numbers(self, work: Sequence[Calibration]) -> list[str]:
        require_confirmed()
        kinds = (one.frozen.content.document_kind for one in work)
        formats = [self.laboratory.number_format_of(kind) for kind in kinds]
        return take_numbers("certificate", formats, taken_among=_taken_among)

    def _certificate(self, calibration: Calibration, now: datetime) -> Certificate:
        assert calibration.certificate_number
        content, token = calibration.frozen.content, new_token()
        return Certificate(
            calibration=calibration,
            snapshot=calibration.frozen,
            number=calibration.certificate_number,
            kind=content.document_kind,
            customer_name=content.customer.name,
            token=token,
            issued_on=timezone.localdate(now),
            check_url=self.laboratory.public_url.rstrip("/") + reverse("check", args=[token]),
            replaces=calibration.replaces.certificate if calibration.replaces else None,
            batch=self.batch,
        )


def _taken_among(numbers: list[str]) -> Iterable[str]:
    taken = Calibration.objects.filter(certificate_number__in=numbers)
    return filter(None, taken.values_list("certificate_number", flat=True))
