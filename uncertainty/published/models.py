"""The published models of JCGM, EA and NIST, and the definitions that ship as examples."""

import json
from collections.abc import Iterator
from typing import Any

from uncertainty.evaluating.worked_example import try_example
from uncertainty.modelling.solving import TRIALS, Output, solve
from uncertainty.published.comparison import Comparison
from uncertainty.published.records import DEFINITIONS, definition, read

RELATIVE_TOLERANCE = 1e-6
SHARE_OF_U = 0.01  # for Monte Carlo


def model_examples() -> Iterator[Comparison]:
    for case in json.loads(read("reference/models.json")):
        source = case["name"]
        solution = solve(case["model"], trials=TRIALS if "monte_carlo" in case else None)
        for name, wanted in case["outputs"].items():
            for key, figure in wanted.items():
                yield _near(source, f"{name} {key}", figure, getattr(solution.outputs[name], key))
        for pair, coefficient in case.get("correlations", {}).items():
            yield _near(source, f"r({pair})", coefficient, solution.correlations.get(pair))
        if "monte_carlo" in case:
            *_earlier, last = solution.outputs.values()
            yield from _monte_carlo(source, case["monte_carlo"], last)
    for name in DEFINITIONS:
        problems = "; ".join(map(str, try_example(definition(name)).problems))
        yield Comparison.exact(name, "worked example", "reproduced", problems or "reproduced")


def _near(source: str, item: str, wanted: float | None, obtained: float | None) -> Comparison:
    return Comparison.near(source, item, wanted, obtained, RELATIVE_TOLERANCE * abs(wanted or 0))


def _monte_carlo(source: str, wanted: dict[str, Any], output: Output) -> Iterator[Comparison]:
    found, within = output.monte_carlo, SHARE_OF_U * wanted["standard_uncertainty"]
    assert found is not None
    for item, figure, obtained in (
        ("y", wanted["value"], found.value),
        ("u", wanted["standard_uncertainty"], found.standard_uncertainty),
        *zip(("low", "high"), wanted["interval"], found.interval, strict=True),
    ):
        yield Comparison.near(source, f"Monte Carlo {item}", figure, obtained, within)
