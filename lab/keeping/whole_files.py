"""Writing a file so that a reader, a full disk or a crash finds the old one or all of the new."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO


@contextmanager
def replacing(
    path: Path, *, drafts: Path | None = None, durably: bool = True
) -> Iterator[IO[bytes]]:
    """A draft that takes the place of `path` if the block ends well. Only its owner can read it.

    It lies beside `path`, or in the folder `drafts`. Unless `durably`, a power cut may lose it.
    """
    handle, name = tempfile.mkstemp(".part", f".{path.name}.", drafts or path.parent)
    try:
        with os.fdopen(handle, "wb") as file:
            yield file
            if durably:
                file.flush()
                os.fsync(file.fileno())
        Path(name).replace(path)
    finally:
        Path(name).unlink(missing_ok=True)
    if durably:
        _sync_names(path.parent)


def _sync_names(folder: Path) -> None:
    """A file's name is written with its folder. Some network file systems cannot be asked to."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
