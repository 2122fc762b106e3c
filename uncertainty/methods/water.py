"""What the two methods for cold water meters share (JJG 162-2019)."""

from collections.abc import Mapping
from decimal import Decimal

from uncertainty.declaring.method import chosen_defaults
from uncertainty.declaring.parsed_record import Point
from uncertainty.declaring.rules import FlowPoint, Within
from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.methods.common_fields import ROOM_TEMPERATURE_ONLY
from uncertainty.methods.meter import MeterMethod

WATER_C = Field("water_c", _("Water temperature"), "°C", minimum=0, maximum=100, headings=("水温",))
FLOW_TOLERANCE = Decimal("0.1")
HOT_ABOVE_C = 30


def transitional_flow(nameplate: Mapping[str, Decimal]) -> Decimal | None:
    """Q2, which is 1.6 Q1."""
    if "q3_m3h" not in nameplate or "ratio" not in nameplate:
        return None
    return Decimal("1.6") * nameplate["q3_m3h"] / nameplate["ratio"]


class WaterMethod(MeterMethod):
    instrument_kind = "water-meter"
    document_name = "饮用冷水水表检定规程"
    document_code = "JJG 162-2019"
    medium = _("Water")
    environment_fields = ROOM_TEMPERATURE_ONLY
    run_rules = (Within("water-temperature", "water_c", 10, 30),)
    defaults = chosen_defaults("bessel", "single", "half-even")
    default_runs = 2
    boundary_name = "Q2"
    stated_readings = (WATER_C,)

    def flow_points(self, nameplate: Mapping[str, Decimal]) -> list[FlowPoint]:
        q2 = transitional_flow(nameplate)
        if q2 is None:
            return []
        q3 = nameplate["q3_m3h"]
        return [
            FlowPoint.near("Q3", q3, FLOW_TOLERANCE),
            # Never below Q2, where the wider limit of the lower zone would apply.
            FlowPoint("Q2", q2, q2, q2 * (1 + FLOW_TOLERANCE)),
            FlowPoint.near("Q1", q3 / nameplate["ratio"], FLOW_TOLERANCE),
        ]

    def zone_boundary(self, nameplate: Mapping[str, Decimal]) -> Decimal | None:
        return transitional_flow(nameplate)

    def zone(self, instrument: Values, point: Point) -> str | None:
        if (zone := super().zone(instrument, point)) != "upper":
            return zone
        water_c = [run["water_c"] for run in point.readings if "water_c" in run]
        return "upper-hot" if sum(water_c) > HOT_ABOVE_C * len(water_c) else "upper"
