"""Evaluates one point by a laboratory's own method. Its equations stand in for the usual model."""

from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from math import inf
from typing import Any

from uncertainty.declaring.decision import Limit
from uncertainty.declaring.method import Measurement, Method, Quantity, Term
from uncertainty.declaring.parsed_record import Options, Record
from uncertainty.declaring.results import Result
from uncertainty.defining.defined_method import DefinedMethod
from uncertainty.defining.definition import LimitRow
from uncertainty.defining.influences import Stated
from uncertainty.defining.workings import Workings
from uncertainty.evaluating.budget import Budget
from uncertainty.evaluating.defined_budget import Budgets, ResultModel
from uncertainty.evaluating.point_evaluation import (
    LARGEST_FIGURE,
    NO_SENSIBLE_ERROR,
    PointEvaluation,
)
from uncertainty.evaluating.verified_point import VerifiedPoint
from uncertainty.gum.repeatability import Spread
from uncertainty.gum.rounding import (
    MOST_DECIMALS,
    denoise,
    fixed,
    round_significant,
    telling_decimals,
)
from uncertainty.inputs.field_reader import Reader, Values
from uncertainty.inputs.findings import Finding, RecordError, error, note
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import plain
from uncertainty.modelling.equations import Line
from uncertainty.modelling.solving import WELCH
from uncertainty.verifying.acceptance import too_scattered
from uncertainty.verifying.terms import Terms


class DefinedPoint(PointEvaluation):
    def __init__(self, *args: Any, workings: Workings, budgets: Budgets | None) -> None:
        self.workings, self.budgets = workings, budgets
        self.models: dict[str, ResultModel] = {}  # by result, for Monte Carlo
        super().__init__(*args)

    def _quantities(self) -> tuple[str, ...]:
        if self.point.is_overall or self.point.readings:
            return self.method.quantities_at(self.record.settings, self.point)
        return super()._quantities()

    def _has_use_for_runs(self) -> bool:
        return True  # the results across points need them, whatever this point has of its own

    def _measure(self, run: Values) -> Measurement | None:
        measurement = self.workings.measurements.get(run.place)
        return measurement and self._sensible(measurement, run)

    def _errors(self, quantity: Quantity) -> list[float]:
        if quantity.of_runs or not (self.measured or self.point.is_overall):
            return super()._errors(quantity)
        if not self.workings.scope.inner:
            return []
        try:
            value = self.workings.value(self.point, self.workings.parts.results[quantity.name].line)
            if abs(value) >= LARGEST_FIGURE:
                place = self.point.place.at(quantity.name)
                raise RecordError([error("out-of-range", place, NO_SENSIBLE_ERROR)])
        except RecordError as refused:
            self.reader.refuse(*refused.problems)
            return []
        return [round(float(value), 12) + 0.0]

    def _budget(self, quantity: Quantity, own: Spread | None, options: Options) -> Budget | None:
        assert self.budgets is not None
        try:
            model = self.budgets.model(self.point, self.workings.parts.results[quantity.name])
        except RecordError as refused:
            waived = "no-repeatability" if self.one_run_will_do else ""
            self.reader.refuse(*(problem for problem in refused.problems if problem.code != waived))
            return None
        self._require_sensible(quantity, model.linear.u)
        if not model.linear.welch_holds:
            place = self.point.place.at(quantity.name)
            if options.coverage_probability:
                raise RecordError([error("welch-satterthwaite", place, WELCH, name=quantity.name)])
            self.findings.append(note("welch-satterthwaite", place, WELCH, name=quantity.name))
        self.models[quantity.name] = model
        return model.budget()

    def _standard_uncertainty_of(self, term: Term, quantity: Quantity) -> float:
        target = self.workings.parts.results[quantity.name]
        try:
            acting = self.budgets.acting_on(self.point, target) if self.budgets else {}
        except RecordError:
            return 0.0  # its budget says why
        return sum(
            abs(c) * one.error.u
            for one, c in acting.items()
            if isinstance(one, Stated) and one.source.slot.name == term.source and not one.is_drift
        )

    def _stated_limit(self, quantity: str, zone: str | None) -> Limit | None:
        factor = self._limit_factor()
        row = self._rows.get(quantity) if factor else None
        mpe = self._size(row.mpe, quantity) if row else None
        return Limit(mpe * factor) if mpe and factor else None

    def _likely_mpe(self, result: Result) -> float:
        """The definition's limit tells a slip even where no verdict is asked for."""
        try:
            row = self._row(result.quantity)
            return abs(float(self.workings.value(self.point, row.mpe))) if row and row.mpe else inf
        except RecordError:
            return inf

    def _judged(self, result: Result) -> Result:
        name = result.quantity
        if not any(row.result == name for row in self.workings.parts.limits):
            return replace(result, for_information=True)
        if limit := self._limit(name, result.zone):
            shown = _telling_figure(limit.above, [result.error, *result.runs])
            result = replace(result, reported=replace(result.reported, mpe=shown))
        row = self._rows.get(name) if self._limit_factor() else None
        greatest = self._size(row.repeatability, name) if row else None
        if not (row and greatest):
            return result
        return self._with_repeatability_limit(result, greatest, is_only_limit=row.mpe is None)

    def _with_repeatability_limit(
        self, result: Result, greatest: Decimal, *, is_only_limit: bool
    ) -> Result:
        s, place = result.repeatability, self.point.place.at(result.quantity)
        shown = _telling_figure(greatest, [s or 0.0])
        reported = replace(result.reported, repeatability_limit=shown)
        result = replace(result, repeatability_limit=float(greatest), reported=reported)
        if s is None:
            template = _("The repeatability has a limit, so the point needs two runs or more.")
            self.findings.append(error("too-few-runs", place, template))
            return replace(result, verdict=None)
        decimals = telling_decimals(
            [s], reported.repeatability or "0", lambda x: x <= Decimal(shown)
        )
        reported = replace(reported, repeatability=fixed(s, decimals))
        result = replace(result, reported=reported)
        if self.record.decision.rule == "none":
            return result  # a verification judges it with the rest
        if why := too_scattered(result):
            template = _("%(quantity)s does not conform: %(why)s.")
            code = "repeatability-beyond-limit"
            self.findings.append(note(code, place, template, quantity=result.quantity, why=why))
            return replace(result, verdict="fail")
        return replace(result, verdict="pass") if is_only_limit else result

    @cached_property
    def _rows(self) -> dict[str, LimitRow | None]:
        """By result. Asked for only where a verdict is, since a zone may need the nameplate."""
        rows = {}
        for name in self.quantities:
            try:
                rows[name] = self._row(name)
            except RecordError as refused:
                self.reader.refuse(*refused.problems)
        return rows

    def _row(self, quantity: str) -> LimitRow | None:
        return self.workings.method.limit_row(quantity, self.workings.scope_of(self.point))

    def _size(self, line: Line | None, quantity: str) -> Decimal | None:
        try:
            size = self.workings.value(self.point, line) if line else None
            if size is not None and not 0 < size < LARGEST_FIGURE:
                template = _("The limit “%(formula)s” comes out as %(value)s here.")
                names = {"formula": line and line.text, "value": f"{float(size):.6g}"}
                place = self.point.place.at(quantity)
                raise RecordError([error("out-of-range", place, template, **names)])
        except RecordError as refused:
            self.reader.refuse(*refused.problems)
            return None
        # To the place at which errors are compared, so that 3 × (1 / 3) is 1.
        return None if size is None else Decimal(fixed(size, MOST_DECIMALS))


class DefinedVerifiedPoint(DefinedPoint, VerifiedPoint):
    pass


def defined_points(
    reader: Reader, method: Method, record: Record, *terms: Terms
) -> tuple[list[DefinedPoint], list[Finding]]:
    """The results across points, if there are any, come last, as a point with no runs."""
    assert isinstance(method, DefinedMethod)
    workings = Workings(reader, method, record)
    budgets = Budgets(workings, record.options) if record.options and workings.scope.inner else None
    kind = DefinedVerifiedPoint if terms else DefinedPoint
    points = [
        kind(reader, method, record, point, *terms, workings=workings, budgets=budgets)
        for point in filter(None, [*record.points, workings.overall_point])
    ]
    return points, list(workings.broken_conditions())


def _telling_figure(limit: Decimal, figures: list[float]) -> str:
    """A formula's limit to three digits, or to as many as show which side each figure is on."""
    sizes = [abs(denoise(figure)) for figure in figures]
    for digits in range(3, 20):
        shown = round_significant(limit, digits)
        if all((size <= shown) == (size <= limit) for size in sizes):
            return plain(shown)
    return plain(limit)
