import pytest
from django.db import connection
from django.urls import reverse

from calibration.models import Instrument
from lab.ground import searching
from lab.models import Customer
from lab.views.listing import PAGE_SIZE

pytestmark = pytest.mark.django_db

NAMES = ["华润燃气", "气燃华东", "Alpha Gas", "100% a_b", "x\\y {1,'2'}"]


@pytest.fixture
def postgresql():
    if connection.vendor != "postgresql":
        pytest.skip("Only PostgreSQL has these indexes.")
    with connection.cursor() as cursor:
        yield cursor


def found(text):
    return [one.name for one in searching.matching(Customer.objects.order_by("id"), ["name"], text)]


@pytest.mark.parametrize(
    "text", ["燃气", "华", "华润燃", "aS", "LPHA", "a g", "%", "_", "\\", "{1,'", "燃华润", "zz"]
)
def test_text_is_found_anywhere_in_any_case_and_only_as_typed(text):
    Customer.objects.bulk_create(Customer(name=name) for name in NAMES)
    assert found(text) == [name for name in NAMES if text.lower() in name.lower()]


@pytest.mark.parametrize("most_keys", [searching.MOST_KEYS, 0])
def test_pages_of_a_search_hold_each_match_once_and_in_order(lab, monkeypatch, most_keys):
    monkeypatch.setattr(searching, "MOST_KEYS", most_keys)
    customers = [lab.customer, lab.save(Customer(name="K7 水务", address="示例路"))]
    made = Instrument.objects.bulk_create(
        Instrument(
            customer=customers[n % 2], kind="water-meter", serial_number=f"{n}-{n % 3 or 'k7'}"
        )
        for n in range(4 * PAGE_SIZE)
    )
    expected = [one.serial_number for n, one in enumerate(made) if n % 2 or not n % 3][::-1]
    client, shown = lab.client("manager"), []
    for page in (1, 2, 3):
        context = client.get(reverse("instruments"), {"q": "k7", "page": page}).context
        shown += [row[0]["value"] for row in context["table"]["rows"]]
        assert bool(context["pager"]["next"]) == (page < 3)
    assert shown == expected


@pytest.mark.parametrize(("text", "index"), [("燃气", "characters"), ("Alpha", "trigrams")])
def test_an_index_can_answer_a_search(postgresql, text, index):
    Customer.objects.bulk_create(Customer(name=f"客户 {n}") for n in range(2000))
    postgresql.execute("ANALYZE lab_customer; SET LOCAL enable_seqscan = off")
    plan = searching.matching(Customer.objects.all(), ["name"], text).explain()
    assert f"lab_customer_name_{index}" in plan


def test_search_works_where_the_extension_cannot_be_used(postgresql, caplog):
    postgresql.execute("DROP EXTENSION pg_trgm CASCADE")
    postgresql.execute("CREATE SCHEMA elsewhere; CREATE EXTENSION pg_trgm SCHEMA elsewhere")
    searching.after_migrate()
    Customer.objects.create(name="Alpha Gas")
    assert "searches will be slower" in caplog.text
    assert found("alpha") == ["Alpha Gas"]
