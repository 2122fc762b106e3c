import json

import pytest
from django.core.management import call_command

from uncertainty.published.records import read

CASES = {case["name"]: case for case in json.loads(read("reference/models.json"))}


def budget(tmp_path, models, *options):
    paths = [tmp_path / f"{number}.json" for number in range(len(models))]
    for path, model in zip(paths, models, strict=True):
        path.write_text(json.dumps(model))
    call_command("budget", *map(str, paths), "--language", "en", *options)


def test_each_model_gives_one_line_of_json(tmp_path, capsys):
    budget(tmp_path, [CASES["GUM-H2"]["model"], CASES["EA-S2"]["model"]], "--json")
    resistance, weight = map(json.loads, capsys.readouterr().out.splitlines())
    assert resistance["correlations"] == pytest.approx(CASES["GUM-H2"]["correlations"])
    found = weight["outputs"]["m_x"]
    assert {key: found[key] for key in CASES["EA-S2"]["outputs"]["m_x"]} == pytest.approx(
        CASES["EA-S2"]["outputs"]["m_x"]
    )
    assert found["reported"]["value"] == "10000.025"
    assert [row["input"] for row in found["budget"]] == ["m_s", "dm_D", "dm", "dm_C", "dB"]
    assert "monte_carlo" not in found


def test_the_text_has_the_published_figures(tmp_path, capsys):
    budget(tmp_path, [CASES["EA-S9"]["model"]], "--monte-carlo")
    text = capsys.readouterr().out
    assert "E_x = 0.100, U = 0.049 (k = 1.65)" in text
    assert "u = 0.0296, 95 % [0.0494, 0.1506]" in text


def test_a_bad_model_is_named_and_the_others_are_computed(tmp_path, capsys):
    broken = {"equations": ["y = 1 / (x - 1)"], "inputs": {"x": {"value": 1}}}
    with pytest.raises(SystemExit, match="2"):
        budget(tmp_path, [broken, CASES["EA-S2"]["model"]], "--json")
    printed = capsys.readouterr()
    assert "0.json: equations, 1: “y = 1 / (x - 1)”, at character 7" in printed.err
    assert list(json.loads(printed.out)["outputs"]) == ["m_x"]
