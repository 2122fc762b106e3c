import io
from datetime import date

import segno
from pypdf import PdfReader

from certificates.paper.labels import Label, label_sheet
from tests.paper import CHECK_URL, pages_of, squeezed


def label(number, **changes):
    usual = {
        "number": f"JZ2026-{number:05}",
        "serial_number": f"<i>{number}",
        "date": date(2026, 3, 1),
        "valid_until": None,
        "check_url": f"{CHECK_URL}{number}",
        "laboratory": "示例实验室",
        "kind": "calibration",
        "is_sample": False,
    }
    return Label(**usual | changes)


def test_labels_fill_sheets_of_twenty_four_in_order():
    pages = [squeezed(page) for page in pages_of(label_sheet(map(label, range(125))))]

    assert [page.count("JZ2026-") for page in pages] == [24, 24, 24, 24, 24, 5]
    assert "校准证证书编号JZ2026-00124出厂编号<i>124校准日期2026-03-01" in pages[-1]


def test_only_a_passed_verification_is_labelled_as_such():
    passed = label(1, kind="verification", valid_until=date(2032, 2, 29), is_sample=True)

    [page] = pages_of(label_sheet([passed, label(2, kind="notice")]))

    assert "检定合格证（样例）" in page
    assert "有效期至2032-02-29" in squeezed(page)
    assert "检定不合格" in page


def test_the_qr_code_is_that_of_the_check_address():
    address = "https://实验室.cn/check/a%20b/?c=d&e"

    [picture] = PdfReader(io.BytesIO(label_sheet([label(1, check_url=address)]))).pages[0].images

    modules = segno.make_qr(address, error="m", mask=2).matrix
    small = picture.image.convert("L").resize((len(modules), len(modules)), 0)
    assert [grey < 128 for grey in small.tobytes()] == [bool(m) for row in modules for m in row]
