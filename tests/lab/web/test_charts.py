from lxml import etree

from lab.web.charts import Chart, Mark, Series, nice_ticks


def test_ticks_are_round_and_enclose_the_span():
    assert [label for _value, label in nice_ticks(-0.07, 0.33)] == [
        "−0.1",
        "0.0",
        "0.1",
        "0.2",
        "0.3",
        "0.4",
    ]


def test_a_flat_series_still_has_an_axis():
    assert [value for value, _label in nice_ticks(0, 0)] == [-1, -0.5, 0, 0.5, 1]


def test_a_label_stays_text():
    series = Series("</text><script>", [Mark(0, 0.5, 0.1)])
    svg = etree.fromstring(Chart('"&', "x", (-1, 1), [(0, "<Q3>")], [series]).svg())

    assert {"</text><script>", "<Q3>", '"&'} <= {text.text for text in svg.iter("{*}text")}
