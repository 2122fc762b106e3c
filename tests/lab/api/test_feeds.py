from datetime import timedelta
from datetime import timezone as fixed_zone

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from calibration import samples
from certificates.models import Batch
from lab.models import Customer, Suspension
from tests.lims import faults, problem
from tests.unprinted import make_valid

FEEDS = [
    "customers",
    "orders",
    "instruments",
    "standards",
    "calibrations",
    "certificates",
    "batches",
]


def add_customers(lab, *names):
    return [lab.save(Customer(name=name, address="地址")) for name in names]


def names(page):
    return [row["name"] for row in page["results"]]


def following(lims, page):
    return lims.get(page["next"].partition("/api/v1/")[2]).json()


@pytest.mark.both_databases
def test_a_poller_misses_no_change_made_while_it_pages(lab, lims):
    start = lims.get("customers/").json()["cursor"]
    seen, _second, unseen, *_rest = add_customers(lab, "a", "b", "c", "d", "e")
    page = lims.get(f"customers/?cursor={start}&page_size=2").json()
    met = names(page)
    lab.save(seen, name="a changed")
    lab.save(unseen, name="c changed")
    while page["next"]:
        page = following(lims, page)
        met += names(page)
    assert met == ["a", "b", "d", "e", "a changed", "c changed"]

    idle = lims.get(f"customers/?cursor={page['cursor']}").json()
    assert idle == {"results": [], "next": None, "cursor": page["cursor"]}
    add_customers(lab, "f")
    assert names(lims.get(f"customers/?cursor={idle['cursor']}").json()) == ["f"]


@pytest.mark.both_databases
def test_rows_of_one_instant_are_each_met_once(lab, lims):
    add_customers(lab, "a", "b")
    Customer.objects.update(updated_at=timezone.now())
    first = lims.get("customers/?page_size=2").json()
    assert names(first) + names(following(lims, first)) == [lab.customer.name, "a", "b"]


@pytest.mark.both_databases
def test_updated_since_takes_a_time_as_the_api_gave_it_or_in_any_zone(lab, lims):
    middle = add_customers(lab, "a", "b", "c")[1]
    since = lims.get(f"customers/{middle.pk}/").json()["updated_at"]
    assert names(lims.get(f"customers/?updated_since={since}").json()) == ["b", "c"]
    far_west = middle.updated_at.astimezone(fixed_zone(-timedelta(hours=20))).isoformat()
    assert names(lims.get(f"customers/?updated_since={far_west}").json()) == ["b", "c"]


def test_a_standard_is_met_again_when_it_is_suspended(lab, lims):
    [standard] = lab.standards("water-volumetric")
    cursor = lims.get("standards/").json()["cursor"]
    lab.save(Suspension(standard=standard, starts_on=timezone.localdate(), reason="漏水"))
    [row] = lims.get(f"standards/?cursor={cursor}").json()["results"]
    assert row["suspensions"][0]["reason"] == "漏水"
    assert row["certificates"][0]["statements"].keys() == {"rig"}


@pytest.mark.parametrize(
    "query",
    [
        "externalid=1",
        "external_id=",
        "external_id=%00",
        "external_id=1&external_id=2",
        "status=lost",
        "order=1.5",
        f"order={2**63}",
        "updated_since=yesterday",
        "updated_since=0001-01-01T00:00:00%2B08:00",
        "cursor=bm9uc2Vuc2U",
        "cursor=%E6%B0%B4",
        "page_size=501",
    ],
)
def test_a_parameter_that_cannot_be_used_is_refused_and_not_ignored(caller, query):
    answer = caller.get(f"calibrations/?{query}")
    assert problem(answer) == (400, "bad-query")
    assert list(faults(answer)) == [query.partition("=")[0]]


def queries_and_rows(lims, feed):
    with CaptureQueriesContext(connection) as queries:
        rows = lims.get(f"{feed}/").json()["results"]
    return len(queries), len(rows)


def test_each_list_has_a_constant_query_count(lab, lims):
    make_valid(lab.approve(lab.reviewed(), batch=Batch(created_by=lab.approver)))
    few = {feed: queries_and_rows(lims, feed) for feed in [*FEEDS, "methods"]}

    samples.add_standard(lab.manager, samples.STANDARDS[0])
    for customer in add_customers(lab, "a", "b"):
        calibration = lab.reviewed(order=lab.order(customer=customer))
        make_valid(lab.approve(calibration, batch=Batch(created_by=lab.approver)))

    for feed in FEEDS:
        queries, rows = queries_and_rows(lims, feed)
        assert rows > few[feed][1], feed
        assert queries == few[feed][0] <= 10, feed
    assert queries_and_rows(lims, "methods") == few["methods"]
