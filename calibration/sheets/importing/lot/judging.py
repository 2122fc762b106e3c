"""What the meters of one file are asked for, and the verdict that each will get."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from calibration.assessing.measurement_standards import examination_findings
from calibration.assessing.order_terms import OrderTerms
from calibration.assessing.other_items import item_findings
from calibration.assessing.record_building import build_record
from calibration.assessing.sources import gather_sources
from calibration.assessing.table_lookup import apply_tables
from calibration.drafting.points import PointData, run_state
from calibration.models import Calibration, MethodSettings, Order
from calibration.sheets.meters.points import Windows, prescribed
from calibration.snapshots.verdicts import PAPERWORK, failed_checks
from lab.models import Standard
from uncertainty.declaring.method import Method
from uncertainty.declaring.results import Finding
from uncertainty.evaluating.evaluation import evaluate_draft
from uncertainty.evaluating.parsing import STUDY
from uncertainty.inputs.fields import nest


class Foreseen(NamedTuple):
    verdict: str | None = None
    reasons: tuple[str, ...] = ()  # why it does not pass, or has no verdict


class Judging:
    """One serves a whole file, so that the rules and limits are fetched once."""

    def __init__(self, order: Order, method: Method) -> None:
        self.order, self.method = order, method
        self.terms = OrderTerms(order, MethodSettings.of(method.key))
        self.items = self.terms.items({})

    def laid_out(self, nameplate: dict[str, Any], settings: dict[str, Any]) -> list[PointData]:
        return list(map(PointData.from_record, self.terms.points(nameplate, settings)))

    def windows(self, nameplate: dict[str, Any]) -> Windows:
        order = self.order
        rules = self.terms.rules.parsed if order.is_verification else None
        return prescribed(self.method, nameplate, rules, order.stage, on_site=order.on_site)

    def verdict(
        self,
        draft: Calibration,
        standards: Iterable[Standard],
        points: Sequence[PointData],
        *,
        awaits_room: bool = False,
    ) -> Foreseen:
        """Of a draft as it would be stored. It need not be stored yet, nor its instrument.

        `awaits_room` is for a draft that cannot be stored until its environment is typed.
        """
        if self.order.rule == "none":
            return Foreseen()
        policy, standards = self.terms.policy, list(standards)
        sources = gather_sources(draft, policy, standards)
        entries = list(map(_point_record, points))
        typed = build_record(draft, policy, sources.statements, self.terms, entries)
        record = apply_tables(typed, sources.tables).record
        # Only a record with checks must state its conditions.
        evaluation = evaluate_draft(record | {"checks": None} if awaits_room else record)
        if self.order.is_verification:
            unfit = examination_findings(draft, self.terms.measurement_standards, standards)
            evaluation = replace(evaluation, findings=[*unfit, *evaluation.findings])
        verdict = self.terms.verdict(record, evaluation, draft.checklist)
        if verdict.value is None:
            asked = self.terms.items(record["instrument"])
            unanswered = item_findings(asked, draft.checklist, has_failed=False)
            return Foreseen(None, _errors_in_words((*evaluation.findings, *unanswered)))
        if verdict.value != "fail" or evaluation.verification is None:
            return Foreseen(verdict.value, tuple(verdict.failures))
        checklist = self.terms.checklist(record["instrument"], draft.checklist)
        items = [item.name for item in checklist if item.passed is False]
        items += failed_checks(self.method.key, record["checks"])
        reasons = [_("%(name)s: failed") % {"name": name} for name in items]
        reasons += [failure.render(_) for failure in evaluation.verification.failures]
        return Foreseen("fail", tuple(reasons))


def _errors_in_words(findings: Iterable[Finding]) -> tuple[str, ...]:
    errors = (f for f in findings if f.severity == "error" and f.place.section not in PAPERWORK)
    texts = (": ".join(filter(None, (one.place.point, one.text.render(_)))) for one in errors)
    return tuple(dict.fromkeys(texts))


def _point_record(point: PointData) -> dict[str, Any]:
    runs = [{name: value for name, value in run_state(run).items() if value} for run in point.runs]
    study = {study.quantity: study.errors for study in point.studies} or point.given_study
    return {"name": point.name, **nest(point.values), STUDY.name: study, "runs": runs}
