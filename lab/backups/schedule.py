"""Backups at set times of the day, and which of them are kept.

The folder is the only state, so that backups go on while the data disk is full.
"""

import logging
import threading
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.db.models import QuerySet
from django.utils import timezone

from lab.backups.archive import BackupError
from lab.backups.backup import FAULTS, back_up
from lab.keeping import audit
from lab.models import AuditEntry, Restoration

NAME = "meterlab-auto-%Y%m%dT%H%M%SZ"
# A draft that nothing was written to for this long was left by a worker that died.
ABANDONED = timedelta(minutes=30)

logger = logging.getLogger(__name__)
_busy = threading.Lock()
_tried = ""  # this process's last turn


def last_backup_at() -> datetime | None:
    """Of the last backup, scheduled or not. One that was restored holds no entry of itself."""
    now = timezone.now()
    recorded = _entries("backed-up").filter(at__lte=now).values_list("at", flat=True)
    restored = [one.backup_taken_at for one in Restoration.objects.filter(backup_taken_at__lte=now)]
    return max([*recorded[:1], *restored, *_taken(now)], default=None)


def last_failure() -> AuditEntry | None:
    """The entry that says why the last scheduled backup failed, unless a backup has followed."""
    failed = _entries("backup-failed").first()
    if failed is None or _entries("backed-up").filter(sequence__gt=failed.sequence).exists():
        return None
    return failed


def start_if_due() -> None:
    """In a thread, since a backup can take minutes and the worker has certificates to make."""

    def work() -> None:
        try:
            back_up_if_due()
        finally:
            connection.close()
            _busy.release()

    if settings.BACKUP_DIR and _busy.acquire(blocking=False):
        threading.Thread(target=work, daemon=True).start()


def back_up_if_due() -> None:
    """A time that was missed is made good, and a failure is tried again the next hour."""
    global _tried
    now, folder = timezone.now(), settings.BACKUP_DIR
    if folder is None:
        return
    due = _last_set_time(now)
    turn = f".meterlab-turn-{due:%Y%m%dT%H%M}-{(now - due) // timedelta(hours=1)}"
    if turn == _tried or any(taken >= due for taken in _taken(now)):
        return
    _tried = turn
    try:
        if _claim(folder / turn, now):
            _back_up(folder, now)
    except (BackupError, *FAULTS) as error:
        logger.error("The scheduled backup to %s failed: %s", folder, error)
        with suppress(Exception):  # the database may be the very cause
            audit.log(None, "backup-failed", reason=str(error))


def _back_up(folder: Path, now: datetime) -> None:
    passphrase = settings.BACKUP_PASSPHRASE
    name = now.astimezone(UTC).strftime(NAME) + (".age.tar" if passphrase else ".tar")
    if left_out := back_up(folder / name, passphrase=passphrase).left_out:
        raise BackupError(
            f"{name} lacks {len(left_out)} missing or damaged files, which `meterlab verify` "
            "names. Earlier backups may have them, so none was removed."
        )
    taken = _taken(now)
    for moment in taken.keys() - _kept(sorted(taken)):
        taken[moment].unlink()


def _kept(moments: list[datetime]) -> set[datetime]:
    """The latest, and the first of each of the latest months. By count: no clock can end them."""
    months = {f"{timezone.localtime(one):%Y%m}": one for one in reversed(moments)}
    return {*moments[-settings.BACKUP_KEEP :], *list(months.values())[: settings.BACKUP_MONTHS]}


def _claim(turn: Path, now: datetime) -> bool:
    """Whether this worker is the one. A missing folder is not made: it may be an absent disk."""
    if not turn.parent.is_dir():
        raise BackupError(f"The folder {turn.parent} does not exist.")
    try:
        turn.touch(exist_ok=False)
    except FileExistsError:
        return False
    for earlier in set(turn.parent.glob(".meterlab-turn-*")) - {turn}:
        earlier.unlink(missing_ok=True)
    for draft in turn.parent.glob(".meterlab-auto-*.part"):
        if abs(now - datetime.fromtimestamp(draft.stat().st_mtime, UTC)) < ABANDONED:
            return False
        draft.unlink()
    return True


def _last_set_time(now: datetime) -> datetime:
    today = timezone.localdate(now)
    moments = (
        timezone.make_aware(datetime.combine(day, at))
        for day in (today - timedelta(days=1), today)
        for at in settings.BACKUP_TIMES
    )
    return max(moment for moment in moments if moment <= now)


def _taken(now: datetime) -> dict[datetime, Path]:
    """The scheduled backups. Those that a wrong clock dated ahead are neither counted nor ended."""
    found = {}
    with suppress(OSError):
        for path in settings.BACKUP_DIR.glob("*.tar") if settings.BACKUP_DIR else ():
            stem = path.name.removesuffix(".tar").removesuffix(".age")
            with suppress(ValueError):
                found[datetime.strptime(stem, NAME).replace(tzinfo=UTC)] = path
    return {moment: path for moment, path in found.items() if moment <= now}


def _entries(action: str) -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(action=action).order_by("-sequence")
