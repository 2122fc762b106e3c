from collections.abc import Iterator
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import translation

from calibration.examining.guards import check_records
from calibration.models import Snapshot
from calibration.own_methods.guards import check_method_versions
from calibration.signing.integrity import check_calibrations
from certificates.keeping.integrity import check_certificates, check_numbers, warn_of_outdated
from certificates.models import Certificate
from lab.ground import migration_state
from lab.ground.consistent_read import one_moment
from lab.keeping import audit, audit_anchors
from lab.keeping.integrity import check_chain, check_database, check_files
from lab.models import AuditEntry, StoredFile


class Command(BaseCommand):
    help = "Check that nothing on record was altered. Exits 1, and names it, if anything was."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--entry",
            type=audit_anchors.anchor,
            metavar="NUMBER:HASH",
            help="a last entry that verify or backup printed earlier; the trail must still hold it",
        )

    def handle(self, *args: Any, entry: audit_anchors.Anchor | None, **options: Any) -> None:
        if not migration_state.applied():
            raise CommandError(f"There is no laboratory in {settings.DATA_DIR}.")
        if not migration_state.is_current():
            raise CommandError("The database is from an earlier version. Run `meterlab migrate`.")
        # Read first: an entry that is noted later would not be in the moment that is checked.
        known = audit_anchors.noted() | ({"--entry": entry} if entry else {})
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
                check_records(),
                check_method_versions(),
                check_certificates(),
                check_numbers(),
            )
            warnings = self._report(warn_of_outdated())
        # Files never change, so this slow part need not keep the moment open.
        count += self._report(check_files())
        if count:
            raise CommandError(f"Problems found: {count}.")
        self.stdout.write("All is in order.")
        if warnings:
            self.stdout.write(f"Warnings: {warnings}. Consider amending or withdrawing those.")
        if last:
            audit_anchors.note(audit_anchors.VERIFIED, last)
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
