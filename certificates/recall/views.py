import heapq
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import partial
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from calibration.signing.amendments import start_amendment
from calibration.snapshots.verdicts import verdict_label
from certificates.recall.forms import RecallForm
from certificates.recall.recomputing import Figures, Impact, dependent_certificates, recompute
from lab.ground.errors import Refusal, in_words
from lab.ground.roles import Role, role_required
from lab.jobs.handing_over import answer_later, has_more_than
from lab.models import IntermediateCheck, Standard
from lab.views.editing import signed_in
from lab.views.listing import paged, whole_number
from lab.web import spreadsheets

PAGE_SIZE = 200
RECOMPUTED_AT_ONCE = 300  # more certificates are left to a worker


@role_required(Role.MANAGER)
def recall_page(request: HttpRequest, pk: int) -> HttpResponseBase:
    standard = get_object_or_404(Standard, pk=pk)
    form = RecallForm(request.GET or None, standard=standard, initial=_suspect_period(standard))
    context: dict[str, Any] = {"title": f"{_('Recall')} · {standard}", "form": form}
    if not form.is_valid():
        return render(request, "certificates/recall.html", context)
    period = form.cleaned_data["first"], form.cleaned_data["last"]
    certificates = dependent_certificates(standard, *period)
    is_long = partial(has_more_than, RECOMPUTED_AT_ONCE, certificates)
    if later := answer_later(request, context["title"], is_long):
        return later
    if request.method == "POST":
        ticked = filter(None, map(whole_number, request.POST.getlist("chosen")))
        chosen = certificates.filter(calibration__in=list(ticked))
        if _amend(request, list(recompute(chosen, standard, form.revisions()))):
            return redirect(reverse("calibrations") + "?status=draft")
    if "export" in request.GET:
        customer = "calibration__order__customer"
        by_customer = certificates.order_by(f"{customer}__name", customer, "id")
        return _sheet(recompute(by_customer, standard, form.revisions()))
    counts = {"all": 0, "changed": 0, "flipped": 0}
    impacts = _counted(recompute(certificates, standard, form.revisions()), counts)
    # Only those up to this page are kept, since a recall can cover years of certificates.
    page = whole_number(request.GET.get("page")) or 1
    gravest = heapq.nsmallest(page * PAGE_SIZE + 1, impacts, key=_gravest_first)
    context["impacts"], context["pager"] = paged(request, gravest, PAGE_SIZE)
    return render(request, "certificates/recall.html", context | {"counts": counts})


def _counted(impacts: Iterable[Impact], counts: dict[str, int]) -> Iterator[Impact]:
    for impact in impacts:
        counts["all"] += 1
        counts["changed"] += bool(impact.changes)
        counts["flipped"] += impact.verdict_changes
        yield impact


def _gravest_first(impact: Impact) -> tuple[bool, ...]:
    return not impact.problem, not impact.verdict_changes, not impact.changes


def _suspect_period(standard: Standard) -> dict[str, Any]:
    """From the last day on which the standard was known to be good."""
    checks = IntermediateCheck.objects.filter(plan__standard=standard)
    good_days = [check.date for check in checks if check.passed]
    good_days += [certificate.issued_on for certificate in standard.certificates.all()]
    return {"first": max(good_days, default=None), "last": timezone.localdate()}


def _amend(request: HttpRequest, impacts: Sequence[Impact]) -> int:
    """Returns how many amendments were started."""
    started = 0
    for impact in impacts:
        try:
            if impact.problem:
                raise Refusal("not-recomputed", impact.problem)
            start_amendment(
                actor=signed_in(request),
                calibration_id=impact.calibration_id,
                reason=request.POST.get("reason", ""),
                revised_sources=impact.revised_sources,
            )
        except (Refusal, ValidationError) as refused:
            messages.error(request, f"{impact.number}: {in_words(refused)}")
        else:
            started += 1
    if started:
        text = _("Amendments started: %(number)s. They are drafts, for a technician to submit.")
        messages.success(request, text % {"number": started})
    elif not impacts:
        messages.error(request, _("Tick at least one row."))
    return started


def _sheet(impacts: Iterable[Impact]) -> HttpResponseBase:
    headings = [_("Customer"), _("Certificate number"), _("Status"), _("Serial number"), _("Date")]
    headings += [_("Verdict as issued"), _("Verdict recomputed"), _("Remarks")]
    headings += [_("Point"), _("Quantity"), _("Unit")]
    for when in (_("as issued"), _("recomputed")):
        headings += [f"{name} ({when})" for name in (_("Mean error"), "U", _("Verdict"))]
    rows = (row for impact in impacts for row in _sheet_rows(impact))
    return spreadsheets.download(spreadsheets.workbook(headings, rows), _("Recall"))


def _sheet_rows(impact: Impact) -> Iterator[list[Any]]:
    start = [impact.customer, impact.number, impact.status_label, impact.serial_number, impact.date]
    start += [verdict_label(one, impact.job) for one in (impact.old_verdict, impact.new_verdict)]
    if not impact.changes:
        yield [*start, impact.problem or _("No reported value changes.")]
    for change in impact.changes:
        names = [change.point, change.quantity, change.unit]
        yield [*start, "", *names, *_cells(change.old, impact.job), *_cells(change.new, impact.job)]


def _cells(figures: Figures, job: str) -> list[Any]:
    uncertainty = Decimal(figures.uncertainty) if figures.uncertainty else None
    return [Decimal(figures.error), uncertainty, verdict_label(figures.verdict, job)]
