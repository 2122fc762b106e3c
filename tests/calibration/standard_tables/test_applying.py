"""What a certificate's tables do to a draft, and to what is signed."""

import io
from datetime import timedelta

import openpyxl
import pytest
from certificates.paper.dcc import dcc_xml
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from calibration import samples
from calibration.assessing.assessment import assess
from calibration.entry.state import entry_state
from calibration.models import Calibration
from calibration.sheets.importing.template import readings_template
from calibration.signing.amendments import start_amendment
from calibration.signing.integrity import check_calibrations
from certificates.paper import documents
from lab.api.standards import StandardSerializer
from lab.ground.errors import Refusal
from lab.models import Standard, StandardCertificate
from tests.pages import in_english, text_of
from tests.paper import issue_of
from tests.standard_tables import (
    NOZZLE_ROWS,
    PUBLISHED,
    RIG_ROWS,
    codes_of,
    enter,
    errors_of,
    nozzle_rig,
    nozzles,
    table,
    untyped,
    water_rig,
)
from tests.uncertainty.records import NOZZLE, NOZZLE_READINGS, PTZ, VERIFICATION, changed
from uncertainty.published import example


def meter(*errors):
    return samples.routine_water_meter(*errors or ("1", "1", "1"))


@pytest.mark.parametrize(
    ("terms", "errors"),
    [
        # The rig's errors are 0.20, −0.04 and −0.07 %. Each meter's error was 1 % before.
        ({}, [1.202, 0.9596, 0.9293]),  # 1.01 × (1 + e) − 1
        ({"gives": "correction"}, [0.798403193, 1.040416166, 1.070749525]),  # 1.01 / (1 + c) − 1
        ({"use": "uncertainty"}, [1, 1, 1]),
        ({"use": "record"}, [1, 1, 1]),
    ],
)
def test_each_point_takes_its_row_or_an_interpolation(lab, terms, errors):
    water_rig(lab, table(**terms))
    assert errors_of(lab.draft(meter())) == pytest.approx(errors, abs=1e-9)


@pytest.mark.parametrize(
    ("use", "sizes"), [("uncertainty", [0.04, 0.065, 0.0725]), ("record", [0.2 / 3**0.5] * 3)]
)
def test_u_comes_from_the_table_unless_that_is_only_for_the_record(lab, use, sizes):
    water_rig(lab, table(use=use))
    points = assess(lab.draft().pk).evaluation.points
    assert [p.results[0].component("rig").standard_uncertainty for p in points] == pytest.approx(
        sizes
    )


def test_a_table_needs_no_statement_beside_it_and_costs_no_query(lab):
    draft = lab.draft()
    with CaptureQueriesContext(connection) as plain:
        assess(draft.pk)
    lab.save(water_rig(lab).certificates.get(), statements={})

    with CaptureQueriesContext(connection) as tabled:
        findings = assess(draft.pk).evaluation.findings

    assert len(tabled) == len(plain)
    assert [finding for finding in findings if finding.severity == "error"] == []


def test_a_correction_decides_a_verdict_even_on_the_very_limit(lab):
    lab.confirm_rules()
    water_rig(lab, table(gives="correction"))  # 100 L at Q3 are 100.2 L, and 2 % more is 102.204
    verdicts = [
        assess(lab.verification(meter(error, "0", "0")).pk).verdict.value
        for error in ("2.204", "2.205")
    ]
    assert verdicts == ["pass", "fail"]


def test_a_point_outside_the_table_gets_no_verdict_and_no_fallback(lab):
    lab.confirm_rules()
    water_rig(lab, table([("0.03", "0", "0.1"), *RIG_ROWS[1:]]))
    draft = lab.verification()

    assert codes_of(draft) == {"outside-standard-table": "error"}
    assert assess(draft.pk).verdict.value is None
    with pytest.raises(Refusal, match=r"Q1.*0\.025 m³/h.*0\.03.*2\.5 m³/h"):
        lab.submit(draft)


def test_a_blank_point_outside_it_does_not_hold_up_a_meter_that_has_failed(lab):
    lab.confirm_rules()
    water_rig(lab, table(RIG_ROWS[1:]))
    record = changed(meter("3", "0", "0"), {"points.1.runs": [{}], "points.2.runs": [{}]})

    assert lab.submit(lab.verification(record)).snapshot.content.verdict == "fail"


def thermometer(lab, *rows):
    standard = next(s for s in lab.standards(VERIFICATION) if s.code == "BZ-09")
    enter(lab, standard, table(rows, gives="correction", unit="K"), "reference_temperature")


def temperatures(*read, set_c="20"):
    runs = [{"meter_c": "20.50", "reference_c": value} for value in read]
    point = {"name": "t", "test": "temperature", "set_c": set_c, "runs": runs}
    return example(VERIFICATION) | {"points": [point]}


def test_a_thermometer_goes_by_the_mean_of_the_readings_that_count(lab):
    thermometer(lab, ("10", "0.10", "0.02"), ("30", "0.30", "0.02"))
    record = temperatures("20.9", "21.1", "99")
    record["points"][0]["runs"][2]["excluded"] = "读错"

    assert errors_of(lab.draft(record)) == pytest.approx([20.5 - 21.21])


@pytest.mark.parametrize(
    ("read", "set_c", "is_outside"),
    [("20.3", "20", False), ("20.6", "20", True), ("20.3", "21", True)],
)
def test_a_bath_set_to_the_last_row_may_read_a_hair_beyond_it(lab, read, set_c, is_outside):
    thermometer(lab, ("10", "0.10", "0.02"), ("20", "0.30", "0.02"))
    draft = lab.draft(temperatures("20.0", read, set_c=set_c))

    assert ("outside-standard-table" in codes_of(draft)) == is_outside
    if not is_outside:
        assert errors_of(draft) == pytest.approx([20.5 - 20.15 - 0.30])


def test_a_gauges_error_in_percent_of_span_reaches_the_conversion_factor(lab):
    gauge = next(s for s in lab.standards("corrector-calibration") if s.code == "BZ-06")
    lower = example(PTZ)
    for run in (run for point in lower["points"] for run in point["runs"]):
        run["reference_kpa"] = round(run["reference_kpa"] - 0.1, 6)
    by_hand = errors_of(lab.draft(lower))
    rows = [("80", "0.01", "0.01"), ("1000", "0.01", "0.01")]
    enter(lab, gauge, table(rows, unit="%FS", span="1000"), "reference_pressure")

    assert errors_of(lab.draft(PTZ)) == pytest.approx(by_hand, abs=1e-9)


def test_page_paper_and_dcc_say_what_was_used(lab):
    number = water_rig(lab).certificates.get().number
    calibration = lab.reviewed()
    content, issue = issue_of(lab, calibration)

    page = in_english(lab.client("approver")).get(calibration.get_absolute_url())
    assert "Q20.04-0.040.13interpolated between 0.01 and 0.07" in text_of(page, "used-tables")
    assert "2.5 m³/h · row 2.5 of the table · Standard's error +0.20 %" in text_of(page, "budgets")
    said = f"已按证书 {number} 的数据表逐点修正"
    assert said in documents.certificate(content, issue)
    assert said in dcc_xml(content, issue).decode()
    assert "<var>U</var> = (0.08～0.16) % (<var>k</var> = 2)" in documents.certificate(
        content, issue
    )
    for paper in (documents.raw_record, documents.evaluation_report):
        assert "<sub>1</sub></td><td>0.025</td><td>−0.07</td><td>0.145</td>" in paper(
            content, issue
        )
    assert ">99.800<" in documents.raw_record(content, issue)


def test_issued_work_keeps_its_figures_and_waiting_work_goes_back(lab):
    rig = water_rig(lab)
    issued, waiting = lab.approve(lab.reviewed()), lab.submitted()

    enter(lab, rig, table(gives="correction"))

    with pytest.raises(Refusal) as refused:
        lab.review(waiting)
    assert refused.value.code == "standard-table-changed"
    assert list(check_calibrations()) == []
    amendment = start_amendment(
        actor=lab.technician, calibration_id=issued.calibration_id, reason="地点有误"
    )
    assert codes_of(amendment)["amendment-differs"] == "note"


def test_work_that_was_submitted_before_its_table_was_entered_goes_back(lab):
    waiting = lab.reviewed()
    water_rig(lab)
    with pytest.raises(Refusal, match="SY"):
        lab.approve(waiting)


def test_work_goes_back_when_its_standards_figure_is_corrected_but_not_when_it_is_retyped(lab):
    first, second = lab.reviewed(), lab.reviewed()
    traced = lab.standards("water-volumetric")[0].certificates.get()
    assert traced.statements["rig"] == {"limit": "0.2", "unit": "%"}

    retyped = {"limit": "0.20", "unit": "%", "distribution": "rectangular"}
    lab.save(traced, statements=traced.statements | {"rig": retyped})
    assert lab.approve(first).number

    lab.save(traced, statements=traced.statements | {"rig": {"limit": "0.5", "unit": "%"}})
    with pytest.raises(Refusal, match=traced.number) as refused:
        lab.approve(second)
    assert refused.value.code == "standard-figure-changed"


def test_an_amendment_under_the_same_table_differs_in_nothing(lab):
    water_rig(lab)
    issued = lab.approve(lab.reviewed())
    amendment = start_amendment(
        actor=lab.technician, calibration_id=issued.calibration_id, reason="地点有误"
    )
    assert "amendment-differs" not in codes_of(amendment)


def test_a_nozzles_figures_come_from_its_certificate(lab):
    nozzle_rig(lab)
    draft = lab.draft(untyped())
    assert errors_of(draft) == pytest.approx(PUBLISHED, abs=1e-6)

    content, issue = issue_of(lab, lab.review(lab.submit(draft)))
    assert "<sub>max</sub></td><td>N1</td><td>4</td><td>2.700</td>" in documents.raw_record(
        content, issue
    )
    assert list(check_calibrations()) == []


def test_the_grid_and_the_template_then_ask_for_a_nozzles_readings(lab):
    nozzle_rig(lab)
    draft = lab.draft(untyped(), readings=False)

    assert "stagnation_kpa" in entry_state(draft.pk)["points"][0]["columns"]
    sheet = openpyxl.load_workbook(io.BytesIO(readings_template(draft))).active
    assert "滞止压力 (kPa)" in [cell.value for cell in sheet[1]]


@pytest.mark.parametrize(
    ("typed", "finding"),
    [("0.975", {}), ("0.978", {"nozzle-differs": "note"}), ("0.99", {"another-nozzle": "error"})],
)
def test_typed_figures_give_way_to_the_certificates(lab, typed, finding):
    nozzle_rig(lab)
    draft = lab.draft(changed(NOZZLE_READINGS, {"points.0.nozzle.discharge_coefficient": typed}))

    assert errors_of(draft) == pytest.approx(PUBLISHED, abs=1e-6)
    assert {code: how for code, how in codes_of(draft).items() if "nozzle" in code} == finding
    if "error" not in finding.values():
        lab.submit(draft)
        assert list(check_calibrations()) == []


def test_the_nozzle_of_another_flow_is_never_taken(lab):
    nozzle_rig(lab, NOZZLE_ROWS[:1])
    assert codes_of(lab.draft(NOZZLE_READINGS))["no-nozzle"] == "error"


def test_nozzles_may_be_standards_of_their_own_but_not_two_for_one_flow(lab):
    nozzle_rig(lab, NOZZLE_ROWS[:1])
    single = lab.save(Standard(name="喷嘴", code="PZ-2", methods=[NOZZLE]))
    today = timezone.localdate()
    dates = {"issued_on": today, "valid_until": today + timedelta(days=9)}
    lab.save(StandardCertificate(standard=single, issuer="院", number="P2", **dates))
    enter(lab, single, nozzles(NOZZLE_ROWS[1:]), "nozzles")
    draft = lab.draft(untyped())
    Calibration.objects.get(pk=draft.pk).standards.add(single)
    assert errors_of(draft) == pytest.approx(PUBLISHED, abs=1e-6)

    enter(lab, single, nozzles(), "nozzles")
    assert codes_of(draft)["nozzle-ambiguous"] == "error"


def test_a_volume_that_the_rig_reports_takes_no_nozzle(lab):
    before = codes_of(lab.draft(NOZZLE))
    nozzle_rig(lab, NOZZLE_ROWS[:1])
    assert codes_of(lab.draft(NOZZLE)) == before


def test_a_table_on_top_of_a_typed_nozzle_is_pointed_out(lab):
    enter(lab, lab.standards(NOZZLE)[0], table([("0.5", "0.1", "0.3"), ("5", "0.1", "0.3")]))
    assert codes_of(lab.draft(NOZZLE_READINGS))["table-on-nozzle"] == "note"


def test_a_lims_reads_the_table(lab):
    [shown] = StandardSerializer(water_rig(lab)).data["certificates"]
    assert shown["tables"] == {"rig": table(by="flow_m3h")}
