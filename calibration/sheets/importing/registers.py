"""What the imports of customers and of instruments share: a record for each row."""

import re
from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterator
from copy import copy
from typing import Any, Generic, TypeVar

from django.core.exceptions import ValidationError
from django.utils.translation import gettext

from calibration import catalogue
from calibration.sheets.cells.grid import Row, cell_at, row_text
from calibration.sheets.cells.report import Report, Spot, verbatim
from calibration.sheets.importing.importer import OUTCOMES, Importer, Overwrite, Preview
from calibration.sheets.importing.originals import Original
from calibration.sheets.layout.cell_words import Dittos, is_stroke
from calibration.sheets.layout.columns import Column
from calibration.sheets.layout.row_kinds import TOTAL
from calibration.sheets.layout.table import Table
from calibration.sheets.layout.targets import key
from calibration.sheets.layout.values import Values
from lab.ground.errors import Refusal, Stale, in_words
from lab.ground.progress import counted
from lab.keeping.staging import Staging, at_once
from lab.models import ExchangedRecord, Staff
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import excerpt
from uncertainty.inputs.messages import gettext_noop as _

R = TypeVar("R", bound=ExchangedRecord)

# An import is stored in one turn of the write lock, and others wait 20 s for that at most.
MAX_RECORDS = 5000
EXTERNAL_ID = Field("external_id", _("LIMS identifier"), kind="text", headings=("外部编号",))
_SIGNATURE = re.compile(r"[^\W\d]{2,6}[:：]")


class RegisterImporter(Importer, Generic[R]):
    """A row that names a stored record updates it. A blank cell erases nothing."""

    model: type[R]
    checked_later: tuple[str, ...] = ()  # fields whose check would cost a query for each row
    # A stroke is a blank, but a new record keeps it in these fields, which must hold something.
    may_be_struck_out: tuple[str, ...] = ()
    looked_up_by: tuple[str, ...] = ()  # the fields by which `stage_record` looks for twins

    @abstractmethod
    def prepare(self, rows: list[dict[str, Any]], data: Any) -> None:
        """Make `form`, and fetch the stored records that the rows may name."""

    @abstractmethod
    def find(self, values: dict[str, Any]) -> R:
        """The stored record that a row names, else a new one. Raises ValidationError."""

    @abstractmethod
    def assign(self, record: R, name: str, value: Any) -> Any:
        """Set one value, and return the one that it replaces. Raises ValidationError."""

    @abstractmethod
    def identity(self, record: R) -> Hashable:
        """Equal for two rows that are of one record."""

    def stage_record(self, staging: Staging, record: R) -> None:
        staging.save(record)

    def save(self, actor: Staff, record: R) -> None:
        with at_once(actor) as staging:
            self.stage_record(staging, record)

    def plan(
        self, original: Original, table: Table, columns: list[Column], report: Report, data: Any
    ) -> Preview:
        self.table, self.report = table, report
        self.indexes = {column.field.name: column.index for column in columns}
        self.newest = self._newest()
        self.strokes: dict[int, dict[str, str]] = {}  # by row
        rows = [] if report.problems else list(self._rows(columns))
        problems = len(report.problems)
        self.prepare([values for _number, values in rows], data)
        if len(report.problems) > problems:
            rows = []  # each would only repeat what is wrong with them all
        self.records: list[tuple[int, R]] = []
        self.seen: dict[Hashable, int] = {}
        fields = [column.field for column in columns]
        headings = [gettext("Row"), gettext("Outcome"), *map(catalogue.heading, fields)]
        preview = Preview(headings)
        for number, values in rows:
            try:
                outcome = self._plan_row(number, values, preview)
            except ValidationError as invalid:
                self._refuse(number, invalid)
                continue
            shown = [catalogue.shown_value(field, values.get(field.name, "")) for field in fields]
            preview.rows.append([str(number), str(OUTCOMES[outcome]), *shown])
            preview.outcomes.append(outcome)
        return preview

    def _newest(self) -> int | None:
        return self.model._default_manager.order_by("pk").values_list("pk", flat=True).last()

    def _rows(self, columns: list[Column]) -> Iterator[tuple[int, dict[str, Any]]]:
        body = list(self.table.body())
        if not 0 < len(body) <= MAX_RECORDS:
            template = _("One import takes from 1 to %(limit)s rows below the headings.")
            self.report.refuse(self.table.spot(), template, limit=MAX_RECORDS)
            return
        reader = Values(self.table, columns, [row for _number, row in body], self.report)
        dittos = Dittos(column.index for column in columns)
        for number, row in body:
            if _is_footer(row):
                text = excerpt(row_text(row), 60)
                template = _("The row is a summary and is left out: %(text)s")
                self.report.note(self.table.spot(number), template, text=text)
                continue
            whole = dittos.written_out(row)
            if (values := reader.of_row(number, whole)) is not None:
                self.strokes[number] = self._strokes_in(whole)
                yield number, values

    def _strokes_in(self, row: Row) -> dict[str, str]:
        wanted = self.indexes.keys() & self.may_be_struck_out
        texts = {name: cell_at(row, self.indexes[name]).text for name in wanted}
        return {name: text for name, text in texts.items() if is_stroke(text)}

    def _plan_row(self, number: int, values: dict[str, Any], preview: Preview) -> str:
        record = self.find(values)
        if record.pk is None:
            values = self.strokes[number] | values
        old = {name: self.assign(record, name, value) for name, value in values.items()}
        record.clean_fields(exclude=self.checked_later)
        for mark in filter(None, (record.pk, record.external_id, self.identity(record))):
            if self.seen.setdefault(mark, number) != number:
                message = gettext("Row %(number)s is of the same record.")
                raise ValidationError(message % {"number": self.seen[mark]})
        if record.pk is None:
            self.records.append((number, record))
            return "new"
        preview.versions.append((record.pk, record.version))
        changed = [name for name in values if old[name] != values[name]]
        for name in filter(old.get, changed):
            field = self.targets.fields[name]
            was, will_be = (catalogue.shown_value(field, side[name]) for side in (old, values))
            place = f"{record} · {catalogue.heading(field)}"
            preview.overwrites.append(Overwrite(place, was, will_be))
        if changed:
            self.records.append((number, record))
        return "changed" if changed else "same"

    def _refuse(self, number: int, invalid: ValidationError) -> None:
        errors = invalid.message_dict if hasattr(invalid, "error_dict") else {"": invalid.messages}
        for name, texts in errors.items():
            text, field = " ".join(texts), self.targets.fields.get(name)
            if field and name not in self.indexes:
                text = f"{gettext(field.label)}: {text}"
            spot = self.table.spot(number, self.indexes.get(name))
            self.report.refuse(spot, verbatim(text))

    def stage(self, staging: Staging, original: Original) -> Callable[[], None]:
        self._require_no_newer()
        records = [(number, copy(record)) for number, record in self.records]
        for name in ("id", "external_id", *self.looked_up_by):
            staging.known.load(self.model, name, (getattr(one, name) for _number, one in records))
        for number, record in counted(records, gettext("Checking each record"), len(records)):
            try:
                self.stage_record(staging, record)
            except ValidationError as invalid:
                where = Spot(self.table.grid.name, number).render(gettext)
                raise Refusal("invalid", f"{where}: {in_words(invalid)}") from None

        def store() -> None:
            self._require_no_newer()
            staging.store()
            original.keep_with(staging.actor, self.scope, [record for _number, record in records])

        return store

    def _require_no_newer(self) -> None:
        """A record that was added since the plan may be one that a row would now name."""
        if self._newest() != self.newest:
            raise Stale()


def _is_footer(row: Row) -> bool:
    first = next(cell.text for cell in row if cell.text)
    return bool(TOTAL.fullmatch(key(first)) or _SIGNATURE.match(first))
