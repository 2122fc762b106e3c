import os
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError
from django.utils import timezone

from lab.backups.archive import BackupError
from lab.backups.restore import restore


class Command(BaseCommand):
    help = "Restore a backup into an empty laboratory, on SQLite or PostgreSQL."
    requires_system_checks = ()  # they load every page, and a fault in one must not stop this

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            manifest = restore(file)
        except BackupError as error:
            raise CommandError(str(error)) from None
        except (OSError, DatabaseError) as error:
            raise CommandError(f"Nothing was restored from {file}: {error}") from error
        taken = timezone.localtime(manifest.created_at)
        self.stdout.write(f"Restored the backup of {taken:%Y-%m-%d %H:%M} to {settings.DATA_DIR}.")
        if os.environ.get("METERLAB_SECRET_KEY"):
            self.stdout.write(
                "METERLAB_SECRET_KEY is set, so the restored file secret-key is not used."
            )
        self.stdout.write("Run `meterlab verify`, then start the server, or restart it.")
