"""Measures a run as it would have been had a biased standard read true."""

from decimal import Decimal

from uncertainty.declaring.method import Measurement, Method
from uncertainty.declaring.parsed_record import Point, Record
from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.fields import ABSOLUTE_ZERO_C
from uncertainty.inputs.findings import Place, RecordError, error
from uncertainty.inputs.statements import BIAS_TOO_LARGE, Statement


def measure_without_bias(
    method: Method, record: Record, point: Point, run: Values, quantities: tuple[str, ...]
) -> Measurement:
    """A source that has a reading of its own shifts it; the others act through their sign.

    Shifting is exact where one reading feeds several inputs, as a pressure also feeds Z.
    """

    def true_value(name: str, statement: Statement, read: Decimal) -> Decimal:
        section = point.place.at("sources") if name in point.sources else Place(section="sources")
        return _true_value(statement, read, section.at(name))

    by_sign = {}
    for name, statement in record.sources_at(point).items():
        if not (statement and statement.bias):
            continue
        slot = method.slots[name]
        if slot.reading and slot.reading in run:
            zero = ABSOLUTE_ZERO_C if slot.own_unit == "K" else 0
            true = true_value(name, statement, run[slot.reading] - zero)
            run = run.replacing({slot.reading: true + zero})
        else:
            by_sign[name] = statement
    measurement = method.measure(record.settings, point, run, quantities)
    for quantity in quantities if by_sign else ():
        for term in method.terms(quantity, record.settings):
            if term.source not in by_sign:
                continue
            read = Decimal(measurement.scales.get(term.source, 1))
            true = true_value(term.source, by_sign[term.source], read)
            if method.quantity(quantity).unit == "%":
                ratio = (100 + measurement.errors[quantity]) * float(true / read) ** term.sign
                measurement.errors[quantity] = ratio - 100
            else:
                measurement.errors[quantity] += term.sign * float(true - read)
    if by_sign and "true_volume_l" in measurement.derived:
        _add_corrected_volume(measurement)
    return measurement


def _add_corrected_volume(measurement: Measurement) -> None:
    """So that a meter's error can still be worked out by hand from its row of the raw record."""
    if indicated := float(measurement.derived["meter_volume_l"]):
        ratio = 1 + measurement.errors["E"] / 100
        measurement.derived["corrected_volume_l"] = indicated / ratio


def _true_value(statement: Statement, read: Decimal, source: Place) -> Decimal:
    """A bias in % is an error of indication like any other: it is relative to the true value."""
    bias = statement.bias
    if statement.unit == "%":
        true = read * 100 / (100 + bias) if bias > -100 else Decimal(0)
    else:
        true = read - statement.absolute_bias
    if true <= 0:
        raise RecordError([error("out-of-range", source.at("bias"), BIAS_TOO_LARGE)])
    return true
