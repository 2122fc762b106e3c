import json

import pytest
from jsonschema import Draft202012Validator

from calibration.models import Calibration, Instrument, Order, Point, RepeatabilityStudy
from calibration.signing import workflow
from calibration.signing.corrections import corrections_of
from lab.api.manual import description
from lab.models import AuditEntry
from tests.lims import faults, problem
from uncertainty.published import example
from uncertainty.published.records import example_names, expected

RUN = {"meter_start_l": "0.00", "meter_end_l": "100.20", "reference_l": "100.0"}


def points(*runs, **values):
    return [{"name": "Q3", "flow_m3h": "2.5", "runs": list(runs), **values}]


def path_of(calibration):
    return f"calibrations/{calibration['id']}/"


def errors_of(result):
    return [one["error"] for point in result["points"] for one in point["results"]]


@pytest.mark.parametrize("name", example_names())
def test_each_example_is_stored_computed_and_can_be_sent_back(lims, name):
    job = lims.job(name)
    created = lims.create("calibrations/", job)
    sent = json.loads(json.dumps(job["points"]), parse_float=str, parse_int=str)
    assert created["points"] == sent
    assert errors_of(created["result"]) == pytest.approx(errors_of(expected(name)), abs=1e-4)
    Draft202012Validator(description() | {"$ref": "#/components/schemas/Calibration"}).validate(
        created
    )
    writable = {key: created[key] for key in job.keys() - {"method", "order", "instrument"}}
    assert lims.patch(path_of(created), writable).json() == created


def test_json_numbers_come_back_digit_for_digit(lims):
    figures = ["100.20", "0.00000010", "123456789012.123456789", "1.50E+2", "7", "-0", "0.000"]
    runs = ", ".join(f'{{"meter_start_l": {figure}}}' for figure in figures)
    body = json.dumps(lims.job(points=points("RUNS"))).replace('"RUNS"', runs)
    stored = lims.get(path_of(lims.create("calibrations/", body))).json()
    assert [run["meter_start_l"] for run in stored["points"][0]["runs"]] == figures


def test_a_blank_is_missing_and_an_excluded_run_keeps_its_impossible_reading(lims):
    excluded = RUN | {"reference_l": "0", "excluded": "阀门未开"}
    job = lims.job(points=points({"meter_start_l": None, "meter_end_l": ""}, excluded))
    assert lims.create("calibrations/", job)["points"][0]["runs"] == [{}, excluded]


def test_without_points_they_are_laid_out_from_the_nameplate(lims):
    job = lims.job()
    del job["points"]
    assert [p["name"] for p in lims.create("calibrations/", job)["points"]] == ["Q3", "Q2", "Q1"]


def test_another_methods_key_is_passed_over_while_it_says_nothing(lims):
    run = RUN | {"meter_flows_m3h": None}
    job = lims.job() | {"points": points(run), "settings": {"gas": {}, "items": []}}
    made = lims.create("calibrations/", job)
    assert (made["settings"], made["points"][0]["runs"][0].keys()) == ({}, RUN.keys())


@pytest.mark.parametrize(
    ("changes", "found"),
    [
        (
            {"points": points(RUN, RUN | {"meter_end_l": "1,5", "meter_l": 1, "reference_l": 0})},
            {
                "points.0.runs.1.meter_end_l": "not-a-number",
                "points.0.runs.1.meter_l": "unknown-key",
                "points.0.runs.1.reference_l": "out-of-range",
            },
        ),
        (
            {"points": points(7, {"excluded": True})},
            {"points.0.runs.0", "points.0.runs.1.excluded"},
        ),
        ({"points": [{"runs": {}}]}, {"points.0.name", "points.0.runs"}),
        ({"points": [None]}, {"points.0"}),
        ({"points": points(*[{}] * 201)}, {"points.0.runs": "max-length"}),
        ({"points": points() * 201}, {"points": "max-length"}),
        ({"points": points() * 2}, {"points.1.name"}),
        ({"points": points(repeatability_study=[1, "x"])}, {"points.0.repeatability_study"}),
        ({"points": points(repeatability_study={"F": [1]})}, {"points.0.repeatability_study.F"}),
        ({"environment": {"temperature_c": -300}}, {"environment.temperature_c": "out-of-range"}),
        ({"settings": {"rounding": {"digits": 1}}}, {"settings.rounding": "unknown-key"}),
        ({"status": "cancelled", "replaces": None}, {"status", "replaces"}),
        ({"reviewer": "reviewer", "approver": "approver"}, {"reviewer", "approver"}),
        ({"method": "diaphragm-gas-bell", "points": [], "checks": {}}, {"method"}),
        ({"technician": "nobody"}, {"technician": "not-found"}),
        ({"technician": "reviewer"}, {"technician"}),
        ({"standards": [{"code": "none"}]}, {"standards.0": "not-found"}),
        ({"order": {"external_id": "none"}}, {"order": "not-found"}),
        ({"order": {"customer": {"name": "a", "phone": "1"}}}, {"order.customer.address"}),
        ({"instrument": "S1"}, {"instrument"}),
        ({"date": "9999-12-31"}, {"date"}),
    ],
)
def test_a_bad_value_is_refused_by_its_path_and_leaves_nothing(lims, changes, found):
    job = lims.job(**changes)
    entries = AuditEntry.objects.count()
    refused = faults(lims.post("calibrations/", job))
    assert (refused if isinstance(found, dict) else set(refused)) == found
    assert not Order.objects.exists()
    assert not Instrument.objects.exists()
    assert AuditEntry.objects.count() == entries


def test_new_readings_keep_the_old_in_the_audit_trail(lims):
    created = lims.create("calibrations/", lims.job(points=points(RUN)))
    change = {"points": points(RUN | {"meter_end_l": "100.2"})}
    changed = lims.patch(path_of(created), change, If_Match=created["etag"]).json()
    assert changed["etag"] != created["etag"]
    [correction] = corrections_of(Calibration.objects.get())
    assert (correction.old, correction.new, correction.by) == ("100.20", "100.2", "API: LIMS")


def test_a_change_that_is_refused_in_part_changes_nothing(lims):
    created = lims.create("calibrations/", lims.job())
    refused = lims.patch(path_of(created), {"site": "现场", "points": points() * 2})
    assert list(faults(refused)) == ["points.1.name"]
    assert lims.get(path_of(created)).json() == created


def test_a_point_keeps_its_linked_study_until_another_is_given(lab, lims):
    path = path_of(lims.create("calibrations/", lims.job(points=points(RUN))))
    [rig] = lab.standards("water-volumetric")
    study = RepeatabilityStudy(
        method="water-volumetric", rig=rig, meter_type="LXS", point_name="Q3", errors=["0.1", "0.3"]
    )
    Point.objects.get().studies.add(lab.save(study))
    for same in ({}, {"repeatability_study": ["0.1", "0.3"]}):
        lims.patch(path, {"points": points(RUN, **same)})
        assert list(Point.objects.get().studies.all()) == [study]
    cleared = lims.patch(path, {"points": points(RUN, repeatability_study=None)}).json()
    assert cleared["points"] == points(RUN)


def test_submission_names_what_blocks_it_and_takes_reasons_by_key(lab, lims):
    job = lims.job(technician=None, environment={"temperature_c": "31", "humidity_percent": "50"})
    created = lims.create("calibrations/", job)
    [key] = [f["key"] for f in created["result"]["findings"] if f["severity"] == "deviation"]
    refused = lims.post(f"{path_of(created)}submit/")
    assert problem(refused) == (409, "not-ready")
    assert faults(refused)[f"deviation_reasons.{key}"] == "required"
    assert "no-technician" in faults(refused).values()

    lims.patch(path_of(created), {"technician": "technician", "deviation_reasons": {key: "酷暑"}})
    stale = lims.post(f"{path_of(created)}submit/", If_Match=created["etag"])
    assert problem(stale) == (412, "stale")
    assert lims.post(f"{path_of(created)}submit/").json()["status"] == "submitted"
    snapshot = Calibration.objects.get().snapshot
    assert snapshot.signatures.get().staff == lab.technician
    assert snapshot.content.deviations[0].reason == "酷暑"


def test_submitted_work_shows_its_frozen_result_and_no_token_moves_it_on(lab, lims):
    calibration = lab.submitted()
    path = f"calibrations/{calibration.pk}/"
    frozen = lims.get(path).json()["result"]
    coarser = {"sources": {"resolution": {"step": "5", "unit": "L"}}}
    assert lims.patch(f"instruments/{calibration.instrument_id}/", coarser).status_code == 200
    assert lims.get(path).json()["result"] == frozen == calibration.snapshot.content.result
    assert problem(lims.patch(path, {"points": []})) == (409, "wrong-status")
    assert problem(lims.post(f"{path}submit/")) == (409, "wrong-status")
    for step in ("review", "approve"):
        assert problem(lims.post(f"{path}{step}/")) == (404, "not-found")


def test_returned_work_says_why_and_can_be_cancelled_with_a_reason(lab, lims):
    calibration = lab.submitted()
    workflow.return_calibration(
        actor=lab.reviewer,
        calibration_id=calibration.pk,
        sha256=calibration.snapshot.sha256,
        reason="请复核",
    )
    [row] = lims.get("calibrations/?status=returned").json()["results"]
    assert row["status_reason"] == "请复核"
    assert faults(lims.post(f"{path_of(row)}cancel/", {})) == {"reason": "required"}
    cancelled = lims.post(f"{path_of(row)}cancel/", {"reason": "委托取消"}).json()
    assert cancelled["status"] == "cancelled"
    assert len(cancelled["points"]) == len(example("water-volumetric")["points"])


@pytest.mark.slow
def test_five_hundred_are_created_at_once_under_one_new_order(lims):
    job = lims.job(points=points(RUN), order={"customer": lims.lab.customer.pk})
    jobs = [
        job | {"external_id": f"J{n}", "instrument": job["instrument"] | {"serial_number": n}}
        for n in range(500)
    ]
    refused = lims.post("calibrations/bulk/", {"calibrations": [{}] * 5001})
    assert faults(refused) == {"calibrations": "max-length"}
    created = lims.create("calibrations/bulk/", {"calibrations": jobs})["results"]
    assert [row["external_id"] for row in created] == [f"J{n}" for n in range(500)]
    assert Order.objects.get().instruments.count() == 500


@pytest.mark.both_databases
def test_a_bulk_request_is_all_or_nothing_and_names_each_fault(lims):
    jobs = [
        lims.job(serial="1", external_id="J"),
        lims.job(serial="2", external_id="J"),
        lims.job(serial="3"),
        lims.job(serial="4", technician="nobody"),
    ]
    assert faults(lims.post("calibrations/bulk/", {"calibrations": jobs})) == {
        "calibrations.1.external_id": "unique",
        "calibrations.3.technician": "not-found",
    }
    jobs[2]["points"] = points({"meter_end_l": "x"})
    assert faults(lims.post("calibrations/bulk/", {"calibrations": jobs})) == {
        "calibrations.2.points.0.runs.0.meter_end_l": "not-a-number"
    }
    assert not Calibration.objects.exists()
    assert not Order.objects.exists()


def test_a_bulk_request_with_too_many_runs_is_refused(lims):
    job = lims.job(points=[{"name": str(n), "runs": [{}] * 200} for n in range(130)])
    refused = lims.post("calibrations/bulk/", {"calibrations": [job] * 4})
    assert faults(refused) == {"calibrations": "max-length"}
