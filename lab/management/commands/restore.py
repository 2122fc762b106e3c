import os
import sys
from getpass import getpass
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from lab.backups.archive import BackupError
from lab.backups.backup import FAULTS
from lab.backups.encryption import is_encrypted
from lab.backups.restore import restore


class Command(BaseCommand):
    help = "Restore a backup into an empty laboratory, on SQLite or PostgreSQL."
    requires_system_checks = ()  # they load every page, and a fault in one must not stop this

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            manifest = restore(file, passphrase=_passphrase(file))
        except BackupError as error:
            raise CommandError(str(error)) from None
        except FAULTS as error:
            raise CommandError(f"Nothing was restored from {file}: {error}") from error
        taken = timezone.localtime(manifest.created_at)
        self.stdout.write(f"Restored the backup of {taken:%Y-%m-%d %H:%M} to {settings.DATA_DIR}.")
        if os.environ.get("METERLAB_SECRET_KEY"):
            self.stdout.write(
                "METERLAB_SECRET_KEY is set, so the restored file secret-key is not used."
            )
        self.stdout.write(
            "Certificate numbers may have been handed out since then. Nothing can be approved "
            "until a manager gives the last number used in each series, or confirms that there "
            "was none, under Settings, Backups. New ids go on far above the old ones."
        )
        self.stdout.write("Run `meterlab verify`, then start the server, or restart it.")


def _passphrase(path: Path) -> str:
    if settings.BACKUP_PASSPHRASE or not sys.stdin.isatty():
        return settings.BACKUP_PASSPHRASE
    with path.open("rb") as file:
        return getpass("Passphrase of the backup: ") if is_encrypted(file) else ""
