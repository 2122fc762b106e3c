"""Gives each point of a record its own statement, from the table of a standard's certificate."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext_noop

from calibration.assessing import findings, nozzles
from calibration.snapshots.content import Content
from calibration.snapshots.table_copies import NOZZLES, TableCopy, TableFigures, TableUse
from calibration.snapshots.table_wording import ARGUMENTS
from uncertainty.declaring.results import Finding
from uncertainty.evaluating.parsing import method_of
from uncertainty.evaluating.slips import SET_VALUES
from uncertainty.gum.correction_table import CorrectionTable, Lookup, Row, one_after_another
from uncertainty.gum.rounding import round_to
from uncertainty.inputs.numbers import NotANumber, parse_number, plain
from uncertainty.inputs.statements import DRIFT

Json = dict[str, Any]

OUTSIDE_TABLE = "outside-standard-table"
MESSAGES = {
    OUTSIDE_TABLE: gettext_noop(
        "Point %(point)s: %(value)s is outside the table of %(standard)s, %(low)s to %(high)s, "
        "and a table is never extrapolated. Measure inside it, or use another standard."
    ),
    "table-on-nozzle": gettext_noop(
        "Point %(point)s: the volume is computed from a nozzle's figures, and the table of "
        "%(standard)s corrects it too. Check that this does not correct it twice."
    ),
}
# How far a bath or a pressure that is set to a table's last row may read beyond that row.
HAIR_C, HAIR_OF_PRESSURE = Decimal("0.5"), Decimal("0.005")
MEAN_DECIMALS = 4


@dataclass(frozen=True)
class Tabled:
    record: Json
    copies: list[TableCopy]  # with their uses
    findings: list[Finding]


def apply_tables(record: Json, copies: Sequence[TableCopy]) -> Tabled:
    """`record` has its points as they were typed, and is left as it is. Never raises for them."""
    if not copies:
        return Tabled(record, [], [])
    record = record | {"points": [dict(point) for point in record["points"]]}
    found: list[Finding] = []
    used = nozzles.fit_nozzles(record["points"], [c for c in copies if c.name == NOZZLES], found)
    for copy in (copy for copy in copies if copy.name != NOZZLES):
        used.append(copy.model_copy(update={"uses": list(_apply(record, copy, found))}))
    return Tabled(record, used, found)


def typed_points(content: Content) -> list[Json]:
    """The snapshot's points as they were before any table was applied."""
    points = {
        point["name"]: {key: value for key, value in point.items() if key != "sources"}
        for point in content.record["points"]
    }
    for copy in content.standard_tables:
        for use in copy.uses if copy.name == NOZZLES else ():
            del points[use.point]["nozzle"]
            points[use.point] |= {"nozzle": use.typed_nozzle} if use.typed_nozzle else {}
    return list(points.values())


def _apply(record: Json, copy: TableCopy, found: list[Finding]) -> Iterator[TableUse]:
    table, by = CorrectionTable.of(copy.figures.table), copy.figures.table["by"]
    for point in record["points"]:
        values = _values_at(record, point, by)
        if not values:
            continue  # where one is needed, the calculation asks for it
        if outside := [value for value in values if not _is_inside(table, by, value, point)]:
            found.append(_outside(copy, table, point, outside[0]))
            continue
        at = values[0] if len(values) == 1 else _mean(values)
        low, high = table.ends
        lookup = table.look_up(min(max(at, low), high))
        assert lookup is not None
        statement: Json = _statement(copy.figures, table, lookup.row)
        statement |= {DRIFT: copy.drift} if copy.drift else {}
        point["sources"] = point.get("sources", {}) | {copy.name: statement}
        if copy.figures.corrects and lookup.row.value and nozzles.is_computed(point):
            names = {"point": point["name"], "standard": copy.standard}
            code = "table-on-nozzle"
            found.append(findings.note(code, "standards", MESSAGES[code], **names))
        yield _use(point, at, lookup)


def _values_at(record: Json, point: Json, by: str) -> list[Decimal]:
    """The point's flow, or what the standard read in the runs that count."""
    if by not in SET_VALUES:
        return list(_figures(by, [point]))
    columns = method_of(record).columns(record["settings"], point)
    is_read = any(column.name == by for column in columns)
    return list(_figures(by, nozzles.counted_runs(point))) if is_read else []


def _figures(name: str, rows: Iterable[Json]) -> Iterator[Decimal]:
    for row in rows:
        try:
            yield parse_number(row.get(name))
        except NotANumber:
            continue  # the calculation reports it, in its cell


def _mean(values: Sequence[Decimal]) -> Decimal:
    return Decimal(plain(round_to(sum(values, Decimal(0)) / len(values), MEAN_DECIMALS)))


def _is_inside(table: CorrectionTable, by: str, value: Decimal, point: Json) -> bool:
    low, high = table.ends
    if low <= value <= high:
        return True
    end = low if value < low else high
    hair = HAIR_C if by == "reference_c" else HAIR_OF_PRESSURE * end
    return end in _figures(SET_VALUES.get(by, ""), [point]) and abs(value - end) <= hair


def _outside(copy: TableCopy, table: CorrectionTable, point: Json, value: Decimal) -> Finding:
    """A blank point only warns: a meter that has failed needs no more points."""
    field, (low, high) = ARGUMENTS[copy.figures.table["by"]], table.ends
    finding = findings.error if nozzles.counted_runs(point) else findings.note
    return finding(
        OUTSIDE_TABLE,
        "standards",
        MESSAGES[OUTSIDE_TABLE],
        point=point["name"],
        value=field.with_unit(value),
        standard=copy.standard,
        low=f"{low:f}",
        high=field.with_unit(high),
    )


def _statement(figures: TableFigures, table: CorrectionTable, row: Row) -> dict[str, str]:
    bias = table.error(row) if figures.corrects else Decimal(0)
    if figures.bias:
        bias = one_after_another(bias, Decimal(figures.bias), table.unit)
    return (figures.statement or table.statement(row)) | ({"bias": f"{bias:f}"} if bias else {})


def _use(point: Json, at: Decimal, lookup: Lookup) -> TableUse:
    return TableUse(
        point=point["name"],
        at=f"{at:f}",
        between=[f"{row.at:f}" for row in lookup.between],
        row={"value": f"{lookup.row.value:f}", "expanded": f"{lookup.row.expanded:f}"},
    )
