"""The flows at which a rule set wants a meter tested, worked out from its nameplate."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from uncertainty.declaring.method import Method
from uncertainty.declaring.rules import set_value_text
from uncertainty.gum.rounding import round_significant
from uncertainty.inputs.messages import InvalidValue, Message, excerpt
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import plain
from uncertainty.methods.water import transitional_flow

Nameplate = Mapping[str, Decimal]

# The flows that a rule may name, each with the nameplate figures that it takes.
FLOWS = {
    "Q3": ("q3_m3h",),
    "Q2": ("q3_m3h", "ratio"),
    "Q1": ("q3_m3h", "ratio"),
    "qmax": ("qmax_m3h",),
    "qt": ("qt_m3h",),
    "qmin": ("qmin_m3h",),
}
_MULTIPLE = re.compile(r"([0-9]{1,6}(?:\.[0-9]{1,9})?)?\s*[×*]?\s*([a-z][a-z0-9]*)")


@dataclass(frozen=True)
class Multiple:
    """A flow such as "0.9 Q3"."""

    factor: Decimal
    flow: str

    def of(self, nameplate: Nameplate) -> Decimal:
        if self.flow == "Q2":
            return self.factor * (transitional_flow(nameplate) or 0)
        if self.flow == "Q1":
            return self.factor * nameplate["q3_m3h"] / nameplate["ratio"]
        return self.factor * nameplate[FLOWS[self.flow][0]]


def flows_of(method: Method) -> list[str]:
    """The flows that this method's rules can name. None, unless each of its points has a flow."""
    if not any(field.name == "flow_m3h" and field.required for field in method.point_fields):
        return []
    figures = {field.name for field in method.nameplate}
    return [flow for flow, needed in FLOWS.items() if figures.issuperset(needed)]


def parse_multiple(text: str, method: Method) -> Multiple:
    """Raises InvalidValue."""
    known = {flow.lower(): flow for flow in flows_of(method)}
    match = _MULTIPLE.fullmatch(text.strip().lower())
    if match is None or match[2] not in known:
        template = _("“%(text)s” is not a flow. Give one of %(flows)s, alone or after a factor.")
        flows = ", ".join(known.values()) or "—"
        raise InvalidValue(Message.of(template, text=excerpt(text), flows=flows))
    return Multiple(Decimal(match[1] or 1), known[match[2]])


@dataclass(frozen=True)
class PointRule:
    name: str
    low: Multiple
    high: Multiple
    zone: str
    runs: int
    any_volume: bool
    on_site: bool

    @property
    def figures(self) -> set[str]:
        """Those of the nameplate that it needs."""
        return {*FLOWS[self.low.flow], *FLOWS[self.high.flow]}

    def window(self, nameplate: Nameplate) -> "Window":
        return Window(self, self.low.of(nameplate), self.high.of(nameplate))


@dataclass(frozen=True)
class Window:
    """A prescribed point for one meter: the flows that count as it, ends included."""

    rule: PointRule
    low: Decimal
    high: Decimal

    def holds(self, flow_m3h: Decimal) -> bool:
        return self.low <= flow_m3h <= self.high

    @property
    def ends(self) -> dict[str, str]:
        """Rounded inwards, so that a flow which is typed as shown lies inside."""
        high = round_significant(self.high, 5)
        if high > self.high:
            high -= Decimal(1).scaleb(self.high.adjusted() - 4)
        return {"low": set_value_text(self.low), "high": plain(high)}

    def laid_out(self, usual: list[dict[str, Any]]) -> dict[str, Any]:
        """As a record's point: at the method's `usual` flow of that name, else in the middle."""
        flows = (p["flow_m3h"] for p in usual if p["name"] == self.rule.name and "flow_m3h" in p)
        middle = set_value_text((self.low + self.high) / 2)
        flow = next((flow for flow in flows if self.holds(Decimal(flow))), middle)
        return {"name": self.rule.name, "flow_m3h": flow}
