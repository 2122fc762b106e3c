"""Finds the table in a file: its sheet, its rows of headings and its columns."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from calibration.sheets.cells.grid import (
    MAX_ROWS,
    TOP_ROWS,
    Cell,
    Grid,
    Row,
    cell_at,
    row_text,
    too_many_rows,
)
from calibration.sheets.cells.report import SheetError, Spot
from calibration.sheets.layout import headings
from calibration.sheets.layout.cell_words import judgement, says_nothing
from calibration.sheets.layout.facts import Fact, Item
from calibration.sheets.layout.headings import Meaning, Part
from calibration.sheets.layout.numbers import is_number, may_be_reading
from calibration.sheets.layout.targets import Targets, key
from calibration.sheets.layout.units import fold
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import gettext_noop as _

DEEPEST_HEADING = 3


@dataclass(frozen=True)
class Heading:
    index: int
    text: str
    meaning: Meaning


@dataclass(frozen=True)
class Table:
    grid: Grid
    heading_rows: range  # from 0
    headings: list[Heading]
    # Where several sheets were joined: each one's name, after the number of rows before it.
    sheets: tuple[tuple[int, str], ...] = ()
    later_titles: frozenset[int] = frozenset()  # the rows above the later sheets' headings

    @property
    def wording(self) -> str:
        """Equal for two tables with the same headings in the same columns."""
        return "\n".join(fold(heading.text) for heading in self.headings).rstrip()

    @property
    def known_fields(self) -> int:
        return _count_known(self.headings)

    @cached_property
    def filled_columns(self) -> set[int]:
        return {index for _n, row in self.body() for index, cell in enumerate(row) if cell.text}

    def spot(self, row: int | None = None, column: int | None = None) -> Spot:
        is_headed = column is not None and column < len(self.headings)
        heading = self.headings[column or 0].text if is_headed else ""
        if row is None or not self.sheets:
            return Spot(self.grid.name, row, column, heading)
        before, name = self.sheets[bisect_left(self.sheets, (row, "")) - 1]
        return Spot(name, row - before, column, heading)

    def above(self) -> list[tuple[int, Row]]:
        """(number, cells) of the rows above the headings."""
        return list(enumerate(self.grid.rows[: self.heading_rows.start], start=1))

    @property
    def text_above(self) -> str:
        return " ".join(row_text(row) for _number, row in self.above())

    def cells_of(self, column: int) -> list[Cell]:
        """The filled cells of a column, in the rows that hold several figures."""
        return [cell for row in self._rows_of_figures if (cell := cell_at(row, column)).text]

    @cached_property
    def _rows_of_figures(self) -> list[Row]:
        rows = (row for _number, row in self.body())
        return [row for row in rows if len(list(islice(filter(is_number, row), 2))) > 1]

    def body(self) -> Iterator[tuple[int, Row]]:
        """(number, cells) of the rows below the headings, but for blanks and repeated headings."""
        repeated = {_wording(self.grid.rows[index]) for index in self.heading_rows}
        openings = {wording[0] for wording in repeated if wording}
        first = self.heading_rows.stop
        for number, row in enumerate(self.grid.rows[first:], start=first + 1):
            opening = next(((i, fold(c.text)) for i, c in enumerate(row) if c.text), None)
            if opening and not (opening in openings and _wording(row) in repeated):
                yield number, row


def _wording(row: Row) -> tuple[tuple[int, str], ...]:
    return tuple((index, fold(cell.text)) for index, cell in enumerate(row) if cell.text)


def find_tables(grids: Sequence[Grid], targets: Targets) -> list[Table]:
    """A table for each sheet that has one, the likeliest first."""
    tables = [table for grid in grids if (table := _find_table(grid, targets))]
    if not tables:
        template = _("No row of column headings was found in the first %(count)s rows.")
        raise SheetError(template, count=TOP_ROWS)
    if any(len(t.grid.rows) - t.heading_rows.stop > MAX_ROWS for t in tables):
        raise too_many_rows()
    return sorted(tables, key=lambda t: (not is_plausible(t), t.grid.is_hidden, -t.known_fields))


def is_plausible(table: Table) -> bool:
    return table.known_fields > 1 and any(table.body())


def _find_table(grid: Grid, targets: Targets) -> Table | None:
    top = grid.rows[:TOP_ROWS]
    wordy = [any(cell.text for cell in row) and not any(map(is_number, row)) for row in top]
    spans = [
        range(start, start + depth)
        for depth in range(1, DEEPEST_HEADING + 1)
        for start in range(len(top) - depth + 1)
        if all(wordy[start : start + depth])
    ]
    if not spans:
        return None
    known = {span: _count_known(_read(grid, span, targets)) for span in spans}
    span = max(spans, key=known.__getitem__)
    if known[span] < 2:
        # A bench with words of its own: the user says what they mean.
        span = max((s for s in spans if len(s) == 1), key=lambda s: len(_wording(top[s.start])))
        if len(_wording(top[span.start])) < 2:
            return None
    start, stop = span.start, span.stop
    columns = _read(grid, span, targets)
    if start and wordy[start - 1] and _begins(top[start - 1], columns, targets):
        start -= 1
    last = min(len(top), span.stop + 2)
    while stop < last and wordy[stop] and _continues(top[stop], columns, targets):
        stop += 1
    span = range(start, stop)
    return Table(grid, span, _read(grid, span, targets, max(map(len, grid.rows))))


def _begins(row: Row, columns: list[Heading], targets: Targets) -> bool:
    """Whether a row of words above the headings is part of them, and not a line of its own."""
    if any(may_be_reading(cell) or re.search("[:：]", cell.text) for cell in row):
        return False
    if any(headings.qualifies(cell.text) for cell in row):
        return True
    headed = {column.index for column in columns if column.text}
    unheaded = (cell for index, cell in enumerate(row) if index not in headed)
    return any(isinstance(_field_named(cell, targets), Item) for cell in unheaded)


def _field_named(cell: Cell, targets: Targets) -> Field | None:
    return targets.by_heading.get(key(cell.text))


def _continues(row: Row, columns: list[Heading], targets: Targets) -> bool:
    """Whether a row of words beneath the headings gives their units, or more of their names."""
    if any(cell.kind != "text" or may_be_reading(cell) for cell in row):
        return False
    if any(judgement(cell.text) is not None for cell in row):
        return False  # the row of a meter that was not run
    fields = ((column.index, column.meaning.field) for column in columns)
    numeric = [index for index, field in fields if field and field.unit]
    units = sum(headings.is_unit(cell.text) for cell in row)
    named = [_field_named(cell, targets) for cell in row if cell.text]
    if all(isinstance(field, Item) for field in named):
        return True  # 外观 and 密封性, under 其他项目
    if any(re.search("[:：]", cell.text) for cell in row) and not units:
        return False
    return units > 1 or not all(says_nothing(cell_at(row, index).text) for index in numeric)


def _count_known(columns: list[Heading]) -> int:
    """Without the facts, which a line of labels above the table has more of."""
    meanings = (column.meaning for column in columns)
    known = [(m.field, m.group) for m in meanings if m.field and not isinstance(m.field, Fact)]
    return len(set(known))


def _read(grid: Grid, span: range, targets: Targets, width: int = 0) -> list[Heading]:
    rows = [grid.rows[index] for index in span]
    groups = [""] * len(rows)
    columns = []
    for index in range(max(width, *map(len, rows))):
        texts = [" ".join(cell_at(row, index).text[:200].split()) for row in rows]
        parts = _parts(texts, groups)
        text = " ".join(part.text for part in parts)
        columns.append(Heading(index, text, headings.understand(parts, targets)))
    return columns


def _parts(texts: list[str], groups: list[str]) -> list[Part]:
    """A group's heading stands over its first column only. `groups` carries it to the right."""
    parts: dict[str, Part] = {}
    for level, text in enumerate(texts):
        has_names_below = any(
            below and below != text and not headings.is_unit(below) for below in texts[level + 1 :]
        )
        if text:
            parts.setdefault(text, Part(text))
            groups[level:] = [text if has_names_below else ""] + [""] * (len(texts) - level - 1)
        elif groups[level] and has_names_below:
            parts.setdefault(groups[level], Part(groups[level], is_spread=True))
    return list(parts.values())
