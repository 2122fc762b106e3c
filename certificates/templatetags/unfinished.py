"""What the settings page says is unfinished. It is here, since only this app sees all of it."""

from collections.abc import Iterator, Sequence
from typing import Any

from django import template
from django.urls import reverse
from django.utils.translation import gettext as _

from calibration.views.readiness import Gap, gaps_of_the_settings
from certificates.paper.sealing import keys

register = template.Library()


@register.simple_tag
def with_gaps(pages: Sequence[tuple[str, Any, Any]]) -> list[dict[str, Any]]:
    """Each of `lab.web.navigation.SETTINGS`, with the gaps that are mended there."""
    gaps = [*gaps_of_the_settings(), *_of_the_key()]
    return [
        {
            "href": reverse(route),
            "label": label,
            "purpose": purpose,
            "gaps": [gap for gap in gaps if gap.href.startswith(reverse(route))],
        }
        for route, label, purpose in pages
    ]


def _of_the_key() -> Iterator[Gap]:
    (key, fault, warning), page = keys.key_state(), reverse("signing-key")
    if fault:
        yield Gap(fault, page, blocks=True)
    elif warning:
        yield Gap(warning, page)
    elif key is None or key.is_generated:
        yield Gap(_("No key is uploaded, so no authority vouches for the signer of a PDF."), page)
