"""A component's standard uncertainty as a worked equation, from the sum that was stored with it."""

import re
from dataclasses import replace

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from calibration.snapshots.typesetting import NO_BREAK, fraction, root, symbol
from uncertainty.declaring.results import Component

_OPERATOR = re.compile(" ([/×]) ")
_ROOT = re.compile("√([0-9]+)")


def worked(component: Component, unit: str) -> SafeString:
    """`unit` is that of its standard uncertainty."""
    over, under = _factors(component)
    sides = [symbol("u"), *_in_symbols(component, is_divided=bool(under))]
    if under or len(over) > 1:
        product = " × ".join(over)
        quotient = fraction(product, " × ".join(under)) if under else product
        is_ratio = unit == "%" and "%" not in product
        sides.append(f"{quotient} × 100{NO_BREAK}%" if is_ratio else quotient)
    sides.append(_factor(f"{component.reported.standard_uncertainty} {unit}".strip()))
    # Bars and the sign of a root are drawn, so they cannot be read aloud.
    return format_html(
        '<span class="math" role="math" aria-label="u = {}">{}</span>',
        _sum(component),
        SafeString(f" ={NO_BREAK}".join(sides)),
    )


def remark(component: Component) -> str:
    """What its basis says beside the sum: of Type A, the estimator and the number of runs."""
    basis = component.basis
    return replace(basis, params=basis.params | {"formula": ""}).render(gettext).strip(" ()（）")


def _in_symbols(component: Component, *, is_divided: bool) -> list[str]:
    if component.type != "A":
        return []
    return [fraction(symbol("s"), root(symbol("n"))) if is_divided else symbol("s")]


def _sum(component: Component) -> str:
    return str(component.basis.params["formula"]).rpartition(" = ")[2].removeprefix("±")


def _factors(component: Component) -> tuple[list[str], list[str]]:
    """Above and below the bar, from such as "±0.02 %FS × 1000 kPa / √3 / 103 kPa"."""
    text = _sum(component)
    first, *rest = _OPERATOR.split(text.replace("%FS", "%").replace("(2√3)", "2√3"))
    factors: dict[str, list[str]] = {"×": [_factor(first)], "/": []}
    for sign, factor in zip(rest[::2], rest[1::2], strict=True):
        factors[sign].append(_factor(factor))
    return factors["×"], factors["/"]


def _factor(text: str) -> SafeString:
    """A factor such as "2√3" or "0.05 L", in one piece."""
    whole = escape(text.strip()).replace(" ", NO_BREAK)
    return SafeString(_ROOT.sub(lambda found: root(found[1]), whole))
