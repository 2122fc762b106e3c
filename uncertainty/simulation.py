"""The propagation of distributions by Monte Carlo (JCGM 101, JJF 1059.2), for any model."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from uncertainty.propagation import Input, Linear, Model, coverage_factor
from uncertainty.rounding import decimals_of, round_significant

Array = NDArray[np.float64]
Interval = tuple[float, float]

BLOCK = 16_384  # trials at a time, so that the arrays stay in the processor's cache
LEAST_TRIALS, MOST_TRIALS = 1_000, 10_000_000


@dataclass(frozen=True)
class Sample:
    values: Array  # the model's outputs, sorted

    @property
    def mean(self) -> float:
        return float(self.values.mean())

    @property
    def standard_deviation(self) -> float:
        return float(self.values.std(ddof=1))

    def symmetric_interval(self, probability: float) -> Interval:
        """JCGM 101, clause 7.7.2."""
        covered = round(probability * len(self.values))
        first = max((len(self.values) - covered + 1) // 2 - 1, 0)
        return float(self.values[first]), float(self.values[first + covered])

    def shortest_interval(self, probability: float) -> Interval:
        covered = round(probability * len(self.values))
        first = int(np.argmin(self.values[covered:] - self.values[:-covered]))
        return float(self.values[first]), float(self.values[first + covered])

    def histogram(self, span: Interval, bins: int) -> tuple[Array, list[int]]:
        edges = np.linspace(*span, bins + 1)
        return edges, np.diff(np.searchsorted(self.values, edges)).tolist()


@dataclass(frozen=True)
class Validation:
    """JCGM 101, clause 8.2: do both ends of the linear interval lie within the tolerance?"""

    linear_interval: Interval
    interval: Interval
    tolerance: float

    @property
    def differences(self) -> Interval:
        (linear_low, linear_high), (low, high) = self.linear_interval, self.interval
        return abs(linear_low - low), abs(linear_high - high)

    @property
    def validated(self) -> bool:
        return max(self.differences) <= self.tolerance


def simulate(model: Model, inputs: Sequence[Input], *, trials: int, seed: int) -> Sample:
    if not LEAST_TRIALS <= trials <= MOST_TRIALS:
        raise ValueError(f"trials must be from {LEAST_TRIALS} to {MOST_TRIALS}, not {trials}")
    generator = np.random.Generator(np.random.SFC64(seed))
    values = np.empty(trials)
    for start in range(0, trials, BLOCK):
        size = min(BLOCK, trials - start)
        values[start : start + size] = model(*(_draw(generator, x, size) for x in inputs))
    values.sort()
    return Sample(values)


def validate(linear: Linear, sample: Sample, *, probability: float, digits: int) -> Validation:
    """The tolerance is half a unit in the last of u's `digits` (clause 7.9.2)."""
    expanded = coverage_factor(probability, linear.degrees_of_freedom) * linear.u
    return Validation(
        (linear.value - expanded, linear.value + expanded),
        sample.symmetric_interval(probability),
        10.0 ** -decimals_of(round_significant(linear.u, digits)) / 2,
    )


def _draw(generator: np.random.Generator, x: Input, size: int) -> Array | float:
    if not x.u:
        return x.value
    centre, scale = 0.0, x.u
    match x.distribution:
        case "rectangular":
            draws, centre, scale = generator.random(size), 0.5, x.u * math.sqrt(12)
        case "triangular":
            draws, scale = generator.random(size) - generator.random(size), x.u * math.sqrt(6)
        case "arcsine":
            draws, scale = np.cos(np.pi * generator.random(size)), x.u * math.sqrt(2)
        case "t":  # scaled by u, so its own standard deviation is larger (clause 6.4.9)
            draws = generator.standard_t(x.degrees_of_freedom, size)
        case "normal":
            draws = generator.standard_normal(size)
        case _:
            raise ValueError(f"unknown distribution: {x.distribution}")
    draws *= scale
    draws += x.value - centre * scale
    return draws
