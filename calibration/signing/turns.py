"""Taking a step on any number of calibrations: checked outside the write lock, stored in turns.

A turn notes the audit trail's last entry before it reads. Every change adds an entry in its own
transaction, so under the lock the later entries say whether what was checked still holds.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from django.core.exceptions import ValidationError
from django.db.models import Count
from django.utils import timezone

from calibration import known_methods
from calibration.models import Calibration, Run
from lab.ground.consistent_read import one_moment
from lab.ground.errors import NotAllowed, Refusal
from lab.ground.roles import Actor
from lab.ground.write_lock import write
from lab.keeping import audit
from lab.keeping.look_ups import bears_on_all
from lab.models import AuditEntry, Staff

# One turn of the lock stores at most this much. A snapshot's size goes with its runs.
MOST_METERS = 100
MOST_RUNS = 1500
REFUSALS = (Refusal, NotAllowed, ValidationError)
# The kinds of record that do not bear on all, by their path from a calibration.
_OF_A_METER = {
    "calibration.calibration": "pk",
    "calibration.instrument": "instrument",
    "calibration.order": "order",
    "lab.customer": "order__customer",
    "certificates.certificate": "certificate",
}


@dataclass
class Ready:
    """A calibration that has passed a step's checks, with what is to be stored of it."""

    calibration: Calibration
    acknowledged: Sequence[str] = ()
    reason: str = ""
    # What the step changes on its way, for the audit trail.
    entries: list[AuditEntry] = field(default_factory=list)


class Act(ABC):
    """One step by one actor. `load` and `check` write nothing, and may be run again."""

    def __init__(self, actor: Actor) -> None:
        self.actor = actor

    @abstractmethod
    def load(self, ids: Sequence[int]) -> Iterable[Calibration]:
        """Read a turn's calibrations, and afresh all else that their checks rest on."""

    @abstractmethod
    def check(self, calibration: Calibration) -> Ready:
        """Raises one of `REFUSALS`, which holds up no other calibration."""

    @abstractmethod
    def store(self, ready: Sequence[Ready], now: datetime) -> None:
        """Under the lock, and in a number of queries that does not grow with `ready`."""


Result = Ready | Exception


class Turn:
    """Making one does the checks, and `take` stores what passed them."""

    def __init__(self, act: Act, ids: Sequence[int]) -> None:
        self.act, self.ids = act, ids
        self._check()

    def _check(self) -> None:
        self._started = timezone.now()
        known_methods.forget()  # they are kept for a request, which may be older than this turn
        with one_moment():
            self._sequence, _sha256 = audit.last_entry() or (0, "")
            if isinstance(actor := self.act.actor, Staff):
                # Roles can be taken away while a long lot is being signed.
                self.act.actor = Staff.objects.select_related("signature_image").get(pk=actor.pk)
            found = {one.pk: one for one in self.act.load(self.ids)}
            self.results = {pk: self._result_of(found[pk]) for pk in self.ids if pk in found}

    def _result_of(self, calibration: Calibration) -> Result:
        try:
            return self.act.check(calibration)
        except REFUSALS as refusal:
            return refusal

    def take(self) -> bool:
        """False, with nothing stored, where the checks no longer hold and are too many to redo."""
        if not self._ready():
            return True
        try:
            with write():
                now = timezone.now()
                if self._is_outdated(now):
                    if len(self.ids) > 1:
                        return False
                    self._check()
                    now = timezone.now()
                if ready := self._ready():
                    self.act.store(ready, now)
        except REFUSALS as refusal:
            self.results |= {one.calibration.pk: refusal for one in self._ready()}
        return True

    def take_one(self) -> Calibration:
        """For a turn of one calibration, whose refusal is raised."""
        self.take()
        if not self.results:
            raise Calibration.DoesNotExist(f"There is no calibration {self.ids[0]}.")
        [result] = self.results.values()
        if isinstance(result, Exception):
            raise result
        return result.calibration

    def _ready(self) -> list[Ready]:
        return [result for result in self.results.values() if isinstance(result, Ready)]

    def _is_outdated(self, now: datetime) -> bool:
        if now < self._started or timezone.localdate(now) != timezone.localdate(self._started):
            return True
        later = AuditEntry.objects.filter(sequence__gt=self._sequence)
        entries = set(later.values_list("action", "subject_type", "subject_id"))
        if any(bears_on_all(action, kind) for action, kind, _pk in entries):
            return True
        changed = {(kind, pk) for _action, kind, pk in entries}
        return bool(changed) and not changed.isdisjoint(self._own_records())

    def _own_records(self) -> Iterator[tuple[str, int]]:
        """With all other work on these instruments, which amendments and due dates rest on."""
        instruments = Calibration.objects.filter(pk__in=self.ids).values("instrument")
        work = Calibration.objects.filter(instrument__in=instruments)
        for ids in work.values_list(*_OF_A_METER.values()):
            yield from zip(_OF_A_METER, ids, strict=True)


def in_turns(act: Act, ids: Iterable[int]) -> Iterator[tuple[int, Result]]:
    """In the order of `ids`. Other writers have the lock while the next turn is checked.

    Turns shrink while changes overtake them, down to one calibration, which cannot be overtaken.
    """
    waiting, size = list(ids), MOST_METERS
    while waiting:
        turn = Turn(act, _within_bounds(waiting[:size]))
        if turn.take():
            yield from turn.results.items()
            del waiting[: len(turn.ids)]
            size = min(2 * size, MOST_METERS)
        else:
            size = max(len(turn.ids) // 4, 1)


def _within_bounds(ids: list[int]) -> list[int]:
    runs = Run.objects.filter(point__calibration__in=ids).values_list("point__calibration")
    counts, total = dict(runs.annotate(Count("id")).order_by()), 0
    for place, pk in enumerate(ids):
        total += counts.get(pk, 0)
        if place and total > MOST_RUNS:
            return ids[:place]
    return ids
