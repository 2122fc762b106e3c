"""The rules that depend on a meter's size: its period of validity, and its other items."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.numbers import parse_number
from uncertainty.verifying.rule_sets import IN_SERVICE, RuleSet
from uncertainty.verifying.windows import Nameplate


class SizeUnknown(LookupError):
    """The answer depends on a `figure` that the nameplate lacks."""

    def __init__(self, figure: str) -> None:
        super().__init__(figure)
        self.figure = figure


def row_for(rows: Iterable[Values], nameplate: Nameplate) -> Values | None:
    """The first row whose bounds the meter keeps. Raises SizeUnknown."""
    flow = "q3_m3h" if "q3_m3h" in nameplate else "qmax_m3h"
    for row in rows:
        keys = {"dn_mm": "up_to_dn_mm", flow: "up_to_flow_m3h"}
        bounds = {figure: row[key] for figure, key in keys.items() if key in row}
        if any(nameplate.get(figure, 0) > bound for figure, bound in bounds.items()):
            continue
        if unknown := [figure for figure in bounds if figure not in nameplate]:
            raise SizeUnknown(unknown[0])
        return row
    return None


def validity_months(rules: RuleSet, nameplate: Nameplate) -> int | None:
    """The longest period that the set allows this meter. Raises SizeUnknown."""
    row = row_for(rules.validity, nameplate)
    return int(row["months"]) if row else None


@dataclass(frozen=True)
class Item:
    """One that is measured has a unit, and passes up to its limit."""

    name: str
    unit: str = ""
    limit: Decimal | None = None

    def passes(self, answer: object) -> bool | None:
        """`answer` is a judgement, or a value. Raises NotANumber."""
        if answer is None or isinstance(answer, bool):
            return answer
        # A loss that is written as a negative difference is as large.
        value = abs(parse_number(answer))
        return None if self.limit is None else value <= self.limit


def items_of(rules: RuleSet, stage: str, nameplate: Nameplate) -> list[Item]:
    """Those that this stage asks for. Rows of one name give its limit by size."""
    rows = [row for row in rules.items if not (stage == IN_SERVICE and row["not_in_service"])]
    items = []
    for name in dict.fromkeys(row["name"] for row in rows):
        own = [row for row in rows if row["name"] == name]
        try:
            fitting = row_for(own, nameplate)
        except SizeUnknown:
            fitting = None
        limit = fitting.get("limit") if fitting else None
        items.append(Item(name, (fitting or own[0]).get("unit", ""), limit))
    return items
