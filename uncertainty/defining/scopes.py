"""The values of a record's symbols at their three levels, computed when first asked for."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any

from uncertainty.defining.system import System
from uncertainty.defining.tables import POINT, RECORD
from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.findings import Place, RecordError
from uncertainty.modelling.equations import Line
from uncertainty.modelling.expressions import Call, Node
from uncertainty.modelling.operations import DECIMALS, Arithmetic, apply, compute


class Unfinished(RecordError):
    """Readings are still to come. What is wrong with them has been said where they stand."""

    def __init__(self) -> None:
        super().__init__([])


class Errors:
    """What makes a value differ from that which was read: here, nothing. `point` is an index."""

    def of_symbol(self, name: str, point: int | None, value: Any) -> Any:
        return value

    def of_series(self, series: Node, point: int, values: list[Any]) -> list[Any]:
        return values


class Scope:
    """A record, one of its points, or one of a point's runs. `typed` holds its values by level."""

    def __init__(
        self,
        system: System,
        typed: Mapping[str, Values],
        arithmetic: Arithmetic = DECIMALS,
        errors: Errors | None = None,
    ) -> None:
        self.system, self.typed, self.arithmetic = system, typed, arithmetic
        self.errors = errors or Errors()
        self.depth, self.place = RECORD, Place(section="points")
        self.outer: Scope | None = None
        self.inner: list[Scope] = []
        self.is_whole = True  # False while a run or a point that belongs in `inner` is unfinished
        self._known: dict[str | Node, Any] = {}

    def within(self, typed: Values) -> "Scope":
        """A point of this record, or a run of this point. It counts once it is in `inner`."""
        level = "point" if self.depth == RECORD else "run"
        scope = Scope(self.system, {level: typed}, self.arithmetic, self.errors)
        scope.depth, scope.place, scope.outer = self.depth + 1, typed.place, self
        return scope

    def again(self, arithmetic: Arithmetic, errors: Errors) -> "Scope":
        """The same record, points and runs, to be computed in another kind of number."""
        copy = Scope(self.system, self.typed, arithmetic, errors)
        copy.depth, copy.place, copy.is_whole = self.depth, self.place, self.is_whole
        copy.inner = [scope.again(arithmetic, errors) for scope in self.inner]
        for scope in copy.inner:
            scope.outer = copy
        return copy

    def compute(self, line: Line) -> Any:
        """Raises RecordError."""
        return line.compute(self, self.arithmetic, self.place.at(line.output or "equations"))

    def value(self, name: str) -> Any:
        if self.outer and self.system.depths[name] < self.depth:
            return self.outer.value(name)
        return self._once(
            name, lambda: self.errors.of_symbol(name, self.place.point_index, self._plain(name))
        )

    def series(self, node: Node) -> list[Any]:
        """The expression's value in each run of this point, or at each point of this record."""
        if not (self.inner and self.is_whole):
            raise Unfinished
        values = [compute(node, scope, self.arithmetic) for scope in self.inner]
        if self.depth != POINT:
            return values
        assert self.place.point_index is not None
        return self.errors.of_series(node, self.place.point_index, values)

    def aggregate(self, call: Call) -> Any:
        [node] = call.arguments
        return self._once(
            call, lambda: apply(self.arithmetic, call.function, self.series(node), call.at)
        )

    def _once(self, key: str | Node, work: Callable[[], Any]) -> Any:
        if key not in self._known:
            self._known[key] = work()
        return self._known[key]

    def _plain(self, name: str) -> Any:
        if name in self.system.lines:
            return self.compute(self.system.lines[name])
        symbol = self.system.symbols[name]
        if symbol.level == "constant":
            return self.arithmetic.number(symbol.value or Decimal(0))
        return self.arithmetic.number(self.typed[symbol.level][symbol.field.name])
