"""The three signatures, and which rows of a lot await each from one person."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from calibration.lots.lot import Lot, Row
from calibration.models import Status
from calibration.models.calibrations import EDITABLE
from lab.ground.roles import Role
from lab.models import Staff


@dataclass(frozen=True)
class Step:
    """The wordings take the `number` of calibrations."""

    role: Role
    awaited_in: tuple[str, ...]
    route: str
    name: Any
    invitation: Any
    button: Any

    def awaiting(self, lot: Lot, member: Staff) -> list[Row]:
        """Nobody checks their own work. A colleague's draft is submitted only when it is chosen."""
        if not member.has_role(self.role):
            return []
        rows = [row for row in lot.rows if row.standing in self.awaited_in]
        if self.role == Role.TECHNICIAN:
            return [row for row in rows if row.technician_id in (member.pk, None)]
        own = lot.barred_to(member) if rows else set()
        return [row for row in rows if row.id not in own]


SUBMIT = Step(
    Role.TECHNICIAN,
    EDITABLE,
    "order-submit",
    _("Submit"),
    _("Check and submit %(number)s"),
    _("Submit %(number)s for review"),
)
REVIEW = Step(
    Role.REVIEWER,
    (Status.SUBMITTED,),
    "order-review",
    _("Review"),
    _("Review %(number)s"),
    _("Sign %(number)s as reviewed"),
)
APPROVE = Step(
    Role.APPROVER,
    (Status.REVIEWED,),
    "order-approve",
    _("Approve"),
    _("Approve %(number)s"),
    _("Approve and issue %(number)s"),
)
STEPS = (SUBMIT, REVIEW, APPROVE)
