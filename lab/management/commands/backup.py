from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from lab.backups.archive import BackupError
from lab.backups.backup import back_up


class Command(BaseCommand):
    help = "Copy the whole laboratory, with its files and keys, to one file. It may be running."
    requires_system_checks = ()  # they load every page, and a fault in one must not stop this

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            backup = back_up(file)
        except BackupError as error:
            raise CommandError(str(error)) from None
        except (OSError, DatabaseError) as error:
            raise CommandError(f"The backup to {file} failed: {error}") from error
        megabytes = file.stat().st_size / 2**20
        self.stdout.write(f"Wrote {file} ({megabytes:.1f} MB). It holds the keys: keep it private.")
        self.stdout.write(f"Last audit entry: {backup.manifest.last_audit_entry or 'none'}")
        for path in backup.left_out:
            self.stdout.write(f"Left out, as it is missing or damaged: {path}")
        if backup.left_out:
            raise CommandError("The backup lacks some files. Keep the earlier backups.")
