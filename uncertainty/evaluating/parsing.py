"""Reads a raw record, part by part, against its method's declaration."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache, partial
from typing import Any

from uncertainty.declaring.decision import Decision, Limit, ScopeRow
from uncertainty.declaring.instruments import ORDERED_FIGURES
from uncertainty.declaring.method import Method
from uncertainty.declaring.parsed_record import Point, Record, Run
from uncertainty.declaring.sections import (
    EXCLUDED,
    MAX_POINTS,
    MAX_ROWS,
    MAX_RUNS,
    POINT_NAME,
    RULE,
    STOPPED,
    STUDY,
    limit_fields,
    scope_fields,
)
from uncertainty.evaluating import options
from uncertainty.evaluating.point_memory import PointMemory, key_of
from uncertainty.inputs.field_reader import Reader, Values
from uncertainty.inputs.fields import Field, is_blank, says_no
from uncertainty.inputs.findings import Finding, Place, RecordError, error, unusable, used_twice
from uncertainty.inputs.messages import InvalidValue, Message
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.statements import Statement, read_source
from uncertainty.media.gases import read_gas
from uncertainty.methods import METHODS

METHOD = Field(
    "method",
    _("Method"),
    kind="choice",
    required=True,
    choices=tuple((key, method.title) for key, method in METHODS.items()),
)
DEFINITION = "definition"
SECTIONS = (
    "instrument",
    "environment",
    "checks",
    "settings",
    "sources",
    "points",
    "decision",
    "scope",
    "stopped",
    "verification",
)


def read_method(reader: Reader, raw: object) -> Method | None:
    if not (isinstance(raw, Mapping) and raw.get(DEFINITION) is not None):
        read = reader.read((METHOD,), raw, Place(), nested=(*SECTIONS, DEFINITION))
        return METHODS.get(read.get("method", ""))
    from uncertainty.defining.defined_method import defined_method  # few records need it

    try:
        method = defined_method(raw[DEFINITION])
    except RecordError as refused:
        for problem in refused.problems:
            place = Place(field=str(problem.place).replace(", ", "."), section=DEFINITION)
            reader.refuse(replace(problem, place=place))
        return None
    read = reader.read((_key_field(method.key),), raw, Place(), nested=(*SECTIONS, DEFINITION))
    return method if "method" in read else None


def method_of(record: Mapping[str, Any]) -> Method:
    """One of the seven, or that of the definition which the record carries."""
    if (
        record.get(DEFINITION) is None
        and isinstance(key := record.get("method"), str)
        and key in METHODS
    ):
        return METHODS[key]
    reader = Reader()
    method = read_method(reader, {key: record.get(key) for key in (METHOD.name, DEFINITION)})
    reader.raise_problems()
    assert method is not None
    return method


@lru_cache(maxsize=256)
def _key_field(key: str) -> Field:
    return replace(METHOD, choices=((key, key),))


def read_record(
    reader: Reader, method: Method, raw: Mapping[str, Any], memory: PointMemory | None = None
) -> Record:
    def section(name: str, fields: tuple[Field, ...]) -> Values:
        return reader.read(fields, raw.get(name), Place(section=name), partial=True)

    instrument = section("instrument", method.nameplate)
    for low, high in ORDERED_FIGURES:
        _refuse_disorder(reader, instrument, low, high)
    settings = reader.mapping(raw.get("settings"), options.PLACE)
    return Record(
        instrument=instrument,
        environment=section("environment", method.environment_fields),
        checks=None if raw.get("checks") is None else section("checks", method.check_fields),
        settings=_settings(reader, method, settings),
        options=options.read_options(reader, method, settings),
        sources=_sources(reader, method, raw.get("sources"), Place(section="sources")),
        points=_points(reader, method, raw.get("points"), memory),
        decision=_decision(reader, method, raw.get("decision")),
        scope=_scope(reader, method, raw.get("scope")),
        stopped=bool(
            reader.read((STOPPED,), {"stopped": raw.get("stopped")}, Place()).get("stopped")
        ),
    )


def _refuse_disorder(reader: Reader, values: Values, low: str, high: str) -> None:
    if low in values and high in values and values[high] < values[low]:
        values.sound = False
        reader.refuse(
            error(
                "end-below-start",
                values.place.at(high),
                _("%(high)s (%(high_value)s) is below %(low)s (%(low_value)s)."),
                high=Message(values.field(high).label),
                high_value=f"{values[high]:f}",
                low=Message(values.field(low).label),
                low_value=f"{values[low]:f}",
            )
        )


def _settings(reader: Reader, method: Method, raw: Mapping[str, Any]) -> Values:
    place = options.PLACE
    nested = (*options.KEYS, "items", *(("gas",) if method.takes_gas else ()))
    settings = reader.read(method.setting_fields, raw, place, nested=nested)
    settings["items"] = options.read_quantities(reader, method, raw.get("items"), place.at("items"))
    if method.takes_gas and not is_blank(raw.get("gas")) and raw["gas"] != {}:
        try:
            settings["gas"] = read_gas(raw["gas"], place.at("gas"))
        except RecordError as refused:
            reader.refuse(*refused.problems)
            settings.typed.add("gas")
    return settings


def _sources(
    reader: Reader, method: Method, raw: object, place: Place
) -> dict[str, Statement | None]:
    given = reader.mapping(raw, place)
    reader.only(tuple(method.slots), given, place)
    return {
        slot.name: read_source(reader, given[slot.name], place.at(slot.name), slot.units)
        for slot in method.sources
        if not is_blank(given.get(slot.name))
    }


def _points(reader: Reader, method: Method, raw: object, memory: PointMemory | None) -> list[Point]:
    place = Place(section="points")
    entries = reader.sequence(raw, place, MAX_POINTS)
    if not entries:
        reader.refuse(error("missing", place, _("The record has no points.")))
    read = partial(_recalled_point, memory) if memory else _point
    points = [read(reader, method, entry, index) for index, entry in enumerate(entries)]
    names = set()
    for point in points:
        if point.name and point.name in names:
            reader.refuse(used_twice(point.place.at("name"), point.name))
        names.add(point.name)
    return points


def _recalled_point(
    memory: PointMemory, reader: Reader, method: Method, raw: object, index: int
) -> Point:
    """For one of the seven, whose key says what its fields are."""

    def read_alone() -> tuple[Point, list[Finding]]:
        own = Reader()
        return _point(own, method, raw, index), own.problems

    point, problems = memory.recall(
        key_of(method.key, index, raw), read_alone, lambda read: len(read[0].runs)
    )
    reader.refuse(*problems)
    return point


def _point(reader: Reader, method: Method, raw: object, index: int) -> Point:
    unnamed = Place(point_index=index, section="points")
    given = dict(reader.mapping(raw, unnamed))
    name = reader.read((POINT_NAME,), {"name": given.get("name")}, unnamed).get("name", "")
    place = Place(name or None, index, section="points")
    for group in {f.name.partition(".")[0] for f in method.point_fields if "." in f.name}:
        members = reader.mapping(given.pop(group, None), place.at(group))
        given |= {f"{group}.{member}": value for member, value in members.items()}
    nested = ("name", "runs", STUDY.name, "sources")
    values = reader.read(method.point_fields, given, place, nested=nested)
    entries = reader.sequence(given.get("runs"), place.at("runs"), MAX_RUNS)
    runs = [
        _run(reader, method, entry, Place(place.point, index, number, section="points"))
        for number, entry in enumerate(entries, start=1)
    ]
    studies = _studies(reader, method, given.get(STUDY.name), place)
    own = given.get("sources")
    sources = {} if own is None else _sources(reader, method, own, place.at("sources"))
    return Point(name, values, runs, studies, sources)


def _run(reader: Reader, method: Method, raw: object, place: Place) -> Run:
    reason = raw.get(EXCLUDED.name) if isinstance(raw, Mapping) else None
    if reason is not False and not is_blank(reason):
        if says_no(reason):
            template = _("Give the reason for leaving the run out, or leave this blank to keep it.")
            reader.refuse(error("invalid", place.at(EXCLUDED.name), template))
        stated = reader.read((EXCLUDED,), {EXCLUDED.name: reason}, place)
        return Run(Values(method.run_fields, place), excluded=stated.get(EXCLUDED.name, "?"))
    values = reader.read(method.run_fields, raw, place, nested=(EXCLUDED.name,), partial=True)
    for field in method.run_fields:
        if field.follows:
            _refuse_disorder(reader, values, field.name, field.follows)
    return Run(values)


def _studies(
    reader: Reader, method: Method, raw: object, point: Place
) -> dict[str | None, list[Decimal] | None]:
    place = point.at(STUDY.name)
    if not isinstance(raw, Mapping):
        return {} if is_blank(raw) else {None: _study(reader, raw, place)}
    names = tuple(quantity.name for quantity in method.quantities if quantity.of_runs)
    reader.only(names, raw, place)
    return {n: _study(reader, raw[n], place.at(n)) for n in names if not is_blank(raw.get(n))}


def _study(reader: Reader, raw: object, place: Place) -> list[Decimal] | None:
    try:
        errors = STUDY.parse(raw)
    except InvalidValue as invalid:
        reader.refuse(unusable(place, invalid))
        return None
    if len(errors) < 2:
        template = _("A repeatability study needs at least two errors.")
        reader.refuse(error("study-too-short", place, template))
        return None
    return errors


def _decision(reader: Reader, method: Method, raw: object) -> Decision:
    place = Place(section="decision")
    if raw is None:
        return Decision("none", {})
    rule = reader.read((RULE,), raw, place, nested=("limits",)).get("rule", "none")
    given = reader.mapping(raw, place).get("limits")
    if method.definition and not is_blank(given):
        template = _("The limits of this method are those of its definition.")
        reader.refuse(error("invalid", place.at("limits"), template))
    limits: dict[tuple[str, str], Limit] = {}
    for row in reader.rows(limit_fields(method), given, place.at("limits"), MAX_ROWS):
        below = row.get("mpe_negative")
        limit = Limit(row["mpe"], None if below == row["mpe"] else below)
        if limits.setdefault((row["quantity"], row["zone"]), limit) != limit:
            template = _("This quantity and zone already have a different limit.")
            reader.refuse(error("duplicate", row.place, template))
    return Decision(
        rule,
        {key: limit.above for key, limit in limits.items()},
        {key: limit.below for key, limit in limits.items() if limit.below},
    )


def _scope(reader: Reader, method: Method, raw: object) -> list[ScopeRow]:
    rows = reader.rows(scope_fields(method), raw, Place(section="scope"), MAX_ROWS)
    for row in rows:
        _refuse_disorder(reader, row, "low", "high")
    return [ScopeRow(row["quantity"], row.get("low"), row.get("high"), row["cmc"]) for row in rows]
