import json

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from jsonschema import Draft202012Validator

from lab.models import KeptAnswer
from tests.lims import faults, problem
from uncertainty.published import example
from uncertainty.published.records import example_names, read


@pytest.mark.parametrize("name", example_names())
def test_the_answer_is_what_the_command_prints_and_nothing_is_stored(lims, name, tmp_path, capsys):
    text = read(f"examples/{name}.json")
    (tmp_path / "record.json").write_text(text, "utf-8")
    call_command("evaluate", tmp_path / "record.json", "--json")
    with CaptureQueriesContext(connection) as queries:
        answer = lims.post("evaluations/", text)
    assert (answer.status_code, answer.json()) == (200, json.loads(capsys.readouterr().out))
    assert [query["sql"].split()[0] for query in queries] == ["SELECT"]


def test_a_refused_record_gives_the_path_to_each_bad_field(lims):
    record = example("ultrasonic-gas-field")
    record["points"][0]["runs"][1]["meter_end_l"] = 1
    record["environment"]["temprature_c"] = 20
    record["decision"] = {"rule": "simple", "limits": [{"quantity": "E", "mpe": -1}]}
    del record["sources"]["reading"]
    answer = lims.post("evaluations/", record)
    assert problem(answer) == (422, "invalid")
    assert faults(answer).items() >= {
        ("points.0.runs.1.meter_end_l", "end-below-start"),
        ("environment.temprature_c", "unknown-key"),
        ("decision.limits.0.mpe", "out-of-range"),
    }
    assert "sources.reading" in faults(answer)


def test_findings_are_worded_in_chinese_on_request(lims):
    record = example("ultrasonic-gas-field")
    record["environment"]["temperature_c"] = 45
    [finding] = lims.post("evaluations/", record, Accept_Language="zh").json()["findings"]
    assert "温度" in finding["message"]


def test_a_key_binds_to_one_record_though_no_answer_is_kept(lims):
    first, again, other = (
        lims.post("evaluations/", example(name), Idempotency_Key="k")
        for name in ("water-volumetric", "water-volumetric", "water-gravimetric")
    )
    assert (again.status_code, again.content) == (200, first.content)
    assert problem(other) == (422, "idempotency-key-reused")
    assert KeptAnswer.objects.get().body == "null"


def test_each_method_has_a_schema_that_takes_its_examples_and_no_misspelling(lims):
    methods = {method["key"]: method for method in lims.get("methods/").json()["results"]}
    assert len(methods) == 7
    assert lims.get("methods/water-volumetric/").json() == methods["water-volumetric"]
    for record in map(example, example_names()):
        validator = Draft202012Validator(methods[record["method"]]["schema"])
        validator.validate(record)
        assert not validator.is_valid(record | {"enviroment": {}})
