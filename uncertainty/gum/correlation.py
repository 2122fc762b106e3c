"""How the inputs of a model depend on each other (JCGM 100, 5.2)."""

import math
import statistics
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

Pair = tuple[int, int]


@dataclass(frozen=True)
class Dependence:
    """Inputs go by their positions. Each pair is given once, in either order."""

    coefficients: Mapping[Pair, float] = field(default_factory=dict)
    # Means of observations that were made together. They share their degrees of freedom.
    series: Sequence[frozenset[int]] = ()

    def covariance(self, first: Sequence[float], second: Sequence[float]) -> float:
        """Of two outputs, from the signed contribution of each input to each."""
        own = (a * b for a, b in zip(first, second, strict=True))
        shared = (
            r * (first[i] * second[j] + first[j] * second[i])
            for (i, j), r in self.coefficients.items()
        )
        return math.fsum([*own, *shared])

    def deviation(self, contributions: Sequence[float]) -> float:
        """Where contributions cancel in full, what is left is rounding, and of either sign."""
        variance = self.covariance(contributions, contributions)
        is_noise = variance < 1e-15 * math.fsum(part * part for part in contributions)
        return 0.0 if is_noise else math.sqrt(variance)

    def groups(self, contributions: Sequence[float]) -> list[set[int]]:
        """The sets of two or more that are joined, among the inputs that contribute."""
        links = [*(set(pair) for pair, r in self.coefficients.items() if r), *self.series]
        groups: list[set[int]] = []
        for link in links:
            joined = {index for index in link if contributions[index]}
            if len(joined) > 1:
                apart = [group for group in groups if not group & joined]
                groups = [*apart, joined.union(*(group for group in groups if group & joined))]
        return groups

    def is_one_series(self, group: set[int]) -> bool:
        return any(group <= series for series in self.series)

    def among(self, kept: Sequence[int]) -> "Dependence":
        """For these inputs alone, numbered anew in this order."""
        new = {old: position for position, old in enumerate(kept)}
        pairs = self.coefficients.items()
        return Dependence(
            {(new[i], new[j]): r for (i, j), r in pairs if i in new and j in new},
            [frozenset(new[i] for i in series if i in new) for series in self.series],
        )

    @property
    def members(self) -> list[int]:
        return sorted({index for link in (*self.coefficients, *self.series) for index in link})

    def matrix(self) -> list[list[float]]:
        """Of the `members`."""

        def coefficient(i: int, j: int) -> float:
            return self.coefficients.get((i, j), self.coefficients.get((j, i), float(i == j)))

        members = self.members
        return [[coefficient(i, j) for j in members] for i in members]

    @property
    def is_possible(self) -> bool:
        """Whether any quantities could have these coefficients: the matrix is semi-definite."""
        if len(self.members) < 3:
            return True
        import numpy as np

        return bool(np.linalg.eigvalsh(self.matrix())[0] > -1e-9)


INDEPENDENT = Dependence()


def observed(series: Mapping[int, Sequence[float]]) -> dict[Pair, float]:
    """The coefficients between the means of observations that were made together (5.2.3)."""
    varying = [index for index, values in series.items() if min(values) != max(values)]
    return {
        (i, j): max(-1.0, min(1.0, statistics.correlation(series[i], series[j])))
        for i, j in combinations(varying, 2)
    }
