"""One meter of a file: what is read of it, and what that does to its calibration."""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any

from django.utils.translation import gettext

from calibration import catalogue
from calibration.drafting import drafts
from calibration.drafting.draft_access import wrong_status
from calibration.drafting.points import PointData, RunData, points_of, run_state, stage_points
from calibration.models import Calibration, Instrument, Order
from calibration.orders.intake import stage_instrument
from calibration.sheets.cells.report import Question, Remark, Report
from calibration.sheets.importing.importer import MeterLine, Overwrite, Preview
from calibration.sheets.importing.lot import details
from calibration.sheets.importing.lot.details import Details
from calibration.sheets.importing.lot.judging import Foreseen, Judging
from calibration.sheets.layout.facts import VERDICT
from calibration.sheets.layout.targets import SERIAL_NUMBER
from calibration.sheets.meters.items import answers_of
from calibration.sheets.meters.matching import SheetPoint, match_points, runs_that_count
from calibration.sheets.meters.particulars import occasion_of, type_of
from calibration.sheets.meters.sheet import Sheet, SheetRun
from calibration.snapshots.verdicts import failure_reasons
from lab.ground.roles import Role, require_role
from lab.keeping.staging import Staging
from uncertainty.declaring.decision import VERIFICATION_VERDICTS as VERDICTS
from uncertainty.declaring.method import Method
from uncertainty.evaluating.parsing import EXCLUDED
from uncertainty.inputs.messages import Message, excerpt
from uncertainty.inputs.messages import gettext_noop as _

_FILL_OR_LEAVE = (
    ("fill", Message(_("Fill it in from the file"))),
    ("leave", Message(_("Leave the instruments as they are"))),
)


@dataclass
class Meter:
    serial_number: str
    instrument: Instrument | None
    calibration: Calibration | None  # under this order, by this method, in this condition
    before: list[PointData]
    matched: list[SheetPoint]
    outcome: str = "new"
    runs: list[SheetRun] = field(default_factory=list)  # once it is read, those that count
    # What the file says of its type, of the day and the room, and of its items and verdict.
    type_details: Details = field(default_factory=dict)
    occasion: Details = field(default_factory=dict)
    answers: Details = field(default_factory=dict)
    has_results: bool = False
    blanks: Details = field(default_factory=dict)  # to be filled in on its registered instrument

    @property
    def after(self) -> list[PointData]:
        return merged(self.before, self.matched)

    @property
    def registered(self) -> Instrument | None:
        """Its instrument, as the import will leave it."""
        return self.instrument and details.completed(self.instrument, self.blanks)

    def stage_blanks(self, staging: Staging) -> Instrument | None:
        """Gives its registered instrument, as the import will leave it."""
        if self.instrument is None:
            return None
        stored = staging.stored_copy(self.instrument)
        if not self.blanks:
            return stored
        return stage_instrument(staging, details.completed(stored, self.blanks))

    def nameplate(self, of_new_meters: dict[str, Any]) -> dict[str, Any]:
        if registered := self.registered:
            return registered.nameplate
        return details.laid_over({"nameplate": of_new_meters}, self.type_details)["nameplate"]

    @property
    def news(self) -> Details:
        """For a draft that exists. The day and the room go with the readings."""
        return self.answers | (self.occasion if self.after != self.before else {})

    def overwrites(self) -> list[Overwrite]:
        if self.outcome != "changed" or self.calibration is None:
            return []
        lost = list(overwrites(self.calibration.definition, self.before, self.after))
        # A draft without readings has only the day on which it was made.
        return lost + list(
            details.detail_overwrites(self.calibration, self.news if lost else self.answers)
        )

    def verdict_of_draft(self, judging: Judging) -> Foreseen:
        """As the import will leave it. Submitted work has the verdict that was frozen."""
        stored = self.calibration
        assert stored
        if not stored.is_editable:
            frozen = stored.snapshot.content if stored.snapshot else None
            return Foreseen(frozen.verdict, (*failure_reasons(frozen),)) if frozen else Foreseen()
        draft, points = copy(stored), self.before
        draft.instrument = self.registered or stored.instrument
        if self.outcome == "changed":
            points = self.after
            for name, value in details.draft_changes(stored, self.news).items():
                setattr(draft, name, value)
        return judging.verdict(draft, stored.standards.all(), points)

    def stage_draft(
        self, staging: Staging, instrument: Instrument | None, points: Sequence[PointData]
    ) -> Calibration:
        """Changes the draft that it has. `instrument` is from `stage_blanks`."""
        assert self.calibration
        require_role(staging.actor, Role.TECHNICIAN)
        draft = staging.stored_copy(self.calibration)
        if not draft.is_editable:
            raise wrong_status(draft)
        draft.instrument = instrument or draft.instrument
        if changes := details.draft_changes(draft, details.differing(draft, self.news)):
            drafts.stage_details(staging, draft, changes)
        standards = list(self.calibration.standards.all())
        stage_points(staging, draft, standards, self.before, points, "imported")
        return draft

    def show_in(self, preview: Preview, sheet: Sheet, own: Details, foreseen: Foreseen) -> None:
        """`own` is what the file says of it, and no form shows."""
        answers, verdict = self.blanks | self.answers, foreseen.verdict
        theirs = answers.pop(VERDICT.name, "")
        shown = [details.in_words(sheet.method, *pair) for pair in (own | answers).items()]
        line = MeterLine(self.serial_number, self.outcome, shown, theirs, *foreseen)
        preview.meters.append(line)
        preview.completed += bool(self.blanks)
        if line.differs:
            template = _(
                "%(serial)s: the bench says “%(theirs)s”, but the verdict here is “%(ours)s”."
            )
            words = {"theirs": Message(VERDICTS[theirs]), "ours": Message(VERDICTS[verdict or ""])}
            text = Message.of(template, serial=self.serial_number, **words)
        elif theirs == "fail" and verdict is None:
            template = _("%(serial)s: the bench fails it, and there is no verdict here to compare.")
            text = Message.of(template, serial=self.serial_number)
        else:
            return
        preview.differences.append(Remark(sheet.table.spot(self.runs[0].row), text))


class MeterReader:
    """Takes each meter through `identify`, `offer_blanks`, `read` and `settle`."""

    def __init__(self, order: Order, sheet: Sheet, judging: Judging, report: Report) -> None:
        self.order, self.sheet, self.judging, self.report = order, sheet, judging, report

    def identify(self, runs: list[SheetRun], instrument: Instrument | None) -> Meter:
        serial = instrument.serial_number if instrument else runs[0].serial_number
        meter = Meter(serial, instrument, None, [], [], "same", runs)
        said = type_of(self.sheet, runs, self.report)
        if instrument:
            details.compare_with_instrument(instrument, said, self.report)
            meter.blanks = details.blanks_of(instrument, said)
        else:
            meter.type_details = details.values_of(said)
        return meter

    def offer_blanks(self, meters: Sequence[Meter]) -> None:
        """One question for the whole file: a blank DN can hold up every meter of a lot."""
        lacking = [meter for meter in meters if meter.blanks]
        if not lacking:
            return
        pairs = dict.fromkeys(pair for meter in lacking for pair in meter.blanks.items())
        figures = [" ".join(details.in_words(self.sheet.method, *pair)) for pair in pairs]
        text = Message.of(
            _("The register lacks what the file gives for %(count)s meters: %(figures)s"),
            count=len(lacking),
            figures=excerpt(", ".join(figures), 200),
        )
        remark = Remark(self.sheet.table.spot(), text)
        question = Question("blanks", remark, _FILL_OR_LEAVE, default="fill", is_lasting=True)
        if self.report.ask(question) != "fill":
            for meter in lacking:
                meter.blanks = {}

    def read(
        self, meter: Meter, nameplate: dict[str, Any], settings: dict[str, Any], *, may_add: bool
    ) -> None:
        """`nameplate` and `settings` serve a meter and a calibration that are new."""
        sheet, report = self.sheet, self.report
        nameplate = meter.nameplate(nameplate)
        if meter.calibration:
            settings = meter.calibration.settings
            meter.before = meter.before or points_of(meter.calibration)
        else:
            meter.before = self.judging.laid_out(nameplate, settings)
        points = {point.name: point.values for point in meter.before}
        windows = self.judging.windows(nameplate)
        runs = runs_that_count(sheet, meter.runs, points, windows, report, may_add=may_add)
        meter.matched = match_points(
            sheet, runs, points, settings, report, may_add=may_add, windows=windows
        )
        said = occasion_of(sheet, runs, report)
        details.compare_with_order(self.order, said, report)
        answers = answers_of(sheet, runs, self.judging.items, report)
        meter.runs, meter.has_results = runs, bool(meter.matched) or answers.may_fail
        meter.occasion, meter.answers = details.values_of(said), details.answer_details(answers)

    def settle(self, meter: Meter) -> None:
        """Whether its calibration is new, changes, or has all this already."""
        work = meter.calibration
        if work is None:
            meter.outcome = "new"
            return
        news = details.differing(work, meter.answers)
        if not work.is_editable:
            news = {name: value for name, value in news.items() if value not in (True, "pass")}
        if meter.after == meter.before and not news:
            return
        meter.outcome = "changed"
        if not work.is_editable:
            template = _("%(serial)s was already submitted under this order, with other readings.")
            spot = self.sheet.spot(meter.runs[0], SERIAL_NUMBER.name)
            self.report.refuse(spot, template, serial=meter.serial_number)


def merged(before: Sequence[PointData], matched: Sequence[SheetPoint]) -> list[PointData]:
    """The points in their order, with the sheet's runs in place of their own."""
    points = {point.name: point for point in before}
    for point in matched:
        runs = [RunData(run.readings, run.excluded) for run in point.runs]
        present = points.get(point.name, PointData(point.name))
        points[point.name] = replace(present, values=point.values, runs=runs)
    return list(points.values())


def overwrites(
    method: Method, before: Sequence[PointData], after: Sequence[PointData]
) -> Iterator[Overwrite]:
    """Each stored reading that will change or go. Changed set values are among the notes."""
    for old, new in zip(before, after, strict=False):
        pairs = zip_longest(old.runs, new.runs, fillvalue=RunData())
        for number, (old_run, new_run) in enumerate(pairs, start=1):
            was, will_be = run_state(old_run), run_state(new_run)
            for declared in (*method.run_fields, EXCLUDED):
                name = declared.name
                if was.get(name) and was[name] != will_be.get(name):
                    run = gettext("run %(run)s") % {"run": number}
                    place = f"{old.name} · {run} · {catalogue.heading(declared)}"
                    yield Overwrite(place, was[name], will_be.get(name, ""))
