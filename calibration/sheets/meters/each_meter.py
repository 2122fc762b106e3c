"""A record for each meter of a bench file, from one record that has the settings."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from calibration.assessing.other_items import judged, with_extras
from calibration.sheets.cells.grid import Grid
from calibration.sheets.cells.report import Report, listed
from calibration.sheets.layout.facts import SCALE_INTERVAL
from calibration.sheets.layout.targets import SERIAL_NUMBER
from calibration.sheets.meters.items import Answers, answers_of
from calibration.sheets.meters.matching import match_points, refuse_absent, runs_that_count
from calibration.sheets.meters.particulars import Said, agree, occasion_of, type_of
from calibration.sheets.meters.sheet import Sheet, SheetRun
from calibration.sheets.meters.unattended import RecordFile, set_values
from calibration.snapshots.verdicts import overall_verdict
from uncertainty.declaring.decision import VERIFICATION_VERDICTS
from uncertainty.declaring.method import Method
from uncertainty.declaring.results import Evaluation, RecordError
from uncertainty.evaluating.evaluation import evaluate, evaluate_draft
from uncertainty.evaluating.parsing import method_of
from uncertainty.inputs.fields import is_blank
from uncertainty.inputs.messages import Message
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.statements import describe
from uncertainty.verifying.by_size import Item


@dataclass(frozen=True)
class MeterResult:
    serial_number: str
    evaluation: Evaluation
    answers: Answers
    verdict: str | None  # on the errors, and on those items that the file has
    method: Method

    @property
    def differs_from_bench(self) -> bool:
        theirs = self.answers.bench_verdict
        return bool(theirs and self.verdict) and theirs != self.verdict

    def to_json(self) -> dict[str, Any]:
        return {
            "serial_number": self.serial_number,
            **self.evaluation.to_json(),
            "other_items": self.answers.checklist | self.answers.checks,
            "verdict": self.verdict,
            "bench_verdict": self.answers.bench_verdict or None,
            "differs_from_bench": self.differs_from_bench,
        }

    def in_words(self) -> Iterator[Message]:
        """What the evaluation's own text leaves out."""
        checks = self.method.check_fields
        labels: dict[str, Message | str] = {field.name: Message(field.label) for field in checks}
        for name, outcome in (self.answers.checklist | self.answers.checks).items():
            words = _verdict(("fail", "pass")[outcome]) if isinstance(outcome, bool) else outcome
            yield listed([labels.get(name, name), words], ": ")
        if self.verdict:
            yield Message.of(_("Verdict on the meter: %(verdict)s"), verdict=_verdict(self.verdict))
        if self.answers.bench_verdict:
            template = _("The bench's verdict: %(verdict)s")
            if self.differs_from_bench:
                template = _("The bench's verdict differs: %(verdict)s")
            yield Message.of(template, verdict=_verdict(self.answers.bench_verdict))


def _verdict(verdict: str) -> Message:
    return Message(VERIFICATION_VERDICTS[verdict])


@dataclass(frozen=True)
class MeterRecord:
    serial_number: str
    record: dict[str, Any]
    answers: Answers
    asked: Sequence[Item]  # the items of its rule set, with their limits

    def evaluate(self) -> MeterResult:
        """Raises RecordError. With one run a point and no study, a result only lacks its U."""
        record, answers = self.record, self.answers
        items = with_extras(self.asked, answers.checklist)
        checklist = [
            judged(i, answers.checklist[i.name]) for i in items if i.name in answers.checklist
        ]
        has_failed = False in (*(item.passed for item in checklist), *answers.checks.values())
        if has_failed and record.get("verification") is not None:
            record = record | {"verification": {**record["verification"], "item_failed": True}}
        if not any(point["runs"] for point in record["points"]):
            record = record | {"stopped": True}
        try:
            evaluation = evaluate(record)
        except RecordError as refused:
            if any(problem.code != "no-repeatability" for problem in refused.problems):
                raise
            evaluation = evaluate_draft(record)
        method = method_of(record)
        verdict = overall_verdict(evaluation, checklist, dict(answers.checks), method).value
        return MeterResult(self.serial_number, evaluation, answers, verdict, method)


def each_meter(
    record: Any, grids: Sequence[Grid], report: Report, *, sheet_name: str | None = None
) -> list[MeterRecord]:
    """In the file's order. Of no use if the report has problems. Raises RecordError."""
    pattern = RecordFile(record, needs_points=False)
    sheet = pattern.read(grids, report, sheet_name)
    meters = sheet.by_meter()
    if "" in meters:
        refuse_absent(sheet, SERIAL_NUMBER, report)
        return []
    return [one for runs in meters.values() for one in _meter(pattern, sheet, runs, report)]


def _meter(
    pattern: RecordFile, sheet: Sheet, runs: list[SheetRun], report: Report
) -> Iterator[MeterRecord]:
    record, serial = pattern.record, runs[0].serial_number
    said = type_of(sheet, runs, report)
    nameplate = _nameplate(pattern, said, report)
    entries = pattern.entries or {point["name"]: point for point in pattern.laid_out(nameplate)}
    points = {name: set_values(entry) for name, entry in entries.items()}
    windows, asked = pattern.windows(nameplate), pattern.items(nameplate)
    counted = runs_that_count(sheet, runs, points, windows, report)
    answers = answers_of(sheet, counted, asked, report)
    if not any(run.was_run for run in counted) and not answers.may_fail:
        return
    # The record's own runs are another meter's, so a point that the sheet lacks has none.
    keeps_blank_points = pattern.rules or not any(run.was_run for run in counted)
    own = {name: entry | {"runs": []} for name, entry in entries.items() if keeps_blank_points}
    settings = record.get("settings")
    for point in match_points(sheet, counted, points, settings, report, windows=windows):
        own[point.name] = entries.get(point.name, {}) | point.as_record()
    room = _section("environment", occasion_of(sheet, counted, report))
    made = {
        **record,
        "instrument": nameplate,
        "environment": _mapping(record, "environment") | {k: v.value for k, v in room.items()},
        "points": [own[name] for name in dict.fromkeys([*entries, *own]) if name in own],
    }
    if interval := said.get(SCALE_INTERVAL.name):
        made["sources"] = _with_interval(_mapping(record, "sources"), interval, report)
    if answers.checks and record.get("checks") is not None:
        made["checks"] = _mapping(record, "checks") | answers.checks
    yield MeterRecord(serial, made, answers, asked)


def _nameplate(pattern: RecordFile, said: dict[str, Said], report: Report) -> dict[str, Any]:
    """The record's figures, and the file's where the record has none."""
    nameplate = _mapping(pattern.record, "instrument")
    known = pattern.method.read_nameplate(nameplate)
    for name, stated in _section("nameplate", said).items():
        if is_blank(nameplate.get(name)):
            nameplate[name] = stated.value
        elif name in known and not agree(stated.value, f"{known[name]:f}"):
            _doubt(stated, f"{known[name]:f}", report)
    return nameplate


def _with_interval(sources: dict[str, Any], stated: Said, report: Report) -> dict[str, Any]:
    own = sources["resolution"] = sources.get("resolution") or {"step": stated.value, "unit": "L"}
    if not (own.get("unit") == "L" and agree(stated.value, str(own.get("step")))):
        _doubt(stated, describe(own), report)
    return sources


def _doubt(stated: Said, ours: str, report: Report) -> None:
    template = _("The file gives %(label)s as %(theirs)s. The record's %(ours)s is used.")
    report.doubt(stated.spot, template, label=Message(stated.label), theirs=stated.value, ours=ours)


def _section(section: str, said: dict[str, Said]) -> dict[str, Said]:
    prefix = f"{section}."
    return {n.removeprefix(prefix): one for n, one in said.items() if n.startswith(prefix)}


def _mapping(record: Mapping[str, Any], section: str) -> dict[str, Any]:
    return dict(record.get(section) or {})
