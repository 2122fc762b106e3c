"""The check of `verify` on records that are never changed: each is as the audit trail made it."""

from collections.abc import Iterator, Sequence
from typing import Any

from lab.ground.consistent_read import in_chunks
from lab.keeping.integrity import CHUNK, entries_of, last_value, vanished
from lab.keeping.saving import UNAUDITED
from lab.models import AuditEntry, Record


def check_unchanged(model: type[Record]) -> Iterator[str]:
    kind = model._meta.verbose_name
    for chunk in in_chunks(model._default_manager.all(), CHUNK):
        trails = entries_of(chunk, ("created", "changed"))
        for record in chunk:
            for fault in _faults(record, trails[record.pk]):
                yield f"{kind} {record.pk}: {fault}."
    for entry in vanished(model, "created"):
        yield f"{kind} {entry.subject_name} is gone; audit entry {entry.sequence} makes it."


def _faults(record: Record, trail: Sequence[AuditEntry]) -> Iterator[str]:
    if not trail:
        yield "the audit trail does not know it"
        return
    for field in record._meta.concrete_fields:
        stored = getattr(record, field.attname)
        audited = _as_stored(field, last_value(trail, field.name))
        if field.name not in UNAUDITED and audited != (None if stored == "" else stored):
            yield f"its {field.name} is {stored}, but the audit trail has {audited}"


def _as_stored(field: Any, audited: Any) -> Any:
    if audited is None:
        return None
    # The trail names a linked record, and ends the name with its id.
    return int(audited.rpartition("#")[2]) if field.is_relation else field.to_python(audited)
