import pytest

from calibration.sheets.layout.headings import Part, understand
from calibration.sheets.layout.targets import in_each_language, reading_targets
from uncertainty.defining.defined_method import defined_method
from uncertainty.methods import METHODS
from uncertainty.published.records import definition

BELL = "流量点,始值,末值,标准值,标准器压力,{}\nqmax,0,100,100,101.5,{}"


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_each_field_is_known_by_name_heading_and_label(method):
    targets = reading_targets(method)
    for field in (*method.point_fields, *method.run_fields):
        for heading in (field.name, *field.headings, *in_each_language(field.label)):
            meaning = understand([Part(f"{heading} ({field.unit})")], targets)
            assert (meaning.field, meaning.unit) == (field, field.unit or None), heading
            assert not meaning.is_gauge


@pytest.mark.parametrize(
    ("heading", "cell", "litres"),
    [
        ("实际体积（m³）", "0.10020", "100.20"),
        ("实际体积/m3", "0.1", "100"),
        ("实际体积 dm3", "100.20", "100.20"),
        ("实际体积 V/mL", "100200", "100.200"),
        ("实际体积Vs[立方米]", "0.1002", "100.2"),
        ("Standard's volume, M^3", "0.1002", "100.2"),
        ("实际体积", "0.1002 m³", "100.2"),
    ],
)
def test_a_unit_is_converted_exactly(read, heading, cell, litres):
    [run] = read(f"流量点;始值;末值;{heading}\nQ3;0;100;{cell}").runs()
    assert run["reference_l"] == litres


def test_kelvin_and_flows_are_converted(read):
    point = read("流量点,流量(L/min),始值,末值,标准值,水温/K\nQ3,40,0,100,100,293.25").point("Q3")
    assert (point["flow_m3h"], point["runs"][0]["water_c"]) == ("2.40", "20.10")


@pytest.mark.parametrize(
    "text",
    [
        "流量点,始值,末值,标准值(gal)\nQ3,0,100,100",
        "流量点,始值,末值,标准值/kg\nQ3,0,100,100",
        "流量点,始值,末值,标准值\n,,,gal\nQ3,0,100,100",
    ],
)
def test_an_unknown_unit_is_refused(read, text):
    [problem] = read(text).problems
    assert "column D" in problem
    assert "is not a unit" in problem


def test_a_unit_in_a_title_is_not_overruled_by_an_assumption(read):
    problems = read("记录,,,单位：m³\n流量点,始值,末值,标准值(L)\nQ3,1.2,1.3,100").problems
    assert [problem[:15] for problem in problems] == ["row 2, column B", "row 2, column C"]


def test_a_title_is_not_taken_for_a_group(read):
    assert len(read("标准表法检定记录\n流量点,始值,末值,标准值\nQ3,0,100,100").runs()) == 1


def test_a_groups_unit_holds_for_its_columns(read):
    [run] = read("流量点,读数(m³),,标准值,水温\n,始值,末值,(L),\nQ3,1.2,1.3,100,20").runs()
    assert list(run.values()) == ["1200", "1300", "100", "20"]


def test_groups_tell_the_standard_from_the_meter(read):
    text = (
        "校准点,标准表,,,,被校表,,\n"
        ",始值,末值,温度,压力,始值,末值,温度\n"
        ",L,L,℃,MPa,L,L,℃\n"
        "0.2 q_max,10,50,19.5,0.1033,200,240.3,20.5"
    )
    assert read(text, "ultrasonic-gas-field").runs("0.2qmax") == [
        {
            "reference_c": "19.5",
            "reference_kpa": "103.3",
            "reference_start_l": "10",
            "reference_end_l": "50",
            "meter_c": "20.5",
            "meter_start_l": "200",
            "meter_end_l": "240.3",
        }
    ]


def test_the_standards_dial_is_never_taken_for_the_meters(read):
    problems = read(",标准表,,\n流量点,始值,末值,标准值\nQ3,0,100,100").problems
    assert any("No column is Meter start" in problem for problem in problems)


def bell_record():
    return {"method": "diaphragm-gas-bell", "points": [{"name": "qmax", "flow_m3h": 4}]}


@pytest.mark.parametrize(
    "heading",
    [
        "被检表压力(表压)",
        "被检表表压(kPa)",
        "被检表表压力/kPa",
        "被检表压力(kPaG)",
        "被检表压力 kPa(g)",
        "Meter gauge pressure (kPa)",
    ],
)
def test_a_gauge_pressure_is_not_taken_for_absolute(read, heading):
    [problem] = read(BELL.format(heading, "1.2"), bell_record()).problems
    assert "column F" in problem
    assert "gauge pressure" in problem


@pytest.mark.parametrize(
    "heading", ["被检表压力(绝压)", "被检表绝对压力/kPa", "被检表压力(kPa(a))"]
)
def test_an_absolute_pressure_may_say_so(read, heading):
    assert (
        read(BELL.format(heading, "101.2"), bell_record()).runs("qmax")[0]["meter_kpa"] == "101.2"
    )


def test_two_columns_of_one_field_are_refused(read):
    [problem] = read("流量点,始值,初值,末值,标准值\nQ3,0,1,100,100").problems
    assert "column C “初值”: Column B is Meter start too" in problem


@pytest.mark.parametrize(
    "text",
    [
        '检定点,修正仪标况流量,标准器标况流量\nq,"1.10 2.0; 3.0",4.0、5.0',
        "检定点,修正仪标况流量1,修正仪标况流量2,修正仪标况流量3,标准器标况流量,\nq,1.10,2.0,3.0,4.0,5.0",
    ],
)
def test_a_list_may_fill_one_cell_or_several(read, text):
    record = {"method": "corrector-verification", "points": [{"name": "q", "test": "combined"}]}
    [run] = read(text, record).runs("q")
    assert run == {"meter_flows_m3h": "1.10 2.0 3.0", "reference_flows_m3h": "4.0 5.0"}


def test_an_own_methods_reading_outranks_a_fact_of_the_same_key():
    raw = definition("k-factor")
    loss = {"level": "run", "symbol": "dp", "label": "压差", "unit": "kPa", "name": "pressure_loss"}
    method = defined_method(raw | {"fields": [*raw["fields"], loss]})
    assert understand([Part("压差")], reading_targets(method)).field in method.run_fields
