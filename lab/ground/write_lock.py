"""One writer at a time, on either database, in the order in which they came.

SQLite has one writer anyway. Taking one lock on PostgreSQL too keeps the audit chain in a line,
lets `updated_at` follow commit order for those who poll, and rules out deadlocks. So keep slow work
(rendering, hashing a password, parsing a file) outside `write()`.
"""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar

from django.conf import settings
from django.db import OperationalError, connection, transaction

from lab.ground.waiting_line import place_in_line

PATIENCE_SECONDS = 20.0
LOCK_KEY = int.from_bytes(b"meterlab")
_LOCK_TIMED_OUT = "55P03"
_is_locked = ContextVar("is_locked", default=False)  # by a `write()` further out


class Busy(Exception):
    """The lock did not come free in time. Nothing was written, so the same may be tried again."""

    def __str__(self) -> str:
        return "the database is busy with other work"


def is_held() -> bool:
    """By the code that asks."""
    return _is_locked.get()


@contextmanager
def write() -> Iterator[None]:
    """A transaction that holds the laboratory's write lock. It nests, and serves as a decorator."""
    with ExitStack() as stack:
        if is_held():
            stack.enter_context(transaction.atomic())
        elif connection.vendor == "postgresql":
            _begin_on_postgresql(stack)
        else:
            _begin_on_sqlite(stack)
        stack.callback(_is_locked.reset, _is_locked.set(True))
        yield


def _begin_on_postgresql(stack: ExitStack) -> None:
    stack.enter_context(transaction.atomic())
    try:
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT set_config('lock_timeout', %s, true), pg_advisory_xact_lock(%s)",
                [f"{PATIENCE_SECONDS}s", LOCK_KEY],
            )
    except OperationalError as error:
        if getattr(error.__cause__, "sqlstate", None) == _LOCK_TIMED_OUT:
            raise Busy() from error
        raise


def _begin_on_sqlite(stack: ExitStack) -> None:
    """SQLite's waiters sleep ever longer, and newcomers overtake them. So writers line up first."""
    if connection.in_atomic_block:
        stack.enter_context(transaction.atomic())
        return
    deadline = time.monotonic() + PATIENCE_SECONDS
    turn = stack.enter_context(ExitStack())
    if not turn.enter_context(place_in_line(settings.DATA_DIR / "scratch" / "writers", deadline)):
        raise Busy()
    try:
        with waiting_until(deadline):  # for one who did not line up, such as another program
            stack.enter_context(transaction.atomic())
    except OperationalError as error:
        if getattr(error.__cause__, "sqlite_errorcode", 0) & 0xFF == sqlite3.SQLITE_BUSY:
            raise Busy() from error
        raise
    transaction.on_commit(turn.close)  # before the others, which may be slow


@contextmanager
def waiting_until(deadline: float) -> Iterator[None]:
    """How long SQLite waits for its lock inside this block. `deadline` is a `time.monotonic()`."""
    connection.ensure_connection()
    database = connection.connection
    [usual] = database.execute("PRAGMA busy_timeout").fetchone()
    database.execute(f"PRAGMA busy_timeout = {max(deadline - time.monotonic(), 0) * 1000:.0f}")
    try:
        yield
    finally:
        database.execute(f"PRAGMA busy_timeout = {usual}")
