"""Diaphragm gas meter against a bell prover (T/SSM draft, second part)."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal

from uncertainty.declaring.method import (
    Measurement,
    Quantity,
    Raw,
    SourceSlot,
    Term,
    chosen_defaults,
)
from uncertainty.declaring.parsed_record import Point, Record
from uncertainty.declaring.rules import Within
from uncertainty.gum.rounding import significant
from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.fields import Field
from uncertainty.inputs.findings import Finding, error, note
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.media.fluids import GasState, volume_at_meter
from uncertainty.methods import common_fields as common
from uncertainty.methods.diaphragm_gas import DiaphragmGasMethod
from uncertainty.methods.meter import (
    GAS_RIG,
    METER_DIAL,
    REFERENCE_VOLUME,
    WantedReading,
    resolution,
)

ROOM_K = 293.15
UNCORRECTED_PERCENT = Decimal("0.2")  # clause 2


class DiaphragmGasBell(DiaphragmGasMethod):
    key = "diaphragm-gas-bell"
    title = _("Diaphragm gas meter, bell prover")
    procedure = _(
        "After the meter has settled in the room, the bell drives air through it at the set "
        "flow. The bell's volume is referred to the temperature and pressure at the meter's "
        "inlet. The advance of the register is compared with it."
    )
    setting_fields = (common.PRESSURE_CORRECTION,)
    check_fields = (
        Field("soak_h", _("Time in the room before the test"), "h", required=True, minimum=0),
    )
    check_rules = (Within("soak-time", "soak_h", low=4),)  # clause 1.5
    run_fields = (
        *METER_DIAL,
        REFERENCE_VOLUME,
        common.REFERENCE_C,
        common.REFERENCE_KPA,
        common.METER_C,
        common.METER_KPA,
    )
    stated_readings = (
        replace(common.REFERENCE_KPA, label=_("Absolute pressure in the bell")),
        replace(common.METER_KPA, label=_("Absolute pressure at the meter's inlet")),
    )
    wanted_readings = (  # clause 1.5
        WantedReading(
            "meter_kpa",
            "pressure-not-recorded",
            _(
                "Without the pressures at the bell and the meter, no pressure correction is made, "
                "and nothing shows that none was needed."
            ),
        ),
    )
    quantities = (
        Quantity(
            "E",
            _("Error of indication"),
            "%",
            "E = (V_m - V_ref) / V_ref * 100\nV_ref = V_s * (p_s * T_m) / (p_m * T_s)",
            usual_mpe=3,
        ),
    )
    sources = (
        GAS_RIG,  # clause 3.1, which the document's U bears out against clause 1.3
        resolution("0.2"),
        SourceSlot(
            "temperature",
            _("Temperature difference between meter and bell"),
            "method",
            common.TEMPERATURE_UNITS,
            {"limit": "0.4", "unit": "K"},
        ),
    )
    model = (Term("rig", -1), Term("resolution", +1), Term("temperature", -1))
    defaults = chosen_defaults("bessel", "mean", "half-even")

    def applied_settings(self, record: Raw) -> set[str]:
        runs = (run for point in record["points"] for run in point["runs"])
        has_pressures = any("meter_kpa" in run and not run.get("excluded") for run in runs)
        return {"pressure_correction"} if has_pressures else set()

    def needs(self, settings: Values, point: Point, run: Values) -> Iterable[str]:
        """A correction begun in one run must be made in all of the point's runs."""
        yield from super().needs(settings, point, run)
        typed = point.typed
        if typed & {"reference_kpa", "meter_kpa"}:
            yield from ("reference_kpa", "meter_kpa")
        if "reference_c" in typed:
            yield "reference_c"
        if typed & {"reference_c", "meter_c"}:
            yield "meter_c"

    def true_volume_l(
        self, settings: Values, point: Point, run: Values, measurement: Measurement
    ) -> float:
        meter_k = run.kelvin("meter_c") if "meter_c" in run else ROOM_K
        bell_k = run.kelvin("reference_c") if "reference_c" in run else meter_k
        meter_kpa = bell_kpa = 1.0
        if "meter_kpa" in run and settings["pressure_correction"]:
            meter_kpa, bell_kpa = run.number("meter_kpa"), run.number("reference_kpa")
        measurement.scales |= {"rig": run.number("reference_l"), "temperature": meter_k}
        return volume_at_meter(
            run.number("reference_l"),
            standard=GasState(bell_kpa, bell_k),
            meter=GasState(meter_kpa, meter_k),
        )

    def review_run(self, record: Record, point: Point, run: Values) -> Iterator[Finding]:
        yield from super().review_run(record, point, run)
        if "meter_c" in run and "reference_c" not in run:
            template = _("Without the bell's temperature, no temperature correction is made.")
            yield note("temperature-not-corrected", point.place.at("reference_c"), template)
        if "meter_kpa" not in run or record.settings["pressure_correction"]:
            return
        percent = 100 * abs(run.difference("reference_kpa", "meter_kpa")) / run["meter_kpa"]
        if percent > UNCORRECTED_PERCENT:
            yield error(
                "pressure-correction-required",
                run.place.at("meter_kpa"),
                _(
                    "The pressures differ by %(difference)s, more than %(limit)s. "
                    "Turn the pressure correction on."
                ),
                difference=f"{significant(percent, 3)} %",
                limit=f"{UNCORRECTED_PERCENT} %",
            )
