"""Diaphragm gas meter against sonic nozzles (T/SSM draft, first part)."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from uncertainty.declaring.method import Measurement, Quantity, Raw, chosen_defaults
from uncertainty.declaring.parsed_record import Point, Record
from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.fields import Field, flatten, is_blank
from uncertainty.inputs.findings import Finding, RecordError, error, note
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.media.fluids import GasState, nozzle_flow_l_s, vapour_fraction, volume_at_meter
from uncertainty.methods import common_fields as common
from uncertainty.methods.diaphragm_gas import DiaphragmGasMethod
from uncertainty.methods.meter import GAS_RIG, METER_DIAL, REFERENCE_VOLUME, resolution

THROAT = Field(
    "nozzle.throat_mm",
    _("Throat diameter"),
    "mm",
    above=0,
    headings=("喉径", "喉部直径"),
    help=_("Leave blank if the rig reports the volume itself, or its nozzles are certified."),
)
DISCHARGE = Field(
    "nozzle.discharge_coefficient",
    _("Discharge coefficient"),
    above=0,
    maximum=2,
    headings=("流出系数",),
)
CRITICAL_FLOW = Field(
    "nozzle.critical_flow_function",
    _("Critical flow function"),
    default="0.6851",
    above=0,
    maximum=1,
    headings=("临界流函数",),
)
STAGNATION_C = common.temperature("stagnation_c", _("Stagnation temperature"), ("滞止温度",))
NOZZLE_READINGS = (
    common.TIME,
    common.pressure("stagnation_kpa", _("Stagnation pressure"), ("滞止压力",)),
    replace(STAGNATION_C, maximum=100),  # the formula for vapour pressure ends there
    common.HUMIDITY,
    common.METER_KPA,
    common.METER_C,
)
_BY_RIG = (*METER_DIAL, REFERENCE_VOLUME)
_BY_NOZZLE = (*map(common.required, NOZZLE_READINGS), *METER_DIAL)


class DiaphragmGasNozzle(DiaphragmGasMethod):
    key = "diaphragm-gas-nozzle"
    title = _("Diaphragm gas meter, sonic nozzle")
    procedure = _(
        "Air is drawn through the meter and a sonic nozzle chosen for the flow. The volume that "
        "passed follows from the time and the stagnation state at the nozzle, referred to the "
        "meter's temperature and pressure. The advance of the register is compared with it."
    )
    point_fields = (common.required(common.FLOW), THROAT, DISCHARGE, CRITICAL_FLOW)
    run_fields = (*NOZZLE_READINGS, *METER_DIAL, replace(REFERENCE_VOLUME, required=False))
    quantities = (
        Quantity("E", _("Error of indication"), "%", "E = (V_m - V_ref) / V_ref * 100", None, 3),
    )
    sources = (GAS_RIG, resolution("0.2"))  # clause 4.3
    defaults = chosen_defaults("bessel", "single", "half-even")

    def columns(self, settings: Raw, point: Raw) -> tuple[Field, ...]:
        typed = flatten(point) if isinstance(point, Mapping) else {}
        has_nozzle = not all(is_blank(typed.get(field.name)) for field in (THROAT, DISCHARGE))
        return _BY_NOZZLE if has_nozzle else _BY_RIG

    def needs(self, settings: Values, point: Point, run: Values) -> Iterable[str]:
        by_nozzle = "reference_l" not in run.typed and (
            _has_nozzle(point) or "stagnation_kpa" in run.typed
        )
        return [field.name for field in (_BY_NOZZLE if by_nozzle else _BY_RIG)]

    def true_volume_l(
        self, settings: Values, point: Point, run: Values, measurement: Measurement
    ) -> float:
        if "reference_l" in run:
            return run.number("reference_l")
        point.values.require(THROAT.name, DISCHARGE.name)
        stagnation = GasState(run.number("stagnation_kpa"), run.kelvin("stagnation_c"))
        vapour = vapour_fraction(stagnation, run.number("humidity_percent"))
        if vapour >= 1:
            template = _("This is below the vapour pressure. Enter the absolute pressure.")
            raise RecordError([error("out-of-range", run.place.at("stagnation_kpa"), template)])
        flow_l_s = nozzle_flow_l_s(
            throat_mm=point.values.number(THROAT.name),
            discharge_coefficient=point.values.number(DISCHARGE.name),
            critical_flow_function=point.values.number(CRITICAL_FLOW.name),
            stagnation=stagnation,
            vapour=vapour,
        )
        meter = GasState(run.number("meter_kpa"), run.kelvin("meter_c"))
        return volume_at_meter(flow_l_s * run.number("time_s"), standard=stagnation, meter=meter)

    def review_run(self, record: Record, point: Point, run: Values) -> Iterator[Finding]:
        yield from super().review_run(record, point, run)
        if "reference_l" in run and _has_nozzle(point):
            template = _(
                "The standard's volume is filled in, so the nozzle's figures are not used."
            )
            yield note("nozzle-unused", run.place.at("reference_l"), template)


def _has_nozzle(point: Point) -> bool:
    return bool({THROAT.name, DISCHARGE.name} & point.values.typed)
