import io
import subprocess

import lxml.etree
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image
from pypdf import PdfReader

from calibration.signing.freezing import laboratory_copy
from calibration.snapshots.content import read_content
from certificates.paper import documents, pdf
from lab.models import AuditEntry, Laboratory, StoredFile
from tests import pages
from tests.certificates.test_formats import FOLDERS
from tests.paper import add_pictures, issue_of, pages_of, squeezed, text_of, verification

OWN_WORDS = {
    "statements": "通用的话。",
    "verification_statements": "检定的话。",
    "notice_statements": "通知的话。",
    "inspection_statements": "检查的话。",
    "record_statements": "记录的话。",
}


def strip(width=2400, height=300):
    png = io.BytesIO()
    Image.new("RGB", (width, height), "navy").save(png, "PNG")
    return SimpleUploadedFile("head.png", png.getvalue())


def preview(client, **typed):
    form = pages.Form(client, reverse("profile"))
    form.address = reverse("look-preview")
    return form.send(typed)


def picture_widths(document):
    """In pixels, of those drawn on each page."""
    listing = subprocess.run(["pdfimages", "-list", "-"], input=document, capture_output=True)
    rows = [line.split() for line in listing.stdout.decode().splitlines()[2:]]
    count = len(PdfReader(io.BytesIO(document)).pages)
    return [[int(row[3]) for row in rows if int(row[0]) == page + 1] for page in range(count)]


def left_edges(document, *words):
    boxes = subprocess.run(
        ["pdftotext", "-bbox", "-l", "1", "-", "-"], input=document, capture_output=True
    )
    found = lxml.etree.fromstring(boxes.stdout).findall(".//{*}word")
    return [next(float(box.get("xMin")) for box in found if word in box.text) for word in words]


def test_the_look_is_frozen_at_submission(lab):
    add_pictures(lab)
    before = lab.reviewed()
    chosen = {"letterhead": strip(), "seal_position": "right", "has_edge_seal": "on"}
    pages.saved(pages.send(lab.client("manager"), reverse("profile"), chosen))
    after = lab.reviewed()
    lab.save(lab.profile, letterhead=None, seal_position="left", has_edge_seal=False)

    plain, own = (pdf.render(documents.certificate(*issue_of(lab, w))) for w in (before, after))

    assert picture_widths(plain)[1:] == [[], []]
    assert [sorted(widths) for widths in picture_widths(own)[1:]] == [[480, 2000]] * 2
    assert picture_widths(own)[0].count(2000) == 1
    for document, is_left in ((plain, True), (own, False)):
        seal, signers = left_edges(document, "专用章", "核验员")
        assert (seal < signers) == is_left


@pytest.mark.parametrize("folder", FOLDERS[:2], ids=lambda folder: folder.name)
def test_an_older_snapshot_keeps_the_look_that_it_had(folder):
    look = read_content((folder / "snapshot.json").read_text(encoding="utf-8")).laboratory

    assert (look.letterhead, look.heading_colour, look.seal_position) == ("", "black", "left")
    assert not (look.has_edge_seal or look.record_statements or look.statements_en)


@pytest.mark.parametrize(("mpe", "words"), [("2", "检定的话。"), ("0.4", "通知的话。")])
def test_the_verdict_decides_which_statements_are_frozen(lab, mpe, words):
    lab.save(lab.profile, **OWN_WORDS)

    assert verification(lab, upper_mpe=mpe).snapshot.content.laboratory.statements == [words]


def test_english_is_never_that_of_other_statements():
    laboratory = Laboratory(notice_statements="通知的话。")

    usual, own = (laboratory_copy(laboratory, kind) for kind in ("verification", "notice"))

    assert len(usual.statements_en) == len(usual.statements) == 3
    assert "traceable" in usual.authorisation_en
    assert (own.statements, own.statements_en) == (["通知的话。"], [])


@pytest.mark.parametrize(
    ("paper", "title", "words"),
    [
        ("calibration", "校准证书", "通用的话"),
        ("verification", "检定证书", "检定的话"),
        ("notice", "检定结果通知书", "通知的话"),
        ("inspection", "使用中检查结果", "检查的话"),
        ("raw-record", "校准原始记录", "记录的话"),
    ],
)
def test_the_preview_shows_what_is_typed_and_stores_nothing(lab, settings, paper, title, words):
    manager = lab.client("manager")
    entries = AuditEntry.objects.count()

    shown = preview(
        manager, paper=paper, name="<新名称>", letterhead=strip(), **OWN_WORDS
    ).getvalue()

    assert title in squeezed(pages_of(shown)[0])
    assert "<新名称>" in text_of(shown)
    assert [own[:-1] for own in OWN_WORDS.values() if own[:-1] in text_of(shown)] == [words]
    assert all(2000 in widths for widths in picture_widths(shown))
    assert "预览" in text_of(shown)
    assert Laboratory.objects.get().name == "示例流量计量实验室"
    assert (StoredFile.objects.count(), AuditEntry.objects.count()) == (0, entries)
    assert not (settings.DATA_DIR / "files").exists()


def test_the_preview_names_what_is_wrong(lab):
    said = preview(lab.client("manager"), letterhead=strip(300, 300), statements_en="One.").text

    assert "信头: 信头的宽度应为高度的 3～20 倍" in said
    assert "声明（英文）: 英文应与中文逐行对应：中文共 3 行" in said


@pytest.mark.browser
def test_the_preview_follows_the_typing_and_saving_still_saves(visit):
    page = visit("manager")
    page.goto(reverse("profile"))

    with page.expect_response(lambda response: response.request.method == "POST") as shown:
        page.fill("[name=name]", "新名称")
    assert shown.value.headers["content-type"] == "application/pdf"
    assert Laboratory.objects.get().name != "新名称"

    page.fill("[name=phone]", "022-1")
    page.press("[name=phone]", "Enter")
    page.wait_for_url(f"**{reverse('settings')}")
    assert Laboratory.objects.get().name == "新名称"
