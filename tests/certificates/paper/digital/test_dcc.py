import math
from functools import cache
from pathlib import Path

import dcclib
import pytest
from dcclib.validation import SchematronValidator
from django.core.management import call_command
from lxml import etree
from scipy import stats

from calibration.models import MethodSettings
from calibration.signing.freezing import current_content
from calibration.snapshots.content import Replacement
from certificates.paper.digital import document as dcc
from certificates.paper.identity import Issue
from lab.keeping import files
from tests.own_methods import OwnMethod, definition
from tests.paper import NUMBER, issue_of, long_record, text_of, verification
from uncertainty.methods import METHODS
from uncertainty.published import example_names, expected

SCHEMA = Path(dcclib.__file__).parent / "validation" / "schema" / "dcc" / "v3.3.0.xsd"
NAMESPACES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}

schema = cache(lambda: etree.XMLSchema(file=SCHEMA))
good_practice = cache(SchematronValidator.for_dcc)


def valid_dcc(lab, calibration, **changes):
    content, issue = issue_of(lab, calibration)
    tree = etree.fromstring(dcc.dcc_xml(content.model_copy(update=changes), issue))
    schema().assertValid(tree)
    judged = good_practice().validate_tree(tree)
    remarks = [*judged.failed_assertions, *judged.successful_reports]
    assert {remark.role for remark in remarks} == {"information"}, remarks
    return lambda path: tree.xpath(path, namespaces=NAMESPACES)


@pytest.mark.parametrize("name", example_names())
def test_a_dcc_is_valid_and_has_the_published_figures(lab, name):
    work = lab.reviewed(name)
    find = valid_dcc(lab, work)

    errors = "//dcc:quantity[@refType='basic_measurementError']/si:real"
    stated = zip(
        find(f"{errors}/si:value/text()"), find(f"{errors}//si:valueExpandedMU/text()"), strict=True
    )
    results = [result for point in expected(name)["points"] for result in point["results"]]
    assert list(stated) == [tuple(result["reported"].values()) for result in results]
    assert set(find("//si:coverageFactor/text()")) == {"2"}
    points = work.snapshot.content.evaluation.points
    freedoms = [result.degrees_of_freedom or math.inf for p in points for result in p.results]
    probabilities = find("//si:coverageProbability/text()")
    for result, freedom, covered in zip(results, freedoms, probabilities, strict=True):
        k = float(result["reported"]["expanded_uncertainty"]) / result["combined_uncertainty"]
        by_student = 0.95 if freedom >= 10 else 2 * stats.t.cdf(k, freedom) - 1
        assert float(covered) == pytest.approx(by_student, abs=0.0011)
    first_unit = r"\degreecelsius" if name == "corrector-verification" else r"\percent"
    assert find(f"{errors}/si:unit/text()")[0] == first_unit
    assert find("//dcc:uniqueIdentifier/text()") == [NUMBER]
    assert not find("//dcc:conformity")


@pytest.mark.parametrize(
    ("mpe", "verdicts"), [("2", ["pass"] * 4), ("0.4", ["fail", "fail", "pass", "pass"])]
)
def test_a_verification_states_its_limits_and_verdicts(lab, mpe, verdicts):
    find = valid_dcc(lab, verification(lab, upper_mpe=mpe))

    assert find("//dcc:conformity/text()") == verdicts
    lower_limits = find("//*[@refType='basic_toleranceLimitLower']//si:value/text()")
    assert lower_limits == [f"-{mpe}", f"-{mpe}", "-5"]
    assert len(find("//dcc:statement/dcc:date")) == (verdicts[0] == "pass")


def test_markup_stays_text_and_an_amendment_names_what_it_replaces(lab):
    lab.save(lab.customer, name="<甲> & ]]> 乙")
    lab.save(MethodSettings.of("water-volumetric"), settings={"coverage": {"probability": "0.99"}})
    replaces = Replacement(number="JZ2025-00007", reason="抄错")

    find = valid_dcc(lab, lab.reviewed(), replaces=replaces)

    assert find("//dcc:customer/dcc:name/dcc:content/text()") == ["<甲> & ]]> 乙"]
    assert find("//dcc:replacedUniqueIdentifier/text()") == ["JZ2025-00007"]
    assert set(find("//si:coverageProbability/text()")) == {"0.99"}


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_every_unit_of_a_method_has_its_spelling(method):
    declared = (*method.quantities, *method.environment_fields, *method.point_fields)

    units = {item.unit for item in declared if item.unit and "." not in item.name}

    assert units <= dcc.UNITS.keys()


def test_a_leaking_meter_gets_a_notice_with_no_errors_which_verifies(lab):
    lab.confirm_rules("ultrasonic-gas-field", regulation="JJG 1190")
    calibration = lab.reviewed(
        "ultrasonic-gas-field",
        order=lab.order(job="verification"),
        readings=False,
        checks={"appearance": True, "leak_test": False},
    )

    find = valid_dcc(lab, calibration)
    text = text_of(files.read(lab.render(lab.approve(calibration)).pdf))

    assert find("//dcc:conformity/text()") == ["fail"]
    for item in ("检定结果通知书", "未通过的项目：气密性", "未测量示值误差"):
        assert item in text
    call_command("verify")


def test_two_scattered_runs_do_not_claim_95_percent(lab):
    record = long_record(1)
    record["points"][0]["runs"][1:] = [record["points"][0]["runs"][0] | {"meter_end_l": "1102.00"}]
    draft = lab.draft(record)
    content = current_content(draft)
    tree = etree.fromstring(dcc.dcc_xml(content, Issue(NUMBER, None, "", [])))

    # With one degree of freedom, t is Cauchy's distribution: k = 2 covers 70.5 %.
    [covered] = tree.xpath("//si:coverageProbability/text()", namespaces=NAMESPACES)
    assert float(covered) == pytest.approx(2 * math.atan(2) / math.pi, abs=0.03)


def test_a_correctors_set_values_and_six_errors_can_be_told_apart(lab):
    find = valid_dcc(lab, lab.reviewed("routine-corrector-ptz"))

    errors = find("//dcc:list[dcc:quantity/@refType='basic_measurementError']/@refType")
    assert set(errors) == {f"meterlab_e_{name}" for name in ("p", "t", "V", "fV", "C", "fC")}
    for name, unit in (("set_c", r"\degreecelsius"), ("set_kpa", r"\kilo\pascal")):
        set_values = f"//dcc:quantity[@refType='basic_nominalValue meterlab_{name}']"
        assert find(f"{set_values}//si:unit/text()") == [unit] * len(find("//dcc:result"))
    assert find("//dcc:usedSoftware//dcc:content/text()") == ["meterlab"]
    assert find("//*[@refType='basic_humidityRelative']//si:unit/text()") == [r"\percent"]


def test_the_place_is_named_by_its_kind_and_linked_to_its_address(lab):
    lab.save(lab.customer, address="供气路 8")
    work = lab.reviewed()
    places = {
        "示例市计量路1号 流量室": "laboratory",
        "本实验室流量室": "laboratory",
        "供气路 8 号门站": "customer",
        "供气路 81 号": "other",
    }

    for site, kind in places.items():
        find = valid_dcc(lab, work, site=site)

        assert find("//dcc:performanceLocation/text()") == [kind]
        assert find("//*[@id=//dcc:performanceLocation/@refId]/dcc:location//@lang/../text()") == [
            site
        ]


def test_a_method_of_the_laboratorys_own_keeps_a_unit_that_d_si_lacks(lab):
    results = [result | {"unit": "脉冲 / L"} for result in definition("k-factor")["results"]]
    draft = OwnMethod(lab, results=results).draft()

    find = valid_dcc(lab, lab.review(lab.submit(draft)))

    assert find("//dcc:nonSIUnit/text()") == ["|脉冲_/_L"]
    assert set(find("//*[@refType='basic_measuredValue']//si:unit/text()")) == {"|脉冲_/_L"}
