import re

import lxml.html
import pytest

from calibration import samples
from certificates.paper import documents, pdf
from tests.paper import ONE_EXAMPLE_A_METHOD, add_pictures, issue_of, pages_of, text_of

CHINESE = re.compile("[一-鿿]")


def parsed(lab, calibration, document=documents.certificate):
    return lxml.html.fromstring(document(*issue_of(lab, calibration)))


def english_of(page):
    return " ".join(" ".join(line.text_content() for line in page.find_class("en")).split())


@pytest.mark.parametrize("name", ONE_EXAMPLE_A_METHOD)
def test_every_heading_has_its_english_and_that_holds_no_chinese(lab, name):
    page = parsed(lab, lab.reviewed(name, order=lab.order(bilingual=True)))

    headings = page.xpath("//h1 | //h2 | //h3 | //th")
    in_chinese = [heading for heading in headings if CHINESE.search(heading.text_content())]
    assert len(in_chinese) > 25
    for heading in in_chinese:
        assert heading.xpath(".//small | .//*[@lang='en']"), heading.text_content()
    assert not CHINESE.findall(english_of(page).replace("JJF(津)", ""))
    for sentence in ("coverage probability", "End of the results", "only to the instrument"):
        assert sentence in english_of(page)


def test_a_notice_says_in_english_what_failed_and_keeps_its_cover_on_one_page(lab):
    add_pictures(lab)
    lab.confirm_rules()
    order = lab.order(job="verification", bilingual=True)
    record = samples.routine_water_meter("2.6", "0.3", "-0.8")
    notice = lab.review(
        lab.submit(lab.verification(record, order=order, answers={"密封性": False}))
    )

    english = english_of(parsed(lab, notice))

    assert not CHINESE.findall(english)
    for item in ("Conclusion: Fail", "Not passed: Leak tightness; Error of indication at Q3."):
        assert item in english
    document = pdf.render(documents.certificate(*issue_of(lab, notice)))
    assert "Scan to check" in pages_of(document)[0]
    assert "Page1of" in text_of(document)


def test_only_the_certificate_of_an_order_that_asks_is_bilingual(lab):
    assert not english_of(parsed(lab, lab.reviewed()))
    asked = lab.reviewed(order=lab.order(bilingual=True))
    assert not english_of(parsed(lab, asked, documents.raw_record))


def test_typed_text_stays_text_in_the_english_lines(lab):
    name = "<b>S&1</b>"
    page = parsed(lab, lab.reviewed(order=lab.order(bilingual=True), serial=name, medium=name))

    assert english_of(page).count(name) == 2
    assert not page.xpath("//b")
