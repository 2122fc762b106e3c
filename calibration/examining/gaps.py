"""Where a measurement standard's records are broken, as an examiner would find.

Certificates must follow one another without a break. The other records are looked at from the
start of the present examination certificate, since its examiner saw those before it.
"""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from typing import Any

from django.utils.translation import gettext as _

from calibration.examining.dossier import Dossier, days_of
from calibration.examining.due_dates import next_records
from calibration.known_methods import METHODS
from calibration.models import CertificateKind, ReportText
from uncertainty.gum.examination import LEAST_GROUPS

LEAST_TECHNICIANS = 2
NEEDED_PROSE = ("purpose", "principle", "higher_standard", "conclusion")
_DAY = timedelta(days=1)


def gaps_in_records(dossier: Dossier) -> list[str]:
    since = _examined_on(dossier)
    return [
        *_certificates(dossier),
        *_traceability(dossier, since),
        *_repeatability(dossier, since),
        *_stability(dossier, since),
        *([] if days_of(dossier.comparisons) else [_("No comparison is recorded.")]),
        *_overdue(dossier),
        *_failures(dossier),
        *_people(dossier),
    ]


def gaps_in_report(dossier: Dossier) -> Iterator[str]:
    """What only the technical report lacks."""
    text = dossier.text
    needed = (field for field in ReportText._meta.fields if field.name in NEEDED_PROSE)
    if parts := " / ".join(str(f.verbose_name) for f in needed if not getattr(text, f.name)):
        yield _("The technical report still lacks: %(parts)s.") % {"parts": parts}
    for method in dossier.whole.methods:
        if method not in dossier.evaluations:
            message = _("“%(method)s” has no issued work with a budget for the technical report.")
            yield message % {"method": _(METHODS[method].title)}
    numbers = {calibration.certificate_number for calibration in dossier.evaluations.values()}
    if text.evaluated_in and text.evaluated_in not in numbers:
        message = _("Certificate %(number)s is no longer in force, so its budgets are not printed.")
        yield message % {"number": text.evaluated_in}


def breaks(certificates: Iterable[Any], first: date, last: date) -> Iterator[tuple[date, date]]:
    """The periods from `first` to `last` in which none of these certificates was valid."""
    for certificate in sorted(certificates, key=lambda certificate: certificate.issued_on):
        if first < certificate.issued_on and first <= last:
            yield first, min(certificate.issued_on - _DAY, last)
        first = max(first, min(certificate.valid_until, last) + _DAY)
    if first <= last:
        yield first, last


def _examined_on(dossier: Dossier) -> date:
    """Before its first examination, only the present counts."""
    certificates = dossier.whole.certificates_of(CertificateKind.EXAMINATION)
    days = (c.issued_on for c in certificates if c.issued_on <= dossier.last_day)
    return max(days, default=dossier.last_day)


def _certificates(dossier: Dossier) -> Iterator[str]:
    if not dossier.whole.certificates_of(CertificateKind.EXAMINATION):
        yield _("No examination certificate is entered.")
    for kind in CertificateKind:
        if certificates := dossier.whole.certificates_of(kind):
            first = min(certificates[-1].issued_on, dossier.last_day)
            for period in breaks(certificates, first, dossier.last_day):
                yield _uncovered(kind.label, *period)


def _traceability(dossier: Dossier, since: date) -> Iterator[str]:
    if not any(part.is_main for part in dossier.whole.equipment_on(dossier.last_day)):
        yield _("It has no main standard.")
    for part in dossier.whole.equipment.all():
        first = max(since, part.joined_on or since)
        last = min(dossier.last_day, (part.left_on or date.max) - _DAY)
        for period in breaks(part.standard.certificates.all(), first, last):
            yield _uncovered(part.standard, *period)


def _uncovered(name: object, first: date, last: date) -> str:
    message = _("%(name)s: no valid certificate from %(first)s to %(last)s.")
    return message % {"name": name, "first": first, "last": last}


def _repeatability(dossier: Dossier, since: date) -> Iterator[str]:
    examinations = dossier.whole.certificates_of(CertificateKind.EXAMINATION)
    for method in dossier.whole.methods:
        title = f"{_('Repeatability test')} · {_(METHODS[method].title)}"
        days = dossier.repeatability_days(method)
        yield from _missing_years(title, days, range(since.year, dossier.last_day.year))
        if days and examinations and days[0] > examinations[-1].issued_on:
            message = _(
                "%(title)s: none dates from before the examination, so that of %(date)s stands "
                "in for the value at establishment."
            )
            yield message % {"title": title, "date": days[0]}
        for series in (series for series in dossier.repeatability if series.method == method):
            # A year in which other points were tested, and this one was left out.
            if own := days_of(series.rows):
                years = {day.year for day in days if max(since.year, own[0].year) <= day.year}
                past = sorted(years - {dossier.last_day.year})
                yield from _missing_years(f"{_('Repeatability test')} · {series.title}", own, past)


def _stability(dossier: Dossier, since: date) -> Iterator[str]:
    is_new = not dossier.whole.certificates_of(CertificateKind.EXAMINATION)
    years = range(since.year, dossier.last_day.year)
    days = days_of([row for series in dossier.stability for row in series.rows])
    yield from _missing_years(_("Stability test"), days, years)
    for series in (series for series in dossier.stability if series.plan.is_active):
        title, own = f"{_('Stability test')} · {series.title}", days_of(series.rows)
        if days:
            tested = {day.year for day in days if not own or day.year >= own[0].year}
            yield from _missing_years(title, own, [year for year in years if year in tested])
        if own and (is_new or series.first_groups) and series.first_groups < LEAST_GROUPS:
            message = _("%(title)s: a new standard needs %(least)s groups, a month apart.")
            yield message % {"title": title, "least": LEAST_GROUPS}


def _missing_years(title: str, days: Sequence[date], years: Iterable[int]) -> Iterator[str]:
    tested = {day.year for day in days}
    if not days:
        yield _("%(title)s: none is recorded.") % {"title": title}
    elif missing := ", ".join(str(year) for year in years if year not in tested):
        yield _("%(title)s: none in %(years)s.") % {"title": title, "years": missing}


def _overdue(dossier: Dossier) -> Iterator[str]:
    for due in next_records(dossier):
        if due.on < dossier.last_day:
            yield _("%(title)s: due since %(date)s.") % {"title": due.what, "date": due.on}


def _failures(dossier: Dossier) -> Iterator[str]:
    for title, row in dossier.rows():
        if row.needs_action:
            names = {"kind": row.record._meta.verbose_name, "title": title, "date": row.record.date}
            yield _("%(kind)s · %(title)s: failed on %(date)s, and no action is recorded.") % names


def _people(dossier: Dossier) -> Iterator[str]:
    if dossier.whole.is_retired_on(dossier.today):
        return
    if not dossier.whole.keeper.is_active:
        yield _("Its keeper, %(name)s, has left.") % {"name": dossier.whole.keeper.name}
    present = [a for a in dossier.authorisations if a.staff.is_active and a.covers(dossier.today)]
    for method in dossier.whole.methods:
        if sum(granted.method == method for granted in present) < LEAST_TECHNICIANS:
            message = _("Fewer than two people are authorised for “%(method)s”.")
            yield message % {"method": _(METHODS[method].title)}
