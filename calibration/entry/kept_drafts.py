"""A draft stays loaded between its cells, since reading it takes longer than evaluating it.

Its cells are read afresh each time. The audit trail says whether anything else has changed.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.utils import timezone

from calibration.assessing.order_terms import OrderTerms
from calibration.assessing.record_building import with_readings
from calibration.entry.cells import CONDITIONS
from calibration.models import Calibration, MethodSettings, Run
from lab.keeping import audit
from lab.keeping.look_ups import bears_on_all
from lab.models import AuditEntry

MOST_DRAFTS = 50  # in one process
MOST_RUNS = 500  # of a draft that is kept
MOST_ENTRIES = 300  # more take longer to look through than the draft takes to read

_kept: dict[int, "LoadedDraft"] = {}  # the longest unused first
_lock = threading.Lock()


class LoadedDraft:
    def __init__(self, calibration_id: int) -> None:
        self._anchor: Any = audit.last_entry()
        self._day = timezone.localdate()
        self.calibration = draft = with_readings(Calibration.objects.all()).get(pk=calibration_id)
        self.terms = OrderTerms(draft.order, MethodSettings.of(draft.method))
        self.points = list(draft.points.all())
        self.layouts: dict[Any, Any] = {}  # for its page
        self._runs = {run.pk: run for point in self.points for run in point.runs.all()}

    def can_be_kept(self) -> bool:
        """Not once a preview has added a run."""
        runs = [run for point in self.points for run in point.runs.all()]
        return 0 < len(runs) <= MOST_RUNS and all(self._runs.get(run.pk) is run for run in runs)

    def catch_up(self) -> bool:
        """False where it must be loaded anew. The trail is read last, and so misses nothing."""
        return self._day == timezone.localdate() and self._read_cells() and self._read_trail()

    def _read_cells(self) -> bool:
        draft = self.calibration
        own = Calibration.objects.filter(pk=draft.pk).values("version", "status", *CONDITIONS)
        for name, value in own.get().items():
            setattr(draft, name, value)
        stored = Run.objects.filter(point__calibration=draft.pk).order_by()
        runs = list(stored.values_list("pk", "readings", "excluded_reason"))
        # Whoever writes a draft's points writes all its runs afresh, under new ids.
        if {pk for pk, _readings, _reason in runs} != self._runs.keys():
            return False
        for pk, readings, reason in runs:
            self._runs[pk].readings, self._runs[pk].excluded_reason = readings, reason
        return True

    def _read_trail(self) -> bool:
        since = AuditEntry.objects.filter(sequence__gte=self._anchor[0]).order_by("sequence")
        names = ("sequence", "sha256", "action", "subject_type", "subject_id")
        entries = list(since.values_list(*names)[:MOST_ENTRIES])
        # A restored backup has another trail.
        if not 0 < len(entries) < MOST_ENTRIES or entries[0][:2] != self._anchor:
            return False
        self._anchor, draft = entries[-1][:2], self.calibration
        records = (draft, draft.instrument, draft.order, draft.order.customer)
        own = {(record._meta.label_lower, record.pk) for record in records}
        return not any(
            bears_on_all(action, kind) or ((kind, pk) in own and action != "readings")
            for _sequence, _sha256, action, kind, pk in entries[1:]
        )


@contextmanager
def loaded_draft(calibration_id: int) -> Iterator[LoadedDraft]:
    """As it is stored now. No other thread has it, so its cells may be changed in memory."""
    with _lock:
        draft = _kept.pop(calibration_id, None)
    if draft is None or not draft.catch_up():
        draft = LoadedDraft(calibration_id)
    yield draft
    if draft.can_be_kept():
        with _lock:
            _kept[calibration_id] = draft
            if len(_kept) > MOST_DRAFTS:
                del _kept[next(iter(_kept))]
