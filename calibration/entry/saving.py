"""Storing typed cells. Each is compared with what its page last saw, so none is overwritten."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from calibration.drafting.draft_access import note_change, open_draft, wrong_status
from calibration.drafting.points import points_of, store_points
from calibration.drafting.studies import studies_for
from calibration.entry.cells import Cell, Cells, as_text, value_for
from calibration.models import Calibration, Point
from lab.ground.errors import Refusal, in_words
from lab.ground.roles import Actor, Role, require_role
from lab.ground.text import clean_text
from lab.ground.write_lock import write
from lab.keeping import audit


@dataclass(frozen=True)
class Edit:
    """`seen` is the text that the page showed, then any that it sent without getting a reply."""

    key: str
    text: str
    seen: tuple[str, ...] = ("",)


@dataclass(frozen=True)
class Outcome:
    status: Literal["stored", "conflict", "refused"]
    text: str = ""  # what the cell holds now
    message: str = ""  # why it was refused, or who wrote the other text


@write()
def save_cells(*, actor: Actor, calibration_id: int, edits: Sequence[Edit]) -> list[Outcome]:
    """An outcome for each edit. One that fails holds up no other, and resending is harmless."""
    require_role(actor, Role.TECHNICIAN)
    calibration = Calibration.objects.select_related("instrument").get(pk=calibration_id)
    cells = Cells(calibration)
    changes: list[audit.Change] = []
    outcomes = [_save_cell(cells, edit, changes) for edit in edits]
    note_change(actor, calibration, "readings", changes)
    return outcomes


def _save_cell(cells: Cells, edit: Edit, changes: list[audit.Change]) -> Outcome:
    try:
        cell = cells.find(edit.key)
        old, new = cell.read(), value_for(cell.field, edit.text)
    except ValidationError as invalid:
        return Outcome("refused", message=in_words(invalid))
    if as_text(old) == as_text(new):
        return Outcome("stored", as_text(old))
    if not cells.calibration.is_editable:
        return Outcome("refused", as_text(old), wrong_status(cells.calibration).message)
    if as_text(old) not in map(clean_text, edit.seen):
        return Outcome("conflict", as_text(old), _last_writer(cells.calibration, cell))
    cell.put(new)
    cell.save()
    changes.append({**cell.place, "old": old, "new": new})
    return Outcome("stored", as_text(new))


def _last_writer(calibration: Calibration, cell: Cell) -> str:
    place = cell.place.items()
    for entry in audit.history(calibration).reverse().iterator(100):
        if any(place <= change.items() for change in entry.changes):
            return f"{entry.actor_name}, {timezone.localtime(entry.at):%Y-%m-%d %H:%M}"
    return _("someone else")  # the point was renamed since


@write()
def remove_blank_runs(*, actor: Actor, calibration_id: int, point_id: int) -> None:
    """Only from the end: corrections and other people's pages name a run by its number."""
    point = _point(open_draft(actor, calibration_id), point_id)
    used = [run.number for run in point.runs.all() if run.readings or run.excluded_reason]
    point.runs.filter(number__gt=max(used, default=1)).delete()


@write()
def use_studies(
    *, actor: Actor, calibration_id: int, point_id: int, study_ids: Sequence[int]
) -> None:
    """Give the point these studies, for the quantities that have none yet."""
    calibration = open_draft(actor, calibration_id)
    present = list(_point(calibration, point_id).studies.all())
    chosen = [study for study in studies_for(calibration) if study.pk in study_ids]
    if len(chosen) < len(set(study_ids)):
        raise Refusal("study-unfit", _("This study does not fit this work."))
    served = {study.quantity for study in present}
    studies = present + [study for study in chosen if study.quantity not in served]
    points = [
        replace(point, studies=studies) if point.id == point_id else point
        for point in points_of(calibration)
    ]
    store_points(actor, calibration, points)


def _point(calibration: Calibration, point_id: int) -> Point:
    point = calibration.points.filter(pk=point_id).first()
    if point is None:
        raise Refusal("point-removed", _("The point has been removed."))
    return point
