"""A rule set: the figures of a regulation, as data."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from uncertainty.declaring.method import Method
from uncertainty.declaring.rule_fields import MAX_RULE_ROWS, RULE_FIELDS, RULE_TABLES
from uncertainty.inputs.field_reader import Reader, Values
from uncertainty.inputs.findings import Place, error, unusable
from uncertainty.inputs.messages import InvalidValue
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.verifying.defaults import default_rules
from uncertainty.verifying.windows import Multiple, Nameplate, PointRule, Window, parse_multiple

PLACE = Place(field="rules", section="verification")
IN_SERVICE = "in-service"


@dataclass(frozen=True)
class RuleSet:
    values: Values  # of RULE_FIELDS
    points: list[PointRule]
    items: list[Values]
    validity: list[Values]

    @property
    def names_a_regulation(self) -> bool:
        """A JJF is a specification, by which no instrument can be declared fit for use."""
        number = self.values.get("regulation", "")
        return bool(number) and not number.upper().startswith("JJF")

    def limit_factor(self, stage: str) -> Decimal | None:
        """From the initial limits to this stage's. None where the laboratory must enter them."""
        return self.values.get("in_service_factor") if stage == IN_SERVICE else Decimal(1)

    def rig_ratio(self, stage: str) -> Decimal | None:
        usual = self.values.get("rig_ratio")
        return self.values.get("in_service_rig_ratio", usual) if stage == IN_SERVICE else usual

    def points_for(self, stage: str, *, on_site: bool) -> list[PointRule]:
        """A check on site has points of its own, where the set lists any."""
        own = [rule for rule in self.points if rule.on_site]
        if stage == IN_SERVICE and on_site and own:
            return own
        return [rule for rule in self.points if not rule.on_site]

    def windows(self, stage: str, nameplate: Nameplate, *, on_site: bool) -> list[Window]:
        """As far as the nameplate gives them."""
        rules = self.points_for(stage, on_site=on_site)
        return [rule.window(nameplate) for rule in rules if rule.figures <= nameplate.keys()]


def parse_rules(method: Method, raw: Mapping[str, Any] | None = None) -> RuleSet:
    """The method's default set, with `raw` laid over it. Raises RecordError."""
    reader = Reader()
    rules = read_rules(reader, method, raw)
    reader.raise_problems()
    return rules


def read_rules(reader: Reader, method: Method, raw: object) -> RuleSet:
    """A key that is given replaces the default one whole, and a null lifts it."""
    given = default_rules(method) | dict(reader.mapping(raw, PLACE))
    values = reader.read(RULE_FIELDS, given, PLACE, nested=tuple(RULE_TABLES))
    rows = {
        name: reader.rows(fields, given[name], PLACE.at(name), MAX_RULE_ROWS)
        for name, fields in RULE_TABLES.items()
    }
    # These rest on the volumes and readings that the seven methods have.
    for name in ("least_intervals", "water_temperature") if method.definition else ():
        if values.get(name):
            template = _("For this method, write that as a condition in its definition.")
            reader.refuse(error("invalid", PLACE.at(name), template))
    for item in rows["items"]:
        if ("unit" in item) != ("limit" in item):
            template = _("An item that is measured needs both a unit and a greatest value.")
            reader.refuse(error("invalid", item.place.at("limit"), template))
    points = [rule for row in rows["points"] if (rule := _point_rule(reader, method, row))]
    return RuleSet(values, points, rows["items"], rows["validity"])


def _point_rule(reader: Reader, method: Method, row: Values) -> PointRule | None:
    low, high = (_multiple(reader, method, row, end) for end in ("low", "high"))
    if low is None or high is None:
        return None
    if low.flow == high.flow and low.factor > high.factor:
        template = _("The range must run from low to high.")
        reader.refuse(error("end-below-start", row.place.at("high"), template))
        return None
    return PointRule(
        row["name"], low, high, row["zone"], int(row["runs"]), row["any_volume"], row["on_site"]
    )


def _multiple(reader: Reader, method: Method, row: Values, end: str) -> Multiple | None:
    try:
        return parse_multiple(row[end], method)
    except InvalidValue as invalid:
        reader.refuse(unusable(row.place.at(end), invalid))
        return None
