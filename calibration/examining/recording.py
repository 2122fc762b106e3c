"""The write path of a measurement standard's records."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any, TypeVar

from dateutil.relativedelta import relativedelta
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from calibration.as_typed import numbers_in
from calibration.examining.dossier import Dossier, with_records
from calibration.examining.judging import Row
from calibration.models import (
    Comparison,
    ExaminationRecord,
    MeasurementStandard,
    RepeatabilityStudy,
    RepeatabilityTest,
    StabilityPlan,
    StabilityTest,
)
from calibration.signing.workflow import required_reason
from lab.ground.errors import Refusal
from lab.ground.roles import Role, require_role
from lab.ground.write_lock import write
from lab.keeping.saving import save_record
from lab.models import Staff
from uncertainty.gum.examination import LEAST_REPEATS
from uncertainty.gum.rounding import decimals_of
from uncertainty.inputs.numbers import parse_number, parse_numbers

R = TypeVar("R", bound=ExaminationRecord)

COVERAGE_FACTORS = (1, 4)
# No result is given to five digits of its U. Then U was typed in a smaller unit, as mg beside g.
MOST_STEPS_IN_U = 10_000


@write()
def record_repeatability(*, actor: Staff, test: RepeatabilityTest) -> RepeatabilityTest:
    """Enter `test.study` as a repeatability test. Its figures are copied as they now stand."""
    study = RepeatabilityStudy.objects.get(pk=test.study_id)
    if objection := objection_to(study, test.measurement_standard):
        raise ValidationError({"study": objection})
    for name in ("date", "method", "meter_type", "point_name", "quantity", "errors"):
        setattr(test, name, getattr(study, name))
    series = _counted(test, method=test.method, point_name=test.point_name, quantity=test.quantity)
    is_twin = any((other.date, other.errors) == (test.date, test.errors) for other in series)
    if is_twin or _counted(test, study=study):
        raise ValidationError({"study": _("These figures are already recorded.")})
    return _add(actor, test, series)


def objection_to(study: RepeatabilityStudy, whole: MeasurementStandard) -> str:
    """Why this study cannot be one of its repeatability tests, or "" if it can."""
    rigs = {part.standard_id for part in whole.equipment_on(study.date)}
    if study.method not in whole.methods or study.rig_id not in rigs:
        return _("The study was not made with this measurement standard.")
    if len(study.errors) < LEAST_REPEATS:
        return _("A repeatability test has at least %(least)s runs.") % {"least": LEAST_REPEATS}
    return ""


@write()
def save_stability_plan(*, actor: Staff, plan: StabilityPlan) -> StabilityPlan:
    plan.limit = f"{_positive(plan, 'limit'):f}"
    tests = StabilityTest.objects.filter(plan=plan.pk, struck_reason="")
    if plan.pk and tests.exclude(unit=plan.unit).exists():
        raise ValidationError({"unit": _("Its tests are in another unit. Start a new plan.")})
    return save_record(actor=actor, record=plan)


@write()
def record_stability(*, actor: Staff, test: StabilityTest) -> StabilityTest:
    """`test.readings` may be as typed in one box."""
    plan = StabilityPlan.objects.get(pk=test.plan_id)
    if not plan.is_active:
        raise Refusal("plan-ended", _("This plan is no longer in force."))
    test.measurement_standard = plan.measurement_standard
    test.unit, test.limit = plan.unit, plan.limit
    with numbers_in("readings"):
        test.readings = [f"{reading:f}" for reading in parse_numbers(test.readings)]
    series = _counted(test, plan=plan)
    _require_its_place(test, series)
    return _add(actor, test, series)


def _require_its_place(test: StabilityTest, series: Sequence[StabilityTest]) -> None:
    for other in series:
        first, second = sorted((other, test), key=lambda one: one.date)
        if first.date == second.date:
            message = _("This plan already has a test on %(date)s.")
        elif second.is_initial and not first.is_initial:
            message = _("The first groups come before the yearly tests. See that of %(date)s.")
        elif second.is_initial and second.date < first.date + relativedelta(months=1):
            message = _("The first groups are at least a month apart, and one is of %(date)s.")
        else:
            continue
        raise ValidationError({"date": message % {"date": other.date}})


@write()
def record_comparison(*, actor: Staff, comparison: Comparison) -> Comparison:
    _settle_result(comparison, "value", "expanded_uncertainty", "k")
    _settle_result(comparison, "reference_value", "reference_uncertainty", "reference_k")
    if _counted(comparison, date=comparison.date, item=comparison.item, value=comparison.value):
        raise ValidationError({"value": _("These figures are already recorded.")})
    return _add(actor, comparison, [])


def _settle_result(record: Comparison, value: str, uncertainty: str, k: str) -> None:
    """Check the three fields of these names, and put them into plain digits."""
    figures = {name: _positive(record, name) for name in (uncertainty, k)}
    figures[value] = _number(record, value)
    low, high = COVERAGE_FACTORS
    if not low <= figures[k] <= high:
        message = _("A coverage factor lies between %(low)s and %(high)s.")
        raise ValidationError({k: message % {"low": low, "high": high}})
    if figures[uncertainty].scaleb(decimals_of(figures[value])) >= MOST_STEPS_IN_U:
        message = _("Give U in the unit of the result, and round the result to match it.")
        raise ValidationError({uncertainty: message})
    for name, figure in figures.items():
        setattr(record, name, f"{figure:f}")


@write()
def strike_out(*, actor: Staff, record: R, reason: str) -> R:
    """For a record that was made in error. It stays on page and paper, and counts no more."""
    stored = _open_to_note(actor, record)
    stored.struck_reason = required_reason(reason)
    return save_record(actor=actor, record=stored)


@write()
def record_action(*, actor: Staff, record: R, reason: str) -> R:
    """Say what was done about a failure. A larger repeatability then becomes the reference."""
    stored = _open_to_note(actor, record)
    if not row_of(stored).needs_action:
        raise Refusal("needs-no-action", _("This record awaits no action."))
    stored.action_taken = required_reason(reason)
    return save_record(actor=actor, record=stored)


def row_of(record: ExaminationRecord) -> Row:
    dossier = Dossier(with_records().get(pk=record.measurement_standard.pk))
    return next(row for _title, row in dossier.rows() if row.record == record)


def _open_to_note(actor: Staff, record: R) -> R:
    require_role(actor, Role.MANAGER)
    stored = type(record)._default_manager.get(pk=record.pk)
    if stored.struck_reason:
        raise Refusal("struck-out", _("This record is already struck out."))
    return stored


def _counted(record: R, **same: Any) -> list[R]:
    """The stored records of its kind and measurement standard that are not struck out."""
    rows = type(record)._default_manager.filter(measurement_standard=record.measurement_standard)
    return list(rows.filter(struck_reason="", **same))


def _add(actor: Staff, record: R, series: Sequence[R]) -> R:
    if record.date > timezone.localdate():
        raise ValidationError({"date": _("The date cannot be in the future.")})
    if any(other.date > record.date for other in series) and not actor.has_role(Role.MANAGER):
        message = _("Later tests would be judged against this one, so a manager must enter it.")
        raise ValidationError({"date": message})
    record.staff = actor
    return save_record(actor=actor, record=record)


def _number(record: Any, name: str) -> Decimal:
    with numbers_in(name):
        return parse_number(getattr(record, name))


def _positive(record: Any, name: str) -> Decimal:
    if (number := _number(record, name)) <= 0:
        raise ValidationError({name: _("This must be above zero.")})
    return number
