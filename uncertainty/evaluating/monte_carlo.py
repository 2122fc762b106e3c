"""Checks a result's linear budget by Monte Carlo trials of the same model."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING, Any

from pydantic import TypeAdapter

from uncertainty.declaring.results import Result
from uncertainty.evaluating.parsing import method_of, read_record
from uncertainty.evaluating.safeguards import LEAST_COVERAGE, coverage_text
from uncertainty.gum.correlation import INDEPENDENT
from uncertainty.gum.error_model import model_of
from uncertainty.gum.propagation import Model, propagate
from uncertainty.gum.rounding import decimals_of, fixed, round_significant, significant
from uncertainty.gum.simulation import (
    Interval,
    Validation,
    as_sampled,
    moments,
    simulate_each,
    validate,
)
from uncertainty.inputs.field_reader import Reader

if TYPE_CHECKING:
    from uncertainty.evaluating.defined_budget import ResultModel

PROBABILITY = 0.95
DEFAULT_SEED = 1059
BINS = 60
# A trial of a result across points computes every run, so a large record gets fewer trials.
MOST_RUNS = 30_000_000


@dataclass(frozen=True)
class ReportedCheck:
    interval: tuple[str, str]
    linear_interval: tuple[str, str]
    differences: tuple[str, str]
    tolerance: str
    mean: str | None
    standard_uncertainty: str | None
    coverage_probability: str  # in %
    covered: str | None = None  # in %


@dataclass(frozen=True)
class MonteCarloCheck:
    quantity: str
    unit: str
    trials: int
    seed: int
    coverage_probability: float
    # Student's t has no mean up to ν = 1 and no variance up to ν = 2: then these are None.
    mean: float | None
    standard_uncertainty: float | None
    interval: Interval  # probabilistically symmetric
    linear_interval: Interval  # error ± t·u_c at the same probability, not ± 2·u_c
    differences: Interval  # between the lower ends, and between the upper ends
    tolerance: float
    validated: bool
    edges: list[float]  # one more than `counts`; the far tails lie outside
    counts: list[int]
    reported: ReportedCheck
    # These two are None only in a check that was stored without them.
    printed_interval: Interval | None = None  # the error ± U, with U as it is printed
    covered: float | None = None  # the share of the trials inside that interval

    @property
    def covers_too_little(self) -> bool:
        return self.covered is not None and self.covered < LEAST_COVERAGE

    def to_json(self) -> dict[str, Any]:
        return _adapter().dump_python(self, mode="json")

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "MonteCarloCheck":
        return _adapter().validate_python(data)


def check(
    result: Result,
    *,
    trials: int = 1_000_000,
    seed: int = DEFAULT_SEED,
    digits: int = 2,
    record: Mapping[str, Any] | None = None,
    point: str = "",
) -> MonteCarloCheck:
    """`digits` is how many digits of u_c the tolerance test takes as meaningful.

    The model of a laboratory's own method is in the `record`, so give that, and the point's name.
    Raises RecordError if some trials leave the domain of its equations.
    """
    printed = result.reported.expanded_uncertainty
    if not (result.budget and printed):
        raise ValueError("a result without an uncertainty budget cannot be checked")
    model: Model
    if result.is_in_one_unit:
        model, stated = model_of([part for part in result.budget if part.counted], result.unit)
        linear, dependence = propagate(model, stated), INDEPENDENT
    else:
        model = whole = _whole_model(record, point, result.quantity)
        stated, linear, dependence = whole.inputs, whole.linear, whole.dependence
        trials = min(trials, MOST_RUNS // whole.runs)
    inputs = [as_sampled(x) for x in stated]
    sample = simulate_each(
        lambda *x: {"": model(*x) + result.error}, inputs, dependence, trials=trials, seed=seed
    )[""]
    linear = replace(linear, value=result.error)
    validation = validate(linear, sample, probability=PROBABILITY, digits=digits)
    mean, u = moments(sample, inputs)
    printed_interval = (result.error - float(printed), result.error + float(printed))
    covered = sample.share_within(printed_interval)
    edges, counts = sample.histogram(_histogram_span(validation), BINS)
    return MonteCarloCheck(
        quantity=result.quantity,
        unit=result.unit,
        trials=trials,
        seed=seed,
        coverage_probability=PROBABILITY,
        mean=mean,
        standard_uncertainty=u,
        interval=validation.interval,
        linear_interval=validation.linear_interval,
        differences=validation.differences,
        tolerance=validation.tolerance,
        validated=validation.validated,
        edges=edges.tolist(),
        counts=counts,
        reported=_reported(validation, mean, u, covered),
        printed_interval=printed_interval,
        covered=covered,
    )


def _whole_model(record: Mapping[str, Any] | None, point: str, quantity: str) -> "ResultModel":
    from uncertainty.evaluating.defined_point import defined_points

    if record is None:
        raise ValueError("the result of a laboratory's own method is checked with its record")
    reader, method = Reader(), method_of(record)
    points, _broken = defined_points(reader, method, read_record(reader, method, record))
    return next(one.models[quantity] for one in points if one.point.name == point)


def _histogram_span(validation: Validation) -> Interval:
    """Wide enough for both intervals, however long the tails of a t are."""
    ends = (*validation.interval, *validation.linear_interval)
    margin = (max(ends) - min(ends)) * 0.35
    return min(ends) - margin, max(ends) + margin


def _reported(
    validation: Validation, mean: float | None, u: float | None, covered: float
) -> ReportedCheck:
    decimals = decimals_of(round_significant(validation.tolerance, 1))

    def pair(ends: Interval) -> tuple[str, str]:
        return fixed(ends[0], decimals), fixed(ends[1], decimals)

    return ReportedCheck(
        interval=pair(validation.interval),
        linear_interval=pair(validation.linear_interval),
        differences=pair(validation.differences),
        tolerance=fixed(validation.tolerance, decimals),
        mean=None if mean is None else fixed(mean, decimals),
        standard_uncertainty=None if u is None else significant(u, 3),
        coverage_probability=fixed(100 * PROBABILITY, 0),
        covered=coverage_text(covered),
    )


@cache
def _adapter() -> TypeAdapter[MonteCarloCheck]:
    return TypeAdapter(MonteCarloCheck)
