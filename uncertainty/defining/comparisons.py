"""Chains of comparisons, such as 15 <= t <= 25, for conditions and for the zones of limits."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from uncertainty.inputs.field_reader import Reader
from uncertainty.inputs.findings import Place, error
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.modelling.equations import Line, read_line

_SIGN = re.compile("[<＜][=＝]?|[>＞][=＝]?|[≤≥]")
_PLAIN = str.maketrans({"＜": "<", "＞": ">", "＝": "="})
_SHOWN = {"<=": "≤", ">=": "≥"}
_HOLDS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}
# Far above the 34 digits of the arithmetic, so that 3 × (1 / 3) is still 1.
_NOISE = Decimal("1e-20")


@dataclass(frozen=True)
class Chain:
    sides: list[Line]
    signs: list[str]
    text: str

    def holds(self, value_of: Callable[[Line], Decimal]) -> bool:
        pairs = zip(self.signs, pairwise(map(value_of, self.sides)), strict=True)
        return all(_HOLDS[sign](_difference(a, b), 0) for sign, (a, b) in pairs)


def read_chain(reader: Reader, text: str, place: Place) -> Chain | None:
    marks = list(_SIGN.finditer(text))
    if not marks:
        template = _("Write a comparison with <, <=, > or >=, such as 15 <= t <= 25.")
        reader.refuse(error("syntax", place, template))
        return None
    starts, ends = [0, *(mark.end() for mark in marks)], [*(mark.start() for mark in marks), None]
    sides = []
    for start, end in zip(starts, ends, strict=True):
        side = read_line(reader, text, place, bare=True, part=slice(start, end))
        if side is None:
            return None
        sides.append(side)
    signs = [_shown(mark) for mark in marks]
    return Chain(sides, signs, _SIGN.sub(_shown, text))


def _shown(mark: re.Match[str]) -> str:
    sign = mark.group().translate(_PLAIN)
    return _SHOWN.get(sign, sign)


def _difference(a: Decimal, b: Decimal) -> Decimal:
    return Decimal(0) if abs(a - b) <= _NOISE * abs(a) else a - b
