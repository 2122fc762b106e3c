"""No text of a paper is printed upon other text, or beyond the page."""

import subprocess
from itertools import combinations
from typing import NamedTuple

import lxml.html
import pytest
from django.urls import reverse

from calibration.models import Calibration, MeasurementStandard, Order
from certificates.demo import laboratory
from certificates.demo.work import Work
from certificates.models import Certificate
from certificates.paper import documents, pdf
from certificates.paper.identity import Issue
from certificates.summary.document import signed_summary
from lab.ground.roles import Role
from lab.keeping import files

# Poppler's box of a word reaches from the font's ascender to its descender. This share of it, from
# the top, is where a capital has its ink. Neighbours may touch by so many points.
INK_FROM, INK_TO, TOUCH = 0.28, 0.82, 0.6


class Word(NamedTuple):
    text: str
    left: float
    right: float
    top: float
    bottom: float


def word_of(element):
    left, right, top, bottom = (float(element.get(n)) for n in ("xmin", "xmax", "ymin", "ymax"))
    height = bottom - top
    return Word(element.text, left, right, top + INK_FROM * height, top + INK_TO * height)


def overlap(one, other):
    across = min(one.right, other.right) - max(one.left, other.left)
    return across > TOUCH and min(one.bottom, other.bottom) - max(one.top, other.top) > TOUCH


def misprints(document):
    command = ["pdftotext", "-nodiag", "-bbox", "-", "-"]  # the watermark is diagonal
    boxes = subprocess.run(command, input=document, capture_output=True, check=True).stdout
    found = []
    for number, page in enumerate(lxml.html.fromstring(boxes.decode()).iter("page"), start=1):
        words = [word_of(element) for element in page.iter("word")]
        assert words
        found += [(number, a.text, b.text) for a, b in combinations(words, 2) if overlap(a, b)]
        found += [(number, word.text) for word in words if word.right > float(page.get("width"))]
    return found


def test_lines_that_are_set_too_close_are_noticed():
    def heading(line_height):
        lines = "(e<sub>fC</sub>)<br>(E<sub>fV</sub>)"
        return pdf.render(f'<html lang="zh-Hans"><p style="line-height: {line_height}">{lines}')

    assert misprints(heading(0.7))
    assert not misprints(heading(1.3))


def issued_papers():
    for certificate in Certificate.objects.all():
        content, number = certificate.snapshot.content, certificate.number
        yield number, files.read(certificate.pdf)
        yield f"{number}, raw record", files.read(certificate.raw_record)
        signatures = list(certificate.snapshot.signatures.all())
        issue = Issue(number, certificate.issued_on, certificate.check_url, signatures)
        bilingual = content.model_copy(update={"is_bilingual": True})
        yield f"{number}, bilingual", pdf.render(documents.certificate(bilingual, issue))


def papers_on_request(client):
    routes = [("order-sheet", order) for order in Order.objects.all()]
    for whole in MeasurementStandard.objects.all():
        routes += [("history-book", whole), ("technical-report", whole)]
    work = Calibration.objects.exclude(status="cancelled")
    for one in {(one.method, one.status): one for one in work}.values():
        routes += [("evaluation-report", one), ("raw-record", one)]
        routes += [("preview", one)] if one.status != "issued" else []
    for route, record in routes:
        yield f"{route} {record.pk}", client.get(reverse(route, args=[record.pk])).getvalue()
    for order in Order.objects.all():
        yield f"summary {order.number}", signed_summary(order)


@pytest.mark.slow
def test_no_paper_of_the_demo_has_overlapping_text(db, client):
    staff = laboratory.set_up("https://lab.example.cn", laboratory.new_passwords())
    Work(staff).fill()
    client.force_login(staff[Role.MANAGER], backend="django.contrib.auth.backends.ModelBackend")

    papers = dict([*issued_papers(), *papers_on_request(client)])

    assert len(papers) > 80
    assert {name: found for name, paper in papers.items() if (found := misprints(paper))} == {}
