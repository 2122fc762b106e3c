"""The steps that sign nothing: returning, taking back and cancelling."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from calibration.drafting.draft_access import wrong_status
from calibration.models import Calibration, Status
from calibration.signing.events import announce_cancellation, announce_return
from calibration.signing.moves import move, require_shown, required_reason
from calibration.signing.turns import Act, Ready
from lab.ground.errors import NotAllowed, Stale
from lab.ground.roles import Actor, Role, require_role
from lab.ground.text import clean_text
from lab.models import Staff


def _with_what_is_announced(ids: Sequence[int]) -> QuerySet[Calibration]:
    related = ("snapshot", "instrument", "order", "replaces")
    return Calibration.objects.filter(pk__in=ids).select_related(*related)


class Returning(Act):
    """`shown` has each one's hash. Its snapshot and signatures are kept, but count no more."""

    action = "returned"

    def __init__(self, actor: Actor, shown: Mapping[int, str], reason: str) -> None:
        super().__init__(actor)
        self.shown, self.reason = shown, reason

    def load(self, ids: Sequence[int]) -> QuerySet[Calibration]:
        return _with_what_is_announced(ids)

    def check(self, calibration: Calibration) -> Ready:
        require_role(self.actor, Role.REVIEWER, Role.APPROVER)
        require_shown(calibration, self.shown[calibration.pk], Status.SUBMITTED, Status.REVIEWED)
        return Ready(calibration, reason=required_reason(self.reason))

    def store(self, ready: Sequence[Ready], now: datetime) -> None:
        work = [one.calibration for one in ready]
        for one in work:
            one.snapshot, one.reviewer, one.frozen_verdict = None, None, ""
        fields = ("snapshot", "reviewer", "frozen_verdict")
        move(self.actor, ready, Status.RETURNED, self.action, *fields)
        for one in work:
            announce_return(one)


class TakingBack(Returning):
    """The technician's own return of work that nobody has reviewed."""

    action = "taken-back"

    def check(self, calibration: Calibration) -> Ready:
        require_role(self.actor, Role.TECHNICIAN)
        require_shown(calibration, self.shown[calibration.pk], Status.SUBMITTED)
        if not isinstance(self.actor, Staff) or calibration.technician_id != self.actor.pk:
            raise NotAllowed(_("Only the technician who signed it can take it back."))
        reason = clean_text(self.reason) or _("Taken back by the technician.")
        return Ready(calibration, reason=reason)


class Cancelling(Act):
    """`versions` has each one's as it was shown, or None for whatever is stored."""

    def __init__(self, actor: Actor, versions: Mapping[int, int | None], reason: str) -> None:
        super().__init__(actor)
        self.versions, self.reason = versions, reason

    def load(self, ids: Sequence[int]) -> QuerySet[Calibration]:
        return _with_what_is_announced(ids)

    def check(self, calibration: Calibration) -> Ready:
        require_role(self.actor, Role.TECHNICIAN, Role.MANAGER)
        if calibration.status in (Status.ISSUED, Status.CANCELLED):
            raise wrong_status(calibration)
        if self.versions[calibration.pk] not in (None, calibration.version):
            raise Stale()
        calibration.frozen_verdict = ""
        return Ready(calibration, reason=required_reason(self.reason))

    def store(self, ready: Sequence[Ready], now: datetime) -> None:
        move(self.actor, ready, Status.CANCELLED, "cancelled", "frozen_verdict")
        for one in ready:
            announce_cancellation(one.calibration)
