"""What an evaluation has to say about a record, and where."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from pydantic import computed_field

from uncertainty.inputs.messages import InvalidValue, Message, Translate, identity
from uncertainty.inputs.messages import gettext_noop as _

# An error blocks submission, a deviation needs a written reason, a note informs.
Severity = Literal["error", "deviation", "note"]
SEVERITIES = {
    "error": _("Blocking error"),
    "deviation": _("Deviation"),
    "note": _("For information"),
}


@dataclass(frozen=True)
class Place:
    point: str | None = None
    point_index: int | None = None  # from 0
    run: int | None = None  # from 1
    field: str | None = None
    section: str | None = None

    def at(self, name: str) -> "Place":
        """The place of a value inside this one."""
        field = f"{self.field}.{name}" if self.field else name
        return Place(self.point, self.point_index, self.run, field, self.section)

    def render(self, translate: Translate = identity) -> str:
        """As in "point Q3, run 2, meter_end_l", with the record's own key names."""
        parts = []
        if self.point:
            parts.append(Message.of(_("point %(name)s"), name=self.point).render(translate))
        elif self.point_index is not None:
            unnamed = Message.of(_("point %(name)s"), name=f"#{self.point_index + 1}")
            parts.append(unnamed.render(translate))
        elif self.section:
            parts.append(self.section)
        if self.run is not None:
            parts.append(Message.of(_("run %(number)s"), number=self.run).render(translate))
        if self.field:
            parts.append(self.field)
        return ", ".join(parts)

    def __str__(self) -> str:
        return self.render()


@dataclass(frozen=True)
class Finding:
    code: str
    severity: Severity
    text: Message
    place: Place = Place()

    @computed_field  # type: ignore[prop-decorator]
    @property
    def message(self) -> str:
        return str(self.text)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def key(self) -> str:
        """The same while code and place are, whatever the figures and the order of points."""
        place = self.place
        parts = (self.code, place.section, place.point, place.run, place.field)
        return ":".join(str(part or "") for part in parts)

    def render(self, translate: Translate = identity) -> str:
        where, what = self.place.render(translate), self.text.render(translate)
        return f"{where}: {what}" if where else what

    def __str__(self) -> str:
        return self.render()


def error(code: str, place: Place, template: str, /, **params: object) -> Finding:
    return Finding(code, "error", Message.of(template, **params), place)


def deviation(code: str, place: Place, template: str, /, **params: object) -> Finding:
    return Finding(code, "deviation", Message.of(template, **params), place)


def note(code: str, place: Place, template: str, /, **params: object) -> Finding:
    return Finding(code, "note", Message.of(template, **params), place)


def missing(place: Place, label: str) -> Finding:
    return error("missing", place, _("%(label)s is missing."), label=Message(label))


def used_twice(place: Place, name: str) -> Finding:
    return error("duplicate", place, _("The name “%(name)s” is used twice."), name=name)


def unusable(place: Place, invalid: InvalidValue) -> Finding:
    return Finding(invalid.code, "error", invalid.message, place)


class RecordError(ValueError):
    """The record cannot be computed. `problems` holds every reason."""

    def __init__(self, problems: Iterable[Finding]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))
