"""The law of propagation of uncertainty (JCGM 100), for any model."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from uncertainty.gum.correlation import INDEPENDENT, Dependence
from uncertainty.gum.rounding import fixed
from uncertainty.inputs.numbers import plain

# Takes one argument for each input, and runs on floats, GTC numbers and arrays alike.
Model = Callable[..., Any]
Key = TypeVar("Key")


class Input(NamedTuple):
    value: float
    u: float
    distribution: str = "normal"  # or rectangular, triangular, arcsine, t
    degrees_of_freedom: float = math.inf


@dataclass(frozen=True)
class Linear:
    value: float
    u: float
    degrees_of_freedom: float
    # Welch–Satterthwaite does not hold where a stated correlation joins an input of finite ν.
    # `degrees_of_freedom` is then a cautious stand-in: each such group has its smallest ν.
    welch_holds: bool = True


def propagate(model: Model, inputs: Sequence[Input]) -> Linear:
    value, coefficients = linearise(model, tuple(x.value for x in inputs))
    return sum_up(value, coefficients, inputs)


def sum_up(
    value: float,
    coefficients: Sequence[float],
    inputs: Sequence[Input],
    dependence: Dependence = INDEPENDENT,
) -> Linear:
    """Inputs that are correlated count as one part, as GTC counts an ensemble."""
    contributions = [c * x.u for c, x in zip(coefficients, inputs, strict=True)]
    parts = [(part, x.degrees_of_freedom) for part, x in zip(contributions, inputs, strict=True)]
    welch_holds = True
    for group in dependence.groups(contributions):
        degrees_of_freedom = min(inputs[index].degrees_of_freedom for index in group)
        welch_holds &= math.isinf(degrees_of_freedom) or dependence.is_one_series(group)
        own = [part if index in group else 0.0 for index, part in enumerate(contributions)]
        parts.append((dependence.deviation(own), degrees_of_freedom))
        for index in group:
            parts[index] = (0.0, math.inf)
    u = math.hypot(*(part for part, _degrees in parts))
    # Welch–Satterthwaite. GTC's own refuses the ν = 0.9 that the range of two runs has.
    reciprocal = math.fsum((part / u) ** 4 / degrees for part, degrees in parts if part)
    return Linear(value, u, 1 / reciprocal if reciprocal > 1e-12 else math.inf, welch_holds)


@lru_cache(maxsize=256)
def linearise(model: Model, values: tuple[float, ...]) -> tuple[float, tuple[float, ...]]:
    """The model's value and its sensitivity coefficients, which no uncertainty affects."""
    return linearise_each(lambda *inputs: {"": model(*inputs)}, values)[""]


def linearise_each(
    model: Callable[..., Mapping[Key, Any]], values: Sequence[float]
) -> dict[Key, tuple[float, tuple[float, ...]]]:
    """The same for a model with several outputs. One that is a plain number has no input."""
    import GTC  # takes a second, which commands that compute nothing need not wait

    inputs = [GTC.ureal(value, 1) for value in values]

    def linearised(output: Any) -> tuple[float, tuple[float, ...]]:
        if isinstance(output, float):
            return output, (0.0,) * len(inputs)
        return output.x, tuple(GTC.reporting.sensitivity(output, x) for x in inputs)

    return {key: linearised(output) for key, output in model(*inputs).items()}


def coverage_factor(probability: float, degrees_of_freedom: float) -> float:
    """Student's t, with ν truncated to a whole number (JCGM 100, G.6.4) unless it is below 1."""
    from scipy.special import ndtri, stdtrit

    quantile = (1 + probability) / 2
    if math.isinf(degrees_of_freedom):
        return float(ndtri(quantile))
    truncated = math.floor(round(degrees_of_freedom, 9))
    return float(stdtrit(truncated or degrees_of_freedom, quantile))


def chosen_factor(
    k: Decimal, probability: Decimal | None, degrees_of_freedom: float
) -> tuple[float, str]:
    """The stated k, unless a probability is asked for: as a number, and as it is printed."""
    if probability is None:
        return float(k), plain(k)
    t = coverage_factor(float(probability), degrees_of_freedom)
    return t, fixed(t, 2)


def coverage_probability(k: float, degrees_of_freedom: float) -> float:
    """How much of Student's t lies within ±k. ν is taken as it is, and may be infinite."""
    from scipy.special import stdtr

    return 2 * float(stdtr(degrees_of_freedom, k)) - 1
