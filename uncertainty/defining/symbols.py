"""The values that a definition asks for, as the fields of a record."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache

from uncertainty.declaring.instruments import KINDS
from uncertainty.defining.tables import POINT, RECORD, RUN
from uncertainty.inputs.field_reader import Reader, Values
from uncertainty.inputs.fields import ABSOLUTE_ZERO_C, Field
from uncertainty.inputs.findings import Finding, error, unusable, used_twice
from uncertainty.inputs.messages import InvalidValue
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.methods import METHODS
from uncertainty.modelling.equations import bad_name

# Keys that a record, a point's form or a sheet has whatever the method.
RESERVED_KEYS = {
    *("id", "name", "runs", "sources", "excluded", "repeatability_study", "nozzle"),
    *("items", "gas", "repeatability", "type_a", "rounding", "coverage", "extra_components"),
    *("serial_number", "serial_prefix", "serial_suffix", "run_number", "bench_error"),
    *("model", "manufacturer", "kind", "customer", "date", "site", "point", "remarks"),
}
_SPELLINGS = {"℃": "°C", "％": "%", "m3": "m³"}


@dataclass(frozen=True)
class Symbol:
    name: str  # in the equations
    level: str
    field: Field
    value: Decimal | None = None  # of a constant

    @property
    def depth(self) -> int:
        return {"run": RUN, "point": POINT}.get(self.level, RECORD)


def unit_of(row: Values) -> str:
    unit = row.get("unit", "")
    for typed, usual in _SPELLINGS.items():
        unit = unit.replace(typed, usual)
    return unit


def words(text: str) -> list[str]:
    return [word.strip() for word in re.split("[,;，；、]", text) if word.strip()]


def read_symbols(reader: Reader, rows: list[Values], kind: str) -> dict[str, Symbol]:
    symbols: dict[str, Symbol] = {}
    keys = {row["symbol"]: row.get("name", row["symbol"]) for row in rows}
    for row in rows:
        name, key = row["symbol"], row.get("name", row["symbol"])
        field = _field(row, key, keys.get(row.get("follows", "")))
        if row["level"] == "nameplate" and kind in KINDS:
            field = _of_the_kind(reader, row, field, kind)
        reader.refuse(*bad_name(name, row.place.at("symbol")), *_misfits(row, field, rows))
        if name in symbols:
            reader.refuse(used_twice(row.place.at("symbol"), name))
        symbol = Symbol(name, row["level"], field, row.get("value"))
        reader.refuse(*_clashes(row, symbol, list(symbols.values())))
        symbols.setdefault(name, symbol)
    return symbols


def _field(row: Values, key: str, follows: str | None) -> Field:
    if row["level"] == "check":
        return Field(key, row["label"], kind="flag", required=True, is_verdict=True)
    unit, usual = unit_of(row), _usual_fields().get(key)
    return Field(
        key,
        row["label"],
        unit,
        default=f"{row['value']:f}" if "value" in row else None,
        headings=tuple(dict.fromkeys([*words(row.get("headings", "")), row["symbol"]])),
        follows=follows,
        above=usual.above if usual else ABSOLUTE_ZERO_C if unit == "°C" else None,
        minimum=row.get("minimum"),
        maximum=row.get("maximum"),
        marking=usual.marking if usual else None,
    )


def _of_the_kind(reader: Reader, row: Values, field: Field, kind: str) -> Field:
    """A kind that comes with the product has its nameplate already. A row only names a figure."""
    figures = {figure.name: figure for figure in KINDS[kind].nameplate}
    if field.name not in figures:
        template = _("This kind's nameplate is fixed. As the key, give one of: %(keys)s.")
        reader.refuse(error("invalid", row.place.at("name"), template, keys=", ".join(figures)))
    return replace(figures.get(field.name, field), unit=field.unit)


def _misfits(row: Values, field: Field, rows: list[Values]) -> Iterator[Finding]:
    place, level = row.place, row["level"]
    yield from bad_name(field.name, place.at("name")) if "name" in row else ()
    usual = _usual_fields().get(field.name)
    if field.name in RESERVED_KEYS or (usual and usual.kind != field.kind):
        template = _("Records use “%(name)s” for something else. Give it another key.")
        yield error("invalid-name", place.at("name"), template, name=field.name)
    elif usual and usual.unit != field.unit:
        template = _("Every record has “%(name)s” in “%(unit)s”. Use that unit, or another key.")
        yield error("wrong-unit", place.at("unit"), template, name=field.name, unit=usual.unit)
    if level == "constant" and "value" not in row:
        yield error("missing", place.at("value"), _("A constant needs its value."))
    elif "value" in row and level not in ("constant", "setting"):
        template = _("Only a constant or a setting has a value here. A blank reading is missing.")
        yield error("invalid", place.at("value"), template)
    elif "value" in row:
        try:
            field.parse(row["value"])
        except InvalidValue as invalid:
            yield unusable(place.at("value"), invalid)
    readings = {other["symbol"] for other in rows if other["level"] == "run" and other is not row}
    if "follows" in row and (level != "run" or row["follows"] not in readings):
        template = _("On a start reading, give the symbol of the run's end reading.")
        yield error("unknown-name", place.at("follows"), template)


def _clashes(row: Values, symbol: Symbol, earlier: list[Symbol]) -> Iterator[Finding]:
    """A sheet's headings are read whatever their case, so t and T would be one column."""
    field = symbol.field
    for other in earlier:
        if other.field.name == field.name:
            yield used_twice(row.place.at("name"), field.name)
        elif RECORD not in (symbol.depth, other.depth) and (
            shared := _headings(field) & _headings(other.field)
        ):
            template = _(
                "In a sheet, “%(heading)s” could be this or %(other)s. Change the symbol, the "
                "name or the heading of one."
            )
            names = {"heading": min(shared), "other": other.name}
            yield error("duplicate", row.place.at("headings"), template, **names)


def _headings(field: Field) -> set[str]:
    every = (field.name, field.label, *field.headings)
    return {re.sub(r"[\s_]", "", heading).casefold() for heading in every}


@cache
def _usual_fields() -> dict[str, Field]:
    """Standards' tables, sheets and curves know these keys, and rely on their units."""
    fields = [field for kind in KINDS.values() for field in kind.nameplate]
    for method in METHODS.values():
        fields += [*method.environment_fields, *method.setting_fields, *method.check_fields]
        fields += [*method.point_fields, *method.run_fields]
    return {field.name: field for field in fields}
