"""Type B statements: what a certificate or a data sheet says, as a standard uncertainty."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from typing import Any

from uncertainty.inputs.field_reader import Reader, Values
from uncertainty.inputs.fields import Field, is_blank, not_a_choice
from uncertainty.inputs.findings import Finding, Place, RecordError, error
from uncertainty.inputs.messages import gettext_noop as _

UNITS = {
    "%": _("Percent of reading"),
    "%FS": _("Percent of span"),
    "L": _("Litres (L)"),
    "K": _("Kelvins (K or °C)"),
    "kPa": _("Kilopascals (kPa)"),
    "kg/m3": _("Kilograms per cubic metre"),
    "pulse": _("Pulses"),
}
# Those that a limit may have. A budget also shows the two others of DISTRIBUTION_LABELS.
DISTRIBUTIONS = {
    "rectangular": _("Rectangular"),
    "triangular": _("Triangular"),
    "arcsine": _("Arcsine"),
}
DISTRIBUTION_LABELS = DISTRIBUTIONS | {"normal": _("Normal"), "t": _("Student's t")}
FORMS = {
    "limit": _("Limit (MPE or accuracy class)"),
    "expanded": _("Expanded uncertainty"),
    "step": _("Scale interval"),
    "standard": _("Standard uncertainty"),
}
_K = Field("k", _("Coverage factor"), minimum=1, maximum=100)
STATEMENT_FIELDS = (
    *(Field(form, label, minimum=0) for form, label in FORMS.items()),
    _K,
    Field("distribution", _("Distribution"), kind="choice", choices=tuple(DISTRIBUTIONS.items())),
    Field("unit", _("Unit"), kind="choice", required=True, choices=tuple(UNITS.items())),
    Field("span", _("Span"), above=0),
    Field("degrees_of_freedom", _("Degrees of freedom"), minimum=1),
    Field("bias", _("Bias"), help=_("How much too high the standard reads, in the same unit.")),
)
COVERAGE_FIELDS = (
    _K,
    Field(
        "probability", _("Coverage probability"), minimum=Decimal("0.5"), maximum=Decimal("0.9999")
    ),
)
BIAS_TOO_LARGE = _("The bias exceeds the reading itself.")
DRIFT = "drift"
# A statement that is only an uncertainty, and corrects nothing.
UNBIASED_FIELDS = tuple(field for field in STATEMENT_FIELDS if field.name != "bias")
_IN_ANY_UNIT = tuple(
    replace(field, kind="text") if field.name == "unit" else field for field in STATEMENT_FIELDS
)
_LIMIT_RADICANDS = {"rectangular": 3, "triangular": 6, "arcsine": 2}


@dataclass(frozen=True)
class Statement:
    form: str
    value: Decimal
    unit: str
    distribution: str
    divisor: float
    divisor_text: str
    span: Decimal | None = None
    degrees_of_freedom: float = math.inf
    bias: Decimal = Decimal(0)
    drift: "Statement | None" = None  # of its standard since it was traced

    @property
    def standard_uncertainty(self) -> float:
        """In the statement's unit."""
        return float(self.value) / self.divisor

    @property
    def bound_factor(self) -> float:
        """From u back to the limit or U that is stated. A bare u is expanded with k = 2."""
        return {"standard": 2, "step": math.sqrt(3)}.get(self.form, self.divisor)

    @property
    def amount(self) -> str:
        text = f"{self.value:f} {unit_symbol(self.unit)}".removesuffix(" 1").rstrip()
        return f"±{text}" if self.form == "limit" else text

    @property
    def absolute_bias(self) -> Decimal:
        """Of a statement that is not in % of the reading, in the quantity's own unit."""
        return self.bias * self.span / 100 if self.span else self.bias

    def absolute(self, amount: float) -> float:
        """An amount in the statement's unit, other than %, in the quantity's own unit."""
        return amount * float(self.span) / 100 if self.span else amount

    def __str__(self) -> str:
        symbol = {"limit": "", "expanded": "U = ", "step": "δ = ", "standard": "u = "}[self.form]
        remarks = [f"k = {self.divisor_text}"] if self.form == "expanded" else []
        if self.span:
            remarks.append(f"FS = {self.span:f}")
        return symbol + self.amount + (f" ({', '.join(remarks)})" if remarks else "")


def unit_symbol(unit: str) -> str:
    return unit.replace("m3", "m³")


def parse_statement(raw: Mapping[str, Any], *, any_unit: bool = False) -> Statement:
    """Raises RecordError, with the key at fault in each problem's place.

    A laboratory's own methods have units of their own. `any_unit` leaves the unit to the caller.
    """
    reader = Reader()
    fields = _IN_ANY_UNIT if any_unit else STATEMENT_FIELDS
    statement = statement_from(reader, reader.read(fields, raw, Place()))
    reader.raise_problems()
    assert statement is not None
    return statement


@lru_cache(maxsize=256)
def statement_fields(units: tuple[str, ...], *, with_bias: bool = True) -> tuple[Field, ...]:
    """With these units beside the usual ones."""
    choices = tuple((dict(zip(units, units, strict=True)) | UNITS).items())
    usual = STATEMENT_FIELDS if with_bias else UNBIASED_FIELDS
    if UNITS.keys() >= set(units):
        return usual
    return tuple(replace(f, choices=choices) if f.name == "unit" else f for f in usual)


def read_source(
    reader: Reader, raw: object, place: Place, units: tuple[str, ...]
) -> Statement | None:
    """A source's statement in one of these units, which may hold another for its drift."""
    if not (isinstance(raw, Mapping) and DRIFT in raw):
        return _in_units(reader, read_statement(reader, raw, place, units), place, units)
    statement = read_source(reader, without_drift(raw), place, units)
    if is_blank(raw[DRIFT]):
        return statement
    here = place.at(DRIFT)
    fields = statement_fields(units, with_bias=False)
    drift = statement_from(reader, reader.read(fields, raw[DRIFT], here))
    drift = _in_units(reader, drift, here, units)
    return replace(statement, drift=drift) if statement and drift else None


def read_coverage(reader: Reader, raw: object, place: Place) -> tuple[Decimal, Decimal | None]:
    """The coverage factor, and the probability that takes its place if one is given."""
    coverage = reader.read(COVERAGE_FIELDS, raw, place)
    if len(coverage.typed) > 1:
        template = _("Give a coverage factor or a coverage probability, not both.")
        reader.refuse(error("invalid", place, template))
    return coverage.get("k", Decimal(2)), coverage.get("probability")


def without_drift(raw: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in raw.items() if key != DRIFT}


def _in_units(
    reader: Reader, statement: Statement | None, place: Place, units: tuple[str, ...]
) -> Statement | None:
    if statement and statement.unit not in units:
        invalid = not_a_choice(statement.unit, list(units))
        reader.refuse(Finding("wrong-unit", "error", invalid.message, place.at("unit")))
        return None
    return statement


def read_statement(
    reader: Reader, raw: object, place: Place, units: tuple[str, ...] = ()
) -> Statement | None:
    """The same few statements come with every record and keystroke, so sound ones are kept."""
    if isinstance(raw, dict) and all(type(value) in (str, int, float) for value in raw.values()):
        known = _sound_statement(tuple(raw), *raw.values())
        if known:
            return known
    return statement_from(reader, reader.read(statement_fields(units), raw, place))


@lru_cache(maxsize=256, typed=True)  # typed, because 1 and 1.0 are printed differently
def _sound_statement(keys: tuple[str, ...], *values: object) -> Statement | None:
    try:
        return parse_statement(dict(zip(keys, values, strict=True)))
    except RecordError:
        return None


def describe(raw: Mapping[str, Any]) -> str:
    """As a certificate prints it: "±0.3 %" or "U = 0.30 % (k = 2)"."""
    return str(parse_statement(raw, any_unit=True))


def statement_from(reader: Reader, values: Values) -> Statement | None:
    forms = [form for form in FORMS if form in values.typed]
    if len(forms) != 1:
        template = _("State exactly one of: limit, expanded, step, standard.")
        reader.refuse(error("invalid-statement", values.place, template))
        return None
    [form] = forms
    if not _companions_fit(reader, values, form) or not values.sound:
        return None
    distribution, divisor, divisor_text = _shape(form, values)
    return Statement(
        form,
        values[form],
        values["unit"],
        distribution,
        divisor,
        divisor_text,
        values.get("span"),
        float(values.get("degrees_of_freedom", math.inf)),
        values.get("bias", Decimal(0)),
    )


def _companions_fit(reader: Reader, values: Values, form: str) -> bool:
    """A key that the statement would not use is refused: it shows a misunderstanding."""
    needed = {"k": form == "expanded", "span": values.get("unit") == "%FS"}
    allowed = needed | {"distribution": form == "limit"}
    problems = values.lacking(name for name in needed if needed[name])
    for name in allowed:
        if name in values.typed and not allowed[name]:
            template = _("“%(key)s” does not apply to this kind of statement.")
            problems.append(error("invalid-statement", values.place.at(name), template, key=name))
    reader.refuse(*problems)
    return not problems


def _shape(form: str, values: Values) -> tuple[str, float, str]:
    match form:
        case "limit":
            distribution = values.get("distribution", "rectangular")
            radicand = _LIMIT_RADICANDS[distribution]
            return distribution, math.sqrt(radicand), f"√{radicand}"
        case "expanded":
            return "normal", values.number("k"), f"{values['k']:f}"
        case "step":
            return "rectangular", 2 * math.sqrt(3), "2√3"
        case _:
            return "normal", 1.0, "1"
