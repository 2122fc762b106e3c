"""Taking a backup while the laboratory works."""

import tarfile
from collections.abc import Iterator
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import DatabaseError
from django.utils import timezone

from lab.backups import archive, encryption, rows
from lab.backups.archive import BackupError, Manifest, Writer
from lab.ground import migration_state
from lab.ground.consistent_read import one_moment
from lab.ground.write_lock import Busy
from lab.keeping import audit, files
from lab.keeping.whole_files import replacing

# Of a disk that is full or absent, or a database that is busy or down.
FAULTS = (OSError, DatabaseError, Busy)


@dataclass(frozen=True)
class Backup:
    manifest: Manifest
    left_out: list[Path]  # stored files that are missing or damaged
    unrecorded: str = ""  # why the audit trail could not be told of it


def back_up(path: Path, *, passphrase: str = "") -> Backup:
    """One bad file must not cost the laboratory its backups, so it is left out and named."""
    migrations = migration_state.applied()
    _check(path, migrations)
    # The database's own models, so that this also works between an upgrade and its `migrate`.
    models = {model._meta.label_lower: model for model in migration_state.models_at(migrations)}
    with (
        replacing(path) as file,
        encryption.encrypting(file, passphrase) if passphrase else nullcontext(file) as plain,
        tarfile.open(fileobj=plain, mode="w", encoding="utf-8") as tar,
    ):
        with one_moment():
            manifest = Manifest(
                version=version("meterlab"),
                created_at=timezone.now(),
                migrations=migrations,
                columns={label: rows.columns_of(model) for label, model in models.items()},
                last_audit_entry=str(audit.last_entry() or ""),
            )
            writer = Writer(tar, manifest)
            for label, model in models.items():
                for number, part in enumerate(rows.dump(model), start=1):
                    writer.add(f"{archive.TABLES}{label}/{number}.jsonl.gz", part)
        _add_secrets(writer)
        # Files are only ever added, so those there are now include all that the rows name.
        left_out = [
            files.path_of(sha256)
            for sha256 in _hashes(models["lab.storedfile"])
            if not _add_file(writer, sha256)
        ]
        writer.finish()
    return Backup(manifest, left_out, _record(path, manifest))


def _record(path: Path, manifest: Manifest) -> str:
    """Gives why it could not. The backup is whole by now, even if the data disk is full."""
    facts = {"backup_file": path.name, "last_audit_entry": manifest.last_audit_entry}
    try:
        if manifest.last_audit_entry and migration_state.is_current():
            audit.log(None, "backed-up", changes=audit.differences({}, facts))
    except Exception as error:  # whatever kept the database from taking it
        return str(error)
    return ""


def _check(path: Path, migrations: list[migration_state.Migration]) -> None:
    if not migrations:
        raise BackupError(f"There is no laboratory in {settings.DATA_DIR}.")
    if unknown := migration_state.unknown(migrations):
        raise BackupError(f"The database is from a newer meterlab: it has had {unknown[0]}.")
    if path.is_dir() or not path.parent.is_dir():
        raise BackupError(f"{path} must name a file in a folder that exists.")
    if path.exists() and not _is_replaceable(path):
        raise BackupError(f"{path} exists and is not a backup, so it is left alone.")


def _is_replaceable(path: Path) -> bool:
    """A slip of the hand must not put a backup in place of, say, the database."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(len(archive.MANIFEST))  # a tar begins with its first member's name
        return start in (b"", archive.MANIFEST.encode()) or encryption.is_encrypted(file)


def _add_secrets(writer: Writer) -> None:
    writer.add(f"{archive.SECRETS}secret-key", settings.SECRET_KEY.encode())
    for key in sorted((settings.DATA_DIR / "keys").rglob("*")):
        with suppress(FileNotFoundError):  # the draft of a key that was being stored
            if key.is_file():
                name = key.relative_to(settings.DATA_DIR).as_posix()
                writer.add(archive.SECRETS + name, key.read_bytes())


def _hashes(stored_file: Any) -> Iterator[str]:
    hashes = stored_file._base_manager.order_by("sha256").values_list("sha256", flat=True)
    last = ""
    while chunk := list(hashes.filter(sha256__gt=last).distinct()[:1000]):
        yield from chunk
        last = chunk[-1]


def _add_file(writer: Writer, sha256: str) -> bool:
    try:
        content = files.content_of(sha256)
    except files.DamagedFile:
        return False
    writer.add(archive.FILES + sha256, content)
    return True
