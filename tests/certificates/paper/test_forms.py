"""The forms in the documents' appendices, and what else those documents ask a paper to state."""

from datetime import timedelta

import pytest
from dateutil.relativedelta import relativedelta

from calibration import samples
from calibration.assessing.assessment import assess
from calibration.models import MethodSettings
from calibration.views.readiness import gaps_of_the_settings
from certificates.paper import documents, pdf
from tests.paper import add_pictures, issue_of, pages_of, squeezed, text_of
from uncertainty.published import example

ULTRASONIC, CORRECTOR = "ultrasonic-gas-field", "routine-corrector-ptz"
STANDARDS = """本次校准所使用的计量标准器 名称/编号 型号/规格 测量范围
    不确定度或准确度等级或最大允许误差 溯源机构/证书编号 有效期限"""
OF_A_METER = "温度(°C) 压力(kPaabs) 起始值(L) 终止值(L) 累积流量(L)"
# A heading of two rows is read a row at a time.
ULTRASONIC_B = f"""校准原始记录 受理单编号 证书编号 （一）被校样品信息 委托者 委托者地址 被校表名称
    型号规格 准确度等级及测量范围 出厂编号 制造厂商 （二） {STANDARDS}
    （三）校准依据与校准地点、环境条件 校准依据 校准地点 环境温度 校准介质 （四）校准项目
    1.外观和封印 2.气密性 3.示值误差 温度修正情况 压力修正情况 流量点(m³/h) 时间(s) 标准表数据
    被校表数据 示值误差(%) 平均误差(%) {OF_A_METER} {OF_A_METER} 重复性（%）
    本次测量结果的扩展不确定度：Urel= （k=2） （五）备注 校准员 核验员 校准日期"""
ULTRASONIC_C = f"""授权说明 校准环境条件及地点 温度 校准介质 地点 校准所依据的技术文件（代号、名称）
    {STANDARDS} 专用章 只适用于 部分复制 校准结果 1.外观和封印 2.气密性 3.示值误差 序号
    流量点(m³/h) 示值误差(%) 平均误差(%) 重复性(%) 本次测量结果的扩展不确定度 (k=2) 备注
    校准结果内容结束 以下空白"""
CORRECTOR_B = """校准结果 1.标准参比条件为 101.325kPa 20.0°C 2.修正仪校准条件设定 温度范围 压力范围
    流量范围 校准用介质 3.校准结果 校准点 校准条件 压力测量误差 温度测量误差 体积转换误差
    转换系数误差 计算误差 设定温度 设定压力 误差ep 重复性(ep)r 扩展不确定度 误差et 重复性(et)r
    扩展不确定度 误差eV 重复性(eV)r 扩展不确定度 误差eC 重复性(eC)r 扩展不确定度 误差efCefV
    重复性(efC)r(efV)r 扩展不确定度 以下空白 说明 个月校准一次 声明 专用章 只适用于"""


def paper_of(lab, calibration, document=documents.certificate):
    return pdf.render(document(*issue_of(lab, calibration)))


def first_out_of_order(labels, text):
    place = 0
    for label in labels.split():
        if (found := text.find(label, place)) < 0:
            return label
        place = found + len(label)
    return None


@pytest.mark.parametrize(
    ("name", "document", "labels"),
    [
        (ULTRASONIC, documents.raw_record, ULTRASONIC_B),
        (ULTRASONIC, documents.certificate, ULTRASONIC_C),
        (CORRECTOR, documents.certificate, CORRECTOR_B),
    ],
    ids=["ultrasonic B", "ultrasonic C", "corrector B"],
)
def test_an_appendixs_labels_stand_in_its_order(lab, name, document, labels):
    calibration = lab.reviewed(name, order=lab.order(interval_months=12))

    assert first_out_of_order(labels, text_of(paper_of(lab, calibration, document))) is None


def test_a_field_record_of_one_point_is_one_page_with_all_the_equipment_of_table_2(lab):
    add_pictures(lab)
    samples.add_equipment(lab.manager)
    record = example("routine-ultrasonic-winter")
    for run in record["points"][0]["runs"]:
        run.pop("meter_kpa", None)

    [page] = pages_of(paper_of(lab, lab.reviewed(record), documents.raw_record))

    text = squeezed(page)
    assert first_out_of_order("标准超声波燃气表 FZ-", text) is None
    for item in ("数字压力表", "温度计", "电子秒表", "*未直接测量"):
        assert item in text
    for run in record["points"][0]["runs"]:
        assert {str(value).replace("-", "−") for value in run.values()} <= set(page.split())


def test_missing_equipment_and_a_missing_code_are_asked_for(lab):
    def asked(draft):
        found = [finding.code for finding in assess(draft.pk).evaluation.findings]
        gaps = " ".join(str(gap) for gap in gaps_of_the_settings())
        return found.count("equipment-not-recorded"), "no-document-code" in found, gaps

    equipment, lacks_code, gaps = asked(lab.draft(ULTRASONIC))
    assert (equipment, lacks_code, "#id_document_code" in gaps) == (3, True, True)

    samples.add_equipment(lab.manager)
    lab.save(MethodSettings.of(ULTRASONIC), document_code="JJF（示例）0001")
    equipment, lacks_code, gaps = asked(lab.draft(ULTRASONIC))
    assert (equipment, lacks_code, "#id_document_code" in gaps) == (0, False, False)


def test_a_standard_meter_expires_with_its_certificate_or_after_six_months(lab):
    [standard] = lab.standards(ULTRASONIC)
    traced = standard.certificates.get()

    def printed():
        return lab.submitted(ULTRASONIC).snapshot.content.standards[0].valid_until

    assert printed() == traced.issued_on + relativedelta(months=6)
    standard.refresh_from_db()
    sooner = traced.issued_on + timedelta(days=100)
    lab.save(traced, valid_until=sooner)
    assert printed() == sooner


def test_a_corrector_states_its_gas_its_scales_and_its_statements_once(lab):
    samples.add_equipment(lab.manager)
    calibration = lab.reviewed(
        CORRECTOR, gas_name="北线天然气", order=lab.order(interval_months=24)
    )

    _cover, particulars, results = map(squeezed, pages_of(paper_of(lab, calibration)))

    # The thermometer's U is 0.013475 K in the example.
    for item in ("脉冲信号发生器", "高位发热量：43.53MJ/m³", "MPE：±0.02%", "U=0.014K"):
        assert item in particulars
    for item in ("气体（北线天然气）成立", "压力均为绝对压力", "热力学温度（K）"):
        assert item in results
    assert (particulars + results).count("声明") == 1


@pytest.mark.slow
@pytest.mark.parametrize("lines", [1, 2, 3, 4])
def test_a_correctors_statements_never_have_a_page_to_themselves(lab, lines):
    content, issue = issue_of(lab, lab.reviewed(CORRECTOR, order=lab.order(interval_months=24)))
    remarks = "\n".join(["现场另有说明"] * lines)

    document = pdf.render(
        documents.certificate(content.model_copy(update={"remarks": remarks}), issue)
    )

    assert (
        first_out_of_order("现场另有说明 以下空白 声明", squeezed(pages_of(document)[-1])) is None
    )


def test_water_temperature_size_and_the_bells_pressures_are_printed(lab):
    water = example("water-volumetric")
    water["instrument"]["dn_mm"] = "20"
    for point, degrees in zip(water["points"], ("18.5", "19.0", "21.5"), strict=True):
        point["runs"] = [run | {"water_c": degrees} for run in point["runs"]]
    bell = example("diaphragm-gas-bell")
    for point in bell["points"]:
        pressures = {"reference_kpa": "102.5", "meter_kpa": "102.4"}
        point["runs"] = [run | pressures for run in point["runs"]]

    of_water, of_bell = (text_of(paper_of(lab, lab.reviewed(one))) for one in (water, bell))

    for item in ("水温：（18.5～21.5）°C", "DN：20mm", "准确度等级：2级", "相对湿度：58%；"):
        assert item in of_water
    assert "钟罩内绝对压力：102.5kPa；燃气表进口绝对压力：102.4kPa" in of_bell
