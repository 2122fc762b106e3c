"""The home page: each role's queue."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from calibration.assessing.standards import usable_until
from calibration.examining.dossier import Dossier, with_records
from calibration.examining.due_dates import due_dates
from calibration.guide.steps import guide_for
from calibration.lots.pages.queues import late_orders, work_queues
from calibration.models import Instrument, MethodVersion
from calibration.views import columns
from calibration.views.readiness import gaps_of_the_laboratory
from lab.ground.roles import Role
from lab.models import CheckPlan, Staff, Standard
from lab.views.editing import signed_in
from lab.views.listing import Column, own_page, table

SHOWN_ROWS = 8
WARNING_DAYS = 30
QUEUE_COLUMNS = [columns.SERIAL_NUMBER, columns.METHOD, columns.DATE]  # a released name


def home(request: HttpRequest) -> HttpResponse:
    member = signed_in(request)
    context = {
        "title": _("Work in hand"),
        "work": list(work_queues(member)),
        "queues": [
            *_methods_to_approve(member),
            _late_orders(),
            _expiring_standards(),
            _due_checks(),
            *_due_of_measurement_standards(),
            _due_instruments(),
        ],
        "guide": guide_for(member),
        "gaps": gaps_of_the_laboratory(member),
    }
    return render(request, "calibration/home.html", context)


def _queue(title: str, empty: str, rows: Any, shown: list[Column], **more: Any) -> dict[str, Any]:
    first = list(rows[: SHOWN_ROWS + 1])
    return {
        "title": title,
        "empty": empty,
        "table": table(shown, first[:SHOWN_ROWS]),
        "has_more": len(first) > SHOWN_ROWS,
        **more,
    }


def _methods_to_approve(member: Staff) -> Iterator[dict[str, Any]]:
    if member.has_role(Role.APPROVER, Role.MANAGER):
        waiting = MethodVersion.objects.filter(is_proposed=True).exclude(authors=member)
        title, page = _("Own methods to approve"), reverse("own-methods")
        yield _queue(title, "", waiting.order_by("id"), columns.OWN_METHODS[:3:2], all=page)


def _late_orders() -> dict[str, Any]:
    return _queue(
        _("Orders that are late"),
        _("No order is late."),
        late_orders(),
        [*columns.ORDERS[:2], Column(_("Promised for"), "promised_on", style="whole")],
        all=reverse("orders") + "?late=on",
    )


def _expiring_standards() -> dict[str, Any]:
    today = timezone.localdate()
    soon = today + timedelta(days=WARNING_DAYS)
    standards = Standard.objects.prefetch_related("certificates", "suspensions").order_by("code")
    expiring = [
        standard
        for standard in standards
        if not standard.is_retired_on(today)
        and ((usable_until(standard) or today) <= soon or standard.suspension_on(today))
    ]
    return _queue(
        _("Standards about to expire"),
        _("No standard expires within 30 days."),
        expiring,
        columns.STANDARDS[:4],
        all=reverse("standards"),
    )


def _due_checks() -> dict[str, Any]:
    soon = timezone.localdate() + timedelta(days=WARNING_DAYS)
    plans = CheckPlan.objects.filter(is_active=True, standard__retired_on=None)
    plans = plans.select_related("standard").prefetch_related("checks")
    return _queue(
        _("Intermediate checks due"),
        _("No intermediate check is due within 30 days."),
        sorted((plan for plan in plans if plan.due_on <= soon), key=lambda plan: plan.due_on),
        [
            Column(_("Standard"), "standard.name", link=lambda plan: own_page(plan.standard)),
            Column(_("What is checked"), "name"),
            Column(_("Next due"), "due_on", style="whole"),
        ],
        all=reverse("standards"),
    )


def _due_of_measurement_standards() -> Iterator[dict[str, Any]]:
    """Left out for a laboratory that has none."""
    soon = timezone.localdate() + timedelta(days=WARNING_DAYS)
    if dossiers := [Dossier(whole) for whole in with_records()]:
        coming = (due for dossier in dossiers for due in due_dates(dossier) if due.on <= soon)
        yield _queue(
            _("Due for the measurement standards"),
            _("Nothing is due for a measurement standard within 30 days."),
            sorted(coming, key=lambda due: due.on),
            [
                Column(_("Measurement standard"), "whole.name", link=own_page),
                Column(_("What is due"), "what"),
                Column(_("Next due"), "on", style="whole"),
            ],
            all=reverse("measurement-standards"),
        )


def _due_instruments() -> dict[str, Any]:
    return _queue(
        _("Instruments due"),
        _("No instrument is due within 30 days."),
        due_instruments().select_related("customer"),
        columns.INSTRUMENTS[:4],
        all=reverse("instruments") + "?due=on",
    )


def due_instruments() -> QuerySet[Instrument]:
    """The latest date first: meters that never came back must not bury those due now."""
    soon = timezone.localdate() + timedelta(days=WARNING_DAYS)
    return Instrument.objects.filter(due_on__lte=soon).order_by("-due_on", "-id")
