"""What work by one method under one order is judged by. One serves a whole lot of meters."""

from collections.abc import Mapping
from datetime import date
from functools import cached_property
from typing import Any

from calibration.assessing.limits import as_record_row, limits_of_class
from calibration.assessing.measurement_standards import serving
from calibration.assessing.other_items import judged, with_extras
from calibration.assessing.rule_sets import RulesInUse, rules_in_use
from calibration.known_methods import METHODS, method_on
from calibration.models import (
    ErrorLimit,
    MeasurementStandard,
    MethodSettings,
    Order,
    ScopeEntry,
    Stage,
)
from calibration.snapshots.content import ChecklistItem
from calibration.snapshots.verdicts import Verdict, failed_checks, overall_verdict
from lab.ground.figures import plain_figure
from uncertainty.declaring.results import Evaluation
from uncertainty.evaluating.parsing import method_of
from uncertainty.verifying.by_size import Item, SizeUnknown, items_of, validity_months

Json = dict[str, Any]
Answers = Mapping[str, Any]  # a calibration's `checklist`


class OrderTerms:
    """Its methods take a record or a nameplate as typed, so the meter need not be stored yet."""

    def __init__(self, order: Order, policy: MethodSettings) -> None:
        self.order, self.policy, self.method = order, policy, METHODS[policy.method]

    @cached_property
    def rules(self) -> RulesInUse:
        return rules_in_use(self.method.key, self.policy)

    @cached_property
    def measurement_standards(self) -> list[MeasurementStandard]:
        return serving(self.method.key)

    @cached_property
    def scope(self) -> list[Json]:
        return [
            {
                "quantity": entry.quantity,
                "low": None if entry.low is None else plain_figure(entry.low),
                "high": None if entry.high is None else plain_figure(entry.high),
                "cmc": plain_figure(entry.cmc),
            }
            for entry in ScopeEntry.objects.filter(method=self.method.key).order_by("id")
        ]

    @cached_property
    def _limits(self) -> list[ErrorLimit]:
        return list(
            ErrorLimit.objects.filter(instrument_kind=self.method.instrument_kind).order_by("id")
        )

    def judging_parts(self, record: Json, answers: Answers) -> Json:
        """The keys `decision`, `verification` and `stopped`, for a record that has the others."""
        order, method = self.order, method_of(record)
        parts: Json = {}
        if order.rule != "none" and method.takes_verdicts:
            limits = [] if method.definition else self.limits(record["instrument"])
            parts["decision"] = {"rule": order.rule, "limits": limits}
        if not order.is_verification:
            return parts
        item_failed = self.has_failed_item(record, answers)
        verification = {"stage": order.stage, "on_site": order.on_site, "item_failed": item_failed}
        runs = (run for point in record["points"] for run in point["runs"])
        # A meter that leaks or is unsealed fails without being run.
        stopped = item_failed and not any(run.keys() - {"excluded"} for run in runs)
        return {
            **parts,
            "verification": verification | {"rules": self.rules.stated},
            **({"stopped": True} if stopped else {}),
        }

    def limits(self, nameplate: Json) -> list[dict[str, str]]:
        def of_stage(stage: Stage) -> list[ErrorLimit]:
            rows = [limit for limit in self._limits if limit.stage == stage]
            return limits_of_class(rows, nameplate.get("accuracy_class", ""))

        if self.order.stage != Stage.IN_SERVICE:
            return [as_record_row(limit) for limit in of_stage(Stage.INITIAL)]
        entered = of_stage(Stage.IN_SERVICE)
        if entered or not self.order.is_verification:
            return [as_record_row(limit) for limit in entered]
        factor = self.rules.parsed.limit_factor(self.order.stage)
        return [as_record_row(limit, factor) for limit in of_stage(Stage.INITIAL) if factor]

    def items(self, nameplate: Json) -> list[Item]:
        """Those that are asked for, each with its limit for this meter."""
        if not self.order.is_verification:
            return []
        return items_of(self.rules.parsed, self.order.stage, self.method.read_nameplate(nameplate))

    def checklist(self, nameplate: Json, answers: Answers) -> list[ChecklistItem]:
        if not self.order.is_verification:
            return []
        items = with_extras(self.items(nameplate), answers)
        return [judged(item, answers.get(item.name)) for item in items]

    def has_failed_item(self, record: Json, answers: Answers) -> bool:
        outcomes = [item.passed for item in self.checklist(record["instrument"], answers)]
        return False in outcomes or bool(failed_checks(method_of(record), record["checks"]))

    def verdict(self, record: Json, evaluation: Evaluation, answers: Answers) -> Verdict:
        """On the whole instrument: its errors and its other items."""
        checks = record["checks"] if self.order.is_verification else {}
        checklist = self.checklist(record["instrument"], answers)
        return overall_verdict(evaluation, checklist, checks, method_of(record))

    def interval_months(self, nameplate: Json) -> int | None:
        """A verification's period of validity, or the interval that a calibration suggests."""
        asked = self.order.interval_months
        if not self.order.is_verification:
            return asked
        rules = self.rules.parsed
        if self.order.stage == Stage.IN_SERVICE or (
            rules.values["period_from_order"] and not asked
        ):
            return None
        try:
            longest = validity_months(rules, self.method.read_nameplate(nameplate))
        except SizeUnknown:
            return None
        if longest is None:
            return asked if rules.values["period_from_order"] and not rules.validity else None
        return min(longest, asked or longest)

    def points(self, nameplate: Json, settings: Json, day: date | None = None) -> list[Json]:
        """The points to measure on that day, as a record has them, each with its blank runs."""
        order, method = self.order, method_on(self.method.key, day) if day else self.method
        usual = method.lay_out_points(nameplate, settings)
        if not (order.is_verification and self.rules.parsed.points):
            return [point | {"runs": [{}] * method.default_runs} for point in usual]
        figures = method.read_nameplate(nameplate)
        windows = self.rules.parsed.windows(order.stage, figures, on_site=order.on_site)
        return [window.laid_out(usual) | {"runs": [{}] * window.rule.runs} for window in windows]
