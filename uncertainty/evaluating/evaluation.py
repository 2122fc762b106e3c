"""The entry point: a record in, its results and findings out."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from uncertainty.declaring.method import Method
from uncertainty.declaring.parsed_record import Record
from uncertainty.declaring.results import Evaluation, PointResult, RunResult, Verification
from uncertainty.evaluating import safeguards, slips
from uncertainty.evaluating.parsing import read_method, read_record
from uncertainty.evaluating.point_evaluation import PointEvaluation
from uncertainty.evaluating.point_memory import PointMemory, point_keys
from uncertainty.evaluating.verdict import Judging
from uncertainty.evaluating.verified_point import VerifiedPoint
from uncertainty.inputs.field_reader import Reader
from uncertainty.inputs.findings import Finding, Place, error, note
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.verifying.terms import Terms, read_terms, unfit_method


def evaluate(record: Mapping[str, Any]) -> Evaluation:
    """Raises RecordError for a record that cannot be computed. A broken rule is a finding."""
    reader = Reader()
    evaluation = _evaluate(reader, record)
    reader.raise_problems()
    return evaluation


def evaluate_draft(record: Mapping[str, Any], memory: PointMemory | None = None) -> Evaluation:
    """As much as can be computed of an unfinished record, with its problems as findings.

    With a `memory`, unchanged points share their results with earlier calls: alter none of them.
    """
    return _evaluate(Reader(), record, memory)


def _evaluate(
    reader: Reader, raw: Mapping[str, Any], memory: PointMemory | None = None
) -> Evaluation:
    method = read_method(reader, raw)
    if method is None:
        return Evaluation("", [], reader.problems)
    if method.definition:
        memory = None  # its points bear on one another, so none can be recalled by itself
    record = read_record(reader, method, raw, memory)
    if raw.get("verification") is not None:
        return _verification(reader, method, record, raw)
    if record.stopped:
        return _stopped(reader, method, record)
    broken: list[Finding]
    if memory and record.points:
        points, broken = _recalled_points(reader, method, record, point_keys(raw), memory), []
    else:
        points, broken = _points(reader, method, record)
    findings = [*reader.problems, *broken, *_review(method, record, points)]
    return Evaluation(method.key, [point.result for point in points], _distinct(findings))


def _verification(
    reader: Reader, method: Method, record: Record, raw: Mapping[str, Any]
) -> Evaluation:
    decision = raw.get("decision")
    has_limits = isinstance(decision, Mapping) and decision.get("limits") is not None
    terms = read_terms(reader, method, record, raw["verification"], has_limits=has_limits)
    if terms is None:
        return Evaluation(method.key, _unmeasured(record), reader.problems, Verification(None))
    if record.stopped:
        stopped = _stopped(reader, method, record)
        findings = [*unfit_method(method, terms), *stopped.findings]
        return replace(stopped, findings=findings, verification=Verification(None))
    record = replace(record, decision=terms.decision)
    points, broken = _points(reader, method, record, terms)
    found = [*broken, *_review(method, record, points)]
    judging = Judging(method, record, terms, points, found, reader.problems)
    findings = _distinct([*reader.problems, *judging.findings])
    return Evaluation(method.key, judging.results(), findings, judging.verification())


def _points(
    reader: Reader, method: Method, record: Record, *terms: Terms
) -> tuple[list[Any], list[Finding]]:
    """Each point's evaluation, and the conditions of a definition that the record breaks."""
    if method.definition:
        from uncertainty.evaluating.defined_point import defined_points  # few records need it

        return defined_points(reader, method, record, *terms)
    kind: Callable[..., PointEvaluation] = VerifiedPoint if terms else PointEvaluation
    rest = replace(record, points=[])  # a point sees no other, whether it is recalled or not
    return [kind(reader, method, rest, point, *terms) for point in record.points], []


def _recalled_points(
    reader: Reader, method: Method, record: Record, keys: Sequence[bytes], memory: PointMemory
) -> list[PointEvaluation]:
    rest, points = replace(record, points=[]), []
    for key, point in zip(keys, record.points, strict=False):
        evaluate_alone = partial(PointEvaluation, Reader(), method, rest, point)
        points.append(memory.recall(key, evaluate_alone, lambda one: len(one.point.runs)))
        reader.refuse(*points[-1].reader.problems)
    return points


def _review(method: Method, record: Record, points: Sequence[PointEvaluation]) -> list[Finding]:
    results = [point.result for point in points]
    return [
        *_conditions(method, record),
        *method.review(record, results),
        *(finding for point in points for finding in point.findings),
        *safeguards.review(method, record, points),
    ]


def _distinct(findings: list[Finding]) -> list[Finding]:
    distinct: dict[tuple[str, Place], Finding] = {}
    for finding in findings:
        distinct.setdefault((finding.code, finding.place), finding)
    return list(distinct.values())


def _unmeasured(record: Record) -> list[PointResult]:
    return [PointResult(p.name, [], [RunResult() for _run in p.runs]) for p in record.points]


def _stopped(reader: Reader, method: Method, record: Record) -> Evaluation:
    """The rules govern the measuring of errors, so with none measured, none applies."""
    for point in record.points:
        if point.readings:
            template = _("The record is marked as stopped, but this point has readings.")
            reader.refuse(error("stopped-with-readings", point.place, template))
    template = _("The instrument failed an item, so the work can end without measuring errors.")
    stop = note("stopped", Place(section="checks"), template)
    return Evaluation(method.key, _unmeasured(record), [*reader.problems, stop])


def _conditions(method: Method, record: Record) -> Iterator[Finding]:
    ruled = [
        (record.instrument, method.instrument_rules),
        (record.environment, method.environment_rules),
    ]
    if record.checks is not None:
        # A record with checks is a real job, whose conditions must be stated too.
        ruled.append((record.checks, method.check_rules))
        for values in (record.environment, record.checks):
            yield from values.lacking(
                f.name for f in values.fields if f.required and f.name not in values.typed
            )
    for values, rules in ruled:
        for rule in rules:
            yield from rule.check(values)
    yield from slips.in_values(record.environment)
    yield from slips.in_values(record.settings)
    if record.decision.rule != "none" and not method.takes_verdicts:
        template = _("This method's MPEs are for reference only, so no verdict is given.")
        yield note("no-verdict", Place(field="rule", section="decision"), template)
