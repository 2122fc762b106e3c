"""The papers of the shipped definitions. The figures are those of their worked examples."""

from lxml import etree

from certificates.paper import documents, pdf
from certificates.paper.digital.document import NAMESPACES, dcc_xml
from tests.own_methods import OwnMethod
from tests.pages import text_of as text_of_page
from tests.paper import issue_of, text_of


def reviewed(lab, name):
    return lab.review(lab.submit(OwnMethod(lab, name).draft()))


def printed(lab, calibration, document):
    return text_of(pdf.render(document(*issue_of(lab, calibration))))


def test_a_k_factor_is_no_error_and_its_verdict_names_the_limit_of_repeatability(lab):
    calibration = reviewed(lab, "k-factor")

    text = printed(lab, calibration, documents.certificate)

    assert "qmax30100.100100.116100.130100.1150.01500.053s≤0.167符合" in text
    assert "全量程100.0710.038" in text
    for wrong in ("+100", "平均误差", "首次检定"):
        assert wrong not in text
    dcc = etree.fromstring(dcc_xml(*issue_of(lab, calibration)))

    def values(kind):
        return dcc.xpath(f"//*[@refType='{kind}']/si:real/si:value/text()", namespaces=NAMESPACES)

    assert values("basic_measuredValue") == ["100.115", "100.353", "99.790", "100.071"]
    assert values("meterlab_repeatabilityLimit") == ["0.167", "0.167", "0.166"]


def test_a_report_has_the_legend_the_units_and_the_correlation_of_the_definition(lab):
    calibration = reviewed(lab, "master-meter")

    text = printed(lab, calibration, documents.evaluation_report)

    assert "不相关" not in text
    assert "+1或−1" not in text
    for item in ("β——水的体膨胀系数，0.000211/K", "Vs——标准表体积，L", "=0.115K", "=0.0289L"):
        assert item in text
    assert "r（被校表处温度计，标准表处温度计）=0.50" in text
    page = text_of_page(lab.client("reviewer").get(calibration.get_absolute_url()), "budgets")
    assert "0.115 K" in page and "= 0.50" in page


def test_an_error_without_a_limit_is_still_an_error_in_the_dcc(lab):
    assert b'"basic_measurementError"' in dcc_xml(*issue_of(lab, reviewed(lab, "ea-s12")))
