"""What the entry page shows, as JSON. Every figure is a finished string: scripts compute none."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calibration import catalogue
from calibration.assessing.assessment import assess_loaded
from calibration.assessing.findings import severity_label
from calibration.assessing.study_fit import best_studies
from calibration.drafting.studies import studies_for
from calibration.entry.cells import CONDITIONS, cell_texts, reading_key
from calibration.entry.kept_drafts import LoadedDraft, loaded_draft
from calibration.entry.previews import put_previews
from calibration.models import Calibration, Point, RepeatabilityStudy
from calibration.snapshots.verdicts import verdict_label
from uncertainty.declaring.declaration import names_an_error
from uncertainty.declaring.method import Method
from uncertainty.declaring.results import PointResult, Result
from uncertainty.evaluating.point_memory import PointMemory
from uncertainty.inputs.fields import Field, flatten
from uncertainty.inputs.findings import Finding, Place

Json = dict[str, Any]

# These only say that the point has too few runs so far, which is no fault while rows are blank.
_UNTIL_ALL_RUNS_ARE_MADE = ("no-runs", "no-repeatability", "too-few-runs", "retest-unfinished")
# Headings short enough for a corrector's whole row to fit on a screen.
_SYMBOLS = {"z": "Z", "z_b": "Z_b", "c_cv": "C_CV", "z_f": "Z_f", "c_cvf": "C_CVf"}
_EVALUATED_POINTS = PointMemory()


def declaration(method: Method) -> Json:
    """What does not change while the page is open."""
    return {
        "fields": {field.name: field_declaration(field) for field in method.run_fields},
        "derived": {
            field.name: {"heading": catalogue.heading(field), "symbol": _SYMBOLS.get(field.name)}
            for field in method.derived_fields
        },
        "errors": {
            quantity.name: {
                "heading": f"{_(quantity.label)} {quantity.name} ({quantity.unit})",
                "symbol": f"{quantity.name} ({quantity.unit})",
                "isError": names_an_error(quantity.label),
            }
            for quantity in method.quantities
        },
    }


def field_declaration(field: Field) -> Json:
    lowest = field.minimum if field.above is None else field.above
    return {
        "heading": catalogue.heading(field),
        "help": _(field.help) if field.help else "",
        "kind": field.kind,
        "follows": field.follows,
        "signed": field.kind == "number" and (lowest is None or lowest < 0),
    }


def entry_state(calibration_id: int, previews: Mapping[str, str] | None = None) -> Json:
    """The stored cells, with the results that they give once `previews` are laid over them."""
    with loaded_draft(calibration_id) as draft:
        return _state(draft, previews or {})


def _state(draft: LoadedDraft, previews: Mapping[str, str]) -> Json:
    calibration, points = draft.calibration, draft.points
    cells = cell_texts(calibration)
    stored_fields = [_filled_fields(point) for point in points]
    put_previews(calibration, previews)
    assessment = assess_loaded(calibration, draft.terms, _EVALUATED_POINTS)
    evaluation = assessment.evaluation
    findings: dict[int | None, list[Finding]] = defaultdict(list)
    for finding in evaluation.findings:
        findings[finding.place.point_index].append(finding)
    needs_study = not calibration.order.is_verification and any(map(_lacks_study, points))
    studies = studies_for(calibration) if needs_study else []
    return {
        "version": calibration.version,
        "editable": calibration.is_editable,
        "cells": cells,
        "points": [
            _layout(draft, point, assessment.record["points"][index], stored_fields[index])
            | _results(calibration, evaluation.points[index])
            | _point_findings(point, findings[index])
            | {"offer": _offer(point, evaluation.points[index], studies)}
            for index, point in enumerate(points)
        ],
        "overall": [
            _overall(calibration, point, findings[index])
            for index, point in enumerate(evaluation.points)
            if point.is_overall
        ],
        "findings": [_general_finding(finding) for finding in findings[None]],
    }


def _filled_fields(point: Point) -> set[str]:
    return {name for run in point.runs.all() for name in run.readings}


def _layout(draft: LoadedDraft, point: Point, assessed: Json, stored: set[str]) -> Json:
    """`assessed` is the point in the record, where a certified nozzle has its figures."""
    calibration, values = draft.calibration, flatten(assessed)
    method = calibration.definition
    values = {
        field.name: values[field.name] for field in method.point_fields if field.name in values
    }
    key = get_language(), repr(values)
    if key not in draft.layouts:
        stated = catalogue.stated(method.point_fields, {n: v for n, v in values.items() if v})
        draft.layouts[key] = (
            [field.name for field in method.columns(calibration.settings, values)],
            [f"{heading}: {value}" for heading, value in stated],
        )
    columns, set_values = draft.layouts[key]
    # A reading stays in sight even when a change of settings has taken its column away.
    spare = [f.name for f in method.run_fields if f.name in stored and f.name not in columns]
    return {
        "id": point.pk,
        "name": point.name,
        "setValues": set_values,
        "studies": [str(study) for study in point.studies_in_use()],
        "columns": columns + spare,
        "spare": spare,
    }


def _results(calibration: Calibration, point: PointResult) -> Json:
    return {
        "retest": point.runs_to_retest,
        "runs": [{"derived": run.derived, "errors": run.errors} for run in point.runs],
        "results": [_result(calibration, result) for result in point.results],
    }


def _overall(calibration: Calibration, point: PointResult, findings: Sequence[Finding]) -> Json:
    """The results across points, which have no cells of their own."""
    return {
        "name": point.name,
        "results": [_result(calibration, result) for result in point.results],
        "findings": [_finding(finding, None, is_to_do=False) for finding in findings],
    }


def _result(calibration: Calibration, result: Result) -> Json:
    def with_unit(figure: str | None) -> str:
        return f"{figure} {result.unit}" if figure else ""

    shown, quantity = result.reported, calibration.definition.quantity(result.quantity)
    return {
        "quantity": result.quantity,
        "label": _(quantity.label),
        "isSingle": not quantity.of_runs,  # one value, and no mean of the runs' own
        "isError": names_an_error(quantity.label),
        "error": with_unit(shown.error),
        "repeatability": with_unit(shown.repeatability),
        "uncertainty": with_unit(shown.expanded_uncertainty),
        "coverage": shown.coverage_factor or "",
        "mpe": with_unit(shown.limits),
        "verdict": result.verdict,
        "verdictLabel": verdict_label(result.verdict, calibration.order.job),
    }


def _point_findings(point: Point, findings: Sequence[Finding]) -> Json:
    has_blank_run = any(not (run.readings or run.excluded_reason) for run in point.runs.all())
    shown = []
    for finding in findings:
        run, field = finding.place.run, finding.place.field
        key = reading_key(point.pk, run, field) if run and field else None
        is_to_do = (finding.code == "missing" and key is not None) or (
            finding.code in _UNTIL_ALL_RUNS_ARE_MADE and has_blank_run
        )
        shown.append(_finding(finding, key, is_to_do))
    return {"findings": shown}


def _general_finding(finding: Finding) -> Json:
    section, field = finding.place.section, finding.place.field
    is_to_do = section in CONDITIONS and finding.code in ("missing", "checklist-unanswered")
    key = f"{section}/{field}" if section in CONDITIONS and field else None
    return _finding(finding, key, is_to_do)


def _finding(finding: Finding, key: str | None, is_to_do: bool) -> Json:
    text = finding.text.render(_)
    if where := Place(run=finding.place.run).render(_):
        text = _("%(where)s: %(what)s") % {"where": where, "what": text}
    return {
        "code": finding.code,
        "severity": finding.severity,
        "severityLabel": severity_label(finding),
        "text": text,
        "key": key,
        "toDo": is_to_do,
    }


def _lacks_study(point: Point) -> bool:
    counted = [run for run in point.runs.all() if run.readings and not run.excluded_reason]
    return len(counted) == 1 and not point.given_study


def _offer(point: Point, result: PointResult, studies: Sequence[RepeatabilityStudy]) -> Json | None:
    """The best study of this point, for each quantity that one run leaves without s."""
    if not _lacks_study(point):
        return None
    wanted = {r.quantity for r in result.results} - {s.quantity for s in point.studies.all()}
    best = [s for s in best_studies(studies, point.name, point.values) if s.quantity in wanted]
    if not best:
        return None
    names = dict.fromkeys(map(str, best))
    return {"ids": [study.pk for study in best], "name": "; ".join(names)}
