from datetime import UTC, datetime, time, timedelta

import pytest
from django.db import OperationalError, connection
from django.utils import timezone

from lab import tasks
from lab.backups import archive, schedule
from lab.keeping import files
from lab.models import AuditEntry
from tests.clocks import clock_off_by
from tests.commands import run
from tests.servers import wait_until


@pytest.fixture
def folder(settings, tmp_path, monkeypatch):
    monkeypatch.setattr(schedule, "_tried", "")
    settings.BACKUP_DIR, settings.BACKUP_TIMES = tmp_path / "backups", [time(2)]
    settings.BACKUP_DIR.mkdir()
    return settings.BACKUP_DIR


def at(text):
    """In Shanghai."""
    return clock_off_by(
        seconds=(datetime.fromisoformat(f"{text}+08") - timezone.now()).total_seconds()
    )


def days_in(folder):
    return sorted(path.name[14:22] for path in folder.glob("meterlab-auto-*"))


def test_one_is_taken_at_each_set_time_and_the_old_are_thinned_out(lab, folder, settings):
    settings.BACKUP_KEEP, settings.BACKUP_MONTHS = 2, 2
    for day in ("20300105", "20300203", "20300220", "20300302", "20300303", "20300308", "20990101"):
        (folder / f"meterlab-auto-{day}T180000Z.tar").touch()
    others = [folder / "meterlab-2020-01-01.tar", folder / "meterlab-auto.tar"]
    for other in others:
        other.touch()

    with at("2030-03-10 01:59"):
        schedule.back_up_if_due()
        assert schedule.last_backup_at() == datetime(2030, 3, 8, 18, tzinfo=UTC)
    for moment in ("2030-03-10 09:30", "2030-03-10 23:00"):  # the machine was off at two
        with at(moment):
            schedule.back_up_if_due()

    assert days_in(folder) == ["20300203", "20300302", "20300308", "20300310", "20990101"]
    assert all(other.exists() for other in others)
    [made] = folder.glob("*20300310*.tar")
    with made.open("rb") as file:
        assert any(name.startswith("tables/lab.staff") for name, _content in archive.read(file))


def test_a_failure_is_shown_and_tried_again_the_next_hour(lab, folder):
    folder.rmdir()
    manager = lab.client("manager")
    assert schedule.last_backup_at() is None
    for moment in ("2020-03-10 02:00:30", "2020-03-10 02:30"):
        with at(moment):
            schedule.back_up_if_due()
    assert AuditEntry.objects.filter(action="backup-failed").count() == 1
    assert "/settings/backups/" in manager.get("/").text
    assert "does not exist" in manager.get("/settings/backups/").text

    folder.mkdir()
    with at("2020-03-10 03:01"):
        schedule.back_up_if_due()
    assert len(days_in(folder)) == 1
    assert "/settings/backups/" not in manager.get("/").text


def test_a_backup_that_lacks_a_file_ends_no_earlier_one(lab, folder, settings):
    settings.BACKUP_KEEP, settings.BACKUP_MONTHS = 1, 0
    (folder / "meterlab-auto-20200101T180000Z.tar").touch()
    files.path_of(files.store(b"scan", name="a.pdf", content_type="text/plain").sha256).unlink()
    schedule.back_up_if_due()
    assert len(days_in(folder)) == 2
    assert "lacks 1 " in schedule.last_failure().reason


def test_a_second_worker_leaves_a_backup_to_the_first(lab, folder):
    draft = folder / ".meterlab-auto-20200101T180000Z.tar.x.part"
    draft.touch()
    schedule.back_up_if_due()
    assert days_in(folder) == []
    with clock_off_by(hours=1):  # the first has died
        schedule.back_up_if_due()
    assert len(days_in(folder)) == 1 and not draft.exists()


def test_the_schedulers_task_takes_it(live_lab, folder, settings):
    assert tasks.back_up_if_due.name in str(settings.CELERY_BEAT_SCHEDULE)
    tasks.back_up_if_due()
    wait_until(lambda: not schedule._busy.locked())
    assert len(days_in(folder)) == 1
    assert timezone.now() - schedule.last_backup_at() < timedelta(minutes=5)


def test_a_whole_backup_is_no_failure_because_the_data_disk_is_full(lab, path):
    def refuse_rows(execute, sql, *arguments):
        if sql.lstrip().startswith("INSERT"):
            raise OperationalError("database or disk is full")
        return execute(sql, *arguments)

    with connection.execute_wrapper(refuse_rows):
        assert "It is whole, but is not in the audit trail" in run("backup", path)
    with path.open("rb") as file:
        assert list(archive.read(file))
