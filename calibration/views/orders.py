from urllib.parse import urlencode

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calibration.forms.intake import OrderForm, ScanForm
from calibration.lots.imports import undoable
from calibration.lots.lot import EFFORT_OF_A_PAGE
from calibration.lots.pages import workbench
from calibration.lots.pages.queues import late_orders
from calibration.models import Instrument, Order, Status
from calibration.orders import intake
from calibration.views import columns
from calibration.views.readiness import gaps_of
from lab.ground.errors import Refusal, in_words
from lab.ground.roles import role_required
from lab.ground.text import clean_text
from lab.views.editing import edit_page, signed_in
from lab.views.listing import Column, list_page, named_in_query, whole_number
from uncertainty.declaring.decision import RULES


def order_list(request: HttpRequest) -> HttpResponseBase:
    orders = Order.objects.select_related("customer").order_by("-id")
    if request.GET.get("late"):
        orders = late_orders()
    if customer := whole_number(request.GET.get("customer")):
        orders = orders.filter(customer=customer)
    may_edit = signed_in(request).has_role(*Order.edited_by)
    return list_page(
        request,
        orders,
        [*columns.ORDERS, Column(_("Promised for"), "promised_on", style="whole")],
        title=_("Orders"),
        empty=_("No orders yet. All work starts with one: it names the customer and the job."),
        search=["number", "customer__name"],
        dated="received_on",
        actions=[(_("New order"), reverse("order-new"))] if may_edit else [],
    )


def order_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    if pk:
        order = get_object_or_404(Order, pk=pk)
        return edit_page(
            request, OrderForm, order, title=order.number, back=order.get_absolute_url()
        )
    instrument = named_in_query(request, "instrument", Instrument)
    customer = instrument.customer_id if instrument else whole_number(request.GET.get("customer"))
    return edit_page(
        request,
        OrderForm,
        Order(),
        title=_("New order"),
        back=reverse("orders"),
        template="calibration/customer_first_form.html",
        instrument=instrument,
        initial={"customer": customer},
    )


def order_page(request: HttpRequest, pk: int) -> HttpResponse:
    member, lot = signed_in(request), workbench.lot_or_404(pk, effort=EFFORT_OF_A_PAGE)
    order = lot.order
    context = workbench.standing_of(lot, member) | {"rule": _(RULES[order.rule])}
    if "standing" in request.GET:  # the part that refreshes itself while papers are made
        return render(request, "calibration/lots/_standing.html", context)
    may_edit = member.has_role(*Order.edited_by)
    gaps = [] if lot.is_finished else gaps_of(order)
    context |= {
        "title": f"{_('Order')} {order.number}",
        "gaps": gaps,
        "gaps_come_first": not lot.verdicts or any(gap.blocks for gap in gaps),
        "may_edit": may_edit,
        "imports": undoable(order) if may_edit else [],
        **workbench.meters_of(request, lot),
    }
    return render(request, "calibration/order.html", context)


@require_POST
@role_required(*Order.edited_by)
def add_instrument(request: HttpRequest, pk: int) -> HttpResponse:
    """A scanned number finds the customer's instrument, or leads to the form for a new one."""
    order = get_object_or_404(Order, pk=pk)
    form = ScanForm(request.POST)
    if not form.is_valid():
        messages.error(request, _("Type or scan a serial number of up to 100 characters."))
        return redirect(order)
    serial_number = clean_text(form.cleaned_data["serial_number"])
    known = order.customer.instruments.filter(serial_number=serial_number)
    if not known:
        query = urlencode({"order": order.pk, "serial_number": serial_number})
        return redirect(f"{reverse('instrument-new')}?{query}")
    for instrument in known:
        intake.add_to_order(actor=signed_in(request), order=order, instrument=instrument)
    messages.success(request, _("%(serial)s is on the order.") % {"serial": serial_number})
    statuses = order.calibrations.filter(instrument__in=known).values_list("status", flat=True)
    if set(statuses) == {Status.CANCELLED}:  # its row is among those that the page folds away
        query = urlencode({"show": Status.CANCELLED, "q": serial_number})
        return redirect(f"{order.get_absolute_url()}?{query}")
    return redirect(order)


@require_POST
@role_required(*Order.edited_by)
def remove_instrument(request: HttpRequest, pk: int, instrument_id: int) -> HttpResponse:
    order = get_object_or_404(Order, pk=pk)
    try:
        rest = order.instruments.exclude(pk=instrument_id)
        intake.save_order(actor=signed_in(request), order=order, instruments=rest)
    except (Refusal, ValidationError) as refused:
        messages.error(request, in_words(refused))
    return redirect(order)
