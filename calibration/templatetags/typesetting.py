from django import template

from calibration.snapshots import typesetting

register = template.Library()
register.filter("symbol", typesetting.symbol)
register.filter("formula", typesetting.formula)
