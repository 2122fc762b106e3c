"""Faults of the machine rather than of meterlab, which pass: each has a name and a remedy."""

import errno
import sqlite3
import tempfile
from typing import Any, NamedTuple

from django.conf import settings
from django.db import DatabaseError, InterfaceError, OperationalError
from django.utils.translation import gettext_lazy as _

from lab.ground import signs_of_life
from lab.ground.write_lock import Busy


class Outage(NamedTuple):
    code: str
    message: Any
    retry_seconds: int


DISK_FULL = Outage(
    "disk-full",
    _("The server's disk is full, so nothing more can be saved. Ask a manager to make room."),
    60,
)
BUSY = Outage("busy", _("The database is busy with other work. Try again in a moment."), 5)
NO_DATABASE = Outage(
    "no-database",
    _("The database does not answer. Try again in a moment; if it lasts, tell a manager."),
    10,
)

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT)
# More than a saved cell takes, so a disk that has just refused one does not pass as sound.
_PROBE_BYTES = 256 * 1024
_OF_SQLITE = {
    sqlite3.SQLITE_FULL: DISK_FULL,
    sqlite3.SQLITE_BUSY: BUSY,
    sqlite3.SQLITE_LOCKED: BUSY,
    sqlite3.SQLITE_IOERR: NO_DATABASE,
    sqlite3.SQLITE_CANTOPEN: NO_DATABASE,
}
_OF_POSTGRESQL = {
    "53100": DISK_FULL,
    "53300": BUSY,  # too many connections
    "55P03": BUSY,  # a lock's time-out
    "57014": BUSY,  # a statement's time-out
}
_LOST_CONNECTION = ("08", "57P")


def outage_behind(error: BaseException | None) -> Outage | None:
    """Libraries wrap one error in another, as Django does when a session cannot be saved."""
    while error is not None:
        if outage := _outage_of(error):
            # A database that finds no room for its journal reports only that it cannot go on.
            return DISK_FULL if outage is NO_DATABASE and not has_room() else outage
        error = error.__cause__ or error.__context__
    return None


def _outage_of(error: BaseException) -> Outage | None:
    if isinstance(error, Busy):
        return BUSY
    if isinstance(error, OSError):
        return DISK_FULL if error.errno in _NO_ROOM else None
    if not isinstance(error, DatabaseError | InterfaceError):
        return None
    if code := getattr(error.__cause__, "sqlite_errorcode", None):
        return _OF_SQLITE.get(code & 0xFF)  # the higher bits only add detail
    state = getattr(error.__cause__, "sqlstate", "")
    if state is None:  # the server has said nothing
        return NO_DATABASE if isinstance(error, OperationalError) else None
    return NO_DATABASE if state.startswith(_LOST_CONNECTION) else _OF_POSTGRESQL.get(state)


def has_room() -> bool:
    """By trying, since the free space that a disk reports knows nothing of quotas."""
    try:
        with tempfile.TemporaryFile(dir=settings.DATA_DIR) as probe:
            probe.write(bytes(_PROBE_BYTES))
    except OSError as error:
        return error.errno not in _NO_ROOM
    return True


def note(outage: Outage) -> None:
    """For `present`, which cannot itself see a long wait or the disk of a database server."""
    if outage is BUSY or (outage is DISK_FULL and has_room()):
        signs_of_life.give(f"outage-{outage.code}")


def present() -> Outage | None:
    """A full disk, or else what has just turned somebody away."""
    noted = signs_of_life.recent("outage-*")
    if f"outage-{DISK_FULL.code}" in noted or not has_room():
        return DISK_FULL
    return BUSY if noted else None
