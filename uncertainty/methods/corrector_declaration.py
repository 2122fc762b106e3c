"""The fields, quantities and sources of a corrector's calibration (JJF(津) 134-2024)."""

from dataclasses import replace
from decimal import Decimal

from uncertainty.declaring.declaration import no_coarser_than
from uncertainty.declaring.method import Quantity, SourceSlot
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.methods import common_fields as common
from uncertainty.methods.corrector_display import COUNT_RESOLUTION, PRESSURE_STEP, TEMPERATURE_STEP
from uncertainty.methods.corrector_points import RANGE_FIELDS


def _fixed_z(name: str, label: str) -> Field:
    help_text = _("For T and PT conversion.")
    return Field(name, label, minimum=Decimal("0.2"), maximum=3, help=help_text)


SETTINGS = (
    Field(
        "conversion",
        _("Conversion"),
        kind="choice",
        required=True,
        default="PTZ",
        choices=(
            ("PTZ", _("PTZ: pressure, temperature and compression factor")),
            ("PT", _("PT: pressure and temperature")),
            ("T", _("T: temperature only")),
        ),
    ),
    Field("fixed_kpa", _("Fixed absolute pressure"), "kPa", above=0, help=_("For T conversion.")),
    _fixed_z("fixed_z", _("Fixed Z")),
    _fixed_z("fixed_zb", _("Fixed Zb")),
    Field(
        "pulse_volume_m3",
        _("Volume per pulse"),
        "m³",
        above=0,
        headings=("脉冲当量",),
        help=_("A point that is measured by volume needs it."),
    ),
    Field(
        "pulse_frequency_hz",
        _("Pulse frequency"),
        "Hz",
        above=0,
        help=_("Preferably the highest that the flow meter can send."),
    ),
    *RANGE_FIELDS.values(),
    COUNT_RESOLUTION,
)
CHECKS = (
    Field("pre_check", _("Manual, display and keys"), kind="flag", required=True, is_verdict=True),
    Field(
        "environment_steady",
        _("Room temperature and humidity steady"),
        kind="flag",
        required=True,
        help=_("Within ±1 °C, and ±10 points of relative humidity, during each measurement."),
    ),
)
POINT = (
    common.required(common.SET_C),
    common.SET_KPA,
    Field("by_volume", _("Measure by volume"), kind="flag", default=False),
)
_BASE_DIAL = common.dial(
    ("base_start_m3", _("Base volume start")),
    ("base_end_m3", _("Base volume end")),
    "m³",
    ("标况体积", "基准体积", "修正仪"),
)
_UNCONVERTED_DIAL = common.dial(
    ("unconverted_start_m3", _("Unconverted volume start")),
    ("unconverted_end_m3", _("Unconverted volume end")),
    "m³",
    ("工况体积",),
)
RUN = (
    common.REFERENCE_C,
    common.CORRECTOR_C,
    common.REFERENCE_KPA,
    common.CORRECTOR_KPA,
    Field(
        "meter_factor",
        _("Corrector's factor C"),
        above=0,
        headings=("转换系数", "修正仪转换系数", "修正系数"),
    ),
    Field("pulses", _("Pulses"), above=0, whole=True, headings=("脉冲数",)),
    *(replace(field, required=False) for field in (*_BASE_DIAL, *_UNCONVERTED_DIAL)),
)
DERIVED = (
    Field("z", _("Compression factor Z"), decimals=6),
    Field("z_b", _("Base compression factor Zb"), decimals=6),
    Field("c_cv", _("True factor CCV"), decimals=6),
    Field("z_f", _("Z at the corrector's readings"), decimals=6),
    Field("c_cvf", _("Factor CCVf at the corrector's readings"), decimals=6),
    Field("volume_m3", _("Volume at line conditions"), "m³"),
    Field("base_volume_m3", _("Base volume shown"), "m³"),
)
QUANTITIES = (  # the MPEs are those of table 2
    Quantity("e_p", _("Pressure error"), "%", "e_p = (p - p_CV) / p_CV * 100", 0.2),
    Quantity("e_t", _("Temperature error"), "%", "e_t = (T - T_CV) / T_CV * 100", 0.2),
    Quantity(
        "e_V",
        _("Volume conversion error"),
        "%",
        "e_V = (V_b - V_CV) / V_CV * 100\nV_CV = C_CV * N * D",
        0.5,
    ),
    Quantity(
        "e_fV",
        _("Calculation error, by volume"),
        "%",
        "e_fV = (V_b - V_CVf) / V_CVf * 100\nV_CVf = C_CVf * N * D",
        0.1,
    ),
    Quantity(
        "e_C",
        _("Conversion factor error"),
        "%",
        "e_C = (C - C_CV) / C_CV * 100\nC_CV = (p_CV / p_b) * (T_b / T_CV) * (Z_bCV / Z_CV)",
        0.5,
    ),
    Quantity(
        "e_fC",
        _("Calculation error, by factor"),
        "%",
        "e_fC = (C - C_CVf) / C_CVf * 100\nC_CVf = (p / p_b) * (T_b / T) * (Z_bCV / Z_CVf)",
        0.1,
    ),
)
# Table 3. Its class 0.02 is read as of the reading, or of a span of up to 1000 kPa.
_GAUGE = no_coarser_than(
    {"limit": "0.02", "unit": "%"},
    {"limit": "0.02", "unit": "%FS", "span": "1000"},
    {"limit": "0.2", "unit": "kPa"},
)
# The table has U = 0.01 °C, but the appendices' own readout has 0.005 %, or 0.0135 K (C.3.2.2).
_READOUT = no_coarser_than(
    {"expanded": "0.015", "k": "2", "unit": "K"}, {"expanded": "0.005", "k": "2", "unit": "%"}
)
_BATH = no_coarser_than({"limit": "0.01", "unit": "K"})
TEMPERATURE_SOURCES = tuple(
    SourceSlot(
        name,
        label,
        "standard",
        common.TEMPERATURE_UNITS,
        range_field="reference_c",
        reading="reference_c",
        coarsest=coarsest,
    )
    for name, label, coarsest in (
        ("thermometer_self_heating", _("Self-heating of the thermometer"), ()),
        ("thermometer_readout", _("Thermometer readout"), _READOUT),
        ("bath_uniformity", _("Uniformity of the bath"), _BATH),
        ("bath_stability", _("Stability of the bath"), _BATH),
    )
)
SOURCES = (
    SourceSlot(
        "reference_pressure",
        _("Standard pressure gauge"),
        "standard",
        common.PRESSURE_UNITS,
        range_field="reference_kpa",
        reading="reference_kpa",
        coarsest=_GAUGE,
    ),
    *TEMPERATURE_SOURCES,
    SourceSlot(
        "compression_factor",
        _("Compression factor Z"),
        "method",
        ("%",),
        {"expanded": "0.1", "k": "2", "unit": "%"},
    ),
    SourceSlot(
        "pulse_count", _("Pulse count"), "method", ("%", "pulse"), {"limit": "1", "unit": "pulse"}
    ),
    PRESSURE_STEP,
    TEMPERATURE_STEP,
)
