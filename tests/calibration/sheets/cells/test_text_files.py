"""Text files as people save them give the clean result, or a refusal that names the place."""

import re

import pytest

from tests.calibration.sheets.cells.published import assert_published_figures, without_runs

HEAD = "流量点,起始值(L),终止值(L),实际体积(L)\n"


@pytest.mark.parametrize(
    "name", ["clean.csv", "gb18030-title-and-footer.csv", "merged-cells.xlsx", "later-sheet.xls"]
)
def test_the_samples_give_the_published_figures(read, sample, name):
    assert_published_figures(read(sample(name), without_runs()))


def european(text):
    return text.replace(",", ";").replace(".", ",")


def each_line(text, change):
    return "\n".join(change(line) for line in text.splitlines())


def below_headings(text, line):
    return text.replace("\n", f"\n{line}\n", 1)


def full_width(text):
    return re.sub(r"[0-9.()A-Z]", lambda found: chr(ord(found[0]) + 0xFEE0), text)


SAVED_AS = {
    "mark": lambda t: t.encode("utf-8-sig"),
    "utf-16 tabs": lambda t: t.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": lambda t: t.encode("utf-16-be"),
    "gb18030": lambda t: t.encode("gb18030"),
    "windows": lambda t: t.replace("\n", "\r\n") + "\x1a",
    "old mac": lambda t: t.replace("\n", "\r"),
    "bars": lambda t: t.replace(",", "|"),
    "spaces": lambda t: t.replace(",", "   "),
    "chinese commas": lambda t: t.replace(",", "，"),
    "stated separator": lambda t: "sep=;\n" + t.replace(",", ";"),
    "decimal commas": european,
    "thousands points": lambda t: re.sub(r";(\d)(\d{3}),", r";\1.\2,", european(t)),
    "thousands spaces": lambda t: re.sub(r";(\d)(\d{3}),", ";\\1\u00a0\\2,", european(t)),
    "thousands commas": lambda t: re.sub(r",(\d)(\d{3}\.\d+)", r',"\1,\2"', t),
    "full width": full_width,
    "lower case": str.lower,
    "padded": lambda t: t.replace(",", " , "),
    "reversed": lambda t: each_line(t, lambda line: ",".join(line.split(",")[::-1])),
    "offset": lambda t: "\n" + each_line(t, lambda line: f",{line},"),
    "details above": lambda t: "表号,002401\n室温：,20.5,湿度：,58\n\n" + t,
    "details below": lambda t: t + "室温：,20.5,湿度：,58,,\n校准员：,,日期,2026-01-05,,\n",
    "repeated headings": lambda t: t.replace("Q2", f"\n{t.splitlines()[0]}\nQ2", 1),
    "units row": lambda t: below_headings(re.sub(r"\(.*?\)", "", t), ",m³/h,L,L,L,℃"),
    "groups": lambda t: ",,被检表,,标准器,\n" + t,
    "units in cells": lambda t: t.replace(",100.0,", ",100.0 L,"),
    "names once": lambda t: re.sub(r"^(Q\d)(,.*\n)((?:\1.*\n)+)", _named_once, t, flags=re.M),
    "mean rows": lambda t: t.replace("Q2", "Q3 平均值,2.5,1672.5,1773.0,100.0,20.0\nQ2", 1),
    "total row": lambda t: t + "Total,25.65,50000,53000,3000,600\n",
    "tab after each cell": lambda t: re.sub("([,\n])", "\t\\1", t),
    "tab before each cell": lambda t: re.sub("([^,\n]+)", "\t\\1", t),
    "tab inside quotes": lambda t: re.sub("([^,\n]+)", '"\t\\1"', t),
    "tab outside quotes": lambda t: re.sub("([^,\n]+)", '"\\1"\t', t),
    "quoted between tabs": lambda t: re.sub("([^,\n]+)", '"\\1"', t).replace(",", "\t"),
    "fields padded with NUL": lambda t: re.sub("[^,\n]+", lambda m: m[0].ljust(16, "\0"), t),
    "file padded with NUL": lambda t: t.encode("gb18030").ljust(8192, b"\0"),
    "NUL before quotes": lambda t: re.sub("([^,\n]+)", '\0"\\1"', t),
    "framed by a serial port": lambda t: each_line(t, lambda line: f"\x02{line}\x03"),
    "marks of direction": lambda t: re.sub("([^,\n]+)", "\u202d\\1\u202c", t),
    "escaped returns": lambda t: t.replace(",", "_x000D_,"),
    "field names": lambda t: (
        "name,flow_m3h,meter_start_l,meter_end_l,reference_l,water_c" + t[t.index("\n") :]
    ),
}


def _named_once(found):
    return found[1] + found[2] + found[3].replace(found[1], "")


@pytest.mark.parametrize("way", SAVED_AS)
def test_a_file_as_people_save_it_gives_the_clean_result(read, sample, way):
    text = sample("clean.csv").decode().replace("\r\n", "\n")
    assert_published_figures(read(SAVED_AS[way](text), without_runs()))


@pytest.mark.parametrize(
    ("name", "place"),
    [
        ("refuse-blank-end-reading.csv", "row 6, column D “终止值(L)”: Meter end is missing"),
        ("refuse-letter-in-number.csv", "row 14, column E “实际体积(L)”: “1OO.0” is not a number"),
        ("bench-of-three-meters.csv", "row 3, column A “表号”: The sheet holds 3 meters"),
    ],
)
def test_the_bad_samples_are_refused_by_row_and_column(read, sample, name, place):
    [problem] = read(sample(name)).problems
    assert problem.startswith(place)


@pytest.mark.parametrize(
    ("rows", "wanted"),
    [
        ('Q3,"1,200",1300.5,100', "row 2, column B .* may mean 1.200 or 1200"),
        ('Q3,1.200,"1300,5",100', "row 2, column B .* may mean 1.200 or 1200"),
        ("Q3,1,200.0,1300.5,100", "row 2: The row has 5 cells"),
        ("Q3,0,100,100\nQ3,0,100,100\nQ3,0,100", "row 4: The row has 3 cells"),
        ("Q3,-5,100,100", "row 2, column B .* at least 0"),
        ("Q3,(5),100,100", "row 2, column B .* not a number"),
        ("Q3,0,100,10²", "row 2, column D .* not a number"),
        ("Q3,0,1 00,100", "row 2, column C .* not a number"),
        ("Q3,0,100,0.1 m3", "row 2, column D .* another unit"),
        ("Q3,0,100,100 kg", "row 2, column D .* not a unit"),
        ("Q3,200,100,100", "row 2, column C .* is below"),
        ("Q3,0,100,100\nQ3,n/a,n/a,n/a", "row 3, column B .* not a number"),
        ("Q3,0,100,100\n,5,,", "row 3, column C .* missing"),
        ("Q3,0,100,100\n备注,5,105,100", "row 3, column A .* no point “备注”"),
        ("Q3,0,100,100\n平均值,,,\n,5,105,100", "row 4, column A .* blank"),
        ("Q3,0,100,100\nQ3 重复性,5,105,100", "row 3: This may be a run or a summary"),
        (",0,100,100", "row 2, column A .* blank"),
        ('Q3,0,100,"100\nQ3,0,100,100', "row 2: A quotation mark"),
        ("Q3,0,100,100\n流量点,起始值(m3),终止值(m3),实际体积(L)\nQ2,0,1,100", "row 3: Other head"),
        ("", "no readings below"),
    ],
)
def test_a_doubtful_row_is_refused_by_its_place(read, rows, wanted):
    assert re.search(wanted, "\n".join(read(HEAD + rows).problems))


def test_blocks_of_several_meters_do_not_pass_for_one(read):
    text = f"表号：001\n{HEAD}Q3,0,100,100\n表号：002\n{HEAD}Q3,0,101,100\n"
    assert read(text).problems[0].startswith("row 4: Another meter, 002")


def test_digits_stay_as_written_and_signs_are_kept(read):
    [run] = read("流量点,始值,末值,标准值,水温\nQ3,0.00,100.20,1.000E2,+20").runs()
    assert list(run.values()) == ["0.00", "100.20", "100.0", "20"]
    record = {"method": "corrector-verification", "points": [{"name": "t", "test": "temperature"}]}
    [run] = read("检定点,修正仪温度,标准器温度\nt,−0.50,－１０。０", record).runs("t")
    assert run == {"meter_c": "-0.50", "reference_c": "-10.0"}


def test_a_blank_optional_reading_is_missing_not_zero(read):
    assert "water_c" not in read("流量点,始值,末值,标准值,水温\nQ3,0,100,100,").runs()[0]


def test_other_numbers_settle_an_ambiguous_one(read):
    assert read(HEAD + 'Q3,"1,200","1,300.5",100').runs()[0]["meter_start_l"] == "1200"
    assert read(HEAD + 'Q3,"1,200","101,5",100').runs()[0]["meter_start_l"] == "1.200"


def test_what_is_left_out_is_noted(read):
    outcome = read("流量点,始值,末值,标准值,台位\nQ3,0,100,100,A\nQ3,,,,A\n平均值,0,100,100,")
    assert len(outcome.runs()) == 1
    assert len(outcome.runs("Q2")) == 10
    notes = "\n".join(outcome.notes)
    for wanted in ("column E “台位”", "row 3: The row has no", "row 4: The row is a sum", "Q2, Q1"):
        assert wanted in notes


def test_the_benchs_own_error_is_compared_to_its_last_digit(read):
    rows = "Q3,0,100.494,100,0.49\nQ3,0,100.46,100,+0.5%\nQ3,0,99.5,100,0.50\nQ3,0,100,100,—"
    notes = [note for note in read(HEAD.strip() + ",示值误差(%)\n" + rows).notes if "row" in note]
    assert notes[0].startswith("row 4, column E")
    assert "error is 0.50, but its readings give -0.500" in notes[0]
    assert "not compared" in notes[1]


def test_a_flow_that_wanders_keeps_the_set_value_but_another_points_is_refused(read):
    head = "流量点,流量,始值,末值,标准值\nQ3,2.49,0,100,100\n"
    assert read(head + ",2.51,0,100,100").point("Q3")["flow_m3h"] == 2.5
    assert read(head + ",0.04,0,100,100").problems[0].startswith("row 3, column B")


def test_a_rare_blank_name_is_of_the_point_above_with_a_note(read):
    outcome = read(HEAD + "Q3,0,100,100\n" * 3 + ",0,100,100")
    assert len(outcome.runs()) == 4
    assert outcome.notes[-1].startswith("row 5, column A")


def test_a_serial_number_is_not_taken_for_a_summary(read):
    assert len(read("表号," + HEAD + "SUM-001,Q3,0,100,100").runs()) == 1


def test_a_run_is_excluded_only_for_a_reason(read):
    cells = ("否", "同上", "——", "--", "\\", "N/A", "NULL", "气泡", "同上")
    runs = read(HEAD.strip() + ",excluded" + "".join(f"\nQ3,0,100,100,{c}" for c in cells)).runs()
    assert [run.get("excluded") for run in runs] == [None] * 7 + ["气泡"] * 2


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "empty"),
        (lambda: b"Q3,\xff\xff", "not text"),
        (lambda: b"<html><table>", "HTML"),
        (lambda: b"PK\x03\x04broken", "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0broken", "damaged"),
        (lambda: b"1,2,3\n4,5,6", "No row of column headings"),
        (lambda: b"x" * (20 * 2**20 + 1), "larger than 20 MB"),
        (lambda: HEAD + "Q3,0,1,1\n" * 101_000, "more than 100,000 rows"),
        (lambda: HEAD + "Q3,0,1,1\n" * 201, "at most 200 points of 200 runs"),
        (lambda: HEAD + "x," * 300, "more than 256 columns"),
    ],
)
def test_an_unusable_file_is_refused_with_the_cause(read, make, cause):
    [problem] = read(make()).problems
    assert cause in problem


@pytest.mark.parametrize(
    "rows",
    [
        "Q3,0,100.4,100\nQ3,200,300.7,100\n,100,200.55,100",
        "Q3,0,100.4,100\nQ3,200,300.7,100\n,100,200.6,100",
        "Q3,0,100.4,100\n,0,100.6,100\n,0,201.0,200",
    ],
)
def test_an_unlabelled_row_of_means_or_sums_is_not_taken_for_a_run(read, rows):
    [problem] = read(HEAD + rows).problems
    assert problem.startswith("row 4: This may be a run or a summary")


def test_a_run_that_may_well_equal_the_mean_of_those_above_is_kept_with_a_note(read):
    outcome = read(HEAD + "Q3,0,100.4,100\n,0,100.6,100\n,0,100.5,100")
    assert len(outcome.runs()) == 3
    assert any(note.startswith("row 4") and "mean" in note for note in outcome.notes)
