"""A definition's equations at their three levels: who may use whom, and what each rests on."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from uncertainty.defining.symbols import Symbol
from uncertainty.defining.tables import EQUATION_LEVELS, POINT, RECORD, RUN
from uncertainty.inputs.field_reader import Reader
from uncertainty.inputs.findings import Place, error, used_twice
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.modelling.equations import MAX_EQUATIONS, Line, cycle_error, read_line
from uncertainty.modelling.expressions import EquationError, Name, Node, children, names_in
from uncertainty.modelling.operations import (
    CONSTANTS,
    check_calls,
    is_aggregate,
    unknown_name,
)

# A value is computed by recursion, through the equations that it uses and theirs.
MAX_HEIGHT, HEIGHT_OF_A_STEP = 300, 8


@dataclass(frozen=True)
class Reach:
    """All that a value rests on, directly or through other equations."""

    names: frozenset[str] = frozenset()
    series: frozenset[Node] = frozenset()  # what it takes a mean or the like of, over runs
    spans_points: bool = False
    height: int = 0

    def __or__(self, other: "Reach") -> "Reach":
        return Reach(
            self.names | other.names,
            self.series | other.series,
            self.spans_points or other.spans_points,
            max(self.height, other.height),
        )

    @property
    def aggregates(self) -> bool:
        return bool(self.series) or self.spans_points


class System:
    """What is wrong with an equation goes to the reader. Only the sound ones get a `reach`."""

    def __init__(self, reader: Reader, symbols: dict[str, Symbol], raw: object) -> None:
        self.symbols = symbols
        self.lines: dict[str, Line] = {}
        self.depths = {name: s.depth for name, s in symbols.items() if s.level != "check"}
        self.reach = {name: Reach(frozenset([name])) for name in self.depths}
        section = Place(section="equations")
        given = reader.mapping(raw, section)
        reader.only(tuple(EQUATION_LEVELS), given, section)
        for level, depth in EQUATION_LEVELS.items():
            texts = reader.sequence(given.get(level), section.at(level), MAX_EQUATIONS)
            for number, text in enumerate(texts, start=1):
                if line := read_line(reader, text, section.at(f"{level}.{number}")):
                    self._add(reader, line, depth)
        self._trace(reader)

    def check(self, reader: Reader, line: Line, depth: int) -> Reach | None:
        """For an expression that is computed at this depth. None if it cannot be."""
        faults = list(check_calls(line.expression, takes_aggregates=True))
        faults = faults or list(self._faults(line.expression, depth))
        reader.refuse(*map(line.finding, faults))
        if faults or not self._is_traced(line):
            return None
        reach = self._reach_of(line.expression, depth)
        if reach.height > MAX_HEIGHT:
            template = _("This rests on too long a chain of other equations.")
            reader.refuse(error("too-deep", line.place, template))
            return None
        return reach

    def depth_of(self, nodes: Iterable[Node]) -> int:
        """The least depth at which these expressions have a value."""

        def depth(node: Node) -> int:
            if isinstance(node, Name):
                return self.depths.get(node.name, RECORD)
            deepest = self.depth_of(children(node))
            return max(deepest - 1, RECORD) if is_aggregate(node) else deepest

        return max(map(depth, nodes), default=RECORD)

    def _add(self, reader: Reader, line: Line, depth: int) -> None:
        if line.output in self.symbols or line.output in self.lines:
            reader.refuse(used_twice(line.place, line.output))
        else:
            self.lines[line.output], self.depths[line.output] = line, depth

    def _trace(self, reader: Reader) -> None:
        """Each equation after those that it uses. What is left has a fault, or rests on one."""
        waiting = dict(self.lines)
        while ready := [line for line in waiting.values() if self._is_traced(line)]:
            for line in ready:
                del waiting[line.output]
                if reach := self.check(reader, line, self.depths[line.output]):
                    own = Reach(frozenset([line.output]), height=reach.height + HEIGHT_OF_A_STEP)
                    self.reach[line.output] = reach | own
        for line in waiting.values():
            self.check(reader, line, self.depths[line.output])
            cycles = (cycle_error(line, node, self.lines) for node in names_in(line.expression))
            reader.refuse(*(line.finding(cycle) for cycle in cycles if cycle))

    def _is_traced(self, line: Line) -> bool:
        names = (node.name for node in names_in(line.expression))
        return all(name in self.reach or name in CONSTANTS for name in names)

    def _faults(self, node: Node, depth: int) -> Iterator[EquationError]:
        if isinstance(node, Name) and node.name not in CONSTANTS:
            yield from self._faults_of_name(node, depth)
        elif is_aggregate(node) and depth == RUN:
            template = _("A mean, a sum or an extreme of runs belongs in a point's equation.")
            yield EquationError("wrong-level", node.at, template)
        else:
            for child in children(node):
                yield from self._faults(child, depth + is_aggregate(node))

    def _faults_of_name(self, node: Name, depth: int) -> Iterator[EquationError]:
        name = node.name
        if name not in self.depths:
            yield unknown_name(node)
            return
        if self.depths[name] == RUN > depth:
            template = _(
                "Each run has its own %(name)s. In a point's equation, use mean(%(name)s)."
            )
        elif self.depths[name] == POINT > depth:
            template = _("Each point has its own %(name)s. Use mean(%(name)s), max or min.")
        elif depth == RUN and self.reach.get(name, Reach()).aggregates:
            template = _("%(name)s is only known once all runs are made, so no run can use it.")
        else:
            return
        yield EquationError("wrong-level", node.at, template, name=name)

    def _reach_of(self, node: Node, depth: int) -> Reach:
        if isinstance(node, Name):
            return self.reach.get(node.name, Reach())
        reach, steps = Reach(), 1
        for child in children(node):
            reach |= self._reach_of(child, depth + is_aggregate(node))
        if is_aggregate(node):
            over_runs = frozenset(children(node) if depth == POINT else ())
            reach, steps = (
                reach | Reach(series=over_runs, spans_points=depth == RECORD),
                HEIGHT_OF_A_STEP,
            )
        return reach | Reach(height=reach.height + steps)
