import pytest

HEAD = "表号,流量点,始值,末值,标准值,{}\n"


def rows(serial, end, extra="", points=("Q3", "Q2", "Q1")):
    return "".join(f"{serial},{point},0,{end},100,{extra}\n" for point in points)


OTHERS = rows("B0001", 100) + rows("B0002", 100)


def asked(found):
    return {question.key: question.default for question in found.report.questions.values()}


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("备注", "", ""),
        ("检定日期", "2026/3/2", "2026/3/10"),
        ("检定时间", "2026-03-02 09:10", "2026-03-02 14:00"),
        ("复检", "否", "是"),
        ("台次", "1", "2"),
        ("结论", "不合格", "合格"),
    ],
)
def test_the_later_test_counts_unless_another_is_chosen(lot, heading, first, second):
    text = HEAD.format(heading) + rows("A0001", 105, first) + OTHERS + rows("A0001", 101, second)
    assert list(asked(lot(text))) == ["test:A0001"]
    assert lot(text).errors()["A0001"] == {"Q3": [1], "Q2": [1], "Q1": [1]}
    assert lot(text, answers={"test:A0001": "1"}).errors()["A0001"]["Q1"] == [5]


@pytest.mark.parametrize(
    ("heading", "later", "earlier"),
    [
        ("日期", "2026-03-10", "2026-03-09"),
        ("时间", "2026-03-02 14:00", "2026-03-02 9:00"),
        ("重检", "R1", ""),
    ],
)
def test_the_later_test_may_stand_first(lot, heading, later, earlier):
    text = HEAD.format(heading) + rows("A0001", 101, later) + rows("A0001", 105, earlier) + OTHERS
    assert lot(text).errors()["A0001"]["Q2"] == [1]


def test_two_tests_are_kept_apart_in_a_file_that_is_sorted_by_point(lot):
    pairs = (rows("A0001", 105, "", [q]) + rows("A0001", 101, "R1", [q]) for q in ("Q3", "Q2"))
    assert lot(HEAD.format("重检") + "".join(pairs)).errors() == {"A0001": {"Q3": [1], "Q2": [1]}}


def test_a_second_row_of_a_meter_is_a_later_test_unless_it_is_numbered_as_a_run(lot):
    head = "表号,次数,Q3始值,Q3末值,Q1始值,Q1末值,标准值\nB0001,1,0,100,0,100,100\n"
    again = head + "A0001,,0,105,/,/,100\nA0001,,0,101,0,102,100"
    assert lot(again).errors()["A0001"] == {"Q3": [1], "Q1": [2]}
    numbered = lot(head + "A0001,1,0,105,0,104,100\nA0001,2,0,101,0,102,100")
    assert (numbered.errors()["A0001"], asked(numbered)) == ({"Q3": [5, 1], "Q1": [4, 2]}, {})


def test_repeated_rows_of_one_test_are_runs_and_nothing_is_asked(lot):
    adjacent = lot(HEAD.format("备注") + rows("A0001", 101, "", ["Q3", "Q3", "Q2"]) + OTHERS)
    counted = lot(HEAD.format("次数") + rows("A0001", 101, "1") + rows("A0001", 102, "2") + OTHERS)
    assert (adjacent.errors()["A0001"]["Q3"], counted.errors()["A0001"]["Q3"]) == ([1, 1], [1, 2])
    assert asked(adjacent) == asked(counted) == {}


def test_a_test_may_take_two_days_or_two_pages(lot):
    days = rows("A0001", 101, "2026-03-02", ["Q3", "Q2"]) + rows("A0001", 102, "2026-03-03", ["Q1"])
    page = "表号：A0001\n流量点,始值,末值,标准值\n"
    pages = f"{page}Q3,0,101,100\nQ2,0,101,100\n{page}Q2,0,102,100\nQ1,0,102,100"
    for found in (lot(HEAD.format("检定日期") + days), lot(pages)):
        assert (list(found.errors()["A0001"]), asked(found)) == (["Q3", "Q2", "Q1"], {})


def test_the_regulations_retest_keeps_the_run_that_was_outside(lot):
    text = HEAD.format("备注") + rows("A0001", 103) + OTHERS + rows("A0001", 101, "", ["Q3", "Q3"])
    assert asked(lot(text)) == {"test:A0001": "runs"}
    assert lot(text).errors()["A0001"] == {"Q3": [3, 1, 1], "Q2": [3], "Q1": [3]}


def test_a_lot_that_goes_round_twice_is_one_question(lot):
    text = HEAD.format("备注") + "".join(
        rows(s, end) for end in (101, 102) for s in ("A0001", "A0002")
    )
    assert asked(lot(text)) == {"rounds": "runs"}
    assert lot(text).errors()["A0002"]["Q3"] == [1, 2]
    assert lot(text, answers={"rounds": "tests"}).errors()["A0002"]["Q3"] == [2]


def test_a_meter_whose_number_was_forgotten_is_not_a_later_test_of_the_one_above(lot):
    def once(serial):
        return rows(serial, 101, "", ["Q3"]) + rows("", 101, "", ["Q2", "Q1"])

    found = lot(HEAD.format("备注") + once("A0001") + once("A0002") + once(""))
    assert found.said("problems").startswith("row 8, column A “表号”: The points begin again")


def test_items_and_verdict_are_those_of_the_test_that_counts(lot):
    text = (
        "表号,流量点,始值,末值,标准值,检定日期,密封性\nA0001,Q3,/,/,/,2026-03-02,不合格\n"
        + rows("A0001", 101, "2026-03-03,合格")
    )
    assert lot(text)["A0001"].answers.checklist == {"密封性": True}
    earlier = lot(text, answers={"test:A0001": "1"})
    assert (earlier["A0001"].answers.checklist, earlier.errors()) == (
        {"密封性": False},
        {"A0001": {}},
    )


def test_a_batch_that_is_written_as_a_ditto_is_no_other_test(lot):
    text = (
        HEAD.format("批次") + rows("A0001", 101, "7", ["Q3"]) + rows("A0001", 102, "同上", ["Q3"])
    )
    found = lot(text)
    assert (found.errors(), asked(found)) == ({"A0001": {"Q3": [1, 2]}}, {})
