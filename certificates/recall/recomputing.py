"""What a standard's newly found uncertainty, bias or table would change. Nothing here writes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from calibration.assessing import findings
from calibration.assessing.nozzles import takes_nozzles
from calibration.assessing.revisions import revise
from calibration.assessing.table_lookup import apply_tables, typed_points
from calibration.models import Snapshot
from calibration.snapshots.content import Content
from calibration.snapshots.table_copies import NOZZLES, TableFigures, table_key
from calibration.snapshots.verdicts import overall_verdict
from certificates.models import Certificate
from lab.ground.progress import counted
from lab.models import Standard
from uncertainty.declaring.results import Evaluation, RecordError, Result
from uncertainty.evaluating.evaluation import evaluate
from uncertainty.inputs.numbers import parse_number, plain
from uncertainty.inputs.statements import without_drift


@dataclass(frozen=True)
class Revision:
    """What is now known of one source. A positive bias means that the standard read high."""

    statement: dict[str, str] | None = None
    bias: dict[str, str] | None = None  # {"value", "unit"}
    table: TableFigures | None = None  # a certificate's, in place of all that was known before
    bias_counts: str = ""  # beside a table's errors: "further" or "instead"


@dataclass(frozen=True)
class Figures:
    error: str
    uncertainty: str | None
    verdict: str | None

    @classmethod
    def of(cls, result: Result) -> "Figures":
        return cls(result.reported.error, result.reported.expanded_uncertainty, result.verdict)


@dataclass(frozen=True)
class ChangedResult:
    point: str
    quantity: str
    unit: str
    old: Figures
    new: Figures
    label: str = ""


@dataclass(frozen=True)
class Impact:
    """One certificate in a recall. It holds no snapshot, so that thousands fit in memory."""

    calibration_id: int
    number: str
    status: str
    status_label: str
    customer: str
    serial_number: str
    date: date
    old_verdict: str | None
    new_verdict: str | None
    revised_sources: dict[str, Any] = field(default_factory=dict)
    changes: list[ChangedResult] = field(default_factory=list)
    problem: str = ""  # why it could not be recomputed
    job: str = "calibration"

    @property
    def verdict_changes(self) -> bool:
        flipped = any(change.old.verdict != change.new.verdict for change in self.changes)
        return flipped or self.old_verdict != self.new_verdict


class Unclear(ValueError):
    """The revision could mean more than one thing for this work."""


class UnitMismatch(Unclear):
    pass


def dependent_certificates(standard: Standard, first: date, last: date) -> QuerySet[Certificate]:
    """Every certificate, whatever its status, for work measured with the standard in the period."""
    links = Snapshot.standard_certificates.through.objects.filter(
        snapshot=OuterRef("snapshot"), standardcertificate__standard=standard
    )
    in_period = Certificate.objects.filter(calibration__date__range=(first, last))
    return in_period.filter(Exists(links)).order_by("id")


def recompute(
    certificates: QuerySet[Certificate], standard: Standard, revisions: Mapping[str, Revision]
) -> Iterator[Impact]:
    each = certificates.select_related("snapshot").iterator(200)
    for certificate in counted(each, _("Recomputing certificates"), certificates.count()):
        content = certificate.snapshot.content
        outcome = _outcome(content, standard, revisions)
        outcome.setdefault("new_verdict", content.verdict)
        yield Impact(
            calibration_id=certificate.calibration_id,
            number=certificate.number,
            status=certificate.status,
            status_label=certificate.get_status_display(),
            customer=content.customer.name,
            serial_number=content.instrument.serial_number,
            date=content.date,
            old_verdict=content.verdict,
            job=content.job,
            **outcome,
        )


def _outcome(
    content: Content, standard: Standard, revisions: Mapping[str, Revision]
) -> dict[str, Any]:
    try:
        revised = _revised_sources(content, standard, revisions)
        if not revised:
            return {}
        evaluation = evaluate(_revised_record(content, revised))
    except Unclear as unclear:
        return {"problem": str(unclear)}
    except RecordError as error:
        return {"problem": " ".join(map(findings.wording, error.problems))}
    checks = content.record["checks"] if content.job == "verification" else {}
    return {
        "revised_sources": revised,
        "changes": list(_changed_results(content, evaluation)),
        "new_verdict": overall_verdict(evaluation, content.checklist, checks, content.method).value,
    }


def _revised_record(content: Content, revised: dict[str, Any]) -> dict[str, Any]:
    """By the steps that the amendment will take, so that it gets the figures shown here."""
    sources, tables = revise(content, revised)
    typed = content.record | {"sources": sources, "points": typed_points(content)}
    tabled = apply_tables(typed, tables)
    if errors := [finding for finding in tabled.findings if finding.severity == "error"]:
        raise RecordError(errors)
    return tabled.record


def _revised_sources(
    content: Content, standard: Standard, revisions: Mapping[str, Revision]
) -> dict[str, Any]:
    """Only the sources that this record took from this standard, and not from another."""
    revised = {}
    for name, revision in revisions.items():
        origin, copy = content.standard_of(name), content.table_of(name)
        if name == NOZZLES and revision.table and takes_nozzles(content.method):
            revised[table_key(name, standard.pk)] = revision.table.stored()
        elif origin and origin.id == standard.pk:
            if figures := revision.table or (copy.figures if copy else None):
                revised[name] = _revised_table(figures, revision).stored()
            else:
                revised[name] = _revised(without_drift(content.record["sources"][name]), revision)
    return revised


def _revised_table(old: TableFigures, revision: Revision) -> TableFigures:
    """A new bias replaces an earlier recall's, so that to recall twice corrects only once."""
    changes: dict[str, Any] = {}
    if revision.statement:
        _require_unit_of(old.table, revision.statement)
        changes["statement"] = revision.statement
    if revision.bias:
        _require_unit_of(old.table, {"span": old.table.get("span")} | revision.bias)
        if old.table["use"] == "correct" and not revision.bias_counts:
            message = _(
                "A table corrects this work. Say whether the bias comes on top of its errors, "
                "or in their place."
            )
            raise Unclear(message)
        counts = revision.bias_counts or "further"
        changes |= {"bias": revision.bias["value"], "bias_counts": counts}
    return TableFigures(**old.model_dump() | changes)


def _require_unit_of(table: dict[str, Any], figure: Mapping[str, Any]) -> None:
    def unit(of: Mapping[str, Any]) -> str:
        return of["unit"] + (f" ({plain(parse_number(of['span']))})" if of.get("span") else "")

    if unit(figure) != unit(table):
        message = _("The table is in %(unit)s. Give the uncertainty and the bias in that unit.")
        raise UnitMismatch(message % {"unit": unit(table)})


def _revised(old: dict[str, str], revision: Revision) -> dict[str, str]:
    """A bias from an earlier recall stays, unless a new one replaces it."""
    statement = dict(revision.statement or old)
    bias = revision.bias or ("bias" in old and {"value": old["bias"], "unit": old["unit"]})
    if bias:
        if bias["unit"] != statement["unit"]:
            message = _(
                "The bias is in %(bias)s and the uncertainty in %(unit)s. Give both in one unit."
            )
            raise UnitMismatch(message % {"bias": bias["unit"], "unit": statement["unit"]})
        statement["bias"] = bias["value"]
    return statement


def _changed_results(content: Content, new: Evaluation) -> Iterator[ChangedResult]:
    for old_point, new_point in zip(content.evaluation.points, new.points, strict=True):
        for before, after in zip(old_point.results, new_point.results, strict=True):
            if Figures.of(before) != Figures.of(after):
                yield ChangedResult(
                    old_point.name,
                    before.quantity,
                    before.unit,
                    Figures.of(before),
                    Figures.of(after),
                    content.method.quantity(before.quantity).label,
                )
