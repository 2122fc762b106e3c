"""Repeatability studies."""

from collections.abc import Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from calibration import catalogue
from calibration.as_typed import numbers_in, typed_values
from calibration.assessing.study_fit import studies_of_type
from calibration.known_methods import METHODS
from calibration.models import Calibration, MethodSettings, RepeatabilityStudy, Status
from calibration.models.studies import MIN_ERRORS as MIN_ERRORS
from calibration.models.studies import SET_VALUE_FIELDS
from lab.ground.errors import Refusal
from lab.ground.roles import Actor
from lab.ground.write_lock import write
from lab.keeping.saving import save_record
from lab.models import Standard
from uncertainty.evaluating.evaluation import evaluate_draft
from uncertainty.evaluating.safeguards import SCATTER_EXCEEDS_STUDY
from uncertainty.inputs.numbers import parse_number

MAX_ERRORS = 200


def save_study(*, actor: Actor, study: RepeatabilityStudy) -> RepeatabilityStudy:
    if study.quantity not in catalogue.quantity_labels([study.method]):
        raise ValidationError({"quantity": _("This quantity does not belong to that choice.")})
    if study.method not in study.rig.methods:
        raise ValidationError({"rig": _("This standard is not registered for that method.")})
    if not MIN_ERRORS <= len(study.errors) <= MAX_ERRORS:
        message = _("A study has from %(least)s to %(most)s errors.")
        raise ValidationError({"errors": message % {"least": MIN_ERRORS, "most": MAX_ERRORS}})
    with numbers_in("errors"):
        study.errors = [format(parse_number(error), "f") for error in study.errors]
    study.set_values = _checked_set_values(study)
    return save_record(actor=actor, record=study)


def _checked_set_values(study: RepeatabilityStudy) -> dict[str, Any]:
    values = typed_values("set_values", SET_VALUE_FIELDS, study.set_values, strict=True)
    known = {field.name for field in METHODS[study.method].point_fields}
    if foreign := values.keys() - known:
        message = _("The points of this method have no such set value.")
        raise ValidationError({f"set_values.{name}": message for name in foreign})
    return values


@write()
def make_studies(*, actor: Actor, calibration_id: int) -> list[RepeatabilityStudy]:
    """A study from each result of an issued calibration that has enough runs."""
    calibration = Calibration.objects.get(pk=calibration_id)
    if calibration.status != Status.ISSUED or calibration.snapshot is None:
        raise Refusal("wrong-status", _("Studies are made only from issued work."))
    if calibration.studies.exists():
        raise Refusal("studies-exist", _("Studies were already made from this calibration."))
    content = calibration.snapshot.content
    studies = []
    for point, typed in zip(content.evaluation.points, content.points, strict=True):
        for result in (result for result in point.results if len(result.runs) >= MIN_ERRORS):
            standards = (content.standard_of(component.source) for component in result.budget)
            rig = next(filter(None, standards), content.standards[0])
            study = RepeatabilityStudy(
                method=calibration.method,
                rig=Standard.objects.get(pk=rig.id),
                meter_type=content.instrument.model or content.instrument.name,
                point_name=point.name,
                set_values={f.name: typed[f.name] for f in SET_VALUE_FIELDS if f.name in typed},
                quantity=result.quantity,
                date=content.date,
                # Far finer than any reading, so that s is that of the unrounded errors.
                errors=[f"{error:.9f}".rstrip("0").removesuffix(".") for error in result.runs],
                calibration=calibration,
            )
            studies.append(save_study(actor=actor, study=study))
    if not studies:
        message = _("No point has the %(least)s runs that a study needs.")
        raise Refusal("too-few-runs", message % {"least": MIN_ERRORS})
    return studies


def studies_for(
    calibration: Calibration, standards: Sequence[Standard] | None = None
) -> list[RepeatabilityStudy]:
    """Those of its method, standards and type of meter that are not too old, the newest first.

    `standards` are for a calibration that is not stored yet.
    """
    rigs = calibration.standards.all() if standards is None else standards
    studies = RepeatabilityStudy.objects.filter(method=calibration.method, rig__in=rigs).order_by(
        "-date", "-id"
    )
    if not studies:
        return []
    months = MethodSettings.of(calibration.method).study_months
    return studies_of_type(studies, calibration.instrument, calibration.date, months)


def contradicted_studies(
    calibration: Calibration, points: Sequence[dict[str, Any]]
) -> set[tuple[str | None, str | None]]:
    """(point, quantity) wherever these points of a record scatter far more than their study."""
    if not points:
        return set()
    settings = MethodSettings.of(calibration.method).settings | calibration.settings
    record = {**calibration.definition.record_head, "settings": settings, "points": points}
    found = evaluate_draft(record).findings
    return {(f.place.point, f.place.field) for f in found if f.code == SCATTER_EXCEEDS_STUDY}
