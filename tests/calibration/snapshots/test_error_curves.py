import math

import pytest

from calibration import samples
from calibration.signing.freezing import current_content
from calibration.snapshots import charts
from lab.web.charts import Chart


@pytest.mark.parametrize(("flow", "step"), [("0.04", 1), ("0.044", math.log(1.6, 1.76))])
def test_a_water_meters_limit_steps_at_q2(lab, monkeypatch, flow, step):
    """Q1 is 0.025 m³/h and Q2 0.04 m³/h. The first two points stand at 0 and 1."""
    lab.confirm_rules()
    record = samples.routine_water_meter("0.5", "0.3", "-0.8")
    record["points"][1]["flow_m3h"] = flow
    monkeypatch.setattr(Chart, "svg", lambda chart: chart)

    [chart] = charts.error_curves(current_content(lab.verification(record)))

    upper, _lower = chart.guides[0].lines
    assert [y for _x, y in upper] == [5, 5, 2, 2]
    assert [x for x, _y in upper[1:3]] == pytest.approx([step, step])
