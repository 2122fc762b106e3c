"""The backup's file: a plain tar, read and written as a stream.

    manifest.json                   format, version, migrations, and each table's columns
    tables/<model>/<part>.jsonl.gz  rows, one JSON list a line
    secrets/secret-key
    secrets/keys/<name>
    files/<sha256>
    digest                          SHA-256 over the names and hashes of all before it

Later versions must read this layout. For another, raise FORMAT and keep this one's reader.
"""

import hashlib
import io
import re
import tarfile
import time
from collections.abc import Iterator
from datetime import datetime
from typing import IO

from pydantic import BaseModel, Json, TypeAdapter

FORMAT = 1
MANIFEST, DIGEST = "manifest.json", "digest"
TABLES, SECRETS, FILES = "tables/", "secrets/", "files/"
# A member is held in memory. Uploads and parts of tables are far smaller than this.
MAX_MEMBER_BYTES = 512 * 2**20

_STEP = r"(?!\.\.?(?:/|$))[^/\\:\0]+"  # of a path that stays in its folder on any system
_NAME = re.compile(
    r"tables/[a-z0-9_.]+/[0-9]+\.jsonl\.gz"
    r"|files/[0-9a-f]{64}"
    rf"|secrets/(?:secret-key|keys(?:/{_STEP})+)"
)


class BackupError(Exception):
    """Its text is for the person at the command line."""


class Manifest(BaseModel):
    format: int = FORMAT
    version: str
    created_at: datetime
    migrations: list[tuple[str, str]]
    columns: dict[str, list[str]]  # by model
    last_audit_entry: str


class _Head(BaseModel):
    """What the manifest of every format has."""

    format: int
    version: str


class Writer:
    def __init__(self, tar: tarfile.TarFile, manifest: Manifest) -> None:
        self._tar = tar
        self._digest = hashlib.sha256()
        self._add(MANIFEST, manifest.model_dump_json(indent=1).encode())

    def add(self, name: str, content: bytes) -> None:
        if not _NAME.fullmatch(name) or len(content) > MAX_MEMBER_BYTES:
            raise BackupError(f"{name} has a name or a size that could not be restored.")
        self._add(name, content)

    def finish(self) -> None:
        self._add(DIGEST, self._digest.hexdigest().encode())

    def _add(self, name: str, content: bytes) -> None:
        member = tarfile.TarInfo(name)
        member.size, member.mode, member.mtime = len(content), 0o600, int(time.time())
        self._tar.addfile(member, io.BytesIO(content))
        _forget_members(self._tar)
        self._digest.update(_digest_line(name, content))


def read_manifest(file: IO[bytes]) -> Manifest:
    name, content = next(_members(file), ("", b""))
    try:
        head = TypeAdapter(Json[_Head]).validate_python(content if name == MANIFEST else b"")
        if head.format > FORMAT:
            raise BackupError(
                f"The backup has format {head.format}, from meterlab {head.version}. "
                "Upgrade to that version or a newer one."
            )
        return Manifest.model_validate_json(content)
    except ValueError:
        raise BackupError("The file is not a meterlab backup, or it is damaged.") from None


def read(file: IO[bytes]) -> Iterator[tuple[str, bytes]]:
    """The members between manifest and digest. Some damage shows only at the end."""
    digest = hashlib.sha256()
    for place, (name, content) in enumerate(_members(file)):
        if name == DIGEST:
            if content != digest.hexdigest().encode():
                raise BackupError("The backup is damaged: it does not match its digest.")
            return
        digest.update(_digest_line(name, content))
        if place == 0 and name == MANIFEST:
            continue
        if not _NAME.fullmatch(name):
            raise BackupError(f"The backup holds {name!r}, which does not belong in one.")
        if name.startswith(FILES) and name != FILES + hashlib.sha256(content).hexdigest():
            raise BackupError(f"The backup is damaged: {name} does not match its hash.")
        yield name, content
    raise BackupError("The backup is damaged: its end is missing.")


def _members(file: IO[bytes]) -> Iterator[tuple[str, bytes]]:
    file.seek(0)
    try:
        with tarfile.open(fileobj=file, mode="r:", encoding="utf-8") as tar:
            while member := tar.next():
                is_plain = member.isfile() and member.size <= MAX_MEMBER_BYTES
                content = tar.extractfile(member) if is_plain else None
                if content is None:
                    raise BackupError(
                        f"The backup holds {member.name!r}, which does not belong in one."
                    )
                yield member.name, content.read()
                _forget_members(tar)
    except tarfile.TarError as error:
        raise BackupError(
            f"The file is not a meterlab backup, or it is damaged: {error}."
        ) from None


def _digest_line(name: str, content: bytes) -> bytes:
    return f"{hashlib.sha256(content).hexdigest()}  {name}\n".encode(errors="surrogateescape")


def _forget_members(tar: tarfile.TarFile) -> None:
    """Otherwise it would keep a header in memory for each of a laboratory's files."""
    tar.members.clear()  # type: ignore[attr-defined]
