"""The paper and the DCC state what applied, and nothing that did not."""

from certificates.paper.dcc import dcc_xml

from calibration.signing.amendments import start_amendment
from certificates import issuing
from certificates.paper import documents
from tests.paper import issue_of
from uncertainty.published import example


def papers(lab, calibration):
    content, issue = issue_of(lab, calibration)
    return [
        documents.certificate(content, issue),
        documents.raw_record(content, issue),
        dcc_xml(content, issue).decode(),
    ]


def amended(lab, certificate, **more):
    draft = start_amendment(
        actor=lab.technician, calibration_id=certificate.calibration_id, reason="更正", **more
    )
    return lab.review(lab.submit(draft))


def test_a_fixed_z_left_from_another_conversion_is_not_stated(lab):
    record = example("routine-corrector-ptz")
    record["settings"] |= {"fixed_z": "0.98765", "fixed_kpa": "456.78"}

    for paper in papers(lab, lab.reviewed(record)):
        assert "0.98765" not in paper
        assert "456.78" not in paper


def test_a_gas_that_had_no_part_is_not_stated(lab):
    record = example("routine-corrector-t")
    record["settings"]["gas"] = example("routine-corrector-ptz")["settings"]["gas"]

    for paper in papers(lab, lab.reviewed(record, gas_name="西气")):
        assert "西气" not in paper
        assert str(record["settings"]["fixed_z"]) in paper


def test_a_bell_claims_a_pressure_correction_only_where_pressures_were_read(lab):
    record = example("diaphragm-gas-bell")
    assert not any("压力修正" in paper for paper in papers(lab, lab.reviewed(record)))

    for run in record["points"][0]["runs"]:
        run |= {"meter_kpa": "101.5", "reference_kpa": "101.6"}

    assert all("压力修正" in paper for paper in papers(lab, lab.reviewed(record)))


def test_a_certificate_prints_ordinary_digits_whatever_was_typed(lab):
    water = example("water-volumetric")
    water["points"][0]["flow_m3h"] = water["instrument"]["q3_m3h"] = "２。５"
    corrector = example("routine-corrector-t")
    corrector["points"][0]["set_c"] = "５。０"
    corrector["instrument"]["qmax_m3h"] = "６５。０"
    corrector["environment"]["temperature_c"] = "２０。５"

    for record in (water, corrector):
        certificate, _raw_record, dcc = papers(lab, lab.reviewed(record))
        assert "５" not in certificate + dcc


def test_figures_revised_by_a_recall_are_stated_beside_the_standard(lab):
    revised = {"rig": {"limit": "0.35", "unit": "%", "bias": "0.45"}}
    amendment = amended(lab, lab.approve(lab.reviewed()), revised_sources=revised)

    for paper in papers(lab, amendment):
        assert "±0.35 %" in paper
        assert "偏差 +0.45 %" in paper


def test_a_correction_names_every_certificate_that_it_puts_out_of_force(lab):
    first = lab.issued()
    second = lab.approve(amended(lab, first))
    issuing.withdraw_certificate(actor=lab.approver, certificate_id=second.pk, reason="有误")

    for paper in papers(lab, amended(lab, second)):
        assert first.number in paper
        assert second.number in paper


def test_the_dcc_gives_the_gas_that_the_factors_rest_on(lab):
    *_papers, dcc = papers(lab, lab.reviewed("routine-corrector-ptz"))

    assert "43.53 MJ/m³" in dcc
    assert "SGERG-88" in dcc
