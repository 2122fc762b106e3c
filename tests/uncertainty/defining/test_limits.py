"""The limits and conditions that an own method's definition states."""

import pytest

from tests.uncertainty.defining.examples import codes_of, meter, record_of, results_of
from uncertainty import evaluate, evaluate_draft


@pytest.mark.parametrize(
    ("ends", "flow", "mpe", "verdict"),
    [
        (("1005", "1005"), "6", "0.5", "pass"),
        (("1005", "1005.01"), "6", "0.5", "fail"),
        (("1005", "1005.01"), "5.99", "1", "pass"),
        (("998.8", "1001.1"), "30", "0.5", "pass"),  # s = 0.163, and its limit 0.5 / 3
        (("998.8", "1001.2"), "30", "0.5", "fail"),  # s = 0.170
    ],
)
def test_limits_by_zone_and_on_repeatability(ends, flow, mpe, verdict):
    result = results_of(meter(*ends, flow=flow))["P", "E"]
    assert (result.reported.mpe, result.verdict) == (mpe, verdict)


def test_a_limit_by_formula_is_judged_unrounded_and_printed_so_that_it_tells():
    limits = [{"result": "E", "mpe": "1.5 + 0.015 * q_max / q"}]
    for end, printed, verdict in (("1015.64", "1.564", "pass"), ("1015.65", "1.56", "fail")):
        result = results_of(meter(end, end, flow="7", limits=limits))["P", "E"]  # 1.5642857
        assert (result.reported.mpe, result.verdict) == (printed, verdict)


@pytest.mark.parametrize(
    ("limits", "code"),
    [
        ([{"result": "E", "when": "q < 1", "mpe": "1"}], "no-limit"),
        ([{"result": "E", "mpe": "1 - q"}], "out-of-range"),
        ([{"result": "E", "mpe": "1 / (q - 30)"}], "division-by-zero"),
        ([{"result": "E", "mpe": "1 - q", "repeatability": "1"}], "out-of-range"),
    ],
)
def test_a_verdict_is_never_given_without_its_limit(limits, code):
    record = meter("1001", "1002", limits=limits)
    assert code in codes_of(record, "error")
    assert evaluate_draft(record).points[0].results[0].verdict is None


def test_limits_beside_the_definitions_are_refused():
    record = meter("1001", "1002")
    record["decision"]["limits"] = [{"quantity": "E", "mpe": 5}]
    assert codes_of(record, "error") == ["invalid"]


def test_conditions_are_deviations_in_their_places():
    record = meter("1001", "1002")
    record["environment"]["temperature_c"] = "35.1"
    record["points"][0]["runs"][1]["t_m"] = "22.5"
    room, water = (f for f in evaluate(record).findings if f.code.startswith("condition"))
    assert (room.severity, str(room.place)) == ("deviation", "environment, temperature_c")
    assert water.message == "两表处的温差 is 2.5; the method asks for abs(t_m - t_s) ≤ 2."
    assert water.place.run == 2


@pytest.mark.parametrize(("flow", "mpe", "notes"), [("6", 0.5, 0), ("6.2", 0.5, 0), ("5.9", 1, 1)])
def test_a_point_that_slips_into_the_other_zone_is_pointed_out(flow, mpe, notes):
    """qmax is 30, so the class's limit of 0.5 % doubles below 6 m³/h."""
    record = record_of("master-meter", points=[{"name": "qt", "values": "q = 0.2 * q_max"}])
    record["points"][0] |= {"name": "qt", "flow_m3h": flow}
    assert results_of(record)["qt", "E"].mpe == mpe
    assert codes_of(record, "note").count("limit-shifted") == notes
    assert "limit-shifted" not in codes_of(record | {"decision": {"rule": "none"}}, "note")
