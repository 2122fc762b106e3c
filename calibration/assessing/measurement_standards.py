"""Which measurement standard (计量标准) work was done with. Nobody types it.

It is the one that serves the work's method and had all of its standards on its day.
"""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from typing import Any, NamedTuple

from django.db.models import prefetch_related_objects
from django.utils.translation import gettext_noop

from calibration.assessing import findings
from calibration.models import (
    Calibration,
    CertificateKind,
    ExaminationCertificate,
    MeasurementStandard,
)
from lab.models import Standard
from uncertainty.inputs.findings import Finding

MESSAGES = {
    "measurement-standard-expired": gettext_noop(
        "The measurement standard %(name)s has no examination certificate that is valid on "
        "%(date)s, so nothing can be verified with it. A manager can add its certificate."
    ),
    "measurement-standard-retired": gettext_noop(
        "The measurement standard %(name)s was sealed or revoked on %(retired)s."
    ),
    "measurement-standard-changed": gettext_noop(
        "It names the examination certificate %(number)s, which is no longer valid for %(date)s."
    ),
    "measurement-standard-differs": gettext_noop(
        "No measurement standard of this method was made up of %(standards)s on %(date)s. "
        "Choose the standards of one, with its main standard, or have a manager enter these."
    ),
}


class Examined(NamedTuple):
    measurement_standard: MeasurementStandard
    certificate: ExaminationCertificate


def serving(method: str) -> list[MeasurementStandard]:
    """One query where there is none, and three otherwise."""
    found = [one for one in MeasurementStandard.objects.order_by("id") if method in one.methods]
    prefetch_related_objects(found, "equipment", "certificates")
    return found


def valid_certificate(one: MeasurementStandard, day: date) -> ExaminationCertificate | None:
    return None if one.is_retired_on(day) else one.certificate_on(day, CertificateKind.EXAMINATION)


def examined_for(
    calibration: Calibration,
    candidates: Sequence[MeasurementStandard],
    standards: Sequence[Standard] | None = None,
) -> Examined | None:
    """`candidates` are those `serving` its method. Of several, the one examined last."""
    valid = [
        Examined(one, certificate)
        for one in _made_up_alike(calibration, candidates, standards)
        if (certificate := valid_certificate(one, calibration.date))
    ]
    return max(valid, key=lambda found: found.certificate.issued_on, default=None)


def examination_findings(
    calibration: Calibration,
    candidates: Sequence[MeasurementStandard],
    standards: Sequence[Standard] | None = None,
) -> Iterator[Finding]:
    """What stops a verification. Where its method has no measurement standard, nothing does.

    `standards` are for a calibration that is not stored yet.
    """
    day = calibration.date
    used = list(calibration.standards.all()) if candidates and standards is None else standards
    if not candidates or not used or examined_for(calibration, candidates, used):
        return
    alike = _made_up_alike(calibration, candidates, used)
    if not alike:
        yield _unfit("measurement-standard-differs", standards=", ".join(map(str, used)), date=day)
    elif kept := [one for one in alike if not one.is_retired_on(day)]:
        yield _unfit("measurement-standard-expired", name=kept[0].name, date=day)
    else:
        last = alike[-1]
        yield _unfit("measurement-standard-retired", name=last.name, retired=last.retired_on)


def findings_since_submission(
    calibration: Calibration,
    examination_of: Callable[[int], ExaminationCertificate],
    candidates_of: Callable[[str], Sequence[MeasurementStandard]],
) -> Iterator[Finding]:
    """A measurement standard can be entered, revoked or corrected while work awaits signing."""
    content = calibration.frozen.content
    if named := content.measurement_standard:
        now = examination_of(named.examination.id)
        is_valid = now.kind == CertificateKind.EXAMINATION and now.covers(content.date)
        if not is_valid or now.measurement_standard.is_retired_on(content.date):
            number = named.examination.number
            yield _unfit("measurement-standard-changed", number=number, date=content.date)
    elif content.job == "verification":
        yield from examination_findings(calibration, candidates_of(calibration.method))


def _made_up_alike(
    calibration: Calibration,
    candidates: Sequence[MeasurementStandard],
    standards: Sequence[Standard] | None,
) -> list[MeasurementStandard]:
    found = []
    used = {one.pk for one in (calibration.standards.all() if standards is None else standards)}
    for one in candidates:
        parts = [part for part in one.equipment_on(calibration.date) if part.standard_id in used]
        if used == {part.standard_id for part in parts} and any(part.is_main for part in parts):
            found.append(one)
    return found


def _unfit(code: str, **params: Any) -> Finding:
    return findings.error(code, "standards", MESSAGES[code], **params)
