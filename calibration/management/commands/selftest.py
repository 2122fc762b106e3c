from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from calibration.validation import validation_report
from uncertainty import published


class Command(BaseCommand):
    help = "Compute the published examples, and write a software validation report."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "file", nargs="?", type=Path, help="default: a new HTML file in the data folder"
        )

    def handle(self, *args: Any, file: Path | None, **options: Any) -> None:
        comparisons = published.comparisons()
        run = [line for line in comparisons if line.was_run]
        failed = [line for line in run if not line.passed]
        for line in failed:
            self.stdout.write(
                f"{line.source}, {line.item}: expected {line.expected}, obtained {line.obtained}"
            )
        self.stdout.write(f"{len(run) - len(failed)} of {len(run)} values agree.")
        if left_out := [line.source for line in comparisons if not line.was_run]:
            self.stdout.write(f"Not checked, since pyaga8 is not installed: {', '.join(left_out)}.")
        name = f"validation-{timezone.localtime():%Y%m%d-%H%M%S}.html"
        path = file or settings.DATA_DIR / "validation" / name
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(validation_report(comparisons), encoding="utf-8")
        except OSError as error:
            raise CommandError(f"Cannot write {path}: {error.strerror}.") from None
        self.stdout.write(f"The report is {path}")
        if failed:
            raise CommandError("This installation does not reproduce the published examples.")
