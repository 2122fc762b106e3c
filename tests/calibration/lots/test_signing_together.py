from dataclasses import replace

import pytest
from django.core.management import call_command

from calibration.drafting import drafts
from calibration.drafting.points import RunData
from calibration.lots.lot import Lot
from calibration.models import ErrorLimit, Signature
from certificates.models import Batch, Certificate
from lab.ground.roles import Role
from lab.models import AuditEntry
from tests.laboratory import PASSWORD
from tests.lots import (
    address,
    change_points,
    found,
    meter,
    sign,
    signing_form,
    statuses,
    verification_order,
)
from tests.pages import Form, complaints, in_english, text_of

WARM_ROOM = {"temperature_c": "31"}


@pytest.fixture
def order(lab):
    order = verification_order(lab)
    meter(lab, order, "GOOD")
    return order


def page_of(lab, order, step="submit", role="technician"):
    return in_english(lab.client(role)).get(address(order, step))


def test_failures_are_shown_by_cause_and_each_meter_gets_its_own_signatures(lab, order):
    meter(lab, order, "HIGH", ("2.6", "0.3", "-0.8"))
    meter(lab, order, "LOW", ("0.5", "0.3", "-7.5"))
    meter(lab, order, "LEAKS", answers={"密封性": False})

    shown = text_of(page_of(lab, order), "causes")
    sign(lab, order, "submit", "review", "approve")

    assert "Failed on its errors 2" in shown
    assert "+2.60 %, is outside ±2 %" in shown
    assert "-7.50 %, is outside ±5 %" in shown
    assert "密封性: failed 1 LEAKS" in shown
    assert "GOOD" not in shown
    papers = Certificate.objects.order_by("number")
    assert [(one.calibration.instrument.serial_number, one.kind) for one in papers] == [
        ("GOOD", "verification"),
        ("HIGH", "notice"),
        ("LOW", "notice"),
        ("LEAKS", "notice"),
    ]
    assert Batch.objects.get().certificates.count() == 4
    assert Signature.objects.count() == 12
    entries = AuditEntry.objects.filter(action="reviewed").order_by("sequence")
    acknowledged = [[c["new"] for c in e.changes if c["field"] == "acknowledged"] for e in entries]
    assert acknowledged == [[], [["误差不合格"]], [["误差不合格"]], [["密封性：不合格"]]]
    call_command("verify")


def failed_by_the_bench(lab, order):
    meter(lab, order, "ODD", bench_verdict="fail")
    return "The bench's own file says that this meter failed"


def with_an_excluded_run(lab, order):
    def strike(points):
        [run] = points[0].runs
        spoilt = RunData(run.readings | {"meter_end_l": "117.77"}, "气泡")
        points[0] = replace(points[0], runs=[run, spoilt])

    change_points(lab, meter(lab, order, "ODD"), strike)
    return "Q3 · run 2: 12.50 L / 117.77 L"


def with_a_corrected_reading(lab, order):
    draft = meter(lab, order, "ODD", ("2.6", "0.3", "-0.8"))
    change_points(lab, draft, lambda points: points[0].runs[0].readings.update(meter_end_l="113.1"))
    return "115.100 → 113.1"


@pytest.mark.parametrize(
    "make_odd", [failed_by_the_bench, with_an_excluded_run, with_a_corrected_reading]
)
def test_what_may_hide_a_failure_is_signed_only_with_a_tick_of_its_own(lab, order, make_odd):
    figures = make_odd(lab, order)

    for step, role, before, after in [
        ("submit", "technician", "draft", "submitted"),
        ("review", "reviewer", "submitted", "reviewed"),
        ("approve", "approver", "reviewed", "issued"),
    ]:
        page = page_of(lab, order, step, role)
        assert figures in text_of(page, "causes")
        sign(lab, order, step)
        assert statuses(order) == {"GOOD": after, "ODD": before}

        form = signing_form(lab, order, step)
        form.values["password"] = PASSWORD
        form.send({"acknowledged": found(page, "//*[@name='acknowledged']/@value")})
        assert statuses(order)["ODD"] == after


def test_an_acknowledgement_covers_only_the_meters_that_stood_under_it(lab, order):
    meter(lab, order, "SEEN", ("2.6", "0.3", "-0.8"))
    earlier = signing_form(lab, order, "submit")
    meter(lab, order, "UNSEEN", ("2.7", "0.3", "-0.8"))

    signing_form(lab, order, "submit").send({"acknowledged": earlier.values["acknowledged"]})

    assert statuses(order) == {"GOOD": "submitted", "SEEN": "submitted", "UNSEEN": "draft"}


def test_a_draft_that_changed_since_it_was_shown_holds_up_no_other(lab, order):
    changed = meter(lab, order, "CHANGED")
    form = signing_form(lab, order, "submit")
    drafts.update_calibration(
        actor=lab.technician, calibration_id=changed.pk, version=None, site="别处"
    )

    page = form.client.get(form.send().url)

    assert statuses(order) == {"GOOD": "submitted", "CHANGED": "draft"}
    assert complaints(page).startswith("CHANGED: ")


def test_a_limit_that_changed_since_the_page_was_shown_signs_nothing(lab, order):
    form = signing_form(lab, order, "submit")
    for limit in ErrorLimit.objects.all():
        lab.save(limit, mpe=limit.mpe * 2)

    assert form.send().status_code == 409
    assert statuses(order) == {"GOOD": "draft"}


def test_a_finding_that_the_page_did_not_show_stops_the_signature(lab, order):
    form = signing_form(lab, order, "submit")
    # As if the findings had been others when they were shown, under the same fingerprint.
    [shown] = form.values["chosen"]

    page = form.send({"chosen": [shown.rpartition(":")[0] + ":other"]})

    assert (page.status_code, statuses(order)) == (409, {"GOOD": "draft"})
    assert not Signature.objects.exists()


def test_work_that_was_submitted_anew_is_not_reviewed_on_the_old_page(lab, order):
    sign(lab, order, "submit")
    form = signing_form(lab, order, "review")
    Form(lab.client("technician"), address(order, "take-back")).send()
    sign(lab, order, "submit")

    assert form.send().status_code == 409
    assert statuses(order) == {"GOOD": "submitted"}


def test_submitted_work_is_not_submitted_twice(lab, order):
    sign(lab, order, "submit")
    chosen = signing_form(lab, order, "review").values["chosen"]

    page = lab.client("technician").post(address(order, "submit"), {"chosen": chosen})

    assert (page.status_code, Signature.objects.count()) == (409, 1)


def test_another_orders_work_cannot_be_slipped_in(lab, order):
    other = lab.order(job="verification")
    meter(lab, other, "ELSEWHERE")
    chosen = signing_form(lab, other, "submit").values["chosen"]

    signing_form(lab, order, "submit").send({"chosen": [*chosen, "x:y", "9" * 30]})

    assert statuses(other) == {"ELSEWHERE": "draft"}


def test_nobody_reviews_their_own_work_with_a_group(lab, order):
    both = lab.add_staff("both", Role.TECHNICIAN, Role.REVIEWER)
    own = meter(lab, order, "OWN")
    drafts.update_calibration(actor=both, calibration_id=own.pk, version=None, remarks="复测")
    sign(lab, order, "submit")
    everything = signing_form(lab, order, "review").values["chosen"]

    form = Form(lab.client(both), address(order, "review"))
    form.send({"chosen": everything})

    assert form.values["chosen"] == everything[:1]
    assert statuses(order) == {"GOOD": "reviewed", "OWN": "submitted"}


def test_a_colleagues_draft_is_submitted_only_when_it_is_ticked(lab, order):
    colleague = lab.client(lab.add_staff("colleague", Role.TECHNICIAN))
    draft = order.calibrations.get()

    assert not found(colleague.get(address(order, "submit")), "//*[@name='chosen']")
    Form(colleague, address(order, "submit", f"?id={draft.pk}")).send()

    draft.refresh_from_db()
    assert draft.snapshot.content.technician == "colleague"


def test_a_wrong_password_signs_nothing_and_keeps_the_ticks(lab, order):
    meter(lab, order, "LATER")
    sign(lab, order, "submit", "review")
    form = signing_form(lab, order, "approve")
    first = form.values["chosen"][:1]

    page = form.send({"password": "wrong", "chosen": first})

    assert (page.status_code, Certificate.objects.count()) == (409, 0)
    assert Form(form.client, page).values["chosen"] == first


def test_a_draft_with_an_error_is_named_and_left(lab, order):
    meter(lab, order, "OPEN", answers={"密封性": None})

    shown = text_of(page_of(lab, order), "barred")
    sign(lab, order, "submit")

    assert "OPEN Say whether “密封性” passed." in shown
    assert statuses(order) == {"GOOD": "submitted", "OPEN": "draft"}


def test_one_reason_serves_all_that_share_a_deviation_and_replaces_no_other(lab):
    order = lab.order()
    work = [lab.draft(order=order, environment=WARM_ROOM) for _ in range(3)]
    [line] = Lot(order).rows[0].digest.causes[0].lines
    own = {line.deviation_key: "门未关"}
    drafts.update_calibration(
        actor=lab.technician, calibration_id=work[0].pk, version=None, deviation_reasons=own
    )

    sign(lab, order, "submit")
    assert list(statuses(order).values()) == ["submitted", "draft", "draft"]
    form = signing_form(lab, order, "submit")
    [field] = [name for name in form.names if name.startswith("reason:")]
    form.send({field: "空调检修"})

    frozen = [one.snapshot.content for one in order.calibrations.order_by("id")]
    assert [one.deviations[0].reason for one in frozen] == ["门未关", "空调检修", "空调检修"]
    assert "Reason: 空调检修" in text_of(page_of(lab, order, "review", "reviewer"), "causes")
