"""Reads a definition's sources of uncertainty, and their correlations."""

from collections.abc import Iterator, Mapping

from uncertainty.declaring.declaration import SourceSlot
from uncertainty.defining.definition import Output, Source, Target
from uncertainty.defining.symbols import words
from uncertainty.defining.system import System
from uncertainty.defining.tables import DEFAULT_STATEMENT, RECORD
from uncertainty.gum.correlation import Dependence
from uncertainty.inputs.field_reader import Reader, Values
from uncertainty.inputs.findings import Finding, Place, error, used_twice
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.statements import read_source
from uncertainty.modelling.equations import bad_name
from uncertainty.modelling.model_file import IMPOSSIBLE

ONE_FOR_ALL_POINTS = _("%(name)s is one for all points, so its source cannot differ by point.")
RESERVED_SOURCES = ("repeatability", "nozzles")
# A percent of a Celsius temperature may be meant of °C or of kelvins.
_UNITS_OF_STATEMENTS = {"°C": ("%FS", "K"), "%": ("%",), "": ("%", "1")}


def read_sources(
    reader: Reader,
    system: System,
    outputs: Mapping[str, Output],
    rows: list[Values],
    results: list[Target],
) -> dict[str, Source]:
    units = {name: s.field.unit for name, s in system.symbols.items() if name in system.depths}
    units |= {name: output.unit for name, output in outputs.items()}
    sources: dict[str, Source] = {}
    for row in rows:
        name = row["name"]
        reader.refuse(*bad_name(name, row.place.at("name")))
        if name in sources or name in RESERVED_SOURCES:
            reader.refuse(used_twice(row.place.at("name"), name))
        acts_on = tuple(dict.fromkeys(" ".join(words(row["acts_on"])).split()))
        if faults := list(_faults(row, acts_on, system, units, results)):
            reader.refuse(*faults)
        else:
            sources[name] = _source(reader, row, acts_on, system, units[acts_on[0]])
    if not rows:
        template = _("Name at least one source of uncertainty: no standard is perfect.")
        reader.refuse(error("missing", Place(section="sources"), template))
    return sources


def _faults(
    row: Values,
    acts_on: tuple[str, ...],
    system: System,
    units: Mapping[str, str],
    results: list[Target],
) -> Iterator[Finding]:
    place = row.place.at("acts_on")
    for name in acts_on:
        if name in system.lines and name not in units:
            template = _("Give %(name)s its unit, in the table of figures on the way.")
        elif name not in units:
            template = _("The name “%(name)s” is not known.")
        elif results and not any(name in result.reach.names for result in results):
            template = _("No result rests on %(name)s, so this source would never count.")
        elif system.depths[name] == RECORD and _differs_by_point(row):
            template = ONE_FOR_ALL_POINTS
        else:
            continue
        yield error("invalid", place, template, name=name)
    if len({units.get(name) for name in acts_on}) != 1:
        yield error("wrong-unit", place, _("Name one symbol, or several that have one unit."))
    symbol = system.symbols.get(row.get("range", ""))
    if "range" in row and not (symbol and symbol.depth != RECORD and row["origin"] == "standard"):
        template = _(
            "A standard's range is held against a set value or a reading. Give its symbol."
        )
        yield error("invalid", row.place.at("range"), template)


def _differs_by_point(row: Values) -> bool:
    return row["each_point"] or row["is_resolution"] or "range" in row


def _source(
    reader: Reader, row: Values, acts_on: tuple[str, ...], system: System, unit: str
) -> Source:
    units = _UNITS_OF_STATEMENTS.get(unit, ("%", "%FS", unit.replace("m³", "m3")))
    default, place = row[DEFAULT_STATEMENT] or None, row.place.at(DEFAULT_STATEMENT)
    if default and row["origin"] == "standard":
        template = _("A standard's figure comes from its certificate, so it has no default.")
        reader.refuse(error("invalid", place, template))
    elif faults := list(wrong_unit(default, units, place)):
        reader.refuse(*faults)
        default = None
    elif default and not read_source(reader, default, place, units):
        default = None
    elif not default and row["origin"] == "method":
        reader.refuse(error("missing", place, _("A source of the method needs its figure.")))
    slot = SourceSlot(
        row["name"],
        row["label"],
        row["origin"],
        units,
        default=default,
        range_field=system.symbols[row["range"]].field.name if "range" in row else None,
    )
    each_point = row["each_point"] or row["is_resolution"]
    return Source(slot, acts_on, row["is_resolution"], each_point, unit != "%")


def wrong_unit(statement: object, units: tuple[str, ...], place: Place) -> Iterator[Finding]:
    """Names only the units that fit this source, also where none was typed."""
    if isinstance(statement, Mapping) and statement.get("unit") not in units:
        template = _("The unit of this figure is one of: %(units)s.")
        yield error("wrong-unit", place.at("unit"), template, units=", ".join(units))


def statement_unit(typed: str) -> str:
    """A symbol's unit as a statement spells it. A difference of °C is one of kelvins."""
    unit = typed.replace("℃", "°C").replace("m³", "m3").replace("％", "%")
    return "K" if unit == "°C" else unit


def read_correlations(
    reader: Reader, sources: Mapping[str, Source], rows: list[Values]
) -> dict[tuple[str, str], float]:
    correlations: dict[tuple[str, str], float] = {}
    for row in rows:
        pair = row["first"], row["second"]
        if unknown := [key for key in ("first", "second") if row[key] not in sources]:
            template = _("Give the key of a source: %(keys)s.")
            place = row.place.at(unknown[0])
            reader.refuse(error("unknown-name", place, template, keys=", ".join(sources)))
        elif template := _objection(pair, sources, correlations):
            reader.refuse(error("invalid", row.place.at("second"), template))
        else:
            correlations[pair] = row.number("coefficient")
    names = list(sources)
    by_position = {(names.index(a), names.index(b)): r for (a, b), r in correlations.items()}
    if not Dependence(by_position).is_possible:
        reader.refuse(error("impossible-correlations", Place(section="correlations"), IMPOSSIBLE))
    return correlations


def _objection(
    pair: tuple[str, str], sources: Mapping[str, Source], earlier: Mapping[tuple[str, str], float]
) -> str:
    first, second = (sources[name] for name in pair)
    if first is second:
        return _("Give two different inputs and a coefficient.")
    if pair in earlier or pair[::-1] in earlier:
        return _("These two already have a correlation.")
    if len(first.acts_on) > 1 or len(second.acts_on) > 1:
        return _("A correlated source acts on one symbol. Give each symbol its own source.")
    if first.each_point != second.each_point:
        return _("Either both of these are anew at each point, or neither is.")
    return ""
