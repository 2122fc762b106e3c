"""Every list, filter, search and API page, in a large laboratory and in one a tenth its size."""

import os
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from typing import NamedTuple

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from calibration.models import Calibration, Status
from lab.api.tokens import issue_token
from lab.models import ApiClient
from tests.bench import filling
from tests.bench.addresses import addresses
from tests.bench.measuring import in_turn, timed
from tests.bench.report import Line, duration, print_table

SIZE = 100_000
MOST_TIMES = 1.5
ROUNDS = {"PostgreSQL": 21, "SQLite": 5}  # fewer where there is no target


class Page(NamedTuple):
    group: str
    address: str
    small: float
    large: float
    queries: tuple[int, int]

    @property
    def times(self):
        return self.large / self.small

    @property
    def is_met(self):
        return self.times <= MOST_TIMES and self.queries[0] == self.queries[1]


def pages(sites):
    size = sites.scaled(SIZE)
    pairs = [(sites.new(database), sites.new(database)) for database in sites.databases]
    with ThreadPoolExecutor() as pool:
        fillings = [
            pool.submit(site.call, filling.fill, count)
            for small, large in pairs
            for site, count in [(small, size // 10), (large, size)]
        ]
    for done in fillings:
        done.result()
    os.sync()  # or the disk would still be busy with the filling
    for small, large in pairs:
        measured = [compare(small, large, *page) for page in addresses()]
        print_details(large.database, size, measured)
        for group in dict.fromkeys(page.group for page in measured):
            yield summary(large.database, [page for page in measured if page.group == group])


def compare(small, large, group, role, address):
    both = [partial(site.call, time_page, role, address) for site in (small, large)]
    queries = tuple(site.call(count_queries, role, address) for site in (small, large))
    return Page(group, address, *in_turn(*both, rounds=ROUNDS[large.database]), queries)


def print_details(database, size, measured):
    print_table(
        [database, f"{size // 10:,}", f"{size:,}", "Times", "Queries"],
        [
            [f"`{p.address}`", duration(p.small), duration(p.large), f"{p.times:.2f}", p.queries]
            for p in measured
        ],
    )


def summary(database, group):
    worst = max(group, key=lambda page: page.times)
    has_target = database == "PostgreSQL"
    return Line(
        f"{worst.group}, {database}: the worst of {len(group)}",
        f"a tenth the size {duration(worst.small)}",
        f"{duration(worst.large)}, {worst.times:.2f} times; "
        f"{sum(page.is_met for page in group)} of {len(group)} within {MOST_TIMES}",
        f"{MOST_TIMES} times, same queries" if has_target else "",
        all(page.is_met for page in group) if has_target else None,
    )


def time_page(role, address):
    return timed(fetch, client_of(role), address.format_map(names()))


def count_queries(role, address):
    client, url = client_of(role), address.format_map(names())
    fetch(client, url)  # now and then a request also notes the time in its session
    with CaptureQueriesContext(connection) as queries:
        fetch(client, url)
    return len(queries)


def fetch(client, url):
    response = client.get(url)
    assert response.status_code == 200, f"{url} gave {response.status_code}."


@cache
def client_of(role):
    if role != "lims":
        return filling.signed_in(role)
    token = issue_token(actor=None, client=ApiClient(name="LIMS"))
    return Client(SERVER_NAME="localhost", headers={"Authorization": f"Bearer {token}"})


@cache
def names():
    """What the addresses ask for: one calibration from the middle of the laboratory's life."""
    issued = Calibration.objects.filter(status=Status.ISSUED).order_by("id")
    calibration = issued[issued.count() // 2]
    order, certificate = calibration.order, calibration.certificate
    return {
        "calibration": calibration.pk,
        "instrument": calibration.instrument_id,
        "serial_number": calibration.instrument.serial_number,
        "serial_ending": calibration.instrument.serial_number[-6:],
        "order": order.pk,
        "order_number": order.number,
        "customer": order.customer_id,
        "customer_name": order.customer.name,
        "certificate": certificate.pk,
        "number": certificate.number,
        "token": certificate.token,
        "batch": certificate.batch_id,
        "reviewer": calibration.reviewer_id,
        "moment": f"{calibration.updated_at:%Y-%m-%dT%H:%M:%S.%fZ}",
    }
