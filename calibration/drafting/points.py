"""Writing a draft's points and runs as a whole. Single cells are written by `calibration.entry`."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Model
from django.utils.translation import gettext as _

from calibration.as_typed import typed_values
from calibration.assessing.order_terms import OrderTerms
from calibration.assessing.study_fit import best_studies, names_type_of
from calibration.drafting.draft_access import open_draft, stage_contributors
from calibration.drafting.studies import contradicted_studies, studies_for
from calibration.models import Calibration, MethodSettings, Point, RepeatabilityStudy, Run
from calibration.models.calibrations import MAX_REASON
from calibration.models.studies import counted_runs, has_enough_runs
from lab.ground.roles import Actor
from lab.ground.text import clean_text
from lab.ground.write_lock import write
from lab.keeping import audit
from lab.keeping.staging import Staging, at_once
from lab.models import Standard
from uncertainty.declaring.method import Method
from uncertainty.evaluating.parsing import MAX_POINTS, MAX_RUNS
from uncertainty.inputs.fields import flatten, nest


@dataclass(frozen=True)
class RunData:
    readings: dict[str, Any] = field(default_factory=dict)
    excluded_reason: str = ""


@dataclass(frozen=True)
class PointData:
    """A stored point is recognised by `id` where that is given, else by its name.

    `proposed` holds the studies that meterlab chose, or None once a person has chosen. So to put
    anything else into `studies` is to choose, and a new point leaves the choice to meterlab.
    """

    name: str
    values: dict[str, Any] = field(default_factory=dict)
    runs: Sequence[RunData] = ()
    studies: Sequence[RepeatabilityStudy] = ()
    given_study: Any = None
    id: int | None = None
    proposed: Sequence[RepeatabilityStudy] | None = ()

    @property
    def has_automatic_studies(self) -> bool:
        if self.proposed is None or self.given_study:
            return False
        return set(self.studies) == set(self.proposed)

    @classmethod
    def from_record(cls, point: dict[str, Any]) -> "PointData":
        """From a point of a record. A `repeatability_study` of null is a choice of none."""
        values = dict(point)
        runs = [dict(run) for run in values.pop("runs", ())]
        return cls(
            name=values.pop("name"),
            given_study=values.pop("repeatability_study", None),
            proposed=None if "repeatability_study" in point else (),
            values=flatten(values),
            runs=[RunData(excluded_reason=run.pop("excluded", ""), readings=run) for run in runs],
        )

    def without_readings(self) -> "PointData":
        return replace(self, runs=[RunData() for run in self.runs if not run.excluded_reason])


def points_of(calibration: Calibration) -> list[PointData]:
    return points_of_each([calibration])[calibration.pk]


def points_of_each(calibrations: Iterable[Calibration]) -> dict[int, list[PointData]]:
    """By the calibrations' ids."""
    found: dict[int, list[PointData]] = {calibration.pk: [] for calibration in calibrations}
    points = Point.objects.filter(calibration__in=list(found)).prefetch_related("runs", "studies")
    for point in points.iterator(2000) if len(found) > 1 else points:
        found[point.calibration_id].append(_data_of(point))
    return found


def _data_of(point: Point) -> PointData:
    return PointData(
        id=point.pk,
        name=point.name,
        values=point.values,
        runs=[RunData(run.readings, run.excluded_reason) for run in point.runs.all()],
        studies=point.studies_in_use(),
        proposed=point.studies_in_use() if point.has_automatic_studies else None,
        given_study=point.given_study,
    )


def laid_out(calibration: Calibration, terms: OrderTerms | None = None) -> list[PointData]:
    """The points of the document or the rule set for this nameplate, each with empty runs."""
    terms = terms or OrderTerms(calibration.order, MethodSettings.of(calibration.method))
    layout = terms.points(calibration.instrument.nameplate, calibration.settings, calibration.date)
    return [PointData.from_record(point) for point in layout]


@write()
def replace_points(
    *,
    actor: Actor,
    calibration_id: int,
    version: int | None,
    points: Sequence[PointData],
    action: str = "points",
) -> Calibration:
    """Make these the draft's points. Whatever they overwrite stays in the audit trail."""
    calibration = open_draft(actor, calibration_id, version)
    store_points(actor, calibration, points, action)
    return calibration


def store_points(
    actor: Actor, calibration: Calibration, points: Sequence[PointData], action: str = "points"
) -> None:
    """For a draft that the caller has opened inside `write()`."""
    with at_once(actor) as staging:
        standards = list(calibration.standards.all())
        stage_points(staging, calibration, standards, points_of(calibration), points, action)


def stage_points(
    staging: Staging,
    calibration: Calibration,
    standards: Sequence[Standard],
    before: Sequence[PointData],
    points: Sequence[PointData],
    action: str,
) -> None:
    """`standards` are the draft's, and `before` the points that it has stored."""

    def offered() -> list[RepeatabilityStudy]:
        alike = calibration.method, calibration.date, calibration.instrument.model, *standards
        return staging.once(("studies", *alike), lambda: studies_for(calibration, standards))

    points = _with_automatic_studies(calibration, _checked(calibration.definition, points), offered)
    pairs = _pair_up(before, points)
    kept = {old.id for old, _new in pairs if old}
    removed = [old for old in before if old.id not in kept]
    changes = [
        c for old, new in [*pairs, *((old, None) for old in removed)] for c in _changes(old, new)
    ]
    old_order = [old.id for old in before if old.id in kept]
    if old_order != [old.id for old, _new in pairs if old]:
        names = {"old": [old.name for old in before], "new": [new.name for new in points]}
        changes.append({"field": "points", **names})

    # Writing all rows afresh lets two points swap names; the ids stay, for pages that are open.
    if before:
        staging.remove(Point, "calibration", calibration)
    staging.add(
        _rows(calibration, [replace(new, id=old.id if old else None) for old, new in pairs])
    )
    if changes:
        staging.touch(calibration)
        stage_contributors(staging, calibration, staging.actor)
        staging.log(action, calibration, changes)


def renew_studies(actor: Actor, calibration: Calibration) -> None:
    """After a change to what decides which studies fit. For a draft opened inside `write()`."""
    if not calibration.points.filter(proposed_studies__isnull=False).exists():
        return
    stored = points_of(calibration)
    renewed = _with_automatic_studies(calibration, stored, lambda: studies_for(calibration))
    if any(set(old.studies) != set(new.studies) for old, new in zip(stored, renewed, strict=True)):
        store_points(actor, calibration, renewed)


def _with_automatic_studies(
    calibration: Calibration,
    points: list[PointData],
    studies_on_offer: Callable[[], list[RepeatabilityStudy]],
) -> list[PointData]:
    """An amendment takes no new study, which would alter more than it was opened for."""
    wanting = [p for p in points if p.has_automatic_studies and not has_enough_runs(p.runs)]
    offered = studies_on_offer() if wanting else []
    offered = [study for study in offered if names_type_of(study, calibration.instrument)]
    chosen = {}
    for point in wanting:
        # One that still fits stays, so that a newer study moves no figure unasked.
        kept = [study for study in offered if study in point.studies]
        fitting = best_studies([*kept, *offered], point.name, point.values)
        chosen[point.name] = list(point.studies) if calibration.replaces_id else fitting
    # Runs that a study would hide speak for themselves.
    compared = [p for p in wanting if chosen[p.name] and counted_runs(p.runs) > 1]
    hidden = contradicted_studies(calibration, [_as_record(p, chosen[p.name]) for p in compared])

    def settled(point: PointData) -> PointData:
        studies = [s for s in chosen.get(point.name, ()) if (point.name, s.quantity) not in hidden]
        return replace(point, studies=studies, proposed=studies)

    return [settled(point) if point.has_automatic_studies else point for point in points]


def _as_record(point: PointData, studies: Sequence[RepeatabilityStudy]) -> dict[str, Any]:
    return {
        "name": point.name,
        **nest(point.values),
        "runs": [run_state(run) for run in point.runs],
        "repeatability_study": {study.quantity: study.errors for study in studies},
    }


def _pair_up(
    before: Sequence[PointData], points: Sequence[PointData]
) -> list[tuple[PointData | None, PointData]]:
    by_id = {old.id: old for old in before}
    claimed = {new.id for new in points}
    by_name = {old.name: old for old in before if old.id not in claimed}
    return [(by_id.pop(new.id, None) or by_name.get(new.name), new) for new in points]


def _rows(calibration: Calibration, points: Sequence[PointData]) -> Iterator[Model]:
    for position, point in enumerate(points):
        row = Point(
            id=point.id,
            calibration=calibration,
            position=position,
            name=point.name,
            values=point.values,
            given_study=point.given_study,
            proposed_studies=_ids(point.studies) if point.has_automatic_studies else None,
        )
        yield row
        for number, run in enumerate(point.runs, start=1):
            reason = run.excluded_reason
            yield Run(point=row, number=number, readings=run.readings, excluded_reason=reason)
        for study in point.studies:
            yield Point.studies.through(point=row, repeatabilitystudy=study)


def _ids(studies: Sequence[RepeatabilityStudy]) -> list[int]:
    return sorted(study.pk for study in studies)


def _changes(old: PointData | None, new: PointData | None) -> Iterator[audit.Change]:
    name = next(point.name for point in (new, old) if point)
    yield from audit.differences(_point_state(old), _point_state(new), point=name)
    runs = zip_longest(old.runs if old else (), new.runs if new else (), fillvalue=RunData())
    for number, (old_run, new_run) in enumerate(runs, start=1):
        yield from audit.differences(run_state(old_run), run_state(new_run), point=name, run=number)


def _point_state(point: PointData | None) -> dict[str, Any]:
    if point is None:
        return {}
    study = sorted(map(str, point.studies)) or point.given_study
    return {"name": point.name, **point.values, "repeatability_study": study}


def run_state(run: Run | RunData) -> dict[str, Any]:
    return {**run.readings, "excluded": run.excluded_reason}


def _checked(method: Method, points: Sequence[PointData]) -> list[PointData]:
    """Problems are keyed by their path, such as `points.0.runs.1.meter_end_l`."""
    if len(points) > MAX_POINTS:
        raise ValidationError({"points": _too_many(MAX_POINTS)})
    checked = [_checked_point(method, f"points.{i}", point) for i, point in enumerate(points)]
    names = [point.name for point in checked]
    for index, name in enumerate(names):
        if name in names[:index]:
            message = _("Two points are named “%(name)s”.") % {"name": name}
            raise ValidationError({f"points.{index}.name": message})
    return checked


def _checked_point(method: Method, path: str, point: PointData) -> PointData:
    name = clean_text(point.name)
    if not 1 <= len(name) <= 60:
        raise ValidationError({f"{path}.name": _("A point needs a name of up to 60 characters.")})
    if len(point.runs) > MAX_RUNS:
        raise ValidationError({f"{path}.runs": _too_many(MAX_RUNS)})
    quantities = [study.quantity for study in point.studies if study.method == method.key]
    if len(set(quantities)) < len(point.studies):
        message = _("A point takes one study for each quantity, made by the same method.")
        raise ValidationError({f"{path}.studies": message})
    return replace(
        point,
        name=name,
        values=typed_values(path, method.point_fields, point.values),
        runs=[_checked_run(method, f"{path}.runs.{i}", run) for i, run in enumerate(point.runs)],
    )


def _checked_run(method: Method, path: str, run: RunData) -> RunData:
    reason = clean_text(run.excluded_reason)
    if len(reason) > MAX_REASON:
        message = _("The text is longer than %(limit)s.") % {"limit": MAX_REASON}
        raise ValidationError({f"{path}.excluded": message})
    return RunData(typed_values(path, method.run_fields, run.readings), reason)


def _too_many(limit: int) -> str:
    return _("There can be at most %(limit)s.") % {"limit": limit}
