"""Listing, exporting and starting calibrations, and editing a draft's conditions."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calibration import catalogue
from calibration.forms.conditions import ConditionsForm, standards_for
from calibration.models import Calibration, Instrument, Order, Status
from calibration.signing.freezing import current_content
from calibration.snapshots.tables import result_rows
from calibration.views import columns
from lab.ground.roles import Role, role_required
from lab.jobs.handing_over import answer_later, has_more_than
from lab.models import Laboratory, Staff
from lab.views.editing import edit_page, signed_in
from lab.views.listing import as_listed, exported, list_page, named_in_query
from lab.web import spreadsheets
from uncertainty.declaring.decision import VERIFICATION_VERDICTS

RESULTS_AT_ONCE = 200  # the results of more calibrations are left to a worker
SEARCHED = [
    "certificate_number",
    "instrument__serial_number",
    "order__number",
    "order__customer__name",
]
# A line of the results' sheet has the verdict of its own point.
OF_EACH_RESULT = [column for column in columns.CALIBRATIONS if column is not columns.VERDICT]


def _any_or(choices: Any) -> list[tuple[str, Any]]:
    return [("", _("All")), *choices]


class CalibrationFilters(forms.Form):
    status = forms.ChoiceField(
        label=gettext_lazy("Status"), choices=lambda: _any_or(Status.choices), required=False
    )
    method = forms.ChoiceField(
        label=gettext_lazy("Method"),
        choices=lambda: _any_or(catalogue.method_choices()),
        required=False,
    )
    verdict = forms.ChoiceField(
        label=gettext_lazy("Verdict"),
        choices=lambda: _any_or((key, _(text)) for key, text in VERIFICATION_VERDICTS.items()),
        required=False,
    )
    mine = forms.BooleanField(label=gettext_lazy("Mine only"), required=False)
    order = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def apply(self, member: Staff) -> QuerySet[Calibration]:
        self.is_valid()
        chosen = {name: value for name, value in self.cleaned_data.items() if value}
        if chosen.pop("mine", None):
            chosen["technician"] = member
        if "verdict" in chosen:
            chosen["frozen_verdict"] = chosen.pop("verdict")
        return columns.listed(Calibration.objects.filter(**chosen))


def calibration_list(request: HttpRequest) -> HttpResponseBase:
    member = signed_in(request)
    filters = CalibrationFilters(request.GET)
    calibrations = filters.apply(member)
    if request.GET.get("export") == "results":
        rows = as_listed(request, calibrations, columns.CALIBRATIONS, search=SEARCHED, dated="date")
        later = answer_later(request, _("Results"), lambda: has_more_than(RESULTS_AT_ONCE, rows))
        return later or _results_sheet(rows)
    actions = [
        (label, reverse(route))
        for label, route, role in (
            (_("New order"), "order-new", Role.TECHNICIAN),
            (_("Submit many"), "bulk-submit", Role.TECHNICIAN),
            (_("Review many"), "bulk-review", Role.REVIEWER),
            (_("Approve many"), "bulk-approve", Role.APPROVER),
        )
        if member.has_role(role)
    ]
    return list_page(
        request,
        calibrations,
        columns.CALIBRATIONS,
        title=_("Calibrations"),
        empty=_("No calibrations here. A technician starts one from an instrument on an order."),
        search=SEARCHED,
        dated="date",
        actions=actions,
        template="calibration/calibrations.html",
        context={"filters": filters},
    )


def _results_sheet(calibrations: QuerySet[Calibration]) -> HttpResponseBase:
    headings = [column.heading for column in OF_EACH_RESULT]
    headings += [_("Point"), _("Set value"), _("Quantity"), _("Unit"), _("Mean error")]
    headings += [_("Repeatability"), "U", "k", _("MPE (±)"), _("Verdict")]
    headings += [_("Below zero, where it differs")]
    content = spreadsheets.workbook(headings, _result_lines(calibrations))
    return spreadsheets.download(content, _("Results"))


def _result_lines(calibrations: QuerySet[Calibration]) -> Iterator[list[Any]]:
    for calibration in exported(calibrations.select_related("snapshot"), 200):
        start = [column.read(calibration) for column in OF_EACH_RESULT]
        for row in result_rows(current_content(calibration)):
            shown = row.result.reported
            figures = [shown.error, shown.repeatability, shown.expanded_uncertainty]
            figures += [shown.coverage_factor, shown.mpe]
            numbers = [Decimal(figure) if figure else None for figure in figures]
            names = [row.point, row.set_value, row.label, row.result.unit]
            below = Decimal(shown.mpe_negative) if shown.mpe_negative else None
            yield [*start, *names, *numbers, row.verdict_label, below]


@role_required(Role.TECHNICIAN)
def new_calibration(request: HttpRequest) -> HttpResponse:
    order = named_in_query(request, "order", Order)
    instrument = named_in_query(request, "instrument", Instrument)
    method = request.GET.get("method", "")
    if not order or not instrument or method not in dict(catalogue.methods_for(instrument.kind)):
        messages.info(request, _("Open an order, and choose the method beside the instrument."))
        return redirect("orders")
    calibration = Calibration(order=order, instrument=instrument, method=method)
    return _conditions_page(
        request,
        calibration,
        order.get_absolute_url(),
        usual_start(calibration, signed_in(request)),
    )


def usual_start(calibration: Calibration, member: Staff) -> dict[str, Any]:
    """The site and standards that are most likely. Nothing that is measured is filled in."""
    start: dict[str, Any] = {"date": timezone.localdate()}
    in_the_field = calibration.definition.in_the_field
    place = calibration.order.customer if in_the_field else Laboratory.objects.get()
    start["site"] = place.address
    offered = standards_for(calibration.method)
    last = Calibration.objects.filter(technician=member, method=calibration.method).last()
    if last:
        start["standards"] = list(last.standards.values_list("pk", flat=True))
    elif len(offered) == 1:
        start["standards"] = offered
    return start


@role_required(Role.TECHNICIAN)
def edit_conditions(request: HttpRequest, pk: int) -> HttpResponse:
    calibration = get_object_or_404(Calibration, pk=pk)
    if request.method == "GET" and not calibration.is_editable:
        return redirect(calibration)
    return _conditions_page(request, calibration, calibration.get_absolute_url(), None)


def _conditions_page(
    request: HttpRequest, calibration: Calibration, back: str, initial: dict[str, Any] | None
) -> HttpResponse:
    return edit_page(
        request,
        ConditionsForm,
        calibration,
        title=f"{calibration.instrument.serial_number} · {calibration.get_method_display()}",
        back=back,
        then=lambda saved: reverse("entry", args=[saved.pk]),
        context={"submit": _("Save and go to the readings"), "order": calibration.order},
        template="calibration/conditions.html",
        initial=initial,
    )
