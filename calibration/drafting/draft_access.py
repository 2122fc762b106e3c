"""The first and last step of every change to a calibration. Call them inside `write()`."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _

from calibration.models import Calibration
from lab.ground.errors import Refusal, Stale
from lab.ground.roles import Actor, Role, require_role
from lab.keeping import audit
from lab.keeping.staging import Staging
from lab.models import Staff


def open_draft(actor: Actor, calibration_id: int, version: int | None = None) -> Calibration:
    """The stored draft, if the actor may change it and it is still at `version`."""
    require_role(actor, Role.TECHNICIAN)
    calibration = Calibration.objects.select_related("instrument").get(pk=calibration_id)
    if not calibration.is_editable:
        raise wrong_status(calibration)
    if version is not None and version != calibration.version:
        raise Stale()
    return calibration


def wrong_status(record: Any) -> Refusal:
    """For a calibration or a certificate."""
    message = _("This is not possible now: the status is “%(status)s”.")
    return Refusal("wrong-status", message % {"status": record.get_status_display()})


def note_change(
    actor: Actor, calibration: Calibration, action: str, changes: Sequence[audit.Change]
) -> None:
    """Close a change to a draft's points or readings: new version, contributor, audit entry."""
    if not changes:
        return
    calibration.version += 1
    calibration.save(update_fields=["version", "updated_at"])
    add_contributor(calibration, actor)
    audit.log(actor, action, calibration, changes=changes)


def add_contributor(calibration: Calibration, actor: Actor | None) -> None:
    if isinstance(actor, Staff):
        calibration.contributors.add(actor)


def stage_contributors(staging: Staging, calibration: Calibration, *actors: Actor | None) -> None:
    staging.link(calibration, "contributors", [one for one in actors if isinstance(one, Staff)])
