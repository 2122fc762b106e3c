from django import template

from lab.figures import plain_figure
from lab.intermediate_checks import control_chart

register = template.Library()
register.filter(plain_figure)
register.simple_tag(control_chart)
