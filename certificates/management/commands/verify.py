from collections.abc import Iterator
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import translation

from calibration.integrity import check_calibrations
from calibration.models import Snapshot
from certificates.integrity import check_certificates, check_numbers
from certificates.models import Certificate
from lab import anchors, audit, schema
from lab.integrity import check_chain, check_database, check_files
from lab.models import AuditEntry, StoredFile
from lab.reading import one_moment


class Command(BaseCommand):
    help = "Check that nothing on record was altered. Exits 1, and names it, if anything was."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--entry",
            type=anchors.anchor,
            metavar="NUMBER:HASH",
            help="a last entry that verify or backup printed earlier; the trail must still hold it",
        )

    def handle(self, *args: Any, entry: anchors.Anchor | None, **options: Any) -> None:
        if not schema.applied():
            raise CommandError(f"There is no laboratory in {settings.DATA_DIR}.")
        if not schema.is_current():
            raise CommandError("The database is from an earlier version. Run `meterlab migrate`.")
        # Read first: an entry that is noted later would not be in the moment that is checked.
        known = anchors.noted() | ({"--entry": entry} if entry else {})
        with one_moment(), translation.override("en"):
            last = audit.last_entry()
            self.stdout.write(
                f"Checking {AuditEntry.objects.count()} audit entries, "
                f"{Snapshot.objects.count()} snapshots, {Certificate.objects.count()} "
                f"certificates and {StoredFile.objects.count()} files."
            )
            count = self._report(
                check_database(),
                check_chain(known),
                check_calibrations(),
                check_certificates(),
                check_numbers(),
            )
        # Files never change, so this slow part need not keep the moment open.
        count += self._report(check_files())
        if count:
            raise CommandError(f"Problems found: {count}.")
        self.stdout.write("All is in order.")
        if last:
            anchors.note(anchors.VERIFIED, last)
            self.stdout.write(f"Last audit entry: {last}")

    def _report(self, *checks: Iterator[str]) -> int:
        count = 0
        for check in checks:
            for problem in _to_the_end(check):
                self.stdout.write(problem)
                count += 1
        return count


def _to_the_end(check: Any) -> Iterator[str]:
    """A row that was mangled past reading is a finding, and the other checks must still run."""
    try:
        yield from check
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
        yield f"{check.__name__} stopped at a row that it cannot read: {error!r}"
