"""Reads the settings that every method shares."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from uncertainty.declaring.method import Method, item_names
from uncertainty.declaring.parsed_record import ExtraComponent, Options
from uncertainty.declaring.sections import (
    ESTIMATOR_FIELDS,
    EXTRA_FIELDS,
    MAX_EXTRA_COMPONENTS,
    ROUNDING_FIELDS,
)
from uncertainty.gum.rounding import Rounding
from uncertainty.inputs.field_reader import Reader
from uncertainty.inputs.fields import not_a_choice
from uncertainty.inputs.findings import Place, unusable, used_twice
from uncertainty.inputs.statements import COVERAGE_FIELDS as COVERAGE_FIELDS
from uncertainty.inputs.statements import read_coverage, statement_from

PLACE = Place(section="settings")

KEYS = ("repeatability", "type_a", "rounding", "coverage", "extra_components")


def read_options(reader: Reader, method: Method, settings: Mapping[str, Any]) -> Options | None:
    if any(key in settings for key in KEYS):
        return _options(reader, method, settings)
    return _default_options(method)


@lru_cache(maxsize=256)
def _default_options(method: Method) -> Options | None:
    return _options(Reader(), method, {})


def _options(reader: Reader, method: Method, settings: Mapping[str, Any]) -> Options | None:
    known_problems = len(reader.problems)
    chosen = {field.name: settings.get(field.name) for field in ESTIMATOR_FIELDS}
    estimators = method.defaults | reader.read(ESTIMATOR_FIELDS, chosen, PLACE)
    # Laid over the defaults, so that an explicit null lifts a method's `max_decimals`.
    given = reader.mapping(settings.get("rounding"), PLACE.at("rounding"))
    usual = method.defaults["rounding"]
    rounding = reader.read(ROUNDING_FIELDS, {**usual, **given}, PLACE.at("rounding"))
    k, probability = read_coverage(reader, settings.get("coverage"), PLACE.at("coverage"))
    extras = _extra_components(reader, method, settings.get("extra_components"))
    if len(reader.problems) > known_problems:
        return None
    return Options(
        estimators["repeatability"],
        estimators["type_a"],
        Rounding(
            int(rounding.get("digits", usual["digits"])),
            rounding.get("mode", usual["mode"]),
            int(rounding["max_decimals"]) if "max_decimals" in rounding else None,
        ),
        k,
        probability,
        extras,
    )


def read_quantities(reader: Reader, method: Method, raw: object, place: Place) -> tuple[str, ...]:
    known, given = [quantity.name for quantity in method.quantities], item_names(raw)
    for name in given:
        if name not in known:
            invalid = not_a_choice(name, known)
            reader.refuse(unusable(place, invalid))
    return tuple(name for name in known if name in given)


def _extra_components(reader: Reader, method: Method, raw: object) -> list[ExtraComponent]:
    place = PLACE.at("extra_components")
    taken = {"repeatability", *method.slots}
    extras = []
    for number, entry in enumerate(reader.sequence(raw, place, MAX_EXTRA_COMPONENTS), start=1):
        here = place.at(str(number))
        values = reader.read(EXTRA_FIELDS, entry, here, nested=("quantities",))
        chosen = reader.mapping(entry, here).get("quantities")
        quantities = read_quantities(reader, method, chosen, here.at("quantities"))
        statement = statement_from(reader, values)
        if statement is None:
            continue
        name = values["name"]
        if name in taken:
            reader.refuse(used_twice(here.at("name"), name))
        taken.add(name)
        extras.append(ExtraComponent(name, statement, quantities, here))
    return extras
