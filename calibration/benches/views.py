from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from calibration import catalogue
from calibration.benches.forms import ColumnMappingForm, MeterTypeForm, SavedBenchForm
from calibration.forms.meter_types import scale_interval_l
from calibration.known_methods import KINDS
from calibration.models import Bench, ColumnMapping, MeterType
from calibration.orders.meter_types import remove_type
from calibration.sheets.layout.facts import SCALE_INTERVAL
from lab.ground.roles import Actor, role_required
from lab.ground.write_lock import write
from lab.keeping.saving import delete_record
from lab.models import Record
from lab.views.editing import removable_page
from lab.views.listing import Column, link_by, list_page, table
from lab.web.forms import RecordForm

_SCOPES = {"customers": _("Customers"), "instruments": _("Instruments")}


@role_required(*Bench.edited_by)
def bench_list(request: HttpRequest) -> HttpResponseBase:
    columns = [
        Column(_("Name"), "name", link=link_by("bench-edit")),
        Column(_("Method"), "get_method_display"),
        Column(_("Job"), "get_job_display"),
        Column(_("Standards"), lambda bench: ", ".join(map(str, bench.standards.all()))),
        Column(_("Usual meter type"), lambda bench: str(bench.usual_type or "")),
    ]
    scopes = _SCOPES | dict(catalogue.method_choices())
    mapping_columns = [
        Column(_("Name"), "name", link=link_by("mapping-edit")),
        Column(_("Used for"), lambda mapping: str(scopes.get(mapping.scope, mapping.scope))),
        Column(_("Corrected columns"), lambda mapping: ", ".join(mapping.choices)),
    ]
    return list_page(
        request,
        Bench.objects.select_related("usual_type").prefetch_related("standards").order_by("name"),
        columns,
        title=_("Benches"),
        empty=_("No bench is saved yet. Import one of its files, and name it in the preview."),
        template="calibration/benches/benches.html",
        context={"mappings": table(mapping_columns, ColumnMapping.objects.order_by("name"))},
    )


@write()
def remove_bench(*, actor: Actor, record: Bench) -> None:
    """With the mapping that was saved under its name, unless another bench writes its headings."""
    headings = {"headings_sha256": record.headings_sha256}
    delete_record(actor=actor, record=record)
    if not Bench.objects.filter(method=record.method, **headings).exists():
        for own in ColumnMapping.objects.filter(name=record.name, scope=record.method, **headings):
            delete_record(actor=actor, record=own)


@role_required(*Bench.edited_by)
def bench_form(request: HttpRequest, pk: int) -> HttpResponse:
    bench = get_object_or_404(Bench, pk=pk)
    title = f"{bench.name} · {bench.get_method_display()}"
    return _edit(request, SavedBenchForm, bench, remove_bench, back="benches", title=title)


@role_required(*ColumnMapping.edited_by)
def mapping_form(request: HttpRequest, pk: int) -> HttpResponse:
    saved = get_object_or_404(ColumnMapping, pk=pk)
    title = f"{_('Column mapping')} · {saved.name}"
    return _edit(request, ColumnMappingForm, saved, delete_record, back="benches", title=title)


@role_required(*MeterType.edited_by)
def type_list(request: HttpRequest) -> HttpResponseBase:
    columns = [
        Column(_("Model"), lambda one: one.model or str(one), link=link_by("meter-type-edit")),
        Column(_("Kind"), "get_kind_display"),
        Column(_("Nameplate"), "markings"),
        Column(_("Manufacturer"), "manufacturer"),
        Column(catalogue.heading(SCALE_INTERVAL), scale_interval_l, style="figure"),
    ]
    return list_page(
        request,
        MeterType.objects.order_by("kind", "model", "id"),
        columns,
        title=_("Meter types"),
        empty=_("No types yet. Add those that come often: one choice then fills a nameplate."),
        search=["model", "manufacturer"],
        actions=[(_("New meter type"), reverse("meter-type-new"))],
    )


@role_required(*MeterType.edited_by)
def type_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    kind = request.GET.get("kind", "")
    meter_type = get_object_or_404(MeterType, pk=pk) if pk else MeterType(kind=kind)
    title = str(meter_type) if pk else _("New meter type")
    context = {} if pk else {"kinds": catalogue.kind_choices(), "kind": kind}
    if meter_type.kind not in KINDS:
        return render(request, "calibration/instrument_kind.html", context | {"title": title})
    intro = _("An instrument takes a copy of these figures, so a change here changes none.")
    shown = {"back": "meter-types", "title": title, "intro": intro, **context}
    return _edit(request, MeterTypeForm, meter_type, remove_type, **shown)


def _edit(
    request: HttpRequest,
    form_class: type[RecordForm],
    record: Record,
    remove: Callable[..., None],
    **context: Any,
) -> HttpResponse:
    """`context` has the page's `title`, and the route to go `back` to."""
    return removable_page(
        request,
        form_class,
        record,
        title=context["title"],
        back=reverse(context.pop("back")),
        remove=remove,
        template="calibration/benches/form.html",
        context=context | {"record": record},
    )
