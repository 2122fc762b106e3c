"""Readings that were overwritten, as the audit trail has them."""

from calibration.content import Correction
from calibration.models import Calibration
from lab import audit


def corrections_of(calibration: Calibration) -> list[Correction]:
    readings = {field.name for field in calibration.definition.run_fields}
    return [
        Correction(
            point=change["point"],
            run=change["run"],
            field=change["field"],
            old=change["old"],
            new=change["new"] or "",
            by=entry.actor_name,
            at=entry.at,
        )
        for entry in audit.history(calibration)
        for change in entry.changes
        if change.get("run") and change["field"] in readings and change["old"] is not None
    ]
