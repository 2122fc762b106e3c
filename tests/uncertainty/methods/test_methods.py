"""The declarations, and the branches of the models that no example takes."""

import jsonschema
import pytest

from tests.uncertainty.records import (
    BELL,
    NOZZLE_READINGS,
    PTZ,
    REMOVE,
    RUN,
    T_ONLY,
    ULTRASONIC,
    WEIGHED,
    WINTER,
    changed,
    first_result,
    severities,
)
from uncertainty.evaluating.evaluation import evaluate, evaluate_draft
from uncertainty.inputs.fields import flatten, nest
from uncertainty.inputs.statements import parse_statement
from uncertainty.media.fluids import water_density_kg_m3
from uncertainty.methods import METHODS
from uncertainty.published import example, example_names

CORRECTOR = METHODS["corrector-calibration"]
every_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)


def names(fields):
    return [field.name for field in fields]


@every_method
def test_the_schema_accepts_each_example_and_refuses_a_misspelt_field(method):
    schema = method.json_schema()
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    records = [r for r in map(example, example_names()) if r["method"] == method.key]
    assert records
    for record in records:
        validator.validate(record)
        assert not validator.is_valid(changed(record, {f"{RUN}.metre_c": 20}))


@every_method
def test_a_declaration_is_consistent(method):
    readings = names(method.run_fields)
    for slot in method.sources:
        assert (slot.default is None) == (slot.origin == "standard")
        assert slot.default is None or parse_statement(slot.default).unit in slot.units
        assert slot.range_field in (None, *readings, *names(method.point_fields))
        assert slot.reading in (None, *readings)
    headings = [h for field in method.point_fields + method.run_fields for h in field.headings]
    assert len(headings) == len(set(headings))
    assert all(field.headings for field in method.run_fields)


@every_method
@pytest.mark.parametrize("junk", [{}, None, {"test": [], "items": 5, "q3_m3h": "1OO", "nozzle": 1}])
def test_a_half_filled_form_is_no_trouble(method, junk):
    assert method.lay_out_points(junk, junk) == []
    assert set(names(method.columns(junk, junk))) <= set(names(method.run_fields))


@pytest.mark.parametrize(
    ("name", "flows"),
    [
        (BELL, {"qmax": "4", "0.2qmax": "0.8", "qmin": "0.025"}),
        (WEIGHED, {"Q3": "2.5", "Q2": "0.04", "Q1": "0.025"}),
        (ULTRASONIC, {"0.2qmax": "0.8"}),
    ],
)
def test_flow_points_follow_from_the_nameplate(name, flows):
    points = METHODS[name].lay_out_points(example(name)["instrument"], {})
    assert points == [{"name": point, "flow_m3h": flow} for point, flow in flows.items()]


def test_a_laid_out_q2_stays_in_the_upper_zone():
    nameplate = {"q3_m3h": "2.5", "ratio": "63"}  # Q2 = 0.0634920…
    q2 = METHODS[WEIGHED].lay_out_points(nameplate, {})[1]["flow_m3h"]
    assert first_result(WEIGHED, {"instrument": nameplate, "points.0.flow_m3h": q2}).zone == "upper"


def test_the_correctors_points_rise_fall_and_rise():
    points = CORRECTOR.lay_out_points(example(PTZ)["instrument"], {"conversion": "PT"})
    rising = ["100", "200", "300", "400", "500"]
    assert [point["set_kpa"] for point in points] == rising + rising[::-1] + rising
    assert [point["set_c"] for point in points] == ["5"] * 5 + ["30"] * 5 + ["55"] * 5
    assert [point["name"] for point in points if point.get("by_volume")] == ["8"]
    assert CORRECTOR.lay_out_points({"tmin_c": "−10", "tmax_c": "40"}, {"conversion": "T"}) == [
        {"name": "1", "set_c": "-10"},
        {"name": "2", "set_c": "15", "by_volume": True},
        {"name": "3", "set_c": "40"},
    ]


@every_method
def test_laid_out_points_lack_only_their_readings(method):
    record = next(r for r in map(example, example_names()) if r["method"] == method.key)
    record["points"] = method.lay_out_points(record["instrument"], record.get("settings", {}))
    assert {finding.code for finding in evaluate_draft(record).findings} == {"no-runs"}


def test_columns_follow_the_settings_and_the_point():
    assert names(CORRECTOR.columns({"conversion": "T"}, {})) == [
        "reference_c",
        "meter_c",
        "meter_factor",
    ]
    assert names(CORRECTOR.columns({}, {"by_volume": "true"})) == names(CORRECTOR.run_fields)
    assert names(CORRECTOR.columns({"items": ["e_p"]}, {})) == ["reference_kpa", "meter_kpa"]
    nozzle, flat = METHODS["diaphragm-gas-nozzle"], {"nozzle.throat_mm": "2."}
    assert "reference_l" in names(nozzle.columns({}, {"nozzle.critical_flow_function": "0.6851"}))
    assert "stagnation_kpa" in names(nozzle.columns({}, flat))
    assert nozzle.columns({}, nest(flat)) == nozzle.columns({}, flatten(nest(flat)))


def test_only_the_chosen_items_are_computed_and_need_sources():
    record = changed(PTZ, {"settings.items": ["e_p"], "settings.gas": REMOVE})
    record["sources"] = {"reference_pressure": record["sources"]["reference_pressure"]}
    assert {r.quantity for point in evaluate(record).points for r in point.results} == {"e_p"}


def test_the_bell_corrects_for_both_pairs():
    run = {"meter_start_l": 0, "meter_end_l": 100, "reference_l": 100}
    run |= {"reference_kpa": 102, "meter_kpa": 100, "reference_c": 26.85, "meter_c": 29.85}
    [point] = evaluate(changed(BELL, {"points.0.runs": [run, run]})).points
    assert point.runs[0].derived == {"meter_volume_l": "100", "true_volume_l": "103.020"}
    assert str(point.results[0].component("temperature").basis).endswith("/ 303 K")


def test_the_bell_says_when_a_lone_temperature_corrects_nothing():
    changes = {f"points.0.runs.{run}.meter_c": 21 for run in range(10)}
    assert first_result(BELL, changes).error == pytest.approx(0.519)
    assert severities(BELL, changes)["temperature-not-corrected"] == "note"


@pytest.mark.parametrize(("celsius", "density"), [(0, 999.8428), (20, 998.2067), (40, 992.2152)])
def test_the_density_of_water_is_tanakas(celsius, density):
    assert water_density_kg_m3(celsius) == pytest.approx(density, abs=1e-4)


def test_a_measured_density_and_a_mass_flow_meter():
    changes = {"settings.buoyancy_factor": 1, f"{RUN}.density_kg_m3": "997.11"}
    assert first_result(WEIGHED, changes).runs[0] == pytest.approx(0.42)  # 99.711 kg is 100 L


def test_the_rigs_own_volume_is_used_where_it_is_given():
    assert first_result(NOZZLE_READINGS, {f"{RUN}.reference_l": 100}).runs[0] == pytest.approx(0.3)


def test_the_pressure_at_the_meter_follows_from_the_flow():
    derived = evaluate(example(WINTER)).points[0].runs[0].derived
    assert derived["meter_pressure_kpa"] == "103.278"  # 103.11 + 0.112 + 0.040 + 0.016
    assert (derived["reference_volume_l"], derived["meter_volume_l"]) == ("40.97", "40.6")


def test_pt_conversion_uses_the_fixed_factors_and_no_z_component():
    run = {"reference_c": 20, "reference_kpa": 202.65, "meter_factor": 2.525}
    settings = {"conversion": "PT", "fixed_z": 0.8, "fixed_zb": 1}
    record = changed(T_ONLY, {"settings": settings})
    record["points"] = [{"name": "1", "set_c": 20, "runs": [run, run]}]
    [point] = evaluate(record).points
    [result] = point.results
    assert (result.quantity, result.error) == ("e_C", pytest.approx(1))
    assert point.runs[0].derived == {"z": "0.800000", "z_b": "1.000000", "c_cv": "2.500000"}
    assert "compression_factor" not in {component.source for component in result.budget}
