"""What the steps of the workflow share: their first checks, and how signatures are stored."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.db.models import Case, Value, When
from django.utils.translation import gettext as _

from calibration.drafting.draft_access import wrong_status
from calibration.models import Calibration, Signature, Snapshot, Status
from calibration.signing.freezing import file_hash
from calibration.signing.turns import Ready
from calibration.snapshots.content import Content
from lab.ground.change_stamps import change_stamp
from lab.ground.errors import Refusal, Stale
from lab.ground.roles import Actor, Role
from lab.ground.text import clean_text
from lab.keeping import audit
from lab.models import Record


@dataclass(frozen=True)
class Accord:
    """What a signer has said of one calibration."""

    # For the audit trail: what the signer of a group acknowledged of this one.
    acknowledged: Sequence[str] = ()
    # By a deviation's key. Only a submission takes them.
    reasons: Mapping[str, str] = field(default_factory=dict)


# Is given the very content that would be signed, and refuses it unless the signer has seen it.
Vet = Callable[[Calibration, Content], Accord]


def acknowledging(acknowledged: Sequence[str] = ()) -> Vet:
    """For a signer who has seen the whole record."""
    return lambda _calibration, _content: Accord(acknowledged)


def text_hash(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def required_reason(reason: str) -> str:
    if not clean_text(reason):
        raise Refusal("reason-required", _("Give a reason."))
    return clean_text(reason)


def require_shown(calibration: Calibration, sha256: str, *statuses: Status) -> None:
    """Refuses frozen work that has moved on since it was shown."""
    if calibration.status not in statuses:
        raise wrong_status(calibration)
    snapshot = calibration.snapshot
    if snapshot is None or snapshot.sha256 != sha256:
        raise Stale()
    require_unaltered(snapshot, [sha256])


def require_unaltered(snapshot: Snapshot, signed: Iterable[str], *, name: str = "") -> None:
    """`signed` are the hashes that its signers saw. `name` tells it from others."""
    if set(signed) != {text_hash(snapshot.text)}:
        message = _("The stored snapshot no longer matches its hash.")
        raise Refusal("snapshot-altered", f"{name}: {message}" if name else message)


def sign(ready: Sequence[Ready], role: Role, now: datetime) -> None:
    """In the name of whom each calibration has in that role."""
    Signature.objects.bulk_create(_signature(one.calibration, role, now) for one in ready)


def _signature(calibration: Calibration, role: Role, now: datetime) -> Signature:
    member = getattr(calibration, role.value)
    return Signature(
        snapshot=calibration.frozen,
        snapshot_sha256=calibration.frozen.sha256,
        role=role,
        staff=member,
        name=member.name,
        title=member.title,
        image_sha256=file_hash(member.signature_image),
        signed_at=now,
    )


def move(actor: Actor, ready: Sequence[Ready], status: Status, action: str, *fields: str) -> None:
    """Store the new status with the `fields` that the step has set, and audit each."""
    entries = []
    for one in ready:
        calibration = one.calibration
        new = {
            "status": status,
            "certificate_number": calibration.certificate_number,
            "sha256": calibration.snapshot and calibration.snapshot.sha256,
            "acknowledged": list(one.acknowledged),
        }
        changes = audit.differences({"status": calibration.status}, new)
        entry = audit.new_entry(actor, action, calibration, changes=changes, reason=one.reason)
        entries += [*one.entries, entry]
        calibration.status, calibration.status_reason = status, one.reason
    store_fields([one.calibration for one in ready], "status", "status_reason", *fields)
    audit.append(entries)


def store_fields(records: Sequence[Record], *names: str) -> None:
    """As their next version. `bulk_update` would build a case for each row of each field."""
    if not records:
        return
    stamp, model = change_stamp(), type(records[0])
    for record in records:
        record.version, record.updated_at = record.version + 1, stamp
    values = {name: _values_of(records, name) for name in (*names, "version")}
    rows = model._default_manager.filter(pk__in=[record.pk for record in records])
    rows.update(**values, updated_at=stamp)


def _values_of(records: Sequence[Record], name: str) -> Any:
    column: Any = records[0]._meta.get_field(name)
    alike = defaultdict(list)
    for record in records:
        alike[repr(column.value_from_object(record))].append(record)
    if len(alike) == 1:
        return column.value_from_object(records[0])
    cases = (
        When(pk__in=[one.pk for one in same], then=Value(column.value_from_object(same[0]), column))
        for same in alike.values()
    )
    return Case(*cases, output_field=column)
