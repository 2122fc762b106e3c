"""A draft as the entry page sees it: cells, each with a key and a text.

The keys are `points/<point id>/<run>/<field>`, `environment/<field>`, `checks/<field>` and
`checklist/<item>`. A blank is "", and a flag is "true" or "false".
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from calibration.as_typed import typed_value
from calibration.assessing.other_items import item_fields
from calibration.drafting.points import MAX_RUNS, run_state
from calibration.models import Calibration, Point, Run
from calibration.models.calibrations import MAX_REASON
from uncertainty.evaluating.parsing import EXCLUDED
from uncertainty.inputs.fields import Field

CONDITIONS = ("environment", "checks", "checklist")

_READING_KEY = re.compile(r"points/([0-9]{1,18})/([1-9][0-9]{0,5})/(\w+)")
_FLAGS = {"true": True, "false": False}


def reading_key(point_id: int, run: int, field: str) -> str:
    return f"points/{point_id}/{run}/{field}"


def as_text(value: Any) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    return "" if value is None else str(value)


def condition_fields(calibration: Calibration, section: str) -> tuple[Field, ...]:
    if section == "environment":
        return calibration.definition.environment_fields
    if section == "checks":
        return calibration.definition.check_fields
    return item_fields(calibration.order, calibration.method, calibration.checklist)


def cell_texts(calibration: Calibration) -> dict[str, str]:
    """Every cell that is not blank, of a calibration whose points and runs are fetched."""
    texts = {
        f"{section}/{name}": as_text(value)
        for section in CONDITIONS
        for name, value in getattr(calibration, section).items()
    }
    for point in calibration.points.all():
        for run in point.runs.all():
            for name, value in run_state(run).items():
                texts[reading_key(point.pk, run.number, name)] = as_text(value)
    return {key: text for key, text in texts.items() if text}


@dataclass(frozen=True)
class ConditionCell:
    field: Field
    calibration: Calibration
    section: str

    @property
    def place(self) -> dict[str, Any]:
        """As the audit trail names it."""
        return {"field": f"{self.section}.{self.field.name}"}

    def read(self) -> Any:
        return getattr(self.calibration, self.section).get(self.field.name)

    def put(self, value: Any) -> None:
        values = _with(getattr(self.calibration, self.section), self.field.name, value)
        setattr(self.calibration, self.section, values)

    def save(self) -> None:
        self.calibration.save(update_fields=[self.section])


@dataclass(frozen=True)
class ReadingCell:
    field: Field
    point: Point
    run: Run

    @property
    def place(self) -> dict[str, Any]:
        return {"point": self.point.name, "run": self.run.number, "field": self.field.name}

    def read(self) -> Any:
        return run_state(self.run).get(self.field.name) or None

    def put(self, value: Any) -> None:
        if self.field is EXCLUDED:
            self.run.excluded_reason = value or ""
        else:
            self.run.readings = _with(self.run.readings, self.field.name, value)

    def save(self) -> None:
        if self.run.pk is None:
            extend_runs(self.point, self.run.number - 1)
        self.run.save()


Cell = ConditionCell | ReadingCell


class Cells:
    """Finds a draft's cells by key. With `fetched`, in the rows that it already holds."""

    def __init__(self, calibration: Calibration, *, fetched: bool = False) -> None:
        self.calibration, self.fetched = calibration, fetched

    @cached_property
    def points(self) -> dict[int, Point]:
        return {point.pk: point for point in self.calibration.points.all()}

    def find(self, key: str) -> Cell:
        """Raises ValidationError, which says why there is no such cell."""
        if match := _READING_KEY.fullmatch(key):
            return self._reading(int(match[1]), int(match[2]), match[3])
        section, _slash, name = key.partition("/")
        fields = condition_fields(self.calibration, section) if section in CONDITIONS else ()
        return ConditionCell(_named(fields, name), self.calibration, section)

    def _reading(self, point_id: int, number: int, name: str) -> ReadingCell:
        field = _named((*self.calibration.definition.run_fields, EXCLUDED), name)
        if not self.fetched:
            # Mostly the run is there, and one query finds it with its point.
            runs = Run.objects.filter(point__calibration=self.calibration).select_related("point")
            for run in runs.filter(point=point_id, number=number):
                return ReadingCell(field, run.point, run)
        point = self.points.get(point_id)
        if point is None:
            raise ValidationError(_("The point has been removed."))
        if number > MAX_RUNS:
            raise ValidationError(_("There can be at most %(limit)s.") % {"limit": MAX_RUNS})
        held = (
            (run for run in point.runs.all() if run.number == number) if self.fetched else iter(())
        )
        return ReadingCell(field, point, next(held, None) or Run(point=point, number=number))


def value_for(field: Field, text: str) -> Any:
    """What to store for this text. Text that is no number is kept, for the findings to mark."""
    value = typed_value(field, _FLAGS.get(text, text) if field.kind == "flag" else text)
    if field is EXCLUDED and len(as_text(value)) > MAX_REASON:
        raise ValidationError(_("The text is longer than %(limit)s.") % {"limit": MAX_REASON})
    return value


def extend_runs(point: Point, count: int) -> None:
    """Add blank runs until the point has this many. Call it inside `write()`."""
    numbers = range(Run.objects.filter(point=point).count() + 1, count + 1)
    Run.objects.bulk_create(Run(point=point, number=number) for number in numbers)


def _named(fields: tuple[Field, ...], name: str) -> Field:
    for field in fields:
        if field.name == name:
            return field
    raise ValidationError(_("There is no such field."))


def _with(values: Mapping[str, Any], name: str, value: Any) -> dict[str, Any]:
    return {key: kept for key, kept in {**values, name: value}.items() if kept is not None}
