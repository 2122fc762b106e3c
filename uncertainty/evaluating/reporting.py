"""From a point's errors and budget to its result: U, the CMC, the verdict and the strings."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal

from uncertainty.declaring.decision import decide
from uncertainty.declaring.method import Quantity
from uncertainty.declaring.parsed_record import Options
from uncertainty.declaring.results import Reported, Result
from uncertainty.evaluating.budget import FIGURE_DIGITS, Budget
from uncertainty.gum.propagation import chosen_factor
from uncertainty.gum.repeatability import mean
from uncertainty.gum.rounding import (
    decimals_of,
    degrees_of_freedom_text,
    denoise,
    fixed,
    round_uncertainty,
    significant,
)
from uncertainty.inputs.numbers import plain

DECIMALS_WITHOUT_U = 2


@dataclass(frozen=True)
class Series:
    """One quantity at one point, and what it is judged against."""

    quantity: Quantity
    errors: list[float]
    repeatability: float | None
    zone: str | None
    rule: str
    mpe: Decimal | None
    cmc: Decimal | None
    mpe_negative: Decimal | None = None


def without_uncertainty(series: Series, decimals: int = DECIMALS_WITHOUT_U) -> Result:
    quantity, error, s = series.quantity, mean(series.errors), series.repeatability
    return Result(
        quantity=quantity.name,
        unit=quantity.unit,
        runs=series.errors,
        error=error,
        repeatability=s,
        reference_mpe=quantity.reference_mpe,
        zone=series.zone,
        mpe=None if series.mpe is None else float(series.mpe),
        mpe_negative=None if series.mpe_negative is None else float(series.mpe_negative),
        cmc=None if series.cmc is None else float(series.cmc),
        in_scope=series.cmc is not None,
        reported=Reported(
            error=fixed(error, decimals),
            runs=[fixed(run, decimals) for run in series.errors],
            # One place finer than the error, as the documents print it.
            repeatability=None if s is None else fixed(s, decimals + 1),
            reference_mpe=None if quantity.reference_mpe is None else str(quantity.reference_mpe),
            mpe=None if series.mpe is None else f"{series.mpe:f}",
            mpe_negative=None if series.mpe_negative is None else f"{series.mpe_negative:f}",
            cmc=None if series.cmc is None else f"{series.cmc:f}",
        ),
    )


def with_uncertainty(series: Series, budget: Budget, options: Options) -> Result:
    probability = options.coverage_probability
    k, k_text = chosen_factor(options.coverage_factor, probability, budget.degrees_of_freedom)
    expanded = k * budget.combined_uncertainty
    stated = computed = round_uncertainty(expanded, options.rounding)
    cmc = series.cmc or Decimal(0)
    # A U just above the CMC must not be rounded to below it either.
    cmc_applied = min(denoise(expanded), computed) < cmc
    if cmc_applied:
        stated = round_uncertainty(cmc, replace(options.rounding, mode="up"))

    result = without_uncertainty(series, decimals_of(stated))
    verdict = None
    if series.mpe is not None:
        guard = max(expanded, float(cmc))
        verdict = decide(
            series.rule,
            error=result.error,
            uncertainty=guard,
            mpe=series.mpe,
            mpe_negative=series.mpe_negative,
        )
    degrees_of_freedom = (
        None if math.isinf(budget.degrees_of_freedom) else budget.degrees_of_freedom
    )
    return replace(
        result,
        combined_uncertainty=budget.combined_uncertainty,
        coverage_factor=k,
        expanded_uncertainty=expanded,
        degrees_of_freedom=degrees_of_freedom,
        coverage_probability=None if probability is None else float(probability),
        budget=budget.components,
        correlations=budget.correlations,
        verdict=verdict,
        cmc_applied=cmc_applied,
        reported=replace(
            result.reported,
            expanded_uncertainty=f"{stated:f}",
            computed_uncertainty=f"{computed:f}",
            combined_uncertainty=significant(budget.combined_uncertainty, FIGURE_DIGITS),
            coverage_factor=k_text,
            coverage_probability=None if probability is None else plain(100 * probability),
            degrees_of_freedom=degrees_of_freedom_text(degrees_of_freedom),
        ),
    )
