"""When an instrument is next due."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from calibration.models import Calibration, Instrument, Status
from calibration.signing.freezing import last_day
from calibration.signing.moves import store_fields
from calibration.snapshots.content import Content
from lab.ground.write_lock import write
from lab.keeping import audit
from lab.models import AuditEntry


def standing_work(instrument: Instrument, *, ending: int | None = None) -> list[Content]:
    """Its issued work that is neither replaced nor withdrawn, the earliest first."""
    return _earliest_first([one for one in _standing([instrument]) if one.pk != ending])


def _standing(instruments: Sequence[Instrument]) -> list[Calibration]:
    calibrations = (
        Calibration.objects.filter(instrument__in=instruments, status=Status.ISSUED)
        .exclude(certificate__status__in=("superseded", "withdrawn"))
        .exclude(amendments__status=Status.ISSUED)
    )
    return list(calibrations.select_related("snapshot"))


def _earliest_first(work: Sequence[Calibration]) -> list[Content]:
    in_order = sorted(work, key=lambda one: (one.date, one.snapshot_id))
    return [one.snapshot.content for one in in_order if one.snapshot]


class DueDates:
    """Works out these instruments' dates as work comes and goes, and stores them at the end."""

    def __init__(self, instruments: Sequence[Instrument]) -> None:
        self._instruments = {one.pk: one for one in instruments}
        self._stored = {one.pk: one.due_on for one in instruments}
        self._standing = defaultdict(list)
        for one in _standing(instruments):
            self._standing[one.instrument_id].append(one)

    def note_approval(self, calibration: Calibration) -> None:
        self._standing[calibration.instrument_id].append(calibration)
        self.renew(calibration.instrument_id, ending=calibration.replaces_id)

    def renew(self, instrument_id: int, *, ending: int | None) -> None:
        """`ending` is the id of work that gives way."""
        instrument, standing = self._instruments[instrument_id], self._standing[instrument_id]
        standing[:] = [one for one in standing if one.pk != ending]
        # A date that someone typed stays, unless it may have come from the work that ends.
        due_on: date | None = None if ending else instrument.due_on
        for content in _earliest_first(standing):
            due_on = _due_after(content, due_on)
        instrument.due_on = due_on

    def store(self) -> None:
        moved = [one for one in self._instruments.values() if one.due_on != self._stored[one.pk]]
        store_fields(moved, "due_on")
        audit.append([self._entry(one) for one in moved])

    def _entry(self, instrument: Instrument) -> AuditEntry:
        change = {"field": "due_on", "old": self._stored[instrument.pk], "new": instrument.due_on}
        return audit.new_entry(None, "changed", instrument, changes=[change])


@write()
def set_next_due_date(calibration: Calibration, *, ending: int | None) -> None:
    """After an approval or a withdrawal. `ending` is the id of work that gives way."""
    calibration.instrument.refresh_from_db()
    due_dates = DueDates([calibration.instrument])
    due_dates.renew(calibration.instrument_id, ending=ending)
    due_dates.store()


def _due_after(content: Content, due_on: date | None) -> date | None:
    if content.document_kind == "inspection" and content.verdict == "pass":
        return due_on  # it renews no period, and answers none
    if content.document_kind in ("notice", "inspection"):
        return None
    if content.interval_months:
        return last_day(content.date, content.interval_months)
    # Work that names no interval answers a date that has come, and leaves a later one alone.
    return due_on if due_on and due_on > content.date else None
