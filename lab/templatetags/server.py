from typing import Any

from django import template

from lab.models import Staff
from lab.views.health import vitals

register = template.Library()


@register.inclusion_tag("lab/_server_warnings.html")
def server_warnings(member: Staff) -> dict[str, Any]:
    shown = vitals() if member.is_manager else []
    return {"warnings": [vital.warning for vital in shown if vital.warning]}
