"""A manager's pages for method settings, gases, limits, scope and authorisations."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from calibration import catalogue
from calibration.assessing import limits
from calibration.forms import policies as forms
from calibration.forms.method_settings import MethodSettingsForm
from calibration.known_methods import METHODS
from calibration.models import ErrorLimit, Gas, MethodSettings, ScopeEntry
from lab.ground.figures import plain_figure
from lab.ground.roles import Role, role_required
from lab.models import Record, Staff
from lab.views.editing import attempt, edit_page, posted, removable_page, signed_in
from lab.views.listing import Column, link_by, list_page, table
from lab.web.forms import RecordForm


def _figure(name: str) -> Callable[[Any], Decimal | None]:
    def read(row: Any) -> Decimal | None:
        value = getattr(row, name)
        return None if value is None else Decimal(plain_figure(value))

    return read


def _quantity(row: Any) -> str:
    is_scope = isinstance(row, ScopeEntry)
    methods = [row.method] if is_scope else catalogue.verdict_methods(row.instrument_kind)
    return catalogue.quantity_labels(methods)[row.quantity]


def _removable_form(
    request: HttpRequest, form_class: type[RecordForm], record: Record, back: str, intro: Any = ""
) -> HttpResponse:
    return removable_page(
        request,
        form_class,
        record,
        title=record._meta.verbose_name,
        back=reverse(back),
        template="calibration/removable_form.html",
        context={"record": record, "intro": intro},
    )


@role_required(Role.MANAGER)
def method_list(request: HttpRequest) -> HttpResponse:
    columns = [
        Column(
            _("Method"), "get_method_display", link=lambda p: reverse("method", args=[p.method])
        ),
        Column(_("Document code"), "document_code"),
        Column(_("Document name"), "document_name"),
        Column(_("Settings"), lambda p: _("The laboratory's") if p.pk else _("The document's")),
    ]
    rows = table(columns, map(MethodSettings.of, METHODS))
    return render(request, "calibration/methods.html", {"title": _("Methods"), "table": rows})


@role_required(Role.MANAGER)
def method_form(request: HttpRequest, key: str) -> HttpResponse:
    if key not in METHODS:
        raise Http404
    policy = MethodSettings.of(key)
    intro = _("Changes apply to drafts and to new work. What is submitted or issued never changes.")
    return edit_page(
        request,
        MethodSettingsForm,
        policy,
        title=policy.get_method_display(),
        back=reverse("methods"),
        context={"intro": intro},
    )


@role_required(Role.MANAGER)
def gas_list(request: HttpRequest) -> HttpResponseBase:
    columns = [
        Column(_("Name"), "name", link=link_by("gas-edit")),
        Column(_("Method"), lambda g: "AGA8-92DC" if "composition" in g.definition else "SGERG-88"),
    ]
    return list_page(
        request,
        Gas.objects.order_by("name"),
        columns,
        title=_("Gases"),
        empty=_(
            "The gases of Appendix H are always offered. Add any of the laboratory's own here."
        ),
        search=["name"],
        actions=[(_("New gas"), reverse("gas-new"))],
    )


@role_required(Role.MANAGER)
def gas_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    gas = get_object_or_404(Gas, pk=pk) if pk else Gas()
    return _removable_form(request, forms.GasForm, gas, "gases")


LIMIT_COLUMNS = [
    Column(_("Accuracy class"), "accuracy_class"),
    Column(_("Limits"), "get_stage_display"),
    Column(_("Quantity"), _quantity),
    Column(_("Zone"), "get_zone_display"),
    Column(_("MPE (±)"), _figure("mpe"), style="figure"),
    Column(_("Below zero, where it differs"), _figure("mpe_negative"), style="figure"),
]


@role_required(Role.MANAGER)
def limit_list(request: HttpRequest) -> HttpResponseBase:
    if request.method == "POST":
        limits.confirm_default_limits(actor=signed_in(request))
        messages.success(request, _("Saved."))
        return redirect("limits")
    with_kind = [Column(_("Kind"), "get_instrument_kind_display"), *LIMIT_COLUMNS]
    proposed = table(with_kind, limits.unconfirmed_limits())
    return list_page(
        request,
        ErrorLimit.objects.order_by("instrument_kind", "accuracy_class", "stage", "-zone"),
        [
            Column(_("Kind"), "get_instrument_kind_display", link=link_by("limit-edit")),
            *LIMIT_COLUMNS,
        ],
        title=_("Error limits"),
        empty=_("No verdict can be issued until a limit is confirmed below, or entered."),
        actions=[(_("New limit"), reverse("limit-new"))],
        template="calibration/limits.html",
        context={"proposed": proposed, "has_own_primary": bool(proposed["rows"])},
    )


@role_required(Role.MANAGER)
def limit_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    limit = get_object_or_404(ErrorLimit, pk=pk) if pk else ErrorLimit()
    return _removable_form(request, forms.ErrorLimitForm, limit, "limits")


SCOPE_INTRO = _(
    "A range is of the point's flow (m³/h); for a corrector, of its set temperature (°C) for the "
    "temperature error, else of its set pressure (kPa). A blank end is open. A U below the CMC is "
    "reported as the CMC. A certificate carries the accreditation mark only if all its results "
    "are in scope."
)


@role_required(Role.MANAGER)
def scope_list(request: HttpRequest) -> HttpResponseBase:
    columns = [
        Column(_("Method"), "get_method_display", link=link_by("scope-edit")),
        Column(_("Quantity"), _quantity),
        Column(_("From"), _figure("low"), style="figure"),
        Column(_("To"), _figure("high"), style="figure"),
        Column("CMC", _figure("cmc"), style="figure"),
    ]
    return list_page(
        request,
        ScopeEntry.objects.order_by("method", "quantity", "low"),
        columns,
        title=_("Accredited scope"),
        empty=_("Add a line for each range that the laboratory is accredited for."),
        actions=[(_("New line"), reverse("scope-new"))],
        context={"intro": SCOPE_INTRO},
    )


@role_required(Role.MANAGER)
def scope_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    entry = get_object_or_404(ScopeEntry, pk=pk) if pk else ScopeEntry()
    return _removable_form(request, forms.ScopeEntryForm, entry, "scope", SCOPE_INTRO)


@role_required(Role.MANAGER)
def authorisations(request: HttpRequest, pk: int) -> HttpResponse:
    member = get_object_or_404(Staff, pk=pk)
    form = forms.AuthorisationsForm(*posted(request), member=member)
    if attempt(form, lambda: form.commit(signed_in(request))):
        messages.success(request, _("Saved."))
        return redirect("staff-list")
    context = {
        "form": form,
        "title": f"{_('Authorisation for methods')} · {member.name}",
        "intro": _("Tick the methods that this technician may use. Blank dates set no limit."),
        "back": reverse("staff-list"),
    }
    return render(request, "calibration/authorisations.html", context)
