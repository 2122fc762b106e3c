"""Reads the rows of a table, each of which may hold one run, several, or none."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from calibration.sheets.cells.grid import Row, cell_at
from calibration.sheets.cells.report import Report
from calibration.sheets.layout.bench_words import DIFFERENCES
from calibration.sheets.layout.cell_words import is_ditto, is_stroke, judgement
from calibration.sheets.layout.columns import Column
from calibration.sheets.layout.facts import Fact, Stated, is_judgement
from calibration.sheets.layout.lines import NumberedRow
from calibration.sheets.layout.point_names import Group
from calibration.sheets.layout.row_kinds import RowKind, is_own
from calibration.sheets.layout.table import Table
from calibration.sheets.layout.targets import (
    BENCH_ERROR,
    POINT,
    RUN_NUMBER,
    SERIAL_NUMBER,
    SERIAL_PARTS,
    is_reading,
)
from calibration.sheets.layout.values import Values, read_number
from calibration.sheets.meters.blocks import OF_A_POINT, Block, Blocks
from calibration.sheets.meters.serial_numbers import InColumn, InTitles, Owner
from calibration.sheets.meters.sheet import Seam, SheetRun
from calibration.sheets.meters.volumes import VOLUMES
from uncertainty.declaring.method import Method
from uncertainty.evaluating.parsing import EXCLUDED
from uncertainty.inputs.messages import InvalidValue, Message, excerpt
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.methods.common_fields import FLOW

_NOT_STORED = (BENCH_ERROR, RUN_NUMBER, *SERIAL_PARTS)
_ZERO = re.compile(r"0+[.,]?0*")


class RowReader:
    """`rows` are those that hold runs. Give it each row of the table in turn."""

    def __init__(
        self,
        table: Table,
        columns: list[Column],
        method: Method,
        rows: Sequence[NumberedRow],
        blocks: Blocks,
        report: Report,
    ) -> None:
        self.table, self.method, self.blocks, self.report = table, method, blocks, report
        self.fact_columns = [column for column in columns if isinstance(column.field, Fact)]
        self.groups = _by_group([c for c in columns if c not in self.fact_columns])
        stored = _stored([column for group in self.groups.values() for column in group])
        self.values = Values(table, stored, [row for _number, row in rows], report)
        self.indexes = {column.field.name: column.index for column in columns}
        self.owners: InColumn | InTitles = (
            InColumn(table, columns, rows, report)
            if SERIAL_NUMBER.name in self.indexes
            else InTitles(table, blocks.all(), report)
        )
        self.point_above = ""
        # Where nearly every row is named, a blank is more likely an omission than a ditto.
        blanks = sum(not self._text(row, POINT.name) for _number, row in rows)
        self.is_point_written_once = 3 * blanks >= len(rows)
        # A table with no points of its own is of the point that its lines state.
        names_points = {POINT.name, FLOW.name} & self.indexes.keys()
        self.is_of_one_point = not names_points and not any(g.point for g in self.groups)
        self.last_owner: Owner | None = None

    def _text(self, row: Row, name: str) -> str:
        return cell_at(row, self.indexes[name]).text if name in self.indexes else ""

    def pass_over(self, kind: RowKind) -> None:
        """What follows a summary or a title may be of another point, or of another meter."""
        self.point_above = ""
        if kind is not RowKind.SUMMARY:
            self.owners.forget()
            self.last_owner = None

    def runs(self, number: int, row: Row) -> list[SheetRun]:
        self._remember_point(row)
        bare = self._bare(number, row)
        read = {
            group: self.values.of_row(number, row, _stored(columns))
            for group, columns in self.groups.items()
            if self._was_run(number, row, group)
        }
        if bare is None or None in read.values():
            return []
        runs: list[SheetRun] = []
        for group, values in read.items():
            assert values is not None
            if (point := group.point or self._point(number, row)) is None:
                return []
            run = self._run(replace(bare, point=point), row, self.groups[group], values)
            runs.append(replace(run, seam=Seam.NONE) if runs else run)
        return runs or [bare]

    def without_readings(self, number: int, row: Row) -> list[SheetRun]:
        """A meter that leaks is not run, and its row still says so."""
        self._remember_point(row)
        stated = self.blocks.of_row[number].stated
        is_titled = SERIAL_NUMBER.name not in self.indexes and any(
            one.field is SERIAL_NUMBER or is_judgement(one.field) for one in stated
        )
        if is_titled or self._text(row, SERIAL_NUMBER.name) or self._judges(row):
            return list(filter(None, [self._bare(number, row)]))
        return []

    def of_summary(self, number: int, row: Row) -> list[SheetRun]:
        """The row of a meter's mean often holds its verdict."""
        serial = self._text(row, SERIAL_NUMBER.name)
        if not self._judges(row) or self.last_owner is None:
            return []
        if any(map(str.isdigit, serial)):
            return self.without_readings(number, row)
        facts = tuple(self._facts(number, row))
        return [] if serial else [SheetRun(number, self.last_owner[0], "", {}, {}, "", {}, facts)]

    def _judges(self, row: Row) -> bool:
        cells = (cell_at(row, c.index) for c in self.fact_columns if is_judgement(c.field))
        return any(judgement(cell.text) is not None for cell in cells)

    def _bare(self, number: int, row: Row) -> SheetRun | None:
        block = self.blocks.of_row[number]
        self.last_owner = self.owners.owner(number, row, block)
        if self.last_owner is None:
            return None
        serial, seam = self.last_owner
        facts = tuple(self._facts(number, row))
        return SheetRun(number, serial, "", {}, {}, "", {}, facts, block.stated, seam)

    def _facts(self, number: int, row: Row) -> Iterator[Stated]:
        for column in self.fact_columns:
            cell, heading = cell_at(row, column.index), self.table.headings[column.index].text
            if cell.text and not is_stroke(cell.text) and not is_ditto(cell.text):
                yield Stated(column.field, cell, column.unit, number, column.index, heading)

    def _was_run(self, number: int, row: Row, group: Group) -> bool:
        columns = [c for c in self.groups[group] if is_reading(c.field) or c.field is EXCLUDED]
        own = [(c, cell_at(row, c.index).text) for c in columns if c.group == group]
        volumes = [text for column, text in own if column.field.name in VOLUMES]
        standards = [c for c, _text in own if c.field.name in VOLUMES - set(DIFFERENCES[0])]
        if standards and all(map(_ZERO.fullmatch, volumes)):
            # A database writes 0 where it has no value, and no standard delivers nothing.
            template = _("All of this run's volumes are 0, so it is left out as not made.")
            self.report.note(self.table.spot(number, standards[0].index), template)
            return False
        if not any(group):
            return True
        texts = volumes or [text for _column, text in own]
        return any(text and not is_stroke(text) for text in texts)

    def _remember_point(self, row: Row) -> None:
        if (text := self._text(row, POINT.name)) and not is_ditto(text):
            self.point_above = text

    def _point(self, number: int, row: Row) -> str | None:
        if POINT.name not in self.indexes:
            stated = self.blocks.of_row[number].find(POINT.name) if self.is_of_one_point else None
            return stated.cell.text if stated else ""
        spot = self.table.spot(number, self.indexes[POINT.name])
        if not self.point_above:
            template = _("The cell is blank, so it is not clear whose readings these are.")
            self.report.refuse(spot, template)
            return None
        if not self._text(row, POINT.name) and not self.is_point_written_once:
            template = _("The cell is blank, so the row is taken as a run of %(name)s.")
            self.report.note(spot, template, name=excerpt(self.point_above))
        return self.point_above

    def _run(
        self, bare: SheetRun, row: Row, columns: list[Column], values: dict[str, Any]
    ) -> SheetRun:
        values = dict(self._from_lines(self.blocks.of_row[bare.row], values)) | values
        set_values = {
            f.name: values.pop(f.name) for f in self.method.point_fields if f.name in values
        }
        values.pop(POINT.name, None)
        return replace(
            bare,
            set_values=set_values,
            excluded=values.pop(EXCLUDED.name, ""),
            readings=values,
            bench_errors=dict(self._bench_errors(bare.row, row, columns)),
            count=self._count(row, columns),
            columns={column.field.name: column.index for column in columns},
        )

    def _from_lines(self, block: Block, values: dict[str, Any]) -> Iterator[tuple[str, str]]:
        """The water's temperature, or a point's flow and volume, may be written once for all."""
        for field in (*self.method.point_fields, *self.method.run_fields):
            stated = None if field.name in values else block.find(field.name)
            if stated is None or (field.name in OF_A_POINT and not self._takes_line(field.name)):
                continue
            try:
                text = f"{read_number(stated.cell, field, stated.unit, self.values.notation):f}"
                field.parse(text)
                yield field.name, text
            except InvalidValue as invalid:
                template = _("%(label)s is not taken from the file. %(cause)s")
                params = {"label": Message(field.label), "cause": invalid.message}
                self.report.doubt(self.table.spot(stated.row), template, **params)

    def _takes_line(self, name: str) -> bool:
        related = next((names for names in DIFFERENCES if name in names), (name,))
        return self.is_of_one_point and self.indexes.keys().isdisjoint(related)

    def _count(self, row: Row, columns: list[Column]) -> int | None:
        """序号 may as well count rows or meters, so only 次数 and its like are heeded."""
        for column in (column for column in columns if column.field is RUN_NUMBER):
            heading = self.table.headings[column.index].text
            digits = re.search("[0-9]{1,3}", cell_at(row, column.index).text)
            if digits and is_own(row, column.index) and re.search("次|[Rr]un", heading):
                return int(digits[0])
        return None

    def _bench_errors(
        self, number: int, row: Row, columns: list[Column]
    ) -> Iterator[tuple[int, Decimal]]:
        for index in (column.index for column in columns if column.field is BENCH_ERROR):
            cell = cell_at(row, index)
            try:
                if cell.text and not cell.continued:
                    yield index, self.values.notation.read(cell)[0]
            except InvalidValue:
                template = _("“%(text)s” is not a number, so it was not compared with our error.")
                self.report.note(self.table.spot(number, index), template, text=excerpt(cell.text))


def _stored(columns: list[Column]) -> list[Column]:
    return [column for column in columns if column.field not in _NOT_STORED]


def _by_group(columns: list[Column]) -> dict[Group, list[Column]]:
    """The columns of each run in a row: its own, and those that it shares with others."""
    groups = list(dict.fromkeys(column.group for column in columns if is_reading(column.field)))
    runs = [g for g in groups if not any(g != other and g.covers(other) for other in groups)]
    return {group: _columns_of(group, columns) for group in runs}


def _columns_of(group: Group, columns: list[Column]) -> list[Column]:
    """A run's own column outranks its point's, and that one a column for all points."""
    chosen: list[Column] = []
    for owner in dict.fromkeys((group, Group(group.point), Group(run=group.run), Group())):
        # An error that several runs share is their mean, and none of theirs.
        taken = {column.field for column in chosen} | ({BENCH_ERROR} if chosen else set())
        chosen += [c for c in columns if c.group == owner and c.field not in taken]
    return chosen
