"""The uncertain inputs of one record: its sources, their drifts, and the scatter of its runs."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from uncertainty.declaring.parsed_record import Options
from uncertainty.defining.definition import Source
from uncertainty.defining.tables import POINT
from uncertainty.defining.workings import Biases, Workings
from uncertainty.gum.correlation import Dependence, Pair, observed
from uncertainty.gum.propagation import Input
from uncertainty.gum.repeatability import Spread, spread
from uncertainty.inputs.findings import RecordError
from uncertainty.inputs.statements import Statement
from uncertainty.modelling.expressions import EquationError, Name, Node
from uncertainty.modelling.operations import Arithmetic


@dataclass(frozen=True, eq=False)
class Stated:
    """Type B: an error of one symbol, at one point or the same at all."""

    source: Source
    symbol: str
    point: int | None
    statement: Statement
    is_drift: bool

    @property
    def is_relative(self) -> bool:
        return self.statement.unit == "%" and self.source.percent_is_relative

    @property
    def error(self) -> Input:
        stated = self.statement
        u = stated.absolute(stated.standard_uncertainty)
        return Input(0, u, stated.distribution, stated.degrees_of_freedom)


@dataclass(frozen=True, eq=False)
class Scatter:
    """Type A: an error of all that one point's runs give for one expression."""

    series: Node
    point: int
    spread: Spread
    values: list[float]  # the point's own, less the first
    of_mean: bool
    from_study: bool

    @property
    def error(self) -> Input:
        u = self.spread.s / math.sqrt(len(self.values) if self.of_mean else 1)
        return Input(0, u, "t", self.spread.degrees_of_freedom)


Influence = Stated | Scatter


def influences_of(workings: Workings, options: Options) -> list[Influence]:
    return [*_scatters(workings, options), *_statements(workings)]


def _scatters(workings: Workings, options: Options) -> Iterator[Scatter]:
    reaches = [target.reach for target in workings.parts.results.values()]
    wanted = sorted({node for reach in reaches for node in reach.series}, key=repr)
    # The ranges of two series do not tell the range of their ratio, but their variances do.
    together = {node for reach in reaches if len(reach.series) > 1 for node in reach.series}
    for index, scope in enumerate(workings.scope.inner):
        assert scope.depth == POINT
        studies = workings.record.points[index].studies
        for node in wanted:
            try:
                exact = scope.series(node)
            except (RecordError, EquationError):
                continue  # the result that needs it says why
            values = [float(value - exact[0]) for value in exact]
            name = node.name if isinstance(node, Name) else ""
            is_result = name in workings.parts.results
            key = None if None in studies else name
            from_study = is_result and key in studies
            used = [float(e) for e in studies[key] or ()] if from_study else values
            if found := spread(used, "bessel" if node in together else options.repeatability):
                yield Scatter(node, index, found, values, options.type_a == "mean", from_study)


def _statements(workings: Workings) -> Iterator[Stated]:
    record = workings.record
    for name, source in workings.parts.sources.items():
        stated: dict[int | None, Statement | None] = {None: record.sources.get(name)}
        if source.each_point or any(name in point.sources for point in record.points):
            stated = {i: record.sources_at(p).get(name) for i, p in enumerate(record.points)}
        for point, statement in stated.items():
            for symbol in source.acts_on if statement else ():
                assert statement
                yield Stated(source, symbol, point, statement, is_drift=False)
                if statement.drift:
                    yield Stated(source, symbol, point, statement.drift, is_drift=True)


def dependence_of(workings: Workings, influences: Sequence[Influence]) -> Dependence:
    coefficients: dict[Pair, float] = {}
    by_point: dict[int, dict[int, Sequence[float]]] = defaultdict(dict)
    for index, one in enumerate(influences):
        if isinstance(one, Scatter) and not one.from_study:
            by_point[one.point][index] = one.values
    together = [series for series in by_point.values() if len(series) > 1]
    for series in together:
        coefficients |= observed(series)
    stated = [(i, one) for i, one in enumerate(influences) if isinstance(one, Stated)]
    for (i, first), (j, second) in combinations(stated, 2):
        if r := _coefficient(workings, first, second):
            coefficients[i, j] = r
    return Dependence(coefficients, [frozenset(series) for series in together])


def _coefficient(workings: Workings, first: Stated, second: Stated) -> float:
    if first.source.each_point and first.point != second.point:
        return 0.0
    if first.source is second.source:
        # A certificate's table gives one error a different size at each point.
        return float((first.symbol, first.is_drift) == (second.symbol, second.is_drift))
    if first.is_drift or second.is_drift:
        return 0.0
    pair, stated = (first.source.slot.name, second.source.slot.name), workings.parts.correlations
    return stated.get(pair, stated.get(pair[::-1], 0.0))


class Disturbed(Biases):
    """Gives each influence this amount: one of GTC's numbers, or an array of trials."""

    def __init__(
        self,
        workings: Workings,
        arithmetic: Arithmetic,
        influences: Sequence[Influence],
        amounts: Sequence[Any],
    ) -> None:
        super().__init__(workings.method, workings.record, arithmetic)
        self.shifts: dict[tuple[Node, int], Any] = {}
        self.errors: dict[tuple[str, int | None], list[tuple[Any, bool]]] = defaultdict(list)
        for one, amount in zip(influences, amounts, strict=True):
            if isinstance(one, Scatter):
                self.shifts[one.series, one.point] = amount
            else:
                self.errors[one.symbol, one.point].append((amount, one.is_relative))

    def of_symbol(self, name: str, point: int | None, value: Any) -> Any:
        read = value = super().of_symbol(name, point, value)
        for key in dict.fromkeys([(name, None), (name, point)]):
            for amount, is_relative in self.errors.get(key, ()):
                value = value + (read * amount / 100 if is_relative else amount)
        return value

    def of_series(self, series: Node, point: int, values: list[Any]) -> list[Any]:
        shift = self.shifts.get((series, point))
        return values if shift is None else [value + shift for value in values]
