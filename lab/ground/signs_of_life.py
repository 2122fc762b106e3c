"""What the processes tell each other without the database: the age of an empty file.

That takes no lock and no room, so it still works when the database is busy or the disk is full.
"""

import time
from contextlib import suppress
from pathlib import Path

from django.conf import settings

# A sign counts for this long. Whoever stays alive gives it again well before.
LASTS_SECONDS = 30
_FORGOTTEN_SECONDS = 24 * 3600


def path_for(name: str) -> Path:
    folder = settings.DATA_DIR / "running"
    folder.mkdir(exist_ok=True)
    return folder / name


def give(name: str) -> None:
    with suppress(OSError):
        path_for(name).touch()


def withdraw(name: str) -> None:
    with suppress(OSError):
        path_for(name).unlink()


def recent(pattern: str) -> list[str]:
    """The names of the signs that match. Those that a killed process left are cleared in time."""
    names = []
    for path in (settings.DATA_DIR / "running").glob(pattern):
        with suppress(OSError):
            age = abs(time.time() - path.stat().st_mtime)
            if age < LASTS_SECONDS:
                names.append(path.name)
            elif age > _FORGOTTEN_SECONDS:
                path.unlink()
    return sorted(names)
