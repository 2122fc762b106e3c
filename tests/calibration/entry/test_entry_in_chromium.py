import time

import pytest
from django.core.servers.basehttp import WSGIRequestHandler
from playwright.sync_api import expect

from calibration.drafting.points import points_of, replace_points
from calibration.entry.saving import Edit, save_cells
from calibration.models import Calibration
from calibration.signing.corrections import corrections_of
from lab.ground.roles import Role
from tests.grid import cell, point_of, type_readings, wait_until_saved
from tests.laboratory import PASSWORD
from tests.own_methods import OwnMethod
from uncertainty.published import example

pytestmark = pytest.mark.browser


def water_meter(lab):
    """Three points of two blank runs."""
    record = example("water-volumetric")
    return lab.draft(record | {"points": [p | {"runs": [{}, {}]} for p in record["points"]]})


def open_entry(visit, draft, username="technician", route="entry", **options):
    page = visit(username, language="en", **options)
    page.goto(f"/calibrations/{draft.pk}/{route}/")
    wait_until_saved(page)
    return page


def stored(draft, point=0):
    return [run.readings for run in points_of(draft)[point].runs]


def press(page, *keys):
    """Named keys start with a capital. The rest is typed."""
    for key in keys:
        (page.keyboard.press if key[0].isupper() else page.keyboard.type)(key)


def paste(page, target, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    target.press("Control+v")


def hang_up(handler):
    handler.close_connection = True
    return False


def sign_in(page, username):
    page.goto("/sign-in/")
    page.fill("[name=username]", username)
    page.fill("[name=password]", PASSWORD)
    page.press("[name=password]", "Enter")
    page.locator("#device").wait_for(state="attached")


def test_a_point_is_typed_by_keyboard_alone(visit, live_lab):
    draft = water_meter(live_lab)
    page = open_entry(visit, draft)
    expect(cell(page, "Q3", 1, "meter_start_l")).to_be_focused()
    press(page, "0", "Tab", "101.00", "Tab", "100")

    # The result comes while the cursor is still in the cell, and before that is stored.
    expect(point_of(page, "Q3").locator("[data-figure=E]").first).to_contain_text("+1.0")
    expect(cell(page, "Q3", 1, "reference_l")).to_be_focused()
    assert "reference_l" not in stored(draft)[0]
    expect(page.locator(".point .badge.error, [data-finding=skipped]")).to_have_count(0)

    press(page, ".0", "Enter")
    start = cell(page, "Q3", 2, "meter_start_l")
    expect(start).to_be_focused()
    expect(start).to_have_attribute("placeholder", "101.00")
    press(page, "Space", "203", "ArrowRight", "9", "Escape", "100", "Enter")
    expect(cell(page, "Q3", 3, "reference_l")).to_be_focused()
    press(page, "Enter")
    expect(cell(page, "Q2", 1, "reference_l")).to_be_focused()
    press(page, "ArrowLeft", "ArrowLeft")
    expect(cell(page, "Q2", 1, "meter_start_l")).to_have_attribute("placeholder", "203")
    press(page, "Enter", "ArrowUp", "ArrowUp")
    expect(start).to_be_focused()
    wait_until_saved(page)

    expect(point_of(page, "Q3").locator("[data-result=error]")).to_have_text("+1.5 %")
    assert stored(draft) == [
        {"meter_start_l": "0", "meter_end_l": "101.00", "reference_l": "100.0"},
        {"meter_start_l": "101.00", "meter_end_l": "203", "reference_l": "100"},
    ]
    assert stored(draft, 1) == [{}, {}]
    assert corrections_of(draft) == []

    point_of(page, "Q3").get_by_role("button", name="run 2, Exclude").press("Enter")
    press(page, "air in the line", "Enter")
    expect(point_of(page, "Q3").locator("[data-result=error]")).to_contain_text("1.0")
    wait_until_saved(page)
    assert points_of(draft)[0].runs[1].excluded_reason == "air in the line"
    press(page, "Enter")
    expect(point_of(page, "Q3").locator("[data-result=error]")).to_have_text("+1.5 %")


def test_a_cell_that_is_never_left_is_stored_after_a_pause_and_then_the_page_is_silent(
    visit, live_lab
):
    draft = water_meter(live_lab)
    page = visit("technician")
    page.clock.install()
    page.goto(f"/calibrations/{draft.pk}/entry/")
    page.locator("#entry[data-kept]").wait_for()
    with page.expect_response(lambda reply: "12.5" in (reply.request.post_data or "")):
        cell(page, "Q3", 1, "meter_start_l").fill("12.5")
    page.clock.run_for(11_000)
    wait_until_saved(page)
    assert stored(draft)[0] == {"meter_start_l": "12.5"}
    page.evaluate("() => { window.requests = 0; window.fetch = async () => window.requests++; }")
    page.clock.run_for(3_600_000)
    assert page.evaluate("requests") == 0


def test_a_pasted_block_adds_runs_and_what_does_not_fit_is_named(visit, live_lab):
    draft = water_meter(live_lab)
    page = open_entry(visit, draft)
    first = cell(page, "Q3", 1, "meter_start_l")
    paste(page, first, '0\t"100.20\r\n"\t100\r\n100.20\t\t100\r\n2\t3\t4\t20\t0.77\r\n\t\t\r\n')
    expect(page.locator("#entry-message")).to_contain_text("not pasted (1): 0.77")
    wait_until_saved(page)
    pasted = [
        {"meter_start_l": "0", "meter_end_l": "100.20", "reference_l": "100"},
        {"meter_start_l": "100.20", "reference_l": "100"},
        {"meter_start_l": "2", "meter_end_l": "3", "reference_l": "4", "water_c": "20"},
    ]
    assert stored(draft) == pasted
    expect(page.locator("[data-finding=skipped]")).to_have_count(1)

    with page.expect_event("dialog") as asked:
        page.once("dialog", lambda dialog: dialog.dismiss())
        paste(page, first, "5\t6\r\n")
    assert "(2)" in asked.value.message
    expect(first).to_have_value("0")


def test_a_column_of_flows_is_pasted_into_one_list(visit, live_lab):
    draft = live_lab.draft("corrector-verification", readings=False)
    page = open_entry(visit, draft)
    name = points_of(draft)[2].name
    paste(page, cell(page, name, 1, "meter_flows_m3h"), "1.1\t2.1\n1.2\t2.2\n1.3\t\n")
    paste(page, cell(page, name, 2, "meter_flows_m3h"), "3.1\t3.2\t3.3\n")
    wait_until_saved(page)
    assert stored(draft, 2)[:2] == [
        {"meter_flows_m3h": "1.1 1.2 1.3", "reference_flows_m3h": "2.1 2.2"},
        {"meter_flows_m3h": "3.1 3.2 3.3"},
    ]


def test_input_method_text_is_read_and_ambiguous_text_is_marked_and_kept(visit, live_lab):
    draft = water_meter(live_lab)
    page = open_entry(visit, draft)
    ime = page.context.new_cdp_session(page)
    ime.send("Input.imeSetComposition", {"text": "１２", "selectionStart": 2, "selectionEnd": 2})
    ime.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": "Enter"})
    expect(cell(page, "Q3", 1, "meter_start_l")).to_be_focused()
    ime.send("Input.insertText", {"text": "１２．５"})
    press(page, "Tab", "114。5", "Tab", "100", "Enter", "1.2.3", "Tab")
    expect(point_of(page, "Q3").locator("[data-figure=E]").first).to_contain_text("2.0")
    expect(cell(page, "Q3", 2, "meter_start_l")).to_have_attribute("aria-invalid", "true")
    expect(point_of(page, "Q3")).to_contain_text("“1.2.3” is not a number")
    wait_until_saved(page)
    assert [run["meter_start_l"] for run in stored(draft)] == ["１２．５", "1.2.3"]


def test_two_people_in_one_cell_see_both_values_and_choose(visit, live_lab):
    draft = water_meter(live_lab)
    other = live_lab.add_staff("second", Role.TECHNICIAN, name="校准员乙")
    page = open_entry(visit, draft)
    point = draft.points.first()
    for run, choice, outcome in ((1, "Use mine", "22"), (2, "Keep theirs", "11")):
        cell(page, "Q3", run, "meter_start_l").focus()
        edit = Edit(f"points/{point.pk}/{run}/meter_start_l", "11")
        save_cells(actor=other, calibration_id=draft.pk, edits=[edit])
        with page.expect_response("**/cells/"):  # news of it arrives under the cursor
            page.evaluate("dispatchEvent(new Event('online'))")
        press(page, "22", "Tab")
        expect(page.locator("#problems")).to_contain_text("“22”, but “11” was saved by 校准员乙")
        page.click("#to-review")
        expect(page.locator("#entry-message")).to_contain_text("not saved yet")
        page.get_by_role("button", name=choice).click()
        wait_until_saved(page)
        expect(cell(page, "Q3", run, "meter_start_l")).to_have_value(outcome)
        assert stored(draft)[run - 1] == {"meter_start_l": outcome}


def test_a_lost_reply_makes_no_conflict_with_oneself(visit, live_lab):
    draft = water_meter(live_lab)
    page = open_entry(visit, draft)
    page.route("**/cells/", lambda route: (route.fetch(), route.abort()))
    press(page, "1", "Enter")
    expect(page.locator("#save-state")).to_have_attribute("data-state", "waiting")
    press(page, "ArrowUp", "2", "Enter")
    page.unroute_all(behavior="wait")
    wait_until_saved(page)
    assert stored(draft)[0] == {"meter_start_l": "2"}


def test_cells_typed_offline_survive_a_closed_tab_and_are_sent_later(visit, live_lab, monkeypatch):
    draft = water_meter(live_lab)
    page = open_entry(visit, draft)
    context, url = page.context, page.url
    page.locator("#entry[data-kept]").wait_for()
    press(page, "5", "Tab")
    wait_until_saved(page)
    # Chromium's own offline mode would let a closing tab's last request through.
    monkeypatch.setattr(WSGIRequestHandler, "parse_request", hang_up)
    press(page, "106", "Tab", "100")
    expect(page.locator("#save-state")).to_contain_text("No connection")
    page.close()

    page = context.new_page()
    page.goto(url)
    expect(page.locator("#save-state")).to_contain_text("kept on this device: 2")
    for field, text in (("meter_start_l", "5"), ("meter_end_l", "106"), ("reference_l", "100")):
        expect(cell(page, "Q3", 1, field)).to_have_value(text)
    assert stored(draft)[0] == {"meter_start_l": "5"}
    monkeypatch.undo()
    wait_until_saved(page)
    assert stored(draft)[0] == {"meter_start_l": "5", "meter_end_l": "106", "reference_l": "100"}


@pytest.mark.slow
def test_unsent_cells_wait_for_their_own_user_to_sign_in_again(visit, live_lab):
    draft = water_meter(live_lab)
    live_lab.add_staff("second", Role.TECHNICIAN)
    page = open_entry(visit, draft)
    page.context.clear_cookies(name="sessionid")
    press(page, "5", "Tab")
    expect(page.locator("#save-state")).to_contain_text("sign-in has expired")

    tab = page.context.new_page()
    sign_in(tab, "second")
    tab.goto(page.url)
    wait_until_saved(tab)
    expect(cell(tab, "Q3", 1, "meter_start_l")).to_have_value("")
    page.click("#send-now")
    expect(page.locator("#save-state")).to_contain_text("Someone else")
    assert stored(draft)[0] == {}

    page.context.clear_cookies(name="sessionid")
    sign_in(tab, "technician")  # which also changes the CSRF token
    wait_until_saved(page)
    cell(page, "Q3", 1, "meter_end_l").fill("6")
    page.click("#to-review")
    page.wait_for_url(f"**{draft.get_absolute_url()}")
    assert stored(draft)[0] == {"meter_start_l": "5", "meter_end_l": "6"}


def test_two_tabs_share_their_cells(visit, live_lab):
    draft = water_meter(live_lab)
    page = open_entry(visit, draft)
    tab = page.context.new_page()
    tab.goto(page.url)
    cell(page, "Q3", 1, "meter_end_l").fill("6")
    expect(cell(tab, "Q3", 1, "meter_end_l")).to_have_value("6")
    cell(tab, "Q3", 1, "meter_end_l").fill("7")
    press(tab, "Enter")
    wait_until_saved(tab)
    wait_until_saved(page)
    expect(cell(page, "Q3", 1, "meter_end_l")).to_have_value("7")
    assert stored(draft)[0] == {"meter_end_l": "7"}


def test_cells_for_a_removed_point_or_submitted_work_are_shown_not_dropped(visit, live_lab):
    draft = live_lab.draft()
    page = open_entry(visit, draft)
    points = points_of(draft)[:2]
    replace_points(actor=live_lab.technician, calibration_id=draft.pk, version=None, points=points)
    cell(page, "Q1", 1, "water_c").fill("21.5")
    press(page, "Enter")
    expect(page.locator("#problems")).to_contain_text("“21.5” was not saved. The point has been")
    live_lab.submit(draft)
    cell(page, "Q3", 1, "water_c").fill("22.5")
    press(page, "Enter")
    expect(page.locator("#save-state")).to_have_attribute("data-state", "closed")
    page.reload()
    page.wait_for_url(f"**{draft.get_absolute_url()}")
    expect(page.locator("[data-unsent] li")).to_contain_text(["22.5", "21.5"])


@pytest.mark.slow
def test_the_field_procedure_on_a_phone(visit, live_lab):
    record = example("ultrasonic-gas-field")
    draft = live_lab.draft(record, readings=False, checks={}, environment={})
    page = open_entry(visit, draft, route="field", width=375, height=667)

    def go_on(answer=None):
        if answer:
            page.get_by_role("radio", name=answer).check()
        step = page.get_attribute("#step-on", "href").partition("#")[2]
        page.click("#step-on")
        page.locator(f"[data-step={step}]").wait_for()

    def run_timer(seconds):
        now = time.time()
        page.clock.set_fixed_time(now)
        page.get_by_role("button", name="Start the timer").first.click()
        page.clock.set_fixed_time(now + seconds + 0.05)
        page.reload()
        page.get_by_role("button", name="Stop the timer").click()

    place_of_next = page.locator("#step-on").bounding_box()
    page.get_by_label("Ambient temperature").fill("0.8")
    page.get_by_role("button", name="Change the sign").click()
    expect(page.locator("#step-environment .deviation")).to_be_visible()
    assert page.locator("#step-on").bounding_box() == place_of_next
    go_on()
    go_on("Yes")
    go_on("Pass")
    run_timer(181)
    go_on("Pass")
    run_timer(62)
    go_on()
    run_timer(185)
    [point] = record["points"]
    untimed = [{k: v for k, v in run.items() if k != "time_s"} for run in point["runs"]]
    type_readings(page, {"points": [point | {"runs": untimed}]})

    expect(page.locator("[data-result=uncertainty]")).to_have_text("0.88 %")
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    draft.refresh_from_db()
    assert draft.environment == {"temperature_c": "-0.8"}
    assert draft.checks == {
        "standard_steady": True,
        "appearance": True,
        "leak_test": True,
        "leak_test_s": "181.0",
        "pre_run_s": "62.0",
    }
    assert stored(draft)[0]["time_s"] == "185.0"


@pytest.mark.slow
def test_the_next_meter_is_scanned_checked_and_typed_on_one_page(visit, live_lab):
    record = example("diaphragm-gas-bell")
    page = open_entry(visit, live_lab.draft(record))
    page.get_by_role("link", name="Next meter").click()
    expect(page.locator("[name=serial_number]")).to_be_focused()
    press(page, "000123", "Enter")
    expect(page.locator("[data-field=soak_h]")).to_be_focused()
    press(page, "4.5", "Enter")
    type_readings(page, record)
    expect(page.locator("[data-result=uncertainty]")).to_have_text("0.61 %")
    draft = Calibration.objects.get(instrument__serial_number="000123")
    assert draft.checks == {"soak_h": "4.5"}


@pytest.mark.parametrize("name", ["routine-corrector-ptz", "routine-ultrasonic-winter"])
def test_the_widest_rows_fit_a_laptop_and_keep_their_figures(visit, live_lab, name):
    page = open_entry(visit, live_lab.draft(name))
    first = page.locator(".point").first
    figure = first.locator("td.derived").first.text_content()

    hidden = "frames => frames.map(frame => frame.scrollWidth - frame.clientWidth)"
    assert set(page.locator(".point .scroll").evaluate_all(hidden)) == {0}
    first.get_by_text("Intermediate figures").click()
    expect(first.locator(".workings")).to_contain_text(figure, use_inner_text=True)


def test_a_finding_leads_to_its_point(visit, live_lab):
    draft = water_meter(live_lab)
    page = visit("technician", language="en")
    page.goto(draft.get_absolute_url())
    page.locator("#findings li", has_text="Q1").get_by_role("link").click()

    expect(cell(page, "Q1", 1, "meter_start_l")).to_be_focused()


def test_the_results_across_points_follow_each_cell(live_lab, visit):
    """The figures are those of the definition's own example."""
    own = OwnMethod(live_lab)
    page = open_entry(visit, own.draft())
    overall = page.locator("#overall")
    expect(overall.locator("h2")).to_have_text("全量程")
    expect(overall.locator('[data-quantity="K"] [data-result="error"]')).to_have_text("100.071 1/L")
    linearity = overall.locator('[data-quantity="E_L"] [data-result="verdict"]')
    expect(linearity).to_have_class("badge pass")
    for number, run in enumerate(own.record["points"][0]["runs"], start=1):
        cell(page, "qmax", number, "N").fill(str(int(run["N"]) + 1500))
    expect(linearity).to_have_class("badge fail")
