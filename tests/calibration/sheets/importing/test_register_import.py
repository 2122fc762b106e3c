from datetime import date

import pytest
from django.urls import reverse

from calibration.models import Instrument
from lab.models import Customer


def test_customers_are_created_and_updated_but_never_doubled(lab, upload):
    text = (
        "委托者名录\n单位名称,地址,联系电话\n"
        f"甲水务公司,甲路 1 号,0221234567\n{lab.customer.name},,022-7654321\n制表：,,\n"
    )
    url = reverse("customer-import")
    assert upload(url, text.encode("gb18030")).press("import").is_left
    assert list(Customer.objects.order_by("id").values_list("address", "phone")) == [
        ("示例市供气路 8 号", "022-7654321"),
        ("甲路 1 号", "0221234567"),
    ]
    again = upload(url, text)
    assert not again.offers_import
    assert "bench.csv" in again.client.get(lab.customer.get_absolute_url()).text


@pytest.mark.parametrize(
    ("rows", "wanted"),
    [
        ("甲,甲路,\n乙,,", "row 3, column B"),
        ("甲,甲路,\n乙,乙路,not an address", "row 3, column C"),
        ("甲,甲路,\n甲,乙路,", "Row 2 is of the same record"),
    ],
)
def test_one_bad_customer_stops_them_all(upload, rows, wanted):
    page = upload(reverse("customer-import"), "名称,地址,邮箱\n" + rows)
    assert wanted in page.text("problems")
    page.press("import")
    assert Customer.objects.count() == 1


def test_instruments_take_a_customer_and_a_kind_for_all_rows(lab, upload, xlsx):
    rows = [
        ["出厂编号", "型号", "准确度等级", "Q3(L/h)", "量程比", "到期日"],
        ["002401", "LXS-15", "2级", 2500, "R100", date(2027, 1, 31)],
        ["002402", "LXS-15", 2, 2500, 100, "2027年2月1日"],
    ]
    page = upload(reverse("instrument-import"), xlsx(rows))
    assert "Choose one for all rows" in page.text("problems")
    chosen = {"customer": lab.customer.pk, "kind": "water-meter"}
    assert page.press("check", chosen).press("import").is_left
    nameplate = {"accuracy_class": "2", "q3_m3h": "2.500", "ratio": "100"}
    assert [
        (i.serial_number, i.nameplate, i.due_on) for i in Instrument.objects.order_by("id")
    ] == [
        ("002401", nameplate, date(2027, 1, 31)),
        ("002402", nameplate, date(2027, 2, 1)),
    ]
    assert not upload(reverse("instrument-import"), xlsx(rows)).press("check", chosen).offers_import


@pytest.mark.parametrize(
    ("row", "wanted"),
    [
        ("无此单位,water-meter,A1,,", "column A"),
        ("{},热量表,A1,,", "column B"),
        ("{},water-meter,,,", "column C"),
        ("{},water-meter,A1,4,", "column D"),
        ("{},Cold water meter,A1,,01/02/2027", "column E"),
        ("{},water-meter,A1,,1900-01-01", "column E"),
    ],
)
def test_a_bad_instrument_is_refused_by_its_column(lab, upload, row, wanted):
    text = "委托者,类别,表号,最大流量,到期日\n" + row.format(lab.customer.name)
    assert f"row 2, {wanted}" in upload(reverse("instrument-import"), text).text("problems")


def test_a_stroke_is_no_identifier_and_erases_nothing(lab, upload):
    url, head = reverse("customer-import"), "名称,地址,电话,外部编号\n"
    upload(url, head + "甲,甲路,123,/").press("import")
    upload(url, head + "乙,/,/,/").press("import")
    assert not upload(url, head + "甲,—,/,/").offers_import
    assert list(Customer.objects.order_by("id").values_list("name", "address", "phone"))[1:] == [
        ("甲", "甲路", "123"),
        ("乙", "/", ""),
    ]


def test_a_list_of_instruments_has_a_benchs_headings_and_ditto_marks(lab, upload):
    text = (
        "送校单位,类别,表号,水表型号,制造单位,DN\n"
        f"{lab.customer.name},water-meter,A1,LXS-15,甲厂,15\n同上,同上,A2,同上,〃,同上"
    )
    assert upload(reverse("instrument-import"), text).press("import").is_left
    stored = Instrument.objects.values_list("model", "manufacturer", "nameplate")
    assert list(stored) == [("LXS-15", "甲厂", {"dn_mm": "15"})] * 2
