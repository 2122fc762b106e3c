"""The rule set by which the laboratory verifies with a method."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from calibration.assessing.findings import complaints
from calibration.known_methods import METHODS
from calibration.models import MethodSettings, VerificationRules
from lab.ground.roles import Actor
from lab.keeping.saving import save_record
from uncertainty.declaring.method import Method
from uncertainty.declaring.rule_fields import RULE_FIELDS, RULE_TABLES
from uncertainty.inputs.findings import RecordError
from uncertainty.verifying.defaults import Rules, default_rules
from uncertainty.verifying.rule_sets import RuleSet, parse_rules


@dataclass(frozen=True)
class RulesInUse:
    method: Method
    standing: Literal["unconfirmed", "carried-over", "confirmed"]
    given: Rules

    @cached_property
    def stated(self) -> Rules:
        """With every key, so that a snapshot's copy owes nothing to a later release's defaults."""
        blank: Rules = dict.fromkeys(field.name for field in RULE_FIELDS)
        return blank | {name: [] for name in RULE_TABLES} | self.given

    @cached_property
    def parsed(self) -> RuleSet:
        return parse_rules(self.method, self.stated)

    @property
    def is_ready(self) -> bool:
        return self.standing != "unconfirmed" and self.parsed.names_a_regulation


def rules_in_use(key: str, policy: MethodSettings | None = None) -> RulesInUse:
    """Until a manager confirms a set, the defaults show what work would be asked for."""
    method, row = METHODS[key], VerificationRules.objects.filter(method=key).first()
    if row is None:
        return RulesInUse(method, "unconfirmed", default_rules(method))
    if row.rules:
        return RulesInUse(method, "confirmed", row.rules)
    return carried_over(policy or MethodSettings.of(key))


def carried_over(policy: MethodSettings) -> RulesInUse:
    """The default rules, less every input that a laboratory without rule sets never gave."""
    method = METHODS[policy.method]
    rules = default_rules(method)
    # The ultrasonic meter's document is no regulation, unless the manager named one in its place.
    is_regulation = "检定规程" in policy.document_name or policy.document_code.startswith("JJG")
    own = [{"months": str(policy.validity_months)}] if policy.validity_months else []
    changed: Rules = {
        "regulation": policy.document_code if is_regulation else "",
        "regulation_name": policy.document_name,
        "water_temperature": False,
        "points": [point | {"runs": "1"} for point in rules["points"]],
        "items": [{"name": name} for name in policy.checklist_items],
        "validity": own or [_for_any_dn(row) for row in rules["validity"]],
        "period_from_order": not own,
    }
    return RulesInUse(method, "carried-over", rules | changed)


def _for_any_dn(row: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in row.items() if key != "up_to_dn_mm"}


def confirm_rules(*, actor: Actor, row: VerificationRules) -> VerificationRules:
    """Store `row.rules` as the method's whole set. Problems are keyed as `rules.points.1.low`."""
    method = METHODS[row.method]
    if not method.takes_verdicts:
        raise ValidationError({"method": _("This method's MPEs are for reference only.")})
    try:
        rules = RulesInUse(method, "confirmed", row.rules).parsed
    except RecordError as refused:
        places = (problem.place.field or "rules" for problem in refused.problems)
        raise ValidationError(dict(zip(places, complaints(refused), strict=True))) from None
    if not rules.names_a_regulation:
        message = _("Give the number of a verification regulation. A JJF specification is none.")
        raise ValidationError({"rules.regulation": message})
    return save_record(actor=actor, record=row)
