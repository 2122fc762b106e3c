"""The write path of an own method: written → proposed → approved, and then frozen."""

import hashlib
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from calibration import known_methods
from calibration.assessing.findings import wording
from calibration.models import MethodVersion
from calibration.own_methods.checking import check_version, newest_version
from calibration.signing.workflow import required_reason
from lab.ground.errors import NotAllowed, Refusal, Stale
from lab.ground.roles import Role, require_role
from lab.ground.write_lock import write
from lab.keeping import audit
from lab.keeping.saving import delete_record, save_record
from lab.models import Staff


@write()
def save_version(*, actor: Staff, record: MethodVersion) -> MethodVersion:
    """Store a definition as it is typed, sound or not. Any change ends a wait for approval."""
    require_role(actor, Role.MANAGER)
    if record.pk:
        stored = _unapproved(record.pk, record.version)
        typed = ("definition", "valid_from", "remark")
        if all(getattr(stored, name) == getattr(record, name) for name in typed):
            return stored
    record.is_proposed, record.key = False, ""
    authors = {actor, *(record.authors.all() if record.pk else ())}
    return save_record(actor=actor, record=record, links={"authors": authors})


@write()
def propose_version(*, actor: Staff, version_id: int, version: int) -> MethodVersion:
    require_role(actor, Role.MANAGER)
    record = _unapproved(version_id, version)
    record.key, record.is_proposed = _sound_key(record), True
    return save_record(actor=actor, record=record)


@write()
def approve_version(*, actor: Staff, version_id: int, version: int) -> MethodVersion:
    """`version` is that of the row as it was shown. The caller has checked the password."""
    record = _awaiting(actor, version_id, version)
    if record.authors.filter(pk=actor.pk).exists():
        raise NotAllowed(_("You worked on this definition, so somebody else must approve it."))
    newest = newest_version(_sound_key(record))
    record.number = (newest.number or 0) + 1 if newest else 1
    record.approver, record.approved_on, record.is_proposed = actor, timezone.localdate(), False
    save_record(actor=actor, record=record)
    audit.log(actor, "approved", record, changes=audit.differences({}, {"sha256": seal_of(record)}))
    known_methods.forget()
    return record


@write()
def return_version(*, actor: Staff, version_id: int, version: int, reason: str) -> MethodVersion:
    record = _awaiting(actor, version_id, version)
    record.is_proposed = False
    return save_record(actor=actor, record=record, reason=required_reason(reason))


@write()
def retire_version(*, actor: Staff, version_id: int, day: date, reason: str) -> MethodVersion:
    """Work of this day or later cannot be submitted, until another version begins."""
    require_role(actor, Role.MANAGER)
    record = MethodVersion.objects.get(pk=version_id)
    if not record.number or record.retired_on:
        raise Stale()
    record.retired_on = day
    save_record(actor=actor, record=record, reason=required_reason(reason))
    known_methods.forget()
    return record


@write()
def remove_version(*, actor: Staff, version_id: int, version: int) -> None:
    require_role(actor, Role.MANAGER)
    delete_record(actor=actor, record=_unapproved(version_id, version))


def seal_of(record: MethodVersion) -> str:
    """The hash of what an approval is for."""
    approved = [record.key, record.number, record.valid_from.isoformat(), record.definition]
    return hashlib.sha256(audit.canonical_json(approved).encode()).hexdigest()


def _unapproved(version_id: int, version: int) -> MethodVersion:
    record = MethodVersion.objects.filter(pk=version_id).first()
    if record and record.number:
        raise Refusal("wrong-status", _("An approved version cannot change. Make a new version."))
    if record is None or record.version != version:
        raise Stale()
    return record


def _awaiting(actor: Staff, version_id: int, version: int) -> MethodVersion:
    require_role(actor, Role.APPROVER, Role.MANAGER)
    record = _unapproved(version_id, version)
    if not record.is_proposed:
        raise Refusal("wrong-status", _("This definition is not awaiting approval."))
    return record


def _sound_key(record: MethodVersion) -> str:
    known_methods.forget()  # another version may have been approved since this request began
    check = check_version(record)
    if check.problems or not check.method:
        message = _("The definition cannot come into use yet.")
        raise Refusal("not-ready", message, [wording(problem) for problem in check.problems])
    return check.method.key
