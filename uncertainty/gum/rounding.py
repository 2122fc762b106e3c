"""The one place where figures are rounded: in decimal, by GB/T 8170."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_EVEN, ROUND_UP, Context, Decimal
from functools import cache, lru_cache

from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import plain

Number = float | Decimal

MODES = {"half-even": _("Round half to even"), "up": _("Always round up")}
_DECIMAL_MODES = {"half-even": ROUND_HALF_EVEN, "up": ROUND_UP}
_CONTEXT = Context(prec=400)
MOST_DECIMALS = 10  # `denoise` keeps no more


@dataclass(frozen=True)
class Rounding:
    """How U is rounded."""

    digits: int = 2
    mode: str = "half-even"
    max_decimals: int | None = None


def denoise(value: Number) -> Decimal:
    """Drop binary noise, so that it cannot decide a tie, a round-up or a verdict."""
    if isinstance(value, Decimal):
        return value
    return Decimal(f"{value:.10f}" if abs(value) < 1000 else f"{value:.13g}")


def as_decimal(value: float) -> Decimal:
    """For a figure of any size. `denoise` is for errors, and knows nothing below 1e-10."""
    return Decimal(f"{value:.12g}")


def round_to(value: Number, decimals: int, mode: str = "half-even") -> Decimal:
    """The rounding function. All the others only choose the place."""
    rounded = denoise(value).quantize(_last_place(decimals), _DECIMAL_MODES[mode], _CONTEXT)
    return rounded if rounded else rounded.copy_abs()


def round_significant(value: Number, digits: int, mode: str = "half-even") -> Decimal:
    exact = denoise(value)
    if not exact:
        return Decimal(0)
    decimals = digits - 1 - exact.adjusted()
    rounded = round_to(exact, decimals, mode)
    # 0.0996 carries to 0.100, which has a digit too many.
    return round_to(rounded, decimals - 1) if rounded.adjusted() > exact.adjusted() else rounded


def round_uncertainty(uncertainty: Number, rounding: Rounding) -> Decimal:
    """U to its significant digits, no finer than `max_decimals`, and never to zero."""
    rounded = round_significant(uncertainty, rounding.digits, rounding.mode)
    finest = rounding.max_decimals
    if finest is None or (rounded and decimals_of(rounded) <= finest):
        return rounded
    return round_to(uncertainty, finest, rounding.mode) or _last_place(finest)


def round_result(error: Number, uncertainty: Number, rounding: Rounding) -> tuple[str, str]:
    """The error and U as reported: the error ends where the rounded U does."""
    rounded = round_uncertainty(uncertainty, rounding)
    return fixed(error, decimals_of(rounded)), f"{rounded:f}"


def decimals_of(rounded: Decimal) -> int:
    return -int(rounded.as_tuple().exponent)


def fixed(value: Number, decimals: int) -> str:
    return f"{round_to(value, decimals):f}"


def telling_decimals(
    values: Sequence[Number], usual: str, is_within: Callable[[Decimal], bool]
) -> int:
    """As many as `usual` has, or as many more as keep each value on its own side of a limit."""
    for decimals in range(decimals_of(Decimal(usual)), MOST_DECIMALS):
        if all(is_within(round_to(v, decimals)) == is_within(denoise(v)) for v in values):
            return decimals
    return max(MOST_DECIMALS, decimals_of(Decimal(usual)))


def significant(value: Number, digits: int) -> str:
    return f"{round_significant(value, digits):f}"


@lru_cache(maxsize=256)
def degrees_of_freedom_text(degrees_of_freedom: float | None) -> str:
    if degrees_of_freedom is None or degrees_of_freedom >= 1e6:
        return "∞"
    return plain(round_to(degrees_of_freedom, 1 if degrees_of_freedom < 100 else 0))


@cache
def _last_place(decimals: int) -> Decimal:
    return Decimal((0, (1,), -decimals))
