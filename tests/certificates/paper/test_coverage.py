"""The coverage probability, on paper and in the DCC. For ν = 1, Student's t has a closed form."""

import math
import re

import pytest

from calibration.models import MethodSettings
from certificates.paper import documents, pdf
from certificates.paper.digital.document import dcc_xml
from tests.paper import issue_of, long_record, text_of


def stated(lab, record):
    content, issue = issue_of(lab, lab.reviewed(record))
    [probability] = re.findall(r"coverageProbability>([0-9.]+)<", dcc_xml(content, issue).decode())
    [result] = content.evaluation.points[0].results
    return text_of(pdf.render(documents.certificate(content, issue))), probability, result


def test_k_2_with_ample_degrees_of_freedom_covers_about_95_percent(lab):
    text, probability, _result = stated(lab, "ultrasonic-gas-field")

    assert "包含因子k=2，包含概率约为95%。" in text
    assert probability == "0.95"


def test_two_scattered_runs_cover_what_students_t_gives(lab):
    record = long_record(1)
    first, second, _third = record["points"][0]["runs"]
    record["points"][0]["runs"] = [first, second | {"meter_end_l": "1103.40"}]

    text, probability, result = stated(lab, record)

    # s = 3/√2 % is all but the whole of u_c, so ν is 1, and U = 4.2 % is 1.98 u_c.
    assert result.reported.expanded_uncertainty == "4.2"
    assert float(probability) == pytest.approx(2 / math.pi * math.atan(1.977), abs=0.003)
    assert f"4.2({100 * float(probability):.1f}%)" in text
    assert "95%" not in text


def test_another_k_is_never_said_to_cover_95_percent(lab):
    lab.save(MethodSettings.of("ultrasonic-gas-field"), settings={"coverage": {"k": "3"}})

    text, probability, _result = stated(lab, "ultrasonic-gas-field")

    assert 0.996 <= float(probability) <= 0.999
    assert "95%" not in text
