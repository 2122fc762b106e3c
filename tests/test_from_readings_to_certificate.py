"""The whole way in a browser, with a real worker: each role in turn, and then the PDF."""

import pytest
from playwright.sync_api import expect

from calibration.drafting.studies import save_study
from calibration.models import RepeatabilityStudy
from tests.grid import type_readings, wait_until_saved
from tests.laboratory import PASSWORD
from tests.paper import as_printed, pages_of, squeezed
from uncertainty.published import example

pytestmark = [pytest.mark.browser, pytest.mark.servers]


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def start_calibration(page, lab, record):
    page.get_by_role("link", name="新建委托单").click()
    page.select_option("[name=customer]", label=lab.customer.name)
    press(page, "保存")
    page.get_by_placeholder("扫描或输入出厂编号").fill("C0042")
    press(page, "加入委托单")
    page.get_by_role("link", name="超声波燃气表").click()
    for name, value in record["instrument"].items():
        page.fill(f'[name="nameplate.{name}"]', str(value))
    press(page, "保存")
    page.get_by_role("link", name="超声波燃气表（现场校准）").click()
    for name, value in record["environment"].items():
        page.fill(f'[name="environment.{name}"]', str(value))
    for name in ("appearance", "leak_test", "standard_steady"):
        page.select_option(f'[name="checks.{name}"]', "True")
    page.fill('[name="checks.leak_test_s"]', "180")
    page.fill('[name="checks.pre_run_s"]', "60")
    press(page, "保存并录入读数")


def set_point(page, point, study):
    """The laid-out point is 0.2qmax at 0.8 m³/h, with no study."""
    page.locator("a[href$='/points/']").first.click()
    page.locator("[name$='name']").first.fill(point["name"])
    page.locator("[name$='flow_m3h']").first.fill(str(point["flow_m3h"]))
    if study:
        page.locator("select").first.select_option(str(study.pk))
    page.locator("main button.primary").first.click()


def stored_study(lab, rig, point):
    if "repeatability_study" not in point:
        return None
    study = RepeatabilityStudy(
        method="ultrasonic-gas-field",
        rig=rig,
        meter_type="G2.5",
        point_name=point["name"],
        errors=point["repeatability_study"],
    )
    return save_study(actor=lab.technician, study=study)


@pytest.mark.parametrize(
    ("name", "mean", "uncertainty"),
    [
        pytest.param("ultrasonic-gas-field", "0.62", "0.88", marks=pytest.mark.slow),
        ("routine-ultrasonic-winter", "-1.23", "0.80"),
    ],
)
def test_typed_readings_come_out_on_the_certificate(
    live_lab, worker, visit, name, mean, uncertainty
):
    record = example(name)
    [point] = record["points"]
    [standard_meter] = live_lab.standards(record["method"])
    study = stored_study(live_lab, standard_meter, point)

    page = visit("technician")
    start_calibration(page, live_lab, record)
    set_point(page, point, study)
    type_readings(page, record)
    wait_until_saved(page)
    page.click("#to-review")
    press(page, "提交核验")
    expect(page.locator("h1 .badge")).to_have_text("待核验")

    page = visit("reviewer")
    page.get_by_role("link", name="C0042").click()
    expect(page.locator("#results")).to_contain_text(f"{uncertainty} %")
    press(page, "核验通过")
    expect(page.locator("h1 .badge")).to_have_text("待批准")

    page = visit("approver")
    page.get_by_role("link", name="C0042").click()
    page.get_by_label("您的密码").fill(PASSWORD)
    press(page, "批准并签发")
    link = page.locator("a[href$='/pdf/']").first.get_attribute("href", timeout=120_000)
    pdf = page.request.get(link).body()

    results = pages_of(pdf, "-layout")[-1]
    rows = (line.split() for line in results.splitlines())
    [row] = [row for row in rows if row[:2] == ["1", str(point["flow_m3h"])]]
    assert (row[-3], row[-1]) == (as_printed(mean), uncertainty)
    assert f"{as_printed(mean)}%，扩展不确定度Urel={uncertainty}%（k=2）" in squeezed(results)
