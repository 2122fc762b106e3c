"""The compression factor of natural gas (GB/T 17747, ISO 12213)."""

import math
from dataclasses import asdict, dataclass
from functools import lru_cache

import pygerg

from uncertainty.inputs.messages import InvalidValue, Message
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.media import gas_ranges

# The code of a refusal that is this installation's, and no fault of the gas.
UNAVAILABLE = "gas-unavailable"


@dataclass(frozen=True)
class Properties:
    """A gas for SGERG-88 (GB/T 17747.3), at the reference conditions 25/0."""

    carbon_dioxide: float
    hydrogen: float
    relative_density: float
    calorific_value_mj_m3: float

    def excursions(self) -> list[gas_ranges.Excursion]:
        # The method infers the nitrogen from the properties alone, so any state will do.
        nitrogen, _z = self._solve(101.325, 293.15)
        figures = asdict(self) | {"nitrogen": nitrogen}
        return gas_ranges.excursions(figures, gas_ranges.PROPERTY_RANGES)

    def compute(self, kpa: float, kelvin: float) -> float:
        _nitrogen, z = self._solve(kpa, kelvin)
        return z

    def _solve(self, kpa: float, kelvin: float) -> tuple[float, float]:
        celsius = round(kelvin - 273.15, 10)
        if not (0 < kpa <= 12_000 and -23 <= celsius <= 65):
            template = _(
                "SGERG-88 holds up to 12 MPa and from -23 °C to 65 °C. "
                "Check the reading, or give the gas by its composition."
            )
            raise InvalidValue(Message(template), "gas-out-of-range")
        gas = (self.carbon_dioxide, self.calorific_value_mj_m3, self.relative_density)
        try:
            nitrogen, z, _density = pygerg.sgerg(*gas, self.hydrogen, kpa / 100, celsius)
        except (ValueError, RuntimeError, ArithmeticError):
            template = _(
                "SGERG-88 has no solution for these properties. "
                "Check them, or give the gas by its composition."
            )
            raise InvalidValue(Message(template), "gas-out-of-range") from None
        return nitrogen, z


@dataclass(frozen=True)
class Composition:
    """A gas for AGA8-92DC (GB/T 17747.2): mole fractions that add up to 1."""

    fractions: tuple[tuple[str, float], ...]

    @property
    def is_unusual(self) -> bool:
        """Outside the ranges for pipeline gas, where 0.1 % is claimed."""
        return bool(self.excursions())

    def excursions(self) -> list[gas_ranges.Excursion]:
        return gas_ranges.excursions(dict(self.fractions), gas_ranges.COMPOSITION_RANGES)

    def compute(self, kpa: float, kelvin: float) -> float:
        # pyaga8 checks no range.
        if not (0 < kpa <= 65_000 and 225 <= kelvin <= 350):
            template = _("AGA8-92DC holds up to 65 MPa and from 225 K to 350 K. Check the reading.")
            raise InvalidValue(Message(template), "gas-out-of-range")
        try:
            import pyaga8
        except ImportError:
            template = _(
                "AGA8-92DC is not installed here. "
                "Install the package pyaga8 on the server, or give the gas by its properties."
            )
            raise InvalidValue(Message(template), UNAVAILABLE) from None
        # New objects for each call: they must not be shared between threads.
        composition, equation = pyaga8.Composition(), pyaga8.Detail()
        for name, fraction in self.fractions:
            setattr(composition, name, fraction)
        try:
            equation.set_composition(composition)
            equation.pressure, equation.temperature = kpa, kelvin
            equation.calc_density()
            equation.calc_properties()
        except (ValueError, RuntimeError):
            return math.nan
        return equation.z


Gas = Properties | Composition


@lru_cache(maxsize=4096)
def compression_factor(gas: Gas, kpa: float, kelvin: float) -> float:
    """Z at an absolute pressure and a temperature. Raises InvalidValue outside the range."""
    z = gas.compute(kpa, kelvin)
    if not 0.2 < z < 3:  # NaN fails too
        template = _("No compression factor can be found: the mixture may not be a gas here.")
        raise InvalidValue(Message(template), "gas-out-of-range")
    return z
