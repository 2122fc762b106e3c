"""A lot from its bench's file to its certificates' numbers, by the pages that people use."""

import time
from contextlib import contextmanager
from dataclasses import dataclass

from django.db import connection
from django.urls import reverse

from calibration.models import Order, Status
from tests.bench import filling
from tests.bench.growth import import_meters
from tests.bench.report import Line, duration
from tests.laboratory import PASSWORD
from tests.lots import SIGNERS
from tests.pages import Form

METERS = 1000
MOST_QUERIES = 30


@dataclass
class Cost:
    queries: int = 0
    seconds: float = 0


def lot(sites):
    meters = sites.scaled(METERS)
    for database in sites.databases:
        site = sites.new(database)
        costs = site.call(import_and_sign, meters)
        site.stop()
        queries = sum(cost.queries for cost in costs.values()) / meters
        parts = (
            f"{step} {cost.queries / meters:.1f} in {duration(cost.seconds)}"
            for step, cost in costs.items()
        )
        yield Line(
            f"A lot of {meters:,} meters, {site.database}",
            ", ".join(parts),
            f"{queries:.1f} queries a meter, {duration(sum(c.seconds for c in costs.values()))}",
            f"{MOST_QUERIES} queries a meter",
            queries <= MOST_QUERIES,
        )


def import_and_sign(meters):
    """Each signature's cost includes its page, and the requests by which that fills in."""
    filling.laboratory().draft(filling.water_record())  # its standard is offered to the import
    costs = {}
    with counted() as costs["import"]:
        import_meters(meters)
    order = Order.objects.latest("id")
    for step, signer in SIGNERS.items():
        client = filling.signed_in(signer)
        with counted() as costs[step]:
            sign(client, reverse(f"order-{step}", args=[order.pk]))
    assert order.calibrations.filter(status=Status.ISSUED).count() == meters, "Some are unsigned."
    return costs


def sign(client, address):
    page = client.get(address)
    while "data-evaluating" in page.text:
        page = client.get(address)
    form = Form(client, page)
    form.values |= {name: "基准测试" for name in form.names if name.startswith("reason:")}
    form.values["password"] = PASSWORD
    assert form.send().status_code == 302, "Nothing was signed."


@contextmanager
def counted():
    cost, started = Cost(), time.perf_counter()

    def count(execute, *query):
        cost.queries += 1
        return execute(*query)

    with connection.execute_wrapper(count):
        yield cost
    cost.seconds = time.perf_counter() - started
