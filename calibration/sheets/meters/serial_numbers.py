"""Says whose readings a row holds, and asks where the file does not say it soundly."""

import re
from collections.abc import Sequence
from contextlib import suppress

from calibration.sheets.cells.grid import BLANK, Cell, Row, cell_at
from calibration.sheets.cells.report import Question, Remark, Report, Spot
from calibration.sheets.layout.cell_words import is_ditto, is_stroke
from calibration.sheets.layout.columns import Column
from calibration.sheets.layout.lines import NumberedRow
from calibration.sheets.layout.sheet_choice import may_be_serial_number
from calibration.sheets.layout.table import Table
from calibration.sheets.layout.targets import POINT, SERIAL_NUMBER, SERIAL_PREFIX, SERIAL_SUFFIX
from calibration.sheets.layout.values import read_serial_number
from calibration.sheets.meters.blocks import Block
from calibration.sheets.meters.sheet import Seam
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import InvalidValue, Message, excerpt
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.methods.common_fields import FLOW

# Beside a serial number this long, 1, 2 or 3 is a place on the bench.
FULL_LENGTH = 5
_PLACE = re.compile(r"#?(?:0|[1-9][0-9]{0,2})[#号]?")
_NO_NUMBER = re.compile(r"\W*|无|无表?号|无编号|空|null|none|nan|n/a", re.IGNORECASE)
_BLANK = Message(_("The cell is blank, so it is not clear whose readings these are."))
_YES_OR_ASK = (("yes", Message(_("Yes"))), ("no", Message(_("No, ask for each"))))

Owner = tuple[str, Seam]


def _corrected(
    report: Report, number: int, remark: Remark, *, default: str = "", suggestion: str = ""
) -> str | None:
    answer = report.ask(Question(f"serial:{number}", remark, (), default, suggestion))
    try:
        return read_serial_number(Cell(answer)) or None
    except InvalidValue as invalid:
        report.refuse(remark.spot, invalid.message)
        return None


class InTitles:
    """The serial numbers of a table that has no column for them."""

    def __init__(self, table: Table, blocks: Sequence[Block], report: Report) -> None:
        self.table, self.report = table, report
        is_titled = any(block.find(SERIAL_NUMBER.name) for block in blocks)
        self.names_meters = (
            bool(table.sheets) or is_titled or Seam.TITLED in {b.seam for b in blocks}
        )
        self.block: Block | None = None
        self.serial: str | None = ""

    def forget(self) -> None:
        """A line or a summary does not end a block."""

    def owner(self, number: int, row: Row, block: Block) -> Owner | None:
        seam = Seam.NONE if block is self.block else block.seam
        if self.names_meters and (self.block is None or seam is Seam.TITLED):
            self.serial = self._of_block(number, block)
        self.block = block
        return None if self.serial is None else (self.serial, seam)

    def _of_block(self, number: int, block: Block) -> str | None:
        spot = self.table.spot(number)
        text = Message(_("No serial number is given for the readings that begin here."))
        if stated := block.find(SERIAL_NUMBER.name):
            spot = self.table.spot(stated.row)
            if rivals := block.rivals(stated):
                template = _("Both %(one)s and %(other)s are given. Which is this meter's number?")
                one, other = excerpt(stated.cell.text), excerpt(rivals[0].cell.text)
                remark = Remark(spot, Message.of(template, one=one, other=other))
                # Above the first table, the second is most likely the standard's.
                default = "" if self.block else stated.cell.text
                return _corrected(self.report, number, remark, default=default)
            try:
                return _sound(stated.cell)
            except InvalidValue as invalid:
                text = invalid.message
        elif self.table.sheets and may_be_serial_number(spot.sheet) and self._takes_names(spot):
            return spot.sheet
        return _corrected(self.report, number, Remark(spot, text))

    def _takes_names(self, spot: Spot) -> bool:
        template = _("No serial number is written here. Are the sheets named for their meters?")
        remark = Remark(spot, Message(template))
        question = Question("sheet-names", remark, _YES_OR_ASK, "yes", is_lasting=True)
        return self.report.ask(question) == "yes"


def _sound(cell: Cell) -> str:
    serial = read_serial_number(cell)
    if _NO_NUMBER.fullmatch(serial):
        raise _cannot_be(cell.text)
    return serial


def _cannot_be(text: str) -> InvalidValue:
    template = _("“%(text)s” cannot be this meter's serial number. Give the right one.")
    return InvalidValue(Message.of(template, text=excerpt(text)))


class InColumn:
    """The serial numbers of a table's rows. `rows` are those that hold runs."""

    def __init__(
        self, table: Table, columns: list[Column], rows: Sequence[NumberedRow], report: Report
    ) -> None:
        self.table, self.report = table, report
        self.indexes = {column.field: column.index for column in columns}
        self.index = self.indexes[SERIAL_NUMBER]
        self.is_row_a_meter = any(column.group.point for column in columns)
        # Where nearly every row is named, a blank is more likely an omission than a ditto.
        blanks = sum(not cell_at(row, self.index).text for _number, row in rows)
        self.is_written_once = 3 * blanks >= len(rows)
        self.affixes = {
            field: self._affixes(rows, self.indexes[field])
            for field in (SERIAL_PREFIX, SERIAL_SUFFIX)
            if field in self.indexes
        }
        self.written: dict[int, str] = {}
        for number, row in rows:
            with suppress(InvalidValue):
                self.written[number] = self._joined(number, row)
        self.refuses_places = self._refuses_places()
        self.above: str | None = None
        self.is_above_refused = False

    def _affixes(self, rows: Sequence[NumberedRow], index: int) -> dict[int, Cell]:
        """By row, for those that leave a prefix to the row above."""
        taken: dict[int, Cell] = {}
        above, number_above = BLANK, ""
        for number, row in rows:
            cell, own = cell_at(row, index), cell_at(row, self.index).text
            if cell.text and not is_ditto(cell.text):
                above = cell
            elif own and above.text:
                if not (cell.text or own == number_above or self._carries_affix(number, index)):
                    continue
                taken[number] = above
            number_above = own or number_above
        return taken

    def _carries_affix(self, number: int, index: int) -> bool:
        text = Message(_("This is blank in some rows. Is it the same as in the row above?"))
        choices = (("yes", Message(_("Yes"))), ("no", Message(_("No, these meters have none"))))
        remark = Remark(self.table.spot(number, index), text)
        question = Question(f"affix:{index}", remark, choices, is_lasting=True)
        return self.report.ask_once(question) == "yes"

    def _refuses_places(self) -> bool:
        serials = set(self.written.values())
        if any(len(serial) >= FULL_LENGTH and not _PLACE.fullmatch(serial) for serial in serials):
            return True
        if len(serials) < 2 or not all(map(_PLACE.fullmatch, serials)):
            return False
        template = _("These look like places on the bench. Are they the meters' serial numbers?")
        remark = Remark(self.table.spot(column=self.index), Message(template))
        return self.report.ask(Question("short-serials", remark, _YES_OR_ASK, "yes")) == "no"

    def forget(self) -> None:
        """What follows a title may be of another meter."""
        self.above, self.is_above_refused = None, False

    def owner(self, number: int, row: Row, block: Block) -> Owner | None:
        cell = cell_at(row, self.index)
        is_merged = cell.continued or is_ditto(cell.text)
        is_left_out = not cell.text and self.is_written_once
        is_same_place = (
            self._is_place(number) and self.written.get(number - 1) == self.written[number]
        )
        if is_merged or is_left_out or is_same_place:
            if self.is_above_refused:
                return None
            if self.above:
                return self.above, Seam.NONE if is_merged else Seam.BLANK
        self.above = self._of_row(number, row)
        self.is_above_refused = self.above is None
        return None if self.above is None else (self.above, Seam.NAMED)

    def _of_row(self, number: int, row: Row) -> str | None:
        text = _BLANK
        try:
            if self._is_place(number):
                raise _cannot_be(self.written[number])
            if (cell := cell_at(row, self.index)).text and not is_ditto(cell.text):
                return self._joined(number, row)
        except InvalidValue as invalid:
            text = invalid.message
        remark = Remark(self.table.spot(number, self.index), text)
        return _corrected(self.report, number, remark, suggestion=self._written_below(number))

    def _is_place(self, number: int) -> bool:
        return self.refuses_places and bool(_PLACE.fullmatch(self.written.get(number, "")))

    def _written_below(self, number: int) -> str:
        """Some benches write a meter's place in its first row, and its number in the next."""
        is_next_row_its_own = self._is_place(number) and not self.is_row_a_meter
        is_offered = is_next_row_its_own and not self._is_place(number + 1)
        if not is_offered or number + 1 not in self.written:
            return ""
        own, below = self.table.grid.rows[number - 1 : number + 1]
        places = (
            self.indexes[field] for field in self.indexes if field.name in (POINT.name, FLOW.name)
        )
        is_another_point = any(cell_at(own, i).text != cell_at(below, i).text for i in places)
        return self.written[number + 1] if is_another_point else ""

    def _joined(self, number: int, row: Row) -> str:
        prefix, suffix = (self._affix(f, number, row) for f in (SERIAL_PREFIX, SERIAL_SUFFIX))
        return prefix + _sound(cell_at(row, self.index)) + suffix

    def _affix(self, field: Field, number: int, row: Row) -> str:
        if field not in self.affixes:
            return ""
        cell = self.affixes[field].get(number) or cell_at(row, self.indexes[field])
        return "" if is_stroke(cell.text) else read_serial_number(cell)
