"""What is checked outside the write lock is stored only while it still holds."""

from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from calibration import known_methods
from calibration.assessing import assessment
from calibration.drafting import drafts
from calibration.models import ErrorLimit, Signature, Snapshot
from calibration.orders import intake
from calibration.signing import bulk, turns, workflow
from calibration.signing.countersigning import Reviewing
from calibration.signing.freezing import current_content
from calibration.signing.moves import Accord, acknowledging
from calibration.signing.submitting import Submitting, require_draft_shown
from calibration.signing.turns import Turn
from certificates.approving import Issuing
from certificates.models import Certificate
from lab.ground import write_lock
from lab.ground.errors import NotAllowed, Refusal, Stale
from lab.models import Staff, Suspension
from tests.lims import Lims
from tests.lots import change_points, meter, sign, statuses, verification_order
from tests.own_methods import OwnMethod, approved

NEARLY_TWO = ("1.9", "0.3", "-0.8")


@pytest.fixture
def order(lab):
    return verification_order(lab)


def as_shown(lab, draft):
    """A submission that is checked, and waits for the lock."""
    version, fingerprint = draft.version, current_content(draft).fingerprint

    def vet(calibration, content):
        require_draft_shown(calibration, content, version, fingerprint)
        return Accord()

    return Turn(Submitting(lab.technician, vet), [draft.pk])


def shown(*work):
    return {one.pk: one.snapshot.sha256 for one in work}


def tighten_the_limits(lab, draft):
    for limit in ErrorLimit.objects.filter(instrument_kind="water-meter"):
        lab.save(limit, mpe=limit.mpe / 2)


def change_the_standard(lab, draft):
    certificate = draft.standards.get().certificates.get()
    lab.save(certificate, statements={"rig": {"limit": "0.1", "unit": "%"}})


def change_the_rules(lab, draft):
    lab.confirm_rules(regulation="JJG 162-2099")


def change_the_nameplate(lab, draft):
    draft.instrument.nameplate["accuracy_class"] = "1"
    intake.save_instrument(actor=lab.technician, instrument=draft.instrument)


def rename_the_customer(lab, draft):
    lab.save(lab.customer, name="改名后的公司")


def change_the_order(lab, draft):
    lab.save(draft.order, interval_months=6)


def retype_a_reading(lab, draft):
    change_points(lab, draft, lambda points: points[0].runs[0].readings.update(meter_end_l="116"))


@pytest.mark.parametrize(
    "change",
    [
        tighten_the_limits,
        change_the_standard,
        change_the_rules,
        change_the_nameplate,
        rename_the_customer,
        change_the_order,
        retype_a_reading,
    ],
)
def test_a_change_between_the_check_and_the_lock_signs_nothing(lab, order, change):
    draft = meter(lab, order, "A", NEARLY_TWO)
    turn = as_shown(lab, draft)

    change(lab, draft)

    with pytest.raises(Stale):
        turn.take_one()
    assert not Snapshot.objects.exists()


def test_what_names_no_version_is_frozen_by_the_limits_at_the_lock(lab, order):
    draft = meter(lab, order, "A", NEARLY_TWO)
    assert current_content(draft).verdict == "pass"
    turn = Turn(Submitting(lab.technician, acknowledging()), [draft.pk])

    for limit in ErrorLimit.objects.filter(instrument_kind="water-meter"):
        lab.save(limit, mpe=limit.mpe * 3 / 4)

    assert turn.take_one().frozen_verdict == "fail"  # 1.9 % against 1.5 %


def test_a_methods_new_version_from_another_process_is_taken_up(lab):
    own = OwnMethod(lab)
    turn = Turn(Submitting(lab.technician, acknowledging()), [own.draft().pk])
    as_this_request_has_them = known_methods._state.versions

    approved(lab, own.raw | {"limits": [{"result": "E_L", "mpe": "0.2"}]})
    known_methods._state.versions = as_this_request_has_them

    assert turn.take_one().frozen_verdict == "fail"


def test_a_suspension_or_a_lost_role_before_the_lock_stops_a_review(lab):
    work = lab.submitted()
    first, second = (
        Turn(Reviewing(lab.reviewer, shown(work), acknowledging()), [work.pk]) for _ in range(2)
    )

    since = timezone.localdate() - timedelta(days=1)
    lab.save(Suspension(standard=work.standards.get(), starts_on=since, reason="核查超差"))
    with pytest.raises(Refusal, match="核查超差"):
        first.take_one()

    lab.save(Staff.objects.get(pk=lab.reviewer.pk), is_active=False)
    with pytest.raises(NotAllowed):
        second.take_one()
    assert Signature.objects.count() == 1


def test_work_returned_before_the_lock_takes_no_number(lab):
    returned, kept = lab.reviewed(), lab.reviewed()
    act = Issuing(lab.approver, shown(returned, kept), acknowledging(), batch=None)
    turn = Turn(act, [returned.pk, kept.pk])
    workflow.return_calibration(
        actor=lab.reviewer, calibration_id=returned.pk, sha256=returned.snapshot.sha256, reason="误"
    )

    assert not turn.take()
    outcome = bulk.together(act, {returned.pk: "R", kept.pk: "K"})

    assert (outcome.done, Certificate.objects.get().number[-6:]) == ([kept.pk], "-00001")


def test_work_on_other_meters_does_not_make_a_turn_start_again(lab, order):
    *own, other = (meter(lab, order, serial) for serial in "ABC")
    turn = Turn(Submitting(lab.technician, acknowledging()), [one.pk for one in own])

    drafts.update_calibration(
        actor=lab.technician, calibration_id=other.pk, version=None, site="外"
    )
    lab.client("reviewer")  # which signs in

    assert turn.take()
    assert statuses(order) == {"A": "submitted", "B": "submitted", "C": "draft"}


def test_a_lot_that_is_overtaken_again_and_again_still_ends(lab, order):
    work, renames = [meter(lab, order, serial) for serial in "ABC"], []

    class Overtaken(Submitting):
        def load(self, ids):
            loaded = super().load(ids)
            if renames[-1:] != [ids]:  # but not again under the lock, where nobody could
                renames.append(ids)
                lab.save(lab.customer, name=f"第 {len(renames)} 个名称")
            return loaded

    outcome = bulk.together(Overtaken(lab.technician, acknowledging()), {w.pk: "" for w in work})

    assert outcome.done == [one.pk for one in work]
    last = Snapshot.objects.latest("id").content
    assert last.customer.name == f"第 {len(renames)} 个名称"


def test_numbers_follow_the_bench_across_turns_and_series_without_a_gap(lab, order, monkeypatch):
    monkeypatch.setattr(turns, "MOST_RUNS", 7)
    lab.save(lab.profile, verification_number_format="V{serial}", notice_number_format="N{serial}")
    for serial in ("p1", "f1", "p2", "f2", "p3"):
        meter(lab, order, serial, answers={"密封性": serial.startswith("p")})

    sign(lab, order, "submit", "review", "approve")

    issued = Certificate.objects.order_by("id")
    numbers = issued.values_list("calibration__instrument__serial_number", "number")
    assert list(numbers) == [("p1", "V1"), ("f1", "N1"), ("p2", "V2"), ("f2", "N2"), ("p3", "V3")]


@pytest.mark.slow
def test_two_results_of_one_meter_in_one_turn_leave_the_later_ones_due_date(lab):
    today = timezone.localdate()
    order = lab.order(interval_months=12, received_on=today - timedelta(days=30))
    later = lab.draft(order=order, condition="as-left")
    lab.draft(order=order, instrument=later.instrument, date=today - timedelta(days=20))

    sign(lab, order, "submit", "review", "approve")

    later.instrument.refresh_from_db()
    assert (later.instrument.due_on - today).days in (364, 365)


def test_more_meters_take_no_more_queries_and_each_is_evaluated_twice(lab, monkeypatch):
    evaluated, evaluate = [], assessment.evaluate_draft

    def counting(record, memory):
        evaluated.append(record)
        return evaluate(record, memory)

    monkeypatch.setattr(assessment, "evaluate_draft", counting)

    def queries_for(meters):
        order = lab.order(interval_months=12)
        for _ in range(meters):
            lab.draft(order=order)
        evaluated.clear()
        with CaptureQueriesContext(connection) as queries:
            sign(lab, order, "submit", "review", "approve")
        assert set(statuses(order).values()) == {"issued"}
        assert len(evaluated) == 2 * meters  # for the page, and for the snapshot
        return len(queries)

    queries_for(1)  # the first number makes its counter

    assert queries_for(6) == queries_for(2)


@pytest.mark.slow
def test_neither_page_nor_api_evaluates_under_the_lock(live_lab, monkeypatch):
    order, lims = live_lab.order(), Lims(live_lab)
    by_api, _by_page = live_lab.draft(order=order), live_lab.draft(order=order)
    locked, evaluate = [], assessment.evaluate_draft

    def noting(record, memory):
        locked.append(write_lock.is_held())
        return evaluate(record, memory)

    monkeypatch.setattr(assessment, "evaluate_draft", noting)
    assert lims.post(f"calibrations/{by_api.pk}/submit/").status_code == 200
    sign(live_lab, order, "submit")

    assert set(statuses(order).values()) == {"submitted"}
    assert locked and not any(locked)


def test_the_content_kept_at_submission_is_that_of_the_stored_text(lab):
    for name in ("water-volumetric", "corrector-verification"):
        kept = lab.submitted(name).snapshot

        assert kept.content.model_dump() == Snapshot.objects.get(pk=kept.pk).content.model_dump()
