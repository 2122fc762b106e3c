import json
import random

import pytest

from uncertainty import RecordError, evaluate
from uncertainty.defining.defined_method import defined_method
from uncertainty.defining.files import as_file
from uncertainty.evaluating.worked_example import try_example
from uncertainty.modelling.equations import position_of
from uncertainty.published.records import DEFINITIONS, definition


def changed(path, value, name="k-factor"):
    raw = definition(name)
    *way, last = (int(step) - 1 if step.isdigit() else step for step in path.split("."))
    owner = raw
    for step in way:
        owner = owner[step]
    owner[last] = value
    return raw


def first_problem(raw):
    with pytest.raises(RecordError) as refused:
        defined_method(raw)
    return refused.value.problems[0]


@pytest.mark.parametrize(
    ("path", "value", "code", "position"),
    [
        ("equations.run.1", "K_j = N / W", "unknown-name", 11),
        ("equations.run.1", "K_j = N / mean(V)", "wrong-level", 11),
        ("equations.point.1", "K_i = K_j", "wrong-level", 7),
        ("equations.across.1", "K_max = max(K_j)", "wrong-level", 13),
        ("equations.across.1", "K_max = K_i", "wrong-level", 9),
        ("equations.across.1", "K_max = 2 * K", "cycle", 13),
        ("points.1.values", "q = 2 * qmax", "unknown-name", 9),
        ("conditions.1.holds", "5 <= t_a <= 3 5", "syntax", 15),
        ("limits.2.mpe", "a * q", "wrong-level", 5),
        ("limits.1.when", "q < q_t", "unknown-name", 5),
    ],
)
def test_a_mistake_in_a_formula_has_its_cell_and_its_character(path, value, code, position):
    problem = first_problem(changed(path, value))
    place = f"{problem.place.section}.{problem.place.field}"
    assert (problem.code, place, position_of(problem)) == (code, path, position)


@pytest.mark.parametrize(
    ("path", "value", "code"),
    [
        ("key", "water-volumetric", "invalid"),
        ("kind", "turbine", "invalid"),
        ("format", 2, "newer-format"),
        ("colour", "red", "unknown-key"),
        ("fields.5.unit", "L/min", "wrong-unit"),  # its key is flow_m3h
        ("fields.6.name", "runs", "invalid-name"),
        ("fields.6.value", "0", "invalid"),
        ("fields.7.headings", "n", "duplicate"),
        ("fields.6.follows", "q", "unknown-name"),
        ("results.1.symbol", "N", "unknown-name"),
        ("points.2.name", "全量程", "duplicate"),
        ("points.1.values", "N = 3", "unknown-name"),
        ("points.1.values", "q = t_a", "wrong-level"),
        ("sources.1.acts_on", "q_max", "invalid"),  # no result rests on it
        ("sources.1.acts_on", "K_i", "invalid"),  # it has no unit
        ("sources.1.acts_on", "N, V", "wrong-unit"),
        ("sources.1.default", {"limit": "1", "unit": "%"}, "invalid"),
        ("sources.2.default", None, "missing"),
        ("sources", [], "missing"),
        ("conditions.1.holds", "t_a", "syntax"),
        ("limits.2.repeatability", "1", "wrong-level"),
    ],
)
def test_other_mistakes_have_their_cell(path, value, code):
    problem = first_problem(changed(path, value))
    place = ".".join(filter(None, [problem.place.section, problem.place.field]))
    assert (problem.code, place) == (code, path)


def test_correlations_that_cannot_be_are_refused():
    pairs = [
        ("master_meter", "meter_thermometer", 0.9),
        ("master_meter", "master_thermometer", 0.9),
    ]
    pairs.append(("meter_thermometer", "master_thermometer", -0.9))
    rows = [dict(zip(("first", "second", "coefficient"), pair, strict=True)) for pair in pairs]
    assert (
        first_problem(changed("correlations", rows, "master-meter")).code
        == "impossible-correlations"
    )


def test_a_chain_too_long_to_compute_is_refused_when_it_is_written():
    chain = [f"x{n + 1} = x{n}" + " + 0" * 100 for n in range(40)]
    raw = changed("equations.run", ["x0 = N / V", *chain, "K_j = x40"])
    assert first_problem(raw).code == "too-deep"


def test_points_are_laid_out_from_the_nameplate():
    method = defined_method(definition("k-factor"))
    assert method.lay_out_points({"qmax_m3h": "25"}, {}) == [
        {"name": "qmax", "flow_m3h": "25"},
        {"name": "0.4qmax", "flow_m3h": "10"},
    ]


@pytest.mark.parametrize(
    ("path", "value", "code"),
    [
        ("equations.across.3", "K = (K_max + K_min) / 2.0001", "example-differs"),
        ("sources.1.each_point", False, "example-differs"),
        ("example.expected.2.value", "100", "example-too-coarse"),
        ("example.expected.2.expanded_uncertainty", None, "example-missing"),
        ("example.expected.2.point", "qmax", "example-differs"),
        ("example.runs.2.q", "29", "invalid"),
        ("example.sources", {}, "missing-source"),
        ("example", None, "missing"),
    ],
)
def test_an_example_that_proves_nothing_is_no_example(path, value, code):
    assert code in [problem.code for problem in try_example(changed(path, value)).problems]


def test_a_record_names_a_fault_of_its_definition():
    record = try_example(definition("k-factor")).record
    with pytest.raises(RecordError, match=r"definition, equations\.run\.1: “K_j = N / W”"):
        evaluate(record | {"definition": changed("equations.run.1", "K_j = N / W")})
    with pytest.raises(RecordError, match="method: “water-volumetric” is not one of: lab-k-factor"):
        evaluate(record | {"method": "water-volumetric"})


@pytest.mark.parametrize("name", DEFINITIONS)
def test_any_damage_to_a_definition_is_a_finding(name):
    chance, text = random.Random(name), as_file(definition(name))
    values = [None, "", " ", ",", 0, -1, True, [], [[]], {}, {"a": 1}, "x", "q", "E", "K", "1e99"]

    def slots(owner):
        for key in list(owner) if isinstance(owner, dict) else range(len(owner)):
            yield owner, key
            if isinstance(owner[key], dict | list):
                yield from slots(owner[key])

    refused = 0
    for _ in range(150):
        raw = json.loads(text)
        owner, key = chance.choice(list(slots(raw)))
        owner[key] = chance.choice(values)
        try:
            refused += bool(try_example(raw).problems)
        except RecordError:
            refused += 1
    assert refused > 75


def test_a_fault_in_an_equation_is_not_blamed_on_the_limits_of_its_result():
    with pytest.raises(RecordError) as refused:
        defined_method(changed("equations.across.1", "K_max = max(K_j)"))
    assert {problem.place.section for problem in refused.value.problems} == {"equations"}


@pytest.mark.parametrize("mark", [";", "；", ",", "，"])
def test_set_values_are_parted_by_a_semicolon_or_a_comma(mark):
    raw = changed("points", [{"name": "A", "values": f"q = max(q_max, 30){mark} w = 0.4"}])
    raw["fields"].append({"level": "point", "symbol": "w", "label": "权重"})
    [point] = defined_method(raw).lay_out_points({"qmax_m3h": "25"}, {})
    assert point == {"name": "A", "flow_m3h": "30", "w": "0.4"}
