"""Records that were looked up without the lock, and whether the answers still hold under it."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, TypeVar

from django.db.models import Model

from lab.ground.write_lock import is_held
from lab.keeping import audit
from lab.models import AuditEntry

M = TypeVar("M", bound=Model)

CHUNK = 5000  # of values in one query
# The day's work, which bears only on those who looked it up. A change to any other kind is taken
# to bear on all, so a new kind of setting cannot be forgotten.
_EVERYDAY_KINDS = ("customer", "instrument", "order", "calibration", "certificate")
_CHANGE_NO_RECORD = ("signed-in", "signed-out", "timed-out", "backed-up")


def bears_on_all(action: str, subject_type: str) -> bool:
    """Whether an entry of the audit trail may concern more than its own subject."""
    is_everyday = subject_type.partition(".")[2] in _EVERYDAY_KINDS
    return not is_everyday and action not in _CHANGE_NO_RECORD


class LookUps:
    """Each record is read once, so a change to it is seen by all who find it later."""

    def __init__(self) -> None:
        self._sequence = None if is_held() else (audit.last_entry() or (0, ""))[0]
        self._records: dict[tuple[type[Model], int], Model] = {}
        # By model, field and value. A value that is a key here was asked of the database.
        self._found: dict[type[Model], dict[str, dict[Any, list[Any]]]] = defaultdict(dict)
        self._added: dict[tuple[type[Model], str, Any], list[Any]] = defaultdict(list)
        self._others: list[Model] = []

    def load(self, model: type[Model], name: str, values: Iterable[Any]) -> None:
        """Read in one go what `find` will be asked for. Only speed depends on it."""
        found = self._found[model].setdefault(name, {})
        wanted = list(set(values) - found.keys() - {None, ""})
        found |= {value: [] for value in wanted}
        links = [field.name for field in model._meta.concrete_fields if field.is_relation]
        rows = model._default_manager.select_related(*links).order_by("pk")
        for start in range(0, len(wanted), CHUNK):
            for row in rows.filter(**{f"{name}__in": wanted[start : start + CHUNK]}):
                found[getattr(row, name)].append(self._records.setdefault((model, row.pk), row))

    def find(self, model: type[M], **key: Any) -> list[M]:
        """The stored and the added records that have these values. Name the most telling first."""
        name, value = next(iter(key.items()))
        if value not in self._found[model].get(name, ()):
            self.load(model, name, [value])
        rows = (*self._found[model][name].get(value, ()), *self._added[model, name, value])
        distinct = {id(row): row for row in rows}.values()
        return [row for row in distinct if all(getattr(row, n) == v for n, v in key.items())]

    def add(self, record: Model) -> None:
        """Let a new or changed record be found by the texts that it has now."""
        for field in record._meta.concrete_fields:
            if isinstance(value := getattr(record, field.attname), str) and value:
                self._added[type(record), field.name, value].append(record)

    def rests_on(self, record: Model) -> None:
        """For one that was read in another way, after these look-ups began."""
        self._others.append(record)

    def still_hold(self) -> bool:
        """Ask under the lock."""
        if self._sequence is None:
            return True
        later = AuditEntry.objects.filter(sequence__gt=self._sequence)
        later = later.exclude(action__in=_CHANGE_NO_RECORD)
        entries = set(later.values_list("action", "subject_type", "subject_id"))
        if any(bears_on_all(action, kind) for action, kind, _pk in entries):
            return False
        changed = {(kind, pk) for _action, kind, pk in entries}
        read = {(one._meta.label_lower, one.pk) for one in (*self._records.values(), *self._others)}
        return changed.isdisjoint(read) and not any(
            self._would_now_be_found(model, later) for model in self._found
        )

    def _would_now_be_found(self, model: type[Model], later: Any) -> bool:
        asked = self._found[model]
        ids = later.filter(subject_type=model._meta.label_lower).values("subject_id")
        rows = model._default_manager.filter(pk__in=ids).values(*asked)
        return any(value in asked[name] for row in rows for name, value in row.items())
