"""Whether the standards and the technician were fit on the day of measurement."""

from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext_noop

from calibration.assessing import findings
from calibration.assessing.sources import revisions_of
from calibration.assessing.standards import end_of_cycle, months_between_tracings
from calibration.known_methods import version_on
from calibration.models import Calibration, MethodSettings, Point
from lab.models import Standard, StandardCertificate
from lab.models.standards import EQUIPMENT_ROLES
from uncertainty.declaring.results import Finding
from uncertainty.evaluating.slips import SET_VALUES, is_near_set_value
from uncertainty.inputs.messages import Message
from uncertainty.inputs.numbers import NotANumber, parse_number, parse_numbers

MESSAGES = {
    "no-standard": gettext_noop("Choose the standards that were used."),
    "standard-other-method": gettext_noop("%(standard)s is not registered for this method."),
    "standard-expired": gettext_noop(
        "%(standard)s has no certificate that is valid on %(date)s. "
        "A manager can add its new certificate."
    ),
    "standard-retired": gettext_noop("%(standard)s was retired on %(retired)s."),
    "standard-suspended": gettext_noop("%(standard)s was suspended on %(date)s: %(reason)s"),
    "standard-traced-too-long-ago": gettext_noop(
        "This method needs %(standard)s traced within %(months)s months, "
        "and it was last traced on %(traced)s."
    ),
    "standard-out-of-range": gettext_noop(
        "Point %(point)s: %(value)s is outside the range of %(standard)s, %(low)s to %(high)s."
    ),
    "method-not-yet-in-use": gettext_noop("This method is in use only from %(date)s."),
    "method-retired": gettext_noop("This method was retired on %(date)s."),
    "equipment-not-recorded": gettext_noop(
        "The document lists equipment that is not among the chosen standards, so no paper names "
        "it: %(role)s."
    ),
    "no-document-code": gettext_noop(
        "The certificate should state the document's code, and none is entered. "
        "A manager enters it in the method's settings."
    ),
    "no-technician": gettext_noop("Name the technician who made the measurements."),
    "technician-not-authorised": gettext_noop(
        "%(technician)s is not authorised for this method on %(date)s. "
        "A manager grants that under Settings, Staff."
    ),
}


def fitness_findings(calibration: Calibration) -> Iterator[Finding]:
    standards = calibration.standards.all()
    if not standards:
        yield _unfit("no-standard")
    for standard in standards:
        yield from _status(calibration, standard)
        if certificate := standard.certificate_on(calibration.date):
            yield from _age(calibration, certificate)
            yield from _ranges(calibration, certificate)
        else:
            yield _unfit("standard-expired", standard=standard, date=calibration.date)
    yield from _technician(calibration)
    yield from method_findings(calibration)


def method_findings(calibration: Calibration) -> Iterator[Finding]:
    day, version = calibration.date, version_on(calibration.method, calibration.date)
    if version and day < version.valid_from:
        yield _unfit("method-not-yet-in-use", "details", date=version.valid_from)
    if version and version.retired_on and version.retired_on <= day:
        yield _unfit("method-retired", "details", date=version.retired_on)


def unstated(calibration: Calibration, policy: MethodSettings) -> Iterator[Finding]:
    """What its papers should name and cannot. None of it bears on a figure, so none blocks."""
    roles = {standard.role for standard in calibration.standards.all()}
    for role, reading in calibration.definition.equipment.items():
        runs = (run for point in calibration.points.all() for run in point.runs.all())
        if role not in roles and (not reading or any(reading in run.readings for run in runs)):
            code, label = "equipment-not-recorded", Message(EQUIPMENT_ROLES[role])
            yield findings.note(code, "standards", MESSAGES[code], role=label)
    # A verification prints the regulation of its rule set.
    has_code = policy.document_code or calibration.order.is_verification
    if calibration.definition.needs_document_code and not has_code:
        yield findings.note("no-document-code", "document", MESSAGES["no-document-code"])


def _unfit(code: str, section: str = "standards", **params: Any) -> Finding:
    return findings.error(code, section, MESSAGES[code], **params)


def _status(calibration: Calibration, standard: Standard) -> Iterator[Finding]:
    day = calibration.date
    if calibration.method not in standard.methods:
        yield _unfit("standard-other-method", standard=standard)
    if standard.is_retired_on(day):
        yield _unfit("standard-retired", standard=standard, retired=standard.retired_on)
    yield from suspension_findings(calibration, standard)


def suspension_findings(calibration: Calibration, standard: Standard) -> Iterator[Finding]:
    """An amendment that carries a recall's figures for this standard already allows for it."""
    if revisions_of(calibration, standard.pk):
        return
    day = calibration.date
    if suspension := standard.suspension_on(day):
        yield _unfit("standard-suspended", standard=standard, date=day, reason=suspension.reason)


def _age(calibration: Calibration, certificate: StandardCertificate) -> Iterator[Finding]:
    months = months_between_tracings(certificate, [calibration.method])
    if end_of_cycle(certificate, months) < calibration.date:
        yield _unfit(
            "standard-traced-too-long-ago",
            standard=certificate.standard,
            months=months,
            traced=certificate.issued_on,
        )


def _ranges(calibration: Calibration, certificate: StandardCertificate) -> Iterator[Finding]:
    for field, bounds in certificate.ranges.items():
        low, high = parse_number(bounds["low"]), parse_number(bounds["high"])
        for point in calibration.points.all():
            if outside := _outside(point, field, low, high):
                yield _unfit(
                    "standard-out-of-range",
                    standard=certificate.standard,
                    point=point.name,
                    value=outside[0],
                    low=low,
                    high=high,
                )


def _outside(point: Point, field: str, low: Decimal, high: Decimal) -> list[Decimal]:
    """A bath set to the end of a range reads a hair outside it, so the set value stands in."""
    counted = [run.readings for run in point.runs.all() if not run.excluded_reason]
    outside = [v for v in _figures(field, [point.values, *counted]) if not low <= v <= high]
    set_value = next(_figures(SET_VALUES.get(field, ""), [point.values]), None)
    if set_value is None:
        return outside
    far_off = [v for v in outside if not is_near_set_value(field, v, set_value)]
    return far_off if low <= set_value <= high else [set_value, *far_off]


def _figures(field: str, rows: list[dict[str, Any]]) -> Iterator[Decimal]:
    for row in rows:
        if field in row:
            yield from _numbers_in(row[field])


@lru_cache(maxsize=4096, typed=True)  # a draft is assessed again at every keystroke
def _numbers_in(typed: str | bool) -> tuple[Decimal, ...]:
    try:
        return tuple(parse_numbers(typed))
    except NotANumber:
        return ()  # the calculation reports it, in its cell


def _technician(calibration: Calibration) -> Iterator[Finding]:
    technician, day = calibration.technician, calibration.date
    if technician is None:
        yield _unfit("no-technician", "technician")
    elif not any(
        leave.method == calibration.method and leave.covers(day)
        for leave in technician.authorisations.all()
    ):
        yield _unfit("technician-not-authorised", "technician", technician=technician, date=day)
