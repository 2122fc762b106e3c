import json
import subprocess
import sys
from pathlib import Path

import pytest

from uncertainty.declaring.results import Evaluation
from uncertainty.evaluating.evaluation import evaluate
from uncertainty.methods import METHODS
from uncertainty.published import comparisons, example, example_names, expected, selftest


@pytest.mark.parametrize("name", example_names())
def test_an_example_matches_its_separate_calculation(name):
    obtained, wanted = evaluate(example(name)).to_json(), expected(name)
    assert obtained["method"] == wanted["method"]
    for point, wanted_point in zip(obtained["points"], wanted["points"], strict=True):
        assert point["name"] == wanted_point["name"]
        for result, figures in zip(point["results"], wanted_point["results"], strict=True):
            assert figures.pop("reported").items() <= result["reported"].items()
            for key, figure in figures.items():
                assert result[key] == pytest.approx(figure, abs=1e-6), key
    assert [f for f in obtained["findings"] if f["severity"] == "error"] == []


def test_every_method_has_an_example():
    assert {example(name)["method"] for name in example_names()} == set(METHODS)


@pytest.mark.parametrize("name", example_names())
def test_an_evaluation_survives_strict_json(name):
    evaluation = evaluate(example(name))
    stored = json.dumps(evaluation.to_json(), allow_nan=False)
    assert Evaluation.from_json(json.loads(stored)) == evaluation


def test_the_self_test_passes_and_covers_every_reference():
    lines = comparisons()
    assert [line for line in lines if not line.passed] == []
    sources = [line.source for line in lines]
    assert sources.count("GB/T 8170") == 14
    assert sources.count("NASA-HDBK-8739.19-5") == 4
    assert sum(source.startswith("ISO 12213") for source in sources) == 79
    assert {"JCGM 100 H.1", "JCGM 101 9.2.3", "JCGM 101 9.2.4", "JCGM 101 9.3"} <= set(sources)


def test_the_self_test_notices_a_wrong_figure(monkeypatch):
    wrong = expected("water-volumetric")
    wrong["points"][0]["results"][0]["error"] += 2e-6
    monkeypatch.setattr(selftest, "expected", lambda name: wrong)
    failed = [line.item for line in selftest.example_record("water-volumetric") if not line.passed]
    assert failed == ["Q3 E mean"]


def test_importing_the_package_loads_nothing_slow():
    code = (
        "import sys, uncertainty.evaluation, uncertainty.published, uncertainty.text_report;"
        "print(*{'GTC', 'scipy', 'numpy', 'django'} & set(sys.modules))"
    )
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout
    assert loaded.strip() == b""


def test_the_record_in_the_manual_gives_what_the_manual_says():
    page = (Path(__file__).parents[2] / "docs/methods/README.md").read_text(encoding="utf-8")
    record = json.loads(page.split("```json")[1].split("```")[0])
    reported = evaluate(record).points[0].results[0].reported
    assert f"E = {reported.error} %, U = {reported.expanded_uncertainty} %" in page
