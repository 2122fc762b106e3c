"""`meterlab evaluate`: results and budgets of record files, with no database."""

import json
from argparse import ArgumentParser
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from django.core.management.base import CommandError
from django.utils.translation import gettext

from calibration.management.file_command import BAD_INPUT, FileCommand, printable, read_file
from calibration.management.file_command import LANGUAGES as LANGUAGES
from calibration.management.file_command import MOST_REMARKS as MOST_REMARKS
from calibration.sheets.cells.grid import Grid
from calibration.sheets.cells.record_files import parse_record
from calibration.sheets.cells.report import Remark, Report, SheetError, distinct
from uncertainty.declaring.results import Evaluation
from uncertainty.evaluating import monte_carlo, text_report
from uncertainty.evaluating.evaluation import evaluate
from uncertainty.evaluating.parsing import method_of
from uncertainty.inputs.findings import RecordError
from uncertainty.inputs.messages import Message
from uncertainty.inputs.messages import gettext_noop as _

if TYPE_CHECKING:
    from calibration.sheets.meters.each_meter import MeterResult


class Command(FileCommand):
    help = "Compute the results and uncertainty budgets of record files. Needs no database."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("records", nargs="+", metavar="RECORD", help="a JSON record, or - for standard input")
        add("--json", action="store_true", help="print one JSON result a line")
        add("--monte-carlo", action="store_true", help="check each budget by 1,000,000 trials")
        add("--readings", metavar="FILE", help="take the runs from a CSV, TSV, XLSX or XLS file")
        add("--sheet", metavar="NAME", help="the sheet of that file, where several hold readings")
        add("--each-meter", action="store_true", help="compute every meter of that file")
        add("--dial-capacity", metavar="LITRES", help="of a dial that rolls over: 1000 for 999.99")
        super().add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        for option in ("sheet", "each_meter", "dial_capacity"):
            if options[option] and options["readings"] is None:
                message = f"--{option.replace('_', '-')} needs --readings."
                raise CommandError(message, returncode=BAD_INPUT)
        super().handle(*args, **options)

    def compute_all(self) -> bool:
        grids = None
        if (readings := self.options["readings"]) is not None:
            # Loading the spreadsheet libraries would slow every start.
            from calibration.sheets.cells.formats import read_grids

            try:
                grids = read_grids(read_file(readings))
            except SheetError as refused:
                self.complain(readings, [refused.remark])
                return False
        outcomes = [self._evaluate_file(path, grids) for path in self.options["records"]]
        return all(outcomes)

    def _evaluate_file(self, path: str, grids: list[Grid] | None) -> bool:
        try:
            record = parse_record(read_file(path))
            if grids is not None and self.options["each_meter"]:
                return self._evaluate_each_meter(path, record, grids)
            if grids is not None and (record := self._with_readings(record, grids)) is None:
                return False
            self._print(path, record, evaluate(record))
        except SheetError as refused:
            self.complain(path, [refused.remark])
        except RecordError as refused:
            self.complain(path, refused.problems)
        else:
            return True
        return False

    def _with_readings(self, record: Any, grids: list[Grid]) -> Any:
        from calibration.sheets.meters.unattended import with_readings

        return self._from_sheet(with_readings, record, grids)

    def _evaluate_each_meter(self, path: str, record: Any, grids: list[Grid]) -> bool:
        from calibration.sheets.meters.each_meter import each_meter

        meters = self._from_sheet(each_meter, record, grids)
        is_sound = meters is not None
        for meter in meters or ():
            try:
                result = meter.evaluate()
                self._print(path, meter.record, result.evaluation, result)
            except RecordError as refused:
                self.complain(f"{path}: {meter.serial_number}", refused.problems)
                is_sound = False
        return is_sound

    def _from_sheet(self, read: Callable[..., Any], record: Any, grids: list[Grid]) -> Any:
        """What `read` makes of the sheet, or None where it is refused."""
        from calibration.sheets.meters.volumes import DIAL_CAPACITY

        path, made = self.options["readings"], None
        report = Report(answers={DIAL_CAPACITY: self.options["dial_capacity"] or ""})
        try:
            made = read(record, grids, report, sheet_name=self.options["sheet"])
        except SheetError as refused:
            report.problems.append(refused.remark)
        # Nothing is stored, so what the preview would propose is taken, and said.
        template = _("%(question)s Taken: %(answer)s")
        taken = [
            Remark(
                q.remark.spot,
                Message.of(template, question=q.remark.text, answer=q.in_words(q.default)),
            )
            for q in report.on_defaults()
        ]
        self.complain(path, distinct(report.problems))
        for remarks in (taken + report.doubts, report.notes):
            self.complain(f"{path}: {gettext('note')}", distinct(remarks))
        return None if report.problems else made

    def _print(
        self, path: str, record: Any, evaluation: Evaluation, meter: "MeterResult | None" = None
    ) -> None:
        checks = {
            (point.name, result.quantity): monte_carlo.check(
                result, record=record, point=point.name
            )
            for point in evaluation.points
            for result in point.results
            if self.options["monte_carlo"] and result.budget
        }
        if not self.options["json"]:
            names = [path] * (len(self.options["records"]) > 1)
            if names := names + ([meter.serial_number] if meter else []):
                self.stdout.write(f"\n== {printable(': '.join(names))} ==")
            self.stdout.write(
                text_report.render(
                    evaluation, translate=gettext, checks=checks, method=method_of(record)
                )
            )
            for line in meter.in_words() if meter else ():
                self.stdout.write(printable(line.render(gettext)))
            return
        answer = meter.to_json() if meter else evaluation.to_json()
        for point in answer["points"]:
            for result in point["results"]:
                if check := checks.get((point["name"], result["quantity"])):
                    result["monte_carlo"] = check.to_json()
        # ASCII, so that the bytes are the same whatever the terminal's encoding.
        self.stdout.write(json.dumps(answer, allow_nan=False))
