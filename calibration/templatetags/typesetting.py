from django import template
from django.utils.html import conditional_escape
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from calibration.snapshots import charts, running_text, tables, typesetting

register = template.Library()
register.filter("symbol", typesetting.symbol)
register.filter("formula", typesetting.formula)
register.filter("typeset", running_text.typeset)
register.filter("in_svg", charts.in_svg)
register.filter("figure", running_text.figure)
register.filter("correlations", tables.correlations)


@register.filter
def unbroken(text: str) -> SafeString:
    """For pages. A paper gets this as a whole, when it is rendered."""
    return SafeString(running_text.unbroken_on_a_page(conditional_escape(text)))


@register.filter
def result_of(number: str, label: str) -> str:
    return tables.shown_result(label, number)


@register.filter
def followed_by(label: str, text: str) -> str:
    """With the colon of the active language."""
    return gettext("%(where)s: %(what)s") % {"where": label, "what": text}


@register.filter
def bracketed(unit: str) -> str:
    """A unit for a heading. A quantity of dimension one has none."""
    return "" if unit in ("", "1") else f"({unit.replace('%RH', '%')})"
