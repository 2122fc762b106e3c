"""`meterlab budget`: the uncertainty budgets of measurement models, with no database."""

import json
from argparse import ArgumentParser

from django.utils.translation import gettext

from calibration.management.file_command import FileCommand, printable, read_file
from calibration.sheets.cells.record_files import parse_record
from calibration.sheets.cells.report import SheetError
from uncertainty.evaluating.text_report import render_model
from uncertainty.inputs.findings import RecordError
from uncertainty.modelling.solving import TRIALS, Solution, solve


class Command(FileCommand):
    help = "Compute the uncertainty budgets of measurement models. Needs no database."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("models", nargs="+", metavar="MODEL", help="a JSON model, or - for standard input")
        add("--json", action="store_true", help="print one JSON result a line")
        add("--monte-carlo", action="store_true", help="propagate the distributions too")
        super().add_arguments(parser)

    def compute_all(self) -> bool:
        outcomes = [self._compute(path) for path in self.options["models"]]
        return all(outcomes)

    def _compute(self, path: str) -> bool:
        trials = TRIALS if self.options["monte_carlo"] else None
        try:
            solution = solve(parse_record(read_file(path)), trials=trials)
        except SheetError as refused:
            self.complain(path, [refused.remark])
        except RecordError as refused:
            self.complain(path, refused.problems)
        else:
            self._print(path, solution)
            return True
        return False

    def _print(self, path: str, solution: Solution) -> None:
        if self.options["json"]:
            self.stdout.write(json.dumps(solution.to_json(), allow_nan=False))
            return
        if len(self.options["models"]) > 1:
            self.stdout.write(f"\n== {printable(path)} ==")
        self.stdout.write(render_model(solution, translate=gettext))
