import pytest

from certificates.paper.digital.units import d_si


@pytest.mark.parametrize(
    ("unit", "spelled"),
    [
        ("", r"\one"),
        ("℃", r"\degreecelsius"),
        ("L/min", r"\litre\minute\tothe{-1}"),
        ("m3/h", r"\metre\tothe{3}\hour\tothe{-1}"),
        ("kg/m³", r"\kilogram\metre\tothe{-3}"),
        ("1/L", r"\litre\tothe{-1}"),
        ("L⁻¹", r"\litre\tothe{-1}"),
        ("mPa·s", r"\milli\pascal\second"),
        ("MPa", r"\mega\pascal"),
        ("µS/cm", r"\micro\siemens\centi\metre\tothe{-1}"),
        ("J/(kg·K)", r"\joule\kilogram\tothe{-1}\kelvin\tothe{-1}"),
    ],
)
def test_a_unit_is_spelled_in_d_si(unit, spelled):
    assert d_si(unit) == spelled


@pytest.mark.parametrize(
    "unit", ["%FS", "Nm³/h", "nm3/h", "M3", "脉冲/L", "mmH2O", "J/kg·K", "m/s/s", "m/", "10", "m^"]
)
def test_a_unit_that_is_in_any_doubt_keeps_its_text(unit):
    assert d_si(unit) == f"|{unit}"
