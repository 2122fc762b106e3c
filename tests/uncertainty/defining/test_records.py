"""Results and budgets by an own method. Expected figures are worked out apart from the engine."""

import math
import statistics

import pytest

from tests.uncertainty.defining.examples import codes_of, k_factor, record_of, results_of
from uncertainty import RecordError, evaluate, evaluate_draft
from uncertainty.evaluating import monte_carlo
from uncertainty.published import example
from uncertainty.published.records import definition, expected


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


def test_a_meter_that_is_exactly_linear_has_an_uncertainty_of_its_linearity():
    """Two points, each with u = 0.025 % from the rig, and E_L is half their difference."""
    record = k_factor()
    record["sources"]["counting"] = {"limit": 0, "unit": "pulse"}
    for point in record["points"]:
        point["runs"] = [{"N": "50000", "V": "500"}] * 3

    linearity = results_of(record)["全量程", "E_L"]

    assert (linearity.error, linearity.verdict) == (0, "pass")
    assert linearity.combined_uncertainty == pytest.approx(0.025 / math.sqrt(2))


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
