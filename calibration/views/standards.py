"""The standards' pages. They are here, not in `lab`, because the methods decide their fields."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from calibration import catalogue
from calibration.assessing import standards
from calibration.forms.standards import StandardCertificateForm, StandardForm, SuspensionForm
from calibration.known_methods import METHODS
from calibration.snapshots import table_wording
from calibration.snapshots.table_copies import NOZZLES
from calibration.views import columns
from lab.keeping import files
from lab.models import Standard, StandardCertificate, Suspension
from lab.views.editing import edit_page, signed_in
from lab.views.listing import list_page

WITH_HISTORY = Standard.objects.prefetch_related("certificates__scan", "suspensions")
# What a new certificate's form starts with.
CARRIED_OVER = (
    *("issuer", "ranges", "statements", "drifts"),
    *("interval_months", "range_text", "accuracy_text"),
)


def standard_list(request: HttpRequest) -> HttpResponseBase:
    may_edit = signed_in(request).has_role(*Standard.edited_by)
    return list_page(
        request,
        WITH_HISTORY.order_by("code"),
        columns.STANDARDS,
        title=_("Standards"),
        empty=_("No standards yet. A manager adds each one, and then its certificate."),
        search=["name", "code", "model"],
        actions=[(_("New standard"), reverse("standard-new"))] if may_edit else [],
    )


def standard_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    if pk:
        standard = get_object_or_404(Standard, pk=pk)
        back = standard.get_absolute_url()
        return edit_page(request, StandardForm, standard, title=str(standard), back=back)
    return edit_page(
        request,
        StandardForm,
        Standard(),
        title=_("New standard"),
        back=reverse("standards"),
        then=lambda saved: reverse("standard-certificate-new", args=[saved.pk]),
    )


def standard_page(request: HttpRequest, pk: int) -> HttpResponse:
    standard = get_object_or_404(WITH_HISTORY.prefetch_related("check_plans__checks__staff"), pk=pk)
    titles = dict(catalogue.method_choices())
    context = {
        "title": str(standard),
        "standard": standard,
        "state": columns.standard_state(standard),
        "usable_until": standards.usable_until(standard),
        "methods": [titles[key] for key in standard.methods],
        "may_edit": signed_in(request).has_role(*Standard.edited_by),
        "certificates": [
            (certificate, standards.range_text(certificate), standards.stated_sources(certificate))
            for certificate in standard.certificates.all()
        ],
        "certificate_tables": [(c, _tables(c)) for c in standard.certificates.all()],
    }
    return render(request, "calibration/standard.html", context)


def _tables(certificate: StandardCertificate) -> list[dict[str, Any]]:
    """Those that it has, and those that it could have."""
    methods = certificate.standard.methods
    possible = standards.table_labels(methods)
    # Of a method's several sources, a standard provides those that its certificate states.
    wanted = {n for n in possible if n in certificate.statements or n == NOZZLES}
    wanted = wanted if certificate.statements else set(possible)
    return [
        {"name": name, "label": label, **_in_words(name, certificate.tables.get(name))}
        for name, label in standards.table_labels([*methods, *METHODS]).items()
        if name in wanted or name in certificate.tables
    ]


def _in_words(name: str, table: dict[str, Any] | None) -> dict[str, Any]:
    if table is None or not table["rows"]:
        return {"is_awaited": table is not None}
    shown: dict[str, Any] = {
        "headings": table_wording.headings(name, table),
        "rows": [table_wording.cells(name, row) for row in table["rows"]],
    }
    if name != NOZZLES:
        shown["use"] = _(table_wording.USES[table["use"]])
        shown["formula"] = table_wording.formula(table)
    return shown


def certificate_form(
    request: HttpRequest, pk: int, certificate_id: int | None = None
) -> HttpResponse:
    standard = get_object_or_404(Standard, pk=pk)
    intro = ""
    if certificate_id:
        certificate = get_object_or_404(standard.certificates, pk=certificate_id)
    else:
        certificate = StandardCertificate(standard=standard)
        if previous := standard.certificates.first():
            intro = _("The figures are those of the last certificate. Check each against the new.")
            for name in CARRIED_OVER:
                setattr(certificate, name, getattr(previous, name))
    return edit_page(
        request,
        StandardCertificateForm,
        certificate,
        title=f"{standard} · {StandardCertificate._meta.verbose_name}",
        back=standard.get_absolute_url(),
        then=_awaited_table_or_standard,
        template="calibration/history_form.html",
        context={"intro": intro, "record": certificate},
    )


def _awaited_table_or_standard(certificate: StandardCertificate) -> str:
    for name, table in certificate.tables.items():
        if not table["rows"]:
            return reverse("standard-table", args=[certificate.standard_id, certificate.pk, name])
    return certificate.get_absolute_url()


def certificate_scan(request: HttpRequest, pk: int, certificate_id: int) -> HttpResponseBase:
    certificate = get_object_or_404(StandardCertificate, standard=pk, pk=certificate_id)
    if certificate.scan is None:
        raise Http404
    return files.respond(certificate.scan)


def suspension_form(
    request: HttpRequest, pk: int, suspension_id: int | None = None
) -> HttpResponse:
    standard = get_object_or_404(Standard, pk=pk)
    if suspension_id:
        suspension = get_object_or_404(standard.suspensions, pk=suspension_id)
    else:
        suspension = Suspension(standard=standard, starts_on=timezone.localdate())
    title = f"{standard} · {_('Suspension')}"
    return edit_page(
        request, SuspensionForm, suspension, title=title, back=standard.get_absolute_url()
    )
