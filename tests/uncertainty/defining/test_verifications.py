"""Verdicts on an own method's records under a rule set."""

import pytest

from tests.uncertainty.defining.examples import codes_of, k_factor, meter, results_of
from tests.uncertainty.records import REMOVE, changed
from uncertainty import evaluate, evaluate_draft
from uncertainty.evaluating import text_report
from uncertainty.evaluating.parsing import method_of


def verification(record, **rules):
    return record | {"verification": {"stage": "initial", "rules": {"regulation": "JJG 1"} | rules}}


@pytest.mark.parametrize("acceptance", ["mean", "every-run"])
@pytest.mark.parametrize(
    ("accuracy_class", "verdict", "failures"),
    [("0.5", "pass", 0), ("0.2", "fail", 1), ("0.06", "fail", 2)],  # E_L 0.28; s up to 0.023
)
def test_a_verification_counts_linearity_and_repeatability(
    acceptance, accuracy_class, verdict, failures
):
    record = verification(k_factor(), acceptance=acceptance)
    record["instrument"]["accuracy_class"] = accuracy_class
    found = evaluate(record).verification
    assert (found.verdict, len(found.failures)) == (verdict, failures)


def test_a_verification_does_not_pass_with_a_point_left_out_or_without_limits_in_service():
    record = verification(k_factor())
    assert evaluate_draft(record | {"points": record["points"][:2]}).verification.verdict is None
    record["verification"]["stage"] = "in-service"
    assert evaluate_draft(record).verification.verdict is None
    record["verification"]["rules"]["in_service_factor"] = "2"
    assert results_of(record)["全量程", "E_L"].mpe == 1


def test_a_rule_sets_ratio_holds_for_an_own_methods_standard():
    record = meter("1001", "1002", points=[])  # the standard has 0.1 %, and the MPE is 0.5 %
    assert "rig-too-coarse" not in codes_of(verification(record, rig_ratio="4"), "error")
    assert "rig-too-coarse" in codes_of(verification(record, rig_ratio="6"), "error")


@pytest.mark.parametrize(
    "rules", [{}, {"points": [{"name": "qmax", "low": "qmax", "high": "qmax"}]}]
)
def test_a_verification_cannot_pass_by_leaving_a_result_out(rules):
    record = verification(k_factor(), **rules)
    assert evaluate(record).verification.verdict == "pass"
    record["settings"] = {"items": ["K_j"]}
    assert evaluate(record).verification.verdict is None


WINDOWS = [
    {"name": "qmax", "low": "0.95 qmax", "high": "qmax", "runs": "3"},
    {"name": "0.4qmax", "low": "0.38 qmax", "high": "0.42 qmax", "runs": "3"},
    {"name": "qmin", "low": "qmin", "high": "1.1 qmin", "runs": "3"},
]


def not_linear_enough(**rules):
    """E_L is 0.28 %, and each point's repeatability is within its limit."""
    return changed(verification(k_factor(), **rules), {"instrument.accuracy_class": "0.1"})


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ({"points.2.flow_m3h": "1"}, {"point-outside-windows", "point-missing"}),
        ({"points.2.runs.2": REMOVE}, {"too-few-runs"}),
        ({"points.2": REMOVE}, {"point-missing"}),
    ],
)
def test_a_result_across_points_fails_no_meter_unless_every_point_counts(changes, codes):
    record = not_linear_enough(points=WINDOWS)
    assert evaluate(record).verification.verdict == "fail"

    found = evaluate(changed(record, changes))

    assert (found.verification.verdict, found.points[-1].result("E_L").verdict) == (None, None)
    assert {f.code for f in found.findings if f.severity == "error"} == codes


def test_a_further_flow_that_spoils_the_linearity_allows_neither_a_fail_nor_a_pass():
    record = verification(k_factor(), points=WINDOWS)
    assert evaluate(record).verification.verdict == "pass"
    runs = [{"N": "19000", "V": "200"}] * 3  # 5 % low, far below the meter's range
    record["points"].append({"name": "further", "flow_m3h": "0.3", "runs": runs})

    assert evaluate(record).verification.verdict is None
    assert codes_of(record, "error") == ["point-outside-windows"]


def test_a_failure_across_points_names_no_point_and_no_mean():
    record = not_linear_enough()
    evaluation = evaluate(record)

    assert list(map(str, evaluation.verification.failures)) == ["线性度: 0.281 % is outside ±0.1 %"]
    assert "\n全量程: 线性度 E_L\n" in text_report.render(evaluation, method=method_of(record))


def test_a_point_whose_set_value_cannot_be_computed_is_not_waived():
    points = [{"name": "low", "values": "q = q_min / (q_max - 30)"}]
    record = verification(k_factor(points=points))

    assert evaluate(record).verification.verdict is None
    assert codes_of(record, "error") == ["division-by-zero"]
