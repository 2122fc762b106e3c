import lxml.html
import pytest

from certificates.paper import documents, pdf
from tests.paper import ONE_EXAMPLE_A_METHOD, as_printed, issue_of, pages_of, squeezed, text_of
from uncertainty.published import expected

HEADINGS = ["1概述", "2测量模型", "3标准不确定度分量的评定", "4标准不确定度汇总表"]
HEADINGS += ["5合成标准不确定度", "6扩展不确定度", "7测量不确定度报告"]
EXAMPLES = [name for name in ONE_EXAMPLE_A_METHOD if "ptz" not in name]


def report_of(lab, name):
    return text_of(pdf.render(documents.evaluation_report(*issue_of(lab, lab.reviewed(name)))))


@pytest.mark.parametrize("name", [*EXAMPLES, "corrector-calibration-main-errors"])
def test_a_report_follows_the_documents_order_to_the_published_figures(lab, name):
    text = report_of(lab, name)

    places = [text.index(heading) for heading in HEADINGS]
    assert places == sorted(places)
    for point in expected(name)["points"]:
        for result in point["results"]:
            error, uncertainty = result["reported"].values()
            error = as_printed(error)
            assert any(f"{error}{u}{uncertainty}{u}2" in text[places[-1] :] for u in ("%", "°C"))


def test_a_report_shows_where_each_component_came_from(lab):
    text = report_of(lab, "ultrasonic-gas-field")

    # Appendix D of the document: (D.6), (D.9), (D.11) and (D.14).
    for figure in ("0.173", "0.279", "0.144", "0.439%"):
        assert figure in text
    assert "标准超声波燃气表" in text[text.index("3.2B类评定") :]
    assert "被测表处的绝对压力" in text


def test_a_small_contribution_is_not_broken_across_lines(lab):
    html = documents.evaluation_report(*issue_of(lab, lab.reviewed("water-gravimetric")))

    words = "".join(pages_of(pdf.render(html), "-layout")).split()

    assert words.count("0.000289") == 6  # u and |c|u of the density, at three points


def test_each_component_is_a_true_equation(lab):
    html = documents.evaluation_report(*issue_of(lab, lab.reviewed("ultrasonic-gas-field")))
    text = squeezed(lxml.html.fromstring(html).text_content())

    # (D.13) and (D.7). A fraction is read from top to bottom, and the sign of a root is drawn.
    assert "u=sn=0.253%2=0.179%" in text
    assert "u=0.5K3×293.15K×100%=0.0985%" in text
    assert "E=Qm−QrefQref×100%" in text


def test_a_corrector_has_one_worked_budget_a_quantity_and_a_table_for_the_rest(lab):
    content, issue = issue_of(lab, lab.reviewed("routine-corrector-ptz"))

    document = pdf.render(documents.evaluation_report(content, issue))

    text = text_of(document)
    assert ("表6校准点" in text, "表7" in text, text.count("一览：")) == (True, False, 4)
    assert len(pages_of(document)) <= 9
    for point in content.evaluation.points:
        result = point.result("e_t")
        figures = [part.reported.contribution for part in result.budget]
        assert "".join([point.name, *figures, result.reported.combined_uncertainty]) in text
