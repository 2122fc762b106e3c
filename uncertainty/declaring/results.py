"""What an evaluation returns. Every figure comes with the string to print for it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal

from pydantic import TypeAdapter

from uncertainty.inputs.findings import Finding, Place, RecordError
from uncertainty.inputs.messages import Message

__all__ = [
    "Component",
    "Correlation",
    "Evaluation",
    "Finding",
    "Place",
    "PointResult",
    "RecordError",
    "Reported",
    "ReportedComponent",
    "Result",
    "RunResult",
    "Verdict",
    "Verification",
]

Verdict = Literal["pass", "fail", "undecided"]


@dataclass(frozen=True)
class ReportedComponent:
    divisor: str
    standard_uncertainty: str
    sensitivity: str
    contribution: str
    share: str  # in %
    degrees_of_freedom: str


@dataclass(frozen=True)
class Component:
    """One row of a budget. Its contribution is in the unit of its result."""

    name: str
    source: str | None  # the key in the record's sources
    label: str
    type: Literal["A", "B"]
    distribution: str
    divisor: float
    standard_uncertainty: float
    sensitivity: float
    contribution: float
    share: float  # of the variance, from 0 to 1; 0 when not counted
    degrees_of_freedom: float | None  # None is infinite
    counted: bool
    basis: Message  # how the figure came about
    reported: ReportedComponent
    own: bool = False  # the laboratory's own component, whose label is not translated
    unit: str | None = None  # of its standard uncertainty; None where it is the result's
    detail: str = ""  # the symbol or the point, where a source has several rows


@dataclass(frozen=True)
class Correlation:
    """Between two components of one budget, by their names."""

    first: str
    second: str
    coefficient: float
    reported: str


@dataclass(frozen=True)
class Reported:
    error: str
    runs: list[str]
    repeatability: str | None = None
    expanded_uncertainty: str | None = None  # the CMC, where that was applied
    computed_uncertainty: str | None = None  # U before any CMC
    combined_uncertainty: str | None = None
    coverage_factor: str | None = None
    coverage_probability: str | None = None  # in %
    degrees_of_freedom: str | None = None
    reference_mpe: str | None = None
    mpe: str | None = None
    cmc: str | None = None
    mpe_negative: str | None = None
    repeatability_limit: str | None = None

    @property
    def limits(self) -> str:
        """As in "±2" or "+3/−6", and empty where no limit applies."""
        if self.mpe_negative:
            return f"+{self.mpe}/−{self.mpe_negative}"
        return f"±{self.mpe}" if self.mpe else ""


@dataclass(frozen=True)
class Result:
    """One quantity at one point. In a draft, the uncertainty may still be None."""

    quantity: str
    unit: str
    runs: list[float]
    error: float
    repeatability: float | None
    reported: Reported
    combined_uncertainty: float | None = None
    coverage_factor: float | None = None
    expanded_uncertainty: float | None = None  # k·u_c, before any CMC
    degrees_of_freedom: float | None = None  # None is infinite
    coverage_probability: float | None = None  # None where k was chosen
    budget: list[Component] = field(default_factory=list)
    reference_mpe: float | None = None
    zone: str | None = None
    mpe: float | None = None
    verdict: Verdict | None = None
    cmc: float | None = None
    cmc_applied: bool = False
    in_scope: bool = False
    mpe_negative: float | None = None  # the size allowed below zero, where it is not `mpe`
    correlations: list[Correlation] = field(default_factory=list)
    repeatability_limit: float | None = None
    for_information: bool = False  # its method gives it no limit, so it has no part in a verdict

    @property
    def is_in_one_unit(self) -> bool:
        """Whether its budget's standard uncertainties are all in the result's own unit."""
        return all(component.unit is None for component in self.budget)

    @property
    def lacks_limit(self) -> bool:
        return not (self.mpe or self.repeatability_limit or self.for_information)

    def component(self, name: str) -> Component:
        for component in self.budget:
            if component.name == name:
                return component
        raise KeyError(name)


@dataclass(frozen=True)
class RunResult:
    """Empty for a run that is blank, unfinished or excluded."""

    excluded: str | None = None  # the reason
    errors: dict[str, str] = field(default_factory=dict)
    derived: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class PointResult:
    name: str
    results: list[Result]
    runs: list[RunResult]
    runs_to_retest: int = 0  # in a verification, those that a retest of this point still needs
    is_overall: bool = False  # it follows the record's points, with the results across them

    def result(self, quantity: str) -> Result | None:
        return next((result for result in self.results if result.quantity == quantity), None)


@dataclass(frozen=True)
class Verification:
    """The verdict on the errors. The other items are the application's to add."""

    verdict: Literal["pass", "fail"] | None
    failures: list[Message] = field(default_factory=list)


@dataclass(frozen=True)
class Evaluation:
    method: str
    points: list[PointResult]
    findings: list[Finding]
    verification: Verification | None = None

    @property
    def measured_points(self) -> list[PointResult]:
        """One for each point of the record."""
        return [point for point in self.points if not point.is_overall]

    def to_json(self) -> dict[str, Any]:
        absent = None if self.verification else {"verification"}
        return _adapter().dump_python(self, mode="json", exclude=absent)

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Evaluation":
        return _adapter().validate_python(data)


@cache
def _adapter() -> TypeAdapter[Evaluation]:
    return TypeAdapter(Evaluation)
