"""A draft's present results and findings. Cheap enough to run for each typed cell."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext_noop

from calibration.assessing import findings
from calibration.assessing.fitness import fitness_findings, unstated
from calibration.assessing.measurement_standards import examination_findings
from calibration.assessing.order_terms import OrderTerms
from calibration.assessing.other_items import failed_in_calibration, item_findings
from calibration.assessing.record_building import build_record, with_readings
from calibration.assessing.revisions import revise
from calibration.assessing.sources import Sources, gather_sources
from calibration.assessing.study_fit import study_findings
from calibration.assessing.table_lookup import apply_tables
from calibration.models import Calibration, MethodSettings, Stage
from calibration.snapshots.table_copies import TableCopy
from calibration.snapshots.verdicts import Verdict
from uncertainty.declaring.results import Evaluation, Finding
from uncertainty.evaluating.evaluation import evaluate_draft
from uncertainty.evaluating.point_memory import PointMemory
from uncertainty.inputs.messages import Message

MESSAGES = {
    "date-in-future": gettext_noop("The date of measurement, %(date)s, is in the future."),
    "before-receipt": gettext_noop(
        "The work is dated before the order was received, on %(received)s. The certificate prints "
        "both dates, so correct the one that is wrong."
    ),
    "amendment-differs": gettext_noop(
        "Changed since certificate %(number)s, and applied to this amendment: %(part)s."
    ),
    "no-site": gettext_noop("State the site: the certificate must print it."),
    "no-validity": gettext_noop(
        "A verification needs its period of validity. A manager gives it in the rule set, "
        "or that leaves it to the order."
    ),
    "rules-unconfirmed": gettext_noop(
        "No rule set is confirmed for this method. "
        "A manager confirms it under Settings, Verification rules."
    ),
    "bench-failed": gettext_noop(
        "The bench's own file says that this meter failed, and these readings do not fail it. "
        "Find out why before you sign."
    ),
    "bench-passed": gettext_noop(
        "The bench's own file says that this meter passed, and it does not pass here."
    ),
    "no-limits": gettext_noop(
        "No limit is confirmed for this kind and class of instrument. "
        "A manager confirms or enters it under Settings, Error limits."
    ),
}


# The parts of a record that come from outside the draft, and so can change unnoticed.
OUTSIDE_PARTS = {
    "definition": gettext_noop("The method's definition"),
    "instrument": gettext_noop("Nameplate"),
    "settings": gettext_noop("Settings"),
    "sources": gettext_noop("Uncertainty statements"),
    "decision": gettext_noop("Decision rule or error limits"),
    "verification": gettext_noop("Verification rules"),
    "scope": gettext_noop("Accredited scope"),
}
TABLES = gettext_noop("The tables of the standards' certificates")


@dataclass(frozen=True)
class Assessment:
    calibration: Calibration  # with its points and runs fetched
    policy: MethodSettings
    sources: Sources
    record: dict[str, Any]
    evaluation: Evaluation
    known_terms: OrderTerms | None = None

    @property
    def terms(self) -> OrderTerms:
        return self.known_terms or OrderTerms(self.calibration.order, self.policy)

    @property
    def interval_months(self) -> int | None:
        return self.terms.interval_months(self.record["instrument"])

    @cached_property
    def verdict(self) -> Verdict:
        return self.terms.verdict(self.record, self.evaluation, self.calibration.checklist)


def assess(calibration_id: int) -> Assessment:
    return assess_loaded(with_readings(Calibration.objects.all()).get(pk=calibration_id))


def assess_loaded(
    calibration: Calibration, terms: OrderTerms | None = None, memory: PointMemory | None = None
) -> Assessment:
    """For a calibration that came from `with_readings`. Never raises for what was typed."""
    terms = terms or OrderTerms(calibration.order, MethodSettings.of(calibration.method))
    policy = terms.policy
    sources = gather_sources(calibration, policy)
    typed = build_record(calibration, policy, sources.statements, terms)
    tabled = apply_tables(typed, sources.tables)
    record = tabled.record
    sources = replace(sources, tables=tabled.copies, findings=sources.findings + tabled.findings)
    evaluation = evaluate_draft(record, memory)
    found = [
        *fitness_findings(calibration),
        *unstated(calibration, policy),
        *study_findings(calibration, policy),
        *sources.findings,
        *_paperwork(calibration, record),
        *_verification(calibration, terms, record, evaluation),
        *_changes_since_issue(calibration, record, sources.tables),
        *(finding for finding in evaluation.findings if not _is_said_better(finding, sources)),
    ]
    evaluation = replace(evaluation, findings=found)
    assessment = Assessment(calibration, policy, sources, record, evaluation, terms)
    # These are only notes, so the verdict that they rest on still holds with them.
    found[:0] = _against_the_bench(calibration, assessment.verdict)
    return assessment


def interval_months(calibration: Calibration, policy: MethodSettings) -> int | None:
    return OrderTerms(calibration.order, policy).interval_months(calibration.instrument.nameplate)


def _gap(code: str, section: str, **params: Any) -> Finding:
    return findings.error(code, section, MESSAGES[code], **params)


def _is_said_better(finding: Finding, sources: Sources) -> bool:
    """Where a table gave a point nothing, an error of the sources already says why."""
    return (
        finding.code == "missing-source"
        and finding.place.field in sources.origins
        and any(other.severity == "error" for other in sources.findings)
    )


def _paperwork(calibration: Calibration, record: dict[str, Any]) -> Iterator[Finding]:
    if calibration.date > timezone.localdate():
        yield _gap("date-in-future", "details", date=calibration.date)
    if calibration.date < (received := calibration.order.received_on):
        template = MESSAGES["before-receipt"]
        yield findings.note("before-receipt", "details", template, received=received)
    if not calibration.site:
        yield _gap("no-site", "details")
    lacks_limits = "decision" in record and not (
        record["decision"]["limits"] or "definition" in record
    )
    if lacks_limits and not record.get("stopped"):
        yield _gap("no-limits", "limits")


def _verification(
    calibration: Calibration, terms: OrderTerms, record: dict[str, Any], evaluation: Evaluation
) -> Iterator[Finding]:
    answers, nameplate = calibration.checklist, record["instrument"]
    if evaluation.verification is None:
        yield from failed_in_calibration(answers)
        return
    if terms.rules.standing == "unconfirmed" and calibration.definition.takes_verdicts:
        yield _gap("rules-unconfirmed", "verification")
    yield from examination_findings(calibration, terms.measurement_standards)
    has_failed = bool(evaluation.verification.failures) or record["verification"]["item_failed"]
    yield from item_findings(terms.items(nameplate), answers, has_failed=has_failed)
    earns_period = not has_failed and calibration.order.stage != Stage.IN_SERVICE
    # Where the nameplate lacks a figure that the period depends on, that is said already.
    lacks_size = any(finding.place.section == "instrument" for finding in evaluation.findings)
    if earns_period and not lacks_size and not terms.interval_months(nameplate):
        yield _gap("no-validity", "details")


def _against_the_bench(calibration: Calibration, verdict: Verdict) -> Iterator[Finding]:
    """A bench may know of a fault that its file has no column for."""
    theirs, ours = calibration.bench_verdict, verdict.value
    is_open = ours is None and calibration.order.rule != "none"
    if theirs == "fail" and ours != "fail" and not is_open:
        yield findings.note("bench-verdict-differs", "bench", MESSAGES["bench-failed"])
    elif theirs == "pass" and ours in ("fail", "undecided"):
        yield findings.note("bench-verdict-differs", "bench", MESSAGES["bench-passed"])


def _changes_since_issue(
    calibration: Calibration, record: dict[str, Any], tables: list[TableCopy]
) -> Iterator[Finding]:
    """An amendment is evaluated by today's records, which may alter more than was meant."""
    original = calibration.replaces
    if original is None or original.snapshot is None:
        return
    issued = original.snapshot.content
    statements, expected_tables = revise(issued, calibration.revised_sources)
    expected = issued.record | {"sources": statements}
    changed = {
        part: label
        for part, label in OUTSIDE_PARTS.items()
        if _outside_part(record, part) != _outside_part(expected, part)
    }
    if _figures_of(tables) != _figures_of(expected_tables):
        changed["standards"] = TABLES
    for part, label in changed.items():
        code, number = "amendment-differs", original.certificate_number
        yield findings.note(code, part, MESSAGES[code], number=number, part=Message(label))


def _figures_of(tables: list[TableCopy]) -> dict[str, Any]:
    return {copy.key: (copy.figures, copy.drift) for copy in tables}


def _outside_part(record: dict[str, Any], part: str) -> Any:
    """Whether an item failed is the draft's own doing."""
    return (
        record.get(part, {}) | {"item_failed": None} if part == "verification" else record.get(part)
    )
