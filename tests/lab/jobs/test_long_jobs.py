"""Long imports, exports and recalls. The limits are lowered, so that a little work is long."""

import os
import signal
import sys
import time
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from calibration.models import Calibration, Run
from calibration.sheets.importing import originals
from calibration.views import calibrations
from certificates.recall import views as recall
from lab.ground import progress
from lab.jobs import handing_over, running
from lab.keeping import files
from lab.models.jobs import LongJob, results_folder
from lab.views import audit, listing
from lab.web import spreadsheets
from tests.long_jobs import finished, work
from tests.pages import Form, in_english, sheet_of, text_of
from tests.servers import wait_until
from tests.unprinted import make_valid

FILE = "表号,流量点,始值,末值,标准值\nA,Q3,0,101,100\nB,Q3,0,102,100\n".encode()
SHARED = {
    "model": "LXS-15",
    "nameplate.accuracy_class": "2",
    "nameplate.q3_m3h": "2.5",
    "nameplate.ratio": "100",
    "environment.temperature_c": "20.2",
}
EXPORT = "/customers/?export=xlsx"


@pytest.fixture(autouse=True)
def all_is_long(monkeypatch):
    monkeypatch.setattr(originals, "ROWS_AT_ONCE", 0)
    monkeypatch.setattr(listing, "EXPORTED_AT_ONCE", 0)
    monkeypatch.setattr(audit, "EXPORTED_AT_ONCE", 0)
    monkeypatch.setattr(calibrations, "RESULTS_AT_ONCE", 0)
    monkeypatch.setattr(recall, "RECOMPUTED_AT_ONCE", 0)


def download(client, job_page):
    return sheet_of(client.get(job_page.context["result"]))


def preview_form(lab, client):
    lab.standards("water-volumetric")
    upload = {"file": SimpleUploadedFile("lot.csv", FILE), "method": "water-volumetric"}
    address = client.post(reverse("bench-import", args=[lab.order().pk]), upload).url
    form = Form(client, finished(client, client.get(address)))
    form = Form(client, finished(client, form.send(SHARED)))
    form.values["step"] = "import"
    return form


def ends():
    return sorted(run.readings["meter_end_l"] for run in Run.objects.all() if run.readings)


@pytest.mark.both_databases
def test_an_import_is_previewed_and_stored_by_a_worker(lab):
    client = in_english(lab.client("technician"))
    form = preview_form(lab, client)
    client.handler.enforce_csrf_checks = True

    first, second = form.send(), form.send()

    assert first.url == second.url
    assert "Waiting for a worker" in text_of(client.get(first.url))
    assert ends() == []
    assert "Imported from lot.csv." in finished(client, first).text
    assert ends() == ["101", "102"]


def test_a_crash_after_an_import_was_stored_neither_repeats_nor_denies_it(lab, monkeypatch):
    client = in_english(lab.client("technician"))
    sent = preview_form(lab, client).send()
    monkeypatch.setattr("calibration.sheets.importing.page.redirect", sys.exit)
    with pytest.raises(SystemExit):
        work()

    LongJob.objects.update(seen_at=timezone.now() - timedelta(hours=1))

    assert not running.unattended()
    assert "Imported from lot.csv." in client.get(sent.url, follow=True).text
    assert ends() == ["101", "102"]


def test_an_attempt_that_was_taken_for_dead_leaves_the_storing_to_its_successor(lab, monkeypatch):
    client = in_english(lab.client("technician"))
    sent, keep = preview_form(lab, client).send(), files.keep
    job = running.unattended().get()

    def stall(content):
        monkeypatch.setattr(files, "keep", keep)
        LongJob.objects.update(seen_at=timezone.now() - timedelta(hours=1))
        assert running.claim(job.pk) == 2
        return keep(content)

    monkeypatch.setattr(files, "keep", stall)
    running.run(job.pk, running.claim(job.pk))
    assert ends() == []

    running.run(job.pk, 2)
    assert "Imported from lot.csv." in client.get(sent.url, follow=True).text
    assert ends() == ["101", "102"]


def test_a_refused_import_comes_back_with_what_was_typed(lab):
    client = in_english(lab.client("technician"))
    page = finished(client, preview_form(lab, client).send({"nameplate.ratio": "many"}))
    assert Form(client, page).values["nameplate.ratio"] == ["many"]
    assert not Calibration.objects.exists()


@pytest.mark.parametrize(
    ("address", "value"),
    [
        (EXPORT, "示例燃气有限公司"),
        ("/calibrations/?export=results", 0.51),
        ("/audit/?export=xlsx", "示例燃气有限公司"),
    ],
)
def test_an_export_is_written_by_a_worker(lab, address, value):
    lab.draft()
    client = lab.client("manager")
    asked = client.get(address)
    assert asked.url == LongJob.objects.get().get_absolute_url()
    assert any(value in row for row in download(client, finished(client, asked)).values)


def test_a_recall_is_recomputed_and_amended_by_a_worker(lab):
    issued, client = make_valid(lab.approve(lab.reviewed())), in_english(lab.client("manager"))
    [rig] = lab.standards("water-volumetric")
    query = {"first": "2000-01-01", "last": timezone.localdate()}
    query |= {"rig.bias_value": "0.3", "rig.bias_unit": "%"}

    page = finished(client, client.get(reverse("recall", args=[rig.pk]), query))
    assert "Certificates: 1. Values change in 1" in text_of(page)
    sent = Form(client, page).send({"chosen": issued.calibration_id, "reason": "标准器偏差"})

    assert "Amendments started: 1." in finished(client, sent).text
    assert Calibration.objects.get(replaces=issued.calibration).revised_sources


def test_a_result_is_only_for_its_owner_and_only_while_they_may_see_it(lab):
    client, address = lab.client("manager"), "/audit/?export=xlsx"
    result = finished(client, client.get(address)).context["result"]
    job = LongJob.objects.get()
    assert lab.client("technician").get(job.get_absolute_url()).status_code == 403
    assert client.get(f"{EXPORT}&{handing_over.RESULT}={job.pk}").url == EXPORT

    lab.save(lab.technician, is_manager=True)
    assert lab.client("technician").get(result).url == address
    client.get(address)
    type(lab.manager).objects.filter(pk=lab.manager.pk).update(is_manager=False)
    work()

    assert client.get(result).status_code == 403
    assert LongJob.objects.latest("id").state == "failed"


def test_a_result_is_kept_for_a_day(lab):
    client = lab.client("technician")
    result = finished(client, client.get(EXPORT)).context["result"]
    path = results_folder() / LongJob.objects.get().result
    running.forget_old()
    assert client.get(result).status_code == 200

    LongJob.objects.update(created_at=timezone.now() - timedelta(hours=25))
    os.utime(path, (time.time() - 25 * 3600,) * 2)
    assert client.get(result).url == EXPORT
    running.forget_old()

    assert not (path.exists() or LongJob.objects.exists())


def test_a_silent_job_is_taken_over_three_times_and_a_live_one_never(lab):
    client = in_english(lab.client("technician"))
    address = client.get(EXPORT).url
    job = LongJob.objects.get()
    for attempt in (1, 2, 3):
        assert [running.claim(job.pk), running.claim(job.pk)] == [attempt, None]
        running.run(job.pk, attempt - 1)  # one that was taken for dead
        assert LongJob.objects.get().state == "running"
        LongJob.objects.update(seen_at=timezone.now() - timedelta(minutes=2))

    assert running.claim(job.pk) is None
    assert "cut off each time" in text_of(client.get(address))


def test_only_two_jobs_run_at_once(lab):
    jobs = [LongJob.objects.create(owner=lab.technician, address=EXPORT) for _ in range(3)]
    assert [running.claim(job.pk) for job in jobs] == [1, 1, None]


def test_a_reader_does_not_wait_for_the_lock_to_start_a_job(lab, monkeypatch):
    monkeypatch.setattr(handing_over, "write_in_passing", lambda _change: False)
    page = lab.client("technician").get(EXPORT)
    assert (page.status_code, page["Refresh"]) == (200, "2")


def test_the_page_shows_how_far_the_job_is(live_lab, monkeypatch):
    client = in_english(live_lab.client("technician"))
    address, shown = client.get(EXPORT).url, []

    def workbook(_headings, _rows):
        progress.begin("Writing", 7).done = 3
        wait_until(lambda: LongJob.objects.get().total)
        shown.append(text_of(client.get(address), "progress"))
        return b""

    monkeypatch.setattr(running, "SIGN_OF_LIFE_SECONDS", 0.01)
    monkeypatch.setattr(spreadsheets, "workbook", workbook)
    work()
    assert shown[0].startswith("Writing 3 / 7")


@pytest.mark.slow
@pytest.mark.servers
def test_a_real_worker_makes_good_a_lost_message_and_a_killed_job(live_lab, start):
    job = LongJob.objects.create(owner=live_lab.technician, address=EXPORT, language="en")
    worker, scheduler = start("worker"), start("scheduler")
    worker.wait_until(lambda: LongJob.objects.get().attempts and worker.children())
    [process] = worker.children()
    os.kill(process, signal.SIGKILL)

    worker.wait_until(lambda: LongJob.objects.get().state == "done")
    scheduler.kill(), worker.kill()

    client = live_lab.client("technician")
    rows = download(client, client.get(job.get_absolute_url())).values
    assert any("示例燃气有限公司" in row for row in rows)
    assert LongJob.objects.get().attempts == 2
