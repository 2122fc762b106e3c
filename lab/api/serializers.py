"""What the API's serializers share. They check a request's shape; the write path has the rules."""

from collections.abc import Iterator, Mapping
from datetime import UTC, datetime, time
from itertools import islice
from typing import Any, ClassVar

from django.db import models
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.validators import UniqueValidator

from lab.api.problems import MAX_FAULTS, Fault, faults_of, refuse
from lab.api.versions import etag_of
from lab.ground.roles import Actor
from lab.keeping.saving import save_record
from lab.keeping.staging import Staging
from lab.models import Record
from lab.web.forms import DAY_LIMITS, FIRST_DAY, LAST_DAY

LARGEST_ID = 2**63 - 1
BOOKKEEPING = ["etag", "created_at", "updated_at"]


class Moment(serializers.DateTimeField):
    """In UTC, whose Z needs no escaping when it is sent back as `updated_since`."""

    FIRST = datetime.combine(FIRST_DAY, time.min, UTC)
    LAST = datetime.combine(LAST_DAY, time.min, UTC)

    def default_timezone(self) -> Any:
        return UTC


class Day(serializers.DateField):
    """A day to which any interval can still be added."""

    default_validators = DAY_LIMITS


class Declared(serializers.DictField):
    """An object whose keys a method declares. `component` names its schema."""

    def __init__(self, component: str, **options: Any) -> None:
        super().__init__(required=False, **options)
        self.component = component

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        return as_text(super().to_internal_value(data))


def as_text(value: Any) -> Any:
    """Whole numbers become text too, as the parser has made of all others."""
    if isinstance(value, Mapping):
        return {key: as_text(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [as_text(inner) for inner in value]
    return str(value) if type(value) is int else value


# Refuses keys that it would not use, so that a misspelt field is never ignored. The base classes
# have comments in place of docstrings, which the schema would show for every resource.
class StrictSerializer(serializers.Serializer):
    def to_internal_value(self, data: Any) -> Any:
        faults = list(islice(self._unknown_keys(data), MAX_FAULTS))
        if isinstance(data, Mapping) and None in data.values():
            data = {key: value for key, value in data.items() if not self._is_left_out(key, value)}
        try:
            values = super().to_internal_value(data)
        except serializers.ValidationError as error:
            faults += faults_of(error)
        if faults:
            raise refuse(*faults)
        return values

    def _is_left_out(self, key: str, value: Any) -> bool:
        """Null for an optional list or object. See `lab.api.one_type`."""
        field = self.fields.get(key)
        is_container = isinstance(field, serializers.ListField | serializers.DictField)
        return value is None and is_container

    def _unknown_keys(self, data: Any) -> Iterator[Fault]:
        known = [name for name, field in self.fields.items() if not field.read_only]
        for key in data if isinstance(data, Mapping) else ():
            if key not in known:
                message = _("This cannot be given here. These can: %(known)s.")
                yield Fault(key, "unknown-key", message % {"known": ", ".join(known)})


class RowSerializer(StrictSerializer, serializers.ModelSerializer):
    serializer_field_mapping = serializers.ModelSerializer.serializer_field_mapping | {
        models.DateTimeField: Moment,
        models.DateField: Day,
    }

    def build_standard_field(self, field_name: str, model_field: Any) -> Any:
        field_class, options = super().build_standard_field(field_name, model_field)
        options.pop("help_text", None)  # written for the pages
        # Uniqueness is checked by the write path, under its lock.
        checks = options.get("validators", [])
        options["validators"] = [one for one in checks if not isinstance(one, UniqueValidator)]
        if not options["validators"]:
            del options["validators"]
        return field_class, options

    def get_uniqueness_extra_kwargs(self, names: Any, declared: Any, extra_kwargs: Any) -> Any:
        """Being part of a unique constraint does not make a field required."""
        return extra_kwargs, {}

    def get_validators(self) -> list[Any]:
        return []


class RecordSerializer(RowSerializer):
    # The fields that tell one record from another where no id is given; see `lab.api.references`.
    known_by: ClassVar[tuple[str, ...]] = ()
    # The field that a reference to such a record shows beside its ids.
    shown_by: ClassVar[str]

    etag = serializers.SerializerMethodField(help_text="Send it as If-Match to guard a change.")

    def get_etag(self, record: Record) -> str:
        return etag_of(record)

    def store(self, actor: Actor, record: Any, values: dict[str, Any]) -> Any:
        """Put validated values into a new or a stored record, through the write path."""
        return save_record(actor=actor, record=filled(record, values))

    def stage(self, staging: Staging, record: Any, values: dict[str, Any]) -> Any:
        """The same, for a record that another one refers to. Its own references are resolved."""
        staging.save(filled(record, values))
        return record


def filled(record: Any, values: Mapping[str, Any]) -> Any:
    for name, value in values.items():
        setattr(record, name, value)
    return record
