"""Reads a table from a file or from pasted cells. What it reads only fills in the form."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import takewhile
from typing import Any

from calibration.sheets.cells.formats import read_grids
from calibration.sheets.cells.grid import TOP_ROWS, Cell, Grid, Row, cell_at
from calibration.sheets.cells.report import SheetError, Spot
from calibration.sheets.layout.headings import Part, stated_units, understand
from calibration.sheets.layout.numbers import Notation, may_be_reading
from calibration.sheets.layout.targets import Targets
from calibration.sheets.layout.units import convert, fold, units_for
from calibration.snapshots.table_wording import GIVES
from calibration.standard_tables.kinds import MAX_ROWS, UNITS, TableKind
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import InvalidValue, Message, excerpt
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import NotANumber, parse_number

Json = dict[str, Any]

_AT = {
    "flow_m3h": ("流量", "流量点", "标称流量", "名义流量", "flow"),
    "reference_c": ("温度", "温度点", "temperature"),
    "reference_kpa": ("压力", "压力点", "pressure"),
}
_HEADINGS = {
    "number": ("喷嘴编号", "喷嘴号", "喷嘴", "编号", "nozzle"),
    "error": ("误差", "示值误差", "相对误差", "相对示值误差"),
    "correction": ("修正值", "修正量"),
    "expanded": ("不确定度", "扩展不确定度", "相对扩展不确定度", "U", "Urel", "uncertainty"),
}
_COVERAGE = re.compile(r"[,，]?\s*k\s*[=＝]\s*([0-9]+(?:\.[0-9]+)?)", re.IGNORECASE)
_PERCENT = {"%": "%", "%fs": "%FS"}


@dataclass(frozen=True)
class Column:
    index: int
    field: Field
    heading: str = ""
    unit: str | None = None  # as the sheet gives it


def read_file(content: bytes, kind: TableKind, chosen: Mapping[str, str]) -> Json:
    """The rows, and the terms that the headings state. `chosen` are those of the page."""
    grids = [grid for grid in read_grids(content) if not grid.is_hidden and any(grid.rows)]
    headed = [grid for grid in grids if _heading_row(grid, kind) is not None]
    if len(headed) > 1:
        raise SheetError(_("More than one sheet has such a table. Keep one, or paste its cells."))
    if not grids:
        raise SheetError(_("The file is empty."))
    return _read((headed or grids)[0], kind, chosen)


def read_pasted(text: str, kind: TableKind, chosen: Mapping[str, str]) -> Json:
    """A spreadsheet parts its cells by tabs, and a PDF by spaces."""
    separator = "\t" if "\t" in text else r"[\s;；，]+"
    lines = (line if "\t" in text else line.strip() for line in text.splitlines())
    rows = [[Cell(cell.strip()) for cell in re.split(separator, line)] for line in lines]
    return _read(Grid("", rows, is_delimited=True), kind, chosen)


def _read(grid: Grid, kind: TableKind, chosen: Mapping[str, str]) -> Json:
    top = _heading_row(grid, kind)
    if top is None:
        start, columns = 0, _in_the_pages_order(grid, kind)
    else:
        # Units may stand in a row of their own, beneath the names.
        below = takewhile(lambda row: not any(map(may_be_reading, row)), grid.rows[top + 1 :])
        start = top + 1 + len(list(below))
        if grid.is_delimited:
            _refuse_shifted(grid, top, start)
        columns = _columns(grid, top, start, kind, chosen.get("gives", ""))
    terms = {} if kind.is_nozzles else _terms(grid, columns, kind, chosen)
    notation = Notation.of(cell for row in grid.rows[start : start + MAX_ROWS] for cell in row)
    unit = terms.get("unit") or chosen.get("unit", "")
    rows = [
        {
            wanted.name: _text(grid, number, column, wanted.unit or unit, notation)
            for wanted, column in zip(kind.columns, columns, strict=True)
        }
        for number in _row_numbers(grid, start, columns, _targets(kind))
    ]
    return {**terms, "rows": rows}


def _targets(kind: TableKind) -> Targets:
    """A column of errors is told from one of corrections by its name alone."""
    fields = [field for field in kind.columns if field.name != "value"]
    fields += [] if kind.is_nozzles else [Field(name, label) for name, label in GIVES.items()]
    known = _HEADINGS | {"at": (*_AT[kind.by], "校准点", "检定点", "标称值")}
    return Targets(replace(f, headings=known.get(f.name, f.headings)) for f in fields)


def _named(rows: Sequence[Row], targets: Targets) -> Iterator[tuple[Column, bool]]:
    """Each column that these rows of headings name, and whether it is of a gauge pressure."""
    for index in range(len(rows[0])):
        texts = [text for row in rows if (text := cell_at(row, index).text)]
        meaning = understand([Part(_COVERAGE.sub("", text)) for text in texts], targets)
        if meaning.field:
            yield Column(index, meaning.field, " ".join(texts), meaning.unit), meaning.is_gauge


def _heading_row(grid: Grid, kind: TableKind) -> int | None:
    targets = _targets(kind)
    rows = enumerate(grid.rows[:TOP_ROWS])
    return next((index for index, row in rows if _is_heading(row, targets)), None)


def _is_heading(row: Row, targets: Targets) -> bool:
    return len({column.field.name for column, _gauge in _named([row], targets)}) > 1


def _in_the_pages_order(grid: Grid, kind: TableKind) -> list[Column]:
    """Blank columns may stand among them, as merged cells leave them."""
    indexes: list[int] = []
    for number, row in enumerate(grid.rows, start=1):
        filled = [index for index, cell in enumerate(row) if cell.text]
        indexes = indexes or filled
        is_like_the_first = filled == indexes and len(filled) == len(kind.columns)
        if filled and not (is_like_the_first and may_be_reading(row[filled[-1]])):
            template = _(
                "No headings are known here. Give rows of %(count)s cells in the order of the "
                "table below, or name the columns as it does."
            )
            raise SheetError(template, Spot(grid.name, number), count=len(kind.columns))
    if not indexes:
        raise SheetError(_("The file is empty."))
    return list(map(Column, indexes, kind.columns))


def _columns(grid: Grid, top: int, start: int, kind: TableKind, gives: str) -> list[Column]:
    """One for each of the table's own, in their order."""
    first = grid.rows[start] if start < len(grid.rows) else []
    in_title = {unit for row in grid.rows[:top] for cell in row for unit in stated_units(cell.text)}
    found: dict[str, list[Column]] = {}
    for column, is_gauge in _named(grid.rows[top:start], _targets(kind)):
        if is_gauge:
            template = _("These are gauge pressures. Enter the table by absolute pressure.")
            raise SheetError(template, _spot(grid, top + 1, column))
        if column.unit is None and in_title:
            column = replace(column, unit=_unit_in_title(column, kind, in_title))
        # 流量点 may hold the points' names, beside a column of their flows.
        if column.field.name != "at" or may_be_reading(cell_at(first, column.index)):
            found.setdefault(column.field.name, []).append(column)
    found["value"] = found.get(gives) or found.get("error") or found.get("correction", [])
    for wanted in kind.columns:
        if len(found.get(wanted.name, ())) != 1:
            template = _("Exactly one column must be headed “%(label)s”.")
            raise SheetError(template, Spot(grid.name, top + 1), label=Message(wanted.label))
    return [found[wanted.name][0] for wanted in kind.columns]


def _refuse_shifted(grid: Grid, top: int, start: int) -> None:
    """In text, the space of 2 500 or a missing cell moves the rest of a row to other columns."""
    headed = _width(grid.rows[top])
    for number, row in enumerate(grid.rows[start:], start=start + 1):
        if sum(map(may_be_reading, row)) > 1 and not _width(row) <= headed <= len(row):
            template = _("This row has not as many cells as the headings.")
            raise SheetError(template, Spot(grid.name, number))


def _width(row: Row) -> int:
    return max((index for index, cell in enumerate(row, start=1) if cell.text), default=0)


def _unit_in_title(column: Column, kind: TableKind, stated: set[str]) -> str | None:
    own = column.field.unit or UNITS[kind.by][0]
    fitting = sorted(stated.intersection(units_for(own))) if column.field.kind == "number" else []
    return ", ".join(fitting) or None


def _terms(grid: Grid, columns: list[Column], kind: TableKind, chosen: Mapping[str, str]) -> Json:
    """What the headings state. Where the page says otherwise, one of the two is a mistake."""
    _at, value, expanded = columns
    coverage = _COVERAGE.search(expanded.heading)
    written = value.unit or expanded.unit
    for column in (value, expanded):
        # Beside a U in Pa, an error without a unit is hardly in kPa.
        if column.unit is None and written in units_for(UNITS[kind.by][0])[1:]:
            template = _("Another column is in %(unit)s. State this column's own unit.")
            raise SheetError(template, _spot(grid, None, column), unit=written)
    stated = {
        "gives": (value, value.field.name if value.field.name in GIVES else ""),
        "unit": (value, _table_unit(written, kind) if written else ""),
        "k": (expanded, coverage[1] if coverage else ""),
    }
    for name, (column, said) in stated.items():
        if said and chosen.get(name) and not _is_same(chosen[name], said):
            template = _("This heading contradicts what is chosen under “%(label)s”.")
            label = next(term.label for term in kind.terms if term.name == name)
            raise SheetError(template, _spot(grid, None, column), label=Message(label))
    return {name: said for name, (_column, said) in stated.items() if said}


def _is_same(chosen: str, said: str) -> bool:
    try:
        return parse_number(chosen) == parse_number(said)
    except NotANumber:
        return fold(chosen) == fold(said)


def _table_unit(written: str, kind: TableKind) -> str:
    """The first of the table's units is the quantity's own, to which others are converted."""
    percent = _PERCENT.get(fold(written))
    return percent if percent and percent in UNITS[kind.by] else UNITS[kind.by][0]


def _row_numbers(grid: Grid, start: int, columns: list[Column], targets: Targets) -> Iterator[int]:
    """From 1. Blank rows and remarks are passed over, but never a row with a figure."""
    count, figures = 0, [column for column in columns if column.field.kind == "number"]
    for number, row in enumerate(grid.rows[start:], start=start + 1):
        if not any(may_be_reading(cell_at(row, column.index)) for column in figures):
            if _is_heading(row, targets):  # what follows may have another sign or unit
                template = _("A second table begins here. Give one table at a time.")
                raise SheetError(template, Spot(grid.name, number))
            continue
        if number in grid.hidden_rows:
            raise SheetError(
                _("This row is hidden. Show it, or delete it."), Spot(grid.name, number)
            )
        count += 1
        if count > MAX_ROWS:
            raise SheetError(_("A table has from 1 to %(most)s rows."), most=MAX_ROWS)
        yield number


def _text(grid: Grid, number: int, column: Column, own_unit: str, notation: Notation) -> str:
    cell, spot = cell_at(grid.rows[number - 1], column.index), _spot(grid, number, column)
    if cell.kind not in ("text", "number"):
        template = _("“%(text)s” is not a plain value. Type it again, without a format.")
        raise SheetError(template, spot, text=excerpt(cell.text))
    if column.field.kind == "text" or not cell.text:
        return cell.text
    try:
        figure, beside = notation.read(cell)
    except InvalidValue as invalid:
        raise SheetError("%(problem)s", spot, problem=invalid.message) from None
    converted = _converted(figure, beside or column.unit, own_unit)
    if converted is None or (beside and column.unit and beside != column.unit):
        template = _("This is in %(unit)s, which does not fit the table.")
        raise SheetError(template, spot, unit=excerpt(beside or column.unit))
    return f"{converted:f}"


def _converted(figure: Decimal, unit: str | None, own: str) -> Decimal | None:
    """Only a difference of temperatures is in K here, and that is the same in °C."""
    if unit is None or fold(unit) == fold(own) or (unit, own) == ("°C", "K"):
        return figure
    return convert(figure, unit, own) if own and unit in units_for(own) else None


def _spot(grid: Grid, row: int | None, column: Column) -> Spot:
    return Spot(grid.name, row, column.index, column.heading)
