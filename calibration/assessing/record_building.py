"""From stored readings to the record that `uncertainty` evaluates."""

from typing import Any

from django.db.models import QuerySet

from calibration.assessing.limits import class_key as class_key
from calibration.assessing.order_terms import OrderTerms
from calibration.models import Calibration, MethodSettings, Point, Run
from uncertainty.inputs.fields import nest


def with_readings(calibrations: QuerySet[Calibration]) -> QuerySet[Calibration]:
    """Fetches what a record needs of its calibration, in a fixed number of queries."""
    return calibrations.select_related(
        "order__customer", "instrument", "technician"
    ).prefetch_related(
        "points__runs",
        "points__studies",
        "standards__certificates",
        "standards__suspensions",
        "technician__authorisations",
    )


def build_record(
    calibration: Calibration,
    policy: MethodSettings,
    sources: dict[str, Any],
    terms: OrderTerms | None = None,
    points: list[dict[str, Any]] | None = None,
) -> dict[str, Any]:
    """`points` are for a calibration that is not stored yet."""
    if points is None:
        points = [point_record(point) for point in calibration.points.all()]
    method = calibration.definition
    # Another method of the same kind may have put figures on the nameplate that this one lacks.
    figures, nameplate = {f.name for f in method.nameplate}, calibration.instrument.nameplate
    record = {
        **method.record_head,
        "instrument": {name: value for name, value in nameplate.items() if name in figures},
        "environment": calibration.environment,
        "settings": policy.settings | calibration.settings,
        "checks": calibration.checks,
        "sources": sources,
        "points": points,
    }
    terms = terms or OrderTerms(calibration.order, policy)
    record |= terms.judging_parts(record, calibration.checklist)
    # Accreditation is of calibrations: a verification carries no mark, and reports no U.
    if not calibration.order.is_verification and terms.scope:
        record["scope"] = terms.scope
    return record


def takes_verdicts(calibration: Calibration) -> bool:
    return calibration.order.rule != "none" and calibration.definition.takes_verdicts


def point_record(point: Point) -> dict[str, Any]:
    record = {"name": point.name, **nest(point.values)}
    if study := _study(point):
        record["repeatability_study"] = study
    return record | {"runs": [_run_record(run) for run in point.runs.all()]}


def _run_record(run: Run) -> dict[str, Any]:
    return run.readings | ({"excluded": run.excluded_reason} if run.excluded_reason else {})


def _study(point: Point) -> Any:
    linked = {study.quantity: study.errors for study in point.studies_in_use()}
    if not linked:
        return point.given_study
    given = point.given_study if isinstance(point.given_study, dict) else {}
    serves_all = "E" in linked and len(point.calibration.definition.quantities) == 1
    return linked["E"] if serves_all else given | linked
