import re

from calibration.snapshots.content import Correction
from certificates.paper import documents, pdf
from tests.paper import issue_of, long_record, pages_of, squeezed, text_of
from uncertainty.published import example


def raw_record_of(lab, calibration, **changes):
    content, issue = issue_of(lab, calibration)
    return pdf.render(documents.raw_record(content.model_copy(update=changes), issue))


def lines_of(document):
    return [line.split() for page in pages_of(document, "-layout") for line in page.splitlines()]


def test_every_reading_of_a_corrector_is_there_with_its_gas_and_factors(lab):
    calibration = lab.reviewed("routine-corrector-ptz")
    content = calibration.snapshot.content

    document = raw_record_of(lab, calibration)

    lines = [set(line) for line in lines_of(document)]
    points = zip(content.record["points"], content.evaluation.points, strict=True)
    for point, computed in points:
        for run, outcome in zip(point["runs"], computed.runs, strict=True):
            assert any(line.issuperset(run.values()) for line in lines)
            factors = {outcome.derived[name] for name in ("z", "z_b", "c_cv")}
            assert any(line >= factors for line in lines)
    gas = example("routine-corrector-ptz")["settings"]["gas"]
    text = text_of(document)
    assert f"高位发热量：{gas['calorific_value_mj_m3']}MJ/m³" in text
    assert calibration.snapshot.sha256 in text
    assert "技术负责人" in text


def test_readings_stay_as_typed_and_excluded_or_corrected_ones_stay_visible(lab):
    record = long_record(1)
    record["points"][0]["runs"] += [
        {"meter_start_l": "12345678.9000", "meter_end_l": "12345779.1000", "reference_l": "100.00"},
        {"meter_start_l": "7.70", "meter_end_l": "99.90", "excluded": "管路<漏水>"},
    ]
    calibration = lab.reviewed(record)
    correction = Correction(
        point="P01",
        run=2,
        field="meter_end_l",
        old="1100.99",
        new="1100.50",
        by="校准员",
        at=calibration.snapshot.created_at,
    )

    document = raw_record_of(lab, calibration, corrections=[correction])

    lines = lines_of(document)
    assert ["4", "12345678.9000", "12345779.1000", "100.00"] in [line[:4] for line in lines]
    assert ["5", "7.70", "99.90"] in lines
    assert "第5次已剔除，原因：管路<漏水>" in text_of(document)
    assert "1100.991100.50校准员" in text_of(document)
    assert 'struck">7.70</td>' in documents.raw_record(*issue_of(lab, calibration))


def test_a_studys_long_figures_stay_whole_and_the_sections_are_numbered_from_one(lab):
    record = long_record(1)
    study = [f"0.{number}12345678" for number in range(10)]
    record["points"][0]["repeatability_study"] = study

    text = "\n".join(pages_of(raw_record_of(lab, lab.reviewed(record))))

    assert {f"+{error}" for error in study} <= set(text.split())
    assert re.findall("（([一二三四五])）", text) == list("一二三四五")


def test_thirty_points_break_between_points_under_repeated_heads(lab):
    pages = pages_of(raw_record_of(lab, lab.reviewed(long_record(30))))

    with_readings = [squeezed(page) for page in pages if "1000.00" in page]
    assert len(with_readings) > 2
    assert sum(page.count("1000.00") for page in with_readings) == 90
    for page in with_readings:
        assert "起始值" in page
        assert page.count("1000.00") == 3 * page.count("校准点P")


def test_lists_of_flows_are_printed_whole(lab):
    calibration = lab.reviewed("corrector-verification")

    pages = pages_of(raw_record_of(lab, calibration))

    [page] = [page for page in pages if "18.68" in page]
    assert "20.22" in page  # the first point's first and last runs stay together
    words = "\n".join(pages).split()
    for run in example("corrector-verification")["points"][2]["runs"]:
        for flow in (*run["meter_flows_m3h"], *run["reference_flows_m3h"]):
            assert str(flow) in words


def test_a_point_with_more_runs_than_a_page_holds_loses_none(lab):
    record = long_record(1)
    ends = [f"1100.{hundredths}" for hundredths in range(10, 60)]
    record["points"][0]["runs"] = [
        {"meter_start_l": "1000.00", "meter_end_l": end, "reference_l": "100.0"} for end in ends
    ]

    lines = lines_of(raw_record_of(lab, lab.reviewed(record)))

    assert [line[2] for line in lines if line[1:2] == ["1000.00"]] == ends
