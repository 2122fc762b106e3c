"""What the preview takes from a bench's own file, what it asks, and what it then stores."""

from datetime import date, timedelta

import pytest
from django.urls import reverse

from calibration.assessing.assessment import assess
from calibration.drafting.points import points_of
from calibration.models import Bench, Calibration, Instrument
from tests.examined import certify, establish

# Within the validity of the sample standards' certificates.
EARLIER, LATER = (date.today() - timedelta(days) for days in (3, 2))
TOP = f"型号,LXS-15,口径,DN15,等级,2级,Q3,2.5,Q3/Q1,R100\n检定日期,{EARLIER},室温,19.5\n"
HEAD = "表号,流量,始值,末值,标准值,水温,外观,密封性,结论\n"
TYPED = {
    "nameplate.accuracy_class": "2级",
    "nameplate.q3_m3h": "2.5",
    "nameplate.ratio": "R100",
    "nameplate.dn_mm": "DN15",
    "environment.temperature_c": "20.2",
}


def meter(serial, end="101", judged="合格,合格,合格"):
    flows = ("2.46", "0.041", "0.026")
    return "".join(f"{serial},{flow},0,{end},100,18,{judged}\n" for flow in flows)


@pytest.fixture
def order(lab):
    lab.standards("water-volumetric")
    lab.confirm_rules()
    return lab.order(job="verification")


@pytest.fixture
def preview(upload, order):
    def show(content, order=order, method="water-volumetric"):
        return upload(reverse("bench-import", args=[order.pk]), content, method=method)

    return show


def draft_of(serial):
    return Calibration.objects.get(instrument__serial_number=serial)


def field(page, name):
    [element] = page.page.xpath(f"//*[@name='{name}']")
    return element.get("value"), "".join(element.xpath("../*[@class='help']/text()"))


def test_the_lines_above_the_table_fill_the_form_and_a_meter_that_leaks_fails(preview):
    page = preview(TOP + HEAD + meter("A0001") + meter("A0002", judged="√,×,不合格"))
    assert field(page, "nameplate.ratio") == ("100", "Read from the file.")
    assert "study" not in page.text().lower()
    assert page.text("differences") == ""
    assert page.press("import").is_left
    good, leaking = draft_of("A0001"), draft_of("A0002")
    assert (good.date, good.environment) == (EARLIER, {"temperature_c": "19.5"})
    assert (good.instrument.model, good.instrument.nameplate["dn_mm"]) == ("LXS-15", "15")
    assert [point.values["flow_m3h"] for point in points_of(good)] == ["2.46", "0.041", "0.026"]
    assert (leaking.checklist, leaking.bench_verdict) == (
        {"外观和功能": True, "密封性": False},
        "fail",
    )
    assert [assess(one.pk).verdict.value for one in (good, leaking)] == ["pass", "fail"]


def test_markings_are_understood_in_the_form_which_outranks_the_file(preview):
    page = preview("室温,19.5\n" + HEAD + meter("A0001")).press("check", TYPED)
    assert field(page, "environment.temperature_c") == ("20.2", "The file says 19.5.")
    page.press("import")
    wanted = {"accuracy_class": "2", "q3_m3h": "2.5", "ratio": "100", "dn_mm": "15"}
    assert Instrument.objects.get().nameplate == wanted
    assert draft_of("A0001").environment == {"temperature_c": "20.2"}


def test_points_that_were_matched_unseen_are_shown_before_they_are_stored(preview):
    page = preview(HEAD + meter("A0001")).press("import", TYPED)
    assert "Nothing was imported" in page.text()
    assert page.press("import").is_left


def test_a_verdict_that_differs_from_the_benchs_is_flagged(preview):
    rows = meter("A0001", judged="合格,合格,不合格") + meter("A0002", "103") + meter("A0003")
    said = preview(TOP + HEAD + rows).text("differences")
    assert "A0001: the bench says “Fail”, but the verdict here is “Pass”" in said
    assert "A0002: the bench says “Pass”, but the verdict here is “Fail”" in said
    assert "A0003" not in said


def test_no_meter_is_said_to_pass_on_a_retired_measurement_standard(lab, preview):
    whole = establish(lab)
    certify(lab, whole)
    assert preview(TOP + HEAD + meter("A0001")).response.context["verdicts"] == {"pass": 1}
    lab.save(whole, retired_on=EARLIER - timedelta(1))
    page = preview(TOP + HEAD + meter("A0001"))
    assert page.response.context["verdicts"] == {"none": 1}
    assert "sealed or revoked" in page.text("exceptions")


def test_a_far_off_flow_names_the_box_that_adds_it(preview):
    page = preview(TOP + HEAD + meter("A0001").replace("2.46", "1.0"))
    assert "tick “Add points that only the sheet has”" in page.text("problems")


def test_what_contradicts_the_order_or_the_instrument_is_pointed_out(lab, order, preview):
    lab.verification(order=order, serial="A0001", readings=False)
    top = "送检单位：另一家水司,检定类别：后续检定\n" + TOP.replace("R100", "R160")
    said = preview(top + HEAD + meter("A0001")).text("doubts")
    assert "“另一家水司”, but the order has “示例燃气有限公司”" in said
    assert "“后续检定”, but the order has “Initial verification”" in said
    assert "“160”, but A0001 is registered with “100”" in said


def test_another_size_does_not_take_the_flows_of_the_orders_last_meter(lab, order, preview):
    lab.verification(order=order)
    assert field(preview("口径,DN15\n" + HEAD + meter("A0001")), "nameplate.q3_m3h")[0] == "2.5"
    assert field(preview("口径,DN20\n" + HEAD + meter("A0001")), "nameplate.q3_m3h")[0] is None


def test_each_meter_of_a_mixed_lot_keeps_its_own_type_and_day(preview):
    head = "表号,流量点,始值,末值,标准值,口径,Q3,检定日期\n"
    rows = "A0001,Q3,0,101,100,15,2.5,2026/3/2\nA0002,Q3,0,101,100,20,4,2026/3/3"
    assert preview("等级,2,量程比,100,室温,20\n" + head + rows).press("import").is_left
    second = draft_of("A0002")
    assert (second.date, second.instrument.nameplate["dn_mm"]) == (date(2026, 3, 3), "20")
    assert points_of(second)[0].values == {"flow_m3h": "4"}
    assert draft_of("A0001").date == date(2026, 3, 2)


def test_the_preview_asks_which_test_counts_and_the_answer_is_kept(lab, preview, sample):
    page = preview(sample("benches/three-retest.csv")).press("check", TYPED)
    assert page.page.xpath("//input[@name='answer.test:002402' and @checked]/@value") == ["2"]
    assert not page.press("import", {"answer.test:002402": "1"}).is_left
    assert page.press("import").is_left
    retested = draft_of("002402")
    assert (retested.date, retested.bench_verdict) == (date(2026, 3, 2), "fail")
    assert [run.readings["meter_end_l"] for run in points_of(retested)[0].runs] == ["203.5"]
    assert draft_of("002401").date == date(2026, 3, 3)
    assert "Which test counts" in lab.client("reviewer").get(retested.get_absolute_url()).text


def test_a_serial_number_is_corrected_in_the_preview(preview):
    page = preview(TOP + HEAD + meter("26120001").replace("26120001", "1", 1))
    assert "row 4, column A" in page.text("problems")
    assert not page.offers_import
    assert page.press("check").press("import").is_left
    assert [len(point.runs) for point in points_of(draft_of("26120001"))] == [1, 1, 1]


def test_a_meter_that_leaked_and_was_not_run_gets_its_record(preview):
    rows = meter("A0001") + "A0002,/,/,/,/,/,合格,不合格,不合格\nA0003,/,/,/,/,/,/,/,/"
    preview(TOP + HEAD + rows).press("import")
    assert assess(draft_of("A0002").pk).verdict.failures == ["密封性"]
    assert Calibration.objects.count() == 2


def test_a_later_file_changes_a_drafts_items_in_plain_sight(preview):
    preview(TOP + HEAD + meter("A0001", judged="合格,不合格,不合格")).press("import")
    page = preview(TOP.replace(str(EARLIER), str(LATER)) + HEAD + meter("A0001", "100.5"))
    assert "A0001 · 密封性FailPass" in page.text("overwrites")
    page.press("import")
    draft = draft_of("A0001")
    assert (draft.date, assess(draft.pk).verdict.value) == (LATER, "pass")


def test_a_failure_that_comes_after_submission_stops_the_import(lab, preview):
    preview(TOP + HEAD + meter("A0001")).press("import")
    lab.submit(draft_of("A0001"))
    assert "already submitted" in preview(TOP + HEAD + meter("A0001", judged="合格,不合格,")).text()


def test_one_draft_takes_its_items_too_and_refuses_another_meters_sheet(lab, order, upload, sample):
    draft = lab.verification(order=order, serial="002401", readings=False)
    address = reverse("readings-import", args=[draft.pk])
    other = upload(address, sample("benches/own-title-of-another-meter.csv"))
    assert "The sheet is of 009999, but this record is of 002401" in other.text("problems")
    upload(address, HEAD + meter("002401", judged="合格,不合格,不合格")).press("import")
    assert assess(draft.pk).verdict.failures == ["密封性"]


def test_any_column_can_be_given_to_an_item_and_to_a_point(lab, preview):
    lab.confirm_rules(items=[{"name": "电子装置功能"}])
    page = preview(TOP + "表号,甲,乙,丙,丁,检查\nA0001,101,100,10.2,10,异常")
    columns = {
        "field-B": "meter_volume_l",
        "field-C": "reference_l",
        "field-F": "item:电子装置功能",
    }
    columns |= {"field-D": "meter_volume_l", "field-E": "reference_l"}
    groups = {"group-B": "Q3", "group-C": "Q3", "group-D": "Q1", "group-E": "Q1"}
    assert page.press("check", columns | groups).text("problems") == ""
    assert page.press("import").is_left
    draft = draft_of("A0001")
    assert draft.checklist == {"电子装置功能": False}
    assert [p.runs[0].readings.get("meter_end_l") for p in points_of(draft)] == [
        "101",
        None,
        "10.2",
    ]


def test_a_saved_bench_fills_the_form_and_twins_must_be_told_apart(lab, preview):
    rolled = HEAD + meter("A0001").replace(",0,101,", ",950,51,")
    own = TYPED | {"site": "二楼", "answer.dial-capacity": "1000", "mapping_name": "一号台"}
    preview(rolled).press("save", own)
    bench = Bench.objects.get()
    assert list(bench.standards.all()) == lab.standards("water-volumetric")
    assert not Calibration.objects.exists()

    page = preview(rolled, lab.order(job="verification"))
    assert page.text("problems") == ""
    values = [
        field(page, name)[0] for name in ("site", "nameplate.ratio", "environment.temperature_c")
    ]
    assert values == ["二楼", "100", None]

    page.press("save", {"mapping_name": "二号台", "site": "三楼"})
    assert page.press("check").text("problems") == ""
    page = preview(rolled)
    assert "Several saved benches" in page.text("problems")
    chosen = type(page)(page.client, f"{page.url}&bench={bench.pk}")
    assert (chosen.text("problems"), field(chosen, "site")[0]) == ("", "二楼")


def test_the_preview_says_that_the_rules_are_not_confirmed_and_leads_to_them(lab, upload):
    lab.standards("water-volumetric")
    address = reverse("bench-import", args=[lab.order(job="verification").pk])

    page = upload(address, TOP + HEAD + meter("A0001"), method="water-volumetric")

    links = page.page.xpath("//*[@id='gaps']//a/@href")
    assert links == [reverse("rule-set", args=["water-volumetric"])]


def test_a_known_bench_unfolds_its_settings_where_a_flow_fits_no_point(preview):
    lot, is_open = TOP + HEAD + meter("A0001"), "//details[@id='change'][@open]"
    preview(lot).press("save", {"mapping_name": "一号台"})
    assert not preview(lot).page.xpath(is_open)

    page = preview(lot.replace("2.46", "1.5"))

    assert page.page.xpath(f"{is_open}//*[@name='add_points']")
