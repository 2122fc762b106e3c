"""The two ways on for a verification that broke a rule, since no reason waives one."""

from dataclasses import replace

from django.utils import translation
from django.utils.translation import gettext as _

from calibration.assessing.assessment import Assessment, assess
from calibration.drafting.draft_access import add_contributor, open_draft
from calibration.drafting.points import PointData, RunData, points_of, store_points
from calibration.models import Calibration, Job, Order
from calibration.models.calibrations import MAX_REASON
from calibration.orders import intake
from calibration.snapshots.wording import CHINESE_OF_VERIFICATIONS
from lab.ground.errors import Refusal
from lab.ground.roles import Actor
from lab.ground.write_lock import write
from lab.keeping.saving import save_record
from uncertainty.inputs.findings import Finding

# What running the point again can mend. A retest is no such thing: its first run counts.
MENDED_BY_REPEATING = (
    "point-outside-windows",
    "point-missing",
    "volume-too-small",
    "water-temperature",
    "flow-mismatch",
    "run-too-short",
)


def calls_for_repeating(finding: Finding) -> bool:
    is_of_a_point = finding.place.point_index is not None
    return is_of_a_point and finding.severity == "error" and finding.code in MENDED_BY_REPEATING


@write()
def repeat_point(
    *, actor: Actor, calibration_id: int, version: int | None, point_index: int
) -> Calibration:
    """Strike out a point's runs, with the rule that they broke, and give it blank ones."""
    calibration = _open_verification(actor, calibration_id, version)
    assessment = assess(calibration_id)
    own = [f for f in assessment.evaluation.findings if f.place.point_index == point_index]
    if not any(map(calls_for_repeating, own)):
        raise Refusal("nothing-to-repeat", _("This point broke no rule, so its runs count."))
    cause = next(finding for finding in own if finding.code in MENDED_BY_REPEATING)
    with translation.override(CHINESE_OF_VERIFICATIONS):
        reason = cause.text.render(_)[:MAX_REASON]
    points = points_of(calibration)
    is_off_flow = any(finding.code.startswith("point-") for finding in own)
    prescribed = _prescribed(assessment, points[point_index])
    points[point_index] = _afresh(points[point_index], prescribed, reason, is_off_flow)
    store_points(actor, calibration, points)
    return calibration


def _prescribed(assessment: Assessment, point: PointData) -> PointData:
    record, day = assessment.record, assessment.calibration.date
    laid_out = assessment.terms.points(record["instrument"], record["settings"], day)
    named = (PointData.from_record(usual) for usual in laid_out if usual["name"] == point.name)
    return next(named, replace(point, runs=[RunData()]))


def _afresh(point: PointData, prescribed: PointData, reason: str, is_off_flow: bool) -> PointData:
    made = (run for run in point.runs if run.readings)
    struck = [replace(run, excluded_reason=run.excluded_reason or reason) for run in made]
    values = point.values | prescribed.values if is_off_flow else point.values
    return replace(point, values=values, runs=[*struck, *prescribed.runs])


@write()
def continue_as_calibration(
    *, actor: Actor, calibration_id: int, version: int | None
) -> Calibration:
    """Move the draft, with its readings and history, to a calibration order beside its own."""
    calibration = _open_verification(actor, calibration_id, version)
    original = calibration.order
    calibration.order = _calibration_order(actor, original)
    intake.add_to_order(actor=actor, order=calibration.order, instrument=calibration.instrument)
    save_record(actor=actor, record=calibration)
    add_contributor(calibration, actor)
    _take_off(actor, original, calibration.instrument_id)
    return calibration


def _take_off(actor: Actor, order: Order, instrument_id: int) -> None:
    """Left there, the meter would count as not started, and its order would never be finished."""
    if not order.calibrations.filter(instrument=instrument_id).exists():
        rest = order.instruments.exclude(pk=instrument_id)
        intake.save_order(actor=actor, order=order, instruments=rest)


def _calibration_order(actor: Actor, original: Order) -> Order:
    """One serves all the meters that leave the same verification order."""
    number = f"{original.number[:57]}-JZ"
    taken = Order.objects.filter(number=number).first()
    if taken and taken.job == Job.CALIBRATION and taken.customer_id == original.customer_id:
        return taken
    order = Order(
        number="" if taken else number,
        customer=original.customer,
        received_on=original.received_on,
        promised_on=original.promised_on,
    )
    return intake.save_order(actor=actor, order=order)


def _open_verification(actor: Actor, calibration_id: int, version: int | None) -> Calibration:
    calibration = open_draft(actor, calibration_id, version)
    if not calibration.order.is_verification:
        raise Refusal("not-a-verification", _("This work is already a calibration."))
    return calibration
