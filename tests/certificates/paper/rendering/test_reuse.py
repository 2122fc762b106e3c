import contextlib
import io

from pypdf import PdfReader
from weasyprint.layout import block, percent

from certificates.paper import documents, pdf
from certificates.paper.rendering import reuse
from tests.paper import issue_of


def paint_of(html):
    return [
        page.get_contents().get_data() for page in PdfReader(io.BytesIO(pdf.render(html))).pages
    ]


def test_a_paper_is_painted_as_by_weasyprint_alone_whatever_came_before(lab, monkeypatch):
    water, gas = (
        issue_of(lab, lab.reviewed(n)) for n in ("water-volumetric", "diaphragm-gas-bell")
    )
    papers = [
        documents.certificate(*gas, watermark="预览"),
        documents.certificate(*water),
        documents.raw_record(*gas),
    ]
    with_reuse = [paint_of(html) for html in papers]

    monkeypatch.setattr(reuse, "earlier_work", contextlib.nullcontext)

    assert with_reuse == [paint_of(html) for html in papers]


def test_what_is_kept_is_bounded_and_weasyprint_is_left_as_it_came(monkeypatch):
    """The benchmark's baseline runs in the same process."""
    original = percent.resolve_percentages
    monkeypatch.setattr(reuse, "MOST_KEPT", 100)

    for document in range(4):
        pdf.render("".join(f"<p>{document}.{line}</p>" for line in range(60)))

    assert 60 < len(reuse._kept) < 250
    assert block.resolve_percentages is original
    assert original.__module__ == "weasyprint.layout.percent"
