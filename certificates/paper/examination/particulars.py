"""What both documents take from the laboratory's other records, so that nobody retypes it."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from typing import Any, NamedTuple

from django.db.models import Count, Max, Min
from django.db.models.functions import ExtractYear
from django.utils.translation import gettext as _

from calibration.assessing.rule_sets import rules_in_use
from calibration.assessing.standards import accuracy_text, range_text
from calibration.examining.dossier import Dossier
from calibration.examining.judging import StabilitySeries
from calibration.known_methods import KINDS, METHODS
from calibration.models import Equipment, MethodSettings
from certificates.paper.results import for_paper
from lab.keeping import audit
from lab.keeping.integrity import last_value
from lab.models import CheckPlan, Standard, StandardCertificate, Suspension
from lab.standards.intermediate_checks import control_chart
from uncertainty.declaring.rules import Within
from uncertainty.inputs.fields import Field, readable

# The recorded conditions are those of so much of the latest work.
RECENT_WORK = 500


@dataclass(frozen=True)
class Traced:
    """A piece of equipment with one of its certificates, if it has any."""

    part: Equipment
    certificate: StandardCertificate | None

    @property
    def standard(self) -> Standard:
        return self.part.standard

    def ranges(self) -> list[str]:
        return range_text(self.certificate).split("；") if self.certificate else []

    def accuracies(self) -> list[str]:
        return accuracy_text(self.certificate).split("；") if self.certificate else []


class Condition(NamedTuple):
    method: str
    label: str
    required: str
    recorded: str
    is_met: bool | None


@dataclass(frozen=True)
class Particulars:
    """Templates ask only for what they print."""

    dossier: Dossier

    @cached_property
    def equipment(self) -> list[Traced]:
        """The present equipment. One whose certificate has lapsed shows its last."""
        day = self.dossier.last_day
        return [
            Traced(part, part.standard.certificate_on(day) or part.standard.certificates.first())
            for part in self.dossier.whole.equipment_on(day)
        ]

    def main_standards(self) -> list[Traced]:
        return [traced for traced in self.equipment if traced.part.is_main]

    def tracings(self) -> Iterator[Traced]:
        for part in self.dossier.whole.equipment.all():
            first, last = part.joined_on or date.min, part.left_on or date.max
            for certificate in reversed(part.standard.certificates.all()):
                if certificate.valid_until >= first and certificate.issued_on < last:
                    yield Traced(part, certificate)

    def replacements(self) -> list[tuple[date, str, Equipment]]:
        parts = self.dossier.whole.equipment.all()
        left = [(part.left_on, "撤出", part) for part in parts if part.left_on]
        joined = [(part.joined_on, "加入", part) for part in parts if part.joined_on]
        return sorted([*left, *joined], key=lambda change: change[0])

    @property
    def _standard_ids(self) -> list[int]:
        return [part.standard_id for part in self.dossier.whole.equipment.all()]

    def suspensions(self) -> list[Suspension]:
        periods = Suspension.objects.filter(standard__in=self._standard_ids)
        return list(periods.select_related("standard").order_by("starts_on", "id"))

    def stability(self) -> Iterator[tuple[StabilitySeries, str]]:
        """Each series that has begun, with its chart."""
        for series in (series for series in self.dossier.stability if series.rows):
            chart = series.chart()
            yield series, for_paper(chart) if chart else ""

    def check_plans(self) -> list[tuple[CheckPlan, str]]:
        """Each that has results, with its chart."""
        plans = CheckPlan.objects.filter(standard__in=self._standard_ids).order_by("id")
        plans = plans.select_related("standard").prefetch_related("checks__staff")
        return [(plan, for_paper(chart)) for plan in plans if (chart := control_chart(plan))]

    def keepers(self) -> Iterator[tuple[datetime, str]]:
        """Each from when they were entered. The audit trail ends a name with its id."""
        for entry in audit.history(self.dossier.whole):
            if keeper := last_value([entry], "keeper"):
                yield entry.at, keeper.rpartition(" #")[0]

    def documents(self) -> Iterator[tuple[str, str, str]]:
        """(method, code, name): its regulation where one is confirmed, else its document."""
        for key in self.dossier.whole.methods:
            policy = MethodSettings.of(key)
            rules = rules_in_use(key, policy)
            code, name = policy.document_code, policy.document_name
            if rules.is_ready:
                code, name = rules.stated["regulation"], rules.stated["regulation_name"]
            yield _(METHODS[key].title), code, name or ""

    def procedures(self) -> list[tuple[str, str]]:
        methods = (METHODS[key] for key in self.dossier.whole.methods)
        return [(_(method.title), _(method.procedure)) for method in methods]

    def instrument_kinds(self) -> list[str]:
        kinds = dict.fromkeys(METHODS[key].instrument_kind for key in self.dossier.whole.methods)
        return [_(KINDS[kind].label) for kind in kinds]

    def use(self) -> list[dict[str, Any]]:
        """The certificates in force, counted by year and job."""
        years = self.dossier.work().values("order__job", year=ExtractYear("date"))
        counted = years.annotate(count=Count("id"), first=Min("date"), last=Max("date"))
        return [dict(row) for row in counted.order_by("year", "order__job")]

    def conditions(self) -> Iterator[Condition]:
        for key in self.dossier.whole.methods:
            method = METHODS[key]
            work = self.dossier.work().filter(method=key).order_by("-date", "-id")
            typed = work.values_list("environment", flat=True)[:RECENT_WORK]
            recorded = [readable(method.environment_fields, values) for values in typed]
            rules = {r.field: r for r in method.environment_rules if isinstance(r, Within)}
            for field in (field for field in method.environment_fields if field.unit):
                values = [values[field.name] for values in recorded if field.name in values]
                if values or field.name in rules:
                    yield _condition(_(method.title), field, rules.get(field.name), values)


def _condition(method: str, field: Field, rule: Within | None, values: list[Any]) -> Condition:
    required = _span(field, rule.low, rule.high) if rule else ""
    recorded = _span(field, min(values), max(values)) if values else ""
    is_met = all(_is_within(value, rule) for value in values) if rule and values else None
    return Condition(method, _(field.label), required, recorded, is_met)


def _is_within(value: Any, rule: Within) -> bool:
    return (rule.low is None or rule.low <= value) and (rule.high is None or value <= rule.high)


def _span(field: Field, low: Any, high: Any) -> str:
    if low is None or high is None:
        return f"≤ {field.with_unit(high)}" if low is None else f"≥ {field.with_unit(low)}"
    return field.with_unit(low) if low == high else f"（{low}～{high}）{field.unit}"
