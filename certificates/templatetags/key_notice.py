"""The warning about the signing key, for the pages of apps that cannot import this one."""

from typing import Any

from django import template
from django.utils.translation import gettext as _

from certificates.paper.sealing import keys
from lab.models import Staff

register = template.Library()


@register.inclusion_tag("certificates/_key_notice.html")
def key_notice(user: Staff) -> dict[str, Any]:
    try:
        key = keys.stored_key()
    except (OSError, ValueError):  # it must not take the home page down
        return {"user": user, "fault": _("The signing key's file cannot be read."), "warning": ""}
    fault = keys.fault_of(key) if key else ""
    return {"user": user, "fault": fault, "warning": keys.warning_about(key) if key else ""}
