"""Reads a measurement model that is given as data. docs/models.md has the format."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import product
from typing import Any

from uncertainty.gum.correlation import Dependence, Pair, observed
from uncertainty.gum.propagation import Input
from uncertainty.gum.repeatability import spread
from uncertainty.inputs.field_reader import Reader, Values
from uncertainty.inputs.fields import Field
from uncertainty.inputs.findings import Finding, Place, error, used_twice
from uncertainty.inputs.messages import excerpt
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.statements import (
    UNBIASED_FIELDS,
    Statement,
    read_coverage,
    statement_from,
)
from uncertainty.modelling.equations import (
    MAX_EQUATIONS,
    Line,
    bad_name,
    cycle_error,
    read_line,
)
from uncertainty.modelling.expressions import EquationError, Name
from uncertainty.modelling.operations import check_calls, unknown_name, unknown_names

MAX_INPUTS, MAX_COMPONENTS, MAX_CORRELATIONS = 100, 20, 500

IMPOSSIBLE = _("No quantities can have these correlation coefficients together.")

TITLE = Field("title", _("Title"), kind="text", default="")
UNIT = Field("unit", _("Unit"), kind="text", default="")
COEFFICIENT = Field(
    "coefficient", _("Correlation coefficient"), required=True, minimum=-1, maximum=1
)
INPUT_FIELDS = (
    Field("value", _("Value")),
    Field("observations", _("Observations"), kind="numbers"),
    Field("pooled_s", _("Pooled standard deviation"), minimum=0),
    Field("pooled_degrees_of_freedom", _("Degrees of freedom"), minimum=1),
    UNIT,
)
COMPONENT_FIELDS = (
    Field("name", _("Component name"), kind="text", default=""),
    *(UNIT if field.name == "unit" else field for field in UNBIASED_FIELDS),
)


@dataclass(frozen=True)
class Part:
    """One independent error of an input, of mean zero and in the input's unit."""

    input: str
    name: str
    error: Input
    unit: str
    statement: Statement | None = None  # None for observations, which are Type A
    observations: tuple[float, ...] = ()  # those that its s was found from


@dataclass(frozen=True)
class MeasurementModel:
    title: str
    lines: list[Line]
    values: dict[str, Decimal]  # of the inputs
    parts: list[Part]
    dependence: Dependence  # between the parts
    coverage_factor: Decimal  # unless a probability is given
    coverage_probability: Decimal | None


def read_model(raw: object) -> MeasurementModel:
    """Raises RecordError, with every problem."""
    reader = Reader()
    nested = ("equations", "inputs", "simultaneous", "correlations", "coverage")
    title = reader.read((TITLE,), raw, Place(), nested=nested).get("title", "")
    given = reader.mapping(raw, Place())
    values, parts = _inputs(reader, given.get("inputs"))
    lines = _equations(reader, given.get("equations"), set(values))
    k, probability = read_coverage(reader, given.get("coverage"), Place(section="coverage"))
    reader.raise_problems()  # correlations cannot be judged between inputs that are unsound
    dependence = _dependence(reader, given, values, parts)
    reader.raise_problems()
    return MeasurementModel(title, lines, values, parts, dependence, k, probability)


def _inputs(reader: Reader, raw: object) -> tuple[dict[str, Decimal], list[Part]]:
    section = Place(section="inputs")
    values: dict[str, Decimal] = {}
    parts = []
    for name, entry in reader.sequence(
        list(reader.mapping(raw, section).items()), section, MAX_INPUTS
    ):
        place = section.at(excerpt(name))
        reader.refuse(*bad_name(name, place))
        stated = reader.read(INPUT_FIELDS, entry, place, nested=("components",))
        reader.refuse(*_misfits(stated))
        series = stated.get("observations")
        values[name] = (
            sum(series, Decimal(0)) / len(series) if series else stated.get("value", Decimal(0))
        )
        if series and (part := _observed_part(name, stated, values[name])):
            parts.append(part)
        listed = reader.mapping(entry, place).get("components")
        components = reader.sequence(listed, place.at("components"), MAX_COMPONENTS)
        for number, component in enumerate(components, start=1):
            read = reader.read(COMPONENT_FIELDS, component, place.at(f"components.{number}"))
            if statement := _statement(reader, read, stated.get("unit", "")):
                error_of = _error(statement, values[name], is_relative=read["unit"] == "%")
                parts.append(Part(name, read["name"], error_of, stated.get("unit", ""), statement))
    return values, parts


def _misfits(stated: Values) -> Iterator[Finding]:
    place, typed = stated.place, stated.typed
    if ("value" in typed) == ("observations" in typed):
        yield error("invalid", place, _("Give either a value or observations."))
    for name, needed in (("pooled_s", "observations"), ("pooled_degrees_of_freedom", "pooled_s")):
        if name in typed and needed not in typed:
            template = _("“%(key)s” goes only with “%(other)s”.")
            yield error("invalid", place.at(name), template, key=name, other=needed)
    if len(stated.get("observations", ())) == 1 and "pooled_s" not in typed:
        template = _("One observation has no scatter. Give more, or a pooled s.")
        yield error("no-repeatability", place.at("observations"), template)


def _observed_part(name: str, stated: Values, mean: Decimal) -> Part | None:
    # As differences, since floats would lose the scatter of a long reading.
    series = tuple(float(value - mean) for value in stated["observations"])
    root = math.sqrt(len(series))
    if "pooled_s" in stated:
        degrees = float(stated.get("pooled_degrees_of_freedom", math.inf))
        pooled = Input(0, stated.number("pooled_s") / root, "t", degrees)
        return Part(name, "", pooled, stated.get("unit", ""))
    own = spread(series, "bessel")
    if own is None:
        return None
    scatter = Input(0, own.s / root, "t", own.degrees_of_freedom)
    return Part(name, "", scatter, stated.get("unit", ""), observations=series)


def _statement(reader: Reader, read: Values, unit: str) -> Statement | None:
    if read.get("unit") not in ("", "%", "%FS", unit, None):
        template = _("Figures are not converted. State this in the input's unit, or in percent.")
        reader.refuse(error("wrong-unit", read.place.at("unit"), template))
        return None
    statement = statement_from(reader, read)
    return statement and replace(statement, unit=statement.unit or unit)


def _error(statement: Statement, value: Decimal, *, is_relative: bool) -> Input:
    u = statement.absolute(statement.standard_uncertainty)
    if is_relative:
        u *= abs(float(value)) / 100
    return Input(0, u, statement.distribution, statement.degrees_of_freedom)


def _equations(reader: Reader, raw: object, inputs: set[str]) -> list[Line]:
    section = Place(section="equations")
    texts = reader.sequence(raw, section, MAX_EQUATIONS)
    if not texts:
        reader.refuse(error("missing", section, _("The model has no equation.")))
    read = [read_line(reader, text, section.at(str(n))) for n, text in enumerate(texts, start=1)]
    lines = [line for line in read if line]
    outputs = {line.output: line for line in lines}
    known = set(inputs)
    for line in lines:
        faults = list(check_calls(line.expression))
        for node in unknown_names(line.expression, known):
            if node.name in outputs:
                faults.append(cycle_error(line, node, outputs) or _too_early(node))
            elif len(lines) == len(read):  # else it may be the output of one that was refused
                faults.append(unknown_name(node))
        reader.refuse(*map(line.finding, faults))
        if line.output in known:
            reader.refuse(used_twice(line.place, line.output))
        known.add(line.output)
    return lines


def _too_early(node: Name) -> EquationError:
    template = _("“%(name)s” is only defined by a later equation. Put that one first.")
    return EquationError("unknown-name", node.at, template, name=node.name)


def _dependence(
    reader: Reader, given: Mapping[str, Any], values: Mapping[str, Decimal], parts: list[Part]
) -> Dependence:
    series = list(_simultaneous(reader, given.get("simultaneous"), parts))
    coefficients: dict[Pair, float] = {}
    for group in series:
        coefficients |= observed({index: parts[index].observations for index in group})
    taken = [{parts[index].input for index in group} for group in series]
    section, names = Place(section="correlations"), list(values)
    between_inputs = {}
    rows = reader.sequence(given.get("correlations"), section, MAX_CORRELATIONS)
    for number, row in enumerate(rows, start=1):
        if stated := _correlation(reader, row, section.at(str(number)), names, taken):
            first, second, r = stated
            between_inputs[names.index(first), names.index(second)] = r
            shares = product(_shares(parts, first), _shares(parts, second))
            coefficients |= {(i, j): r * a * b for (i, a), (j, b) in shares}
    dependence = Dependence(coefficients, series)
    if not (Dependence(between_inputs).is_possible and dependence.is_possible):
        reader.refuse(error("impossible-correlations", section, IMPOSSIBLE))
    return dependence


def _simultaneous(reader: Reader, raw: object, parts: list[Part]) -> Iterator[frozenset[int]]:
    section = Place(section="simultaneous")
    free = {part.input: index for index, part in enumerate(parts) if part.observations}
    for number, entry in enumerate(reader.sequence(raw, section, MAX_INPUTS), start=1):
        place = section.at(str(number))
        names = reader.sequence(entry, place, MAX_INPUTS)
        found = [free.pop(name, None) if isinstance(name, str) else None for name in names]
        group = frozenset(index for index in found if index is not None)
        if len(group) < max(len(names), 2):
            template = _(
                "Name two or more inputs that have observations and no pooled s, each in one group."
            )
            reader.refuse(error("invalid", place, template))
        elif len({len(parts[index].observations) for index in group}) > 1:
            template = _("Inputs that were observed together need equally many observations.")
            reader.refuse(error("invalid", place, template))
        else:
            yield group


def _correlation(
    reader: Reader, row: object, place: Place, names: list[str], taken: list[set[str]]
) -> tuple[str, str, float] | None:
    """`taken` holds the sets of inputs whose correlation is settled, and gains this pair."""
    if not (isinstance(row, list | tuple) and len(row) == 3) or row[0] == row[1]:
        reader.refuse(error("invalid", place, _("Give two different inputs and a coefficient.")))
        return None
    first, second, coefficient = row
    stated = reader.read((COEFFICIENT,), {"coefficient": coefficient}, place)
    if strange := [name for name in (first, second) if name not in names]:
        template = _("The name “%(name)s” is not known.")
        reader.refuse(error("unknown-name", place, template, name=excerpt(strange[0])))
    elif any({first, second} <= group for group in taken):
        reader.refuse(error("duplicate", place, _("These two already have a correlation.")))
    elif stated.sound:
        taken.append({first, second})
        return first, second, stated.number("coefficient")
    return None


def _shares(parts: list[Part], name: str) -> list[tuple[int, float]]:
    """A coefficient is stated for whole inputs, so each part takes its share of it."""
    own = {index: part.error.u for index, part in enumerate(parts) if part.input == name}
    whole = math.hypot(*own.values())
    return [(index, u / whole) for index, u in own.items() if u]
