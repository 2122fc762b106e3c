"""The conversion factor of a volume corrector (JJF(津) 134-2024, clause 4.3)."""

from typing import NamedTuple

from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.findings import RecordError, missing, unusable
from uncertainty.inputs.messages import InvalidValue
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.media.compression import compression_factor
from uncertainty.media.gases import BASE_K, BASE_KPA


class Conversion(NamedTuple):
    factor: float
    z: float
    z_b: float


def convert(settings: Values, run: Values, celsius: str, kpa: str) -> Conversion:
    """C at the run's readings that have these two field names."""
    conversion, kelvin = settings["conversion"], run.kelvin(celsius)
    if conversion == "T":
        settings.require("fixed_kpa", "fixed_z", "fixed_zb")
    pressure = settings.number("fixed_kpa") if conversion == "T" else run.number(kpa)
    if conversion == "PTZ":
        if "gas" not in settings:
            # A gas that was given but is unusable has been refused already.
            place, given = settings.place.at("gas"), "gas" in settings.typed
            raise RecordError([] if given else [missing(place, _("Gas"))])
        try:
            z = compression_factor(settings["gas"], pressure, kelvin)
        except InvalidValue as invalid:
            place = run.place.at(kpa if pressure > 12_000 else celsius)
            raise RecordError([unusable(place, invalid)]) from None
        z_b = compression_factor(settings["gas"], BASE_KPA, BASE_K)
    else:
        settings.require("fixed_z", "fixed_zb")
        z, z_b = settings.number("fixed_z"), settings.number("fixed_zb")
    return Conversion((pressure / BASE_KPA) * (BASE_K / kelvin) * (z_b / z), z, z_b)
