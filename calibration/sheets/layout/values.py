"""Reads a table's cells as the values of their columns' fields."""

import re
from collections.abc import Sequence
from decimal import Decimal
from statistics import mode
from typing import Any

from calibration.sheets.cells.grid import Cell, Row, cell_at
from calibration.sheets.cells.report import Report, listed
from calibration.sheets.cells.stored_cells import SPREADSHEET_DIGITS
from calibration.sheets.layout.cell_words import is_stroke
from calibration.sheets.layout.columns import Column, wrong_unit
from calibration.sheets.layout.numbers import Notation
from calibration.sheets.layout.table import Table
from calibration.sheets.layout.targets import POINT, SERIAL_NUMBER, in_each_language, key
from calibration.sheets.layout.units import convert, fold, units_for
from uncertainty.evaluating.parsing import EXCLUDED
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import InvalidValue, Message, excerpt
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import parse_number, parse_numbers

_UNREADABLE = {
    "error": _("The cell holds the error %(text)s."),
    "formula": _(
        "The formula has no saved value. Open the file in a spreadsheet and save it again."
    ),
    "struck": _("“%(text)s” is struck through. Delete it, or remove the line."),
}
_NOT_EXCLUDED = {"否", "无", "no", "n", "false", "0", "n/a", "none", "null"}
_SHORTENED = re.compile(r"[0-9](\.[0-9]+)?[eE]\+[0-9]+|[0-9]\.[0-9]+[eE][0-9]+")
# Exports put these before a serial number, so that Excel leaves its zeros alone.
_GUARDS = "`'‘’´ "
_AS_A_NUMBER = re.compile(r"([0-9]+|[1-9][0-9]{0,2}(?:,[0-9]{3})+)(?:[.,]00?|\.0+)?")
_WITH_EXPONENT = re.compile(r"([1-9])\.([0-9]+)[eE]\+?([0-9]{1,2})")
_HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


class Values:
    """What cannot be read goes to the report, by row and column."""

    def __init__(
        self, table: Table, columns: list[Column], rows: Sequence[Row], report: Report
    ) -> None:
        self.table, self.columns, self.report = table, columns, report
        numeric = [column.index for column in columns if column.field.kind == "number"]
        self.notation = Notation.of(cell_at(row, index) for row in rows for index in numeric)
        self._usual_width = mode(map(len, rows)) if rows else 0
        self._headed_width = max(len(table.grid.rows[index]) for index in table.heading_rows)
        self._choices = {
            (column.field, key(spelling)): value
            for column in columns
            for value, label in column.field.choices
            for spelling in (value, *in_each_language(label))
        }

    def of_row(
        self, number: int, row: Row, columns: Sequence[Column] | None = None
    ) -> dict[str, Any] | None:
        """By field: text as it is stored, or a flag. None if anything in the row was refused.

        `columns` are some of the table's, where a row holds several runs.
        """
        problems = len(self.report.problems)
        if self._is_shifted(row):
            template = _(
                "The row has %(count)s cells, unlike the headings. A separator is missing, or "
                "stands inside a number."
            )
            self.report.refuse(self.table.spot(number), template, count=len(row))
            return None
        if number in self.table.grid.hidden_rows:
            self.report.note(self.table.spot(number), _("The row is hidden, but was read."))
        values: dict[str, Any] = {}
        for column in self.columns if columns is None else columns:
            cell, name = cell_at(row, column.index), column.field.name
            try:
                if cell.text and not is_stroke(cell.text):
                    value = self._value(cell, column)
                    values[name] = f"{values[name]} {value}" if name in values else value
            except InvalidValue as invalid:
                self.report.refuse(self.table.spot(number, column.index), invalid.message)
        return values if len(self.report.problems) == problems else None

    def _is_shifted(self, row: Row) -> bool:
        if not self.table.grid.is_delimited:
            return False
        if any(cell.text for cell in row[self._headed_width :]):
            return True
        if len(row) > max(self._usual_width, self._headed_width):
            return True
        return len(row) < self._usual_width and any(c.index >= len(row) for c in self.columns)

    def _value(self, cell: Cell, column: Column) -> str | bool:
        field = column.field
        require_readable(cell)
        if field is EXCLUDED and key(cell.text) in _NOT_EXCLUDED:
            return ""
        if field.kind == "text":
            return _text(cell, field)
        if field.kind == "flag":
            return field.parse(fold(cell.text))
        if field.kind == "choice":
            return self._choice(cell, field)
        if cell.kind == "date":
            raise _invalid(_("“%(text)s” is a date or a time, not a number."), cell)
        if field.kind == "numbers":
            numbers = [convert(n, column.unit or field.unit, field.unit) for n in self._list(cell)]
        else:
            numbers = [read_number(cell, field, column.unit, self.notation)]
        text = " ".join(f"{number:f}" for number in numbers)
        field.parse(text)
        return text

    def _list(self, cell: Cell) -> list[Decimal]:
        if "," in self.notation.decimal_marks and "." not in cell.text:
            return parse_numbers(re.sub(r"(?<=\d),(?=\d)", ".", cell.text))
        return parse_numbers(cell.text)

    def _choice(self, cell: Cell, field: Field) -> str:
        if choice := self._choices.get((field, key(cell.text))):
            return choice
        labels = listed(Message(label) for _value, label in field.choices)
        template = _("“%(text)s” is not one of: %(choices)s.")
        raise InvalidValue(Message.of(template, text=excerpt(cell.text), choices=labels))


def require_readable(cell: Cell) -> None:
    if cell.kind in _UNREADABLE:
        raise _invalid(_UNREADABLE[cell.kind], cell)


def read_number(cell: Cell, field: Field, stated: str | None, notation: Notation) -> Decimal:
    """In the field's own unit. `stated` is that of the heading or label. Raises InvalidValue."""
    if stated and stated not in units_for(field.unit):
        raise InvalidValue(wrong_unit(stated, field))
    figure = field.unmarked(cell.text)
    if figure != cell.text:
        return parse_number(figure)
    number, unit = notation.read(cell)
    if unit is None:
        return convert(number, stated or field.unit, field.unit)
    if unit not in units_for(field.unit):
        raise InvalidValue(wrong_unit(unit, field))
    converted = convert(number, unit, field.unit)
    if stated and converted != convert(number, stated, field.unit):
        raise _invalid(_("“%(text)s” has another unit than its column."), cell)
    return converted


def read_serial_number(cell: Cell) -> str:
    """Without what an export added to it. Raises InvalidValue where an export spoilt it."""
    require_readable(cell)
    return _text(cell, SERIAL_NUMBER)


def _as_on_the_meter(cell: Cell) -> Cell:
    """31125941.0 and 3.1125941E7 went through a float, and lost nothing by it."""
    text = cell.text.translate(_HALF_WIDTH).strip(_GUARDS)
    if (found := _WITH_EXPONENT.fullmatch(text)) and len(found[2]) == int(found[3]):
        return Cell(found[1] + found[2], "number")
    if (found := _AS_A_NUMBER.fullmatch(text)) and not text.isdigit():
        return Cell(found[1].replace(",", ""), "number")
    return cell._replace(text=text)


def _text(cell: Cell, field: Field) -> str:
    if cell.kind == "masked":
        template = _("%(text)s is shown with other characters by its format. Type it as text.")
        raise _invalid(template, cell)
    if field is SERIAL_NUMBER:
        cell = _as_on_the_meter(cell)
    is_cut = cell.kind == "number" and len(cell.text.lstrip("0")) > SPREADSHEET_DIGITS + (
        "." in cell.text
    )
    if is_cut or _SHORTENED.fullmatch(cell.text):
        template = _("“%(text)s” has lost digits by being kept as a number. Type it as text.")
        raise _invalid(template, cell)
    if field in (SERIAL_NUMBER, POINT) and cell.kind == "date":
        raise _invalid(_("“%(text)s” was turned into a date. Type it as text."), cell)
    return field.parse(cell.text)


def _invalid(template: str, cell: Cell) -> InvalidValue:
    return InvalidValue(Message.of(template, text=excerpt(cell.text)))
