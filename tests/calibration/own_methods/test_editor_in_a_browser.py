"""A pressure transmitter's method, from an empty editor to its certificate."""

import pytest
from playwright.sync_api import expect

from calibration import known_methods
from calibration.models import Calibration, Instrument
from calibration.orders import intake
from lab.keeping import files
from tests.grid import type_readings
from tests.laboratory import PASSWORD
from tests.own_methods import equip
from tests.paper import text_of

pytestmark = [pytest.mark.browser, pytest.mark.slow]

HEAD = {
    "title": "压力变送器",
    "key": "lab-transmitter",
    "kind": "lab-transmitter",
    "kind_label": "压力变送器",
    "document_name": "压力变送器校准方法",
    "medium": "空气",
    "runs": "2",
}
ROWS = {
    "fields": [
        {"level": "nameplate", "symbol": "p_max", "label": "量程上限", "unit": "kPa"},
        {"level": "point", "symbol": "p_0", "label": "设定压力", "unit": "kPa"},
        {"level": "run", "symbol": "p_s", "label": "标准压力", "unit": "kPa"},
        {"level": "run", "symbol": "I", "label": "输出电流", "unit": "mA"},
    ],
    "results": [{"symbol": "E", "label": "引用误差", "unit": "%"}],
    "sources": [
        {"name": "gauge", "label": "压力标准器", "acts_on": "p_s"},
        {"name": "ammeter", "label": "电流表", "acts_on": "I"},
    ],
    "points": [{"name": "50%", "values": "p_0 = p_max / 2"}],
    "limits": [{"result": "E", "mpe": "0.5"}],
}
SOURCES = {
    "gauge": {"standard": "0.04", "unit": "kPa"},
    "ammeter": {"standard": "0.0048", "unit": "mA"},
}
# The errors are 0.05 % and 0.15 %. u_A = 0.05 %, the gauge gives 0.04 % and the ammeter 0.03 %.
RUNS = [{"p_s": "50.00", "I": "12.008"}, {"p_s": "50.00", "I": "12.024"}]
MEAN, U = "0.10", "0.14"


def enter(page, prefix, values):
    for name, value in values.items():
        field = page.locator(f'[name="{prefix}{name}"]')
        field.select_option(value) if name in ("level", "kind") and prefix else field.fill(value)


def enter_rows(page, table, rows):
    for number, row in enumerate(rows, start=1):
        enter(page, f"{table}.{number}.", row)


def write_the_method(page):
    page.goto("/settings/")
    page.get_by_role("link", name="自编方法").click()
    page.get_by_role("link", name="新建方法").click()
    expect(page.locator("#standing-copy")).to_contain_text("需修改")
    enter(page, "", HEAD)
    for table, rows in ROWS.items():
        enter_rows(page, table, rows)

    equations = page.get_by_label("每次测量的公式")
    equations.fill("E = 100 * ((I - 4) / 16 - p_s / pmax)")
    expect(page.locator(".set .fault code")).to_have_text("E = 100 * ((I - 4) / 16 - p_s / pmax)")
    expect(page.locator(".set .fault")).to_contain_text("名称“pmax”未定义")
    expect(equations).to_have_attribute("aria-invalid", "true")
    equations.fill("E = 100 * ((I - 4) / 16 - p_s / p_max)")
    expect(page.locator(".set sub")).to_have_text(["s", "max"])

    enter(page, "example.values.", {"p_max": "100"})
    for name, stated in SOURCES.items():
        parts = {"kind": "standard", "value": stated["standard"], "unit": stated["unit"]}
        enter(page, f"example.sources.{name}.", parts)
    enter_rows(page, "example.runs", [{"point": "50%", "p_0": "50"} | RUNS[0], RUNS[1]])
    expect(page.locator("details.trial summary")).to_contain_text(f"U = {U} %")
    expected = {"point": "50%", "result": "E", "value": "0.20", "expanded_uncertainty": U}
    enter_rows(page, "example.expected", [expected])
    expect(page.locator('[name="example.expected.1.value"]')).to_have_attribute(
        "aria-invalid", "true"
    )
    page.fill('[name="example.expected.1.value"]', MEAN)
    expect(page.locator("#standing-copy")).to_contain_text("能复现")
    page.get_by_role("button", name="保存并提请批准").click()
    expect(page.locator("h1 .badge")).to_have_text("待批准")


def test_a_new_method_is_written_approved_and_used(live_lab, visit):
    lab = live_lab
    write_the_method(visit("manager"))

    page = visit("approver")
    page.get_by_role("link", name="压力变送器").click()
    page.get_by_label("密码").fill(PASSWORD)
    page.get_by_role("button", name="批准", exact=True).click()
    expect(page.locator("h1 .badge")).to_have_text("在用")

    known_methods.forget()  # as each request does, and this thread serves none
    equip(lab, "lab-transmitter", SOURCES)
    one = Instrument(customer=lab.customer, kind="lab-transmitter", serial_number="P1")
    one.nameplate = {"p_max": "100"}
    intake.save_instrument(actor=lab.technician, instrument=one)
    order = intake.save_order(actor=lab.technician, order=lab.order(), instruments=[one])
    page = visit("technician")
    page.goto(order.get_absolute_url())
    page.locator("a[href*='method=lab-transmitter']").first.click()
    page.get_by_role("button", name="保存并录入读数").click()
    type_readings(page, {"points": [{"name": "50%", "runs": RUNS}]})
    page.click("#to-review")
    page.get_by_role("button", name="提交核验", exact=True).click()
    expect(page.locator("h1 .badge")).to_have_text("待核验")

    certificate = lab.render(lab.approve(lab.review(Calibration.objects.get())))
    paper = text_of(files.read(certificate.pdf))
    assert all(text in paper for text in ("压力变送器校准方法", "引用误差", MEAN, U))
