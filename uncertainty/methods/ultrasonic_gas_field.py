"""Ultrasonic gas meter where it is installed, against a standard meter in series."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal

from uncertainty.declaring.method import Measurement, Quantity, SourceSlot, Term, chosen_defaults
from uncertainty.declaring.parsed_record import Point, Record
from uncertainty.declaring.results import PointResult
from uncertainty.declaring.rules import FlowPoint, Passed, Within, room
from uncertainty.gum.rounding import denoise, significant
from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.fields import Field
from uncertainty.inputs.findings import Finding, RecordError, deviation, error, missing
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import plain
from uncertainty.media.fluids import GasState, volume_at_meter
from uncertainty.methods import common_fields as common
from uncertainty.methods.meter import (
    CORRECTED_VOLUME,
    METER_DIAL,
    METER_VOLUME,
    TRUE_VOLUME,
    MeterMethod,
)

REFERENCE_MPE = 3.0  # table 1
SHORTEST_RUN_S = 180  # clause 8.2.3.1
UNCORRECTED_C, UNCORRECTED_KPA = Decimal("0.5"), Decimal("0.2")  # clause 8.3.1, note 2
TRACED_MONTHS = 6  # clause 7.2

# The standard meter measures volume, temperature and pressure.
STANDARD_METER = (
    SourceSlot(
        "reference_volume",
        _("Standard meter's volume"),
        "standard",
        common.VOLUME_UNITS,
        max_age_months=TRACED_MONTHS,
        range_field="flow_m3h",
    ),
    SourceSlot(
        "reference_temperature",
        _("Temperature at the standard meter"),
        "standard",
        common.TEMPERATURE_UNITS,
        max_age_months=TRACED_MONTHS,
        range_field="reference_c",
        reading="reference_c",
    ),
    SourceSlot(
        "reference_pressure",
        _("Pressure at the standard meter"),
        "standard",
        common.PRESSURE_UNITS,
        max_age_months=TRACED_MONTHS,
        range_field="reference_kpa",
        reading="reference_kpa",
    ),
)
APPEARANCE_NOTE = Field("appearance_note", _("What is wrong with the appearance"), kind="text")


class UltrasonicGasField(MeterMethod):
    key = "ultrasonic-gas-field"
    title = _("Ultrasonic gas meter, in the field")
    instrument_kind = "ultrasonic-gas-meter"
    document_name = "超声波燃气表现场校准技术规范"
    medium = _("Natural gas")
    in_the_field = True
    equipment = {"leak-gauge": "", "thermometer": "", "timer": ""}  # table 2
    uncertainty_symbol = "U_rel"  # appendices B and D
    needs_document_code = True  # clause 9 g)
    procedure = _(
        "After a leak test, a standard meter is connected in series with the installed meter. "
        "Both registers are read before and after each run. The standard's volume is referred "
        "to the temperature and pressure at the meter, and the two volumes are compared."
    )
    environment_fields = common.ROOM_TEMPERATURE_ONLY
    setting_fields = (
        Field("temperature_correction", _("Correct for temperature"), kind="flag", default=True),
        common.PRESSURE_CORRECTION,
    )
    check_fields = (
        Field("appearance", _("Appearance and seal"), kind="flag", required=True, is_verdict=True),
        APPEARANCE_NOTE,
        Field("leak_test", _("Leak test"), kind="flag", required=True, is_verdict=True),
        Field("leak_test_s", _("Leak test time"), "s", required=True, minimum=0),
        Field(
            "standard_steady",
            _("Standard steady within 1 °C for 10 min"),
            kind="flag",
            required=True,
        ),
        common.required(common.PRE_RUN),
    )
    run_fields = (
        common.TIME,
        common.required(common.REFERENCE_C),
        common.required(common.REFERENCE_KPA),
        *common.dial(
            ("reference_start_l", _("Standard's start")),
            ("reference_end_l", _("Standard's end")),
            "L",
            ("标准表",),
        ),
        replace(common.METER_C, required=True, help=_("The air beside the meter.")),
        replace(common.METER_KPA, help=_("Absolute. Leave blank to compute it from the flow.")),
        *METER_DIAL,
    )
    derived_fields = (
        Field("reference_volume_l", _("Standard's volume"), "L"),
        METER_VOLUME,
        Field("meter_pressure_kpa", _("Pressure at the meter"), "kPa", decimals=3),
        TRUE_VOLUME,
        CORRECTED_VOLUME,
    )
    quantities = (
        Quantity(
            "E",
            _("Error of indication"),
            "%",
            "E = (Q_m - Q_ref) / Q_ref * 100\nQ_ref = Q_s * (T_m * p_s) / (T_s * p_m)",
            REFERENCE_MPE,
        ),
    )
    # The meter's temperature and pressure are estimated, not read from a standard (D.3.1).
    sources = (
        STANDARD_METER[0],
        SourceSlot(
            "meter_temperature",
            _("Temperature at the meter"),
            "method",
            common.TEMPERATURE_UNITS,
            {"limit": "0.5", "unit": "K"},
            reading="meter_c",
        ),
        STANDARD_METER[1],
        SourceSlot(
            "meter_pressure",
            _("Pressure at the meter"),
            "method",
            common.PRESSURE_UNITS,
            {"limit": "0.5", "unit": "kPa"},
            reading="meter_kpa",
        ),
        STANDARD_METER[2],
        SourceSlot(
            "reading",
            _("Reading the meter"),
            "instrument",
            common.VOLUME_UNITS,
            {"limit": "0.1", "unit": "L"},
        ),
    )
    model = (
        Term("reference_volume", -1),
        Term("meter_temperature", -1),
        Term("reference_temperature", +1),
        Term("meter_pressure", +1),
        Term("reference_pressure", -1),
        Term("reading", +1),
    )
    defaults = chosen_defaults("range", "mean", "up")
    default_runs = minimum_runs = 2

    instrument_rules = (  # clause 1
        Within("meter-class", "accuracy_class", Decimal("1.5"), Decimal("1.5")),
        Within("meter-size", "qmax_m3h", high=10),
    )
    environment_rules = room((0, 40))  # clause 7.1
    check_rules = (
        Passed("appearance", "appearance", _("The display or the seal is not in order.")),
        Passed(
            "leak-test",
            "leak_test",
            _("The leak test failed. Errors may be measured only after it has passed."),
            "error",  # clause 8.2.3.2
        ),
        Within("leak-test-time", "leak_test_s", low=180),  # clause 8.2.2
        Passed(
            "standard-unsteady",
            "standard_steady",
            _("The standard's temperature was not steady within 1 °C for 10 min."),
        ),
        Within("pre-run", "pre_run_s", low=60),  # clause 8.2.3.3
    )
    run_rules = (Within("run-too-short", "time_s", low=SHORTEST_RUN_S),)

    def flow_points(self, nameplate: Mapping[str, Decimal]) -> list[FlowPoint]:
        qmax = nameplate.get("qmax_m3h")
        return [FlowPoint("0.2qmax", qmax / 5, qmax / 10, qmax / 5)] if qmax else []

    def zone_boundary(self, nameplate: Mapping[str, Decimal]) -> Decimal | None:
        return nameplate.get("qt_m3h") or nameplate.get("qmax_m3h", 0) / Decimal(10)

    def true_volume_l(
        self, settings: Values, point: Point, run: Values, measurement: Measurement
    ) -> float:
        volume = run.difference("reference_end_l", "reference_start_l")
        if not volume:
            template = _("The standard meter did not advance, so there is no volume to compare.")
            raise RecordError([error("zero-reference", run.place.at("reference_end_l"), template)])
        standard = GasState(run.number("reference_kpa"), run.kelvin("reference_c"))
        meter = GasState(float(_meter_kpa(point, run)), run.kelvin("meter_c"))
        measurement.derived |= {"reference_volume_l": volume, "meter_pressure_kpa": meter.kpa}
        measurement.scales |= {
            "reference_volume": float(volume),
            "meter_temperature": meter.kelvin,
            "reference_temperature": standard.kelvin,
            "meter_pressure": meter.kpa,
            "reference_pressure": standard.kpa,
        }
        corrected_to = GasState(
            meter.kpa if settings["pressure_correction"] else standard.kpa,
            meter.kelvin if settings["temperature_correction"] else standard.kelvin,
        )
        return volume_at_meter(float(volume), standard=standard, meter=corrected_to)

    def review(self, record: Record, results: list[PointResult]) -> Iterable[Finding]:
        checks = record.checks
        if checks and checks.get("appearance") is False and APPEARANCE_NOTE.name not in checks:
            yield missing(checks.place.at(APPEARANCE_NOTE.name), APPEARANCE_NOTE.label)
        for point, point_result in zip(record.points, results, strict=True):
            for span in self.flow_points(record.instrument):
                yield from Within("flow-range", "flow_m3h", span.low, span.high).check(point.values)
            yield from _standard_is_good_enough(point, point_result)

    def review_run(self, record: Record, point: Point, run: Values) -> Iterator[Finding]:
        yield from super().review_run(record, point, run)
        yield from _corrections_may_be_left_out(record.settings, point, run)
        if "flow_m3h" not in point.values or run.get("time_s", SHORTEST_RUN_S) < SHORTEST_RUN_S:
            return  # too short a time is a run rule, and one fault needs one reason
        # Clause 8.2.3.1 bounds the volume, which a slow run misses in spite of its time.
        least_l = point.values["flow_m3h"] * 1000 * SHORTEST_RUN_S / 3600
        if run.difference("reference_end_l", "reference_start_l") < least_l:
            template = _("The run passed less than the %(volume)s L that 3 min of flow would.")
            yield deviation(
                "run-too-short", run.place.at("time_s"), template, volume=plain(least_l)
            )


def _meter_kpa(point: Point, run: Values) -> Decimal:
    """As read, or from the pressure loss between the two meters (clause 8.3.1, note 1)."""
    if "meter_kpa" in run:
        return run["meter_kpa"]
    q = point.values["flow_m3h"]
    return run["reference_kpa"] + Decimal("0.216") * q**2 + Decimal("0.055") * q + Decimal("0.016")


def _corrections_may_be_left_out(settings: Values, point: Point, run: Values) -> Iterator[Finding]:
    apart_c = abs(run.difference("meter_c", "reference_c"))
    if not settings["temperature_correction"] and apart_c > UNCORRECTED_C:
        yield error(
            "temperature-correction-required",
            run.place.at("meter_c"),
            _(
                "The temperatures differ by %(difference)s, more than %(limit)s. "
                "Turn the temperature correction on."
            ),
            difference=f"{plain(apart_c)} °C",
            limit=f"{UNCORRECTED_C} °C",
        )
    apart_kpa = abs(_meter_kpa(point, run) - run["reference_kpa"])
    if not settings["pressure_correction"] and apart_kpa > UNCORRECTED_KPA:
        yield error(
            "pressure-correction-required",
            run.place.at("meter_kpa"),
            _(
                "The pressures differ by %(difference)s, more than %(limit)s. "
                "Turn the pressure correction on."
            ),
            difference=f"{plain(apart_kpa)} kPa",
            limit=f"{UNCORRECTED_KPA} kPa",
        )


def _standard_is_good_enough(point: Point, point_result: PointResult) -> Iterator[Finding]:
    """Clause 7.2, taken as U (k = 2) of the standard meter's three measurements."""
    result = point_result.result("E")
    if result is None or not result.budget:
        return
    uncertainty = 2 * math.hypot(*(result.component(s.name).contribution for s in STANDARD_METER))
    if denoise(3 * uncertainty) >= denoise(REFERENCE_MPE):
        yield deviation(
            "standard-uncertainty",
            point.place,
            _("The standard meter brings U = %(value)s, which is not under a third of the MPE."),
            value=f"{significant(uncertainty, 3)} %",
        )
