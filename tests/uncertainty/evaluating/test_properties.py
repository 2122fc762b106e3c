"""What must hold for any record. The searches are seeded."""

import json
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.uncertainty.records import changed, first_result, water
from uncertainty.declaring.results import Evaluation, RecordError
from uncertainty.evaluating.evaluation import evaluate, evaluate_draft
from uncertainty.evaluating.text_report import render
from uncertainty.inputs.statements import FORMS
from uncertainty.methods import METHODS
from uncertainty.published import example, example_names


def seeded(examples):
    return settings(max_examples=examples, derandomize=True, database=None, deadline=None)


def short_example(name):
    record = example(name)
    record["points"] = record["points"][6:8] or record["points"]
    return record


RECORDS = st.sampled_from(example_names()).map(short_example)
VOLUMES = st.lists(st.decimals("90", "110", places=2), min_size=2, max_size=12)
EXTREMES = st.sampled_from(
    [0, "-0", -1, 1e12, -1e12, 1e-30, "9" * 13, "-273.1499999999999999999999999999999", 0.5, 101]
)
JUNK = st.recursive(
    st.none()
    | st.booleans()
    | st.floats()
    | st.integers()
    | st.text(max_size=5)
    | st.sampled_from(["\ud800", "\0", "%(x)s", "T", "%FS", "e_t", "range", "1 2", "1e400"]),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=2)
    ),
    max_leaves=4,
)
DAMAGE = EXTREMES | JUNK


def results(record):
    return [result for point in evaluate(record).points for result in point.results]


def slots(value):
    """Every (holder, key) in a record."""
    keys = (
        value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    )
    for key in keys:
        yield value, key
        yield from slots(value[key])


def with_every_option(record):
    method = METHODS[record["method"]]
    quantity = method.quantities[0].name
    for point in record["points"]:
        del point["runs"][2:]
    for statement in record["sources"].values():
        statement["bias"] = 0
    extra = {"name": "own", "limit": 0.1, "unit": "%", "degrees_of_freedom": 5}
    options = {
        "checks": {field.name: "1" for field in method.check_fields},
        "settings.items": [quantity.name for quantity in method.quantities],
        "settings.coverage": {"probability": 0.95},
        "settings.rounding": {"digits": 2, "mode": "up", "max_decimals": 3},
        "settings.extra_components": [extra | {"quantities": [quantity]}],
        "decision": {"rule": "jjf-1094", "limits": [{"quantity": quantity, "mpe": 1}]},
        "scope": [{"quantity": quantity, "low": 0, "high": None, "cmc": 0.2}],
    }
    for field in method.setting_fields:
        record.setdefault("settings", {}).setdefault(field.name, field.default)
    return changed(record, options)


@seeded(40)
@given(RECORDS, st.randoms(use_true_random=False))
def test_the_order_of_runs_changes_nothing(record, random):
    def figures():
        return [(r.error, r.repeatability, r.expanded_uncertainty) for r in results(record)]

    before = figures()
    for point in record["points"]:
        random.shuffle(point["runs"])
    assert figures() == before


@seeded(80)
@given(RECORDS, st.data(), st.floats(1, 50))
def test_u_never_falls_when_a_source_grows(record, data, growth):
    before = results(record)
    statement = record["sources"][data.draw(st.sampled_from(sorted(record["sources"])))]
    [form] = statement.keys() & FORMS
    statement[form] *= growth
    for old, new in zip(before, results(record), strict=True):
        assert new.expanded_uncertainty >= old.expanded_uncertainty
        stated = [Decimal(result.reported.expanded_uncertainty) for result in (old, new)]
        assert stated == sorted(stated)


@seeded(40)
@given(RECORDS, st.sampled_from([float, str, lambda number: Decimal(str(number))]))
def test_integers_floats_and_text_agree(record, rewrite):
    def figures():
        return [(r.runs, r.expanded_uncertainty, r.reported) for r in results(record)]

    before = figures()
    for holder, key in slots(record):
        if isinstance(holder[key], int | float):
            holder[key] = rewrite(holder[key])
    assert figures() == before


@seeded(100)
@given(VOLUMES)
def test_the_reported_error_is_the_exact_mean_rounded_once(volumes):
    result = first_result(water(*volumes))
    exact = sum(volumes) / len(volumes) - 100
    assert Decimal(result.reported.error) == exact.quantize(
        Decimal(result.reported.expanded_uncertainty)
    )
    assert Decimal(result.reported.error) or not result.reported.error.startswith("-")


@pytest.mark.slow
@seeded(600)
@given(RECORDS.map(with_every_option), st.data())
def test_no_record_gives_a_traceback_or_nan(record, data):
    for _ in range(data.draw(st.integers(1, 3))):
        # By its number, since a strategy over the slots themselves would digest the whole record.
        places = list(slots(record))
        holder, key = places[data.draw(st.integers(0, len(places) - 1))]
        holder[key] = data.draw(DAMAGE)
    draft = evaluate_draft(record)
    stored = json.dumps(draft.to_json(), allow_nan=False, ensure_ascii=False).encode()
    assert Evaluation.from_json(json.loads(stored)) == draft
    assert render(draft)
    try:
        final = evaluate(record)
    except RecordError as refused:
        assert refused.problems
        assert all(p in draft.findings and p.severity == "error" for p in refused.problems)
    else:
        assert final == draft
        assert all(point.results for point in final.points)
        stated = (r.reported.expanded_uncertainty for p in final.points for r in p.results)
        assert all(Decimal(u) > 0 for u in stated)


@seeded(50)
@given(JUNK)
def test_what_is_no_record_at_all_is_an_error(junk):
    assert evaluate_draft(junk).findings[0].severity == "error"
