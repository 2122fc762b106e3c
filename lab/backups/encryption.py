"""An encrypted backup: a plain tar of files in the age format (age-encryption.org/v1).

    key.age          a key made for this backup, under the passphrase
    000001.part.age  the backup's own tar in parts, each under that key

The library applies a passphrase only to what fits in memory, hence the key and the parts. The
backup's digest shows a part that is missing or out of place.
"""

import io
import tarfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import pyrage

from lab.backups.archive import BackupError

KEY = "key.age"
PART_BYTES = 16 * 2**20  # stored backups depend on it: never change it
_DAMAGED = "The encrypted backup is damaged: {}."


def is_encrypted(file: IO[bytes]) -> bool:
    file.seek(0)
    return file.read(len(KEY) + 1) == f"{KEY}\0".encode()  # a tar begins with its first name


@contextmanager
def encrypting(file: IO[bytes], passphrase: str) -> Iterator[Any]:
    """A file to write the backup to. Nothing reaches `file` unencrypted."""
    key = pyrage.x25519.Identity.generate()
    with tarfile.open(fileobj=file, mode="w") as tar:
        _add(tar, KEY, pyrage.passphrase.encrypt(f"{key}\n".encode(), passphrase))
        parts = _PartWriter(tar, key.to_public())
        yield parts
        parts.seal()


def decrypting(file: IO[bytes], passphrase: str) -> IO[bytes]:
    """The backup inside `file`, decrypted as it is read."""
    if not passphrase:
        raise BackupError("The backup is encrypted. Give METERLAB_BACKUP_PASSPHRASE.")
    file.seek(0)
    try:
        tar = tarfile.open(fileobj=file, mode="r:")  # noqa: SIM115 - it owns no file
        locked_key, *parts = tar.getmembers()
        key = pyrage.passphrase.decrypt(_content(tar, locked_key), passphrase)
    except tarfile.TarError as error:
        raise BackupError(_DAMAGED.format(error)) from None
    except pyrage.DecryptError as error:
        if str(error) == "Decryption failed":
            raise BackupError("The passphrase is wrong, so nothing was restored.") from None
        raise BackupError(f"The backup's key cannot be opened: {error}") from None
    identity = pyrage.x25519.Identity.from_str(key.decode().strip())
    return io.BufferedReader(_PartReader(tar, parts, identity))


class _PartWriter:
    def __init__(self, tar: tarfile.TarFile, recipient: Any) -> None:
        self._tar, self._recipient = tar, recipient
        self._waiting, self._sealed = bytearray(), 0

    def tell(self) -> int:
        return self._sealed * PART_BYTES + len(self._waiting)

    def write(self, content: bytes) -> None:
        self._waiting += content
        while len(self._waiting) > PART_BYTES:
            self.seal()

    def seal(self) -> None:
        part = pyrage.encrypt(bytes(self._waiting[:PART_BYTES]), [self._recipient])
        del self._waiting[:PART_BYTES]
        self._sealed += 1
        _add(self._tar, f"{self._sealed:06}.part.age", part)


class _PartReader(io.RawIOBase):
    def __init__(self, tar: tarfile.TarFile, parts: list[tarfile.TarInfo], key: Any) -> None:
        self._tar, self._parts, self._key = tar, parts, key
        self._position, self._open_index, self._open_part = 0, -1, b""

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._position = offset + {io.SEEK_SET: 0, io.SEEK_CUR: self._position}[whence]
        return self._position

    def readinto(self, buffer: Any) -> int:
        index, start = divmod(self._position, PART_BYTES)
        content = self._part(index)[start : start + len(buffer)]
        buffer[: len(content)] = content
        self._position += len(content)
        return len(content)

    def _part(self, index: int) -> bytes:
        if index >= len(self._parts):
            return b""
        if index != self._open_index:
            try:
                locked = _content(self._tar, self._parts[index])
                self._open_index, self._open_part = index, pyrage.decrypt(locked, [self._key])
            except (pyrage.DecryptError, tarfile.TarError, OSError) as error:
                raise BackupError(_DAMAGED.format(error)) from None
        return self._open_part


def _add(tar: tarfile.TarFile, name: str, content: bytes) -> None:
    member = tarfile.TarInfo(name)
    member.size, member.mode = len(content), 0o600
    tar.addfile(member, io.BytesIO(content))


def _content(tar: tarfile.TarFile, member: tarfile.TarInfo) -> bytes:
    is_plain = member.isfile() and member.size < 2 * PART_BYTES
    if not (is_plain and (content := tar.extractfile(member))):
        raise BackupError(_DAMAGED.format(f"{member.name!r} does not belong in it"))
    return content.read()
