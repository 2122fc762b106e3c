from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from calibration import samples
from calibration.lots.lot import Lot
from calibration.models import ErrorLimit
from calibration.orders import intake
from calibration.views import orders
from certificates import issuing
from lab.models import Suspension
from tests.lots import change_points, found, meter, rows_of, sign, verification_order
from tests.pages import Form, complaints, in_english, send, text_of
from uncertainty.published import example

TODAY = timezone.localdate


@pytest.fixture
def order(lab):
    order = verification_order(lab)
    meter(lab, order, "B", ("1.5", "0.3", "-0.8"))
    meter(lab, order, "A", ("2.6", "0.3", "-0.8"))
    meter(lab, order, "C", ("-0.4", "0.3", "-100"))
    return order


def page_of(lab, order, query="", role="technician"):
    return in_english(lab.client(role)).get(order.get_absolute_url() + query)


def test_each_meter_has_a_row_in_bench_order_with_what_is_outside_marked(lab, order):
    page = page_of(lab, order)

    good, high, stuck = rows_of(page)
    assert good == "1 B +1.50 +0.30 −0.80 Pass Draft"
    assert high.startswith("2 A +2.60 +0.30 −0.80 Fail Failed on its errors")
    assert stuck.startswith("3 C −0.40 +0.30 −100.00 Fail Failed on its errors")
    assert found(page, "//td/*[@class='outside']/text()") == ["+2.60", "−100.00"]
    assert text_of(page, "counts") == "Draft 3 Pass 1 Fail 2 To look at 2"


def test_the_plot_names_the_outliers_and_a_stuck_meter_does_not_flatten_it(lab, order):
    [plot] = page_of(lab, order).context["plots"]

    assert [one["name"] for one in plot["outliers"]] == ["A: 2.60", "C: −100.00"]
    assert min(float(label.replace("−", "-")) for _y, label in plot["ticks"]) >= -10


def test_the_points_keep_their_order_while_the_first_meter_lacks_one(lab, order):
    change_points(lab, order.calibrations.earliest("id"), lambda points: points.pop(0))

    shown = page_of(lab, order).context

    assert [column.point for column in shown["columns"]] == ["Q3", "Q2", "Q1"]
    assert [name for _x, name in shown["plots"][0]["labels"]] == ["Q3", "Q2", "Q1"]


def test_the_signing_page_says_which_stage_is_signed(lab, order):
    page = in_english(lab.client("technician")).get(reverse("order-submit", args=[order.pk]))
    assert "Initial verification" in text_of(page, "facts")


def test_rows_are_filtered_and_sorted(lab, order):
    expected = {
        "?show=fail": "AC",
        "?q=c": "C",
        "?sort=serial": "ABC",
        "?sort=-E@Q3": "ABC",
        "?sort=E@Q3&show=fail": "CA",
        "?sort=verdict": "ACB",
        "?sort=nothing&show=nothing&page=x": "BAC",
    }

    rows = {query: rows_of(page_of(lab, order, query)) for query in expected}

    assert {query: "".join(row.split()[1] for row in rows[query]) for query in rows} == expected


def test_each_role_has_its_own_next_step_until_the_papers_are_there(lab, order):
    def next_steps():
        roles = ("technician", "reviewer", "approver")
        pages = (page_of(lab, order, role=role) for role in roles)
        return ["".join(found(page, "//main//a[@class='button primary']/text()")) for page in pages]

    assert next_steps() == ["Check and submit 3", "", ""]
    sign(lab, order, "submit")
    assert next_steps() == ["", "Review 3", ""]
    sign(lab, order, "review")
    assert next_steps() == ["", "", "Approve 3"]
    sign(lab, order, "approve")
    assert "Papers still being made: 3" in text_of(page_of(lab, order), "next-step")
    assert found(page_of(lab, order), "//tr[@class='fail']//*[@class='badge issued']") == []


def tighten_the_limits(lab, draft):
    for limit in ErrorLimit.objects.all():
        lab.save(limit, mpe=Decimal(1))


def correct_a_reading(lab, draft):
    change_points(lab, draft, lambda points: points[0].runs[0].readings.update(meter_end_l="116"))


def correct_the_class(lab, draft):
    lab.save(draft.instrument, nameplate=draft.instrument.nameplate | {"accuracy_class": "1"})


def suspend_the_rig(lab, draft):
    lab.save(Suspension(standard=draft.standards.get(), starts_on=TODAY(), reason="送修"))


def add_an_item(lab, draft):
    lab.confirm_rules(items=[{"name": "封印"}])


def make_it_a_calibration(lab, draft):
    lab.save(draft.order, job="calibration")


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        (tighten_the_limits, "fail"),
        (correct_a_reading, "fail"),
        (correct_the_class, "fail"),
        (suspend_the_rig, None),
        (add_an_item, None),
        (make_it_a_calibration, None),
    ],
)
def test_a_remembered_verdict_is_dropped_with_anything_that_it_rests_on(lab, change, verdict):
    order = verification_order(lab)
    draft = meter(lab, order, "B", ("1.5", "0.3", "-0.8"))
    assert Lot(order).rows[0].verdict == "pass"

    change(lab, draft)
    order.refresh_from_db()

    assert Lot(order, effort=0).rows[0].digest is None
    assert Lot(order).rows[0].verdict == verdict


def test_a_lot_that_is_partly_evaluated_shows_no_totals_and_fills_in(lab, order, monkeypatch):
    monkeypatch.setattr(orders, "EFFORT_OF_A_PAGE", 10)  # two drafts

    first, second = page_of(lab, order), page_of(lab, order)

    assert text_of(first, "counts") == "Draft 3"
    assert "Still to be evaluated: 1." in text_of(first, "next-step")
    assert "Fail 2" in text_of(second, "counts")


def test_the_page_makes_as_many_queries_for_more_meters(lab, order):
    client = lab.client("technician")

    def queries():
        client.get("/")
        tighten_the_limits(lab, None)
        lab.save(lab.profile, phone=str(order.calibrations.count()))
        with CaptureQueriesContext(connection) as made:
            client.get(order.get_absolute_url())
        return len(made)

    few = queries()
    for serial in "DEF":
        meter(lab, order, serial)
    assert queries() == few


def test_a_withdrawn_result_and_a_meter_not_started_count_as_neither_verdict(lab, order):
    sign(lab, order, "submit", "review", "approve")
    good = order.calibrations.first()
    issuing.withdraw_certificate(
        actor=lab.approver, certificate_id=good.certificate.pk, reason="编号有误"
    )
    waiting = samples.add_instrument(lab.technician, order, example("water-volumetric"), "D")
    intake.add_to_order(actor=lab.technician, order=order, instrument=waiting)

    totals = {name: count for name, count in Lot(order).totals().items() if count}

    assert totals == {
        **{"meters": 4, "fail": 2, "no_verdict": 2},
        **{"issued": 2, "withdrawn": 1, "not_started": 1},
    }


def test_a_corrector_has_a_column_for_each_quantity_and_a_line_for_each_point(lab):
    draft = lab.draft("routine-corrector-ptz")

    columns = page_of(lab, draft.order).context["columns"]
    record = lab.client("reviewer").get(draft.get_absolute_url())

    assert 1 < len(columns) == len({column.quantity for column in columns})
    assert len(found(record, "//table[@class='matrix']/tbody/tr")) == 15


def test_home_has_a_line_for_each_order_with_the_late_one_first(lab, order):
    week_ago, yesterday = TODAY() - timedelta(days=7), TODAY() - timedelta(days=1)
    late = lab.order(job="verification", received_on=week_ago, promised_on=yesterday)
    untouched = lab.order(received_on=week_ago, promised_on=yesterday)
    meter(lab, late, "L")
    for one in (order, late):
        sign(lab, one, "submit")

    page = in_english(lab.client("reviewer")).get("/")

    lines = [" ".join(row.text_content().split()) for row in found(page, "//main//tbody/tr")]
    assert lines[:2] == [
        f"{late.number} 示例燃气有限公司 {yesterday} Late 1 L",
        f"{order.number} 示例燃气有限公司 — 3 Review",
    ]
    assert [line.split()[0] for line in lines[2:]] == [late.number, untouched.number]
    assert "Awaiting review · 4 Late 1" in text_of(page)
    sign(lab, late, "review", "approve")
    assert late.number not in text_of(lab.client("reviewer").get("/orders/?late=on"))


def test_a_promise_cannot_precede_the_order(lab):
    client, edit = lab.client("technician"), reverse("order-edit", args=[lab.order().pk])

    page = send(client, edit, {"promised_on": str(TODAY() - timedelta(days=1))})

    assert "不能早于受理日期" in complaints(page)


def test_a_single_signature_leads_on_to_the_next_of_the_order(lab, order):
    sign(lab, order, "submit")
    first, second, third = order.calibrations.order_by("id")

    def review(calibration):
        action = reverse("review", args=[calibration.pk])
        form = Form(lab.client("reviewer"), calibration.get_absolute_url(), action)
        form.values["onward"] = ""
        return form.send().url

    assert review(second) == third.get_absolute_url()
    assert review(third) == first.get_absolute_url()
    assert review(first) == first.get_absolute_url()
