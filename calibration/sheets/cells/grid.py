"""A sheet as rows of cells, whatever format it came in, and the limits on its size."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from calibration.sheets.cells.report import SheetError, Spot
from uncertainty.inputs.messages import gettext_noop as _

MAX_MEGABYTES = 20
MAX_UNPACKED_MEGABYTES = 100
MAX_ROWS = 100_000
MAX_COLUMNS = 256
MAX_CELLS = 3_000_000
MAX_SHEETS = 2_000
MAX_STYLES = 70_000  # Excel itself stops short of this
MAX_CELL_CHARACTERS = 131_072
MAX_CHARACTERS = 25_000_000
# Tags of XML or HTML, or records of XLS: in all, for each cell, and beside the cells.
MAX_ELEMENTS = 7_000_000
ELEMENTS_A_CELL = 6
SPARE_ELEMENTS = 2_200_000
# Empty rows and cells may go on to the edge of Excel's own sheet.
ROWS_OF_EXCEL = 2**20
COLUMNS_OF_EXCEL = 2**14
# Titles and headings must fit in these, and do not count towards MAX_ROWS.
TOP_ROWS = 60

# "number" was stored as one, so its point is a decimal point. "masked" is a number that its format
# shows with other characters. "formula" is one that was saved without its value.
Kind = Literal["text", "number", "masked", "date", "error", "formula", "struck"]


class Cell(NamedTuple):
    text: str = ""
    kind: Kind = "text"
    continued: bool = False  # a copy of the merged cell above


BLANK = Cell()
Row = list[Cell]


def cell_at(row: Row, column: int) -> Cell:
    return row[column] if column < len(row) else BLANK


def row_text(row: Row) -> str:
    return " ".join(cell.text for cell in row if cell.text)


@dataclass
class Grid:
    name: str
    rows: list[Row]
    # In a text file, one separator too many or too few shifts the rest of the row.
    is_delimited: bool = False
    is_hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)  # from 1


def too_many_rows() -> SheetError:
    template = _(
        "The file is too large: it has more than %(limit)s rows. Split it, or delete unused rows."
    )
    return SheetError(template, limit=f"{MAX_ROWS:,}")


def too_many_cells() -> SheetError:
    template = _("The file is too large: it has more than %(columns)s columns or %(cells)s cells.")
    return SheetError(template, columns=MAX_COLUMNS, cells=f"{MAX_CELLS:,}")


def too_much_content() -> SheetError:
    return SheetError(
        _(
            "The file is too large: it holds too many sheets, styles or empty cells, or too much "
            "text. Copy the table into a new workbook."
        )
    )


def damaged(spot: Spot | None = None) -> SheetError:
    template = _(
        "The workbook is damaged or cut short. Export it again, or open it in a spreadsheet and "
        "save it as XLSX."
    )
    return SheetError(template, spot)
