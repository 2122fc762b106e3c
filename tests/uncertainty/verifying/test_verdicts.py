"""A verification's verdict on the errors."""

import copy
import json
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.uncertainty.records import REMOVE, changed, problems
from uncertainty import evaluate
from uncertainty.evaluating import text_report
from uncertainty.published import example

CASES = json.loads((Path(__file__).parents[2] / "data/verification/cases.json").read_text())
WATER, GAS = "one run a point, and no study", "gas: two runs at the upper flows, one at the low"
RULES = "verification.rules"


def case(name, changes=None):
    return changed(copy.deepcopy(next(c for c in CASES if c["name"] == name)["record"]), changes)


def outcome(record):
    """The verdict, and the codes of what stands in its way."""
    evaluation = evaluate(record)
    errors = {finding.code for finding in evaluation.findings if finding.severity == "error"}
    return evaluation.verification.verdict, errors


def runs(*errors, litres=100):
    ends = [Decimal(litres) * (1 + Decimal(error) / 100) for error in errors]
    shared = {"meter_start_l": "0", "reference_l": str(litres)}
    return [shared | {"meter_end_l": str(end), "water_c": "20"} for end in ends]


@pytest.mark.parametrize("one", [c for c in CASES if "verdict" in c], ids=lambda c: c["name"])
def test_each_case_has_its_verdict_or_an_error_that_says_why_not(one):
    verdict, errors = outcome(one["record"])

    assert verdict == one["verdict"]
    assert bool(errors) == (verdict is None)
    assert evaluate(one["record"]).to_json()["verification"]["verdict"] == verdict


def test_a_record_without_the_key_gets_no_verdict_and_still_needs_its_study():
    assert "verification" not in evaluate(example("water-volumetric")).to_json()
    assert {p.code for p in problems(case(WATER, {"verification": REMOVE}))} == {"no-repeatability"}


@pytest.mark.parametrize(
    ("name", "changes", "code"),
    [
        (WATER, {"instrument.dn_mm": REMOVE}, "missing"),
        (WATER, {"instrument.ratio": REMOVE}, "missing"),
        (WATER, {"instrument.accuracy_class": "3"}, "no-limit"),
        (WATER, {"points.1.runs.0.water_c": REMOVE}, "missing"),
        (WATER, {"points.1.runs.0.water_c": "30.1"}, "water-temperature"),
        (WATER, {"points.1.runs": [{}]}, "no-runs"),
        (WATER, {"points.1.runs": runs("0", litres="9.49")}, "volume-too-small"),
        (WATER, {"sources.rig": {"expanded": 0.41, "k": 2, "unit": "%"}}, "rig-too-coarse"),
        (WATER, {"sources.rig": {"standard": 0.21, "unit": "%"}}, "rig-too-coarse"),
        (WATER, {"sources.rig": {"limit": 0.05, "unit": "L"}}, "rig-too-coarse"),
        (WATER, {f"{RULES}.regulation": None}, "no-regulation"),
        (WATER, {f"{RULES}.regulation": "JJF 1777-2019"}, "no-regulation"),
        (GAS, {"verification.stage": "in-service"}, "no-limit"),
        (GAS, {"environment.humidity_percent": 80}, "ambient-humidity"),
    ],
)
def test_what_is_outside_the_rules_allows_no_verdict(name, changes, code):
    assert outcome(case(name, changes)) == (None, {code})


@pytest.mark.parametrize(
    "changes",
    [
        {"points.1.runs": runs("0", litres="9.5")},
        {"sources.rig": {"expanded": 0.4, "k": 2, "unit": "%"}},
        {"sources.rig.limit": 1.3, "verification.stage": "in-service"},  # 4 % / 3
        {"instrument.dn_mm": REMOVE, "verification.stage": "in-service"},
        {"decision": {"rule": "ilac-g8"}, "points.0.runs": runs("1.9", "2")},
    ],
)
def test_what_is_just_inside_the_rules_passes(changes):
    assert outcome(case(WATER, changes)) == ("pass", set())


def test_a_broken_condition_allows_no_fail_either():
    bad_meter = {"points.0.runs": runs("9")}

    assert outcome(case(WATER, bad_meter))[0] == "fail"
    assert outcome(case(WATER, bad_meter | {"points.2.runs.0.water_c": "31"}))[0] is None


def test_after_a_fail_the_blank_points_are_not_needed():
    record = case(WATER, {"points.0.runs": runs("2.1"), "points.1.runs": [{}], "points.2.runs": []})

    assert outcome(record) == ("fail", set())


def test_a_further_flow_gets_no_verdict_and_stops_a_pass_only_where_it_would_fail():
    def with_further(error):
        record = case(WATER)
        record["points"].append({"name": "mid", "flow_m3h": "1", "runs": runs(error)})
        return record

    further = evaluate(with_further("2")).points[3].results[0]

    assert (further.verdict, further.mpe, further.zone) == (None, None, None)
    assert outcome(with_further("2")) == ("pass", set())
    assert outcome(with_further("2.1")) == (None, {"point-outside-windows"})


def test_on_site_one_point_from_q2_to_q3_serves_a_check_in_service_and_nothing_else():
    def on_site(stage, flow="1", error="3.9"):
        point = {"name": "tap", "flow_m3h": flow, "runs": runs(error)}
        asked = {"stage": stage, "on_site": True}
        return outcome(case(WATER, {"verification": asked, "points": [point]}))[0]

    assert on_site("in-service") == "pass"
    assert on_site("in-service", error="4.1") == "fail"
    assert on_site("in-service", flow="0.039") is None
    assert on_site("subsequent", error="0") is None


@pytest.mark.parametrize(
    ("errors", "to_run"),
    [(["1.9"], 0), (["2.1"], 2), (["2.1", "1.9"], 1), (["2.1", "2.1"], 0), (["2.1", "1", "1"], 0)],
)
def test_a_retest_is_offered_only_while_it_can_still_help(errors, to_run):
    assert (
        evaluate(case(WATER, {"points.0.runs": runs(*errors)})).points[0].runs_to_retest == to_run
    )


@pytest.mark.parametrize(("error", "printed"), [("2.004", "2.004"), ("-2.0001", "-2.0001")])
def test_a_fail_is_printed_with_the_digit_that_fails_it(error, printed):
    evaluation = evaluate(case(WATER, {"points.0.runs": runs(error)}))

    assert evaluation.points[0].results[0].reported.error == printed
    assert evaluation.points[0].runs[0].errors == {"E": printed}
    assert f"the error, {Decimal(printed):+} %, is outside ±2 %" in text_report.render(evaluation)


def test_a_spread_is_printed_with_the_digit_that_fails_it():
    record = case(GAS, {"points.0.runs.1.meter_end_l": "813.501"})  # 0.4 % and 1.001 %

    [failure] = evaluate(record).verification.failures

    assert "differ by 0.601 %" in str(failure)


def test_the_ultrasonic_meter_is_verified_only_by_a_regulation_that_is_named():
    limits = {"limits": [{"quantity": "E", "mpe": "3"}]}
    record = example("ultrasonic-gas-field") | {"decision": limits}
    unnamed = {"stage": "subsequent"}
    named = unnamed | {"rules": {"regulation": "JJG 1190"}}

    assert outcome(record | {"verification": unnamed}) == (None, {"no-regulation"})
    assert outcome(record | {"verification": named}) == ("pass", set())


def test_a_corrector_must_have_all_its_tests():
    limits = [{"quantity": quantity, "mpe": "2"} for quantity in ("e_t", "e_p", "e_v")]
    record = example("corrector-verification") | {
        "decision": {"limits": limits},
        "verification": {"stage": "initial", "rules": {"regulation": "JJG 0001"}},
    }

    assert outcome(record) == ("pass", set())
    assert outcome(record | {"points": record["points"][:2]}) == (None, {"item-not-verified"})


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        ({"verification.stage": "first"}, "stage"),
        ({"verification": {}}, "stage"),
        ({f"{RULES}.same_sing": True}, "rules.same_sing"),
        (
            {f"{RULES}.points": [{"name": "A", "low": "0.9 qmax", "high": "Q3"}]},
            "rules.points.1.low",
        ),
        ({f"{RULES}.points": [{"name": "A", "low": "2 Q3", "high": "Q3"}]}, "rules.points.1.high"),
        ({f"{RULES}.items": [{"name": "压损", "unit": "Pa"}]}, "rules.items.1.limit"),
    ],
)
def test_rules_that_cannot_be_read_are_refused_by_their_place(changes, place):
    assert [problem.place.field for problem in problems(case(WATER, changes))] == [place]


ERRORS = st.lists(
    st.sampled_from(["0.1", "0.3", "0.5", "-0.1", "1.4", "1.9", "2.1", "-2.9", "4.45", "-5.1"]),
    min_size=1,
    max_size=3,
)
BROKEN_CONDITIONS = (
    ("environment.temperature_c", "45"),
    ("environment.temperature_c", "4"),
    ("environment.temperature_c", REMOVE),
    ("sources.rig.limit", "2"),
    ("sources.resolution.step", "5"),
    ("points.{}.runs.0.water_c", "30.1"),
    ("points.{}.runs.0.water_c", "9"),
)
# Times a point's flow. Each is outside that point's window, and some are inside another's.
MOVES = ("0.01", "0.016", "0.3", "0.625", "0.89", "1.6", "4", "62.5", "100")


@settings(derandomize=True, max_examples=120, deadline=None, database=None)
@given(
    name=st.sampled_from([WATER, GAS]),
    stage=st.sampled_from(["initial", "subsequent", "in-service"]),
    same_sign=st.booleans(),
    errors=st.lists(ERRORS, min_size=3, max_size=3),
    index=st.integers(0, 2),
    move=st.sampled_from(MOVES),
    condition=st.sampled_from(BROKEN_CONDITIONS),
)
def test_breaking_a_rule_never_turns_a_fail_into_a_pass(
    name, stage, same_sign, errors, index, move, condition
):
    record = case(name, {"verification": {"stage": stage, "rules": {"same_sign": same_sign}}})
    for point, own in zip(record["points"], errors, strict=True):
        point["runs"] = runs(*own)
        for run in point["runs"] if name == GAS else ():
            del run["water_c"]
    flow = Decimal(str(record["points"][index]["flow_m3h"]))
    path, value = condition
    is_still_inside = (name, index) == (GAS, 2) and move in ("0.625", "0.89")
    breaches = [{f"points.{index}": REMOVE}, {f"points.{index}.runs": []}]
    breaches += [] if is_still_inside else [{f"points.{index}.flow_m3h": flow * Decimal(move)}]
    breaches += [] if name == GAS and "water_c" in path else [{path.format(index): value}]

    # Stronger than the title: none of these can pass, whatever the meter did before.
    for breach in breaches:
        assert outcome(changed(copy.deepcopy(record), breach))[0] != "pass", breach
