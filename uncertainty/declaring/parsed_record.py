"""A record after reading: the sound values of each part, with their places."""

from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from uncertainty.declaring.decision import Decision, ScopeRow
from uncertainty.gum.rounding import Rounding
from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.findings import Place
from uncertainty.inputs.statements import Statement


@dataclass(frozen=True)
class Run:
    values: Values
    excluded: str | None = None

    @property
    def counts(self) -> bool:
        """A run that is excluded or wholly blank only keeps its position."""
        return self.excluded is None and (bool(self.values.typed) or not self.values.sound)


@dataclass(frozen=True)
class Point:
    name: str
    values: Values
    runs: list[Run]
    # By quantity; None is the key of a plain list, and the value of an unreadable study.
    studies: dict[str | None, list[Decimal] | None]
    # Its own. Each takes the place of the record's statement of that name, bias and all.
    sources: dict[str, Statement | None] = field(default_factory=dict)
    # It is no point that was measured, but holds the results across those that were.
    is_overall: bool = False

    @property
    def place(self) -> Place:
        return self.values.place

    @cached_property
    def readings(self) -> list[Values]:
        return [run.values for run in self.runs if run.counts]

    @cached_property
    def typed(self) -> set[str]:
        """The run fields that are filled in any run that counts."""
        return {name for run in self.readings for name in run.typed}


@dataclass(frozen=True)
class ExtraComponent:
    name: str
    statement: Statement
    quantities: tuple[str, ...]
    place: Place


@dataclass(frozen=True)
class Options:
    """The settings that all methods share."""

    repeatability: str
    type_a: str
    rounding: Rounding
    coverage_factor: Decimal  # unless a probability is given
    coverage_probability: Decimal | None
    extra_components: list[ExtraComponent]


@dataclass(frozen=True)
class Record:
    instrument: Values
    environment: Values
    checks: Values | None  # None in a record of figures only
    settings: Values  # the method's own, with `items` and `gas`
    options: Options | None  # None where they cannot be read: then there is no U
    sources: dict[str, Statement | None]  # None where the statement cannot be read
    points: list[Point]
    decision: Decision
    scope: list[ScopeRow]
    stopped: bool  # the instrument failed an item, so no error was measured

    def sources_at(self, point: Point) -> dict[str, Statement | None]:
        return self.sources | point.sources if point.sources else self.sources
