import pytest

from calibration.snapshots.running_text import signed, typeset, unbroken, unbroken_on_a_page


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("常用流量 Q3", "常用流量 <var>Q</var><sub>3</sub>"),
        ("0.2qmax", "0.2<var>q</var><sub>max</sub>"),
        ("分辨力（V_1）", "分辨力（<var>V</var><sub>1</sub>）"),
        ("真值 CCV", "真值 <var>C</var><sub>CV</sub>"),
        ("U = 0.5 K (k = 2)", "<var>U</var> = 0.5 K (<var>k</var> = 2)"),
        ("（-30～-5）°C", "（−30～−5）°C"),
        ("58 %RH", "58 %"),
        ("<b>k</b>", "&lt;b&gt;<var>k</var>&lt;/b&gt;"),
        *((same, same) for same in ("Q3-07", "JJG 162-2019", "U 形管", "20 kPa", "2026-01-02")),
    ],
)
def test_symbols_are_italic_and_units_and_codes_stay_upright(text, html):
    assert typeset(text) == html


def test_an_error_has_its_sign_unless_it_is_zero():
    assert [signed(n) for n in ("0.50", "-0.50", "0.00", "")] == ["+0.50", "−0.50", "0.00", ""]


def test_only_text_is_held_together():
    html = unbroken('<p title="2 L">误差 2.5 m³/h 3 Liter</p>')

    assert html == '<p title="2 L">误\u2060差 2.5\xa0m³/\u2060h 3 Liter</p>'
    assert unbroken_on_a_page("至 2.5 m³/h。") == '至 <span class="whole">2.5 m³/h</span>。'
