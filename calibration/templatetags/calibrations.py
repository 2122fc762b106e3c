from django import template

from calibration import findings

register = template.Library()
register.filter("wording", findings.wording)
register.filter("severity_label", findings.severity_label)
