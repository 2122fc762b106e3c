from typing import Any
from urllib.parse import urlencode

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_safe

from calibration import catalogue
from calibration.drafting.draft_access import wrong_status
from calibration.known_methods import METHODS
from calibration.models import Bench, Calibration, Instrument, Order, SheetImport
from calibration.sheets.cells.report import Report
from calibration.sheets.importing.bench import BenchImporter
from calibration.sheets.importing.customers import CustomerImporter
from calibration.sheets.importing.importer import Importer
from calibration.sheets.importing.instruments import InstrumentImporter
from calibration.sheets.importing.order_form import OrderFromFileForm, method_field
from calibration.sheets.importing.originals import Original
from calibration.sheets.importing.page import UploadForm, preview_page, read_upload, upload_page
from calibration.sheets.importing.readings import ReadingsImporter
from calibration.sheets.importing.recognition import FirstLook, OrderFacts
from calibration.sheets.importing.saved_benches import choose_bench
from calibration.sheets.importing.template import readings_template
from calibration.views.calibrations import usual_start
from calibration.views.readiness import gaps_that_block
from lab.ground.roles import Role, role_required
from lab.keeping import files
from lab.models import Customer
from lab.views.editing import attempt, posted, signed_in
from lab.views.listing import whole_number
from lab.web import spreadsheets


def _import_page(request: HttpRequest, importer: Importer, **context: Any) -> HttpResponseBase:
    context["back"] = importer.done_url
    if "upload" in request.GET:
        return preview_page(request, importer, **context)
    return upload_page(request, fields=importer.targets.described(), **context)


@role_required(Role.TECHNICIAN)
def import_readings(request: HttpRequest, pk: int) -> HttpResponseBase:
    calibration = get_object_or_404(Calibration.objects.select_related("instrument"), pk=pk)
    if not calibration.is_editable:
        messages.error(request, str(wrong_status(calibration)))
        return redirect(calibration)
    return _import_page(
        request,
        ReadingsImporter(calibration),
        title=_("Import readings") + f" · {calibration.instrument.serial_number}",
        intro=_("Each row is a run. The rows of a point replace that point's runs."),
        template_url=reverse("readings-template", args=[pk]),
    )


@require_safe
def download_template(request: HttpRequest, pk: int) -> HttpResponseBase:
    calibration = get_object_or_404(Calibration.objects.select_related("instrument"), pk=pk)
    name = "".join(c if c.isalnum() else "-" for c in calibration.instrument.serial_number)
    return spreadsheets.download(readings_template(calibration), f"{name}-{calibration.method}")


class BenchUploadForm(UploadForm):
    method = forms.ChoiceField(
        label=gettext_lazy("Method"),
        choices=lambda: [("", _("That of the saved bench")), *catalogue.method_choices()],
        required=False,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if Bench.objects.exists():
            self.initial["method"] = ""
        else:
            self.fields["method"] = method_field()


@role_required(Role.TECHNICIAN)
def import_bench(request: HttpRequest, pk: int) -> HttpResponseBase:
    order = get_object_or_404(Order.objects.select_related("customer"), pk=pk)
    member, method = signed_in(request), METHODS.get(request.GET.get("method", ""))
    title, back = _("Import a bench file") + f" · {order.number}", order.get_absolute_url()
    context: dict[str, Any] = {"title": title, "back": back, "order": order}
    if method and "upload" in request.GET:
        conditions = usual_start(Calibration(order=order, method=method.key), member)
        # A preview stays with the bench that it showed, whatever is saved meanwhile.
        bench = request.POST.get("bench") or request.GET.get("bench", "")
        importer = BenchImporter(order, method, conditions, wanted_bench=bench)
        context["title"] = f"{title} · {_(method.title)}"
        context["gaps"] = gaps_that_block(order, method.key)
        return preview_page(request, importer, saves_bench=True, **context)
    if "upload" in request.GET:
        return _find_method(request, context)
    last = order.calibrations.last() or Calibration.objects.filter(technician=member).last()
    return upload_page(
        request,
        BenchUploadForm(*posted(request), initial={"method": last and last.method}),
        intro=_(
            "Choose the file as the bench wrote it. Each meter gets a record under this order. "
            "What the file does not say is entered once, in the next step."
        ),
        **context,
    )


def _find_method(request: HttpRequest, context: dict[str, Any]) -> HttpResponse:
    """That of the benches that write these headings. Failing that, a person says."""
    benches = read_upload(request, lambda original: FirstLook(original).benches)
    if benches is None:
        return redirect(request.path)
    methods = {bench.method for bench in benches}
    if len(methods) == 1:
        query = request.GET.dict() | {"method": methods.pop()}
        return redirect(f"{request.path}?{urlencode(query)}")
    context |= {"benches": benches, "methods": catalogue.method_choices()}
    return render(request, "calibration/sheets/method.html", context)


class OrderUploadForm(UploadForm):
    customer = forms.IntegerField(widget=forms.HiddenInput, required=False)


@role_required(Role.TECHNICIAN)
def order_from_file(request: HttpRequest) -> HttpResponse:
    """The order's form, filled from the file and its bench. Saving it leads to the preview."""
    title, back = _("New order from a bench file"), reverse("order-new")
    if "upload" not in request.GET:
        return upload_page(request, OrderUploadForm(*posted(request)), title=title, back=back)
    wanted, unchosen = request.GET.get("bench", ""), Report()

    def read(original: Original) -> tuple[FirstLook, Bench | None, OrderFacts]:
        look = FirstLook(original)
        bench = choose_bench(look.benches, wanted, unchosen)
        return look, bench, look.order_facts(bench)

    if (found := read_upload(request, read)) is None:
        return redirect(request.path)
    look, bench, facts = found
    initial = {"customer": whole_number(request.GET.get("customer"))}
    form = OrderFromFileForm(*posted(request), facts=facts, bench=bench, initial=initial)
    if not unchosen.problems and attempt(form, lambda: form.commit(signed_in(request))):
        query = {"upload": look.original.sha256, "name": look.original.name}
        query["method"] = bench.method if bench else form.cleaned_data["method"]
        query["bench"] = str(bench.pk) if bench else wanted
        return redirect(f"{reverse('bench-import', args=[form.instance.pk])}?{urlencode(query)}")
    context = {
        "title": title,
        "back": back,
        "form": None if unchosen.problems else form,
        "submit": _("Save the order and preview"),
        "original": look.original,
        "benches": look.benches,
        "bench": bench,
        "facts": facts,
        "earlier": look.original.orders_so_far(),
    }
    return render(request, "calibration/sheets/new_order.html", context)


@role_required(*Customer.edited_by)
def import_customers(request: HttpRequest) -> HttpResponseBase:
    intro = _("Each row is a customer. One that is known by name or identifier is updated.")
    return _import_page(request, CustomerImporter(), title=_("Import customers"), intro=intro)


@role_required(*Instrument.edited_by)
def import_instruments(request: HttpRequest) -> HttpResponseBase:
    intro = _("Each row is an instrument. One that its customer already has is updated.")
    return _import_page(request, InstrumentImporter(), title=_("Import instruments"), intro=intro)


@require_safe
def download_original(request: HttpRequest, pk: int) -> HttpResponseBase:
    return files.respond(get_object_or_404(SheetImport, pk=pk).file)
