import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calibration.assessing.assessment import assess
from calibration.drafting.points import points_of
from calibration.models import Calibration, Instrument, RepeatabilityStudy
from calibration.sheets.importing import bench
from lab.ground.errors import Refusal
from tests.studies import add_study

SHARED = {
    "model": "LXS-15",
    "manufacturer": "示例仪表制造厂",
    "nameplate.accuracy_class": "2",
    "nameplate.q3_m3h": "2.5",
    "nameplate.ratio": "100",
    "environment.temperature_c": "20.2",
}
HEAD = "表号,流量点,始值,末值,标准值\n"


@pytest.fixture
def order(lab):
    lab.standards("water-volumetric")
    return lab.order()


@pytest.fixture
def preview(upload, order, sample):
    def show(content=None, order=order):
        content = content or sample("bench-of-three-meters.csv")
        return upload(reverse("bench-import", args=[order.pk]), content, method="water-volumetric")

    return show


def errors():
    return {
        c.instrument.serial_number: [
            round(r.error, 6) for p in assess(c.pk).evaluation.points for r in p.results
        ]
        for c in Calibration.objects.all()
    }


def test_each_meter_gets_the_study_that_fits_unless_none_is_chosen(lab, order, preview):
    study = add_study(lab)
    add_study(lab, meter_type="LXS-25", point_name="Q1", set_values={})
    add_study(lab, point_name="Q2", set_values={})

    page = preview().press("preview", SHARED | {"study.E.q2": ""})
    assert "submitted: Q2, Q1." in page.text("notes")
    assert page.press("import").is_left

    chosen = [[point.studies for point in points_of(c)] for c in order.calibrations.all()]
    assert chosen == [[[study], [], []]] * 3


def test_the_bench_file_makes_three_calibrations_that_can_be_submitted(lab, order, preview):
    [rig] = lab.standards("water-volumetric")
    studies = {
        f"study.E.{name.lower()}": lab.save(
            RepeatabilityStudy(
                method="water-volumetric",
                rig=rig,
                meter_type="LXS-15",
                point_name=name,
                errors=["0.49", "0.52", "0.30"],
            )
        ).pk
        for name in ("Q3", "Q2", "Q1")
    }
    page = preview()
    assert "need a repeatability study" in page.text("notes")
    assert page.press("import", SHARED | studies).is_left
    assert errors() == {
        "002401": [0.49, 0.15, 0.78],
        "002402": [0.52, 0.28, 1.21],
        "002403": [0.3, 0.34, 1.03],
    }
    assert order.instruments.filter(model="LXS-15", nameplate__ratio="100").count() == 3
    for calibration in order.calibrations.all():
        assert calibration.environment == {"temperature_c": "20.2"}
        assert lab.submit(calibration).status == "submitted"


def test_new_meters_need_their_nameplate(preview):
    assert "Correct the marked fields" in preview().press("import").text()
    assert not Instrument.objects.exists()


def test_new_work_needs_the_rooms_temperature(preview):
    page = preview().press("import", SHARED | {"environment.temperature_c": ""})
    assert "Correct the marked fields" in page.text()
    assert not Calibration.objects.exists()


def test_the_same_readings_twice_make_no_duplicates(lab, preview, sample):
    first, twin = preview(), preview()
    first.press("import", SHARED)
    assert not twin.press("import", SHARED).is_left
    assert not preview().offers_import
    assert not preview(sample("bench-of-three-meters.csv").replace(b",", b";")).offers_import
    assert Calibration.objects.count() == 3
    assert "already imported under order" in preview(order=lab.order()).text("notes")


def test_a_corrected_file_updates_drafts_but_not_submitted_work(lab, order, preview):
    lab.draft(order=order, serial="A")
    lab.submitted(order=order, serial="B")
    assert "row 3, column A" in preview(HEAD + "A,Q3,0,101,100\nB,Q3,0,101,100").text("problems")
    page = preview(HEAD + "A,Q3,0,101,100")
    assert "A · Q3 · run 1" in page.text("overwrites")
    page.press("import")
    assert errors()["A"][0] == 1
    assert Calibration.objects.count() == 2


def test_a_blank_serial_number_is_a_ditto_only_where_that_is_the_style(preview):
    rows = "A,Q3,0,100,100\nB,Q3,0,100,100\n,Q3,0,100,100\nA,Q2,0,100,100"
    assert "row 4, column A" in preview(HEAD + rows).text("problems")
    page = preview(HEAD + '="01",Q3,0,101,100\n,Q2,0,102,100\n02,Q3,0,103,100\n,Q2,0,104,100')
    page.press("check", SHARED).press("import")
    assert errors() == {"01": [1, 2], "02": [3, 4]}


def test_a_sheet_without_serial_numbers_is_refused(preview, sample):
    assert "No column is Serial number" in preview(sample("clean.csv")).text("problems")


def test_a_refusal_at_the_last_meter_leaves_nothing(preview, monkeypatch):
    save = bench.intake.stage_instrument

    def refuse_the_last(staging, instrument):
        if instrument.serial_number == "002403":
            raise Refusal("invalid", "Not this one.")
        return save(staging, instrument)

    monkeypatch.setattr(bench.intake, "stage_instrument", refuse_the_last)
    assert "Not this one." in preview().press("import", SHARED).text()
    assert not Instrument.objects.exists()


def test_queries_grow_no_faster_than_the_meters(lab, preview):
    def queries(prefix, meters):
        rows = (f"{prefix}{n},{q},0,100,100\n" for n in range(meters) for q in ("Q3", "Q2", "Q1"))
        page = preview(HEAD + "".join(rows), lab.order())
        with CaptureQueriesContext(connection) as checking:
            page.press("check", SHARED)
        checks = len(checking)
        with CaptureQueriesContext(connection) as importing:
            assert page.press("import").is_left
        return checks, len(importing)

    few, many = queries("A", 2), queries("B", 20)
    assert many[0] <= few[0] + 2
    assert many[1] <= 10 * few[1]


@pytest.mark.parametrize(
    "name", ["routine-nozzle-readings", "ultrasonic-gas-field", "routine-corrector-t"]
)
def test_other_methods_import_onto_a_known_instrument(lab, upload, name):
    source, order = lab.draft(name), lab.order()
    content = lab.client("technician").get(reverse("readings-template", args=[source.pk]))
    page = upload(
        reverse("bench-import", args=[order.pk]), content.getvalue(), method=source.method
    )
    settings = {f"settings.{key}": value for key, value in source.settings.items()}
    room = {f"environment.{key}": value for key, value in source.environment.items()}
    assert page.press("check", settings | room | {"add_points": "on"}).press("import").is_left
    made = order.calibrations.get(instrument=source.instrument)
    runs = {point.name: point.runs for point in points_of(made)}
    assert all(runs[point.name] == point.runs for point in points_of(source))
