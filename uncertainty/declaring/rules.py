"""The kinds of rule that the documents share. Each method declares its own figures."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from uncertainty.declaring.parsed_record import Point
from uncertainty.gum.rounding import round_significant
from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.findings import Finding, Place, Severity, deviation
from uncertainty.inputs.messages import Message
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import plain


@dataclass(frozen=True)
class Within:
    """A value that the document wants inside a range, ends included."""

    code: str
    field: str
    low: Decimal | int | None = None
    high: Decimal | int | None = None

    def check(self, values: Values) -> Iterator[Finding]:
        value = values.get(self.field)
        if value is None or not (
            (self.low is not None and value < self.low)
            or (self.high is not None and value > self.high)
        ):
            return
        field = values.field(self.field)
        yield deviation(
            self.code,
            values.place.at(self.field),
            self._template(),
            label=Message(field.label),
            value=field.with_unit(value),
            low="" if self.low is None else field.with_unit(self.low),
            high="" if self.high is None else field.with_unit(self.high),
        )

    def _template(self) -> str:
        if self.high is None:
            return _("%(label)s is %(value)s; the method asks for at least %(low)s.")
        if self.low is None:
            return _("%(label)s is %(value)s; the method asks for at most %(high)s.")
        if self.low == self.high:
            return _("%(label)s is %(value)s; the method asks for %(low)s.")
        return _("%(label)s is %(value)s; the method asks for %(low)s to %(high)s.")


@dataclass(frozen=True)
class Passed:
    """A check that the document wants passed."""

    code: str
    field: str
    failure: str
    severity: Severity = "deviation"

    def check(self, values: Values) -> Iterator[Finding]:
        if values.get(self.field) is False:
            place = values.place.at(self.field)
            label = {"label": Message(values.field(self.field).label)}
            text = Message.of(self.failure, **label if "%(label)s" in self.failure else {})
            yield Finding(self.code, self.severity, text, place)


Rule = Within | Passed


def room(
    temperature_c: tuple[int, int],
    humidity_percent: tuple[int, int] | None = None,
    pressure_kpa: tuple[int, int] | None = None,
) -> tuple[Rule, ...]:
    ranges = (
        ("ambient-temperature", "temperature_c", temperature_c),
        ("ambient-humidity", "humidity_percent", humidity_percent),
        ("ambient-pressure", "pressure_kpa", pressure_kpa),
    )
    return tuple(Within(code, field, *span) for code, field, span in ranges if span)


@dataclass(frozen=True)
class FlowPoint:
    """A flow that the document prescribes, and the flows that count as it."""

    name: str
    flow_m3h: Decimal
    low: Decimal
    high: Decimal

    @classmethod
    def near(cls, name: str, flow_m3h: Decimal, tolerance: Decimal) -> "FlowPoint":
        return cls(name, flow_m3h, flow_m3h * (1 - tolerance), flow_m3h * (1 + tolerance))

    def check(self, points: list[Point]) -> Iterator[Finding]:
        flows = [point.values["flow_m3h"] for point in points if "flow_m3h" in point.values]
        if not any(self.low <= flow <= self.high for flow in flows):
            yield deviation(
                "point-missing",
                Place(point=self.name, section="points"),
                _("The method asks for the point %(name)s, between %(low)s and %(high)s m³/h."),
                name=self.name,
                low=set_value_text(self.low),
                high=plain(round_significant(self.high, 5)),
            )


def set_value_text(value: Decimal) -> str:
    """Rounded up, so that a laid-out Q2 never slips into the lower zone."""
    return plain(round_significant(value, 5, "up"))
