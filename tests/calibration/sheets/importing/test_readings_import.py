import pytest
from django.test import Client
from django.urls import reverse

from calibration.assessing.assessment import assess
from calibration.drafting.points import PointData, RunData, points_of, replace_points
from calibration.models import SheetImport
from lab.keeping import audit
from uncertainty.published import example, expected

EXAMPLES = [
    "water-volumetric",
    "water-gravimetric",
    "diaphragm-gas-bell",
    "diaphragm-gas-nozzle",
    "routine-nozzle-readings",
    "ultrasonic-gas-field",
    "routine-corrector-ptz",
    "routine-corrector-t",
    "corrector-verification",
]
HEAD = "流量点,始值,末值,标准值\n"


def address(calibration):
    return reverse("readings-import", args=[calibration.pk])


def errors(calibration):
    return [r.error for point in assess(calibration.pk).evaluation.points for r in point.results]


def published_errors(name):
    figures = [r["error"] for point in expected(name)["points"] for r in point["results"]]
    return pytest.approx(figures, abs=1e-6)


def template(lab, calibration, language="zh-hans"):
    client = lab.client("technician")
    client.cookies["django_language"] = language
    return client.get(reverse("readings-template", args=[calibration.pk])).getvalue()


@pytest.mark.parametrize("language", ["zh-hans", pytest.param("en", marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", EXAMPLES)
def test_a_filled_template_imports_cleanly(lab, upload, name, language):
    filled = lab.draft(name)
    blank = lab.draft(name, readings=False, instrument=filled.instrument)
    page = upload(address(blank), template(lab, filled, language), "template.xlsx")
    assert page.text("problems") + page.text("notes") == ""
    assert page.press("import").is_left
    assert errors(blank) == published_errors(name)


def test_a_template_keeps_an_excluded_run_and_a_name_like_a_formula(lab, upload):
    record = example("water-volumetric")
    record["points"][0]["name"] = "=1+1"
    record["points"][0]["runs"][0] = {"meter_start_l": "5", "excluded": "气泡"}
    draft = lab.draft(record)
    assert "nothing to import" in upload(address(draft), template(lab, draft)).text()


def test_the_original_is_kept_once_and_only_staff_get_it(lab, upload, sample):
    draft, content = lab.draft(readings=False), sample("gb18030-title-and-footer.csv")
    upload(address(draft), content, "台位一.csv").press("import")
    again = upload(address(draft), content)
    assert not again.offers_import
    again.press("import")
    assert errors(draft) == published_errors("water-volumetric")
    assert [entry.action for entry in audit.history(draft)].count("imported") == 2
    url = reverse("import-original", args=[SheetImport.objects.get().pk])
    reviewer = lab.client("reviewer")
    assert url in reviewer.get(draft.get_absolute_url()).text
    assert reviewer.get(url).getvalue() == content
    assert Client().get(url).status_code == 302
    assert reviewer.get(address(draft)).status_code == 403


def test_one_bad_cell_stops_the_whole_import(lab, upload, sample):
    draft = lab.draft(readings=False)
    page = upload(address(draft), sample("refuse-letter-in-number.csv"))
    assert "row 14, column E" in page.text("problems")
    assert not page.offers_import
    assert not page.press("import").is_left
    assert errors(draft) == []


def test_the_preview_shows_what_will_be_overwritten(lab, upload):
    page = upload(address(lab.draft()), HEAD + "Q3,1200.0,1300.50,100.0")
    assert "Q3 · run 1 · Meter end (L)1300.491300.50" in page.text("overwrites")
    assert "Q3 · run 10 · Meter end (L)2245.54—" in page.text("overwrites")


def test_a_draft_changed_since_the_preview_is_refused(lab, upload):
    draft = lab.draft(readings=False)
    page = upload(address(draft), HEAD + "Q3,0,100,100")
    typed = [PointData("Q3", {"flow_m3h": "2.5"}, [RunData({"meter_start_l": "7"})])]
    replace_points(actor=lab.technician, calibration_id=draft.pk, version=None, points=typed)
    assert "Nothing was imported" in page.press("import").text()
    assert points_of(draft)[0].runs == typed[0].runs
    assert page.press("import").is_left


def test_a_submitted_calibration_takes_no_import(lab, upload):
    draft = lab.draft()
    page = upload(address(draft), HEAD + "Q3,0,100,100")
    lab.submit(draft)
    assert "not possible now" in page.press("import").text()
    assert errors(draft) == published_errors("water-volumetric")


def test_a_point_that_the_draft_lacks_is_added_only_on_request(lab, upload):
    draft = lab.draft()
    page = upload(address(draft), "流量点,流量,始值,末值,标准值\nQ4,3.125,0,100,100")
    assert "There is no point “Q4”" in page.text("problems")
    page.press("check", {"add_points": "on"}).press("import")
    assert [(p.name, len(p.runs)) for p in points_of(draft)][2:] == [("Q1", 10), ("Q4", 1)]


def test_only_this_meters_rows_are_taken_from_a_bench_file(lab, upload, sample):
    content = sample("bench-of-three-meters.csv")
    assert "this record is of X1" in upload(address(lab.draft(serial="X1")), content).text()
    draft = lab.draft(serial="002402", readings=False)
    upload(address(draft), content).press("import")
    assert errors(draft) == pytest.approx([0.52, 0.28, 1.21])


def test_a_saved_mapping_is_recognised_next_time(lab, upload):
    head = "Pos,A,B/m3,Tank\n"
    first, second = lab.draft(readings=False), lab.draft(readings=False)
    page = upload(address(first), head + "Q3,1.2,1.3005,100")
    assert not page.offers_import
    mapping = {"field-A": "name", "field-B": "meter_start_l", "unit-B": "m³"}
    mapping |= {"field-C": "meter_end_l", "field-D": "reference_l"}
    assert not page.press("import", mapping).is_left  # it was not previewed so
    assert "Name the bench" in page.press("save").text()
    page.press("import", {"mapping_name": "二号台"})
    page = upload(address(second), head + "Q2,2.0,2.0998,100")
    assert "二号台" in page.text()
    page.press("import")
    assert errors(first) + errors(second) == pytest.approx([0.5, -0.2])


def test_an_unreadable_or_expired_upload_leads_back_to_the_form(lab, upload):
    page = upload(address(lab.draft()), b"PK\x03\x04broken", "a.xlsx")
    assert "a.xlsx: The workbook is damaged" in page.text()
    url = page.url.partition("?")[0]
    assert "no longer here" in page.client.get(url, {"upload": "0" * 64}, follow=True).text
