import lxml.html

from certificates.paper import documents
from tests.paper import issue_of, squeezed
from tests.uncertainty.records import T_ONLY, changed


def test_appendix_b_prints_the_calibration_range_and_the_raw_record_both(lab):
    nameplate = {"tmin_c": -30, "tmax_c": 60, "qmin_m3h": 8, "qmax_m3h": 160}
    own = {"range_tmin_c": "5", "range_tmax_c": "５５", "range_qmax_m3h": "100"}
    record = changed(T_ONLY, {"instrument": nameplate, "settings.pulse_frequency_hz": "100"})
    record["settings"] |= own
    content, issue = issue_of(lab, lab.reviewed(record))

    certificate, raw_record = (
        squeezed(lxml.html.fromstring(document(content, issue)).text_content())
        for document in (documents.certificate, documents.raw_record)
    )

    assert "温度范围（278.15～328.15）K" in certificate
    assert "流量范围（8～100）m³/h" in certificate
    assert "校准范围温度下限" not in certificate
    for item in ("最低温度：−30°C", "校准范围温度下限：5°C", "脉冲频率：100Hz"):
        assert item in raw_record
    assert "计入显示分辨力" not in certificate + raw_record
