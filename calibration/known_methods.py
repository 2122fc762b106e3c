"""The methods and kinds that this laboratory has: the seven, then its own.

Asking for one of the seven costs no query. The laboratory's own are read once for each request or
task, so every process sees a version from the first request after its approval.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from threading import local
from typing import Any, NamedTuple

from django.apps import apps
from django.db import models
from django.utils import timezone

from uncertainty import methods as shipped
from uncertainty.declaring import instruments
from uncertainty.declaring.instruments import InstrumentKind
from uncertainty.declaring.method import Method
from uncertainty.defining.defined_method import defined_method
from uncertainty.defining.tables import KEY_PREFIX


class Version(NamedTuple):
    method: Method
    valid_from: date
    retired_on: date | None


_state = local()


def forget(*_args: Any, **_kwargs: Any) -> None:
    """Read the laboratory's own methods anew when they are next asked for."""
    _state.versions = None


@contextmanager
def without_own_methods() -> Iterator[None]:
    """For what must not depend on a laboratory's data, such as the API's schema."""
    _state.versions = {}
    try:
        yield
    finally:
        forget()


def _versions() -> dict[str, list[Version]]:
    """By key. Of two versions with one date, the one that was approved later comes last."""
    if getattr(_state, "versions", None) is None:
        approved = apps.get_model("calibration", "MethodVersion").objects.exclude(number=None)
        rows = approved.order_by("key", "valid_from", "number")
        found: dict[str, list[Version]] = {}
        for definition, *dates in rows.values_list("definition", "valid_from", "retired_on"):
            method = defined_method(definition)
            found.setdefault(method.key, []).append(Version(method, *dates))
        _state.versions = found
    return _state.versions


def version_on(key: str, day: date) -> Version | None:
    """None for one of the seven. Before a method's first day it is the first version."""
    if not key.startswith(KEY_PREFIX):
        return None
    versions = _versions()[key]
    return next((one for one in reversed(versions) if one.valid_from <= day), versions[0])


def method_on(key: str, day: date) -> Method:
    version = version_on(key, day)
    return version.method if version else shipped.METHODS[key]


def versions_of(key: str) -> list[Method]:
    """Empty for one of the seven."""
    return [one.method for one in _versions()[key]] if key.startswith(KEY_PREFIX) else []


def every_version() -> list[Method]:
    own = (version.method for versions in _versions().values() for version in versions)
    return [*shipped.METHODS.values(), *own]


class _Methods(Mapping[str, Method]):
    """Each as it is today. Work of another day asks `method_on`."""

    def __getitem__(self, key: str) -> Method:
        if not isinstance(key, str):
            raise KeyError(key)
        return shipped.METHODS.get(key) or method_on(key, timezone.localdate())

    def __iter__(self) -> Iterator[str]:
        yield from shipped.METHODS
        yield from _versions()

    def __len__(self) -> int:
        return len(shipped.METHODS) + len(_versions())


class _Kinds(Mapping[str, InstrumentKind]):
    """An own kind's nameplate has every figure that any of its methods has ever asked for."""

    def __getitem__(self, key: str) -> InstrumentKind:
        if key in instruments.KINDS or not str(key).startswith(KEY_PREFIX):
            return instruments.KINDS[key]
        kinds = [method.kind for method in every_version() if method.instrument_kind == key]
        if not kinds:
            raise KeyError(key)
        figures = {field.name: field for kind in kinds for field in kind.nameplate}
        return replace(kinds[-1], nameplate=tuple(figures.values()))

    def __iter__(self) -> Iterator[str]:
        yield from instruments.KINDS
        keys = dict.fromkeys(method.instrument_kind for method in every_version())
        yield from (key for key in keys if key not in instruments.KINDS)

    def __len__(self) -> int:
        return sum(1 for _key in self)


METHODS: Mapping[str, Method] = _Methods()
KINDS: Mapping[str, InstrumentKind] = _Kinds()


class KeyField(models.CharField):
    """Holds the key of a method or a kind. Django's start-up check must not ask the database."""

    def _check_choices(self) -> list[Any]:
        return []

    def deconstruct(self) -> Any:
        name, _path, args, options = super().deconstruct()
        return name, "django.db.models.CharField", args, options
