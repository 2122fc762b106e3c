"""The warning about the signing key, for the pages of apps that cannot import this one."""

from typing import Any

from django import template

from certificates.paper.sealing import keys
from lab.models import Staff

register = template.Library()


@register.inclusion_tag("certificates/_key_notice.html")
def key_notice(user: Staff) -> dict[str, Any]:
    return {"user": user, **keys.key_state()._asdict()}
