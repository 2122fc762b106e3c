"""Gives one meter's runs to its points, and checks them as the method will."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from calibration.sheets.cells.report import Report
from calibration.sheets.layout.bench_words import WORDS
from calibration.sheets.layout.targets import POINT
from calibration.sheets.meters.later_tests import counted_test
from calibration.sheets.meters.particulars import has_failed
from calibration.sheets.meters.points import (
    NO_SUCH_POINT,
    PointFinder,
    Points,
    Span,
    Windows,
    is_near,
    names_by_key,
    point_key,
)
from calibration.sheets.meters.sheet import Sheet, SheetRun
from calibration.sheets.meters.volumes import METER_END, METER_START, unrolled
from uncertainty.declaring.results import PointResult
from uncertainty.evaluating.evaluation import evaluate_draft
from uncertainty.evaluating.parsing import MAX_POINTS, MAX_RUNS
from uncertainty.gum.rounding import fixed
from uncertainty.inputs.fields import Field, nest, readable
from uncertainty.inputs.findings import Finding
from uncertainty.inputs.messages import Message, excerpt
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import plain
from uncertainty.methods.common_fields import FLOW

# A bench logs each run's own flow. Runs further apart than this are not of one point.
FLOW_SPREAD = Decimal("1.25")
# A bench rounds along the way, so its error is not held to more than two decimals.
FINEST_ERROR = 0.01
LONGEST_NAME = 60
MOST_FLOW_DECIMALS = 10


@dataclass
class SheetPoint:
    name: str
    values: dict[str, Any]  # its own set values, with the sheet's over them
    runs: list[SheetRun]
    errors: list[dict[str, str]] = field(default_factory=list)  # for each run, by quantity

    def as_record(self) -> dict[str, Any]:
        runs = [r.readings | ({"excluded": r.excluded} if r.excluded else {}) for r in self.runs]
        return {"name": self.name, **nest(self.values), "runs": runs}


def runs_that_count(
    sheet: Sheet,
    runs: Sequence[SheetRun],
    points: Points,
    windows: Windows,
    report: Report,
    *,
    may_add: bool = False,
) -> list[SheetRun]:
    """Of one meter's runs, those of the test that counts, each with its point's own name."""
    named = PointFinder(sheet, points, windows, report, may_add=may_add).named(runs)
    counted = counted_test(sheet, named, report)
    if has_failed(counted) and METER_START in {field.name for field in sheet.method.run_fields}:
        # The standard's volume is written for every place, also where a meter was taken off.
        counted = [
            run if {METER_START, METER_END} & run.readings.keys() else replace(run, readings={})
            for run in counted
        ]
    if runs and runs[0].serial_number and not any(run.was_run for run in runs):
        template = _("%(serial)s has no readings. It is taken only if the file may fail it.")
        report.note(sheet.table.spot(runs[0].row), template, serial=excerpt(runs[0].serial_number))
    return list(unrolled(sheet, counted, report))


def match_points(
    sheet: Sheet,
    runs: Sequence[SheetRun],
    points: Points,
    settings: Any,
    report: Report,
    *,
    may_add: bool = False,
    windows: Windows | None = None,
) -> list[SheetPoint]:
    """The points that the sheet has runs for. The others are noted, and stay as they are."""
    runs = [run for run in runs if run.was_run]
    if not runs:
        return []
    groups = _group(sheet, runs, points, report, may_add=may_add or not points)
    if len({*points, *groups}) > MAX_POINTS or any(len(g) > MAX_RUNS for g in groups.values()):
        template = _("A calibration holds at most %(points)s points of %(runs)s runs each.")
        report.refuse(sheet.table.spot(), template, points=MAX_POINTS, runs=MAX_RUNS)
        return []
    matched = []
    for name, group in groups.items():
        values = _set_values(sheet, group, points.get(name, {}), (windows or {}).get(name), report)
        matched.append(SheetPoint(name, values, group))
    lacking = [name for name in points if name not in groups]
    if matched and lacking and not report.problems:
        template = _("These points are not in the sheet, and stay as they are: %(names)s")
        names = " · ".join(filter(None, [runs[0].serial_number, ", ".join(lacking)]))
        report.note(sheet.table.spot(), template, names=names)
    if matched:
        _check(sheet, matched, settings, report)
    return matched


def _group(
    sheet: Sheet, runs: Sequence[SheetRun], points: Points, report: Report, *, may_add: bool
) -> dict[str, list[SheetRun]]:
    if not all(run.point for run in runs):
        if len(points) == 1:
            return {next(iter(points)): list(runs)}
        refuse_absent(sheet, POINT, report)
        return {}
    names = names_by_key(points)
    groups: dict[str, list[SheetRun]] = {}
    for run in runs:
        name = (
            run.point if run.point in points else names.setdefault(point_key(run.point), run.point)
        )
        groups.setdefault(name, []).append(replace(run, point=name))
    for name in [name for name in groups if name not in points]:
        spot = sheet.spot(groups[name][0], POINT.name)
        if len(name) > LONGEST_NAME:
            report.refuse(spot, _("A point needs a name of up to 60 characters."))
            del groups[name]
        elif not may_add:
            report.refuse(spot, NO_SUCH_POINT, name=excerpt(name), names=", ".join(points))
            del groups[name]
        elif points:
            report.note(spot, _("“%(name)s” is added as a new point."), name=excerpt(name))
    return groups


def _set_values(
    sheet: Sheet,
    runs: list[SheetRun],
    present: Mapping[str, Any],
    window: Span | None,
    report: Report,
) -> dict[str, Any]:
    values = dict(present)
    known = readable(sheet.method.point_fields, present)
    for declared in sheet.method.point_fields:
        giving = [run for run in runs if declared.name in run.set_values]
        giving = [run for run in giving if not run.excluded] or giving
        if not giving:
            continue
        _refuse_unsteady(sheet, declared, giving, report)
        value = giving[0].set_values[declared.name]
        if declared.name == FLOW.name:
            value = _measured_flow(sheet, giving, window, report)
        if declared.parse(value) == known.get(declared.name):
            continue
        values[declared.name] = value
        if declared.name in known and declared.name in present:
            _note_change(
                sheet, declared, giving[0], (present[declared.name], value), window, report
            )
    return values


def _measured_flow(sheet: Sheet, runs: list[SheetRun], window: Span | None, report: Report) -> str:
    """The mean, to one more digit than the runs have, unless it would hide a run's flow."""
    flows = [Decimal(run.set_values[FLOW.name]) for run in runs]
    if len(set(flows)) == 1:
        return runs[0].set_values[FLOW.name]
    decimals = 1 - min(0, *(int(flow.as_tuple().exponent) for flow in flows))
    mean = round(sum(flows, Decimal(0)) / len(flows), min(decimals, MOST_FLOW_DECIMALS))
    strays = [
        run for run, flow in zip(runs, flows, strict=True) if window and not window.holds(flow)
    ]
    if strays and window and window.holds(mean):
        # With the mean, a run that broke the rules would count, and no later page could tell.
        template = _("This run's flow is outside the range of %(name)s, so the point takes it.")
        report.doubt(sheet.spot(strays[0], FLOW.name), template, name=strays[0].point)
        return strays[0].set_values[FLOW.name]
    spot = replace(sheet.spot(runs[0], FLOW.name), row=None)
    report.note(spot, _("Where the flow varies between its runs, a point has their mean."))
    return plain(mean) if mean else runs[0].set_values[FLOW.name]


def _note_change(
    sheet: Sheet,
    declared: Field,
    run: SheetRun,
    change: tuple[Any, Any],
    window: Span | None,
    report: Report,
) -> None:
    spot = replace(sheet.spot(run, declared.name), row=None, sheet=sheet.table.grid.name)
    template = _("%(label)s of %(name)s changes from %(old)s to %(new)s.")
    old, new = map(declared.with_unit, change)
    params = {"label": Message(declared.label), "name": run.point, "old": old, "new": new}
    if declared.name != FLOW.name:
        report.note(spot, template, **params)
        return
    nominal, flow = map(declared.parse, change)
    if is_near(flow, nominal) or (window and window.holds(flow)):
        report.note(spot, _("Each point keeps the flow that was measured."))
    else:
        report.doubt(spot, template, **params)


def _refuse_unsteady(sheet: Sheet, declared: Field, runs: list[SheetRun], report: Report) -> None:
    is_flow = declared.name == FLOW.name
    expected = declared.parse(runs[0].set_values[declared.name])
    for run in runs:
        value = declared.parse(run.set_values[declared.name])
        if value != expected and not (is_flow and 1 / FLOW_SPREAD < value / expected < FLOW_SPREAD):
            report.refuse(
                sheet.spot(run, declared.name),
                _("%(value)s does not fit point %(name)s, which has %(expected)s."),
                value=declared.with_unit(value),
                name=excerpt(run.point),
                expected=declared.with_unit(expected),
            )


def _check(sheet: Sheet, points: list[SheetPoint], settings: Any, report: Report) -> None:
    """Only the method knows which readings a run needs, so it is asked."""
    entries = [point.as_record() for point in points]
    record = {**sheet.method.record_head, "settings": settings, "points": entries}
    evaluation = evaluate_draft(record)
    for finding in evaluation.findings:
        index = finding.place.point_index
        if finding.severity == "error" and index is not None and index < len(points):
            _refuse_finding(sheet, points[index], evaluation.points[index], finding, report)
    for point, result in zip(points, evaluation.measured_points, strict=True):
        point.errors = [run.errors for run in result.runs]
        _compare_errors(sheet, point, result, report)


def _refuse_finding(
    sheet: Sheet, point: SheetPoint, result: PointResult, finding: Finding, report: Report
) -> None:
    """What stops a run from being computed. Broken rules remain the calibration's findings."""
    method, place = sheet.method, finding.place
    fields = method.run_fields if place.run else method.point_fields
    declared = next((f for f in fields if f.name == place.field), None)
    # A nozzle's figures may come from its certificate. If they do not, the draft asks for them.
    is_missing = finding.code == "missing" and not (place.field or "").startswith("nozzle.")
    if result.runs[place.run - 1].errors if place.run else not (declared and is_missing):
        return
    run = point.runs[(place.run or 1) - 1]
    if declared and is_missing and sheet.spot(run, declared.name).column is None:
        refuse_absent(sheet, declared, report)
    else:
        report.refuse(sheet.spot(run, place.field), finding.text)


def refuse_absent(sheet: Sheet, declared: Field, report: Report) -> None:
    headings = (*declared.headings, *WORDS.get(declared.name, ()))
    report.refuse(
        sheet.table.spot(sheet.table.heading_rows.stop),
        _("No column is %(label)s. Its heading can be: %(headings)s."),
        label=Message(declared.label),
        headings=", ".join(headings[:3]) or Message(declared.label),
    )


def _compare_errors(sheet: Sheet, point: SheetPoint, result: PointResult, report: Report) -> None:
    measured = [run for run, errors in zip(point.runs, point.errors, strict=True) if errors]
    # A single figure for several runs may be their mean.
    is_single = sum(bool(run.bench_errors) for run in measured) == 1
    means = [quantity.error for quantity in result.results] if is_single else []
    for position, run in enumerate(measured):
        ours = [quantity.runs[position] for quantity in result.results]
        for column, theirs in run.bench_errors.items():
            step = max(10.0 ** int(theirs.as_tuple().exponent), FINEST_ERROR)
            if all(abs(error - float(theirs)) > 0.51 * min(step, 1) for error in ours + means):
                report.note(
                    sheet.table.spot(run.row, column),
                    _("The sheet's error is %(theirs)s, but its readings give %(ours)s."),
                    theirs=f"{theirs:f}",
                    ours=" / ".join(fixed(error, 3) for error in ours),
                )
