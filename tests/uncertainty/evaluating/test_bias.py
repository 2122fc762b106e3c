"""A standard's bias, and the model's signs, against recomputing with shifted readings."""

import pytest

from tests.uncertainty.records import (
    NOZZLE,
    PTZ,
    ULTRASONIC,
    VERIFICATION,
    WATER,
    WEIGHED,
    WINTER,
    changed,
    first_result,
    problems,
)
from uncertainty.evaluating.evaluation import evaluate
from uncertainty.published import example


def shifted(name, fields, shift):
    record = example(name)
    for run in (run for point in record["points"] for run in point["runs"]):
        for field in run.keys() & fields:
            value = run[field]
            run[field] = list(map(shift, value)) if isinstance(value, list) else shift(value)
    return record


def results(record):
    return [result for point in evaluate(record).points for result in point.results]


def less(bias):
    return lambda reading: reading - bias


def less_percent(bias):
    return lambda reading: reading / (1 + bias / 100)


DIAL = {"reference_start_l", "reference_end_l"}


@pytest.mark.parametrize(
    ("name", "source", "bias", "fields", "shift"),
    [
        (WATER, "rig", 0.4, {"reference_l"}, less_percent),
        (NOZZLE, "rig", -0.4, {"reference_l"}, less_percent),
        (WEIGHED, "rig", 0.4, {"mass_kg"}, less_percent),
        (WINTER, "reference_volume", 0.4, DIAL, less_percent),
        (WINTER, "reading", 0.1, {"meter_end_l"}, None),
        (WINTER, "reference_temperature", 0.8, {"reference_c"}, less),
        (WINTER, "reference_pressure", 0.5, {"reference_kpa"}, less),
        (ULTRASONIC, "reference_pressure", 0.5, {"reference_kpa"}, less),
        (ULTRASONIC, "meter_pressure", 0.5, {"meter_kpa"}, less),
        (PTZ, "reference_pressure", 0.1, {"reference_kpa"}, less_percent),
        (PTZ, "thermometer_readout", 0.2, {"reference_c"}, less),
        (VERIFICATION, "reference_temperature", 0.2, {"reference_c"}, less),
        (VERIFICATION, "rig", 0.3, {"reference_flows_m3h"}, less_percent),
    ],
)
def test_a_bias_gives_the_errors_of_true_readings(name, source, bias, fields, shift):
    corrected = results(changed(name, {f"sources.{source}.bias": bias}))
    recomputed = results(shifted(name, fields, (shift or less)(bias)))
    # A source without a reading of its own acts on the ratio, which is right to first order.
    within = 1e-8 if shift else 0.005
    for result, peer in zip(corrected, recomputed, strict=True):
        assert result.runs == pytest.approx(peer.runs, abs=within)
    assert [r.error for r in corrected] != [r.error for r in results(example(name))]


@pytest.mark.parametrize(
    ("name", "source", "field"),
    [
        (WATER, "rig", "reference_l"),
        (WATER, "resolution", "meter_end_l"),
        (ULTRASONIC, "reference_volume", "reference_end_l"),
        (ULTRASONIC, "meter_temperature", "meter_c"),
        (ULTRASONIC, "reference_temperature", "reference_c"),
        (ULTRASONIC, "meter_pressure", "meter_kpa"),
        (ULTRASONIC, "reference_pressure", "reference_kpa"),
        (PTZ, "reference_pressure", "reference_kpa"),
        (PTZ, "bath_uniformity", "reference_c"),
        (PTZ, "meter_pressure_resolution", "meter_kpa"),
        (PTZ, "meter_temperature_resolution", "meter_c"),
        (VERIFICATION, "reference_temperature", "reference_c"),
        (VERIFICATION, "reference_pressure", "reference_kpa"),
    ],
)
def test_a_sensitivity_has_the_sign_of_the_errors_response(name, source, field):
    raised = results(shifted(name, {field}, less(-0.1)))
    responses = [
        component.sensitivity * (after.error - before.error)
        for before, after in zip(results(example(name)), raised, strict=True)
        for component in before.budget
        if component.source == source
    ]
    assert responses
    assert min(responses) > 0


def test_a_bias_of_the_display_moves_an_error_in_degrees_by_as_many_degrees():
    display = {"sources.meter_temperature_resolution": {"step": 0.1, "unit": "K", "bias": 0.3}}
    record = changed(VERIFICATION, display | {"settings.count_resolution": True})
    corrected = first_result(record | {"points": record["points"][:1]})
    assert corrected.error == pytest.approx(first_result(VERIFICATION).error - 0.3)


def test_a_bias_can_flip_a_verdict():
    record = changed(
        WATER, {"decision": {"rule": "simple", "limits": [{"quantity": "E", "mpe": 1}]}}
    )
    assert first_result(record).verdict == "pass"
    assert first_result(record, {"sources.rig.bias": 0.5}).verdict == "fail"


def test_a_bias_beyond_the_reading_is_refused():
    [problem] = problems(ULTRASONIC, {"sources.reference_pressure.bias": 200})
    assert problem.place.field == "reference_pressure.bias"
