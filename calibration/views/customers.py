from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from calibration.views import columns
from lab.models import Customer
from lab.views.editing import signed_in
from lab.views.listing import table

SHOWN_ROWS = 20


def customer_page(request: HttpRequest, pk: int) -> HttpResponse:
    customer = get_object_or_404(Customer, pk=pk)
    context = {
        "title": customer.name,
        "customer": customer,
        "may_edit": signed_in(request).has_role(*Customer.edited_by),
        "orders": table(columns.ORDERS, customer.orders.order_by("-id")[:SHOWN_ROWS]),
        "instruments": table(
            columns.INSTRUMENTS, customer.instruments.order_by("-id")[:SHOWN_ROWS]
        ),
    }
    return render(request, "calibration/customer.html", context)
