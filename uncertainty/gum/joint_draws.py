"""Draws of correlated inputs, each with its own distribution, through a Gaussian copula."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.polynomial import hermite_e, polynomial
from numpy.typing import NDArray
from scipy.special import ndtr

from uncertainty.gum.correlation import Dependence
from uncertainty.gum.propagation import Input

Array = NDArray[np.float64]
HERMITE_TERMS = 40


class JointDraws:
    """For the members of a `Dependence`. The means of one series follow a multivariate t."""

    def __init__(self, inputs: Sequence[Input], dependence: Dependence) -> None:
        self.inputs = {index: inputs[index] for index in dependence.members}
        self.series_of = {index: series for series in dependence.series for index in series}
        normal = {
            (i, j): _normal_coefficient(r, inputs[i].distribution, inputs[j].distribution)
            for (i, j), r in dependence.coefficients.items()
        }
        # Unlike Cholesky's, this root exists for coefficients of 1 too.
        variances, axes = np.linalg.eigh(Dependence(normal, dependence.series).matrix())
        root = axes * np.sqrt(variances.clip(min=0))
        self.root = root / np.linalg.norm(root, axis=1, keepdims=True)

    def draw(self, generator: np.random.Generator, size: int) -> dict[int, Array]:
        normals = self.root @ generator.standard_normal((len(self.inputs), size))
        widenings: dict[object, Array] = {}
        draws = {}
        for (index, x), normal in zip(self.inputs.items(), normals, strict=True):
            shape = _shaped(normal, x.distribution)
            if x.distribution == "t" and math.isfinite(degrees := x.degrees_of_freedom):
                series = self.series_of.get(index, index)
                if series not in widenings:
                    widenings[series] = np.sqrt(degrees / generator.chisquare(degrees, size))
                shape = shape * widenings[series]
            draws[index] = x.value + x.u * shape
        return draws


def _shaped(normal: Array, distribution: str) -> Array:
    """The same quantiles of another distribution of variance 1."""
    match distribution:
        case "rectangular":
            return math.sqrt(3) * (2 * ndtr(normal) - 1)
        case "triangular":
            return math.sqrt(6) * np.sign(normal) * (1 - np.sqrt(2 * ndtr(-np.abs(normal))))
        case "arcsine":
            return -math.sqrt(2) * np.cos(math.pi * ndtr(normal))
    return normal


def _normal_coefficient(wanted: float, first: str, second: str) -> float:
    """Reshaping weakens a correlation, so the normals get the stronger one that gives `wanted`.

    By Mehler's formula, the coefficient after reshaping is a power series in the one before. It
    rises, so halving finds the root, or ±1 where these two shapes cannot be correlated so much.
    """
    if first == second and abs(wanted) == 1:
        return wanted
    series = _hermite_weights(first) * _hermite_weights(second)
    low, high = -1.0, 1.0
    for _step in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if polynomial.polyval(middle, series) < wanted else (low, middle)
    return low


@cache
def _hermite_weights(distribution: str) -> Array:
    nodes, weights = hermite_e.hermegauss(3 * HERMITE_TERMS)
    norms = np.sqrt([float(math.factorial(k)) for k in range(HERMITE_TERMS + 1)])
    basis = hermite_e.hermevander(nodes, HERMITE_TERMS) / norms
    return (weights / weights.sum() * _shaped(nodes, distribution)) @ basis
