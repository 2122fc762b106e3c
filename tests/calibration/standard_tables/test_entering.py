"""Typing, pasting and importing a table."""

import io
from datetime import timedelta

import lxml.html
import openpyxl
import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from calibration.sheets.cells.report import SheetError
from calibration.standard_tables.importing import read_file, read_pasted
from calibration.standard_tables.kinds import TableKind
from calibration.standard_tables.saving import checked_table
from tests.pages import Form, complaints, in_english, saved, send, text_of
from tests.standard_tables import (
    NOZZLE_ROWS,
    RIG_ROWS,
    codes_of,
    earlier_certificate,
    enter,
    nozzles,
    table,
    water_rig,
)

RIG = TableKind("rig", "", "flow_m3h")
GAUGE = TableKind("reference_pressure", "", "reference_kpa")
THERMOMETER = TableKind("reference_temperature", "", "reference_c")
NOZZLES = TableKind("nozzles", "", "flow_m3h")
TERMS = {"gives": "error", "use": "correct", "k": "2"}
PASTED = "\n".join("\t".join(row) for row in RIG_ROWS)


@pytest.fixture
def manager(lab):
    return in_english(lab.client("manager"))


def address(standard, name="rig"):
    return reverse("standard-table", args=[standard.pk, standard.certificates.first().pk, name])


def press_save(client, page, typed=None):
    [digest] = lxml.html.fromstring(page.text).xpath("//button[@name='save']/@value")
    form = Form(client, page)
    form.names.add("save")
    return form.send({"save": digest} | (typed or {}))


def test_a_table_is_saved_only_after_its_meaning_was_shown(lab, manager):
    [rig] = lab.standards("water-volumetric")

    shown = send(manager, address(rig), TERMS | {"pasted": PASTED})

    assert "2.5+0.20-0.200.08too high100 L99.800 L" in text_of(shown, "preview")
    assert rig.certificates.get().tables == {}
    reshown = press_save(manager, shown, {"gives": "correction"})
    assert "2.5-0.20+0.200.08too low100 L100.200 L" in text_of(reshown, "preview")
    assert rig.certificates.get().tables == {}
    page = manager.get(saved(press_save(manager, reshown)))
    assert rig.certificates.get().tables == {"rig": table(gives="correction", by="flow_m3h")}
    assert "true value = reading × (1 + correction / 100)" in text_of(page)
    trail = manager.get(
        reverse("standard-certificate-edit", args=[rig.pk, rig.certificates.get().pk])
    )
    assert "The certificate's figures are: Standard's correction" in text_of(trail, "history")
    assert "(Row at 2.5, Error or correction 0.20," in text_of(trail, "history")


def test_the_sign_has_no_default_and_a_refusal_keeps_the_rows(lab, manager):
    [rig] = lab.standards("water-volumetric")

    page = send(manager, address(rig), {"pasted": PASTED, "use": "correct", "k": "2"})

    assert page.context["form"].errors.keys() == {"gives"}
    assert Form(manager, page).values["rows.3.value"] == ["0.20"]


def test_a_file_fills_in_the_form_with_what_its_headings_state(lab, manager):
    [rig] = lab.standards("water-volumetric")
    content = "校准结果\n流量点,流量(L/h),修正值/%,Urel(%) k=2\nQ1,25,+0.07,0.15\n注：见证书,,,\n"
    file = SimpleUploadedFile("表.csv", content.encode("gb18030"))

    page = send(manager, address(rig), {"file": file, "use": "correct"})

    assert page.context["form"].table == table(
        [("0.025", "0.07", "0.15")], gives="correction", by="flow_m3h"
    )


def test_a_workbooks_percent_format_is_not_taken_for_a_fraction():
    book = openpyxl.Workbook()
    for row in (["流量", "示值误差", "扩展不确定度"], ["m³/h", None, None], [2.5, 0.0012, 0.0005]):
        book.active.append(row)
    book.active["B3"].number_format = book.active["C3"].number_format = "0.00%"
    content = io.BytesIO()
    book.save(content)

    assert read_file(content.getvalue(), RIG, {"unit": "%"})["rows"] == [
        {"at": "2.5", "value": "0.12", "expanded": "0.05"}
    ]


@pytest.mark.parametrize(
    ("kind", "text", "read"),
    [
        (RIG, " 2.5  −0.12 0.05", {"rows": [("2.5", "-0.12", "0.05")]}),
        (RIG, "\t2.5\t\t-0.12\t0.05", {"rows": [("2.5", "-0.12", "0.05")]}),
        (
            RIG,
            "流量\t误差\tU\t备注\n2.5\t0.1\t0.2\t",
            {"gives": "error", "rows": [("2.5", "0.1", "0.2")]},
        ),
        (
            RIG,
            "流量\t误差\tU\nL/h\t%\t%\n25\t0.1\t0.2",
            {"gives": "error", "unit": "%", "rows": [("0.025", "0.1", "0.2")]},
        ),
        (
            RIG,
            "单位：L/h\n流量\t误差\tU\n25\t0.1\t0.2",
            {"gives": "error", "rows": [("0.025", "0.1", "0.2")]},
        ),
        (
            GAUGE,
            "压力/MPa\t示值误差/Pa\tU/kPa (k=2)\n0.5\t-30\t0.02",
            {"gives": "error", "unit": "kPa", "k": "2", "rows": [("500", "-0.030", "0.02")]},
        ),
        (
            GAUGE,
            "压力(kPa)\t误差(%FS)\tU(%FS)\n500\t0.01\t0.02",
            {"gives": "error", "unit": "%FS", "rows": [("500", "0.01", "0.02")]},
        ),
        (
            THERMOMETER,
            "温度(K)\t修正值(℃)\tU(℃)\n293.15\t0.03\t0.02",
            {"gives": "correction", "unit": "K", "rows": [("20.00", "0.03", "0.02")]},
        ),
        (
            NOZZLES,
            "喷嘴编号\t流出系数\t喉径(mm)\t标称流量\nN1\t0.975\t2.7\t4",
            {"rows": [("N1", "4", "2.7", "0.975")]},
        ),
    ],
)
def test_units_are_converted(kind, text, read):
    found = read_pasted(text, kind, {})
    assert found | {"rows": [tuple(row.values()) for row in found["rows"]]} == read


@pytest.mark.parametrize(
    ("kind", "text", "chosen", "said"),
    [
        (RIG, "流量\t修正值\tU\n1\t0.1\t0.1", {"gives": "error"}, "column B.*contradicts"),
        (RIG, "流量\t误差\tU(k=3)\n1\t0.1\t0.1", {"k": "2"}, "column C.*contradicts"),
        (RIG, "流量\t修正系数\tU\n1\t1.001\t0.1", {}, "Exactly one column"),
        (RIG, "流量\t误差\t误差\tU\n1\t0.1\t0.2\t0.1", {}, "Exactly one column"),
        (RIG, "流量\t误差(L)\tU(L)\n1\t0.1\t0.1", {}, "row 2, column B.*in L"),
        (RIG, "流量(kg/h)\t误差\tU\n1\t0.1\t0.1", {}, "column A.*kg/h"),
        (RIG, "流量\t误差\tU\n1\t0.1\t0.1\n2\t0.1x\t0.1", {}, "row 3, column B.*not a number"),
        (RIG, "流量 (L/h) 误差 U\n25 0.1 0.1", {}, "not as many cells"),
        (RIG, "流量(L/h) 误差 U\n25 0.1 0.1\n2 500 0.1 0.1", {}, "row 3.*not as many cells"),
        (RIG, "流量 误差 U 温度\n25 0.1 0.1 20\n40 0.1 2", {}, "row 3.*not as many cells"),
        (GAUGE, "压力\t误差\tU(Pa)\n100\t-30\t20", {}, "column B.*own unit"),
        (GAUGE, "压力\t误差(Pa)\tU\n100\t-30\t20", {}, "column C.*own unit"),
        (RIG, "1\t0.1\t0.1\n2\t0.1\t0.2\t0.1", {}, "row 2: No headings"),
        (RIG, "1 0.1 0.1\n" * 61, {}, "60 rows"),
        (RIG, "流量\t误差\tU\n1\t0.1\t0.1\n流量\t修正值\tU\n2\t0.1\t0.1", {}, "row 3.*second"),
        (GAUGE, "表压(kPa)\t误差\tU\n100\t0.1\t0.1", {}, "gauge pressures"),
        (GAUGE, "压力\t误差(kPa)\tU(%)\n100\t0.1\t0.1", {}, "column C.*in %"),
        (THERMOMETER, "温度\t误差(mK)\tU(mK)\n20\t5\t4", {}, "column B.*mk"),
    ],
)
def test_what_could_be_misread_is_refused_with_its_place(kind, text, chosen, said):
    with pytest.raises(SheetError, match=said):
        read_pasted(text, kind, chosen)


def test_a_coverage_factor_agrees_by_its_value():
    assert read_pasted("流量\t误差\tU(k=2)\n1\t0.1\t0.1", RIG, {"k": "2.0"})["k"] == "2"


@pytest.mark.parametrize(
    ("kind", "typed", "paths"),
    [
        (RIG, table([("1", "", "0"), ("", "", "")]), {"rows.1.value", "rows.1.expanded"}),
        (RIG, table([("1", "0", "0.1"), ("1.0", "100.2", "0.1")]), {"rows.2.at", "rows.2.value"}),
        (RIG, table([], unit="L", k=""), {"rows", "unit", "k"}),
        (GAUGE, table(unit="%FS"), {"span"}),
        (GAUGE, table([("0", "0.1", "0.1")], unit="kPa"), {"rows.1.at"}),
        (NOZZLES, nozzles([("N1", "0.8", "2.7", "0.975")]), {"rows.1.at"}),
        (
            NOZZLES,
            nozzles([NOZZLE_ROWS[0], ("N1", "4.1", "2.7", "0.98")]),
            {"rows.2.number", "rows.2.at"},
        ),
    ],
)
def test_a_bad_table_is_refused_by_cell(kind, typed, paths):
    with pytest.raises(ValidationError) as refused:
        checked_table(kind, typed)
    assert refused.value.message_dict.keys() == paths


def test_nozzles_and_a_table_that_corrects_exclude_each_other(lab):
    [rig] = lab.standards("diaphragm-gas-nozzle")
    enter(lab, rig, nozzles(), "nozzles")
    enter(lab, rig, table(use="uncertainty"))
    with pytest.raises(ValidationError):
        enter(lab, rig, table())


@pytest.mark.parametrize(
    ("typed", "doubt"),
    [
        ({"gives": "correction"}, "With the opposite sign"),
        ({"pasted": "0.01 1.0012 0.1\n8 0.9991 0.1"}, "A factor of 1.0012"),
        ({"pasted": "0.01 -0.1 0.1\n8 0.21 0.1"}, "beyond the limit"),
        ({}, "the table covers less"),
    ],
)
def test_the_preview_voices_its_doubts(lab, manager, typed, doubt):
    [rig] = lab.standards("water-volumetric")
    enter(lab, rig, table(), certificate=earlier_certificate(lab, rig, 365))

    shown = text_of(send(manager, address(rig), TERMS | {"pasted": PASTED} | typed), "preview")

    assert doubt in shown
    assert ("opposite sign" in shown) == ("gives" in typed)


def test_a_new_certificate_inherits_no_errors_and_work_waits_for_its_table(lab, manager):
    rig, today = water_rig(lab), timezone.localdate()
    typed = {"number": "新-1", "issued_on": today, "valid_until": today + timedelta(days=364)}

    led_to = saved(send(manager, reverse("standard-certificate-new", args=[rig.pk]), typed))

    assert led_to == address(rig)
    form, draft = Form(manager, led_to), lab.draft()
    assert form.values["rows.3.at"] == ["2.5"]
    assert not form.values.keys() & {"gives", "rows.3.value", "rows.3.expanded"}
    assert [c for c, how in codes_of(draft).items() if how == "error"] == [
        "standard-table-not-entered"
    ]
    form.names.add("remove")
    saved(form.send({"remove": "yes"}))
    assert "error" not in codes_of(draft).values()


def test_editing_the_certificate_keeps_its_table_and_makes_an_open_table_stale(lab, manager):
    rig = water_rig(lab)
    shown = send(manager, address(rig), {"rows.1.value": "-0.11"})
    edit = reverse("standard-certificate-edit", args=[rig.pk, rig.certificates.get().pk])

    saved(send(manager, edit, {"issuer": "另一家"}))

    refused = press_save(manager, shown)
    assert "changed after you opened it" in complaints(refused)
    assert rig.certificates.get().tables["rig"]["rows"][0]["value"] == "-0.10"
    saved(press_save(manager, refused))


@pytest.mark.parametrize(
    ("change", "error"), [({"gives": "correction"}, "0.31"), ({"use": "record"}, "0.51")]
)
def test_a_change_after_use_needs_a_reason_and_leads_to_the_recall(lab, manager, change, error):
    rig = water_rig(lab)
    lab.approve(lab.reviewed())
    shown = send(manager, address(rig), change)
    assert "Give a reason" in complaints(press_save(manager, shown))

    recall = manager.get(saved(press_save(manager, shown, {"reason": "录入有误"})))

    [impact] = recall.context["impacts"]  # the published error is 0.51 % without any correction
    assert (impact.changes[0].old.error, impact.changes[0].new.error) == ("0.71", error)
