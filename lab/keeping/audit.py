"""Writing the audit trail."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from datetime import UTC
from typing import Any

from django.db import transaction
from django.db.models import Model, QuerySet
from django.utils import timezone

from lab.ground.roles import Actor
from lab.ground.write_lock import is_held, write
from lab.keeping import audit_anchors
from lab.keeping.rows import Rows
from lab.models import AuditEntry, Staff

Change = dict[str, Any]


def canonical_json(value: Any) -> str:
    """One spelling for one value, so that it can be hashed."""
    return json.dumps(
        value, ensure_ascii=False, sort_keys=True, separators=(",", ":"), allow_nan=False
    )


def hashed_content(entry: AuditEntry) -> list[Any]:
    """Stored hashes depend on this list and its order: never change it."""
    return [
        entry.sequence,
        entry.at.astimezone(UTC).isoformat(timespec="microseconds"),
        entry.staff_id,
        entry.actor_name,
        entry.action,
        entry.subject_type,
        entry.subject_id,
        entry.subject_name,
        entry.changes,
        entry.reason,
    ]


def entry_hash(entry: AuditEntry, previous_sha256: str) -> str:
    content = [previous_sha256, *hashed_content(entry)]
    return hashlib.sha256(canonical_json(content).encode()).hexdigest()


def last_entry() -> audit_anchors.Anchor | None:
    last = AuditEntry.objects.order_by("-sequence").values_list("sequence", "sha256").first()
    return audit_anchors.Anchor(*last) if last else None


def log(
    actor: Actor | None,
    action: str,
    subject: Model | None = None,
    *,
    changes: Sequence[Change] = (),
    reason: str = "",
) -> AuditEntry:
    """Add an entry. An actor of None is meterlab itself, or its command line."""
    entry = new_entry(actor, action, subject, changes=changes, reason=reason)
    append([entry])
    return entry


def new_entry(
    actor: Actor | None,
    action: str,
    subject: Model | None = None,
    *,
    changes: Sequence[Change] = (),
    reason: str = "",
) -> AuditEntry:
    """An entry that has no place in the trail until it is given to `append`."""
    entry = AuditEntry(
        staff=actor if isinstance(actor, Staff) else None,
        actor_name=actor.audit_name if actor else "",
        action=action,
        # Floats become text, because PostgreSQL would respell them and so break the hash.
        changes=json.loads(json.dumps(list(changes), default=str), parse_float=str),
        reason=reason,
    )
    return entry if subject is None else about(subject, entry)


def about(subject: Model, entry: AuditEntry) -> AuditEntry:
    entry.subject_type = subject._meta.label_lower
    entry.subject_id = subject.pk
    entry.subject_name = str(subject)
    return entry


def append(entries: Sequence[AuditEntry]) -> None:
    """Chain these to the trail in their order, with one read and one insert."""
    if entries:
        # Inside a write, a savepoint would cost each typed cell two more round trips.
        with nullcontext() if is_held() else write():
            _chain(entries)


def _chain(entries: Sequence[AuditEntry]) -> None:
    sequence, sha256 = last_entry() or (0, "")
    now = timezone.now()
    for entry in entries:
        sequence += 1
        entry.sequence, entry.at = sequence, now
        entry.sha256 = sha256 = entry_hash(entry, sha256)
    Rows(entries).insert()
    latest = audit_anchors.Anchor(sequence, sha256)
    transaction.on_commit(lambda: audit_anchors.note(audit_anchors.LATEST, latest))


def differences(old: Mapping[str, Any], new: Mapping[str, Any], **place: Any) -> list[Change]:
    """What differs between two states. A nested mapping gives dotted field names."""
    before, after = _flat(old), _flat(new)
    return [
        {**place, "field": name, "old": before.get(name), "new": after.get(name)}
        for name in {**before, **after}
        if before.get(name) != after.get(name)
    ]


def _flat(state: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for name, value in state.items():
        if isinstance(value, Mapping):
            flat |= _flat(value, f"{prefix}{name}.")
        elif value not in (None, "", []):
            flat[prefix + name] = value
    return flat


def history(subject: Model) -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(
        subject_type=subject._meta.label_lower, subject_id=subject.pk
    ).order_by("sequence")
