"""A unit as D-SI spells it. The schema does not check units, so nothing here is guessed."""

import re
import unicodedata

from lab.ground.text import clean_text

# D-SI's mark of a unit outside its grammar.
NON_SI = "|"

UNITS = {
    "": r"\one",
    "1": r"\one",
    "%": r"\percent",
    "%RH": r"\percent",
    "°C": r"\degreecelsius",
    "kPa": r"\kilo\pascal",
    "m³/h": r"\metre\tothe{3}\hour\tothe{-1}",
}

_PREFIXES = {
    "μ": "micro",
    "m": "milli",
    "c": "centi",
    "d": "deci",
    "h": "hecto",
    "k": "kilo",
    "M": "mega",
    "G": "giga",
}
# Each with the prefixes that are usual for it. Others may mean something else: in a gas
# laboratory nm³ is a normal cubic metre.
_SYMBOLS = {
    "m": ("metre", "μmcdk"),
    "L": ("litre", "μm"),
    "l": ("litre", "μm"),
    "g": ("gram", "μm"),
    "kg": ("kilogram", ""),
    "t": ("tonne", ""),
    "s": ("second", "μm"),
    "min": ("minute", ""),
    "h": ("hour", ""),
    "d": ("day", ""),
    "Hz": ("hertz", "kM"),
    "K": ("kelvin", "m"),
    "°C": ("degreecelsius", ""),
    "mol": ("mole", "μmk"),
    "N": ("newton", "mk"),
    "Pa": ("pascal", "mhkM"),
    "J": ("joule", "kMG"),
    "W": ("watt", "mkM"),
    "A": ("ampere", "μm"),
    "V": ("volt", "μmk"),
    "Ω": ("ohm", "mkM"),
    "S": ("siemens", "μm"),
    "rad": ("radian", "m"),
    "°": ("degree", ""),
}
_SPELLED = {symbol: f"\\{name}" for symbol, (name, _prefixes) in _SYMBOLS.items()} | {
    prefix + symbol: f"\\{_PREFIXES[prefix]}\\{name}"
    for symbol, (name, prefixes) in _SYMBOLS.items()
    for prefix in prefixes
}
_TIMES = r"[·\u22c5*\s]+"
_FACTOR = re.compile(r"(?P<symbol>[^\d^-]+)(?:\^?(?P<power>-?[1-9]))?")


def d_si(unit: str) -> str:
    """One that D-SI cannot express keeps its own text, after `NON_SI`."""
    return UNITS.get(unit) or _product(unit) or NON_SI + "_".join(clean_text(unit).split())


def _product(unit: str) -> str | None:
    plain = unicodedata.normalize("NFKC", unit).replace("−", "-")
    above, stroke, below = (side.strip() for side in plain.partition("/"))
    if below.startswith("(") and below.endswith(")"):
        below = below[1:-1]
    elif re.search(_TIMES, below):
        return None  # a/b·c can be read in two ways
    sides = [] if stroke and above == "1" else [(above, 1)]
    sides += [(below, -1)] if stroke else []
    factors = [_factor(text, sign) for side, sign in sides for text in re.split(_TIMES, side)]
    return "".join(factors) if all(factors) else None


def _factor(text: str, sign: int) -> str:
    match = _FACTOR.fullmatch(text)
    if not match or match["symbol"] not in _SPELLED:
        return ""
    power = sign * int(match["power"] or 1)
    return _SPELLED[match["symbol"]] + ("" if power == 1 else f"\\tothe{{{power}}}")
