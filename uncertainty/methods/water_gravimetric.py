"""Cold water meter against a weighed mass (T/SSM draft, second part)."""

from collections.abc import Iterable
from decimal import Decimal

from uncertainty.declaring.method import Measurement, Quantity, SourceSlot, Term
from uncertainty.declaring.parsed_record import Point
from uncertainty.declaring.rules import room
from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.fields import Field
from uncertainty.inputs.findings import RecordError, error
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.media.fluids import water_density_kg_m3
from uncertainty.methods.meter import (
    CORRECTED_VOLUME,
    METER_DIAL,
    METER_VOLUME,
    TRUE_VOLUME,
    WATER_RIG,
    WATER_TEMPERATURE,
    resolution,
)
from uncertainty.methods.water import WATER_C, WaterMethod

FORMULA_LIMIT_C = 40


class WaterGravimetric(WaterMethod):
    key = "water-gravimetric"
    title = _("Water meter, gravimetric")
    procedure = _(
        "The water that passes the meter at the set flow is collected and weighed. Its mass is "
        "corrected for air buoyancy and divided by the density of the water. The advance of the "
        "register is compared with that volume."
    )
    environment_rules = room((5, 35))  # clause 1.2
    setting_fields = (
        Field(
            "buoyancy_factor",
            _("Buoyancy factor"),
            default="1.0011",
            minimum=Decimal("0.99"),
            maximum=Decimal("1.01"),
            help=_("1.0011 for a scale, 1 for a mass flow meter."),
        ),
    )
    run_fields = (
        *METER_DIAL,
        Field("mass_kg", _("Mass"), "kg", required=True, above=0, headings=("质量",)),
        WATER_C,
        Field(
            "density_kg_m3",
            _("Measured density"),
            "kg/m³",
            minimum=900,
            maximum=1100,
            headings=("密度", "水密度"),
            help=_("Leave blank to compute it from the water temperature."),
        ),
    )
    wanted_readings = (WATER_TEMPERATURE,)
    derived_fields = (
        METER_VOLUME,
        Field("water_density_kg_m3", _("Density of the water"), "kg/m³", decimals=3),
        TRUE_VOLUME,
        CORRECTED_VOLUME,
    )
    quantities = (
        Quantity(
            "E",
            _("Error of indication"),
            "%",
            "E = (V_i - V_a) / V_a * 100\nV_a = C * M_a / rho",
            usual_mpe=5,
        ),
    )
    sources = (
        WATER_RIG,  # clause 1.3
        resolution("0.05"),
        SourceSlot(
            "density",
            _("Density of the water"),
            "method",
            ("%", "%FS", "kg/m3"),
            {"limit": "0.005", "unit": "kg/m3"},
        ),
    )
    model = (Term("rig", -1), Term("resolution", +1), Term("density", +1))

    def needs(self, settings: Values, point: Point, run: Values) -> Iterable[str]:
        yield from super().needs(settings, point, run)
        if "density_kg_m3" not in run.typed:
            yield "water_c"

    def true_volume_l(
        self, settings: Values, point: Point, run: Values, measurement: Measurement
    ) -> float:
        density = _density_kg_m3(run)
        measurement.derived["water_density_kg_m3"] = measurement.scales["density"] = density
        return 1000 * settings.number("buoyancy_factor") * run.number("mass_kg") / density


def _density_kg_m3(run: Values) -> float:
    if "density_kg_m3" in run:
        return run.number("density_kg_m3")
    if run["water_c"] > FORMULA_LIMIT_C:
        template = _("The density formula holds from 0 °C to 40 °C. Enter the measured density.")
        raise RecordError([error("out-of-range", run.place.at("water_c"), template)])
    return water_density_kg_m3(run.number("water_c"))
