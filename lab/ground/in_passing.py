"""A write that a reader makes, and that is not worth waiting for."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.db import DatabaseError, connection, transaction

from lab.ground.outages import outage_behind
from lab.ground.write_lock import LOCK_KEY, waiting_until


def write_in_passing(change: Callable[[], object]) -> bool:
    """Make the change if the write lock is free and the disk has room. Says whether it did."""
    try:
        with _lock_if_free() as is_held:
            if is_held:
                change()
    except DatabaseError as error:
        if not outage_behind(error):
            raise
        return False
    return is_held


@contextmanager
def _lock_if_free() -> Iterator[bool]:
    """A `write()` inside finds the lock already its own. SQLite refuses by raising."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SELECT pg_try_advisory_xact_lock(%s)", [LOCK_KEY])
            yield cursor.fetchone()[0]
    else:
        with waiting_until(time.monotonic()), transaction.atomic():
            yield True
