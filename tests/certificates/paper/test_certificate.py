import io
import re
import subprocess
from decimal import Decimal

import pytest
from pypdf import PdfReader

from calibration.models import MethodSettings, ScopeEntry
from calibration.snapshots.content import Replacement
from certificates.paper import documents, pdf
from certificates.paper.issue import issued_files
from tests.paper import (
    CHECK_URL,
    NUMBER,
    ONE_EXAMPLE_A_METHOD,
    add_pictures,
    as_printed,
    issue_of,
    long_record,
    pages_of,
    squeezed,
    text_of,
    verification,
)
from uncertainty.published import expected


def certificate_of(lab, calibration, **changes):
    content, issue = issue_of(lab, calibration)
    return pdf.render(documents.certificate(content.model_copy(update=changes), issue))


def rows_of(document):
    """Without the coverage probabilities that follow some of the uncertainties."""
    text = re.sub(r"\([0-9.]+\s%\)", "", "".join(pages_of(document, "-layout")))
    return [line.split() for line in text.splitlines()]


def test_a_certificate_states_the_thirteen_items_of_clause_9(lab):
    calibration = lab.reviewed("ultrasonic-gas-field", serial="US-7", site="用户厨房")

    pages = [squeezed(page) for page in pages_of(certificate_of(lab, calibration))]

    for number, page in enumerate(pages, start=1):
        assert NUMBER in page
        assert f"第{number}页共3页" in page
    cover, particulars, results = pages
    day = calibration.date
    assert "授权说明" in particulars
    for item in ("校准证书", "示例燃气有限公司", "示例市供气路8号", "US-7", "技术负责人"):
        assert item in cover
    assert f"{day.year}年{day.month:02}月{day.day:02}日" in cover
    for item in ("用户厨房", "超声波燃气表现场校准技术规范", "BZ-01", "示例计量科学研究院"):
        assert item in particulars
    for item in ("环境温度", "只适用于本次受测的器具", "部分复制", "收样状态"):
        assert item in particulars
    assert "调整前" not in particulars
    for item in ("外观和封印：符合", "0.62", "0.88", "k=2", "仅供参考", "以下空白"):
        assert item in results
    assert "符合性声明" not in results


@pytest.mark.parametrize("name", [n for n in ONE_EXAMPLE_A_METHOD if "ptz" not in n])
def test_each_point_has_a_row_with_its_published_error_and_uncertainty(lab, name):
    rows = rows_of(certificate_of(lab, lab.reviewed(name)))

    for point in expected(name)["points"]:
        [result] = point["results"]
        figures = (
            as_printed(result["reported"]["error"]),
            result["reported"]["expanded_uncertainty"],
        )
        # Appendix C knows a point only by its flow.
        shown = "0.8" if name == "ultrasonic-gas-field" else squeezed(point["name"])
        named = [row for row in rows if shown in "".join(row[1:3])]
        assert figures in [(row[-3], row[-1]) for row in named if len(row) > 4]


def test_a_corrector_has_eighteen_columns_and_both_calculation_errors_at_point_8(lab):
    calibration = lab.reviewed("routine-corrector-ptz", order=lab.order(interval_months=24))

    document = certificate_of(lab, calibration)

    rows, text = rows_of(document), text_of(document)
    for point in expected("routine-corrector-ptz")["points"]:
        stated = {
            r["quantity"]: [
                as_printed(r["reported"]["error"]),
                r["reported"]["expanded_uncertainty"],
            ]
            for r in point["results"]
        }
        row = next(row for row in rows if row[:1] == [point["name"]] and len(row) >= 15)
        for column, quantity in zip((3, 6, 9, 12), ("e_p", "e_t", "e_V", "e_C"), strict=True):
            assert [row[column], row[column + 2]] == stated.get(quantity, ["/", "/"])
        if "e_fV" in stated:
            above, below = rows[rows.index(row) - 1], rows[rows.index(row) + 1]
            assert above[::2] == stated["e_fC"]
            assert below[::2] == [f"{figure}*" for figure in stated["e_fV"]]
        else:
            assert row[15::2] == stated["e_fC"]
    for item in ("101.325kPa", "（278.15～328.15）K", "每24个月校准一次", "以下空白", "SGERG-88"):
        assert item in text
    assert len(pages_of(document)) == 3


def test_a_verification_that_passes_is_certified_until_a_date(lab):
    calibration = verification(lab, upper_mpe="2")

    text = text_of(certificate_of(lab, calibration))

    last = calibration.snapshot.content.valid_until
    assert f"{last.year}年{last.month:02}月{last.day:02}日" in text
    for item in (
        "检定证书",
        "检定结论：合格",
        "检定员",
        "±2",
        "±5",
        "平均误差不超过MPE",
        "外观：合格",
    ):
        assert item in text
    assert "不合格" not in text


def test_the_fullest_usual_cover_is_one_page(lab):
    add_pictures(lab)
    lab.save(lab.customer, address="示例省示例市高新技术产业开发区供气路八号院三号楼二层二〇八室")
    replaces = Replacement(number="JZ2025-00007", reason="抄错")
    calibration = verification(lab, upper_mpe="2")

    document = certificate_of(lab, calibration, replaces=replaces, is_accredited=True)

    assert "扫码查验" in pages_of(document)[0]


def test_a_verification_that_fails_is_a_notice_naming_what_failed(lab):
    calibration = verification(lab, upper_mpe="0.4", seal_passed=False)

    text = text_of(certificate_of(lab, calibration))

    assert "检定结果通知书" in text
    assert "检定结论：不合格" in text
    assert re.search("未通过的项目：标志和封印；[^；。]*Q3[^；。]*。", text)
    assert "检定证书" not in text
    assert "Validuntil" not in text


def test_only_work_inside_the_scope_carries_the_mark_and_u_is_never_below_the_cmc(lab):
    add_pictures(lab)
    outside = certificate_of(lab, lab.reviewed("water-volumetric"))
    lab.save(ScopeEntry(method="water-volumetric", quantity="E", cmc=Decimal("0.35")))
    inside = certificate_of(lab, lab.reviewed("water-volumetric"))

    def pictures(document):
        return len(PdfReader(io.BytesIO(document)).pages[0].images)

    assert (pictures(outside), pictures(inside)) == (6, 7)
    assert "L00000" not in text_of(outside)
    assert "L00000" in text_of(inside)
    last_cells = [row[-1] for row in rows_of(inside) if row[1:2] in (["Q3"], ["Q1"])]
    assert last_cells == ["0.35†", "0.37"]
    assert "按CMC报告" in text_of(inside)


def test_a_coverage_probability_is_stated_with_each_points_own_factor(lab):
    policy = MethodSettings.of("water-volumetric")
    lab.save(policy, settings={"coverage": {"probability": "0.99"}})
    calibration = lab.reviewed("water-volumetric")

    text = text_of(certificate_of(lab, calibration))

    assert "p=99%" in text
    assert len(set(re.findall(r"k=(2\.\d\d)", text))) == 3


def test_deviations_a_replaced_certificate_and_a_sample_are_all_declared(lab):
    warm = {"temperature_c": "33", "humidity_percent": "50", "pressure_kpa": "101"}
    calibration = lab.reviewed("water-volumetric", environment=warm, condition="as-left")
    replaces = Replacement(number="JZ2025-00007", reason="出厂编号抄错")

    text = text_of(certificate_of(lab, calibration, replaces=replaces, is_sample=True))

    assert re.search("对技术文件的偏离.*33.*原因：按委托者要求", text)
    assert "替代编号为JZ2025-00007的证书。更正原因：出厂编号抄错" in text
    assert "演示用样例" in text
    assert "器具状态：调整后" in text


def test_markup_and_long_names_print_as_text_and_tables_repeat_their_heads(lab):
    name = '<b>甲</b>&"乙"<img src="qr:x">' + "燃气" * 80
    lab.save(lab.customer, name=name, address="很长的地址" * 60)
    lab.save(lab.profile, name='实验室"}<style>')

    document = certificate_of(lab, lab.reviewed(long_record(45), serial="S" * 100))

    pages = [squeezed(page) for page in pages_of(document)]
    assert squeezed(name) in pages[0]
    assert "S" * 100 in pages[0]
    assert "扫码查验" in pages[0]
    with_results = [page for page in pages if re.search(r"P\d\d2\.5", page)]
    assert len(with_results) == 2
    for page in with_results:
        assert "平均误差" in page
        assert '实验室"}<style>' in page
    assert sum(row[2:3] == ["2.5"] and len(row) == 9 for row in rows_of(document)) == 45


def test_an_issued_certificate_is_a_small_signed_pdf_a_3_with_its_dcc(lab, tmp_path):
    add_pictures(lab)
    files = issued_files(*issue_of(lab, lab.reviewed("water-volumetric")))

    def verdict_on(content):
        (tmp_path / "certificate.pdf").write_bytes(content)
        command = ["pdfsig", "-nocert", tmp_path / "certificate.pdf"]
        return subprocess.run(command, capture_output=True, text=True).stdout

    assert "Signature is Valid" in verdict_on(files.pdf)
    assert "Total document signed" in verdict_on(files.pdf)
    assert "ETSI.CAdES.detached" in verdict_on(files.pdf)
    changed = bytearray(files.pdf)
    changed[files.pdf.index(b"JFIF") + 500] ^= 1
    assert "Digest Mismatch" in verdict_on(changed)

    reader = PdfReader(io.BytesIO(files.pdf))
    root, cover = reader.root_object, reader.pages[0]
    assert b'pdfaid:part="3"' in root["/Metadata"].get_data()
    assert (reader.pdf_header, root.get("/Version")) == ("%PDF-1.7", None)
    assert root["/OutputIntents"]
    assert b"/Interpolate true" not in files.pdf
    assert reader.attachments["dcc.xml"] == [files.dcc]
    assert root["/AF"][0]["/AFRelationship"] == "/Data"
    assert cover["/Annots"][0]["/A"]["/URI"] == CHECK_URL
    assert len(files.pdf) < 400_000
