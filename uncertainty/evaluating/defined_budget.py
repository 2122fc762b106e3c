"""The budgets of a record by a laboratory's own method, from its definition's equations."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from uncertainty.declaring.parsed_record import ExtraComponent, Options, Point
from uncertainty.declaring.results import Correlation
from uncertainty.declaring.sections import STUDY
from uncertainty.defining.definition import Target
from uncertainty.defining.influences import (
    Disturbed,
    Influence,
    Scatter,
    Stated,
    dependence_of,
    influences_of,
)
from uncertainty.defining.scopes import Unfinished
from uncertainty.defining.workings import Workings
from uncertainty.evaluating import components
from uncertainty.evaluating.budget import Budget, component
from uncertainty.evaluating.components import Entry
from uncertainty.gum.correlation import Dependence
from uncertainty.gum.propagation import Input, Linear, linearise_each, sum_up
from uncertainty.gum.rounding import fixed
from uncertainty.inputs.findings import Finding, RecordError, error
from uncertainty.inputs.statements import unit_symbol
from uncertainty.modelling.expressions import Name
from uncertainty.modelling.operations import ARRAYS, SENSITIVITIES, Sensitivities

# By point and result: the sensitivity coefficient of each influence.
Slopes = dict[tuple[str, str], tuple[float, ...]]


@dataclass(frozen=True)
class ResultModel:
    """One result as a function of the errors that count in it."""

    workings: Workings
    point: Point
    target: Target
    influences: list[Influence]
    coefficients: list[float]
    dependence: Dependence
    left_out: list[tuple[Influence, float]]
    extras: list[Entry]  # the laboratory's own components, which add to the result

    @property
    def inputs(self) -> list[Input]:
        own = (
            Input(0, e.standard_uncertainty, e.distribution, e.degrees_of_freedom or math.inf)
            for e in self.extras
        )
        return [*(influence.error for influence in self.influences), *own]

    @cached_property
    def linear(self) -> Linear:
        value = float(self.workings.value(self.point, self.target.line))
        coefficients = [*self.coefficients, *(1.0 for _extra in self.extras)]
        return sum_up(value, coefficients, self.inputs, self.dependence)

    @property
    def runs(self) -> int:
        """How many a trial must compute."""
        points = self.workings.record.points if self.target.reach.spans_points else [self.point]
        return sum(len(point.readings) for point in points)

    def __call__(self, *amounts: Any) -> Any:
        """For arrays of trials: how far the result lies from its measured value."""
        count, workings = len(self.influences), self.workings
        errors = Disturbed(workings, ARRAYS, self.influences, amounts[:count])
        scope = workings.scope_of(self.point, workings.scope.again(ARRAYS, errors))
        return scope.compute(self.target.line) - self.linear.value + sum(amounts[count:])

    def budget(self) -> Budget:
        counted = list(zip(self.influences, self.coefficients, strict=True))
        own = self.point.place.point_index
        # Of other points, an extreme has only those that gave it.
        rows = [(one, c) for one, c in (*counted, *self.left_out) if c or one.point in (None, own)]
        rows.sort(key=lambda row: isinstance(row[0], Stated))
        entries = {one: self._entry(one, c) for one, c in rows}
        u = self.linear.u
        listed = [
            component(entry, u, is_type_a=isinstance(one, Scatter), counted=one in self.influences)
            for one, entry in entries.items()
        ]
        listed += [component(entry, u, is_type_a=False, counted=True) for entry in self.extras]
        pairs = (
            (self.influences[i], self.influences[j], r)
            for (i, j), r in self.dependence.coefficients.items()
        )
        correlations = [
            Correlation(entries[a].name, entries[b].name, r, _coefficient_text(r))
            for a, b, r in pairs
            if a in entries and b in entries
        ]
        return Budget(listed, u, self.linear.degrees_of_freedom, correlations)

    def _entry(self, one: Influence, sensitivity: float) -> Entry:
        details = []
        if isinstance(one, Stated):
            entry = stated_entry(one)
            details += [one.symbol] * (len(one.source.acts_on) > 1)
        else:
            symbol = one.series.name if isinstance(one.series, Name) else ""
            unit = self._unit_of(symbol)
            entry = components.type_a(
                one.spread,
                runs=len(one.values),
                of_mean=one.of_mean,
                from_study=one.from_study,
                unit=unit,
            )._replace(unit=unit)
            if symbol != self.target.output.symbol:
                details.append(
                    symbol or f"#{sorted(self.target.reach.series, key=repr).index(one.series) + 1}"
                )
        if self.target.reach.spans_points and one.point is not None:
            details.append(self.workings.record.points[one.point].name)
        name = ":".join([entry.name, *details])
        return entry._replace(name=name, sensitivity=sensitivity + 0.0, detail=", ".join(details))

    def _unit_of(self, symbol: str) -> str:
        parts = self.workings.parts
        if symbol in parts.system.symbols:
            return parts.system.symbols[symbol].field.unit
        output = (
            parts.results[symbol].output if symbol in parts.results else parts.figures.get(symbol)
        )
        return output.unit if output else ""


def stated_entry(one: Stated) -> Entry:
    slot, statement = one.source.slot, one.statement
    unit = "%" if one.is_relative else unit_symbol(slot.own_unit)
    name, label = slot.name, slot.label
    if one.is_drift:
        name, label = f"{name}_drift", components.DRIFT_LABEL
    basis = components.basis_of(statement, slot.own_unit)
    entry = components.stated(name, slot.name, label, statement, one.error.u, 1, basis)
    return entry._replace(unit="" if unit == "1" else unit)


class Budgets:
    """GTC goes through the record once, for the sensitivity coefficients of all its results."""

    def __init__(self, workings: Workings, options: Options) -> None:
        self.workings, self.options = workings, options
        self.influences = influences_of(workings, options)
        self.refusals: dict[tuple[str, str], RecordError] = {}
        self.slopes = self._linearised(SENSITIVITIES)

    @cached_property
    def _slopes_with_ties_parted(self) -> Slopes:
        """Where all points are equal, max − min would be one point less itself, and have no U."""
        return self._linearised(Sensitivities(parts_ties=True))

    def _linearised(self, arithmetic: Sensitivities) -> Slopes:
        found = linearise_each(partial(self._results, arithmetic), [0.0] * len(self.influences))
        return {key: slopes for key, (_value, slopes) in found.items()}

    def _results(self, arithmetic: Sensitivities, *amounts: Any) -> dict[tuple[str, str], Any]:
        workings = self.workings
        errors = Disturbed(workings, arithmetic, self.influences, amounts)
        whole, results = workings.scope.again(arithmetic, errors), {}
        for point, target in workings.targets():
            key = point.name, target.output.symbol
            try:
                workings.value(point, target.line)  # decimals tell best what is wrong with a value
                results[key] = workings.scope_of(point, whole).compute(target.line)
            except RecordError as refused:
                self.refusals[key] = refused
        return results

    def acting_on(self, point: Point, target: Target) -> dict[Influence, float]:
        """With their sensitivity coefficients. Raises RecordError."""
        key, reach = (point.name, target.output.symbol), target.reach
        if key in self.refusals:
            raise self.refusals[key]
        slopes = self.slopes[key]
        if not any(slopes):
            slopes = self._slopes_with_ties_parted.get(key, slopes)
        return {
            one: c
            for one, c in zip(self.influences, slopes, strict=True)
            if (
                one.symbol in reach.names if isinstance(one, Stated) else one.series in reach.series
            )
            and (reach.spans_points or one.point in (None, point.place.point_index))
        }

    def model(self, point: Point, target: Target) -> ResultModel:
        """Raises RecordError, also where a source or a repeatability is lacking."""
        acting = self.acting_on(point, target)
        if problems := list(self._gaps(point, target, list(acting))):
            raise RecordError(problems)
        left_out = (
            self._left_out(acting) if self.workings.parts.head["resolution"] == "larger" else []
        )
        counted = [one for one in acting if one not in left_out]
        value = float(self.workings.value(point, target.line))
        chosen = (
            e
            for e in self.options.extra_components
            if target.output.symbol in (e.quantities or [target.output.symbol])
        )
        return ResultModel(
            self.workings,
            point,
            target,
            counted,
            [acting[one] for one in counted],
            dependence_of(self.workings, counted),
            [(one, acting[one]) for one in left_out],
            [_extra(extra, target, value) for extra in chosen],
        )

    def _gaps(self, point: Point, target: Target, acting: Sequence[Influence]) -> Iterator[Finding]:
        method, record = self.workings.method, self.workings.record
        terms = method.terms(target.output.symbol, record.settings)
        scattered = {(one.point, one.series) for one in acting if isinstance(one, Scatter)}
        for used in record.points if target.reach.spans_points else [point]:
            yield from components.missing_sources(method, record, terms, used)
            stated, place = record.sources_at(used), used.place.at(STUDY.name)
            if any(stated.get(term.source, True) is None for term in terms):
                raise Unfinished  # a statement that was refused where it stands
            if None in used.studies and sum(q.of_runs for q in method.quantities) > 1:
                yield error("study-ambiguous", place, components.STUDY_AMBIGUOUS)
            if any((used.place.point_index, s) not in scattered for s in target.reach.series):
                yield error("no-repeatability", place, components.NO_REPEATABILITY)

    def _left_out(self, acting: dict[Influence, float]) -> list[Influence]:
        """At each point, the smaller of its scatter and its resolutions."""

        def size(group: list[Influence]) -> float:
            contributions = [acting[one] * one.error.u for one in group]
            return dependence_of(self.workings, group).deviation(contributions)

        left_out: list[Influence] = []
        for point in dict.fromkeys(one.point for one in acting):
            here = [one for one in acting if one.point == point]
            scatter: list[Influence] = [one for one in here if isinstance(one, Scatter)]
            steps: list[Influence] = [
                one for one in here if isinstance(one, Stated) and one.source.is_resolution
            ]
            if scatter and steps:
                left_out += min(steps, scatter, key=size)
        return left_out


def _extra(extra: ExtraComponent, target: Target, value: float) -> Entry:
    statement, unit = extra.statement, target.output.unit
    u, basis = statement.standard_uncertainty, components.basis_of(statement, unit)
    if statement.unit == "%" and unit not in ("%", "°C"):
        u, basis = u * abs(value) / 100, f"{basis} × |{target.output.symbol}|"
    elif unit_symbol(statement.unit) != {"°C": "K"}.get(unit, unit):
        raise components.wrong_unit(extra, target.output.symbol)
    entry = components.stated(extra.name, None, extra.name, statement, u, 1, basis)
    return entry._replace(own=True, unit=unit)


def _coefficient_text(r: float) -> str:
    """Readings that rise together come close to 1, and what is short of it is the scatter."""
    return fixed(r, 2) if abs(r) < 0.99 or abs(r) == 1 else fixed(r, 6)
