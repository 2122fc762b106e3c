"""The ultrasonic budget and its Monte Carlo check, beside Suncal's."""

import json
import random
import tracemalloc

import suncal

from tests.bench.measuring import in_turn, timed
from tests.bench.report import Line, speed_up
from uncertainty.evaluating.evaluation import evaluate
from uncertainty.evaluating.monte_carlo import check
from uncertainty.modelling.solving import solve as solve_model
from uncertainty.published import example
from uncertainty.published.records import read

TRIALS = 1_000_000
MOST_EXTRA_MEGABYTES = 50


def fresh_record():
    """Every reading is new, so that the engine's cache of parsed numbers cannot serve it."""
    record = example("ultrasonic-gas-field")
    for point in record["points"]:
        point["runs"] = [
            {name: f"{value + random.uniform(0, 0.01):.6f}" for name, value in run.items()}
            for run in point["runs"]
        ]
    return record


def result_of(record):
    return evaluate(record).points[0].results[0]


def suncal_model(result):
    """The same product of factors near 1. Suncal is spared the readings, rules and rounding."""
    parts = {f"x{i}": part for i, part in enumerate(result.budget) if part.counted}
    factors = "".join(f"{'*' if p.sensitivity > 0 else '/'}{name}" for name, p in parts.items())
    model = suncal.Model(f"E = 100{factors} - 100")
    for name, part in parts.items():
        u, variable = part.standard_uncertainty / 100, model.var(name).measure(1)
        if part.distribution == "rectangular":
            variable.typeb(dist="uniform", a=u * 3**0.5)
        else:
            variable.typeb(std=u, degf=part.degrees_of_freedom)
    return model


def budget(sites):
    result = result_of(fresh_record())

    def solve():
        solved = suncal_model(result).calculate_gum()
        solved.expand(conf=0.95)
        return solved

    assert abs(solve().uncertainty["E"] / result.combined_uncertainty - 1) < 1e-6
    theirs, ours = in_turn(
        lambda: timed(solve), lambda: timed(evaluate, fresh_record()), rounds=10, each=20
    )
    yield speed_up("Ultrasonic budget", ("Suncal", theirs), ours, 50)


def end_gauge(sites):
    """JCGM 100 H.1 from its text to k and U. The length is new each time, so no cache serves."""
    [case] = [c for c in json.loads(read("reference/models.json")) if c["name"] == "GUM-H1"]

    def fresh_text():
        case["model"]["inputs"]["l_s"]["value"] = 50_000_623 + random.random()
        return json.dumps(case["model"])

    def by_suncal(text):
        stated = json.loads(text)
        model = suncal.Model(*stated["equations"])
        for name, given in stated["inputs"].items():
            variable = model.var(name).measure(given["value"])
            for part in given["components"]:
                variable.typeb(degf=part.get("degrees_of_freedom", float("inf")), **shape_of(part))
        solved = model.calculate_gum()
        solved.expand(conf=stated["coverage"]["probability"])
        return solved.uncertainty["l"]

    def by_meterlab(text):
        return solve_model(json.loads(text)).outputs["l"].standard_uncertainty

    text = fresh_text()
    assert abs(by_suncal(text) / by_meterlab(text) - 1) < 1e-6
    theirs, ours = in_turn(
        lambda: timed(by_suncal, fresh_text()),
        lambda: timed(by_meterlab, fresh_text()),
        rounds=10,
        each=10,
    )
    yield speed_up("JCGM 100 H.1, from its text", ("Suncal", theirs), ours, 20)


def shape_of(statement):
    if "limit" in statement:
        return {"dist": statement.get("distribution", "uniform"), "a": statement["limit"]}
    return {"std": statement.get("standard") or statement["expanded"] / statement["k"]}


def monte_carlo(sites):
    result = result_of(fresh_record())
    model = suncal_model(result)
    theirs, ours = in_turn(
        lambda: timed(lambda: model.monte_carlo(samples=TRIALS).expand(conf=0.95)),
        lambda: timed(lambda: check(result, trials=TRIALS, seed=random.getrandbits(32))),
        rounds=10,
        each=3,
    )
    yield speed_up("Monte Carlo, 10⁶ trials", ("Suncal", theirs), ours, 5)
    peer = extra_megabytes(lambda: model.monte_carlo(samples=TRIALS).expand(conf=0.95))
    extra = extra_megabytes(lambda: check(result, trials=TRIALS))
    yield Line(
        "Monte Carlo, extra memory",
        f"Suncal {peer:.0f} MB",
        f"{extra:.0f} MB",
        f"under {MOST_EXTRA_MEGABYTES} MB",
        extra < MOST_EXTRA_MEGABYTES,
    )


def extra_megabytes(work):
    tracemalloc.start()
    work()
    _now, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 2**20
