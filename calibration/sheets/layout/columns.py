"""Settles what each column is read as, from its heading or from the user's choice."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from calibration.sheets.cells.grid import Row, row_text
from calibration.sheets.cells.report import Report, column_letter
from calibration.sheets.layout.cell_words import judgement, read_moment, says_nothing
from calibration.sheets.layout.facts import (
    DATE,
    LISTED_ITEM,
    OTHER_ITEM,
    VERDICT,
    Fact,
    listed_item,
)
from calibration.sheets.layout.headings import Meaning, mentions_gauge, stated_units
from calibration.sheets.layout.point_names import Group
from calibration.sheets.layout.table import Heading, Table
from calibration.sheets.layout.targets import BENCH_ERROR, POINT, RUN_NUMBER, Targets, is_reading
from calibration.sheets.layout.units import units_for
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import Message, excerpt
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.methods.common_fields import FLOW

# By column: a field's name, or "" to leave it out, and a unit, or "" for that of the heading.
# A third entry, if there is one, is the column's group in place of that of the heading.
Choices = Mapping[int, tuple[str, ...]]
_REMARKS = re.compile("备注|说明|状态|remark|status", re.IGNORECASE)


@dataclass(frozen=True)
class Column:
    index: int
    field: Field
    unit: str | None  # None where nothing states one: a cell's own unit, else the field's, applies
    group: Group = Group()  # noqa: RUF009
    is_loose: bool = False


def settle_columns(
    table: Table, targets: Targets, report: Report, choices: Choices | None = None
) -> list[Column]:
    choices = choices or {}
    columns: list[Column] = []
    for heading, column in zip(table.headings, proposed(table, targets), strict=True):
        if heading.index in choices:
            column = _chosen(heading, column, targets, *choices[heading.index])
        elif column is None and heading.index in table.filled_columns:
            _leave_out(table, heading, report)
        if column and _is_usable(table, column, report):
            columns.append(column)
            if column.field is OTHER_ITEM and heading.index not in choices:
                template = _("This is read as an item of that name, which can fail a meter.")
                report.note(table.spot(column=heading.index), template)
    exact = {(column.field, column.group) for column in columns if not column.is_loose}
    columns = [c for c in columns if not (c.is_loose and (c.field, c.group) in exact)]
    _refuse_twins(table, columns, report)
    heed_titles(table, columns, table.above(), report)
    return columns


def _leave_out(table: Table, heading: Heading, report: Report) -> None:
    if heading.meaning.field is None:
        template = _("The heading is not known, so this column is left out.")
    else:
        template = _("This column is left out. Choose what it is, if it is needed.")
    report.note(table.spot(column=heading.index), template)


def proposed(table: Table, targets: Targets | None = None) -> Iterator[Column | None]:
    """For each heading, what it says by itself. With `targets`, its cells have a say too."""
    meanings = [heading.meaning for heading in table.headings]
    if targets and targets.has_runs:
        meanings = [_by_its_cells(table, heading) for heading in table.headings]
        meanings = _with_groups_settled(meanings, targets)
    exact = {(m.field, m.group) for m in meanings if not m.is_gauge and not m.is_loose}
    # Of two loose headings for one reading, neither can be trusted.
    loose = Counter((m.field, m.group) for m in meanings if m.is_loose and is_reading(m.field))
    exact.update(claim for claim, count in loose.items() if count > 1)
    last = None
    for heading, meaning in zip(table.headings, meanings, strict=True):
        field, unit = meaning.field, meaning.unit
        is_second_best = meaning.is_loose or (field and _is_gauge(heading, field))
        if last and last.field.kind == "numbers" and not heading.text:
            last = replace(last, index=heading.index)  # one heading merged over a list's cells
        elif field is None or (is_second_best and (field, meaning.group) in exact):
            last = None
        elif field is BENCH_ERROR:
            is_error = unit in (None, "%", "°C")
            last = Column(heading.index, field, None, meaning.group) if is_error else None
        else:
            unit = unit if _is_numeric(field) or field is POINT else None
            last = Column(heading.index, field, unit, meaning.group, meaning.is_loose)
        yield last


def _by_its_cells(table: Table, heading: Heading) -> Meaning:
    """A column of 合格 and 不合格 is an item whatever its heading. A time may be no date."""
    meaning, field = heading.meaning, heading.meaning.field
    if field is DATE and meaning.is_loose:
        is_date = any(read_moment(cell.text) for cell in table.cells_of(heading.index)[:100])
        return meaning if is_date else Meaning()
    if field is None and heading.text and not _REMARKS.search(heading.text):
        words = {c.text for c in table.cells_of(heading.index) if not says_nothing(c.text)}
        if words and all(judgement(word) is not None for word in words):
            return Meaning(VERDICT if meaning.group.point else OTHER_ITEM)
    is_optional = field and (meaning.is_loose or isinstance(field, Fact)) and _is_numeric(field)
    if field and is_optional and meaning.unit not in (None, *units_for(field.unit)):
        return Meaning()  # 示值(%) is no volume
    return meaning


def _with_groups_settled(meanings: list[Meaning], targets: Targets) -> list[Meaning]:
    """In 始值Q1 beside 终值Q2, those are only symbols. Real groups repeat their columns."""
    grouped = {(m.field, m.group) for m in meanings if is_reading(m.field) and any(m.group)}
    groups = {group for _field, group in grouped}
    repeats = max(Counter(field for field, _group in grouped).values(), default=0) > 1
    is_only_point = len(groups) == 1 and not any(m.field is POINT for m in meanings)
    if not repeats and not is_only_point:
        return [replace(meaning, group=Group()) for meaning in meanings]
    # 常用流量Q3 is the nameplate's, unless each point has such a column.
    named = {m.group.point for m in meanings if m.names_a_point}
    flow = targets.fields.get(FLOW.name) if {g.point for g in groups} <= named else None
    if flow is None:
        return meanings
    return [replace(m, field=flow, is_loose=True) if m.names_a_point else m for m in meanings]


def _chosen(
    heading: Heading,
    proposal: Column | None,
    targets: Targets,
    name: str,
    unit: str,
    group: str | None = None,
) -> Column | None:
    field = targets.fields.get(name)
    if field is None and name.startswith(LISTED_ITEM):
        field = listed_item(name.removeprefix(LISTED_ITEM))  # saved under another order's list
    if field is None:
        return None
    own = Group.parse(group) if group is not None else proposal.group if proposal else Group()
    if field is BENCH_ERROR or not (_is_numeric(field) or field is POINT):
        return Column(heading.index, field, None, own)
    return Column(heading.index, field, unit or heading.meaning.unit, own)


def _is_numeric(field: Field) -> bool:
    return field.kind in ("number", "numbers")


def _is_gauge(heading: Heading, field: Field) -> bool:
    return heading.meaning.is_gauge and field.unit == "kPa"


def _is_usable(table: Table, column: Column, report: Report) -> bool:
    field, spot = column.field, table.spot(table.heading_rows.stop, column.index)
    if _is_gauge(table.headings[column.index], field):
        template = _(
            "This is a gauge pressure, but %(label)s is absolute. "
            "Add the atmospheric pressure to it in the sheet, and change the heading."
        )
        report.refuse(spot, template, label=Message(field.label))
        return False
    if field is POINT:
        return True  # its unit matters only where its cells are flows
    if column.unit is not None and column.unit not in units_for(field.unit):
        report.refuse(spot, wrong_unit(column.unit, field))
        return False
    return True


def wrong_unit(unit: str, field: Field) -> Message:
    return Message.of(
        _("“%(unit)s” is not a unit for %(label)s. The known ones are: %(units)s."),
        unit=excerpt(unit),
        label=Message(field.label),
        units=", ".join(units_for(field.unit)) if field.unit else "—",
    )


def heed_titles(
    table: Table, columns: list[Column], titles: Iterable[tuple[int, Row]], report: Report
) -> None:
    """A title may say what the headings do not, and nothing must be assumed against it."""
    assumed = [column for column in columns if column.unit is None]
    for number, row in titles:
        text = row_text(row)
        if mentions_gauge(text) and any(column.field.unit == "kPa" for column in columns):
            template = _("This mentions gauge pressure, but pressures are read as absolute.")
            report.note(table.spot(number), template)
        for unit in stated_units(text):
            for column in (c for c in assumed if unit in units_for(c.field.unit)[1:]):
                report.refuse(
                    table.spot(table.heading_rows.stop, column.index),
                    _("Row %(number)s gives the unit %(unit)s. State this column's own unit."),
                    number=table.spot(number).row,
                    unit=unit,
                )


def _refuse_twins(table: Table, columns: list[Column], report: Report) -> None:
    first: dict[tuple[Field, Group], int] = {}
    for column in columns:
        field = column.field
        may_repeat = field.kind == "numbers" or field in (BENCH_ERROR, RUN_NUMBER)
        twin = first.setdefault((field, column.group), column.index)
        if twin != column.index and not (may_repeat or isinstance(field, Fact)):
            report.refuse(
                table.spot(table.heading_rows.stop, column.index),
                _("Column %(other)s is %(label)s too. Leave one of the two out."),
                other=column_letter(twin),
                label=Message(field.label),
            )
