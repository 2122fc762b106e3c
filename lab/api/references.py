"""One object inside another: named by its id or `external_id`, or described in full."""

import dataclasses
from collections import defaultdict
from collections.abc import Iterator, Mapping
from decimal import Decimal, InvalidOperation
from functools import cached_property, partial
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from lab.api.problems import Fault, inside, refuse
from lab.api.serializers import LARGEST_ID, RecordSerializer
from lab.ground.roles import Actor
from lab.ground.text import clean_text
from lab.keeping.staging import Staging, at_once

_ID = serializers.IntegerField(min_value=1, max_value=LARGEST_ID)


class Reference(serializers.Field):
    """Validates to a `Wanted`, which is looked up when the change is staged."""

    def __init__(
        self, serializer_class: type[RecordSerializer], *, creates: bool = True, **options: Any
    ) -> None:
        super().__init__(**options)
        self.serializer_class, self.creates = serializer_class, creates
        self.model: Any = serializer_class.Meta.model

    @cached_property
    def serializer(self) -> RecordSerializer:
        return self.serializer_class(partial=True)

    def to_representation(self, value: Any) -> dict[str, Any]:
        names = ("id", "external_id", self.serializer_class.shown_by)
        return {name: getattr(value, name) for name in names}

    def to_internal_value(self, data: Any) -> "Wanted":
        if type(data) is int:
            return Wanted(self, {"id": _ID.run_validation(data)})
        if not isinstance(data, Mapping):
            raise serializers.ValidationError(_("Give an id, or an object."))
        described = {name: value for name, value in data.items() if name != "id"}
        values = self.serializer.run_validation(described)
        if "id" in data:
            with inside("id"):
                values["id"] = _ID.run_validation(data["id"])
        return Wanted(self, values)


class References(serializers.ListField):
    def to_representation(self, data: Any) -> list[Any]:
        return super().to_representation(data.order_by("pk"))


@dataclasses.dataclass(frozen=True)
class Wanted:
    field: Reference = dataclasses.field(repr=False)
    values: dict[str, Any]

    def resolve(self, actor: Actor, **defaults: Any) -> Any:
        with at_once(actor) as staging:
            return self.resolve_in(staging, **defaults)

    def resolve_in(self, staging: Staging, **defaults: Any) -> Any:
        """The stored record, or a new one. `defaults` come from the object around this one.

        What is said of a stored record must be true of it. Changing it in passing, or ignoring the
        difference, could each put a wrong nameplate on a certificate.
        """
        values = resolved_in(staging, self.values)
        stored = self._find(staging, defaults | values)
        if stored is None:
            return self._create(staging, defaults | values)
        if stored.external_id is None and values.get("external_id") and self.field.creates:
            # The laboratory knew it before the LIMS did.
            identifier = {"external_id": values["external_id"]}
            self.field.serializer.stage(staging, staging.opened(stored), identifier)
        if faults := [
            Fault(name, "differs", _("The stored object has another value. Change it first."))
            for name, value in values.items()
            if not _agrees(value, getattr(stored, name))
        ]:
            raise refuse(*faults)
        return stored

    def _find(self, staging: Staging, values: dict[str, Any]) -> Any:
        serializer, find = self.field.serializer, partial(staging.known.find, self.field.model)
        if "id" in values:
            return next(iter(find(id=values["id"])), None)
        key = {name: _tidy(values[name]) for name in serializer.known_by if name in values}
        if external_id := clean_text(values.get("external_id") or ""):
            if known := find(external_id=external_id):
                return known[0]
            key["external_id"] = None
        if not (shown := key.pop(serializer.shown_by, None)):
            return None
        found = find(**{serializer.shown_by: shown}, **key)
        if len(found) > 1:
            raise refuse(Fault("", "ambiguous", _("Several objects fit. Give the id of one.")))
        return found[0] if found else None

    def _create(self, staging: Staging, values: dict[str, Any]) -> Any:
        serializer = self.field.serializer
        is_only_named = self.values.keys() <= {"external_id", serializer.shown_by}
        lacking = [
            Fault(name, "required", _("No such object is stored, and a new one needs this."))
            for name, field in serializer.fields.items()
            if field.required and name not in values
        ]
        if "id" in values or not self.field.creates or (lacking and is_only_named):
            raise refuse(Fault("", "not-found", _("There is no such object.")))
        if lacking:
            raise refuse(*lacking)
        return serializer.stage(staging, self.field.model(), values)


def resolved(actor: Actor, values: Mapping[str, Any], **defaults: Any) -> dict[str, Any]:
    """The values, with records in place of their references."""
    with at_once(actor) as staging:
        look_up(staging, values)
        return resolved_in(staging, values, **defaults)


def resolved_in(staging: Staging, values: Mapping[str, Any], **defaults: Any) -> dict[str, Any]:
    return {name: _resolved(staging, name, value, defaults) for name, value in values.items()}


def _resolved(staging: Staging, path: str, value: Any, defaults: dict[str, Any]) -> Any:
    if isinstance(value, Wanted):
        with inside(path):
            return value.resolve_in(staging, **defaults)
    if isinstance(value, list):
        return [_resolved(staging, f"{path}.{i}", one, defaults) for i, one in enumerate(value)]
    return value


def look_up(staging: Staging, *objects: Mapping[str, Any]) -> None:
    """Read all that the objects' references may name, in a few queries."""
    named = defaultdict(list)
    for wanted in _references([list(values.values()) for values in objects]):
        for name in ("id", "external_id", wanted.field.serializer_class.shown_by):
            named[wanted.field.model, name].append(_tidy(wanted.values.get(name)))
    for (model, name), values in named.items():
        staging.known.load(model, name, values)


def _references(value: Any) -> Iterator[Wanted]:
    if isinstance(value, Wanted):
        yield value
        value = list(value.values.values())
    for inner in value if isinstance(value, list) else ():
        yield from _references(inner)


def _tidy(value: Any) -> Any:
    return clean_text(value) if isinstance(value, str) else value


def _agrees(given: Any, stored: Any) -> bool:
    if isinstance(given, Mapping) and isinstance(stored, Mapping):
        return all(
            _agrees(value, stored.get(key)) or _is_same_figure(value, stored.get(key))
            for key, value in given.items()
        )
    return (_tidy(given) or None) == (stored or None)


def _is_same_figure(given: Any, stored: Any) -> bool:
    try:
        return Decimal(str(given)) == Decimal(str(stored))
    except InvalidOperation:
        return False
