"""Entries of the audit trail, noted outside the database.

A hash chain that has lost its end, or was written afresh, is still a sound chain. It can only be
told from the true one by an entry that is known to belong in it.
"""

import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from django.conf import settings

from lab.keeping.whole_files import replacing

LATEST = "audit-latest"  # noted after every write
VERIFIED = "audit-verified"  # noted by a `verify` that found nothing wrong


class Anchor(NamedTuple):
    sequence: int
    sha256: str

    def __str__(self) -> str:
        return f"{self.sequence}:{self.sha256}"


def anchor(text: str) -> Anchor:
    match = re.fullmatch(r"([0-9]{1,18}):([0-9a-f]{64})", text.strip())
    if match is None:
        raise ValueError(text)
    return Anchor(int(match[1]), match[2])


def note(name: str, entry: Anchor) -> None:
    """An older note is still a true one, so a disk that refuses this must not fail the write."""
    with suppress(OSError), replacing(settings.DATA_DIR / name, durably=False) as file:
        file.write(f"{entry}\n".encode())


def noted() -> dict[str, Anchor]:
    """By the file that holds each."""
    found = {}
    for path in _paths():
        with suppress(FileNotFoundError, ValueError):  # a power cut may leave one empty
            found[str(path)] = anchor(path.read_text())
    return found


def forget() -> None:
    for path in _paths():
        path.unlink(missing_ok=True)


def _paths() -> list[Path]:
    return [settings.DATA_DIR / name for name in (LATEST, VERIFIED)]
