"""Many changes that are stored all or not at all: checked without the lock, written in bulk.

A `Staging` notes the audit trail's last entry, and then all that it is asked to look up. Every
change adds an entry in its own transaction, so under the lock the later entries say whether what
was looked up still holds.
"""

import gc
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db.models import Model

from lab.ground.errors import Stale
from lab.ground.roles import Actor, require_role
from lab.ground.write_lock import write
from lab.keeping import audit, saving
from lab.keeping.look_ups import LookUps
from lab.keeping.rows import Rows
from lab.models import AuditEntry, Record, Staff

R = TypeVar("R", bound=Record)
T = TypeVar("T")
Numbering = Callable[[int], Sequence[str]]  # takes this many numbers

TRIES_OUTSIDE_THE_LOCK = 3


class Overtaken(Exception):
    """Something that the checks rest on has changed since. Nothing was written."""


def until_stored(attempt: Callable[[], T]) -> T:
    """`attempt` fills a new `Staging` and stores it. The last try cannot be overtaken."""
    with _without_collecting():
        for _try in range(TRIES_OUTSIDE_THE_LOCK):
            with suppress(Overtaken):
                return attempt()
        with write():
            return attempt()


@contextmanager
def at_once(actor: Actor) -> Iterator["Staging"]:
    """For a few records, which may as well be checked under the lock."""
    with write():
        staging = Staging(actor)
        yield staging
        staging.store()


class Staging:
    """Nothing is written before `store`. New records get their ids only then."""

    def __init__(self, actor: Actor) -> None:
        self.actor, self.known = actor, LookUps()
        self._remembered: dict[Hashable, Any] = {}
        # These go by `id()`, since a record without a primary key has no hash.
        self._states: dict[int, dict[str, Any]] = {}
        self._changed: dict[int, tuple[Record, set[str]]] = {}
        self._members: dict[tuple[int, str], set[Hashable]] = {}
        self._new: dict[type[Model], list[Model]] = defaultdict(list)
        self._removed: dict[tuple[type[Model], str], list[Any]] = defaultdict(list)
        self._unnumbered: dict[tuple[type[Model], str], tuple[Numbering, list[Record]]] = {}
        self._entries: list[tuple[AuditEntry, Model]] = []
        self._names: list[tuple[audit.Change, Model]] = []
        self._prepared: tuple[list[Rows], list[Rows]] | None = None

    def refresh_actor(self) -> None:
        """Roles can be taken away while a long file is read."""
        if isinstance(self.actor, Staff):
            self.actor = Staff.objects.get(pk=self.actor.pk)

    def once(self, key: Hashable, read: Callable[[], T]) -> T:
        """A setting, read for all records together. A change to any setting overtakes them."""
        if key not in self._remembered:
            self._remembered[key] = read()
        return self._remembered[key]

    def stored_copy(self, record: R) -> R:
        """This staging's own copy of a stored record. Raises `Stale` if that has changed."""
        found = self.known.find(type(record), id=record.pk)
        if not found or found[0].version != record.version:
            raise Stale()
        return self.opened(found[0])

    def opened(self, record: R) -> R:
        """Call it before changing a record that was looked up, for `save` to see what changed."""
        if record.pk is not None:
            self._states.setdefault(id(record), saving.values_of(record))
        return record

    def is_new(self, record: Record) -> bool:
        """Neither stored nor staged so far."""
        return record.pk is None and id(record) not in self._states

    def new(self, model: type[R]) -> list[R]:
        return [row for row in self._new.get(model, ()) if isinstance(row, model)]

    def save(self, record: Record, links: saving.Links | None = None) -> bool:
        """As `save_record`, and says whether anything changes.

        Only a new record takes `links`. Unique constraints are the caller's to check.
        """
        require_role(self.actor, *record.edited_by)
        before = self._states.get(id(record))
        if before is None and record.pk is not None:
            before = self._states[id(self.stored_copy(record))]
        assert not (before and links)
        self._validate(record)
        links = {name: list(rows) for name, rows in (links or {}).items()}
        self._states[id(record)] = after = saving.values_of(record)
        changes = audit.differences(before or {}, saving.names_of(links) | after)
        if before is None:
            self._new[type(record)].append(record)
        elif changes:
            self.touch(record, *(name for name in after if before[name] != after[name]))
        self.known.add(record)
        for name, rows in links.items():
            self.link(record, name, rows)
        if changes:
            action = "changed" if before else "created"
            self.log(action, record, saving.without_secrets(record, changes))
        return bool(changes)

    def _validate(self, record: Record) -> None:
        """As `full_clean`, but it asks the database nothing that was looked up beforehand."""
        saving.tidy_text(record)
        fields = record._meta.concrete_fields
        linked = [f.name for f in fields if f.is_relation and getattr(record, f.name, None)]
        errors: dict[str, list[ValidationError]] = {}
        try:
            record.full_clean(exclude=linked, validate_unique=False, validate_constraints=False)
        except ValidationError as invalid:
            errors = invalid.error_dict
        for name in (f.name for f in fields if f.unique and not (f.primary_key or f.is_relation)):
            value = None if name in errors else getattr(record, name)
            holders = self.known.find(type(record), **{name: value}) if value else []
            if any(holder != record for holder in holders):
                errors[name] = [record.unique_error_message(type(record), (name,))]
        if errors:
            raise ValidationError(errors)

    def touch(self, record: Record, *names: str, is_new_version: bool = True) -> None:
        """Have these fields written, with a new `updated_at`."""
        if is_new_version:
            record.version += 1
            names = (*names, "version")
        if record.pk is not None:
            self._changed.setdefault(id(record), (record, {"updated_at"}))[1].update(names)

    def number_later(self, record: Record, name: str, take: Numbering) -> None:
        """For a new record, since numbers have no gaps and so are taken under the lock."""
        self._unnumbered.setdefault((type(record), name), (take, []))[1].append(record)

    def add(self, rows: Iterable[Model]) -> None:
        """Parts of a record, which have no entries of their own."""
        for row in rows:
            self._new[type(row)].append(row)

    def remove(self, model: type[Model], name: str, record: Record) -> None:
        """The stored parts whose field `name` links to the record."""
        self._removed[model, name].append(record.pk)

    def is_linked(self, record: Record, name: str, other: Model) -> bool:
        return _identity(other) in self._members_of(record, name)

    def link(self, record: Record, name: str, others: Iterable[Model]) -> None:
        """Add to a many-to-many field."""
        field: Any = record._meta.get_field(name)
        members = self._members_of(record, name)
        for other in others:
            if _identity(other) not in members:
                members.add(_identity(other))
                ends = {field.m2m_field_name(): record, field.m2m_reverse_field_name(): other}
                self.add([field.remote_field.through(**ends)])

    def _members_of(self, record: Record, name: str) -> set[Hashable]:
        if (id(record), name) not in self._members:
            self.known.rests_on(record)
            stored = getattr(record, name).values_list("pk", flat=True) if record.pk else ()
            self._members[id(record), name] = set(stored)
        return self._members[id(record), name]

    def log(self, action: str, subject: Model, changes: Sequence[audit.Change]) -> None:
        """A record among the changes is named when it has its id."""
        entry = audit.new_entry(self.actor, action, changes=changes)
        for given, kept in zip(changes, entry.changes, strict=True):
            if isinstance(given["old"], Model):
                kept["old"] = saving.name_of(given["old"])
            if isinstance(given["new"], Model):
                self._names.append((kept, given["new"]))
        self._entries.append((entry, subject))

    def prepare(self) -> tuple[list[Rows], list[Rows]]:
        """The last step before the lock. Nothing more can be staged after it."""
        if self._prepared is None:
            alike = defaultdict(list)
            for record, names in self._changed.values():
                alike[type(record), frozenset(names)].append(record)
            late = [name for _model, name in self._unnumbered]
            self._prepared = (
                [Rows(rows, late=late) for rows in self._new.values()],
                [Rows(records, names) for (_model, names), records in alike.items()],
            )
        return self._prepared

    def store(self) -> None:
        """In a number of queries that does not grow with the records. Raises `Overtaken`."""
        new, changed = self.prepare()
        with write():
            if not self.known.still_hold():
                raise Overtaken()
            for (model, name), ids in self._removed.items():
                model._default_manager.filter(**{f"{name}__in": ids}).delete()
            self._take_numbers()
            for rows in new:
                if rows.meta.related_objects or isinstance(rows.rows[0], Record):
                    rows.give_ids()
            for rows in new:
                rows.insert()
            for rows in changed:
                rows.update()
            for change, record in self._names:
                change["new"] = saving.name_of(record)
            audit.append([audit.about(subject, entry) for entry, subject in self._entries])

    def _take_numbers(self) -> None:
        for (_model, name), (take, records) in self._unnumbered.items():
            created = {id(one): entry for entry, one in self._entries if entry.action == "created"}
            for record, number in zip(records, take(len(records)), strict=True):
                setattr(record, name, number)
                created[id(record)].changes[:0] = audit.differences({}, {name: number})


@contextmanager
def _without_collecting() -> Iterator[None]:
    """One search for garbage among an import's objects would hold the lock half as long again."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()


def _identity(row: Model) -> Hashable:
    return ("new", id(row)) if row.pk is None else row.pk
