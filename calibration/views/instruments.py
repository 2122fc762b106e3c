from django import forms
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calibration import catalogue
from calibration.forms.intake import InstrumentForm
from calibration.known_methods import KINDS
from calibration.models import Instrument, Order
from calibration.orders.intake import instrument_slots
from calibration.signing.due_dates import standing_work
from calibration.snapshots import charts
from calibration.views import columns
from calibration.views.home import due_instruments
from lab.ground.roles import role_required
from lab.views.editing import edit_page, signed_in
from lab.views.listing import list_page, named_in_query, table, whole_number
from uncertainty.inputs.statements import describe


class InstrumentFilters(forms.Form):
    due = forms.BooleanField(label=gettext_lazy("Due only"), required=False)
    customer = forms.IntegerField(widget=forms.HiddenInput, required=False)


def instrument_list(request: HttpRequest) -> HttpResponseBase:
    instruments = (
        due_instruments() if request.GET.get("due") else Instrument.objects.order_by("-id")
    )
    if customer := whole_number(request.GET.get("customer")):
        instruments = instruments.filter(customer=customer)
    actions = [
        (_("New instrument"), reverse("instrument-new")),
        (_("Import"), reverse("instrument-import")),
    ]
    return list_page(
        request,
        instruments.select_related("customer"),
        columns.INSTRUMENTS,
        title=_("Instruments"),
        empty=_("No instruments here. Add one to an order, or import a sheet of them."),
        search=["serial_number", "customer__name"],
        dated="due_on",
        actions=actions if signed_in(request).has_role(*Instrument.edited_by) else [],
        context={"filters": InstrumentFilters(request.GET)},
    )


@role_required(*Instrument.edited_by)
def new_instrument(request: HttpRequest) -> HttpResponse:
    order = named_in_query(request, "order", Order)
    back = order.get_absolute_url() if order else reverse("instruments")
    # The meters of one order are mostly of one type, so the last one fills in the form.
    last = order.instruments.order_by("id").last() if order else None
    kind = request.GET.get("kind") or (last.kind if last else "")
    context = {"title": _("New instrument"), "kinds": catalogue.kind_choices(), "kind": kind}
    if kind not in KINDS:
        return render(request, "calibration/instrument_kind.html", context)
    instrument = Instrument(kind=kind, serial_number=request.GET.get("serial_number", ""))
    if last and last.kind == kind:
        for name in Instrument.TYPE_FIELDS:
            setattr(instrument, name, getattr(last, name))
    customer = order.customer_id if order else whole_number(request.GET.get("customer"))
    return edit_page(
        request,
        InstrumentForm,
        instrument,
        title=context["title"],
        back=back,
        then=lambda saved: back if order else saved.get_absolute_url(),
        template="calibration/instrument_form.html",
        context=context,
        order=order,
        initial={"customer": customer},
    )


def edit_instrument(request: HttpRequest, pk: int) -> HttpResponse:
    instrument = get_object_or_404(Instrument, pk=pk)
    title = f"{instrument.get_kind_display()} {instrument.serial_number}"
    back = instrument.get_absolute_url()
    return edit_page(request, InstrumentForm, instrument, title=title, back=back)


def instrument_page(request: HttpRequest, pk: int) -> HttpResponse:
    instrument = get_object_or_404(Instrument.objects.select_related("customer"), pk=pk)
    slots = instrument_slots(instrument.kind)
    context = {
        "title": f"{instrument.shown_name} {instrument.serial_number}",
        "instrument": instrument,
        "figures": catalogue.stated(KINDS[instrument.kind].nameplate, instrument.nameplate)
        + [(_(slots[name].label), describe(stated)) for name, stated in instrument.sources.items()],
        "may_edit": signed_in(request).has_role(*Instrument.edited_by),
        "calibrations": table(columns.CALIBRATIONS, columns.listed(instrument.calibrations.all())),
        "charts": charts.error_history(standing_work(instrument)),
    }
    return render(request, "calibration/instrument.html", context)
