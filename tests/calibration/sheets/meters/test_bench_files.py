"""Each kind of file that benches write gives its right result."""

from pathlib import Path

import pytest

from calibration.sheets.cells.formats import read_grids
from calibration.sheets.cells.report import Report
from calibration.sheets.meters.unattended import with_readings
from tests.calibration.sheets.cells.published import assert_published, without_runs

BENCHES = Path(__file__).parents[3] / "data" / "sheets" / "benches"
REFUSED = {"one-dial-rolls-over.csv", "one-formula-never-calculated.xlsx"}
ERRORS = [(0.49, 0.15, 0.78), (0.52, 0.28, 1.21), (0.30, 0.34, 1.03)]
SERIAL_NUMBERS = {
    "own-serial-as-float.csv": ["31125941", "31125942", "31125943"],
    "own-serial-in-two-columns.csv": ["A24-0001", "B24-0001", "C24-0001"],
}


def names(pattern):
    return sorted(path.name for path in BENCHES.glob(pattern))


def one_meter(name, **answers):
    report = Report(answers=answers)
    return with_readings(without_runs(), read_grids((BENCHES / name).read_bytes()), report), report


def test_no_kind_is_missing():
    assert (len(names("one-*")), len(names("three-*")), len(names("own-*"))) == (23, 7, 3)


@pytest.mark.parametrize("name", sorted(set(names("one-*")) - REFUSED))
def test_a_file_of_one_meter_gives_the_published_figures(name):
    record, report = one_meter(name)
    assert (report.problems, report.doubts, report.questions) == ([], [], {})
    assert_published(record)


@pytest.mark.parametrize("name", [*names("three-*"), *SERIAL_NUMBERS])
def test_a_file_of_three_meters_gives_each_its_own_errors(lot, name):
    serials = SERIAL_NUMBERS.get(name, ["002401", "002402", "002403"])
    found = lot((BENCHES / name).read_bytes())
    assert found.errors() == {
        serial: {"Q3": [q3], "Q2": [q2], "Q1": [q1]}
        for serial, (q3, q2, q1) in zip(serials, ERRORS, strict=True)
    }
    assert list(found.report.questions) == (["test:002402"] if "retest" in name else [])
    assert found.said("doubts") == ""


def test_each_point_keeps_the_flow_that_was_measured(lot):
    points = lot((BENCHES / "three-point-is-a-flow.xls").read_bytes())["002403"].record["points"]
    assert [point["flow_m3h"] for point in points] == ["2.4629", "0.0412303", "0.0258503"]


def test_the_earlier_test_can_be_chosen_but_never_the_mean(lot):
    content = (BENCHES / "three-retest.csv").read_bytes()
    earlier = lot(content, answers={"test:002402": "1"})
    assert earlier.errors()["002402"] == {"Q3": [3.5], "Q2": [3.5], "Q1": [3.5]}
    assert earlier["002402"].answers.bench_verdict == "fail"
    assert lot(content, answers={"test:002402": "runs"}).errors()["002402"]["Q3"] == [0.52]


def test_a_dial_that_rolls_over_needs_its_capacity():
    _record, report = one_meter("one-dial-rolls-over.csv")
    assert [problem.spot.row for problem in report.problems] == [9, 19, 29]
    assert "rolled over" in report.problems[0].render()
    record, report = one_meter("one-dial-rolls-over.csv", **{"dial-capacity": "1000"})
    assert report.problems == []
    assert_published(record)
