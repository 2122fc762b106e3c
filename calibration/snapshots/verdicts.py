"""The verdict on a whole instrument, from those on its points and its other items."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from django.utils import translation
from django.utils.translation import gettext as _

from calibration.known_methods import METHODS
from calibration.snapshots.content import ChecklistItem, Content
from uncertainty.declaring.decision import VERDICTS, VERIFICATION_VERDICTS
from uncertainty.declaring.method import Method
from uncertainty.declaring.results import Evaluation

# An error in these sections stops the signing, and has no bearing on the verdict.
PAPERWORK = ("details", "technician")


@dataclass(frozen=True)
class Verdict:
    value: Literal["pass", "fail", "undecided"] | None
    failures: list[str]


def verdict_label(verdict: str | None, job: str = "calibration") -> str:
    labels = VERIFICATION_VERDICTS if job == "verification" else VERDICTS
    return _(labels[verdict]) if verdict else ""


def overall_verdict(
    evaluation: Evaluation,
    checklist: list[ChecklistItem],
    checks: dict[str, object],
    method: Method | None = None,
) -> Verdict:
    """One failed item fails the instrument. Else it is None until everything has its verdict.

    The failures are in Chinese, for the paper. `method` is the record's own version of it.
    """
    method = method or METHODS[evaluation.method]
    results = (result for point in evaluation.points for result in point.results)
    verdicts = {result.verdict for result in results if not result.for_information}
    with translation.override("zh-hans"):
        items = [item.name for item in checklist if item.passed is False]
        items += failed_checks(method, checks)
        failures = [*items, *_results_not_passed(evaluation, method)]
        if evaluation.verification:
            return _under_a_rule_set(evaluation, checklist, failures)
    if items:
        return Verdict("fail", failures)
    if not verdicts or None in verdicts or any(item.passed is None for item in checklist):
        return Verdict(None, [])
    if "fail" in verdicts:
        return Verdict("fail", failures)
    return Verdict("undecided" if "undecided" in verdicts else "pass", failures)


def _under_a_rule_set(
    evaluation: Evaluation, checklist: list[ChecklistItem], failures: list[str]
) -> Verdict:
    assert evaluation.verification is not None
    errors = (finding for finding in evaluation.findings if finding.severity == "error")
    if any(error.place.section not in PAPERWORK for error in errors):
        return Verdict(None, [])
    on_the_errors = evaluation.verification.verdict
    failures = [*failures, *_failed_together(evaluation)]
    if failures:
        return Verdict("fail", failures)
    is_open = any(item.passed is None and not item.value for item in checklist)
    return Verdict(None if is_open else on_the_errors, [])


def _failed_together(evaluation: Evaluation) -> list[str]:
    """Where no single point failed, but their errors together did."""
    verdicts = {result.verdict for point in evaluation.points for result in point.results}
    has_failed = evaluation.verification and evaluation.verification.verdict == "fail"
    return [_("The signs of the errors")] if has_failed and "fail" not in verdicts else []


def failures_in_words(content: Content) -> list[str]:
    """What `content.failures` has in Chinese, in the active language."""
    return [
        *(item.name for item in content.checklist if item.passed is False),
        *failed_checks(content.method, content.record["checks"]),
        *_results_not_passed(content.evaluation, content.method),
        *_failed_together(content.evaluation),
    ]


def failed_checks(method: Method | str, checks: dict[str, object]) -> list[str]:
    declared = METHODS[method] if isinstance(method, str) else method
    judging = (field for field in declared.check_fields if field.is_verdict)
    return [_(field.label) for field in judging if checks.get(field.name) is False]


def _results_not_passed(evaluation: Evaluation, method: Method) -> Iterator[str]:
    labels = {quantity.name: quantity.label for quantity in method.quantities}
    for point in evaluation.points:
        for result in point.results:
            names = {"point": point.name, "quantity": _(labels[result.quantity])}
            if result.verdict == "fail" and point.is_overall:
                yield names["quantity"]
            elif result.verdict == "fail":
                yield _("%(quantity)s at %(point)s") % names
            elif result.verdict == "undecided":
                yield _("%(quantity)s at %(point)s (undecided)") % names


def failure_reasons(content: Content) -> Iterator[str]:
    """Why a verification failed, with the figures that show it, in the active language."""
    if content.verdict != "fail" or content.evaluation.verification is None:
        return
    for item in (item for item in content.checklist if item.passed is False):
        if item.value:
            measured = _("%(name)s: %(value)s %(unit)s is above %(limit)s %(unit)s")
            yield measured % item.model_dump()
        else:
            yield _("%(name)s: failed") % {"name": item.name}
    for name in failed_checks(content.method, content.record["checks"]):
        yield _("%(name)s: failed") % {"name": name}
    yield from (failure.render(_) for failure in content.evaluation.verification.failures)
