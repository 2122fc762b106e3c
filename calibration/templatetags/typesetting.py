from django import template
from django.utils.html import conditional_escape
from django.utils.safestring import SafeString

from calibration.snapshots import derivations, running_text, tables, typesetting

register = template.Library()
register.filter("symbol", typesetting.symbol)
register.filter("formula", typesetting.formula)
register.filter("typeset", running_text.typeset)
register.filter("figure", running_text.figure)
register.filter("with_roots", derivations.with_roots)
register.filter("correlations", tables.correlations)


@register.filter
def unbroken(text: str) -> SafeString:
    """For a page's heading. What is copied from a page must hold no word joiner."""
    whole = '<span class="whole">误差</span>'
    return SafeString(conditional_escape(text).replace("误差", whole))


@register.filter
def bracketed(unit: str) -> str:
    """A unit for a heading. A quantity of dimension one has none."""
    return "" if unit in ("", "1") else f"({unit.replace('%RH', '%')})"
