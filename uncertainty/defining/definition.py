"""A definition that has been read and found sound."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from uncertainty.declaring.declaration import SourceSlot
from uncertainty.defining.comparisons import Chain
from uncertainty.defining.system import Reach, System
from uncertainty.inputs.field_reader import Values
from uncertainty.modelling.equations import Line


@dataclass(frozen=True)
class Output:
    """An equation's output that has a name and a unit: a result, or a figure on the way."""

    symbol: str
    label: str
    unit: str
    decimals: int | None = None


@dataclass(frozen=True)
class Target:
    """A result. That of a run's equation is the mean over the point's runs."""

    output: Output
    depth: int
    line: Line  # gives its value at a point, or across points
    reach: Reach


@dataclass(frozen=True)
class Source:
    slot: SourceSlot
    acts_on: tuple[str, ...]  # each with an error of its own
    is_resolution: bool
    each_point: bool  # else its error is the same at every point
    # A percent of a quantity that is itself in percent would be read in two ways.
    percent_is_relative: bool


@dataclass(frozen=True)
class PlannedPoint:
    name: str
    values: list[Line]  # each output is a symbol of the point
    tolerance: Decimal  # of each of them, in %


@dataclass(frozen=True)
class Condition:
    label: str
    chain: Chain
    depth: int
    reach: Reach


@dataclass(frozen=True)
class LimitRow:
    result: str
    when: Chain | None
    mpe: Line | None
    repeatability: Line | None


@dataclass(frozen=True)
class Definition:
    raw: Mapping[str, Any]  # as a record carries it: without the worked example
    head: Values
    system: System
    results: dict[str, Target]
    figures: dict[str, Output]
    points: list[PlannedPoint]
    sources: dict[str, Source]
    correlations: dict[tuple[str, str], float]
    conditions: list[Condition]
    limits: list[LimitRow]
    used: frozenset[str]  # the names without which something cannot be computed
