"""The three tests of a volume corrector's verification (report on the draft regulation, 2025)."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any

from uncertainty.declaring.declaration import no_coarser_than
from uncertainty.declaring.method import (
    Measurement,
    Method,
    Quantity,
    Raw,
    SourceSlot,
    Term,
    chosen_defaults,
    relative_error,
)
from uncertainty.declaring.parsed_record import Point, Record
from uncertainty.declaring.results import PointResult
from uncertainty.declaring.rules import FlowPoint, Within, room
from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.fields import Field, readable
from uncertainty.inputs.findings import Finding, deviation, missing
from uncertainty.inputs.messages import Message
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import plain
from uncertainty.methods import common_fields as common
from uncertainty.methods import corrector_display as display

FLOW_TOLERANCE = Decimal("0.05")
ATMOSPHERE_KPA = Decimal(100)

METER_FLOWS = Field(
    "meter_flows_m3h",
    _("Corrector's base flows"),
    "m³/h",
    kind="numbers",
    minimum=0,
    headings=("修正仪标况流量值", "修正仪标况流量"),
    help=_("At least six readings, separated by spaces."),
)
REFERENCE_FLOWS = Field(
    "reference_flows_m3h",
    _("Standard's base flows"),
    "m³/h",
    kind="numbers",
    above=0,
    headings=("标准器标况流量值", "标准器标况流量"),
    help=_("At least three readings, separated by spaces."),
)
_LEAST_READINGS = ((METER_FLOWS, 6), (REFERENCE_FLOWS, 3))
_READINGS = {
    "temperature": (common.CORRECTOR_C, common.REFERENCE_C),
    "pressure": (common.CORRECTOR_KPA, common.REFERENCE_KPA),
    "combined": (METER_FLOWS, REFERENCE_FLOWS),
}
_COLUMNS = {test: tuple(map(common.required, fields)) for test, fields in _READINGS.items()}
_QUANTITY = {"temperature": "e_t", "pressure": "e_p", "combined": "e_v"}
_SOURCE = {"e_t": "reference_temperature", "e_p": "reference_pressure", "e_v": "rig"}
_SET_VALUE = {"e_t": "set_c", "e_p": "set_kpa", "e_v": "flow_m3h"}
# Table 4 does not say of what its 0.1 % is. Between statements in %FS, the span plays no part.
_PRESSURE_SENSOR = no_coarser_than(
    {"limit": "0.1", "unit": "%"}, {"limit": "0.1", "unit": "%FS", "span": "500"}
)


class CorrectorVerification(Method):
    key = "corrector-verification"
    title = _("Volume corrector, verification")
    instrument_kind = "volume-corrector"
    document_name = "气体流量计体积修正仪检定规程"
    medium = _("Air")
    procedure = _(
        "The corrector's temperature and pressure are each read against a standard sensor once "
        "they are steady. For the combined error, the flow meter with its corrector runs on a "
        "sonic nozzle rig at its maximum flow. The means of the two base flows are compared."
    )
    environment_fields = common.WHOLE_ROOM
    environment_rules = room((5, 40), (15, 95), (70, 106))
    setting_fields = (display.COUNT_RESOLUTION,)
    check_fields = (replace(common.PRE_RUN, help=_("For the combined test.")),)
    point_fields = (
        Field(
            "test",
            _("Kind of test"),
            kind="choice",
            required=True,
            choices=(
                ("temperature", _("Temperature error")),
                ("pressure", _("Pressure error")),
                ("combined", _("Combined error")),
            ),
            headings=("检定项目",),
        ),
        common.SET_C,
        common.SET_KPA,
        common.FLOW,
    )
    run_fields = tuple(field for fields in _READINGS.values() for field in fields)
    derived_fields = (
        Field("meter_flow_m3h", _("Corrector's mean flow"), "m³/h", decimals=3),
        Field("reference_flow_m3h", _("Standard's mean flow"), "m³/h", decimals=3),
    )
    quantities = (
        Quantity("e_t", _("Temperature error"), "°C", "e_t = t - t_s"),
        Quantity("e_p", _("Pressure error"), "%", "e_p = (p - p_s) / p_s * 100"),
        Quantity("e_v", _("Combined error"), "%", "e_v = (q_b - q_cv) / q_cv * 100", None, 1.5),
    )
    sources = (
        SourceSlot(
            "reference_temperature",
            _("Standard temperature sensor"),
            "standard",
            common.TEMPERATURE_UNITS,
            range_field="reference_c",
            reading="reference_c",
            coarsest=no_coarser_than({"limit": "0.1", "unit": "K"}),  # table 1
        ),
        SourceSlot(
            "reference_pressure",
            _("Standard pressure sensor"),
            "standard",
            common.PRESSURE_UNITS,
            range_field="reference_kpa",
            reading="reference_kpa",
            coarsest=_PRESSURE_SENSOR,
        ),
        SourceSlot(
            "rig",
            _("Test rig"),
            "standard",
            ("%",),
            range_field="flow_m3h",
            coarsest=no_coarser_than({"expanded": "0.30", "k": "2", "unit": "%"}),  # table 7
        ),
        display.PRESSURE_STEP,
        display.TEMPERATURE_STEP,
    )
    display_sources = display.DISPLAY_SOURCES
    defaults = chosen_defaults("bessel", "mean", "up")
    default_runs = 6

    def columns(self, settings: Raw, point: Raw) -> tuple[Field, ...]:
        return _COLUMNS.get(readable(self.point_fields, point).get("test", ""), ())

    def applied_settings(self, record: Raw) -> set[str]:
        return display.applied_display_settings(record["settings"])

    def lay_out_points(self, instrument: Raw, settings: Raw) -> list[dict[str, Any]]:
        """The report prescribes only the flow. The others start at 20 °C and mid-range."""
        nameplate = self.read_nameplate(instrument)
        if "pmax_kpa" not in nameplate or "qmax_m3h" not in nameplate:
            return []
        kpa = plain((nameplate.get("pmin_kpa", ATMOSPHERE_KPA) + nameplate["pmax_kpa"]) / 2)
        points = (
            {"name": "20 °C", "test": "temperature", "set_c": "20"},
            {"name": f"{kpa} kPa", "test": "pressure", "set_kpa": kpa},
            {"name": "qmax", "test": "combined", "flow_m3h": plain(nameplate["qmax_m3h"])},
        )
        return [point for point in points if _QUANTITY[point["test"]] in self.items(settings)]

    def quantities_at(self, settings: Values, point: Point) -> tuple[str, ...]:
        quantity = _QUANTITY[point.values["test"]]
        return (quantity,) if quantity in self.items(settings) else ()

    def needs(self, settings: Values, point: Point, run: Values) -> Iterable[str]:
        return [field.name for field in _READINGS[point.values["test"]]]

    def measure(
        self, settings: Values, point: Point, run: Values, quantities: tuple[str, ...]
    ) -> Measurement:
        if quantities == ("e_t",):
            return Measurement(
                {"e_t": float(run.difference("meter_c", "reference_c"))},
                scales={
                    "reference_temperature": run.kelvin("reference_c"),
                    display.TEMPERATURE_STEP.name: run.kelvin("meter_c"),
                },
            )
        if quantities == ("e_p",):
            return Measurement(
                {"e_p": relative_error(run["meter_kpa"], run["reference_kpa"])},
                scales={
                    "reference_pressure": run.number("reference_kpa"),
                    display.PRESSURE_STEP.name: run.number("meter_kpa"),
                },
            )
        meter, reference = (sum(run[f.name]) / len(run[f.name]) for f in _READINGS["combined"])
        return Measurement(
            {"e_v": relative_error(meter, reference)},
            {"meter_flow_m3h": meter, "reference_flow_m3h": reference},
        )

    def terms(self, quantity: str, settings: Values) -> tuple[Term, ...]:
        return (Term(_SOURCE[quantity], -1), *display.display_terms(quantity, settings))

    def set_value(self, quantity: str, settings: Values, point: Point) -> Decimal | None:
        return point.values.get(_SET_VALUE[quantity])

    def review(self, record: Record, results: list[PointResult]) -> Iterable[Finding]:
        """The third part's clause 1.4, which binds only the combined test."""
        combined = [point for point in record.points if point.values.get("test") == "combined"]
        if not combined:
            return
        if qmax := record.instrument.get("qmax_m3h"):
            yield from FlowPoint.near("qmax", qmax, FLOW_TOLERANCE).check(combined)
        if record.checks is not None:
            if "pre_run_s" not in record.checks.typed:
                yield missing(record.checks.place.at("pre_run_s"), common.PRE_RUN.label)
            yield from Within("pre-run", "pre_run_s", low=300).check(record.checks)

    def review_run(self, record: Record, point: Point, run: Values) -> Iterator[Finding]:
        for field, least in _LEAST_READINGS if point.values["test"] == "combined" else ():
            if len(run[field.name]) < least:
                yield deviation(
                    "too-few-readings",
                    run.place.at(field.name),
                    _("%(label)s: %(count)s readings; the method asks for at least %(least)s."),
                    label=Message(field.label),
                    count=len(run[field.name]),
                    least=least,
                )
