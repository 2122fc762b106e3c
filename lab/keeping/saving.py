"""The write path of every editable record: role, lock, version, validation and audit."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from django.db import models

from lab.ground.errors import Stale
from lab.ground.roles import Actor, require_role
from lab.ground.text import clean_text
from lab.ground.write_lock import write
from lab.keeping import audit
from lab.models import Record

R = TypeVar("R", bound=Record)
Links = Mapping[str, Iterable[models.Model]]

UNAUDITED = {"id", "version", "created_at", "updated_at", "last_login"}
_HIDDEN = "••••"


@write()
def save_record(
    *, actor: Actor | None, record: R, links: Links | None = None, reason: str = ""
) -> R:
    """Store a new or changed record, and set its many-to-many `links`.

    `record.version` is the version that the change rests on; an older one raises `Stale`.
    Invalid values raise Django's `ValidationError`. An actor of None is meterlab itself.
    """
    if actor is not None:
        require_role(actor, *record.edited_by)
    links = {name: list(rows) for name, rows in (links or {}).items()}
    stored = None if record._state.adding else _stored_copy(record)
    tidy_text(record)
    record.full_clean()
    before = _state(stored, {name: getattr(stored, name).all() for name in links}) if stored else {}
    changes = without_secrets(record, audit.differences(before, _state(record, links)))
    if stored:
        if not changes:
            return record
        record.version += 1
    record.save()
    if record.part_of:  # whoever polls the whole must learn of its parts' changes
        getattr(record, record.part_of).save(update_fields=["updated_at"])
    for name, rows in links.items():
        getattr(record, name).set(rows)
    audit.log(actor, "changed" if stored else "created", record, changes=changes, reason=reason)
    return record


@write()
def delete_record(*, actor: Actor, record: Record) -> None:
    """Remove a setting that nothing refers to. The audit trail keeps its last values."""
    require_role(actor, *record.edited_by)
    stored = _stored_copy(record)
    changes = without_secrets(stored, audit.differences(_state(stored, {}), {}))
    audit.log(actor, "deleted", stored, changes=changes)
    stored.delete()
    if stored.part_of:
        getattr(stored, stored.part_of).save(update_fields=["updated_at"])


def _stored_copy(record: R) -> R:
    stored = type(record)._default_manager.filter(pk=record.pk).first()
    if stored is None or stored.version != record.version:
        raise Stale()
    return stored


def tidy_text(record: Record) -> None:
    for field in record._meta.concrete_fields:
        value = getattr(record, field.attname)
        if isinstance(field, models.CharField | models.TextField) and isinstance(value, str):
            text = clean_text(value)
            setattr(record, field.attname, None if field.null and not text else text)


def _state(record: Record, links: Links) -> dict[str, Any]:
    values = values_of(record)
    linked = {name: name_of(one) for name, one in values.items() if isinstance(one, models.Model)}
    return names_of(links) | values | linked


def values_of(record: Record) -> dict[str, Any]:
    """Those whose changes are audited."""
    names = (field.name for field in record._meta.concrete_fields)
    return {name: getattr(record, name) for name in names if name not in UNAUDITED}


def names_of(links: Links) -> dict[str, Any]:
    return {name: sorted(map(name_of, rows)) for name, rows in links.items()}


def name_of(row: models.Model) -> str:
    """With its id, since two customers or two people can share a name."""
    return f"{row} #{row.pk}"


def without_secrets(record: Record, changes: list[audit.Change]) -> list[audit.Change]:
    return [
        {**change, "old": change["old"] and _HIDDEN, "new": change["new"] and _HIDDEN}
        if change["field"] in record.secret_fields
        else change
        for change in changes
    ]
