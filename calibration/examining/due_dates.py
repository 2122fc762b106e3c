"""What a measurement standard needs next, and when."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from dateutil.relativedelta import relativedelta
from django.utils.translation import gettext as _

from calibration.examining.dossier import Dossier, days_of
from calibration.known_methods import METHODS
from calibration.models import CertificateKind, MeasurementStandard

# A re-examination is applied for so long before the certificate ends.
MONTHS_OF_NOTICE = 6


@dataclass(frozen=True)
class Due:
    whole: MeasurementStandard
    section: str  # of its page
    what: str
    on: date

    def get_absolute_url(self) -> str:
        return f"{self.whole.get_absolute_url()}#{self.section}"


def due_dates(dossier: Dossier) -> list[Due]:
    """The earliest first. What was never done is due today, and a failure since its day."""
    if dossier.whole.is_retired_on(dossier.today):
        return []
    found = [*_certificates(dossier), *next_records(dossier), *_failures(dossier)]
    return sorted(found, key=lambda due: due.on)


def _certificates(dossier: Dossier) -> Iterator[Due]:
    whole = dossier.whole
    for kind in CertificateKind:
        if ends := [certificate.valid_until for certificate in whole.certificates_of(kind)]:
            last = max(ends)
            if kind == CertificateKind.EXAMINATION:
                what = _("Apply for re-examination: the certificate ends on %(date)s")
                apply_by = last - relativedelta(months=MONTHS_OF_NOTICE)
                yield Due(whole, "certificates", what % {"date": last}, apply_by)
            else:
                yield Due(whole, "certificates", _("The public standard certificate ends"), last)


def next_records(dossier: Dossier) -> Iterator[Due]:
    whole = dossier.whole

    def after(days: list[date], months: int) -> date:
        return days[-1] + relativedelta(months=months) if days else dossier.today

    for method in whole.methods:
        what = f"{_('Repeatability test')} · {_(METHODS[method].title)}"
        yield Due(whole, "repeatability", what, after(dossier.repeatability_days(method), 12))
    planned = [series for series in dossier.stability if series.plan.is_active]
    for series in planned:
        day = after(days_of(series.rows), 1 if series.is_being_established else 12)
        yield Due(whole, "stability", f"{_('Stability test')} · {series.title}", day)
    if not planned:
        yield Due(whole, "stability", _("Stability test"), dossier.today)
    day = after(days_of(dossier.comparisons), whole.comparison_months)
    yield Due(whole, "comparisons", _("Comparison or proficiency test"), day)


def _failures(dossier: Dossier) -> Iterator[Due]:
    for title, row in dossier.rows():
        if row.needs_action:
            what = _("Failed, and no action is recorded: %(title)s") % {"title": title}
            yield Due(dossier.whole, "gaps", what, row.record.date)
