"""Type, room, other items and the bench's verdict."""

import pytest

from uncertainty.published import example

TABLE = "表号,流量点,始值,末值,标准值{}\nA0001,Q3,0,101,100{}\n"
WATER = {"method": "water-volumetric", "sources": example("water-volumetric")["sources"]}
VERIFIED = example("water-volumetric") | {"verification": {"stage": "initial"}}
VERIFIED["instrument"] = VERIFIED["instrument"] | {"dn_mm": 15}
GAS = {
    "method": "diaphragm-gas-bell",
    "instrument": {"accuracy_class": "1.5", "qmax_m3h": "4", "qt_m3h": "0.4", "qmin_m3h": "0.025"},
    "verification": {"stage": "initial"},
}


def with_column(heading, cell):
    return TABLE.format(f",{heading}", f",{cell}")


@pytest.mark.parametrize(
    "text",
    [
        "公称通径,DN15,,准确度等级,2级,,Q3,2.5m3/h,,Q3/Q1,R100\n环境温度,19.5\n"
        + TABLE.format("", ""),
        "规格：DN15 R100 2级  常用流量：2500 L/h  室温：19.5℃\n" + TABLE.format("", ""),
        "口径(mm),15,等级,2,量程比,100\nQ3=2.5 m³/h\n室温,,19.5,℃\n" + TABLE.format("", ""),
        "型号,LXS-15 DN15,R100,2级,常用流量Q3,2.5\n" + TABLE.format("", "") + "环境温度：,19.5(℃)",
        with_column("水表口径,等级,常用流量Q3,R值,环境温度", "DN15,2级,2.5,R100,19.5"),
    ],
)
def test_the_nameplate_and_the_room_are_read_wherever_they_stand(lot, text):
    found = lot(text, WATER)
    record = found["A0001"].record
    figures = {name: float(value) for name, value in record["instrument"].items()}
    assert figures == {"dn_mm": 15, "accuracy_class": 2, "q3_m3h": 2.5, "ratio": 100}
    assert (record["environment"], found.said("doubts")) == ({"temperature_c": "19.5"}, "")


@pytest.mark.parametrize(("size", "qmax"), [("G1.6", "2.5"), ("BK-G2.5", "4"), ("G4", "6")])
def test_a_gas_meters_size_is_not_its_qmax(lot, size, qmax):
    text = f"型号规格：{size}\n" + TABLE.format("", "").replace("Q3", "qmax")
    assert lot(text, {"method": "diaphragm-gas-bell"})["A0001"].record["instrument"] == {
        "qmax_m3h": qmax
    }


@pytest.mark.parametrize(
    "line", ["室温：19.5~20.5", "准确度等级：B级", "检定日期：03/02/2026", "Q3：4"]
)
def test_a_value_that_is_unclear_or_contradicts_is_pointed_out_and_not_taken(lot, line):
    found = lot(f"{line}\n" + TABLE.format("", ""))
    record, own = found["A0001"].record, example("water-volumetric")
    assert (record["instrument"], record["environment"]) == (own["instrument"], own["environment"])
    assert found.said("doubts").startswith("row 1, column A")


def test_a_room_that_left_its_range_during_the_test_is_not_lost(lot):
    text = with_column("室温", "29.8") + "A0001,Q2,0,101,100,30.4"
    assert lot(text)["A0001"].record["environment"]["temperature_c"] == "30.4"


@pytest.mark.parametrize(
    ("heading", "cell", "checklist"),
    [
        ("外观", "√", {"外观和功能": True}),
        ("外观检查", "×", {"外观和功能": False}),
        ("外观,功能", "合格,不合格", {"外观和功能": True, "功能": False}),
        ("密封性试验", "渗漏", {"密封性": False}),
        ("气密性", "□合格 ☑不合格", {"密封性": False}),
        ("密封性", "/", {}),
        ("密封性(1.6MPa)", "不合格", {"密封性": False}),
        ("机电转换", "不合格", {"机电转换": False}),
        ("备注", "正常", {}),
    ],
)
def test_an_item_is_given_to_that_of_the_rule_set(lot, heading, cell, checklist):
    assert lot(with_column(heading, cell), VERIFIED)["A0001"].answers.checklist == checklist


@pytest.mark.parametrize(
    "headings",
    [
        "表号,流量点,始值,末值,标准值,其他项目,\n,,,,,外观,密封性",
        ",,被检表,,,外观,密封性\n表号,流量点,始值,末值,标准值,,",
    ],
)
def test_items_are_found_in_either_row_of_the_headings(lot, headings):
    found = lot(f"{headings}\nA0001,Q3,0,101,100,合格,不合格")
    assert found["A0001"].answers.checklist == {"外观": True, "密封性": False}


@pytest.mark.parametrize(
    ("heading", "cell", "pascals"),
    [("压力损失", "180", "180"), ("压损/kPa", "0.25", "250"), ("压力损失(Pa)", "-210", "210")],
)
def test_a_pressure_loss_is_kept_in_the_unit_of_its_limit(lot, heading, cell, pascals):
    text = with_column(heading, cell).replace("Q3", "qmax")
    assert lot(text, GAS)["A0001"].answers.checklist == {"压力损失": pascals}


def test_a_pressure_loss_in_an_unstated_unit_does_not_pass_for_pascals(lot):
    text = with_column("压力损失", "0.25").replace("Q3", "qmax")
    assert "too small to be in Pa" in lot(text, GAS).said("problems")


def test_the_worst_of_a_meters_rows_counts(lot):
    text = (
        with_column("压损,外观,结论", "210,合格,合格") + "A0001,0.2qmax,0,101,100,90,不合格,不合格"
    )
    answers = lot(text.replace("Q3", "qmax"), GAS)["A0001"].answers
    assert (answers.checklist, answers.bench_verdict) == (
        {"压力损失": "210", "外观": False},
        "fail",
    )


@pytest.mark.parametrize("word", ["无", "1", "轻微划痕"])
def test_a_word_that_is_not_plain_is_asked_about(lot, word):
    text = with_column("密封性", word)
    [key] = lot(text).report.questions
    assert "a pass or a fail" in lot(text).said("problems")
    assert lot(text, answers={key: "fail"})["A0001"].answers.checklist == {"密封性": False}


@pytest.mark.parametrize("cells", [",,,", "Q3,/,/,/", "Q3,/,/,100", "Q3,0,0,0"])
def test_a_meter_that_leaked_and_was_not_run_is_not_dropped(lot, cells):
    result = lot(with_column("密封性", "合格") + f"A0002,{cells},不合格", VERIFIED)[
        "A0002"
    ].evaluate()
    assert result.verdict == "fail"


def test_a_verdict_in_the_row_of_the_mean_is_read(lot):
    text = with_column("结论", "") + ",平均值,,,,不合格\nA0002,Q3,0,101,100,"
    assert [meter.answers.bench_verdict for meter in lot(text).meters.values()] == ["fail", ""]


@pytest.mark.parametrize(
    "text",
    [
        with_column("备注", "漏水") + "A0002,Q3,0,101,100,换表",
        TABLE.format("", "") + "A0002,Q3,0,101,100\n密封性：不合格",
    ],
)
def test_a_failure_that_nothing_reads_is_pointed_out(lot, text):
    found = lot(text)
    assert "not read" in found.said("doubts")
    assert found["A0001"].answers.checklist == {}


def test_the_ultrasonic_methods_items_are_its_checks(lot):
    head = "表号,流量,指示体积,标准体积,标准表温度,标准表压力,被校表温度,外观,密封性\n"
    found = lot(head + "A0001,0.8,40.3,40.0,20,103,20,合格,不合格", "ultrasonic-gas-field")
    answers = found["A0001"].answers
    assert (answers.checks, answers.checklist) == ({"appearance": True, "leak_test": False}, {})


def test_a_meter_that_leaked_is_not_lost_under_a_merged_standard(lot, xlsx):
    rows = [line.split(",") for line in with_column("密封性", "合格").split()]
    content = xlsx(
        [*rows, ["A0002", *[None] * 4, "不合格"]], lambda sheet: sheet.merge_cells("E2:E3")
    )
    assert lot(content)["A0002"].answers.checklist == {"密封性": False}


def test_an_unused_place_is_no_second_meter(read):
    assert len(read(TABLE.format("", "") + "A0002,Q3,,,").runs()) == 1


def test_the_files_scale_interval_serves_a_record_that_states_none(lot):
    text, stated = "检定分度值：0.1 L\n" + with_column("结论", "合格"), example("water-volumetric")
    bare = stated | {"sources": {"rig": stated["sources"]["rig"]}}
    assert lot(text, bare)["A0001"].record["sources"]["resolution"] == {"step": "0.1", "unit": "L"}
    assert "Scale interval as 0.1" in lot(text, stated).said("doubts")


def test_a_ditto_mark_repeats_the_type_and_the_failure_above(lot):
    text = with_column("口径,密封性", "DN20,不合格") + "A0002,Q3,0,101,100,同上,〃"
    second = lot(text)["A0002"]
    assert second.record["instrument"]["dn_mm"] == "20"
    assert second.answers.checklist == {"密封性": False}


@pytest.mark.parametrize("day", ["0001-01-01", "1899-12-30 9:10:00", "1970/1/1", "9999-12-31"])
def test_a_programs_stand_in_for_no_date_is_not_the_day_of_the_test(lot, day):
    assert "writes for no date" in lot(with_column("检定日期", day)).said("doubts")


def test_a_loss_that_is_absurd_once_it_is_converted_is_refused(lot):
    text = with_column("压力损失(kPa)", "1e12") + "A0001,Q2,0,101,100,30"
    assert lot(text).said("problems").startswith("row 2, column F")
