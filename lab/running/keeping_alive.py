"""Child processes that are started again when they die, and stopped with their parent."""

import logging
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from django.conf import settings

from lab.ground import folders

RESTART_SECONDS = 1
LONGEST_RESTART_SECONDS = 30
# Time for a worker to finish the certificate in hand.
GRACE_SECONDS = 8

Start = Callable[[], subprocess.Popen[bytes]]

logger = logging.getLogger(__name__)


@contextmanager
def kept_alive(name: str, starts: Sequence[Start]) -> Iterator[None]:
    """Keep one process running for each of `starts`, until the block ends."""
    stopping = threading.Event()
    keepers = [threading.Thread(target=_keep, args=[name, start, stopping]) for start in starts]
    try:
        for keeper in keepers:
            keeper.start()
        yield
    finally:
        stopping.set()
        for keeper in filter(threading.Thread.is_alive, keepers):
            keeper.join()


def start_python(*arguments: str, stdin: int) -> subprocess.Popen[bytes]:
    """Start Python on this laboratory. The child must end when its standard input closes."""
    paths = filter(None, [os.environ.get("PYTHONPATH"), str(folders.PACKAGE.parent)])
    return subprocess.Popen(
        # -P, since a folder named `lab` in the current directory must not stand in for this one.
        [sys.executable, "-P", *arguments],
        stdin=stdin,
        env=os.environ
        | {"METERLAB_DATA": str(settings.DATA_DIR), "PYTHONPATH": os.pathsep.join(paths)},
        process_group=0,  # Ctrl+C is for the server, which then stops its children in order
    )


def _keep(name: str, start: Start, stopping: threading.Event) -> None:
    """Start it again whenever it dies, ever more slowly if it keeps dying at once."""
    pause = RESTART_SECONDS
    while not stopping.is_set():
        with start() as process:
            seconds = 0.0
            while process.poll() is None and not stopping.wait(0.2):
                seconds += 0.2
            _stop(process)
        if not stopping.is_set():
            logger.warning("The %s ended with %s. Starting another.", name, process.returncode)
        if seconds > LONGEST_RESTART_SECONDS:
            pause = RESTART_SECONDS
        stopping.wait(pause)
        pause = min(pause * 2, LONGEST_RESTART_SECONDS)


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.terminate()
    try:
        process.wait(GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
