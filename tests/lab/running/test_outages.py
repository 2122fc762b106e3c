"""A full disk, a busy or lost database and a wrong host are each called by their name."""

import shutil
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path

import psycopg
import pytest
from django.db import OperationalError, connection
from django.db.backends.postgresql.base import DatabaseWrapper
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from calibration.entry import saving
from lab.backups.backup import back_up
from lab.ground import outages
from lab.ground.write_lock import Busy
from lab.keeping import audit
from lab.running import workers
from tests.lims import Lims
from tests.servers import free_port

CUSTOMER = {"name": "甲", "address": "乙"}


@pytest.fixture(autouse=True)
def own_folder(settings, tmp_path):
    """The signs that these tests leave must not reach others."""
    settings.DATA_DIR = tmp_path


@pytest.fixture
def sqlite():
    if connection.vendor != "sqlite":
        pytest.skip("It uses SQLite's own limits.")


@contextmanager
def pragma(name, value):
    with connection.cursor() as cursor:
        [before] = cursor.execute(f"PRAGMA {name}").fetchone()
        cursor.execute(f"PRAGMA {name} = {value}")
        yield
        cursor.execute(f"PRAGMA {name} = {before}")


def browser(client):
    client.raise_request_exception = False
    client.cookies["django_language"] = "en"
    return client


def unavailable(response):
    assert response.status_code == 503
    assert int(response["Retry-After"]) > 0
    return response


def test_a_full_database_is_named_on_pages_in_the_api_and_by_healthz(sqlite, live_lab):
    client, lims = browser(live_lab.client("manager")), Lims(live_lab)
    connection.cursor().execute("VACUUM")  # so that no page is left over
    with pragma("max_page_count", 1):
        for number in range(100):
            customer = {"name": f"{number}" + "甲" * 100, "address": "乙" * 100}
            if (answer := lims.post("customers/", customer)).status_code != 201:
                break
        page = client.post("/customers/new/", customer)
        assert client.get("/customers/").status_code == 200
    assert unavailable(answer)["Content-Type"] == "application/problem+json"
    assert answer.json()["code"] == "disk-full"
    assert "disk is full" in unavailable(page).text
    assert unavailable(client.get("/healthz")).json() == {"status": "disk-full"}
    assert "A disk of the server is full" in client.get("/").text


def test_healthz_sees_a_full_disk_before_anyone_has_saved(lab, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("tempfile.TemporaryFile", lambda dir: Path("/dev/full").open("wb"))  # noqa: SIM115
        assert unavailable(Client().get("/healthz")).json() == {"status": "disk-full"}
    assert Client().get("/healthz").json() == {"status": "ok"}


def test_a_session_that_cannot_be_stored_is_not_blamed_on_the_host(sqlite, live_lab, other_writer):
    def store(request, *args, **kwargs):
        request.session["note"] = 1

    client = browser(live_lab.client("reviewer"))
    with pytest.MonkeyPatch.context() as patch, pragma("busy_timeout", 0), other_writer():
        patch.setattr("lab.accounts.sessions.note_presence", store)
        page = client.post("/language/", {"language": "en"})
    assert "is busy" in unavailable(page).text
    assert "Keep this page open" in page.text and ">Try again<" not in page.text
    assert "METERLAB_HOSTS" not in page.text


def test_the_grid_is_told_of_a_busy_database(lab, monkeypatch):
    def wait_too_long(**arguments):
        raise Busy

    monkeypatch.setattr(saving, "save_cells", wait_too_long)
    client, draft = browser(lab.client("technician")), lab.draft("water-volumetric")
    body = {"user": lab.technician.pk, "edits": [{"key": "site", "text": "x", "seen": [""]}]}
    answer = client.post(reverse("entry-cells", args=[draft.pk]), body, "application/json")
    assert "is busy" in unavailable(answer).json()["message"]
    health = client.get("/healthz")
    assert (health.status_code, health.json()) == (200, {"status": "busy"})


def test_a_database_that_is_down_is_named(lab):
    down = DatabaseWrapper(
        connection.settings_dict
        | {"NAME": "none", "HOST": "127.0.0.1", "PORT": free_port(), "OPTIONS": {}}
    )
    client, lims = browser(lab.client("reviewer")), Lims(lab)
    with connection.execute_wrapper(lambda *query: down.ensure_connection()):
        page = unavailable(client.get("/customers/")).text
        assert "does not answer" in page and '<html lang="en">' in page and ">Try again<" in page
        assert unavailable(lims.get("customers/")).json()["code"] == "no-database"
        assert unavailable(Client().get("/healthz")).json() == {"status": "no-database"}


@pytest.mark.parametrize(
    ("raised", "outage"),
    [
        (psycopg.errors.DiskFull, outages.DISK_FULL),
        (psycopg.errors.LockNotAvailable, outages.BUSY),
        (psycopg.errors.AdminShutdown, outages.NO_DATABASE),
        (psycopg.errors.StatementTooComplex, None),
    ],
)
def test_only_the_machines_faults_are_outages(raised, outage):
    error = OperationalError()
    error.__cause__ = raised()
    assert outages.outage_behind(error) is outage


def test_a_wrong_host_gets_a_problem_from_the_api(lab):
    answer = Lims(lab).get("customers/", Host="elsewhere.example")
    assert (answer.status_code, answer["Content-Type"]) == (400, "application/problem+json")
    assert answer.json()["code"] == "wrong-host"
    assert "must be added to METERLAB_HOSTS" in answer.json()["detail"]


def test_another_bad_request_is_not_blamed_on_the_host(lab, settings):
    settings.DATA_UPLOAD_MAX_NUMBER_FIELDS = 1
    page = lab.client("technician").post("/customers/new/", CUSTOMER)
    assert page.status_code == 400
    assert "METERLAB_HOSTS" not in page.text


def test_the_manager_is_warned_of_space_workers_and_backups(lab, tmp_path, monkeypatch):
    def free(gigabytes):
        disk = shutil.disk_usage(tmp_path)._replace(free=gigabytes * 2**30)
        monkeypatch.setattr(shutil, "disk_usage", lambda folder: disk)

    manager = browser(lab.client("manager"))
    free(0.5)
    home = manager.get("/").text
    for warning in ("Only 512.0\xa0MB is free", "No worker is", "No scheduler is", "No backup has"):
        assert warning in home
    assert "server-warnings" not in lab.client("technician").get("/").text

    free(20)
    back_up(tmp_path / "backup.tar")
    with workers.seen_as("worker"), workers.seen_as("scheduler"):
        assert "server-warnings" not in manager.get("/").text
        page = manager.get("/settings/server/").text
    assert "20.0\xa0GB free" in page and page.count("1 running") == 2

    later = timezone.now() + timedelta(days=8, minutes=1)
    monkeypatch.setattr(timezone, "now", lambda: later)
    home = manager.get("/").text
    assert "No worker is" in home and "taken 1\xa0week, 1\xa0day ago" in home

    audit.log(None, "backup-failed", reason="No room.")
    assert "The last scheduled backup failed." in manager.get("/").text
