"""The frame around every page. Other apps' pages are named by their routes."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.functional import SimpleLazyObject
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from lab.models import Laboratory

# (route, label, start of the addresses that belong to it)
MENU = [
    ("orders", _("Orders"), "/orders/"),
    ("calibrations", _("Calibrations"), "/calibrations/"),
    ("certificates", _("Certificates"), "/certificates/"),
    ("batches", _("Batches"), "/batches/"),
    ("instruments", _("Instruments"), "/instruments/"),
    ("customers", _("Customers"), "/customers/"),
    ("measurement-standards", _("Set-ups"), "/measurement-standards/"),
    ("standards", _("Standards"), "/standards/"),
    ("studies", _("Studies"), "/studies/"),
    ("statistics", _("Statistics"), "/statistics/"),
]

# (route, label, what it is for)
SETTINGS = [
    ("profile", _("Laboratory profile"), _("Name, number formats, statements, labels and seal")),
    ("staff-list", _("Staff"), _("Accounts, roles and authorisation for methods")),
    ("methods", _("Methods"), _("Estimator, rounding, coverage and default sources")),
    ("own-methods", _("Own methods"), _("The laboratory's own models, fields and limits")),
    ("rule-sets", _("Verification rules"), _("Points, runs, items and validity by regulation")),
    ("gases", _("Gases"), _("The laboratory's own gases for compression factors")),
    ("limits", _("Error limits"), _("The maximum permissible errors that verdicts rest on")),
    ("scope", _("Accredited scope"), _("The CMC by method and range")),
    ("benches", _("Benches"), _("What is remembered of each bench and its files")),
    ("meter-types", _("Meter types"), _("The catalogue that fills a nameplate")),
    ("signing-key", _("Signing key"), _("The key that signs each PDF")),
    ("backups", _("Backups"), _("Their schedule, and the numbers to confirm after a restore")),
    ("api-clients", _("API clients"), _("Tokens for a LIMS")),
    ("webhooks", _("Webhooks"), _("Messages to a LIMS, and their delivery log")),
    ("server", _("Server"), _("Free space, workers and the last backup")),
    ("audit", _("Audit trail"), _("Every change and sign-in, to filter and export")),
]


def trail(request: HttpRequest) -> list[tuple[str, Any]]:
    """The lists that a page's address lies under, as (address, label), the outermost first."""
    member = getattr(request, "user", None)
    if member is None or not member.is_authenticated:
        return []
    lists = [(start, label) for _route, label, start in MENU]
    if request.path.startswith(reverse("settings")):
        lists = [(reverse(route), label) for route, label, _purpose in SETTINGS]
        if member.is_manager:
            lists.insert(0, (reverse("settings"), _("Settings")))
    return [
        (start, label)
        for start, label in lists
        if request.path.startswith(start) and request.path != start
    ]


def page_frame(request: HttpRequest) -> dict[str, Any]:
    return {
        "laboratory": SimpleLazyObject(Laboratory.objects.first),
        # The frame keeps the plain language where the page has a verification's words.
        "frame_language": "en" if get_language() == "en" else settings.LANGUAGE_CODE,
        "menu": [(route, label, request.path.startswith(start)) for route, label, start in MENU],
        "trail": lambda: trail(request),
    }
