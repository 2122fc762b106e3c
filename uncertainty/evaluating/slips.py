"""Notes on readings that are possible but more likely mistyped."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from uncertainty.declaring.decision import DEFAULT_LIMITS
from uncertainty.declaring.method import Method
from uncertainty.declaring.results import Result
from uncertainty.gum.rounding import denoise, significant
from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.findings import Finding, note
from uncertainty.inputs.messages import Message
from uncertainty.inputs.messages import gettext_noop as _

LOWEST_ATMOSPHERE_KPA = 50  # about 5500 m above the sea
HOTTEST_GAS_C = 200
FAR_BEYOND = 2  # times the MPE
# The standard's readings, each with the set value that it should be near.
SET_VALUES = {"reference_c": "set_c", "reference_kpa": "set_kpa"}
NEAR_C, NEAR_OF_PRESSURE = 3, Decimal("0.05")


def in_values(values: Values) -> Iterator[Finding]:
    for field in values.fields:
        value = values.get(field.name)
        if value is None:
            continue
        if field.unit == "kPa" and field.above == 0 and value < LOWEST_ATMOSPHERE_KPA:
            code = "gauge-pressure"
            template = _("%(label)s is only %(value)s. Is it a gauge pressure? Enter it absolute.")
        elif field.unit == "°C" and value > HOTTEST_GAS_C:
            code = "kelvin-as-celsius"
            template = _("%(label)s is %(value)s. Was it typed in kelvins?")
        else:
            continue
        place, label = values.place.at(field.name), Message(field.label)
        yield note(code, place, template, label=label, value=field.with_unit(value))


def is_near_set_value(name: str, reading: Decimal, set_value: Decimal) -> bool:
    """`name` is a key of SET_VALUES. The documents give no figure, so these are generous."""
    tolerance = NEAR_C if name == "reference_c" else NEAR_OF_PRESSURE * set_value
    return abs(reading - set_value) <= tolerance


def against_set_values(point: Values, run: Values) -> Iterator[Finding]:
    """The certificate prints the set value, so the standard must have been near it."""
    for name, set_name in SET_VALUES.items():
        if name not in run or set_name not in point:
            continue
        if not is_near_set_value(name, run[name], point[set_name]):
            field = run.field(name)
            yield note(
                "off-set-value",
                run.place.at(name),
                _("%(label)s is %(value)s, but the point is set to %(set)s. Check both."),
                label=Message(field.label),
                value=field.with_unit(run[name]),
                set=field.with_unit(point[set_name]),
            )


def likely_mpe(method: Method, instrument: Values, result: Result) -> float:
    """The best figure at hand to judge a slip by. It never becomes a verdict."""
    if known := result.mpe or result.reference_mpe:
        return known
    case = (method.instrument_kind, instrument.get("accuracy_class"), result.quantity, result.zone)
    for row in DEFAULT_LIMITS:
        if (row.instrument_kind, Decimal(row.accuracy_class), row.quantity, row.zone) == case:
            return float(row.mpe)
    return method.quantity(result.quantity).usual_mpe


def in_errors(
    method: Method, run: Values, errors: Mapping[str, float], mpes: Mapping[str, float]
) -> Iterator[Finding]:
    """One note a run is enough: a slip in one reading spoils several quantities."""
    for name, error in errors.items():
        if abs(error) < mpes[name] or abs(denoise(error)) <= denoise(FAR_BEYOND * mpes[name]):
            continue
        quantity = method.quantity(name)
        ratio = 1 + error / 100
        if quantity.unit == "%" and (500 < ratio < 2000 or 500 < 1e6 * ratio < 2000):
            template = _("The two values differ about a thousandfold. Check the units: m³ for L?")
            yield note("unit-slip", run.place, template)
        else:
            yield note(
                "far-beyond-mpe",
                run.place,
                _("%(label)s is %(value)s, far beyond the MPE. Check for swapped digits."),
                label=Message(quantity.label),
                value=f"{significant(error, 3)} {quantity.unit}",
            )
        return
