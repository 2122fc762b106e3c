"""The checks of `verify` on triggers, audit trail and files. Each yields what is wrong."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from django.db import IntegrityError, connection
from django.db.models import Exists, Model, OuterRef

from lab.ground import triggers
from lab.ground.consistent_read import in_chunks
from lab.keeping import files
from lab.keeping.audit import entry_hash
from lab.keeping.audit_anchors import Anchor
from lab.models import AuditEntry, StoredFile

CHUNK = 1000


def check_database() -> Iterator[str]:
    for name in triggers.missing():
        yield f"Trigger {name} is missing, disabled or altered. `meterlab migrate` puts it back."
    try:
        connection.check_constraints()
    except IntegrityError as dangling:
        yield str(dangling)


def check_chain(anchors: Mapping[str, Anchor]) -> Iterator[str]:
    """`anchors` are entries that the trail must hold, by where each was noted."""
    last = Anchor(0, "")
    for entry in AuditEntry.objects.order_by("sequence").iterator(CHUNK):
        if entry.sequence > last.sequence + 1:
            yield f"Audit trail: no entry {span(last.sequence + 1, entry.sequence - 1)}."
        elif not _matches_hash(entry, last.sha256):
            yield (
                f"Audit entry {entry.sequence} ({entry.action} {entry.subject_name}) "
                "does not match its hash: it, or the hash before it, was altered."
            )
        last = Anchor(entry.sequence, entry.sha256)
    for source, anchor in anchors.items():
        if anchor.sequence > last.sequence:
            yield f"Audit trail: it ends at {last.sequence}, but {source} names {anchor.sequence}."
        elif not AuditEntry.objects.filter(**anchor._asdict()).exists():
            yield f"Audit entry {anchor.sequence} is not the one that {source} names."


def _matches_hash(entry: AuditEntry, previous_sha256: str) -> bool:
    try:
        return entry_hash(entry, previous_sha256) == entry.sha256
    except (AttributeError, TypeError, ValueError):  # SQLite lets any column hold any value
        return False


def check_files() -> Iterator[str]:
    for chunk in in_chunks(StoredFile.objects.all(), CHUNK):
        for file in chunk:
            if fault := file_fault(file):
                yield fault


def file_fault(file: StoredFile) -> str | None:
    path = files.path_of(file.sha256)
    try:
        with path.open("rb") as content:
            found = hashlib.file_digest(content, "sha256").hexdigest(), content.tell()
    except OSError as error:
        return f"File {file.name} cannot be read at {path}: {error.strerror}."
    if found != (file.sha256, file.size):
        return f"File {file.name} at {path} does not match its hash or size."
    return None


def entries_of(rows: Sequence[Model], actions: Iterable[str]) -> dict[Any, list[AuditEntry]]:
    """The entries with these actions, oldest first, by the id of each of the rows."""
    if not rows:
        return {}
    wanted = set(actions)
    found: dict[Any, list[AuditEntry]] = defaultdict(list)
    # By subject alone: given the actions too, a database may choose their far wider index.
    entries = AuditEntry.objects.filter(
        subject_type=rows[0]._meta.label_lower, subject_id__in=[row.pk for row in rows]
    )
    keys = [key for key, action in entries.values_list("sequence", "action") if action in wanted]
    for _key, entry in sorted(AuditEntry.objects.in_bulk(keys).items()):
        found[entry.subject_id].append(entry)
    return found


def last_value(entries: Sequence[AuditEntry], field: str) -> Any:
    """What the entries last gave this field, or None."""
    changes = [change for entry in entries for change in entry.changes if change["field"] == field]
    return changes[-1]["new"] if changes else None


def vanished(model: type[Model], action: str) -> Iterator[AuditEntry]:
    """Entries with this action whose record is gone."""
    record = model._default_manager.filter(pk=OuterRef("subject_id"))
    entries = AuditEntry.objects.filter(subject_type=model._meta.label_lower, action=action)
    return entries.filter(~Exists(record)).iterator(CHUNK)


def span(first: int, last: int) -> str:
    return str(first) if first == last else f"{first} to {last}"
