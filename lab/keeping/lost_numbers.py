"""Numbers that were given out after a backup, which the restored laboratory does not know.

A manager says how far each series had come. It goes on from there, and the audit trail keeps the
gap, for `verify` to accept.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from lab.ground.errors import Refusal
from lab.ground.number_formats import format_number, series_of
from lab.ground.roles import Actor, Role, require_role
from lab.ground.text import clean_text
from lab.ground.write_lock import write
from lab.keeping import audit
from lab.models import AuditEntry, Counter, Laboratory, Restoration

SKIPPED, CONFIRMED = "numbers-skipped", "numbers-confirmed"
# A format with {day} starts a series each day. Only today's could give a number again.
SERIES_OF_A_FORMAT = 12
LONGEST_GAP = 100_000


@dataclass(frozen=True)
class Series:
    key: str  # its counter's
    number_format: str
    day: date
    count: int

    @property
    def pattern(self) -> str:
        return series_of(self.number_format, self.day)

    def number(self, count: int) -> str:
        return format_number(self.number_format, self.day, count)


def is_unconfirmed() -> bool:
    return Restoration.objects.filter(is_confirmed=False).exists()


def require_confirmed() -> None:
    """Call it before taking certificates' numbers, once for any number of them."""
    if is_unconfirmed():
        message = _(
            "A backup was restored, and certificates may have been issued since it was taken. "
            "A manager must first give the last numbers used, under Settings, Backups."
        )
        raise Refusal("numbers-unconfirmed", message)


def restoration_in_question() -> Restoration | None:
    """The earliest that is unconfirmed. Otherwise the last, since more numbers may turn up."""
    restorations = Restoration.objects.order_by("id")
    return restorations.filter(is_confirmed=False).first() or restorations.last()


def series_since(restoration: Restoration) -> list[Series]:
    """Each that can have given a number since the backup was taken."""
    laboratory, today = Laboratory.objects.get(), timezone.localdate()
    age = max((today - timezone.localdate(restoration.backup_taken_at)).days, 0)
    days = [today - timedelta(days=back) for back in range(age, -1, -1)]
    kinds = ("calibration", "verification", "notice")
    formats = [("certificate", laboratory.number_format_of(kind)) for kind in kinds]
    found: dict[str, tuple[str, date]] = {}
    for kind, form in [*formats, ("order", laboratory.order_number_format)]:
        own = {f"{kind}:{series_of(form, day)}": (form, day) for day in days}
        found |= dict(list(own.items())[-SERIES_OF_A_FORMAT:])
    counts = dict(Counter.objects.filter(pk__in=found).values_list("series", "value"))
    return [Series(key, form, day, counts.get(key, 0)) for key, (form, day) in found.items()]


@write()
def confirm_numbers(*, actor: Actor, last_numbers: Mapping[str, str]) -> None:
    """`last_numbers` is by the key of a series. One that is blank or left out gave no number."""
    require_role(actor, Role.MANAGER)
    restoration = restoration_in_question()
    if restoration is None:
        raise Refusal("not-restored", _("No backup was restored, so no number is in doubt."))
    reached, faults = {}, {}
    for series in series_since(restoration):
        if number := clean_text(last_numbers.get(series.key, "")):
            try:
                reached[series] = _count_of(number, series)
            except ValidationError as fault:
                faults[series.key] = fault
    if faults:
        raise ValidationError(faults)
    for series, count in reached.items():
        if count > series.count:
            _skip(actor, series, count)
    Restoration.objects.update(is_confirmed=True)
    audit.log(actor, CONFIRMED)


def skipped() -> Iterator[tuple[str, int, int]]:
    """Each recorded gap: the key of its series, and its first and last count."""
    for changes in AuditEntry.objects.filter(action=SKIPPED).values_list("changes", flat=True):
        gap = changes[0]
        yield gap["series"], *gap["counts"]


def _count_of(number: str, series: Series) -> int:
    before, _count, after = map(re.escape, series.pattern.partition("{serial}"))
    match = re.fullmatch(f"{before}([0-9]{{1,12}}){after}", number, re.IGNORECASE)
    if match is None:
        message = _("Give the whole number as it is printed, such as %(number)s.")
        raise ValidationError(message % {"number": series.number(series.count + 1)})
    count = int(match[1])
    if count < series.count:
        message = _("The series has already reached %(number)s. Give a later number, or none.")
        raise ValidationError(message % {"number": series.number(series.count)})
    if count > series.count + LONGEST_GAP:
        message = _("That would skip more than %(limit)s numbers. Check it.")
        raise ValidationError(message % {"limit": LONGEST_GAP})
    return count


def _skip(actor: Actor, series: Series, count: int) -> None:
    Counter(series.key, count).save()
    first = series.count + 1
    numbers = " – ".join(dict.fromkeys([series.number(first), series.number(count)]))
    gap = {"series": series.key, "counts": [first, count]}
    audit.log(actor, SKIPPED, changes=audit.differences({}, {"lost_numbers": numbers}, **gap))
