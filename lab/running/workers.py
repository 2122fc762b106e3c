"""The workers and the scheduler that `serve` keeps running beside the web server."""

import os
import socket
import subprocess
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from celery.beat import Scheduler, Service
from celery.signals import after_task_publish, task_postrun

from lab.config.celery import app
from lab.ground import signs_of_life
from lab.running.keeping_alive import (  # noqa: F401 (released names)
    GRACE_SECONDS,
    LONGEST_RESTART_SECONDS,
    RESTART_SECONDS,
    kept_alive,
    logger,
    start_python,
)

# People wait for pages, and nobody for the next certificate of a batch.
NICENESS = 5


@contextmanager
def own_workers(count: int) -> Iterator[None]:
    """Run this many workers, and the scheduler if there are any, until the block ends."""
    with kept_alive("worker", [_start_worker] * count):
        if count:
            threading.Thread(target=run_scheduler, daemon=True).start()
        yield


def run_scheduler() -> None:
    """Celery's default scheduler would keep a file in the current directory."""
    with seen_as("scheduler"):
        Service(app, scheduler_cls=Scheduler).start()


@contextmanager
def seen_as(role: str) -> Iterator[None]:
    """Have the manager's page count this process until the block ends."""
    name, ended = f"{role}-{socket.gethostname()}-{os.getpid()}", threading.Event()

    def show() -> None:
        while not ended.wait(signs_of_life.LASTS_SECONDS / 3):
            signs_of_life.give(name)

    signs_of_life.give(name)
    threading.Thread(target=show, daemon=True).start()
    try:
        yield
    finally:
        ended.set()
        signs_of_life.withdraw(name)


def _start_worker() -> subprocess.Popen[bytes]:
    command = ["-m", "lab.config.cli", "worker", "--until-stdin-closes"]
    worker = start_python(*command, stdin=subprocess.PIPE)
    with suppress(OSError):
        own = os.getpriority(os.PRIO_PROCESS, 0)
        os.setpriority(os.PRIO_PROCESS, worker.pid, own + NICENESS)
    return worker


def exit_when_stdin_closes() -> None:
    """The pipe closes however the parent ends, SIGKILL included."""

    def watch() -> None:
        while os.read(0, 1024):
            pass
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()


def touch_while_alive(path: Path) -> None:
    """Touch the file whenever a task is sent or done, which a health check can then see."""

    def touch(**_details: object) -> None:
        path.touch()

    after_task_publish.connect(touch, weak=False)
    task_postrun.connect(touch, weak=False)
