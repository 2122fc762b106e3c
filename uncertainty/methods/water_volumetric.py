"""Cold water meter against a standard measure (T/SSM draft, first part)."""

from uncertainty.declaring.method import Measurement, Quantity
from uncertainty.declaring.parsed_record import Point
from uncertainty.declaring.rules import room
from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.methods.meter import (
    METER_DIAL,
    REFERENCE_VOLUME,
    WATER_RIG,
    WATER_TEMPERATURE,
    resolution,
)
from uncertainty.methods.water import WATER_C, WaterMethod


class WaterVolumetric(WaterMethod):
    key = "water-volumetric"
    title = _("Water meter, volumetric")
    procedure = _(
        "The register is read at rest, and water then flows through the meter into a standard "
        "measure at the set flow. When the flow has stopped, the register is read again. Its "
        "advance is compared with the volume in the measure."
    )
    environment_rules = room((10, 30))  # clause 4.2
    run_fields = (*METER_DIAL, REFERENCE_VOLUME, WATER_C)
    wanted_readings = (WATER_TEMPERATURE,)
    quantities = (
        Quantity("E", _("Error of indication"), "%", "E = (V_i - V_a) / V_a * 100", None, 5),
    )
    sources = (WATER_RIG, resolution("0.05"))  # clause 4.3

    def true_volume_l(
        self, settings: Values, point: Point, run: Values, measurement: Measurement
    ) -> float:
        return run.number("reference_l")
