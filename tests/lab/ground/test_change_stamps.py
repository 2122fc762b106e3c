from contextlib import suppress
from datetime import timedelta
from importlib import import_module

import pytest
from celery.beat import Scheduler
from django.apps import apps
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from certificates import issuing
from certificates.models import Batch, Certificate
from lab.config.celery import app
from lab.ground.change_stamps import ChangeStampField, change_stamp
from lab.ground.write_lock import write
from lab.models import Counter, Customer
from tests.clocks import clock_off_by

pytestmark = pytest.mark.both_databases


def customer(name):
    return Customer(name=name, address="示例市")


def test_every_table_is_stamped_alike():
    fields = [
        f for model in apps.get_models() for f in model._meta.fields if f.name == "updated_at"
    ]
    assert len(fields) > 20
    assert [field for field in fields if not isinstance(field, ChangeStampField)] == []


@pytest.mark.parametrize("ahead", [{"minutes": 2}, {"days": 3650}])
def test_a_clock_that_is_set_back_hides_nothing_from_a_poller(lab, lims, ahead):
    with clock_off_by(**ahead):
        lab.save(customer("甲"))
    seen = lims.get("customers/").json()
    since, etag = seen["results"][-1]["updated_at"], seen["results"][0]["etag"]

    lab.save(customer("乙"))
    with write():
        Customer.objects.bulk_create([customer("丙")])
    with write():
        Customer.objects.filter(pk=lab.customer.pk).update(name="丁", updated_at=change_stamp())

    def names(query):
        return [one["name"] for one in lims.get(f"customers/?{query}").json()["results"]]

    assert names(f"cursor={seen['cursor']}") == ["乙", "丙", "丁"]
    assert names(f"updated_since={since}") == ["甲", "乙", "丙", "丁"]
    assert lims.patch(f"customers/{lab.customer.pk}/", {}, If_Match=etag).status_code == 412


def test_nor_does_it_hide_a_certificate_its_calibration_or_its_batch(lab, lims):
    first, second = lab.reviewed(), lab.reviewed()
    lab.approve(first, batch=Batch(created_by=lab.approver))
    feeds = ("certificates", "calibrations", "batches")
    with clock_off_by(minutes=2):
        issuing.withdraw_certificate(
            actor=lab.manager, certificate_id=Certificate.objects.get().pk, reason="重复"
        )
    cursors = {feed: lims.get(f"{feed}/").json()["cursor"] for feed in feeds}
    lab.approve(second, batch=Batch(created_by=lab.approver))
    for feed, cursor in cursors.items():
        assert len(lims.get(f"{feed}/?cursor={cursor}").json()["results"]) == 1, feed


def test_a_lease_from_a_clock_that_was_ahead_has_lapsed(lab):
    certificate = lab.approve(lab.reviewed())
    issuing._take_lease(certificate.pk)
    assert not issuing.unattended()
    with clock_off_by(days=-1):
        assert list(issuing.unattended()) == [certificate]


def test_the_scheduler_goes_by_a_clock_that_cannot_be_set_back(monkeypatch):
    entries = Scheduler(app, lazy=False).schedule.values()
    before = timezone.now()
    monkeypatch.setattr(app, "now", lambda: before - timedelta(days=1))
    waits = [entry.is_due().next for entry in entries if not entry.name.startswith("celery.")]
    assert len(waits) >= 3 and max(waits) <= 60


def test_the_audit_page_keeps_the_order_in_which_things_happened(lab):
    with clock_off_by(hours=1):
        lab.save(customer("先来的"))
    lab.save(customer("后到的"))
    page = lab.client("manager").get("/audit/").text
    assert page.index("后到的") < page.index("先来的")


@pytest.mark.django_db
def test_a_transaction_pays_two_queries_for_all_its_stamps():
    with CaptureQueriesContext(connection) as queries, write():
        Customer.objects.bulk_create(customer(str(number)) for number in range(50))
        with write():
            customer("甲").save()
        change_stamp()
    assert sum("lab_counter" in query["sql"] for query in queries) == 2
    assert abs(Customer.objects.last().updated_at - timezone.now()) < timedelta(minutes=1)


@pytest.mark.django_db(transaction=True)
def test_a_stamp_that_was_rolled_back_is_not_relied_on():
    with clock_off_by(days=1), write():
        with suppress(ZeroDivisionError), write():
            change_stamp()
            raise ZeroDivisionError
        ahead = change_stamp()
    with write():
        assert change_stamp() > ahead


def test_an_upgrade_goes_on_after_the_stamps_that_are_stored(lab):
    ahead = timezone.now() + timedelta(days=9)
    Customer.objects.update(updated_at=ahead)
    Counter.objects.filter(series="changes").delete()
    import_module("lab.migrations.0004_fill_format_3").note_last_stamp(apps, None)
    assert lab.save(customer("甲")).updated_at > ahead
