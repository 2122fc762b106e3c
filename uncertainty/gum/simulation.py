"""The propagation of distributions by Monte Carlo (JCGM 101, JJF 1059.2), for any model."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from uncertainty.gum.correlation import INDEPENDENT, Dependence
from uncertainty.gum.propagation import Input, Key, Linear, Model, coverage_factor
from uncertainty.gum.rounding import decimals_of, round_significant

Array = NDArray[np.float64]
Interval = tuple[float, float]

BLOCK = 16_384  # trials at a time, so that the arrays stay in the processor's cache
PILOT = 4096
LEAST_TRIALS, MOST_TRIALS = 1_000, 10_000_000


@dataclass(frozen=True)
class Sample:
    """Only the shortest interval needs a sort, which is slow on many processors."""

    values: Array  # the model's outputs, in any order

    @cached_property
    def mean(self) -> float:
        return float(self.values.mean())

    @property
    def standard_deviation(self) -> float:
        deviations = (block - self.mean for block in self._blocks())
        squares = sum(np.einsum("i,i", block, block) for block in deviations)
        return math.sqrt(squares / (len(self.values) - 1))

    def symmetric_interval(self, probability: float) -> Interval:
        """JCGM 101, clause 7.7.2."""
        covered = round(probability * len(self.values))
        first = max((len(self.values) - covered + 1) // 2 - 1, 0)
        return self._ranked(first), self._ranked(first + covered)

    def shortest_interval(self, probability: float) -> Interval:
        values, covered = np.sort(self.values), round(probability * len(self.values))
        first = int(np.argmin(values[covered:] - values[:-covered]))
        return float(values[first]), float(values[first + covered])

    def share_within(self, interval: Interval) -> float:
        low, high = (np.count_nonzero(self.values < end) for end in interval)
        return float(high - low) / len(self.values)

    def histogram(self, span: Interval, bins: int) -> tuple[Array, list[int]]:
        low, high = span
        counts = np.zeros(bins + 2, dtype=np.intp)  # with one for each tail
        for block in self._blocks():
            places = block - (low - (high - low) / bins)
            places *= bins / (high - low)
            counts += np.bincount(places.clip(0, bins + 1).astype(np.intp), minlength=bins + 2)
        return np.linspace(low, high, bins + 1), counts[1:-1].tolist()

    def _blocks(self) -> Iterator[Array]:
        return (self.values[start : start + BLOCK] for start in range(0, len(self.values), BLOCK))

    def _ranked(self, rank: int) -> float:
        """Exactly what a sort would put at this place. A few trials tell where the tail begins."""
        count = len(self.values)
        pilot = self.values[:: max(count // PILOT, 1)]
        is_low = rank < count / 2
        needed = rank + 1 if is_low else count - rank
        expected = needed / count * len(pilot)
        beyond = min(round(expected + 5 * math.sqrt(expected) + 5), len(pilot) - 1)
        place = beyond if is_low else -1 - beyond
        cut = np.partition(pilot, place)[place]
        tail = self.values.compress(self.values <= cut if is_low else self.values >= cut)
        if len(tail) < needed:
            tail = self.values
        place = rank if is_low else -needed
        return float(np.partition(tail, place)[place])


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
    """With its values sorted. `simulate_each` spares that."""
    sample = simulate_each(lambda *x: {"": model(*x)}, inputs, trials=trials, seed=seed)[""]
    sample.values.sort()
    return sample


def simulate_each(
    model: Callable[..., Mapping[Key, Any]],
    inputs: Sequence[Input],
    dependence: Dependence = INDEPENDENT,
    *,
    trials: int,
    seed: int,
) -> dict[Key, Sample]:
    """A sample of each of the model's outputs."""
    if not LEAST_TRIALS <= trials <= MOST_TRIALS:
        raise ValueError(f"trials must be from {LEAST_TRIALS} to {MOST_TRIALS}, not {trials}")
    generator = np.random.Generator(np.random.SFC64(seed))
    draw_jointly = _joint_draws(inputs, dependence)
    samples: dict[Key, Sample] = {}
    for start in range(0, trials, BLOCK):
        size = min(BLOCK, trials - start)
        joint = draw_jointly(generator, size)
        draws = (
            joint[i] if i in joint else _draw(generator, x, size) for i, x in enumerate(inputs)
        )
        for key, output in model(*draws).items():
            if key not in samples:
                samples[key] = Sample(np.empty(trials))
            samples[key].values[start : start + size] = output
    return samples


def as_sampled(x: Input) -> Input:
    """A certificate's U with finite degrees of freedom is a t too (clause 6.4.9.7)."""
    is_t = x.distribution == "normal" and math.isfinite(x.degrees_of_freedom)
    return x._replace(distribution="t") if is_t else x


def moments(sample: Sample, inputs: Sequence[Input]) -> tuple[float | None, float | None]:
    """The mean and u. Student's t has no mean up to ν = 1, and no variance up to ν = 2."""
    least = min((x.degrees_of_freedom for x in inputs if x.distribution == "t" and x.u), default=3)
    return sample.mean if least > 1 else None, sample.standard_deviation if least > 2 else None


def _joint_draws(
    inputs: Sequence[Input], dependence: Dependence
) -> Callable[[np.random.Generator, int], dict[int, Array]]:
    if not dependence.members:
        return lambda _generator, _size: {}
    from uncertainty.gum.joint_draws import JointDraws  # it brings scipy

    return JointDraws(inputs, dependence).draw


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
    match x.distribution:
        case "rectangular":
            draws = _uniform(generator, size, x.u * math.sqrt(3))
        case "triangular":
            draws = _uniform(generator, 2 * size, x.u * math.sqrt(6) / 2).reshape(2, -1).sum(axis=0)
        case "arcsine":
            draws = _cosine(generator, size).astype(np.float64) * (x.u * math.sqrt(2))
        case "t":  # scaled by u, so its own standard deviation is larger (clause 6.4.9)
            draws = _student(generator, size, x.degrees_of_freedom) * x.u
        case "normal":
            draws = _student(generator, size, math.inf) * x.u
        case _:
            raise ValueError(f"unknown distribution: {x.distribution}")
    draws += x.value
    return draws


# Drawing is most of a check's work. These use 32 random bits a number, and single precision for
# the standard shapes only: scaling and the model are in double precision.


def _bits(generator: np.random.Generator, size: int) -> NDArray[np.int32]:
    return generator.bit_generator.random_raw((size + 1) // 2).view(np.int32)[:size]


def _uniform(generator: np.random.Generator, size: int, half_width: float) -> Array:
    return np.multiply(_bits(generator, size), half_width / 2**31, dtype=np.float64)


def _cosine(generator: np.random.Generator, size: int) -> NDArray[np.float32]:
    return np.cos(_bits(generator, size).astype(np.float32) * np.float32(math.pi / 2**31))


def _student(generator: np.random.Generator, size: int, degrees_of_freedom: float) -> Array:
    """Bailey's exact transform, five times as fast as numpy's; at ν = ∞ it is Box–Muller."""
    uniform = (_bits(generator, size).view(np.uint32).astype(np.float32) + 0.5) / 2**32
    squared_radius = -2 * np.log(uniform)
    if math.isfinite(degrees_of_freedom):
        squared_radius = degrees_of_freedom * np.expm1(squared_radius / degrees_of_freedom)
    return (np.sqrt(squared_radius) * _cosine(generator, size)).astype(np.float64)
