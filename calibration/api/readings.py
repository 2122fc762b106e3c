"""A calibration's conditions, points and runs, in the record's own names.

A page keeps a cell that is no number, for its typist to mend. A program is told at once.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from calibration.as_typed import is_unset, typed_value
from calibration.assessing.record_building import point_record
from calibration.drafting.points import MAX_RUNS, PointData, points_of
from calibration.models import Calibration
from lab.api.problems import Fault, faults_of
from uncertainty.declaring.method import Method
from uncertainty.evaluating.parsing import STUDY
from uncertainty.inputs.fields import Field, flatten, is_blank
from uncertainty.inputs.messages import InvalidValue
from uncertainty.inputs.numbers import NotANumber, parse_numbers

_POINT_KEYS = ("name", "runs", STUDY.name)


def faults_in(method: Method, values: Mapping[str, Any]) -> Iterator[Fault]:
    """Each value that the method does not know, or that is impossible in itself."""
    yield from _values("environment", method.environment_fields, values.get("environment", {}))
    yield from _values("checks", method.check_fields, values.get("checks", {}))
    # The write path checks these two.
    settings = _without(values.get("settings", {}), "gas", "items")
    yield from _values("settings", method.setting_fields, settings)
    for index, point in enumerate(values.get("points", ())):
        yield from _point(method, f"points.{index}", point)


def count_runs(points: Iterable[Mapping[str, Any]]) -> int:
    return sum(len(point.get("runs", ())) for point in points)


def _without(values: Mapping[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in values.items() if key not in keys}


def _point(method: Method, path: str, point: Mapping[str, Any]) -> Iterator[Fault]:
    if not isinstance(point.get("name"), str):
        yield Fault(f"{path}.name", "required", _("A point needs a name of up to 60 characters."))
    yield from _values(path, method.point_fields, flatten(_without(point, *_POINT_KEYS)))
    yield from _study(method, f"{path}.{STUDY.name}", point.get(STUDY.name))
    runs = point.get("runs", [])
    if not isinstance(runs, list):
        yield Fault(f"{path}.runs", "not-a-list", _("A list is expected."))
    elif len(runs) > MAX_RUNS:
        message = _("There can be at most %(limit)s.") % {"limit": MAX_RUNS}
        yield Fault(f"{path}.runs", "max-length", message)
    else:
        for index, run in enumerate(runs):
            yield from _run(method, f"{path}.runs.{index}", run)


def _run(method: Method, path: str, run: Any) -> Iterator[Fault]:
    if not isinstance(run, Mapping):
        yield Fault(path, "not-a-dict", _("An object with named values is expected."))
        return
    reason = run.get("excluded")
    if not isinstance(reason, str | None):
        yield Fault(f"{path}.excluded", "invalid", _("Give a reason."))
    # An impossible reading may be the very reason why a run was excluded.
    yield from _values(path, method.run_fields, _without(run, "excluded"), parse=is_blank(reason))


def _study(method: Method, path: str, study: Any) -> Iterator[Fault]:
    if isinstance(study, Mapping):
        by_quantity = [replace(STUDY, name=quantity.name) for quantity in method.quantities]
        yield from _values(path, by_quantity, study)
    else:
        yield from _value(path, STUDY, study, parse=True)


def _values(
    path: str, fields: Iterable[Field], values: Mapping[str, Any], *, parse: bool = True
) -> Iterator[Fault]:
    declared = {field.name: field for field in fields}
    for name, value in values.items():
        if name in declared:
            yield from _value(f"{path}.{name}", declared[name], value, parse=parse)
        elif not is_unset(value):
            message = _("“%(key)s” is not known here. The known keys are: %(known)s.")
            words = {"key": name[:100], "known": ", ".join(declared) or "—"}
            yield Fault(f"{path}.{name}", "unknown-key", message % words)


def _value(path: str, field: Field, value: Any, *, parse: bool) -> Iterator[Fault]:
    try:
        if typed_value(field, value) is not None and parse:
            field.parse(value)
    except ValidationError as invalid:
        yield from faults_of(invalid, path)
    except InvalidValue as invalid:
        yield Fault(path, invalid.code, invalid.message.render(_))


def points_from(points: list[dict[str, Any]], calibration: Calibration | None) -> list[PointData]:
    """For points without faults. A stored point keeps its study unless another is given."""
    stored = {point.name: point for point in points_of(calibration)} if calibration else {}
    shown = {p["name"]: p.get(STUDY.name) for p in shown_points(calibration)} if calibration else {}
    found = []
    for point in points:
        runs = [run | {"excluded": run.get("excluded") or ""} for run in point.get("runs", ())]
        data = PointData.from_record(point | {"runs": runs})
        old = stored.get(data.name)
        is_echoed = data.given_study and data.given_study == shown.get(data.name)
        if old and (STUDY.name not in point or is_echoed):
            data = replace(
                data, studies=old.studies, given_study=old.given_study, proposed=old.proposed
            )
        found.append(replace(data, given_study=data.given_study or None))
    return found


def shown_points(calibration: Calibration) -> list[dict[str, Any]]:
    lists = [field.name for field in calibration.definition.run_fields if field.kind == "numbers"]
    points = [point_record(p) for p in calibration.points.prefetch_related("runs", "studies")]
    for point in points:
        for run in point["runs"]:
            run.update({name: _as_list(run[name]) for name in lists if name in run})
    return points


def _as_list(text: str) -> list[str] | str:
    """A series is stored as one cell. What was typed in another way is shown as it was typed."""
    try:
        parse_numbers(text.split())
    except NotANumber:
        return text
    return text.split()
