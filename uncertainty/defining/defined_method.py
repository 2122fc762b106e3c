"""A definition as a method like the others."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from functools import cached_property, lru_cache
from math import inf
from typing import Any

from uncertainty.declaring.instruments import KINDS, InstrumentKind
from uncertainty.declaring.method import Measurement, Method, Quantity, Raw, Term, chosen_defaults
from uncertainty.declaring.parsed_record import Point, Record
from uncertainty.declaring.results import PointResult
from uncertainty.declaring.rules import Passed, set_value_text
from uncertainty.defining.definition import Definition, LimitRow, PlannedPoint, Target
from uncertainty.defining.reading import EXAMPLE, read_definition
from uncertainty.defining.scopes import Scope
from uncertainty.defining.tables import RECORD, RUN
from uncertainty.inputs.field_reader import Reader, Values
from uncertainty.inputs.fields import Field, flatten
from uncertainty.inputs.findings import Finding, Place, RecordError, deviation, error, note
from uncertainty.inputs.messages import gettext_noop as _

Planned = tuple[PlannedPoint, dict[str, Decimal]]  # with its set values, by key


def defined_method(raw: object) -> "DefinedMethod":
    """Raises RecordError. Every record carries its definition, so each text is read only once."""
    if isinstance(raw, Mapping):
        raw = {key: value for key, value in raw.items() if key != EXAMPLE}
    try:
        text = json.dumps(raw, default=str)
    except (TypeError, ValueError, RecursionError):
        problem = error("invalid", Place(), _("An object with named values is expected."))
        raise RecordError([problem]) from None
    return _from_text(text)


@lru_cache(maxsize=128)
def _from_text(text: str) -> "DefinedMethod":
    return DefinedMethod(read_definition(json.loads(text)))


class DefinedMethod(Method):
    def __init__(self, definition: Definition) -> None:
        head = definition.head
        self.parts, self.definition = definition, definition.raw
        self.key, self.title, self.instrument_kind = head["key"], head["title"], head["kind"]
        self.document_name = head["document_name"]
        self.document_code = head.get("document_code", "")
        self.medium, self.procedure = head["medium"], head.get("procedure", head["title"])
        self.defaults = chosen_defaults(head["repeatability"], head["type_a"], head["rounding"])
        self.default_runs, self.minimum_runs = int(head["runs"]), int(head["least_runs"])
        self.takes_verdicts = bool(definition.limits)
        self.environment_fields = self._fields("environment")
        self.setting_fields = self._fields("setting")
        self.check_fields = self._fields("check")
        self.point_fields = self._fields("point")
        self.run_fields = self._fields("run")
        self.derived_fields = tuple(
            Field(name, figure.label, figure.unit, decimals=figure.decimals)
            for name, figure in definition.figures.items()
            if definition.system.depths[name] == RUN
        )
        self.quantities = tuple(map(self._quantity, definition.results.values()))
        self.sources = tuple(source.slot for source in definition.sources.values())
        self.check_rules = tuple(
            Passed("check-failed", field.name, _("The instrument failed: %(label)s."))
            for field in self.check_fields
        )

    @cached_property
    def kind(self) -> InstrumentKind:
        if self.instrument_kind in KINDS:
            return KINDS[self.instrument_kind]
        label = self.parts.head["kind_label"]
        return InstrumentKind(self.instrument_kind, label, self._fields("nameplate"))

    @property
    def meanings(self) -> Mapping[str, str]:
        outputs = [*self.parts.figures.values(), *(r.output for r in self.parts.results.values())]
        meanings = {o.symbol: f"{o.label}，{o.unit}" for o in outputs}
        for name, symbol in self.parts.system.symbols.items():
            field = symbol.field
            amount = field.unit if symbol.value is None else field.with_unit(symbol.value)
            meanings[name] = f"{field.label}，{amount}"
        return {name: meaning.removesuffix("，") for name, meaning in meanings.items()}

    def _fields(self, level: str) -> tuple[Field, ...]:
        symbols = (s for s in self.parts.system.symbols.values() if s.level == level)
        # A set value is printed, and held against ranges, even where no equation uses it.
        return tuple(
            replace(s.field, required=True)
            if s.name in self.parts.used or level == "point"
            else s.field
            for s in symbols
        )

    def _quantity(self, result: Target) -> Quantity:
        output, system = result.output, self.parts.system
        # `reach` lists each equation after those that it uses.
        used = [name for name in system.reach if name in result.reach.names]
        equations = [system.lines[name].text.strip() for name in used if name in system.lines]
        return Quantity(
            output.symbol,
            output.label,
            output.unit,
            "\n".join(equations),
            usual_mpe=inf,
            of_runs=result.depth == RUN,
            spans_points=result.reach.spans_points,
        )

    def lay_out_points(self, instrument: Raw, settings: Raw) -> list[dict[str, Any]]:
        typed = {
            "nameplate": _sound_values(self.nameplate, instrument),
            "setting": _sound_values(self.setting_fields, settings),
        }
        planned, _faults = self._planned(Scope(self.parts.system, typed))
        return [
            {"name": point.name, **{key: set_value_text(v) for key, v in values.items()}}
            for point, values in planned
        ]

    def _planned(self, scope: Scope) -> tuple[list[Planned], list[Finding]]:
        """The points that the nameplate has the figures for, and why any of them has no value."""
        symbols, planned = self.parts.system.symbols, []
        faults: list[Finding] = []
        for point in self.parts.points:
            try:
                values = {symbols[v.output].field.name: scope.compute(v) for v in point.values}
                planned.append((point, values))
            except RecordError as refused:
                faults += (problem for problem in refused.problems if problem.code != "missing")
        return planned, faults

    def quantities_at(self, settings: Values, point: Point) -> tuple[str, ...]:
        results = self.parts.results
        chosen = self.items(settings)
        return tuple(n for n in chosen if (results[n].depth == RECORD) == point.is_overall)

    def unused(self, settings: Values, point: Point, run: Values) -> set[str]:
        return set()  # a reading that no equation uses was asked for to be on record

    def measure(
        self, settings: Values, point: Point, run: Values, quantities: tuple[str, ...]
    ) -> Measurement:
        raise TypeError("A run may use the whole record, so `Workings` measures it.")

    def terms(self, quantity: str, settings: Values) -> tuple[Term, ...]:
        """The sources that have a part. The sign is unknown until there are readings."""
        names = self.parts.results[quantity].reach.names
        sources = self.parts.sources
        return tuple(Term(n, 0) for n in sources if names.intersection(sources[n].acts_on))

    def set_value(self, quantity: str, settings: Values, point: Point) -> Decimal | None:
        return point.values.get(self.point_fields[0].name) if self.point_fields else None

    def review(self, record: Record, results: list[PointResult]) -> Iterable[Finding]:
        typed = {"nameplate": record.instrument, "setting": record.settings}
        if record.checks is not None:  # a real job, whose points must be known
            yield from record.instrument.lacking(self._needed_figures - record.instrument.typed)
        free = list(record.points)
        is_judged = any(r.mpe or r.repeatability_limit for p in results for r in p.results)
        scope = Scope(self.parts.system, typed | {"environment": record.environment})
        asked_for, faults = self._planned(scope)
        yield from faults
        for planned, values in asked_for:
            if found := next((p for p in free if _is_at(p, values, planned.tolerance)), None):
                free.remove(found)
                yield from self._shifted_limits(scope, found, values) if is_judged else ()
                continue
            yield deviation(
                "point-missing",
                Place(point=planned.name, section="points"),
                _("The method asks for the point %(name)s, within %(tolerance)s of %(values)s."),
                name=planned.name,
                tolerance=f"{planned.tolerance:f} %",
                values=self._set_values_text(values),
            )

    def _shifted_limits(
        self, record: Scope, point: Point, planned: Mapping[str, Decimal]
    ) -> Iterator[Finding]:
        """A point on a zone's edge that was run a little beside it gets the other zone's limit."""
        as_run, as_planned = (record.within(point.values.replacing(v)) for v in ({}, planned))
        for name in (n for n, result in self.parts.results.items() if result.depth != RECORD):
            try:
                row, meant = self.limit_row(name, as_run), self.limit_row(name, as_planned)
            except RecordError:
                continue  # its zone goes by readings, or by a figure that is missing
            if row and meant and row is not meant:
                template = _(
                    "The point lies beside its planned %(values)s, and so under another limit "
                    "of %(result)s. Check that this is the limit that is meant."
                )
                names = {"values": self._set_values_text(planned), "result": name}
                yield note("limit-shifted", point.place.at(name), template, **names)

    def limit_row(self, result: str, point: Scope) -> LimitRow | None:
        """The first that applies. Raises RecordError."""
        rows = (row for row in self.parts.limits if row.result == result)
        return next((row for row in rows if not row.when or row.when.holds(point.compute)), None)

    def _set_values_text(self, values: Mapping[str, Decimal]) -> str:
        fields = {field.name: field for field in self.point_fields}
        return ", ".join(fields[key].with_unit(set_value_text(v)) for key, v in values.items())

    @cached_property
    def _needed_figures(self) -> set[str]:
        symbols = self.parts.system.symbols.values()
        return {
            s.field.name for s in symbols if s.level == "nameplate" and s.name in self.parts.used
        }


def _sound_values(fields: tuple[Field, ...], raw: Raw) -> Values:
    return Reader().read(fields, flatten(raw), Place(), partial=True)


def _is_at(point: Point, values: Mapping[str, Decimal], tolerance: Decimal) -> bool:
    """A laid-out value is rounded to five digits, and counts whatever the tolerance."""
    return all(
        key in point.values
        and (
            abs(point.values[key] - value) <= abs(value) * tolerance / 100
            or point.values[key] == Decimal(set_value_text(value))
        )
        for key, value in values.items()
    )
