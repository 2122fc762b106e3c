"""The reader's steps in one call, for a file that nobody previews."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from calibration.sheets.cells.grid import Grid
from calibration.sheets.cells.report import Report
from calibration.sheets.layout.columns import settle_columns
from calibration.sheets.layout.sheet_choice import choose_table
from calibration.sheets.layout.table import find_tables
from calibration.sheets.layout.targets import SERIAL_NUMBER
from calibration.sheets.meters.items import targets_with_items
from calibration.sheets.meters.matching import match_points, runs_that_count
from calibration.sheets.meters.particulars import has_failed
from calibration.sheets.meters.points import Windows, prescribed
from calibration.sheets.meters.runs import read_sheet
from calibration.sheets.meters.sheet import Sheet
from uncertainty.evaluating.parsing import STUDY, read_method, read_record
from uncertainty.inputs.field_reader import Reader
from uncertainty.inputs.fields import flatten
from uncertainty.inputs.findings import RecordError
from uncertainty.inputs.messages import excerpt
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.verifying.by_size import Item, items_of
from uncertainty.verifying.terms import read_terms


class RecordFile:
    """A record that is to take a sheet's readings.

    Raises RecordError where it is too broken to say what its method, points and rules are.
    """

    def __init__(self, record: Any, *, needs_points: bool = True) -> None:
        reader = Reader()
        method = read_method(reader, record)
        reader.raise_problems()
        assert method is not None
        self.record, self.method = record, method
        parsed = read_record(reader, method, record)
        names, entries = [point.name for point in parsed.points], record.get("points") or []
        if (entries or needs_points) and not (
            names and all(names) and len(set(names)) == len(entries)
        ):
            reader.raise_problems()
        if not needs_points and (
            broken := [p for p in reader.problems if p.place.section != "points"]
        ):
            raise RecordError(broken)
        self.entries: dict[str, Any] = dict(zip(names, entries, strict=True))
        self.stage, self.on_site, self.rules = "", False, None
        if (verification := record.get("verification")) is not None:
            reader = Reader()
            terms = read_terms(reader, method, parsed, verification, has_limits=True)
            reader.raise_problems()
            assert terms is not None
            self.stage, self.rules = terms.stage, terms.rules
            self.on_site = any(rule.on_site for rule in terms.prescribed)

    def read(self, grids: Sequence[Grid], report: Report, sheet_name: str | None) -> Sheet:
        targets = targets_with_items(self.method, self.items({}))
        table = choose_table(find_tables(grids, targets), sheet_name, report)
        columns = settle_columns(table, targets, report)
        return read_sheet(table, columns, self.method, targets, report)

    def laid_out(self, nameplate: Any) -> list[dict[str, Any]]:
        return self.method.lay_out_points(nameplate, self.record.get("settings") or {})

    def windows(self, nameplate: Any) -> Windows:
        return prescribed(self.method, nameplate, self.rules, self.stage, on_site=self.on_site)

    def items(self, nameplate: Any) -> list[Item]:
        figures = self.method.read_nameplate(nameplate)
        return items_of(self.rules, self.stage, figures) if self.rules else []


def with_readings(
    record: Any, grids: Sequence[Grid], report: Report, *, sheet_name: str | None = None
) -> Any:
    """The record with the sheet's runs in place of its own. Of no use if the report has problems.

    Raises RecordError where the record is too broken to say what its method and points are.
    """
    pattern = RecordFile(record)
    sheet = pattern.read(grids, report, sheet_name)
    # A row that only names another meter, such as an unused place, takes nothing from this one.
    measured = {run.serial_number for run in sheet.runs if run.was_run}
    sheet = replace(
        sheet, runs=[r for r in sheet.runs if r.serial_number in measured or not measured]
    )
    meters = sheet.by_meter()
    if len(meters) > 1:
        _refuse_several(sheet, report)
    if len(meters) != 1:
        return record
    given = dict(pattern.entries)
    points = {name: set_values(entry) for name, entry in given.items()}
    windows, settings = pattern.windows(record.get("instrument")), record.get("settings")
    runs = runs_that_count(sheet, sheet.runs, points, windows, report)
    if has_failed(runs):
        template = _("The file fails this meter or one of its items. A record holds only errors.")
        report.doubt(sheet.table.spot(), template)
    if not any(run.was_run for run in runs) and not report.problems:
        report.refuse(sheet.table.spot(), _("There are no readings below the headings."))
    for point in match_points(sheet, runs, points, settings, report, windows=windows):
        given[point.name] = {**given[point.name], **point.as_record()}
    return {**record, "points": list(given.values())}


def _refuse_several(sheet: Sheet, report: Report) -> None:
    meters = sheet.by_meter()
    second = list(meters.values())[1][0]
    titles = [one for one in second.block_facts if one.field is SERIAL_NUMBER]
    if titles and sheet.column_of(SERIAL_NUMBER.name) is None:
        template = _("Another meter, %(serial)s, begins here, but a record is of one meter.")
        serial = excerpt(second.serial_number)
        report.refuse(sheet.table.spot(titles[0].row), template, serial=serial)
        return
    report.refuse(
        sheet.spot(second, SERIAL_NUMBER.name),
        _("The sheet holds %(count)s meters (%(serials)s), but a record is of one meter."),
        count=len(meters),
        serials=excerpt(", ".join(meters)),
    )


def set_values(entry: Mapping[str, Any]) -> dict[str, Any]:
    return flatten({k: v for k, v in entry.items() if k not in ("name", "runs", STUDY.name)})
