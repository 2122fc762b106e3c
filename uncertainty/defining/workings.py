"""One record computed by its definition: every run, point and result, in decimals."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from uncertainty.declaring.method import Measurement
from uncertainty.declaring.parsed_record import Point, Record
from uncertainty.defining.defined_method import DefinedMethod
from uncertainty.defining.definition import Condition, Target
from uncertainty.defining.scopes import Errors, Scope
from uncertainty.defining.sources import ONE_FOR_ALL_POINTS
from uncertainty.defining.tables import POINT, RECORD, RUN
from uncertainty.gum.rounding import round_significant
from uncertainty.inputs.field_reader import Reader, Values
from uncertainty.inputs.findings import Finding, Place, RecordError, deviation, error, used_twice
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import plain
from uncertainty.inputs.statements import BIAS_TOO_LARGE, Statement
from uncertainty.modelling.equations import Line
from uncertainty.modelling.expressions import Number
from uncertainty.modelling.operations import Arithmetic

# Each result of a point may rest on every run of every point.
MAX_READINGS = 1000


class Biases(Errors):
    """Makes each value what it would have been had its standard read true."""

    def __init__(self, method: DefinedMethod, record: Record, arithmetic: Arithmetic) -> None:
        self.arithmetic = arithmetic
        self.by_symbol: dict[tuple[str, int | None], list[tuple[Decimal, bool]]] = {}
        stated = {None: record.sources} | dict(enumerate(map(record.sources_at, record.points)))
        for point, statements in stated.items():
            for name, statement in statements.items():
                if statement and statement.bias:
                    source = method.parts.sources[name]
                    bias = _bias(name, statement, source.percent_is_relative)
                    for symbol in source.acts_on:
                        self.by_symbol.setdefault((symbol, point), []).append(bias)

    def of_symbol(self, name: str, point: int | None, value: Any) -> Any:
        for amount, is_factor in self.by_symbol.get((name, point), ()):
            bias = self.arithmetic.number(amount)
            value = value / bias if is_factor else value - bias
        return value


def _bias(name: str, statement: Statement, percent_is_relative: bool) -> tuple[Decimal, bool]:
    """A bias in % is an error of indication like any other: it is relative to the true value."""
    if statement.unit != "%" or not percent_is_relative:
        return statement.absolute_bias, False
    if statement.bias <= -100:
        place = Place(field=f"{name}.bias", section="sources")
        raise RecordError([error("out-of-range", place, BIAS_TOO_LARGE)])
    return 1 + statement.bias / 100, True


class Workings:
    """What cannot be computed goes to the reader."""

    def __init__(self, reader: Reader, method: DefinedMethod, record: Record) -> None:
        self.reader, self.method, self.record, self.parts = reader, method, record, method.parts
        typed = {
            "nameplate": record.instrument,
            "environment": record.environment,
            "setting": record.settings,
        }
        self.scope = Scope(self.parts.system, typed)
        self.measurements: dict[Place, Measurement] = {}
        try:
            self._require_fit()
            self.scope.errors = Biases(method, record, self.scope.arithmetic)
        except RecordError as refused:
            reader.refuse(*refused.problems)
            return
        self.scope.inner = [self._point(point) for point in record.points]
        self.scope.is_whole = all(
            0 < len(scope.inner) == len(point.readings)
            for scope, point in zip(self.scope.inner, record.points, strict=True)
        )

    @property
    def overall_point(self) -> Point | None:
        """Holds the results across points, after the last point that was measured."""
        place = Place(self.parts.head["overall_name"], len(self.record.points), section="points")
        point = Point(place.point or "", Values((), place), [], {}, is_overall=True)
        return point if self.method.quantities_at(self.record.settings, point) else None

    def scope_of(self, point: Point, whole: Scope | None = None) -> Scope:
        whole = whole or self.scope
        if point.is_overall or not whole.inner:
            return whole
        return whole.inner[point.place.point_index or 0]

    def value(self, point: Point, line: Line) -> Decimal:
        """Raises RecordError."""
        return self.scope_of(point).compute(line)

    def targets(self) -> Iterator[tuple[Point, Target]]:
        for point in filter(None, [*self.record.points, self.overall_point]):
            for name in self.method.quantities_at(self.record.settings, point):
                yield point, self.parts.results[name]

    def broken_conditions(self) -> Iterator[Finding]:
        points = self.scope.inner
        scopes = {RECORD: [self.scope], POINT: points, RUN: [r for p in points for r in p.inner]}
        for number, condition in enumerate(self.parts.conditions, start=1):
            for scope in scopes[condition.depth] if points else ():
                try:
                    yield from self._check(condition, scope, f"condition-{number}")
                except RecordError as refused:
                    # A record of figures only need not state the room and the nameplate.
                    is_job = self.record.checks is not None
                    yield from (p for p in refused.problems if is_job or p.code != "missing")

    def _require_fit(self) -> None:
        points, place = self.record.points, Place(section="points")
        if sum(len(point.readings) for point in points) > MAX_READINGS:
            template = _("A record by this method holds at most %(count)s runs in all.")
            raise RecordError([error("too-many", place, template, count=MAX_READINGS)])
        overall, depths = self.overall_point, self.parts.system.depths
        for point in points:
            if overall and point.name == overall.name:
                raise RecordError([used_twice(point.place.at("name"), point.name)])
            for name in point.sources:
                if any(depths[symbol] == RECORD for symbol in self.parts.sources[name].acts_on):
                    own = point.place.at(f"sources.{name}")
                    raise RecordError([error("invalid", own, ONE_FOR_ALL_POINTS, name=name)])

    def _point(self, point: Point) -> Scope:
        scope = self.scope.within(point.values)
        for run in point.readings:
            try:
                run.require(
                    *self.method.needs(self.record.settings, point, run) if run.typed else ()
                )
                if run.typed and run.sound:
                    inner = scope.within(run)
                    self.measurements[run.place] = self._measurement(inner)
                    scope.inner.append(inner)
            except RecordError as refused:
                self.reader.refuse(*refused.problems)
        return scope

    def _measurement(self, run: Scope) -> Measurement:
        chosen = self.method.items(self.record.settings)
        return Measurement(
            errors={n: float(run.value(n)) for n in chosen if self.parts.results[n].depth == RUN},
            derived={field.name: run.value(field.name) for field in self.method.derived_fields},
        )

    def _check(self, condition: Condition, scope: Scope, code: str) -> Iterator[Finding]:
        if condition.chain.holds(scope.compute):
            return
        sides = [s for s in condition.chain.sides if not isinstance(s.expression, Number)]
        found = (plain(round_significant(scope.compute(side), 6)) for side in sides)
        place = scope.place if scope.depth != RECORD else self._place_of(condition)
        yield deviation(
            code,
            place,
            _("%(label)s is %(value)s; the method asks for %(condition)s."),
            label=condition.label,
            value=", ".join(found),
            condition=condition.chain.text,
        )

    def _place_of(self, condition: Condition) -> Place:
        """That of the value that it is about, where it is about one."""
        symbols = self.parts.system.symbols
        typed = [symbols[n] for n in condition.reach.names if n in symbols]
        typed = [symbol for symbol in typed if symbol.level != "constant"]
        if len(typed) != 1 or typed[0].depth != RECORD:
            return self.scope.place
        return self.scope.typed[typed[0].level].place.at(typed[0].field.name)
