"""Finds the point that a run is of: by its name, by a longer name, or by its flow."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple

from calibration.sheets.cells.grid import Cell
from calibration.sheets.cells.report import Question, Remark, Report, verbatim
from calibration.sheets.layout.numbers import is_number
from calibration.sheets.layout.point_names import flow_in, symbols_in
from calibration.sheets.layout.targets import POINT, key
from calibration.sheets.layout.values import read_number
from calibration.sheets.meters.sheet import Sheet, SheetRun
from uncertainty.declaring.method import Method
from uncertainty.inputs.fields import readable
from uncertainty.inputs.messages import InvalidValue, Message, excerpt
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import NotANumber, parse_number, plain
from uncertainty.methods.common_fields import FLOW
from uncertainty.methods.meter import MeterMethod
from uncertainty.verifying.rule_sets import RuleSet

# Wider than any window, so that a flow just outside its own is judged there. Q4 stays apart.
NEAR = Decimal("0.15")
MOST_NUMBERED_POINTS = 30
NO_SUCH_POINT = _("There is no point “%(name)s”. The points are: %(names)s.")

# By a point's name: its set values, with dotted names.
Points = Mapping[str, Mapping[str, Any]]


class Span(NamedTuple):
    low: Decimal
    high: Decimal

    def holds(self, flow: Decimal) -> bool:
        return self.low <= flow <= self.high


# By a point's name: the flows that count as it.
Windows = Mapping[str, Span]


def point_key(name: str) -> str:
    try:
        return plain(parse_number(name))
    except NotANumber:
        return key(name).replace("×", "")


def names_by_key(points: Points) -> dict[str, str]:
    """Without those that differ only in their spelling, and so must be written exactly."""
    keys = [point_key(name) for name in points]
    return {one: name for one, name in zip(keys, points, strict=True) if keys.count(one) == 1}


def is_near(flow: Decimal, nominal: Decimal) -> bool:
    return abs(flow - nominal) <= NEAR * nominal


def prescribed(
    method: Method,
    nameplate: Any,
    rules: RuleSet | None = None,
    stage: str = "",
    *,
    on_site: bool = False,
) -> Windows:
    """Those of a verification's rule set where it has any, else the method's own."""
    figures = method.read_nameplate(nameplate)
    if rules and rules.points:
        windows = rules.windows(stage, figures, on_site=on_site)
        return {window.rule.name: Span(window.low, window.high) for window in windows}
    own = method.flow_points(figures) if isinstance(method, MeterMethod) else []
    return {point.name: Span(point.low, point.high) for point in own}


class PointFinder:
    """For one meter. With `may_add`, a run that fits no point makes a new one."""

    def __init__(
        self, sheet: Sheet, points: Points, windows: Windows, report: Report, *, may_add: bool
    ) -> None:
        self.sheet, self.points, self.report = sheet, points, report
        self.may_add = may_add or not points
        self.has_flows = FLOW.name in {field.name for field in sheet.method.point_fields}
        self.windows = windows
        self.first_flows: dict[str, Decimal] = {}
        known = {name: readable((FLOW,), values) for name, values in points.items()}
        self.flows = {name: own[FLOW.name] for name, own in known.items() if own}
        self.names = names_by_key(points)

    def named(self, runs: Sequence[SheetRun]) -> list[SheetRun]:
        """Each run with its point's own name. Those that have none are refused, and left out."""
        by_name = {run.point: self._by_name(run.point) for run in runs if run.was_run}
        self.taken = set(by_name.values())
        self.are_numbered = all(map(_is_ordinal, by_name))
        named = []
        for run in runs:
            if run.was_run:
                own = by_name[run.point]
                run = self._with_flow(run, has_name=own is not None)
                if (name := own or self._by_flow(run) or self._unknown(run)) is None:
                    continue
                run = replace(run, point=name)
            named.append(run)
        return named

    def _by_name(self, label: str) -> str | None:
        if label in self.points:
            return label
        keys = (point_key(label), *symbols_in(label))
        return next((self.names[one] for one in keys if one in self.names), None)

    def _with_flow(self, run: SheetRun, *, has_name: bool) -> SheetRun:
        """Where the sheet has no flow but what stands in the point's column."""
        if FLOW.name in run.set_values or not self.has_flows:
            return run
        flow = flow_in(run.point)
        unit = next((c.unit for c in self.sheet.columns if c.field is POINT), None)
        if is_number(Cell(run.point)) and (unit or not (has_name or self.are_numbered)):
            try:
                flow = f"{read_number(Cell(run.point), FLOW, unit, self.sheet.notation):f}"
            except InvalidValue:
                return run  # and is then refused as a point that is not known
        if not readable((FLOW,), {FLOW.name: flow}):
            return run
        columns = dict(run.columns)
        if POINT.name in columns:
            columns[FLOW.name] = columns[POINT.name]
        return replace(run, set_values=run.set_values | {FLOW.name: flow}, columns=columns)

    def _by_flow(self, run: SheetRun) -> str | None:
        if FLOW.name not in run.set_values:
            is_the_only = not run.point and len(self.points) == 1
            return next(iter(self.points)) if is_the_only else None
        flow = Decimal(run.set_values[FLOW.name])
        fitting = [name for name in self.flows if name not in self.taken and self._fits(name, flow)]
        if not fitting and not run.point and len(self.points) == 1:
            return next(iter(self.points))
        nearest = min(fitting, key=lambda name: abs(flow / self.flows[name] - 1), default=None)
        if nearest:
            self.first_flows.setdefault(nearest, flow)
        return nearest

    def _fits(self, name: str, flow: Decimal) -> bool:
        if is_near(flow, self.flows[name]):
            return True
        # A wide window, as from qmin to 3 qmin, may hold two flows that are not one point.
        is_steady = is_near(flow, self.first_flows.get(name, flow))
        return is_steady and name in self.windows and self.windows[name].holds(flow)

    def _unknown(self, run: SheetRun) -> str | None:
        flow = run.set_values.get(FLOW.name)
        is_flow = flow and (not run.point or is_number(Cell(run.point)) or flow_in(run.point))
        if self.may_add and (run.point or flow):
            name = run.point or f"{flow} m³/h"
            if is_flow:
                self.flows[name] = Decimal(str(flow))  # for the point's other runs
            return name
        if run.point and not flow:
            return self._asked(run) or None
        if not flow:
            return ""  # refused later, as a column that is missing
        template = NO_SUCH_POINT
        if is_flow:
            template = _(
                "No point has a flow near %(flow)s m³/h. The points are: %(names)s. If the flow is "
                "right, tick “Add points that only the sheet has” in the preview."
            )
        spot = self.sheet.spot(run, POINT.name if run.point else FLOW.name)
        params = {"flow": flow} if is_flow else {"name": excerpt(run.point)}
        self.report.refuse(spot, template, names=self._listed(), **params)
        return None

    def _asked(self, run: SheetRun) -> str:
        text = Message.of(NO_SUCH_POINT, name=excerpt(run.point), names=", ".join(self.points))
        choices = tuple((name, verbatim(name)) for name in self.points)
        name = f"point:{point_key(run.point)[:60]}"
        remark = Remark(self.sheet.spot(run, POINT.name), text)
        return self.report.ask_once(Question(name, remark, choices, is_lasting=True))

    def _listed(self) -> str:
        flows = {name: f" ({plain(flow)} m³/h)" for name, flow in self.flows.items()}
        return ", ".join(name + flows.get(name, "") for name in self.points)


def _is_ordinal(label: str) -> bool:
    return (
        label.isascii()
        and label.isdigit()
        and len(label) < 3
        and int(label) <= MOST_NUMBERED_POINTS
    )
