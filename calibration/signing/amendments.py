"""Correcting issued work, which is done by a new calibration that goes through review again."""

from typing import Any

from django.utils.translation import gettext as _

from calibration.assessing.revisions import revisions_in
from calibration.drafting.draft_access import wrong_status
from calibration.drafting.drafts import DETAILS
from calibration.drafting.points import points_of, store_points
from calibration.models import Calibration, Status
from calibration.signing.moves import required_reason
from lab.ground.errors import Refusal
from lab.ground.roles import Role, require_role
from lab.ground.write_lock import write
from lab.keeping.saving import save_record
from lab.models import Staff


@write()
def start_amendment(
    *,
    actor: Staff,
    calibration_id: int,
    reason: str,
    revised_sources: dict[str, Any] | None = None,
) -> Calibration:
    """A draft copy of issued work, readings included. Its certificate supersedes the old one."""
    require_role(actor, Role.TECHNICIAN, Role.MANAGER)
    original = Calibration.objects.get(pk=calibration_id)
    if original.status != Status.ISSUED:
        raise wrong_status(original)
    if original.amendments.exclude(status=Status.CANCELLED).exists():
        message = _("Certificate %(number)s already has an amendment.")
        raise Refusal("already-amended", message % {"number": original.certificate_number})
    copied = {name: getattr(original, name) for name in ("order", "instrument", "method", *DETAILS)}
    amendment = Calibration(
        **copied | {"external_id": None},
        replaces=original,
        amendment_reason=required_reason(reason),
        revised_sources=revisions_in(original.frozen.content) | (revised_sources or {}),
    )
    if actor.is_technician:
        amendment.technician = actor
    save_record(actor=actor, record=amendment, links={"standards": original.standards.all()})
    store_points(actor, amendment, points_of(original))
    # The readings are still theirs, so they still may not check them. Copying enters nothing.
    amendment.contributors.set(original.contributors.all())
    return amendment
