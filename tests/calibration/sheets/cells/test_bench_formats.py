"""Workbooks that are wrapped, locked or not calculated. `test_bench_files` reads each kind."""

import pytest

from tests.calibration.sheets.cells.making import encrypted, file, grids
from tests.calibration.sheets.cells.published import assert_published_figures, without_runs


def test_an_xlsx_workbook_with_the_default_password_opens(read):
    content = encrypted(file("one-xlsx-strict.xlsx"), "VelvetSweatshop")
    assert_published_figures(read(content, without_runs()))


@pytest.mark.parametrize("name", ["one-xlsx-strict.xlsx", "one-bare-biff.xls"])
def test_what_a_web_server_sends_around_a_workbook_is_passed_over(read, name):
    content = b"\xef\xbb\xbf\r\n" + file(name) + b"<html></html>"
    assert_published_figures(read(content, without_runs()))


@pytest.mark.parametrize(
    ("name", "place"),
    [
        ("one-formula-never-calculated.xlsx", "row 2, column C"),
        ("placeholders-kept-by-libreoffice.xlsx", "row 2, column C"),
        ("placeholders-kept-by-libreoffice.xls", "row 2, column C"),
        ("formulas-of-xlwt.xls", "row 3, column B"),
    ],
)
def test_a_formula_that_was_never_calculated_is_no_reading(read, name, place):
    problem = read(file(name)).problems[0]
    assert place in problem
    assert "in a spreadsheet" in problem


@pytest.mark.parametrize("ending", ["xls", "xlsx", "html"])
def test_what_a_spreadsheet_saved_reads_the_same_in_each_format(ending):
    rows = grids(file(f"saved-by-libreoffice.{ending}"))[0].rows

    assert [[cell.text for cell in row] for row in rows[2:4]] == [
        ["002401", "Q3", "0", "100.20", "2026-03-01"],
        ["002401", "Q2", "0", "100.2468", "0.49%"],
    ]
    assert (rows[3][0].continued, rows[2][4].kind, rows[4][1].kind) == (True, "date", "struck")
