"""First come, first served, among the threads and processes of one machine.

Each holds a locked file, named by its time of arrival, and waits for the earlier ones. The system
unlocks the file of a process that dies. The line only gives an order: two who arrive in the same
instant may both be let through, so what they wait for needs a lock of its own.
"""

import fcntl
import os
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path


@contextmanager
def place_in_line(folder: Path, deadline: float) -> Iterator[bool]:
    """Says whether all who came earlier had left by the `deadline`, a `time.monotonic()`."""
    own = f"{time.monotonic_ns():020}-{os.getpid()}-{threading.get_ident()}"
    with ExitStack() as place:
        is_first = True
        with suppress(OSError):  # on a full disk the order is the least that is lost
            _join(place, folder / own)
            earlier = sorted((one for one in folder.iterdir() if one.name < own), reverse=True)
            is_first = all(_wait_for(ticket, deadline) for ticket in earlier)
        yield is_first


def _join(place: ExitStack, ticket: Path) -> None:
    if not ticket.parent.is_dir():
        ticket.parent.mkdir(parents=True, exist_ok=True)
    fcntl.flock(place.enter_context(ticket.open("wb", buffering=0)), fcntl.LOCK_EX)
    place.callback(_remove, ticket)


def _remove(ticket: Path) -> None:
    with suppress(OSError):
        ticket.unlink()


def _wait_for(ticket: Path, deadline: float) -> bool:
    """`flock` has no time-out, so a thread waits in it. One that is given up ends by itself."""
    try:
        file = ticket.open("rb", buffering=0)
    except FileNotFoundError:
        return True

    def wait() -> None:
        with file:
            fcntl.flock(file, fcntl.LOCK_SH)
        _remove(ticket)  # if its holder died

    waiter = threading.Thread(target=wait, daemon=True)
    waiter.start()
    waiter.join(deadline - time.monotonic())
    return not waiter.is_alive()
