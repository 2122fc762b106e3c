"""A natural gas, described by its properties or by its composition."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from uncertainty.inputs.field_reader import Reader, Values
from uncertainty.inputs.fields import Field
from uncertainty.inputs.findings import Place, RecordError, error, unusable
from uncertainty.inputs.messages import InvalidValue, Message
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.media.compression import Composition, Gas, Properties, compression_factor

BASE_KPA, BASE_K = 101.325, 293.15

COMPONENTS = {
    "methane": _("Methane"),
    "nitrogen": _("Nitrogen"),
    "carbon_dioxide": _("Carbon dioxide"),
    "ethane": _("Ethane"),
    "propane": _("Propane"),
    "isobutane": _("Isobutane"),
    "n_butane": _("n-Butane"),
    "isopentane": _("Isopentane"),
    "n_pentane": _("n-Pentane"),
    "hexane": _("Hexane"),
    "heptane": _("Heptane"),
    "octane": _("Octane"),
    "nonane": _("Nonane"),
    "decane": _("Decane"),
    "hydrogen": _("Hydrogen"),
    "oxygen": _("Oxygen"),
    "carbon_monoxide": _("Carbon monoxide"),
    "water": _("Water"),
    "hydrogen_sulfide": _("Hydrogen sulfide"),
    "helium": _("Helium"),
    "argon": _("Argon"),
}
COMPONENT_FIELDS = tuple(Field(name, label, minimum=0) for name, label in COMPONENTS.items())
PROPERTY_FIELDS = (
    Field("carbon_dioxide", _("Mole fraction of CO2"), required=True, minimum=0),
    Field("hydrogen", _("Mole fraction of H2"), required=True, minimum=0),
    Field("relative_density", _("Relative density"), required=True, above=0),
    Field("calorific_value_mj_m3", _("Superior calorific value"), "MJ/m³", required=True, above=0),
    Field(
        "reference",
        _("Reference conditions of the properties"),
        kind="choice",
        required=True,
        choices=(
            ("25/0", _("Combustion at 25 °C, metering at 0 °C")),
            ("20/20", _("Combustion at 20 °C, metering at 20 °C")),
        ),
    ),
)


@dataclass(frozen=True)
class _Range:
    low: Decimal
    high: Decimal
    from_20_20: Decimal = Decimal(1)  # JJF(津) 134-2024, notes to table H.2


_SGERG_RANGES = {
    "carbon_dioxide": _Range(Decimal(0), Decimal("0.30")),
    "hydrogen": _Range(Decimal(0), Decimal("0.10")),
    "relative_density": _Range(Decimal("0.55"), Decimal("0.90"), Decimal("1.0003")),
    "calorific_value_mj_m3": _Range(Decimal(20), Decimal(48), Decimal("1.0732")),
}


class Preset(NamedTuple):
    label: str
    gas: dict[str, Any]


def _by_composition(label: str, **fractions: str) -> Preset:
    return Preset(label, {"composition": fractions})


def _by_properties(label: str, *values: str) -> Preset:
    return Preset(label, dict(zip(_SGERG_RANGES, values, strict=True)) | {"reference": "25/0"})


# Appendix H. Table H.2 misprints the properties of gas 1, so it is offered by composition only.
PRESETS = {
    "gas-1": _by_composition(
        _("Appendix H gas 1, by composition"),
        nitrogen="0.0009",
        methane="0.9571",
        ethane="0.0321",
        propane="0.0061",
        isobutane="0.0021",
        n_butane="0.0017",
    ),
    "gas-2": _by_properties(_("Appendix H gas 2, by properties"), "0.015", "0", "0.650", "43.53"),
    "gas-3": _by_properties(
        _("Appendix H gas 3, by properties"), "0.016", "0.095", "0.599", "34.16"
    ),
    "gas-2-composition": _by_composition(
        _("Appendix H gas 2, by composition"),
        carbon_dioxide="0.0150",
        nitrogen="0.0100",
        methane="0.8590",
        ethane="0.0850",
        propane="0.0230",
        isobutane="0.0035",
        n_butane="0.0035",
        isopentane="0.0005",
        n_pentane="0.0005",
    ),
    "gas-3-composition": _by_composition(
        _("Appendix H gas 3, by composition"),
        carbon_dioxide="0.0160",
        nitrogen="0.1000",
        hydrogen="0.0950",
        carbon_monoxide="0.0100",
        methane="0.7350",
        ethane="0.0330",
        propane="0.0074",
        isobutane="0.0012",
        n_butane="0.0012",
        isopentane="0.0004",
        n_pentane="0.0004",
        hexane="0.0002",
        heptane="0.0001",
        octane="0.0001",
    ),
}


def check_gas(raw: Mapping[str, Any]) -> Gas:
    """The gas, ready for `compression_factor`. Raises RecordError."""
    return read_gas(raw, Place())


def read_gas(raw: object, place: Place) -> Gas:
    reader = Reader()
    given = reader.mapping(raw, place)
    reader.raise_problems()
    gas: Gas
    if "composition" in given:
        reader.only(("composition",), given, place)
        values = reader.read(COMPONENT_FIELDS, given["composition"], place.at("composition"))
        reader.raise_problems()
        gas = _composition(values)
    else:
        values = reader.read(PROPERTY_FIELDS, given, place)
        reader.raise_problems()
        gas = _properties(values)
    try:
        compression_factor(gas, BASE_KPA, BASE_K)
    except InvalidValue as invalid:
        raise RecordError([unusable(place, invalid)]) from None
    return gas


def _composition(values: Values) -> Composition:
    total = sum(values.values(), Decimal(0))
    if not any(abs(total - whole) * 1000 <= whole for whole in (1, 100)):
        template = _("The components add up to %(total)s. They must make 1 or 100.")
        raise RecordError([error("gas-sum", values.place, template, total=f"{total:f}")])
    return Composition(tuple((name, float(part / total)) for name, part in values.items()))


def _properties(values: Values) -> Properties:
    converted, problems = {}, []
    for name, span in _SGERG_RANGES.items():
        value = values[name] * (span.from_20_20 if values["reference"] == "20/20" else 1)
        converted[name] = float(value)
        if not span.low <= value <= span.high:
            problems.append(
                error(
                    "gas-out-of-range",
                    values.place.at(name),
                    _(
                        "%(label)s is %(value)s at 25/0, outside the %(low)s to %(high)s of "
                        "SGERG-88. Give the gas by its composition."
                    ),
                    label=Message(values.field(name).label),
                    value=f"{value:f}",
                    low=span.low,
                    high=span.high,
                )
            )
    if problems:
        raise RecordError(problems)
    return Properties(**converted)
