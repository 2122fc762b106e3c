"""What is done to many of a lot with one reason: returning, taking back, cancelling, amending."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from calibration.drafting.shared_edits import SharedEdit, apply_edit
from calibration.lots.lot import Row
from calibration.models import Status
from calibration.signing import bulk
from calibration.signing.amendments import start_amendment
from calibration.signing.returning import Cancelling, Returning, TakingBack
from lab.ground.roles import Role
from lab.models import Staff

WAITING = (Status.SUBMITTED, Status.REVIEWED)


@dataclass(frozen=True)
class Change:
    """`take` gets the rows as they were shown. `done` takes the `number` of calibrations."""

    slug: str
    roles: tuple[Role, ...]
    applies: Callable[[Row, Staff], bool]
    take: Callable[[Staff, Sequence[Row], str], bulk.Outcome]
    name: Any
    intro: Any
    done: Any
    needs_reason: bool = True

    @property
    def route(self) -> str:
        return f"order-{self.slug}"


def names_of(rows: Sequence[Row]) -> dict[int, str]:
    return {row.id: row.serial_number for row in rows}


def _return(actor: Staff, rows: Sequence[Row], reason: str) -> bulk.Outcome:
    act = Returning(actor, {row.id: row.sha256 for row in rows}, reason)
    return bulk.together(act, names_of(rows))


def _take_back(actor: Staff, rows: Sequence[Row], reason: str) -> bulk.Outcome:
    act = TakingBack(actor, {row.id: row.sha256 for row in rows}, reason)
    return bulk.together(act, names_of(rows))


def _cancel(actor: Staff, rows: Sequence[Row], reason: str) -> bulk.Outcome:
    act = Cancelling(actor, {row.id: row.version for row in rows}, reason)
    return bulk.together(act, names_of(rows))


def _amend(actor: Staff, rows: Sequence[Row], reason: str) -> bulk.Outcome:
    return bulk.one_by_one(
        names_of(rows), lambda pk: start_amendment(actor=actor, calibration_id=pk, reason=reason)
    )


def edit_together(actor: Staff, edit: SharedEdit, rows: Sequence[Row]) -> bulk.Outcome:
    versions = {row.id: row.version for row in rows}
    return bulk.one_by_one(
        names_of(rows),
        lambda pk: apply_edit(actor=actor, calibration_id=pk, version=versions[pk], edit=edit),
    )


RETURN = Change(
    "return",
    (Role.REVIEWER, Role.APPROVER),
    lambda row, member: row.standing in WAITING,
    _return,
    _("Return to the technician"),
    _("Each becomes a draft again, and shows your reason. Its signatures count no more."),
    _("Returned: %(number)s."),
)
TAKE_BACK = Change(
    "take-back",
    (Role.TECHNICIAN,),
    lambda row, member: row.standing == Status.SUBMITTED and row.technician_id == member.pk,
    _take_back,
    _("Take back"),
    _("You submitted these, and nobody has reviewed them. Each becomes a draft again."),
    _("Taken back: %(number)s."),
    needs_reason=False,
)
CANCEL = Change(
    "cancel",
    (Role.TECHNICIAN, Role.MANAGER),
    lambda row, member: row.is_draft or row.standing in WAITING,
    _cancel,
    _("Cancel the work"),
    _("These will get no certificate. Their readings are kept, and this cannot be undone."),
    _("Cancelled: %(number)s."),
)
AMEND = Change(
    "amend",
    (Role.TECHNICIAN, Role.MANAGER),
    # A withdrawn result must not come back to life because a name was corrected.
    lambda row, member: row.standing == Status.ISSUED,
    _amend,
    _("Amend"),
    _(
        "Each gets a draft copy, with today's names and this reason, which its new certificate "
        "prints. The old certificate holds until the new one is issued."
    ),
    _("Amendments started: %(number)s."),
)
CHANGES = (RETURN, TAKE_BACK, CANCEL, AMEND)
