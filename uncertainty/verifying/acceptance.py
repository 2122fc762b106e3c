"""Whether the errors of a point, or of a whole meter, are accepted. U takes no part."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from uncertainty.declaring.decision import Limit
from uncertainty.declaring.declaration import Quantity, names_an_error
from uncertainty.declaring.results import Result, Verdict
from uncertainty.gum.rounding import denoise, fixed, telling_decimals
from uncertainty.inputs.messages import Message
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.verifying.rule_sets import RuleSet

RUNS_OF_A_RETEST = 3


@dataclass(frozen=True)
class Judgement:
    """With no `failure` and no retest under way, the point passes."""

    failure: Message | None = None
    runs_to_retest: int = 0  # those that a retest still needs, whether or not it has begun

    @property
    def verdict(self) -> Verdict | None:
        if self.failure:
            return "fail"
        return None if self.runs_to_retest else "pass"


def with_telling_digits(result: Result, limit: Limit) -> Result:
    """An error of 2.004 against ±2 is printed as that, and not as 2.00."""
    errors = [result.error, *result.runs]
    decimals = telling_decimals(errors, result.reported.error, limit.admits)
    error, *runs = (fixed(error, decimals) for error in errors)
    return replace(result, reported=replace(result.reported, error=error, runs=runs))


def judge(result: Result, limit: Limit, rules: RuleSet, quantity: Quantity) -> Judgement:
    """`result` has its telling digits, since a failure quotes them."""
    by_runs = quantity.of_runs and rules.values["acceptance"] == "every-run"
    if by_runs and (judgement := _by_runs(result, limit, quantity)):
        return judgement
    if not limit.admits(result.error):
        if quantity.of_runs:
            template = _("the mean error, %(error)s, is outside %(limit)s")
        else:
            template = _("%(error)s is outside %(limit)s")
        return Judgement(_outside(template, quantity, result, result.reported.error))
    return Judgement(_spread_too_wide(result, rules.values.get("greatest_spread")))


def too_scattered(result: Result) -> Message | None:
    s, greatest = result.repeatability, result.repeatability_limit
    if s is None or greatest is None or denoise(s) <= denoise(greatest):
        return None
    return Message.of(
        _("the repeatability, %(found)s, is above %(limit)s"),
        found=f"{result.reported.repeatability} {result.unit}",
        limit=f"{result.reported.repeatability_limit} {result.unit}",
    )


def _by_runs(result: Result, limit: Limit, quantity: Quantity) -> Judgement | None:
    """None leaves it to the mean."""
    first, *later = result.runs
    for error, shown in zip(later, result.reported.runs[1:], strict=True):
        if not limit.admits(error):
            template = _("a later run's error, %(error)s, is outside %(limit)s")
            return Judgement(_outside(template, quantity, result, shown))
    still_to_run = RUNS_OF_A_RETEST - len(result.runs)
    if limit.admits(first) or still_to_run <= 0:
        return None
    if later:
        return Judgement(None, still_to_run)
    template = _("the error, %(error)s, is outside %(limit)s")
    return Judgement(_outside(template, quantity, result, result.reported.error), still_to_run)


def _outside(template: str, quantity: Quantity, result: Result, error: str) -> Message:
    """An error is quoted with its sign, as the paper's table prints it."""
    unit, plus = result.unit, "+" if names_an_error(quantity.label) and Decimal(error) > 0 else ""
    return Message.of(
        template, error=f"{plus}{error} {unit}", limit=f"{result.reported.limits} {unit}"
    )


def _spread_too_wide(result: Result, greatest: Decimal | None) -> Message | None:
    spread = denoise(max(result.runs) - min(result.runs))
    if greatest is None or spread <= greatest:
        return None
    shown = fixed(
        spread, telling_decimals([spread], result.reported.error, lambda x: x <= greatest)
    )
    return Message.of(
        _("the runs differ by %(spread)s, and may differ by %(limit)s"),
        spread=f"{shown} {result.unit}",
        limit=f"{greatest:f} {result.unit}",
    )


def favours_one_side(judged: Sequence[tuple[Result, Limit]]) -> bool:
    """The errors all share a sign, and none is within half its limit. One error shares nothing."""
    signs = {result.error > 0 for result, _limit in judged}
    is_any_small = any(limit.admits(2 * result.error) for result, limit in judged)
    return len(judged) > 1 and len(signs) == 1 and not is_any_small
