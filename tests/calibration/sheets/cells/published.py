"""The record that the sample files hold the readings of, and its published result."""

from decimal import Decimal

import pytest

from uncertainty.evaluating.evaluation import evaluate
from uncertainty.published import example, expected


def without_runs():
    record = example("water-volumetric")
    return record | {"points": [point | {"runs": []} for point in record["points"]]}


def assert_published_figures(outcome):
    assert outcome.problems == []
    assert_published(outcome.record)


def assert_published(record):
    flows = [Decimal(str(point["flow_m3h"])) for point in record["points"]]
    assert flows == [Decimal("2.5"), Decimal("0.04"), Decimal("0.025")]
    points = evaluate(record).points
    for point, wanted in zip(points, expected("water-volumetric")["points"], strict=True):
        [result], [figures] = point.results, wanted["results"]
        assert result.runs == pytest.approx(figures["runs"], abs=1e-9)
        assert figures["reported"].items() <= vars(result.reported).items()
        assert result.expanded_uncertainty == pytest.approx(
            figures["expanded_uncertainty"], abs=1e-6
        )
    assert [point.results[0].zone for point in points] == ["upper", "upper", "lower"]
    assert [p.results[0].reported for p in points] == [
        p.results[0].reported for p in evaluate(example("water-volumetric")).points
    ]
