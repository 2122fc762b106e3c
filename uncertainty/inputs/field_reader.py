"""Validates one object of a record against its declared fields, keeping all that is sound."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from functools import lru_cache
from typing import Annotated, Any

from pydantic import ConfigDict, PlainValidator, TypeAdapter, ValidationError, with_config
from typing_extensions import TypedDict

from uncertainty.inputs.fields import ABSOLUTE_ZERO_C, Field, is_blank
from uncertainty.inputs.findings import Finding, Place, RecordError, error, missing, unusable
from uncertainty.inputs.messages import excerpt
from uncertainty.inputs.messages import gettext_noop as _


class Values(dict[str, Any]):
    """The sound values of one object. Asking for an absent one refuses the record by name."""

    def __init__(self, fields: tuple[Field, ...], place: Place) -> None:
        super().__init__()
        self.fields = fields
        self.place = place
        self.typed: set[str] = set()  # every field that is not blank, sound or not
        self.sound = True

    def __missing__(self, name: str) -> Any:
        raise RecordError(self.lacking([name]))

    def lacking(self, names: Iterable[str]) -> list[Finding]:
        absent = set(names) - self.keys()
        if not absent:
            return []
        return [missing(self.place.at(f.name), f.label) for f in self.fields if f.name in absent]

    def require(self, *names: str) -> None:
        if problems := self.lacking(names):
            raise RecordError(problems)

    def field(self, name: str) -> Field:
        return next(field for field in self.fields if field.name == name)

    def number(self, name: str) -> float:
        return float(self[name])

    def kelvin(self, name: str) -> float:
        return float(self[name] - ABSOLUTE_ZERO_C)

    def difference(self, end: str, start: str) -> Decimal:
        """In decimal, so that a long dial reading loses no digit."""
        return self[end] - self[start]

    def replacing(self, changes: Mapping[str, Any]) -> "Values":
        changed = Values(self.fields, self.place)
        changed.update(self | dict(changes))
        changed.typed = self.typed
        return changed


class Reader:
    """Collects the problems of a record, one for each place, while it is read."""

    def __init__(self) -> None:
        self._problems: dict[Place, Finding] = {}

    @property
    def problems(self) -> list[Finding]:
        return list(self._problems.values())

    def refuse(self, *problems: Finding) -> None:
        for problem in problems:
            self._problems.setdefault(problem.place, problem)

    def raise_problems(self) -> None:
        if self._problems:
            raise RecordError(self.problems)

    def read(
        self,
        fields: tuple[Field, ...],
        raw: object,
        place: Place,
        *,
        nested: tuple[str, ...] = (),
        partial: bool = False,
    ) -> Values:
        """`nested` names keys that the caller reads itself; `partial` waives `required`."""
        values = Values(fields, place)
        adapter, names = _validator(fields)
        given = self.mapping(raw, place)
        values.sound = self.only((*names, *nested), given, place) and _is_object(raw)
        typed = {name: given[name] for name in names if name in given and not is_blank(given[name])}
        values.typed = set(typed)
        try:
            values.update(adapter.validate_python(typed) if typed else ())
        except ValidationError as invalid:
            values.sound = False
            for detail in invalid.errors(include_url=False):
                name, cause = str(detail["loc"][0]), detail["ctx"]["error"]
                self.refuse(unusable(place.at(name), cause))
                del typed[name]
            values.update(adapter.validate_python(typed))
        for field in fields:
            if field.name in values.typed:
                continue
            if field.default is not None:
                values[field.name] = field.parse(field.default)
            elif field.required and not partial:
                values.sound = False
                self.refuse(missing(place.at(field.name), field.label))
        return values

    def mapping(self, raw: object, place: Place) -> Mapping[str, Any]:
        if isinstance(raw, Mapping):
            return raw
        if not _is_object(raw):
            self.refuse(error("invalid", place, _("An object with named values is expected.")))
        return {}

    def sequence(self, raw: object, place: Place, most: int) -> list[Any]:
        if is_blank(raw):
            return []
        if not isinstance(raw, list | tuple):
            self.refuse(error("invalid", place, _("A list is expected.")))
            return []
        if len(raw) > most:
            template = _("At most %(count)s entries are allowed.")
            self.refuse(error("too-many", place, template, count=most))
        return list(raw[:most])

    def rows(self, fields: tuple[Field, ...], raw: object, place: Place, most: int) -> list[Values]:
        """The sound rows of a table. Each has its number, from 1, in its place."""
        entries = enumerate(self.sequence(raw, place, most), start=1)
        rows = [self.read(fields, entry, place.at(str(number))) for number, entry in entries]
        return [row for row in rows if row.sound]

    def only(self, names: tuple[str, ...], given: Mapping[str, Any], place: Place) -> bool:
        """Refuse unknown keys, so that a misspelt field is never ignored."""
        unknown = [excerpt(key) for key in given if key not in names]
        for key in unknown:
            template = _("“%(key)s” is not known here. The known keys are: %(known)s.")
            known = ", ".join(names) or "—"
            self.refuse(error("unknown-key", place.at(key), template, key=key, known=known))
        return not unknown


def _is_object(raw: object) -> bool:
    return isinstance(raw, Mapping) or raw is None or (isinstance(raw, str) and not raw.strip())


@lru_cache(maxsize=1024)  # a definition that is being written has new fields at each keystroke
def _validator(fields: tuple[Field, ...]) -> tuple[TypeAdapter[Any], tuple[str, ...]]:
    members = {field.name: Annotated[Any, PlainValidator(field.parse)] for field in fields}
    return typed_object(members), tuple(members)


def typed_object(members: Mapping[str, Any]) -> TypeAdapter[Any]:
    shape = TypedDict("Values", members, total=False)  # type: ignore[misc]
    return TypeAdapter(with_config(ConfigDict(extra="forbid"))(shape))
