"""A bench file: one calibration for each of its meters, under one order."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext

from calibration.drafting import drafts
from calibration.drafting.points import points_of_each
from calibration.models import Bench, Calibration, Instrument, Order, Status
from calibration.orders import intake
from calibration.sheets.cells.report import Report, Spot
from calibration.sheets.importing import saved_benches
from calibration.sheets.importing.bench_form import BenchForm
from calibration.sheets.importing.bench_layout import lay_out
from calibration.sheets.importing.importer import FormLayout, Importer, Preview
from calibration.sheets.importing.lot import details
from calibration.sheets.importing.lot.details import FromFile
from calibration.sheets.importing.lot.judging import Foreseen, Judging
from calibration.sheets.importing.lot.known_meters import (
    LONGEST_SERIAL_NUMBER as LONGEST_SERIAL_NUMBER,
)
from calibration.sheets.importing.lot.known_meters import (
    LikelyType,
    known_meters,
    type_to_start_with,
)
from calibration.sheets.importing.lot.meter import Meter, MeterReader
from calibration.sheets.importing.lot.studies import FEW_RUNS, measured_runs
from calibration.sheets.importing.originals import Original
from calibration.sheets.importing.readings import readings_preview
from calibration.sheets.layout.columns import Column
from calibration.sheets.layout.table import Table
from calibration.sheets.layout.targets import SERIAL_NUMBER
from calibration.sheets.meters.items import targets_with_items
from calibration.sheets.meters.matching import refuse_absent
from calibration.sheets.meters.runs import SheetRun, read_sheet
from lab.ground.errors import Stale
from lab.ground.progress import counted
from lab.keeping.staging import Staging
from lab.models import Staff
from uncertainty.declaring.method import Method
from uncertainty.evaluating.parsing import MAX_POINTS
from uncertainty.inputs.messages import gettext_noop as _

# An import is stored in one turn of the write lock, and others wait 20 s for that at most.
MAX_METERS = 5000


class BenchImporter(Importer):
    form: BenchForm

    def __init__(
        self,
        order: Order,
        method: Method,
        conditions: dict[str, Any],
        *,
        wanted_bench: str = "",
        sender: Bench | None = None,
    ) -> None:
        """`conditions` are those that the form starts with.

        `wanted_bench` is a person's choice among the saved ones. A `sender` sent the file itself.
        """
        self.order, self.method, self.conditions = order, method, conditions
        self.wanted_bench, self.sender, self.bench = wanted_bench, sender, sender
        self.technician: Staff | None = None  # by default, whoever imports
        self.scope, self.judging = method.key, Judging(order, method)
        self.targets = targets_with_items(method, self.judging.items)
        self.done_url = order.get_absolute_url()

    def recognise(self, headings_sha256: str, report: Report) -> Bench | None:
        if self.sender is None:
            saved = Bench.objects.filter(method=self.method.key, headings_sha256=headings_sha256)
            self.benches = list(saved.order_by("name"))
            self.bench = saved_benches.choose_bench(self.benches, self.wanted_bench, report)
        elif self.sender.headings_sha256 != headings_sha256:
            template = _(
                "These are not the headings that were saved for “%(name)s”. Import one such file "
                "through the preview, and save the bench again."
            )
            report.refuse(Spot(), template, name=self.sender.name)
        if self.bench:
            saved_benches.doubt_lost_standards(self.bench, report)
        return self.bench

    def remember(self, actor: Staff, bench: Bench) -> Bench:
        self.bench = saved_benches.save_bench(actor, bench, self.form, self.likely.like)
        return self.bench

    def layout(self) -> FormLayout:
        self.form.mark_type(self.likely.origin)
        if self.bench is None:
            return super().layout()
        return lay_out(self.form, self.bench, self.likely.origin, lacks_studies=self.lacks_studies)

    def plan(
        self, original: Original, table: Table, columns: list[Column], report: Report, data: Any
    ) -> Preview:
        self.report = report
        self.sheet = read_sheet(table, columns, self.method, self.targets, report)
        reader = MeterReader(self.order, self.sheet, self.judging, report)
        runs = self._runs_by_meter()
        known = known_meters(self.order, self.sheet, runs, report)
        meters = [reader.identify(own, known.get(serial)) for serial, own in runs.items()]
        reader.offer_blanks(meters)
        # Which test counts depends on the points, those on the type, and the day on the test.
        from_file = self._types_from_file(meters)
        first = self._form(data, meters, from_file)
        self._find_work(original, meters, first["condition"].value())
        settings, nameplate = first.settings(), first.typed("nameplate")
        for meter in counted(meters, gettext("Reading each meter"), len(meters)):
            meter.type_details = from_file.own(meter.type_details)
            reader.read(meter, nameplate, settings, may_add=first["add_points"].value())
        self.meters = [meter for meter in meters if meter.has_results]
        if meters and not self.meters and not report.problems:
            report.refuse(table.spot(), _("There are no readings below the headings."))
        from_file.add([meter.occasion for meter in self.meters])
        from_file.add([meter.answers for meter in self.meters], may_share=False)
        self.form = self._form(data, self.meters, from_file)
        if any(meter.calibration is None for meter in self.meters):
            self.form.require_environment()
        for meter in self.meters:
            meter.occasion = self.form.as_entered(meter.occasion)
            if not (meter.instrument and meter.instrument.pk in self.imported):
                reader.settle(meter)
        self._note_drafts()
        self._note_missing_studies()
        return self._preview()

    def _runs_by_meter(self) -> dict[str, list[SheetRun]]:
        sheet, runs = self.sheet, self.sheet.by_meter()
        if "" in runs:
            refuse_absent(sheet, SERIAL_NUMBER, self.report)
            return {}
        if len(runs) > MAX_METERS:
            template = _("One import takes at most %(limit)s meters. Split the file.")
            self.report.refuse(sheet.table.spot(), template, limit=MAX_METERS)
            return {}
        return runs

    def _types_from_file(self, meters: list[Meter]) -> FromFile:
        """Also settles the `likely` type, which the form starts with."""
        types, from_file = [m.type_details for m in meters if not m.instrument], FromFile()
        self.likely = type_to_start_with(self.order, self.bench, types, self.sheet, self.report)
        if meters and not types and (returning := meters[0].registered):
            self.likely = LikelyType(returning)
        from_file.add(types)
        return from_file

    def _form(self, data: Any, meters: list[Meter], from_file: FromFile) -> BenchForm:
        instance, usual = saved_benches.starting_point(self.order, self.method.key, self.bench)
        points = (point for meter in meters for point in meter.after)
        short = {point.name: True for point in points if 0 < measured_runs(point) <= FEW_RUNS}
        form = BenchForm(
            data,
            instance=instance,
            initial=self.conditions | usual,
            like=self.likely.like,
            has_new_meters=any(meter.instrument is None for meter in meters),
            short_points=list(short)[:MAX_POINTS],
            from_file=from_file,
            listed_types=self.likely.others,
            usual_studies=list(self.bench.studies.all()) if self.bench else (),
        )
        if self.sender:
            form.accept_as_it_starts()
        return form

    def _work(self) -> QuerySet[Calibration]:
        work = self.order.calibrations.filter(method=self.method.key)
        return work.exclude(status=Status.CANCELLED).order_by("id")

    def _find_work(self, original: Original, meters: list[Meter], condition: str) -> None:
        related = self._work().select_related("instrument", "snapshot")
        work = list(related.prefetch_related("standards__certificates"))
        self.work_ids = {calibration.pk for calibration in work}
        latest = {c.instrument.serial_number: c for c in work if c.condition == condition}
        for meter in meters:
            meter.calibration = latest.get(meter.serial_number)
        stored = points_of_each(meter.calibration for meter in meters if meter.calibration)
        for meter in meters:
            meter.before = stored[meter.calibration.pk] if meter.calibration else []
        earlier = Calibration.objects.filter(sheet_imports__in=original.earlier_imports())
        earlier = earlier.exclude(status=Status.CANCELLED)
        if elsewhere := earlier.exclude(order=self.order).first():
            template = _("This file was already imported under order %(number)s.")
            self.report.doubt(self.sheet.table.spot(), template, number=elsewhere.order.number)
        # What was corrected since this file was imported must not be undone by importing it again.
        here = earlier.filter(order=self.order, method=self.method.key)
        self.imported = set(here.values_list("instrument", flat=True))

    def _note_drafts(self) -> None:
        template = _(
            "The draft of %(serial)s takes what the file says, and keeps its other conditions."
        )
        for meter in self.meters:
            if meter.outcome == "changed" and meter.calibration and meter.calibration.is_editable:
                spot = self.sheet.spot(meter.runs[0], SERIAL_NUMBER.name)
                self.report.note(spot, template, serial=meter.serial_number)

    def _note_missing_studies(self) -> None:
        single = {
            point.name: True
            for meter in self.meters
            for point in map(self.form.study_choices.foreseen, meter.after)
            if meter.outcome != "same" and measured_runs(point) == 1
            if not (point.studies or point.given_study)
        }
        self.lacks_studies = bool(single) and not self.order.is_verification
        if self.lacks_studies:
            template = _(
                "With one run, these points need a repeatability study before they can be "
                "submitted: %(names)s. Choose it below. If none is offered, enter it under "
                "Studies before you import."
            )
            self.report.note(self.sheet.table.spot(), template, names=", ".join(single))

    def _preview(self) -> Preview:
        preview = readings_preview(self.sheet, [p for meter in self.meters for p in meter.matched])
        entered = self.form.as_it_stands()
        for meter in counted(self.meters, gettext("Judging each meter"), len(self.meters)):
            preview.outcomes.append(meter.outcome)
            records = filter(None, (meter.instrument, meter.calibration))
            preview.versions += [(record.pk, record.version) for record in records]
            preview.overwrites += [
                one._replace(place=f"{meter.serial_number} · {one.place}")
                for one in meter.overwrites()
            ]
            own = self.form.from_file.own(meter.type_details | meter.occasion)
            meter.show_in(preview, self.sheet, own, self._verdict(meter, entered))
        return preview

    def _verdict(self, meter: Meter, form: BenchForm) -> Foreseen:
        if meter.calibration:
            return meter.verdict_of_draft(self.judging)
        # The room is often all that is still to be typed, and failures should show before that.
        if not all(name.startswith("environment.") for name in form.errors):
            return Foreseen()
        points = list(map(form.study_choices.foreseen, meter.after))
        standards = form.cleaned_data["standards"]
        draft = self._draft(meter, form)
        return self.judging.verdict(draft, standards, points, awaits_room=bool(form.errors))

    def _draft(self, meter: Meter, form: BenchForm) -> Calibration:
        """Not yet stored, and for a new meter nor is its instrument."""
        own = form.from_file.own(meter.occasion) | meter.answers
        serial, instrument = meter.serial_number, meter.registered
        return Calibration(
            order=self.order,
            instrument=instrument or form.new_instrument(serial, meter.type_details),
            method=self.method.key,
            technician=self.technician,
            **details.laid_over(form.details(), own),
        )

    def stage(self, staging: Staging, original: Original) -> Callable[[], None]:
        self._look_up(staging)
        order = staging.stored_copy(self.order)
        meters = counted(self.meters, gettext("Checking each record"), len(self.meters))
        staged = [(meter, self._stage_meter(staging, order, meter)) for meter in meters]

        def store() -> None:
            self._require_same_work()
            staging.store()
            for meter, draft in staged:
                meter.calibration = draft or meter.calibration
            original.keep_with(staging.actor, "calibrations", [d for _meter, d in staged if d])

        return store

    def _look_up(self, staging: Staging) -> None:
        self._require_same_work()
        known, meters = staging.known, self.meters
        known.load(Instrument, "serial_number", (meter.serial_number for meter in meters))
        known.load(Instrument, "id", (m.instrument.pk for m in meters if m.instrument))
        known.load(Calibration, "id", (m.calibration.pk for m in meters if m.calibration))

    def _require_same_work(self) -> None:
        """So that two imports of one file at once cannot both make its drafts."""
        if set(self._work().values_list("pk", flat=True)) != self.work_ids:
            raise Stale()

    def _stage_meter(self, staging: Staging, order: Order, meter: Meter) -> Calibration | None:
        """Gives its draft, if the file makes or changes one."""
        instrument = meter.stage_blanks(staging)
        if meter.outcome == "same":
            return None
        points = list(map(self.form.study_choices.to_store, meter.after))
        if meter.calibration:
            return meter.stage_draft(staging, instrument, points)
        draft = self._draft(meter, self.form)
        draft.order = order
        draft.instrument = instrument or intake.stage_instrument(staging, draft.instrument)
        standards = list(self.form.cleaned_data["standards"])
        return drafts.stage_calibration(staging, draft, standards, points, "imported")
