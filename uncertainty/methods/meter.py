"""What the five meter methods share: a register's volume against a true volume, at set flows."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple

from uncertainty.declaring.declaration import no_coarser_than
from uncertainty.declaring.method import Measurement, Method, Raw, SourceSlot, Term, relative_error
from uncertainty.declaring.parsed_record import Point, Record
from uncertainty.declaring.results import PointResult
from uncertainty.declaring.rules import FlowPoint, set_value_text
from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.fields import Field
from uncertainty.inputs.findings import Finding, note
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.methods.common_fields import FLOW, VOLUME_UNITS, dial, required

METER_DIAL = dial(
    ("meter_start_l", _("Meter start")),
    ("meter_end_l", _("Meter end")),
    "L",
    ("", "被检表", "被校表", "水表"),
)
REFERENCE_VOLUME = Field(
    "reference_l",
    _("Standard's volume"),
    "L",
    required=True,
    above=0,
    headings=("实际体积", "标准值", "标准器示值"),
)
METER_VOLUME = Field("meter_volume_l", _("Meter volume"), "L")
TRUE_VOLUME = Field("true_volume_l", _("True volume"), "L", decimals=3)
CORRECTED_VOLUME = Field("corrected_volume_l", _("True volume, corrected"), "L", decimals=3)
RIG = SourceSlot("rig", _("Test rig"), "standard", VOLUME_UNITS, range_field="flow_m3h")
GAS_RIG = replace(RIG, coarsest=no_coarser_than({"limit": "0.5", "unit": "%"}))
WATER_RIG = replace(RIG, coarsest=no_coarser_than({"limit": "0.2", "unit": "%"}))


class WantedReading(NamedTuple):
    """A reading that the result can do without, though a condition then goes unchecked."""

    field: str
    code: str
    remark: str


WATER_TEMPERATURE = WantedReading(
    "water_c",
    "water-temperature-not-recorded",
    _("A run has no water temperature, so nothing shows that the water was from 10 °C to 30 °C."),
)


def resolution(step_l: str) -> SourceSlot:
    default = {"step": step_l, "unit": "L"}
    return SourceSlot("resolution", _("Meter resolution"), "instrument", VOLUME_UNITS, default)


class MeterMethod(Method):
    point_fields: tuple[Field, ...] = (required(FLOW),)
    derived_fields: tuple[Field, ...] = (METER_VOLUME, TRUE_VOLUME, CORRECTED_VOLUME)
    model: tuple[Term, ...] = (Term("rig", -1), Term("resolution", +1))
    wanted_readings: tuple[WantedReading, ...] = ()
    boundary_name = "qt"

    @abstractmethod
    def true_volume_l(
        self, settings: Values, point: Point, run: Values, measurement: Measurement
    ) -> float:
        """The volume that passed the meter. Adds its own derived figures and scales."""

    @abstractmethod
    def flow_points(self, nameplate: Mapping[str, Decimal]) -> list[FlowPoint]:
        """The prescribed flows, as far as the nameplate gives them."""

    def zone_boundary(self, nameplate: Mapping[str, Decimal]) -> Decimal | None:
        """The least flow of the upper zone."""
        return nameplate.get("qt_m3h")

    def zone(self, instrument: Values, point: Point) -> str | None:
        boundary = self.zone_boundary(instrument)
        if not boundary or "flow_m3h" not in point.values:
            return None
        return "upper" if point.values["flow_m3h"] >= boundary else "lower"

    def measure(
        self, settings: Values, point: Point, run: Values, quantities: tuple[str, ...]
    ) -> Measurement:
        measurement = Measurement()
        indicated = run.difference("meter_end_l", "meter_start_l")
        true = self.true_volume_l(settings, point, run, measurement)
        measurement.errors["E"] = relative_error(indicated, true)
        measurement.derived |= {"meter_volume_l": indicated, "true_volume_l": true}
        for slot in self.sources:
            if slot.own_unit == "L":
                measurement.scales.setdefault(slot.name, true)
        return measurement

    def unused(self, settings: Values, point: Point, run: Values) -> set[str]:
        return set()  # the optional readings all describe the run

    def terms(self, quantity: str, settings: Values) -> tuple[Term, ...]:
        return self.model

    def lay_out_points(self, instrument: Raw, settings: Raw) -> list[dict[str, Any]]:
        points = self.flow_points(self.read_nameplate(instrument))
        return [{"name": p.name, "flow_m3h": set_value_text(p.flow_m3h)} for p in points]

    def review(self, record: Record, results: list[PointResult]) -> Iterable[Finding]:
        for flow_point in self.flow_points(record.instrument):
            yield from flow_point.check(record.points)

    def review_run(self, record: Record, point: Point, run: Values) -> Iterator[Finding]:
        for wanted in self.wanted_readings:
            if wanted.field not in run:
                yield note(wanted.code, point.place.at(wanted.field), wanted.remark)
        # Cubic metres in every column give a plausible error, with a far too small volume.
        volume = run.difference("meter_end_l", "meter_start_l")
        if 0 < volume < 1:
            yield note(
                "volume-unit",
                run.place.at("meter_end_l"),
                _("The meter advanced by only %(volume)s L. Was it read in m³?"),
                volume=f"{volume:f}",
            )
