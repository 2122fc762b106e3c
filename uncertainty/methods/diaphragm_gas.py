"""What the two methods for diaphragm gas meters share (JJG 577-2012)."""

from collections.abc import Mapping
from decimal import Decimal

from uncertainty.declaring.rules import FlowPoint, room
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.methods.common_fields import WHOLE_ROOM
from uncertainty.methods.meter import MeterMethod

FLOW_TOLERANCE = Decimal("0.05")


class DiaphragmGasMethod(MeterMethod):
    instrument_kind = "diaphragm-gas-meter"
    document_name = "膜式燃气表检定规程"
    document_code = "JJG 577-2012"
    medium = _("Air")
    environment_fields = WHOLE_ROOM
    environment_rules = room((18, 22), (45, 75), (86, 106))
    default_runs = 2

    def flow_points(self, nameplate: Mapping[str, Decimal]) -> list[FlowPoint]:
        if "qmax_m3h" not in nameplate:
            return []
        qmax = nameplate["qmax_m3h"]
        points = [
            FlowPoint.near("qmax", qmax, FLOW_TOLERANCE),
            FlowPoint.near("0.2qmax", qmax / 5, FLOW_TOLERANCE),
        ]
        if qmin := nameplate.get("qmin_m3h"):
            points.append(FlowPoint("qmin", qmin, qmin, 3 * qmin))
        return points
