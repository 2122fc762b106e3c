"""An import or a bulk request is checked without the lock, so others go on writing meanwhile."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.urls import reverse

from calibration.drafting.points import points_of
from calibration.entry.saving import Edit, save_cells
from calibration.models import Calibration, Instrument, Order, Run, SheetImport
from calibration.orders import intake
from lab.ground import write_lock
from lab.keeping.integrity import check_chain
from lab.keeping.staging import Staging
from lab.models import AuditEntry, Customer
from tests.calibration.sheets.importing.test_bench_import import SHARED
from tests.lims import faults
from tests.pages import Form, complaints, in_english
from tests.studies import add_study


def previewed(lab, order, serials, end="101"):
    lab.standards("water-volumetric")
    rows = "".join(f"{serial},Q3,0,{end},100\n" for serial in serials)
    file = SimpleUploadedFile("lot.csv", f"表号,流量点,始值,末值,标准值\n{rows}".encode())
    client, upload = in_english(lab.client("technician")), {"method": "water-volumetric"}
    sent = client.post(reverse("bench-import", args=[order.pk]), upload | {"file": file})
    form = Form(client, sent.url)
    form.values |= SHARED
    form = Form(client, form.send())
    form.values["step"] = "import"
    return form


def ends(order):
    runs = Run.objects.filter(point__calibration__order=order).order_by("point__calibration")
    return [run.readings["meter_end_l"] for run in runs if run.readings]


def type_end(lab, draft, old, new):
    key = f"points/{draft.points.get(name='Q3').pk}/1/meter_end_l"
    save_cells(actor=lab.technician, calibration_id=draft.pk, edits=[Edit(key, new, (old,))])


@pytest.fixture
def meanwhile(monkeypatch):
    """`meanwhile(change)` makes it after the next checks, before the lock. Lists those checks."""
    prepare, checked = Staging.prepare, []

    def arrange(change, times=1):
        def prepare_then_change(staging):
            if not (write_lock.is_held() or staging in checked):
                checked.append(staging)
                if len(checked) <= times:
                    change()
            return prepare(staging)

        monkeypatch.setattr(Staging, "prepare", prepare_then_change)
        return checked

    return arrange


def queries(action):
    """(all, those under the lock)"""
    held = []

    def count(execute, *query):
        held.append(write_lock.is_held())
        return execute(*query)

    with connection.execute_wrapper(count):
        assert action().status_code in (201, 302)
    return len(held), sum(held)


def test_sixty_meters_cost_hardly_more_queries_than_two(lab):
    def cost(prefix, count):
        serials, order = [f"{prefix}{n}" for n in range(count)], lab.order()
        new = queries(previewed(lab, order, serials).send)
        changed = queries(previewed(lab, order, serials, end="102").send)
        assert ends(order) == ["102"] * count
        return new, changed

    (few, few_changed), (many, many_changed) = cost("A", 2), cost("B", 60)

    assert many[0] - few[0] < 20
    assert many_changed[0] - few_changed[0] < 2 * 60
    assert many_changed[1] - few_changed[1] < 20


def test_a_bulk_of_sixty_with_their_own_customers_costs_hardly_more_queries_than_two(lims):
    def cost(prefix, count):
        names = [f"{prefix}{n}" for n in range(count)]
        jobs = [
            lims.job(serial=n, external_id=n, order={"customer": {"name": n, "address": "路"}})
            for n in names
        ]
        return queries(lambda: lims.post("calibrations/bulk/", {"calibrations": jobs}))

    few, many = cost("A", 2), cost("B", 60)

    assert many[0] - few[0] < 30
    numbers = list(Order.objects.order_by("id").values_list("number", flat=True))
    assert [int(number[-4:]) for number in numbers] == list(range(1, 63))
    last = Calibration.objects.latest("id")
    created = AuditEntry.objects.filter(action="created", subject_name=str(last)).get()
    named = {change["field"]: change["new"] for change in created.changes}
    assert named["order"] == f"{numbers[-1]} #{last.order_id}"
    assert named["instrument"] == f"B59 #{last.instrument_id}"
    assert list(check_chain({})) == []


def test_rows_written_in_bulk_rise_in_the_feed(lab):
    order = lab.order()
    previewed(lab, order, "AB").send()
    first = Calibration.objects.latest("updated_at").updated_at
    assert order.updated_at < first == Order.objects.get().updated_at
    assert {one.updated_at for one in Instrument.objects.all()} == {first}
    previewed(lab, order, "A", end="102").send()
    [changed] = Calibration.objects.filter(updated_at__gt=first)
    assert (changed.instrument.serial_number, changed.version) == ("A", 3)


def test_a_cell_typed_after_the_checks_is_not_overwritten(lab, meanwhile):
    order = lab.order()
    previewed(lab, order, "AB").send()
    form = previewed(lab, order, "ABC", end="102")
    meanwhile(lambda: type_end(lab, order.calibrations.last(), "101", "100.5"))

    assert "Nothing was imported" in complaints(form.send())
    assert ends(order) == ["101", "100.5"]


def test_typing_on_the_same_order_and_signing_in_cost_no_second_check(lab, meanwhile):
    order = lab.order()
    previewed(lab, order, "A").send()
    form = previewed(lab, order, "BC", end="102")
    checked = meanwhile(
        lambda: (type_end(lab, order.calibrations.get(), "101", "99"), lab.client("reviewer"))
    )
    form.send()
    assert (ends(order), len(checked)) == (["99", "102", "102"], 1)


def test_its_technician_signing_in_costs_a_bulk_request_no_second_check(lab, lims, meanwhile):
    body = {"calibrations": [lims.job()]}
    checked = meanwhile(lambda: lab.client("technician"))
    lims.create("calibrations/bulk/", body)
    assert len(checked) == 1


def test_a_study_entered_after_the_checks_is_taken_up(lab, meanwhile):
    order, studies = lab.order(), []
    form = previewed(lab, order, "A")
    meanwhile(lambda: studies.append(add_study(lab)))
    form.send()
    assert points_of(order.calibrations.get())[0].studies == studies


def test_settings_that_keep_changing_do_not_starve_an_import(lab, meanwhile):
    order = lab.order()
    form = previewed(lab, order, "A")
    checked = meanwhile(lambda: add_study(lab), times=99)
    form.send()
    assert (ends(order), len(checked)) == (["101"], 3)


def test_a_meter_registered_after_the_checks_is_used_and_not_doubled(lab, lims, meanwhile):
    job = lims.job(serial="S1")
    twin = Instrument(customer=lab.customer, kind="water-meter", serial_number="S1")
    twin.nameplate = {name: str(value) for name, value in job["instrument"]["nameplate"].items()}
    job["instrument"] = {"kind": "water-meter", "serial_number": "S1", "nameplate": twin.nameplate}
    meanwhile(lambda: intake.save_instrument(actor=lab.technician, instrument=twin))

    [created] = lims.create("calibrations/bulk/", {"calibrations": [job]})["results"]

    assert created["instrument"]["id"] == twin.pk == Instrument.objects.get().pk


def test_an_identifier_taken_after_the_checks_is_refused_by_its_path(lims, meanwhile):
    other = {"customer": {"name": "另一家", "address": "路"}}
    theirs = lims.job(serial="S2", external_id="J", order=other)
    meanwhile(lambda: lims.create("calibrations/", theirs))
    refused = lims.post("calibrations/bulk/", {"calibrations": [lims.job(external_id="J")]})
    assert faults(refused) == {"calibrations.0.external_id": "unique"}


def test_a_repeated_bulk_request_gets_its_first_answer(lims):
    body = {"calibrations": [lims.job(external_id="J")]}
    first, second = (lims.post("calibrations/bulk/", body, Idempotency_Key="k") for _ in "12")
    assert (second.status_code, second.json()) == (201, first.json())
    assert first.json()["results"] == lims.get("calibrations/").json()["results"]


def test_a_customer_changed_after_the_checks_is_not_overwritten(lab, meanwhile):
    client = in_english(lab.client("technician"))
    file = SimpleUploadedFile("c.csv", f"客户,地址\n{lab.customer.name},新路\n".encode())
    form = Form(client, client.post(reverse("customer-import"), {"file": file}).url)
    form.values["step"] = "import"
    meanwhile(lambda: lab.save(lab.customer, phone="12345"))

    assert "Nothing was imported" in complaints(form.send())
    assert Customer.objects.get().phone == "12345"


@pytest.mark.both_databases
def test_two_imports_of_one_file_at_once_store_it_once(live_lab, meanwhile):
    order, both_checked = live_lab.order(), Barrier(2, timeout=30)
    forms = [previewed(live_lab, order, "ABC") for _ in "12"]
    meanwhile(both_checked.wait, times=2)

    def send(form):
        try:
            return form.send().status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(send, forms)) == [200, 302]
    assert (ends(order), SheetImport.objects.count()) == (["101"] * 3, 1)
