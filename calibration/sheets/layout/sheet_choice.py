"""Chooses among a workbook's sheets. Where each is one meter's form, they become one table."""

import re
from collections.abc import Sequence

from calibration.sheets.cells import grid
from calibration.sheets.cells.grid import Grid, Row, cell_at
from calibration.sheets.cells.report import Report, SheetError, Spot
from calibration.sheets.layout.lines import LineReader
from calibration.sheets.layout.table import Table, is_plausible
from calibration.sheets.layout.targets import SERIAL_NUMBER, Targets, is_reading
from uncertainty.inputs.messages import excerpt
from uncertainty.inputs.messages import gettext_noop as _


def choose_table(tables: Sequence[Table], name: str | None, report: Report) -> Table:
    """The sheet of this name, else the only one that could be meant, or all meters' forms."""
    if name:
        for table in tables:
            if table.grid.name == name:
                return table
        raise SheetError(_("No sheet named “%(name)s” holds a table."), name=excerpt(name))
    if forms := _forms_among(tables):
        names_read = {form.grid.name for form in forms}
        for table in (table for table in tables if table.grid.name not in names_read):
            _leave_out(table, report)
        return _stacked(forms)
    best = tables[0]
    others = [table for table in tables[1:] if is_plausible(table)]
    rivals = [t for t in others if not t.grid.is_hidden and 2 * t.known_fields > best.known_fields]
    if rivals:
        names = ", ".join(excerpt(table.grid.name) for table in (best, *rivals))
        template = _("Several sheets hold such a table: %(names)s. Choose one.")
        report.refuse(Spot(), template, names=names)
    else:
        for table in others:
            _leave_out(table, report)
    return best


def _leave_out(table: Table, report: Report) -> None:
    report.note(table.spot(), _("This sheet is left out."))


def _forms_among(tables: Sequence[Table]) -> list[Table]:
    """The sheets of readings, if they are all alike and there is one for each meter."""
    forms = [
        table
        for table in tables
        if not table.grid.is_hidden and table.known_fields > 1
        if any(is_reading(heading.meaning.field) for heading in table.headings)
    ]
    if len(forms) < 2 or len({table.wording for table in forms}) > 1:
        return []
    lines = LineReader(Targets([SERIAL_NUMBER]))
    counts = [_count_meters(table, lines) for table in forms]
    return forms if max(counts) == 1 and sum(counts) > 1 else []


def may_be_serial_number(sheet_name: str) -> bool:
    return bool(re.fullmatch(r"(?!sheet)[a-z-]*[0-9]{4}[0-9a-z-]*", sheet_name, re.IGNORECASE))


def _count_meters(table: Table, lines: LineReader) -> int:
    columns = [h.index for h in table.headings if h.meaning.field is SERIAL_NUMBER]
    if columns:
        texts = {cell_at(row, columns[0]).text for _number, row in table.body()}
        return sum(any(map(str.isdigit, text)) for text in texts)
    is_titled = any(s.field is SERIAL_NUMBER and s.cell.text for s in lines.read(table.above()))
    return int(is_titled or may_be_serial_number(table.grid.name))


def _stacked(tables: Sequence[Table]) -> Table:
    """Each row still knows its own sheet and number, through `Table.spot`."""
    rows: list[Row] = []
    hidden_rows: set[int] = set()
    titles: set[int] = set()
    sheets = []
    for table in tables:
        sheets.append((len(rows), table.grid.name))
        hidden_rows.update(len(rows) + number for number in table.grid.hidden_rows)
        titles.update(len(rows) + number for number, _row in table.above() if rows)
        rows += table.grid.rows
    if len(rows) > grid.MAX_ROWS + grid.TOP_ROWS:
        raise grid.too_many_rows()
    first, name = tables[0], f"{tables[0].grid.name} – {tables[-1].grid.name}"
    headings = max((table.headings for table in tables), key=len)
    joined = Grid(name, rows, hidden_rows=hidden_rows)
    return Table(joined, first.heading_rows, headings, tuple(sheets), frozenset(titles))
