"""What was handed out after a backup is not handed out again."""

from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.core.management import CommandError
from django.db import connection
from django.utils import timezone

from lab.backups import ids, schedule
from lab.ground.errors import NotAllowed, Refusal
from lab.keeping import lost_numbers
from lab.models import Counter, Customer, Restoration
from tests.clocks import clock_off_by
from tests.commands import run
from tests.laboratory import Lab
from tests.lims import Lims

PAGE, SERIES = "/settings/backups/", "certificate:JZ-{serial}"


def customer(name):
    return Customer(name=name, address="示例市")


def restored(days_ago=0):
    taken = timezone.now() - timedelta(days=days_ago)
    return Restoration.objects.create(backup_taken_at=taken, last_change=taken)


def test_no_number_id_or_change_is_lost_on_those_who_knew_the_later_laboratory(
    empty_lab, move_house, path
):
    lab = Lab()
    lab.save(lab.profile, certificate_number_format="JZ-{serial:03}")
    lims, waiting = Lims(lab), lab.reviewed()
    lab.approve(lab.reviewed())
    run("backup", path)
    lost = [lab.approve(waiting), lab.approve(lab.reviewed())]
    with clock_off_by(days=400):
        lost_customer = lab.save(customer("甲"))
    cursor = lims.get("customers/").json()["cursor"]

    move_house()
    assert "numbers may have been handed out" in run("restore", path)
    with pytest.raises(Refusal) as refused:
        lab.approve(waiting)
    assert refused.value.code == "numbers-unconfirmed"
    manager = lab.client("manager")
    assert "恢复" in lab.client("approver").get("/").text and PAGE in manager.get("/").text
    assert "JZ-001" in manager.get(PAGE).text
    assert manager.post(PAGE, {SERIES: "JZ-003"}).status_code == 200  # not ticked
    assert manager.post(PAGE, {SERIES: " jz-003", "is_complete": "on"}).status_code == 302
    assert "JZ-002 – JZ-003" in manager.get(PAGE).text
    assert "JZ-002 – JZ-003" in manager.get("/audit/").text

    certificate = lab.approve(waiting)
    assert certificate.number == "JZ-004"
    assert certificate.pk > max(one.pk for one in lost)
    assert lab.save(customer("乙")).pk > lost_customer.pk
    page = lims.get(f"customers/?cursor={cursor}").json()
    assert [one["name"] for one in page["results"]] == ["乙"]
    assert lims.get(f"customers/?cursor={page['cursor']}").json()["results"] == []
    assert "All is in order" in run("verify")

    Counter.objects.filter(series=SERIES).update(value=5)
    with pytest.raises(CommandError, match="Problems found: 1"):  # only that gap is excused
        run("verify")

    first_time = Customer.objects.get(name="乙").pk
    move_house()
    with clock_off_by(hours=1):
        run("restore", path)
    assert lab.save(customer("丙")).pk > first_time


def test_the_restored_backup_counts_as_the_last_one(lab):
    assert restored(days_ago=2).backup_taken_at == schedule.last_backup_at()


def test_confirming_that_there_was_none_leaves_no_gap(lab):
    work = lab.reviewed()
    restored()
    with pytest.raises(NotAllowed):
        lost_numbers.confirm_numbers(actor=lab.approver, last_numbers={})
    lab.client("manager").post(PAGE, {"is_complete": "on"})
    assert lab.approve(work).number.endswith("-00001")
    assert list(lost_numbers.skipped()) == []


@pytest.mark.parametrize("typed", ["7", "JD-007", "JZ-004", "JZ-9000000", "JZ-７", "JZ-"])
def test_a_number_that_cannot_be_the_last_is_refused_and_confirms_nothing(lab, typed):
    lab.save(
        lab.profile, certificate_number_format="JZ-{serial:03}", order_number_format="{serial}"
    )
    Counter.objects.create(series=SERIES, value=5)
    restored()
    with pytest.raises(ValidationError) as refused:
        last_numbers = {SERIES: typed, "order:{serial}": "3"}
        lost_numbers.confirm_numbers(actor=lab.manager, last_numbers=last_numbers)
    assert list(refused.value.message_dict) == [SERIES]
    assert lost_numbers.is_unconfirmed() and list(lost_numbers.skipped()) == []


def test_each_series_since_the_backup_is_asked_for(lab):
    lab.save(lab.profile, verification_number_format="JD-{serial}")
    restoration, year = (
        restored(timezone.localdate().timetuple().tm_yday),
        timezone.localdate().year,
    )
    assert [series.number(1) for series in lost_numbers.series_since(restoration)] == [
        *(f"JZ{year - 1}-00001", f"JZ{year}-00001", "JD-1"),
        *(f"WT{year - 1}-0001", f"WT{year}-0001"),
    ]
    last_numbers = {f"order:WT{year}-{{serial}}": f"WT{year}-0041"}
    lost_numbers.confirm_numbers(actor=lab.manager, last_numbers=last_numbers)
    assert lab.order().number == f"WT{year}-0042"


@pytest.mark.skipif(connection.vendor != "sqlite", reason="Only SQLite rebuilds its tables.")
def test_an_upgrade_does_not_undo_the_leap_of_ids(lab):
    restored()
    Restoration.objects.update(last_ids={"lab.customer": 5000})
    ids.after_migrate(plan=["a migration"])
    assert lab.save(customer("甲")).pk == 5001
