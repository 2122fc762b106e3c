"""The one search box: serial numbers, certificate numbers, orders and customers."""

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from calibration.models import Calibration, Instrument, Order
from calibration.views import columns
from lab.models import Customer
from lab.views import customers
from lab.views.listing import search_text, table

SHOWN_ROWS = 20


def matching_calibrations(text: str) -> Q:
    return (
        Q(certificate_number__icontains=text)
        | Q(instrument__serial_number__icontains=text)
        | Q(order__number__icontains=text)
        | Q(order__customer__name__icontains=text)
    )


def search(request: HttpRequest) -> HttpResponse:
    text = search_text(request)
    searches = [
        (
            _("Certificates"),
            columns.CALIBRATIONS,
            columns.listed(Calibration.objects.filter(certificate_number__icontains=text)),
        ),
        (
            _("Instruments"),
            columns.INSTRUMENTS,
            Instrument.objects.filter(serial_number__icontains=text).select_related("customer"),
        ),
        (
            _("Orders"),
            columns.ORDERS,
            Order.objects.filter(number__icontains=text).select_related("customer"),
        ),
        (_("Customers"), customers.COLUMNS, Customer.objects.filter(name__icontains=text)),
    ]
    groups = []
    for title, shown, rows in searches if text else []:
        if found := list(rows.order_by("-id")[: SHOWN_ROWS + 1]):
            groups.append((title, table(shown, found[:SHOWN_ROWS]), len(found) > SHOWN_ROWS))
    context = {"title": _("Search"), "query": text, "groups": groups}
    return render(request, "calibration/search.html", context)
