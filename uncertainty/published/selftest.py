"""Runs every published example through the product's own code."""

import csv
import json
from collections.abc import Iterator
from typing import Any

from uncertainty.declaring.results import Result
from uncertainty.evaluating.evaluation import evaluate
from uncertainty.gum.rounding import Rounding, round_result
from uncertainty.inputs.findings import RecordError
from uncertainty.media.compression import UNAVAILABLE, compression_factor
from uncertainty.media.gases import check_gas
from uncertainty.published.comparison import Comparison
from uncertainty.published.examination import examination_examples
from uncertainty.published.records import example, example_names, expected, read

EXAMPLE_TOLERANCE = 1e-6
Z_TOLERANCE = 1e-5


def comparisons() -> list[Comparison]:
    # These bring numpy, which others need not load.
    from uncertainty.published.drift import drift_example
    from uncertainty.published.gum import gum_examples
    from uncertainty.published.models import model_examples

    records = [line for name in example_names() for line in example_record(name)]
    tables = [*rounding_table(), *compression_factors()]
    models = [*gum_examples(), *model_examples()]
    return [*records, *tables, *models, *examination_examples(), *drift_example()]


def example_record(name: str) -> Iterator[Comparison]:
    try:
        points = evaluate(example(name)).points
    except RecordError as refused:
        yield _refused(name, "evaluate", refused)
        return
    obtained = {(p.name, result.quantity): result for p in points for result in p.results}
    wanted = {(p["name"], r["quantity"]): r for p in expected(name)["points"] for r in p["results"]}
    yield Comparison.exact(name, "results", len(wanted), len(obtained))
    for (point, quantity), figures in wanted.items():
        item = f"{point} {quantity}"
        if (point, quantity) in obtained:
            yield from _result(name, item, figures, obtained[point, quantity])
        else:
            yield Comparison(name, item, str(figures["error"]), "", False)


def _refused(source: str, item: str, error: RecordError) -> Comparison:
    was_run = any(problem.code != UNAVAILABLE for problem in error.problems)
    return Comparison(source, item, "", str(error), False, was_run)


def _result(source: str, item: str, wanted: dict[str, Any], got: Result) -> Iterator[Comparison]:
    for key, symbol in (
        ("error", "mean"),
        ("repeatability", "s"),
        ("combined_uncertainty", "u_c"),
        ("expanded_uncertainty", "U"),
    ):
        figures = wanted[key], getattr(got, key)
        yield Comparison.near(source, f"{item} {symbol}", *figures, EXAMPLE_TOLERANCE)
    yield Comparison.exact(
        source,
        f"{item} reported",
        "{error}, U = {expanded_uncertainty}".format(**wanted["reported"]),
        f"{got.reported.error}, U = {got.reported.expanded_uncertainty}",
    )


def rounding_table() -> Iterator[Comparison]:
    for row in csv.DictReader(read("reference/rounding.csv").splitlines()):
        finest = int(row["max_decimals"]) if row["max_decimals"] else None
        rounding = Rounding(int(row["digits"]), row["mode"], finest)
        obtained = round_result(float(row["error"]), float(row["expanded_uncertainty"]), rounding)
        yield Comparison.exact(
            "GB/T 8170",
            "{error}, U = {expanded_uncertainty} ({digits}, {mode})".format(**row),
            "{reported_error}, U = {reported_uncertainty}".format(**row),
            "{}, U = {}".format(*obtained),
        )


def compression_factors() -> Iterator[Comparison]:
    for table in json.loads(read("reference/compression-factor.json"))["gases"]:
        try:
            gas = check_gas(table["gas"])
        except RecordError as refused:
            yield _refused(table["name"], "Z", refused)
            continue
        for kpa, celsius, z in table["kpa_celsius_z"]:
            obtained = compression_factor(gas, kpa, celsius + 273.15)
            item = f"Z ({kpa} kPa, {celsius} °C)"
            yield Comparison.near(table["name"], item, z, obtained, Z_TOLERANCE)
