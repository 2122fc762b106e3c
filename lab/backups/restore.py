"""Restoring a backup into an empty laboratory.

The rows are loaded into the tables of the version that made the backup, and then migrated like
any other database. So a backup opens in every version that still has its migrations.
"""

import gzip
import shutil
import zlib
from contextlib import ExitStack
from pathlib import Path
from typing import IO

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import DatabaseError, connection
from django.db.models import Model

from lab.backups import archive, encryption, ids, rows
from lab.backups.archive import BackupError, Manifest
from lab.ground import migration_state, triggers
from lab.ground.change_stamps import last_stamp
from lab.ground.write_lock import write
from lab.keeping import audit, audit_anchors, files
from lab.keeping.whole_files import replacing
from lab.models import Restoration

Models = dict[str, type[Model]]
GZIP_FAULTS = (gzip.BadGzipFile, EOFError, zlib.error)


def restore(path: Path, *, passphrase: str = "") -> Manifest:
    """All or nothing: after a failure the laboratory is empty again."""
    with path.open("rb") as stored:
        is_encrypted = encryption.is_encrypted(stored)
        file = encryption.decrypting(stored, passphrase) if is_encrypted else stored
        manifest = archive.read_manifest(file)
        models = _models_of(manifest)
        _require_empty()
        secrets = _check_content(file, models)
        _require_own_folder(secrets)
        with ExitStack() as undo:
            _make_tables(manifest.migrations, undo)
            with write():
                _require_empty()  # again, now that nobody can be setting it up
                _place_secrets(secrets, undo)
                _load(file, manifest, models, undo)
                # In the same transaction, so that no kill leaves the rows without their guards.
                triggers.after_migrate()
            undo.callback(_drop_tables)
            call_command("migrate", interactive=False, verbosity=0)
            audit_anchors.forget()
            _record(path, manifest)
            undo.pop_all()
    return manifest


@write()
def _record(path: Path, manifest: Manifest) -> None:
    last_ids = ids.leap(since=manifest.created_at)
    Restoration.objects.create(
        backup_taken_at=manifest.created_at, last_change=last_stamp(), last_ids=last_ids
    )
    facts = {"backup_file": path.name, "last_audit_entry": manifest.last_audit_entry}
    audit.log(None, "restored", changes=audit.differences({}, facts))


def _models_of(manifest: Manifest) -> Models:
    if unknown := migration_state.unknown(manifest.migrations):
        raise BackupError(
            f"The backup is from meterlab {manifest.version}, which is newer than this one: "
            f"it has had {unknown[0]}. Upgrade first."
        )
    models = {
        model._meta.label_lower: model for model in migration_state.models_at(manifest.migrations)
    }
    expected = {label: sorted(rows.columns_of(model)) for label, model in models.items()}
    found = {label: sorted(columns) for label, columns in manifest.columns.items()}
    if not models or found != expected:
        raise BackupError("The backup's tables are not those that its migrations make.")
    return models


def _require_empty() -> None:
    applied = migration_state.applied()
    if migration_state.unknown(applied) or any(
        m._base_manager.exists() for m in migration_state.models_at(applied)
    ):
        raise BackupError(
            "This laboratory is not empty, so nothing was restored. Set METERLAB_DATA to a new "
            "folder and, for PostgreSQL, DATABASE_URL to a new database."
        )


def _check_content(file: IO[bytes], models: Models) -> dict[Path, bytes]:
    """Read it all before anything is touched. Gives the secrets, by where they belong."""
    secrets = {}
    for name, content in archive.read(file):
        if name.startswith(archive.SECRETS):
            secrets[settings.DATA_DIR / name.removeprefix(archive.SECRETS)] = content
        elif name.startswith(archive.TABLES) and name.split("/")[1] not in models:
            raise BackupError(f"The backup holds {name!r}, which is not one of its tables.")
    return secrets


def _require_own_folder(secrets: dict[Path, bytes]) -> None:
    """An empty database may be paired with the folder of a laboratory that lives in another."""
    sqlite = settings.DATA_DIR / "meterlab.sqlite3"
    is_in_use = _has_files() or (connection.vendor != "sqlite" and sqlite.exists())
    for path, content in secrets.items():
        if is_in_use and path.exists() and path.read_bytes().strip() != content.strip():
            raise BackupError(
                f"{settings.DATA_DIR} is in use, and its {path.name} is not the backup's. "
                "Set METERLAB_DATA to a new folder."
            )


def _has_files() -> bool:
    return any((settings.DATA_DIR / "files").glob("*/*"))


def _make_tables(migrations: list[migration_state.Migration], undo: ExitStack) -> None:
    undo.callback(triggers.after_migrate)
    if migration_state.applied() != sorted(migrations):
        _drop_tables()
        migration_state.migrate_to(migrations)
    if migration_state.applied() != sorted(migrations):
        raise BackupError("The backup's list of migrations is incomplete.")


def _drop_tables() -> None:
    triggers.lift()
    migration_state.drop_tables()


def _place_secrets(secrets: dict[Path, bytes], undo: ExitStack) -> None:
    for path, content in secrets.items():
        if path.exists():
            undo.callback(_write_secret, path, path.read_bytes())
        else:
            undo.callback(path.unlink, missing_ok=True)
        _write_secret(path, content)


def _write_secret(path: Path, content: bytes) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with replacing(path) as file:
        file.write(content)


def _load(file: IO[bytes], manifest: Manifest, models: Models, undo: ExitStack) -> None:
    if not _has_files():
        undo.callback(shutil.rmtree, settings.DATA_DIR / "files", ignore_errors=True)
    triggers.lift()
    for name, content in archive.read(file):
        if name.startswith(archive.FILES):
            files.keep(content)
        elif name.startswith(archive.TABLES):
            label = name.split("/")[1]
            try:
                rows.load(models[label], manifest.columns[label], content)
            except (DatabaseError, ValidationError, TypeError, ValueError, *GZIP_FAULTS) as error:
                raise BackupError(f"The rows of {name} cannot be loaded: {error}") from error
    connection.check_constraints()
    for model in models.values():
        rows.continue_ids(model, at_least=0)  # for the rows that a migration adds
