from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser

from lab.backups.archive import BackupError
from lab.backups.backup import FAULTS, back_up


class Command(BaseCommand):
    help = "Copy the whole laboratory, with its files and keys, to one file. It may be running."
    requires_system_checks = ()  # they load every page, and a fault in one must not stop this

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            backup = back_up(file, passphrase=settings.BACKUP_PASSPHRASE)
        except BackupError as error:
            raise CommandError(str(error)) from None
        except FAULTS as error:
            raise CommandError(f"The backup to {file} failed: {error}") from error
        megabytes = file.stat().st_size / 2**20
        care = "It holds the keys: keep it private."
        if settings.BACKUP_PASSPHRASE:
            care = "It is encrypted: without the passphrase it cannot be restored."
        self.stdout.write(f"Wrote {file} ({megabytes:.1f} MB). {care}")
        if backup.unrecorded:
            self.stdout.write(f"It is whole, but is not in the audit trail: {backup.unrecorded}")
        self.stdout.write(f"Last audit entry: {backup.manifest.last_audit_entry or 'none'}")
        for path in backup.left_out:
            self.stdout.write(f"Left out, as it is missing or damaged: {path}")
        if backup.left_out:
            raise CommandError("The backup lacks some files. Keep the earlier backups.")
