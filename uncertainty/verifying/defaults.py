"""The rule sets that are shipped. docs/verification.md gives the source of each figure."""

from copy import deepcopy
from typing import Any

from uncertainty.declaring.method import Method
from uncertainty.inputs.messages import gettext_noop as _

Rules = dict[str, Any]

_WATER: Rules = {
    "acceptance": "every-run",  # JJG 162-2009, 7.3.3.6
    "in_service_factor": "2",  # 5.2.9
    "least_intervals": "200",  # 7.3.3.2
    "volume_allowance": "5",
    "rig_ratio": "5",  # 7.1.1
    "in_service_rig_ratio": "3",
    "water_temperature": True,
    "points": [  # 7.3.3.1
        {"name": "Q3", "low": "0.9 Q3", "high": "Q3", "zone": "upper", "runs": "1"},
        {"name": "Q2", "low": "Q2", "high": "1.1 Q2", "zone": "upper", "runs": "1"},
        {"name": "Q1", "low": "Q1", "high": "1.1 Q1", "zone": "lower", "runs": "1"},
        {
            "name": "Q2～Q3",
            "low": "Q2",
            "high": "Q3",
            "zone": "upper",
            "runs": "1",
            "on_site": True,
        },
    ],
    "items": [{"name": "外观和功能"}, {"name": "密封性", "not_in_service": True}],  # 7.2
    "validity": [  # 7.5
        {"months": "72", "up_to_dn_mm": "25", "up_to_flow_m3h": "16"},
        {"months": "48", "up_to_dn_mm": "50", "up_to_flow_m3h": "16"},
        {"months": "24"},
    ],
}

_PRESSURE_LOSS = {"name": "压力损失", "unit": "Pa", "not_in_service": True}
_DIAPHRAGM: Rules = {
    "acceptance": "mean",
    "greatest_spread": "0.6",
    "least_intervals": "200",
    "volume_allowance": "5",
    "rig_ratio": "3",
    "in_service_rig_ratio": "3",
    "greatest_qt": "0.1",
    "points": [
        {"name": "qmax", "low": "0.95 qmax", "high": "1.05 qmax", "zone": "upper", "runs": "2"},
        {"name": "0.2qmax", "low": "0.19 qmax", "high": "0.21 qmax", "zone": "upper", "runs": "2"},
        {
            "name": "qmin",
            "low": "qmin",
            "high": "3 qmin",
            "zone": "lower",
            "runs": "1",
            "any_volume": True,
        },
    ],
    "items": [
        {"name": "外观"},
        {"name": "密封性"},
        _PRESSURE_LOSS | {"limit": "200", "up_to_flow_m3h": "10"},
        _PRESSURE_LOSS | {"limit": "300", "up_to_flow_m3h": "65"},
        _PRESSURE_LOSS | {"limit": "400"},
    ],
    "validity": [{"months": "120", "up_to_flow_m3h": "10"}, {"months": "36"}],
}

# With no points listed, those of the method hold.
_FROM_THE_METHOD: Rules = {"acceptance": "mean", "points": [], "items": [], "validity": []}

_BY_KIND = {"water-meter": _WATER, "diaphragm-gas-meter": _DIAPHRAGM}

_SOURCES = {
    "water-meter": _(
        "These defaults are from the text of JJG 162-2009, clauses 5.2.9 and 7.1 to 7.5. "
        "The 2019 edition was not at hand."
    ),
    "diaphragm-gas-meter": _(
        "These defaults are from secondary sources on JJG 577-2012. The pressure loss, the runs "
        "and their spread, the test volume, the rig and the validity could not be confirmed there."
    ),
    "ultrasonic-gas-meter": _(
        "This method's document is a calibration specification, and no regulation. The defaults "
        "are only its own rules: complete them from the regulation that you verify by."
    ),
    "volume-corrector": _(
        "This method's regulation is a draft with no number. The defaults are only its own "
        "rules: complete them from the regulation that you verify by."
    ),
}


def default_rules(method: Method) -> Rules:
    """In the form of a record's `verification.rules`."""
    if method.definition or method.instrument_kind not in _BY_KIND:
        return deepcopy(_FROM_THE_METHOD)
    named = {"regulation": method.document_code, "regulation_name": method.document_name}
    return named | deepcopy(_BY_KIND[method.instrument_kind])


def source_of_defaults(method: Method) -> str:
    if method.definition:
        return _(
            "The points, conditions and limits are those of the method's definition. Add the "
            "regulation's number, its other items and the period of validity."
        )
    return _SOURCES[method.instrument_kind]
