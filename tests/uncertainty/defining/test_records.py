"""Records by a laboratory's own method. Expected figures are worked out here, by hand."""

import math
import statistics

import pytest

from tests.uncertainty.records import REMOVE, changed
from uncertainty import RecordError, evaluate, evaluate_draft
from uncertainty.evaluating import monte_carlo, text_report
from uncertainty.evaluating.parsing import method_of
from uncertainty.evaluating.worked_example import try_example
from uncertainty.published import example
from uncertainty.published.records import definition, expected


def record_of(name, **changes):
    """The record of a shipped definition's example, under a changed definition."""
    raw = definition(name)
    return try_example(raw).record | {"definition": raw | changes}


def results_of(record):
    return {(p.name, r.quantity): r for p in evaluate(record).points for r in p.results}


def codes_of(record, *severities):
    findings = evaluate_draft(record).findings
    return [f.code for f in findings if f.severity in severities and f.code != "point-missing"]


def reading(symbol, name, unit):
    return {"level": "run", "symbol": symbol, "label": name, "name": name, "unit": unit}


GRAVIMETRIC = definition("ea-s12") | {
    "type_a": "single",
    "resolution": "larger",
    "least_runs": 1,
    "fields": [
        {"level": "point", "symbol": "q", "label": "流量", "name": "flow_m3h", "unit": "m³/h"},
        {
            "level": "environment",
            "symbol": "t_a",
            "label": "室温",
            "name": "temperature_c",
            "unit": "°C",
        },
        {"level": "setting", "symbol": "C", "label": "浮力修正", "value": "1.0011"},
        reading("V_1", "meter_start_l", "L"),
        reading("V_2", "meter_end_l", "L"),
        reading("M", "mass_kg", "kg"),
        reading("t", "water_c", "°C"),
    ],
    "equations": {
        "run": [
            "x = (t - 3.983035)^2 * (t + 301.797) / (522528.9 * (t + 69.34881))",
            "rho = 999.974950 * (1 - x)",
            "V_a = 1000 * C * M / rho",
            "V_i = V_2 - V_1",
            "E = 100 * (V_i - V_a) / V_a",
        ]
    },
    "figures": [
        {"symbol": "rho", "label": "密度", "unit": "kg/m³"},
        {"symbol": "V_a", "label": "实际体积", "unit": "L"},
        {"symbol": "V_i", "label": "指示体积", "unit": "L"},
    ],
    "points": [],
    "sources": [
        {"name": "rig", "label": "装置", "origin": "standard", "acts_on": "V_a"},
        {"name": "density", "label": "密度", "origin": "standard", "acts_on": "rho"},
        {
            "name": "resolution",
            "label": "分辨力",
            "origin": "instrument",
            "acts_on": "V_i",
            "is_resolution": True,
        },
    ],
}


def gravimetric():
    built_in = example("water-gravimetric") | {"environment": {}}
    return built_in | {"method": GRAVIMETRIC["key"], "definition": GRAVIMETRIC}


def test_water_gravimetric_as_a_definition_gives_the_built_in_figures():
    found = results_of(gravimetric())
    points = expected("water-gravimetric")["points"]
    assert len(found) == len(points)
    for point in points:
        [wanted], result = point["results"], found[point["name"], "E"]
        assert result.runs == pytest.approx(wanted["runs"], abs=1e-6)
        assert result.error == pytest.approx(wanted["error"], abs=1e-6)
        assert result.expanded_uncertainty == pytest.approx(
            wanted["expanded_uncertainty"], rel=0.02
        )


def test_a_bias_and_a_drift_act_as_in_the_built_in_method():
    rig = {"limit": 0.2, "unit": "%", "bias": 0.3, "drift": {"limit": 0.4, "unit": "%"}}
    own, built_in = gravimetric(), example("water-gravimetric")
    own["sources"]["rig"] = built_in["sources"]["rig"] = rig
    for ours, theirs in zip(results_of(own).values(), results_of(built_in).values(), strict=True):
        assert ours.error == pytest.approx(theirs.error, abs=1e-9)
        assert ours.expanded_uncertainty == pytest.approx(theirs.expanded_uncertainty, rel=0.02)


def test_a_study_stands_in_for_one_run_and_must_not_hide_scatter():
    record = gravimetric()
    point = record["points"][0]
    record["points"] = [point | {"runs": point["runs"][:1]}]
    assert codes_of(record, "error") == ["no-repeatability"]
    record["points"][0]["repeatability_study"] = [0.1, 0.3, 0.5]
    type_a = results_of(record)["Q3", "E"].component("repeatability")
    assert type_a.standard_uncertainty == pytest.approx(0.2)
    record["points"] = [point | {"repeatability_study": [0.1, 0.101] * 5}]
    assert codes_of(record, "error") == ["scatter-exceeds-study"]


def test_monte_carlo_runs_the_equations_and_not_their_slopes():
    """With V_a rectangular over ±30 %, the ratio's quantiles are those of 1 / V_a."""
    record = gravimetric()
    record["sources"]["rig"] = {"limit": 30, "unit": "%"}
    result = results_of(record)["Q3", "E"]
    check = monte_carlo.check(result, trials=100_000, record=record, point="Q3")
    ends = [(100 + result.error) / (1 + side * 0.95 * 0.3) - 100 for side in (1, -1)]
    assert check.interval == pytest.approx(ends, abs=0.2)
    with pytest.raises(ValueError, match="record"):
        monte_carlo.check(result)


def k_factor(*, rig_each_point=True, **changes):
    rig, counting = definition("k-factor")["sources"]
    return record_of(
        "k-factor", sources=[rig | {"each_point": rig_each_point}, counting], **changes
    )


def test_an_error_that_is_the_same_at_all_points_stays_in_k_and_leaves_the_linearity():
    found = results_of(k_factor(rig_each_point=False))
    k, linearity = found["全量程", "K"], found["全量程", "E_L"]
    assert k.component("rig").contribution == pytest.approx(k.error * 0.0005 / 2)
    assert linearity.component("rig").contribution == pytest.approx(0, abs=1e-12)


def test_a_table_of_one_standard_is_fully_correlated_between_points():
    record = k_factor(rig_each_point=False)
    for point, size in zip(record["points"], (1, 2, 4), strict=True):
        point["sources"] = {"rig": {"standard": size, "unit": "%"}}
    found = results_of(record)
    high, low = found["0.4qmax", "K_j"].error, found["qmin", "K_j"].error
    k = found["全量程", "K"]
    assert k.combined_uncertainty == pytest.approx((0.02 * high + 0.04 * low) / 2, rel=1e-4)
    assert [one.coefficient for one in k.correlations] == [1]


def test_means_of_one_points_runs_are_correlated_through_them():
    """Volumes that differ from run to run are no scatter of their ratio."""
    equations = definition("k-factor")["equations"] | {"point": ["K_i = mean(N) / mean(V)"]}
    results = [{"symbol": "K_i", "label": "系数", "unit": "1/L"}]
    record = k_factor(equations=equations, results=results, limits=[], resolution="both")
    counts, volumes = [10_010, 20_000, 30_020], [100, 200, 300]
    runs = [{"N": n, "V": v} for n, v in zip(counts, volumes, strict=True)]
    record |= {"points": [record["points"][0] | {"runs": runs}], "decision": None}
    record["sources"] = {name: {"standard": 0, "unit": "%"} for name in ("rig", "counting")}
    result = results_of(record)["qmax", "K_i"]
    rests = [(n - 100.05 * v) / 200 for n, v in zip(counts, volumes, strict=True)]
    assert result.error == 100.05
    assert result.combined_uncertainty == pytest.approx(statistics.stdev(rests) / math.sqrt(3))
    assert result.degrees_of_freedom == pytest.approx(2)


def test_a_point_can_use_a_result_across_points():
    equations = definition("k-factor")["equations"]
    equations["point"].append("E_i = 100 * (K_i - K) / K")
    results = [*definition("k-factor")["results"], {"symbol": "E_i", "label": "偏差", "unit": "%"}]
    found = results_of(k_factor(equations=equations, results=results))
    linearity = found["全量程", "E_L"]
    assert found["qmin", "E_i"].error == pytest.approx(-linearity.error)
    assert found["qmin", "E_i"].combined_uncertainty == pytest.approx(
        linearity.combined_uncertainty
    )


@pytest.mark.parametrize("runs", [[], [{"N": "19958"}, {"N": "19949", "V": "199.9"}]])
def test_no_result_across_points_is_given_while_a_point_is_unfinished(runs):
    record = k_factor()
    record["points"][2]["runs"] = runs
    evaluation = evaluate_draft(record)
    assert evaluation.points[0].results and evaluation.points[-1].results == []
    assert codes_of(record, "error")


def test_a_reading_that_divides_by_zero_is_named_with_its_run():
    record = k_factor()
    record["points"][1]["runs"][2]["V"] = "0"
    with pytest.raises(RecordError) as refused:
        evaluate(record)
    [problem] = refused.value.problems
    assert (problem.code, problem.place.point, problem.place.run) == (
        "division-by-zero",
        "0.4qmax",
        3,
    )
    assert "“K_j = N / V”, at character 9" in problem.message


def meter(*ends, flow="30", **changes):
    """Against exactly 1000 L, at one temperature."""
    record = record_of("master-meter", **changes)
    runs = [{"V_1": "0", "V_2": end, "V_s": "1000", "t_m": "20", "t_s": "20"} for end in ends]
    return record | {"points": [{"name": "P", "flow_m3h": flow, "runs": runs}]}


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


@pytest.mark.parametrize(("flow", "mpe", "notes"), [("6", 0.5, 0), ("6.2", 0.5, 0), ("5.9", 1, 1)])
def test_a_point_that_slips_into_the_other_zone_is_pointed_out(flow, mpe, notes):
    """qmax is 30, so the class's limit of 0.5 % doubles below 6 m³/h."""
    record = record_of("master-meter", points=[{"name": "qt", "values": "q = 0.2 * q_max"}])
    record["points"][0] |= {"name": "qt", "flow_m3h": flow}
    assert results_of(record)["qt", "E"].mpe == mpe
    assert codes_of(record, "note").count("limit-shifted") == notes
    assert "limit-shifted" not in codes_of(record | {"decision": {"rule": "none"}}, "note")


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


def test_a_meter_that_is_exactly_linear_has_an_uncertainty_of_its_linearity():
    """Two points, each with u = 0.025 % from the rig, and E_L is half their difference."""
    record = k_factor()
    record["sources"]["counting"] = {"limit": 0, "unit": "pulse"}
    for point in record["points"]:
        point["runs"] = [{"N": "50000", "V": "500"}] * 3

    linearity = results_of(record)["全量程", "E_L"]

    assert (linearity.error, linearity.verdict) == (0, "pass")
    assert linearity.combined_uncertainty == pytest.approx(0.025 / math.sqrt(2))


def test_a_point_whose_set_value_cannot_be_computed_is_not_waived():
    points = [{"name": "low", "values": "q = q_min / (q_max - 30)"}]
    record = verification(k_factor(points=points))

    assert evaluate(record).verification.verdict is None
    assert codes_of(record, "error") == ["division-by-zero"]


@pytest.mark.parametrize("percent", ["%", "％"])
def test_a_percent_on_a_result_in_percent_is_no_share_of_it(percent):
    raw = definition("master-meter")
    stated = {"standard": "0.3", "unit": "%"}
    own = {"name": "siting", "label": "安装", "origin": "method", "acts_on": "E", "default": stated}
    results = [row | {"unit": percent} for row in raw["results"]]
    record = record_of("master-meter", results=results, sources=[*raw["sources"], own])
    record["sources"] = record["sources"] | {"siting": stated}
    result = next(iter(results_of(record).values()))
    assert [one.contribution for one in result.budget if one.source == "siting"] == [
        pytest.approx(0.3)
    ]
