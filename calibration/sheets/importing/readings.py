"""A sheet's readings into one draft."""

from collections.abc import Callable, Sequence
from typing import Any

from django import forms
from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from calibration import catalogue
from calibration.models import Calibration
from calibration.sheets.cells.report import Report
from calibration.sheets.importing.importer import Importer, Preview
from calibration.sheets.importing.lot.judging import Judging
from calibration.sheets.importing.lot.meter import MeterReader
from calibration.sheets.importing.lot.meter import merged as merged
from calibration.sheets.importing.lot.meter import overwrites as overwrites
from calibration.sheets.importing.originals import Original
from calibration.sheets.layout.columns import Column
from calibration.sheets.layout.table import Table
from calibration.sheets.layout.targets import SERIAL_NUMBER, key
from calibration.sheets.meters.items import targets_with_items
from calibration.sheets.meters.matching import SheetPoint
from calibration.sheets.meters.runs import Sheet, SheetRun, read_sheet
from lab.keeping.staging import Staging
from lab.web.forms import Sections
from uncertainty.declaring.method import Method
from uncertainty.evaluating.parsing import EXCLUDED
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import excerpt
from uncertainty.inputs.messages import gettext_noop as _


class ReadingsForm(Sections, forms.Form):
    add_points = forms.BooleanField(
        label=gettext_lazy("Add points that only the sheet has"), required=False
    )


class ReadingsImporter(Importer):
    def __init__(self, calibration: Calibration) -> None:
        self.calibration = calibration
        self.method = calibration.definition
        self.scope, self.judging = self.method.key, Judging(calibration.order, self.method)
        self.targets = targets_with_items(self.method, self.judging.items)
        self.done_url = reverse("calibration", args=[calibration.pk])

    def plan(
        self, original: Original, table: Table, columns: list[Column], report: Report, data: Any
    ) -> Preview:
        calibration = self.calibration
        self.form = ReadingsForm(data)
        sheet = read_sheet(table, columns, self.method, self.targets, report)
        reader = MeterReader(calibration.order, sheet, self.judging, report)
        self.meter = meter = reader.identify(self._own_runs(sheet, report), calibration.instrument)
        meter.calibration = calibration
        reader.offer_blanks([meter])
        reader.read(meter, {}, {}, may_add=self.form["add_points"].value())
        reader.settle(meter)
        preview = readings_preview(sheet, meter.matched)
        preview.outcomes, preview.overwrites = [meter.outcome], meter.overwrites()
        preview.versions = [(calibration.pk, calibration.version)]
        if meter.occasion or meter.answers or meter.blanks:
            meter.show_in(preview, sheet, meter.occasion, meter.verdict_of_draft(self.judging))
        return preview

    def _own_runs(self, sheet: Sheet, report: Report) -> list[SheetRun]:
        own, meters = self.calibration.instrument.serial_number, sheet.by_meter()
        stated = sheet.stated_serial_numbers
        has_column = sheet.column_of(SERIAL_NUMBER.name) is not None
        is_stated = key(own) in map(key, stated)
        # A form may give the owner's number for the meter beside the maker's.
        if not meters or "" in meters or (len(meters) == 1 and is_stated and not has_column):
            return sheet.runs
        runs = [run for run in sheet.runs if key(run.serial_number) == key(own)]
        others = excerpt(", ".join(serial for serial in meters if key(serial) != key(own)))
        if not runs:
            template = _("The sheet is of %(serials)s, but this record is of %(own)s.")
            spot = sheet.spot(sheet.runs[0], SERIAL_NUMBER.name)
            report.refuse(spot, template, serials=others, own=own)
        elif others:
            template = _("The rows of other meters are left out: %(serials)s")
            report.note(sheet.table.spot(), template, serials=others)
        elif stated and not is_stated:
            template = _("The sheet's title names %(serial)s, but this record is of %(own)s.")
            report.doubt(sheet.table.spot(), template, serial=excerpt(stated[0]), own=own)
        return runs

    def stage(self, staging: Staging, original: Original) -> Callable[[], None]:
        instrument = self.meter.stage_blanks(staging)
        draft = self.meter.stage_draft(staging, instrument, self.meter.after)

        def store() -> None:
            staging.store()
            original.keep_with(staging.actor, "calibrations", [draft])

        return store


def readings_preview(sheet: Sheet, points: Sequence[SheetPoint]) -> Preview:
    method, runs = sheet.method, [run for point in points for run in point.runs]
    given = {name for run in runs for name in (*run.set_values, *run.readings)}
    given |= {column.field.name for column in sheet.columns}
    fields = [f for f in (*method.point_fields, *method.run_fields, EXCLUDED) if f.name in given]
    has_serials = any(run.serial_number for run in runs)
    names = [gettext("Row"), *[gettext("Serial number")] * has_serials, gettext("Point")]
    headings = [*names, *map(catalogue.heading, fields), gettext("Computed error")]
    rows = [
        [
            _row_number(sheet, run),
            *[run.serial_number] * has_serials,
            point.name,
            *_shown(fields, point.values | run.readings | {EXCLUDED.name: run.excluded}),
            _errors(method, errors),
        ]
        for point in points
        for run, errors in zip(point.runs, point.errors, strict=True)
    ]
    return Preview(headings, rows, figures_from=len(names))


def _row_number(sheet: Sheet, run: SheetRun) -> str:
    spot = sheet.table.spot(run.row)
    return f"{spot.sheet} · {spot.row}" if sheet.table.sheets else str(spot.row)


def _shown(fields: list[Field], values: dict[str, Any]) -> list[str]:
    return [catalogue.shown_value(field, values.get(field.name, "")) for field in fields]


def _errors(method: Method, errors: dict[str, str]) -> str:
    named = len(method.quantities) > 1
    return ", ".join(
        f"{f'{name} ' * named}{error} {method.quantity(name).unit}"
        for name, error in errors.items()
    )
