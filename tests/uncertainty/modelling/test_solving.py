"""The published cases are in the self-test. These are what they leave open."""

import math

import GTC
import numpy as np
import pytest

from uncertainty.gum.correlation import Dependence
from uncertainty.gum.propagation import Input
from uncertainty.gum.simulation import Sample, simulate_each
from uncertainty.inputs.findings import RecordError
from uncertainty.modelling.solving import solve


def stated(*components, value=10):
    return {"value": value, "components": list(components)}


def difference(a, b, r, **more):
    model = {"equations": ["y = a - b"], "inputs": {"a": a, "b": b}}
    return model | {"correlations": [["a", "b", r]]} | more


def codes_of(model, **options):
    with pytest.raises(RecordError) as refused:
        solve(model, **options)
    return [(problem.code, str(problem.place)) for problem in refused.value.problems]


def test_a_coefficient_holds_for_whole_inputs_as_in_gtc():
    model = difference(stated({"standard": 0.3}, {"standard": 0.4}), stated({"standard": 0.2}), 0.8)
    a, b = GTC.ureal(10, 0.5, independent=False), GTC.ureal(10, 0.2, independent=False)
    GTC.set_correlation(0.8, a, b)
    assert solve(model).outputs["y"].standard_uncertainty == pytest.approx((a - b).u)


@pytest.mark.parametrize("other", ["rectangular", "triangular", "arcsine"])
def test_monte_carlo_keeps_both_the_shapes_and_the_coefficient(other):
    inputs = [Input(0, 1, "rectangular"), Input(0, 1, other)]
    samples = simulate_each(
        lambda a, b: {"a": a, "b": b}, inputs, Dependence({(0, 1): 0.8}), trials=200_000, seed=1
    )
    a, b = samples["a"].values, samples["b"].values
    assert np.corrcoef(a, b)[0, 1] == pytest.approx(0.8, abs=0.003)
    half_width = {"rectangular": 3, "triangular": 6, "arcsine": 2}[other] ** 0.5
    assert (b.std(), np.abs(b).max()) == pytest.approx((1, half_width), rel=0.01)


def test_one_error_that_enters_twice_cancels():
    model = difference(stated({"limit": 0.2}), stated({"limit": 0.2}), 1)
    found = solve(model, trials=10_000).outputs["y"]
    assert found.standard_uncertainty == 0
    assert found.monte_carlo.interval == pytest.approx((0, 0), abs=1e-7)


def test_simultaneous_observations_follow_one_t_distribution():
    a, b = [1.0, 2.1, 2.9, 4.2, 5.0], [0.9, 2.2, 3.1, 3.9, 5.1]
    inputs = {"a": {"observations": a}, "b": {"observations": b}}
    model = {"equations": ["y = a - b"], "inputs": inputs, "simultaneous": [["a", "b"]]}
    found = solve(model, trials=200_000).outputs["y"]
    u = np.std(np.subtract(a, b), ddof=1) / math.sqrt(5)
    assert (found.standard_uncertainty, found.degrees_of_freedom) == pytest.approx((u, 4))
    assert found.monte_carlo.interval == pytest.approx((-2.776 * u, 2.776 * u), rel=0.02)


def test_welch_satterthwaite_is_not_used_across_a_stated_correlation():
    a, b = stated({"standard": 0.3, "degrees_of_freedom": 5}), stated({"standard": 0.2})
    solution = solve(difference(a, b, 0.5))
    assert solution.outputs["y"].reported["degrees_of_freedom"] == "—"
    assert [finding.code for finding in solution.findings] == ["welch-satterthwaite"]
    asking = difference(a, b, 0.5, coverage={"probability": 0.95})
    assert codes_of(asking) == [("welch-satterthwaite", "y")]


def test_percent_and_percent_of_span():
    parts = ({"standard": 1, "unit": "%"}, {"standard": 1, "unit": "%FS", "span": 400})
    model = {"equations": ["y = a"], "inputs": {"a": stated(*parts, value=-300)}}
    assert solve(model).outputs["y"].standard_uncertainty == pytest.approx(5)


def test_pooled_s_has_its_own_degrees_of_freedom():
    a = {"observations": [1, 3, 1, 3], "pooled_s": 0.5, "pooled_degrees_of_freedom": 9}
    found = solve({"equations": ["y = a"], "inputs": {"a": a}}).outputs["y"]
    assert (found.value, found.standard_uncertainty, found.degrees_of_freedom) == (2, 0.25, 9)


def test_figures_far_below_an_error_in_percent_are_reported():
    a = stated({"standard": 1.26e-13}, value=1.23456e-10)
    reported = solve({"equations": ["y = a"], "inputs": {"a": a}}).outputs["y"].reported
    assert (reported["value"], reported["expanded_uncertainty"]) == (
        "0.00000000012346",
        "0.00000000000025",
    )


def test_only_an_input_that_is_used_can_have_zero_sensitivity():
    inputs = {name: stated({"standard": 1}, value=0) for name in "abc"}
    solution = solve({"equations": ["y = a * b + a", "z = c"], "inputs": inputs})
    assert [(f.code, f.place.field) for f in solution.findings] == [("zero-sensitivity", "y.b")]


THREE = {name: stated({"standard": 1}) for name in "abc"}
SERIES = {"a": {"observations": [1, 2]}, "b": {"observations": [1, 2, 4]}, "c": {"value": 1}}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (
            {"correlations": [["a", "b", 0.9], ["a", "c", 0.9], ["b", "c", -0.9]]},
            ("impossible-correlations", "correlations"),
        ),
        ({"correlations": [["a", "b", 1.1]]}, ("out-of-range", "correlations, 1.coefficient")),
        ({"correlations": [["a", "d", 0.1]]}, ("unknown-name", "correlations, 1")),
        ({"correlations": [["a", "b", 0.1], ["b", "a", 0.2]]}, ("duplicate", "correlations, 2")),
        ({"correlations": [["a", "a", 0.1]]}, ("invalid", "correlations, 1")),
        ({"simultaneous": [["a", "b"]]}, ("invalid", "simultaneous, 1")),
        ({"inputs": SERIES, "simultaneous": [["a", "b"]]}, ("invalid", "simultaneous, 1")),
        ({"inputs": {"a": {"observations": [1]}}}, ("no-repeatability", "inputs, a.observations")),
        ({"inputs": {"a": {"value": 1, "observations": [1, 2]}}}, ("invalid", "inputs, a")),
        ({"inputs": {"a": {"value": 1, "pooled_s": 1}}}, ("invalid", "inputs, a.pooled_s")),
        ({"inputs": {"a": {"value": "NaN"}}}, ("not-a-number", "inputs, a.value")),
        ({"inputs": {"a": {"value": 1, "compnents": []}}}, ("unknown-key", "inputs, a.compnents")),
        (
            {"inputs": {"a": stated({"limit": 1, "unit": "mL"}) | {"unit": "L"}}},
            ("wrong-unit", "inputs, a.components.1.unit"),
        ),
        ({"inputs": THREE | {"pi": {"value": 3}}}, ("invalid-name", "inputs, pi")),
        ({"equations": ["a = b"]}, ("duplicate", "equations, 1")),
        ({"equations": []}, ("missing", "equations")),
        ({"coverage": {"k": 2, "probability": 0.95}}, ("invalid", "coverage")),
    ],
)
def test_bad_models_are_refused_by_place(changes, expected):
    assert codes_of({"equations": ["y = a"], "inputs": THREE} | changes) == [expected]


def test_trials_outside_a_domain_are_refused_and_not_dropped():
    model = {"equations": ["y = sqrt(a)"], "inputs": {"a": stated({"standard": 1}, value=1)}}
    assert codes_of(model, trials=1000) == [("domain", "equations, 1")]


@pytest.mark.parametrize("probability", [0.5, 0.95, 0.999])
@pytest.mark.parametrize("shape", ["skewed", "sorted", "tied", "periodic"])
def test_an_interval_without_a_sort_is_that_of_a_sort(shape, probability):
    values = np.random.default_rng(3).lognormal(size=50_000)
    if shape == "periodic":
        values[::12] -= 100  # just those from which the tails are guessed
    values = {"sorted": np.sort(values), "tied": values.round()}.get(shape, values)
    covered, ordered = round(probability * 50_000), np.sort(values)
    first = (50_000 - covered + 1) // 2 - 1  # JCGM 101, 7.7.2, counted from 0
    sample = Sample(values)
    assert sample.symmetric_interval(probability) == (ordered[first], ordered[first + covered])
    edges, counts = sample.histogram((0.2513, 4.1), 60)
    assert counts == np.histogram(values, edges)[0].tolist()
