from copy import deepcopy

import pytest

from uncertainty.evaluating.evaluation import evaluate_draft
from uncertainty.evaluating.point_evaluation import PointEvaluation
from uncertainty.evaluating.point_memory import PointMemory
from uncertainty.evaluating.worked_example import try_example
from uncertainty.published import example
from uncertainty.published.records import definition, example_names


def variants(record):
    """Each differs from the one before in one thing."""
    record = deepcopy(record)
    yield record
    run = record["points"][0]["runs"][0]
    name = next(name for name, value in reversed(run.items()) if not isinstance(value, list))
    for value in (str(float(run[name]) * 1.01), "x", ""):
        run[name] = value
        yield record
    record["points"].reverse()
    yield record
    record["settings"] = record.get("settings", {}) | {"coverage_factor": "3"}
    yield record
    record["sources"].popitem()
    yield record


@pytest.mark.parametrize("name", [*example_names(), "k-factor"])
def test_what_is_recalled_equals_what_is_worked_out_afresh(name):
    record = try_example(definition(name)).record if name == "k-factor" else example(name)
    memory = PointMemory()
    for variant in variants(record):
        assert evaluate_draft(variant, memory) == evaluate_draft(variant)


def test_only_the_changed_point_is_evaluated_and_the_oldest_are_forgotten(monkeypatch):
    record, evaluated = example("routine-corrector-ptz"), []
    large, small = PointMemory(), PointMemory(most_runs=10)
    for memory in (large, small):
        evaluate_draft(record, memory)
    review = PointEvaluation._review
    monkeypatch.setattr(
        PointEvaluation, "_review", lambda *own: evaluated.append(own[0].point.name) or review(*own)
    )
    record["points"][4]["runs"].pop()

    evaluate_draft(record, large)
    assert evaluated == ["5"]
    evaluate_draft(record, small)
    assert len(evaluated) == 1 + 15
