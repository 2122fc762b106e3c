"""Each number is issued once, whatever happens at the same time and whatever dies."""

import hashlib
import io
import os
import re
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests
import yaml
from django.conf import settings
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.utils import timezone
from PIL import Image

from certificates.models import Batch, Certificate
from lab.ground.write_lock import write
from lab.keeping import files
from lab.models import AuditEntry, Staff, StoredFile
from tests.laboratory import PASSWORD
from tests.servers import address_of, is_running, wait_until

pytestmark = [pytest.mark.servers, pytest.mark.both_databases]

METER = "diaphragm-gas-nozzle"  # it has no findings, so it can be approved from the table
QUICK = {"METERLAB_LEASE_SECONDS": 2}


class Approver:
    """Signed in over HTTP."""

    def __init__(self, address):
        self.address, self.session = address, requests.Session()
        self.session.trust_env = False
        self.session.get(f"{address}/sign-in/", timeout=60)
        self.post("/sign-in/", username="approver")

    def post(self, path, **form):
        form |= {"password": PASSWORD, "csrfmiddlewaretoken": self.session.cookies["csrftoken"]}
        answer = self.session.post(self.address + path, form, allow_redirects=False, timeout=120)
        assert answer.status_code == 302, answer.text
        return answer

    def approve(self, calibration):
        path = f"/calibrations/{calibration.pk}/approve/"
        return self.post(path, sha256=calibration.snapshot.sha256)

    def approve_many(self, calibrations):
        ticks = [f"{c.pk}:{c.snapshot.sha256}" for c in calibrations]
        self.post("/calibrations/approve/", chosen=ticks)
        return Batch.objects.latest("id")


def approver_at(server):
    """The product's own settings do not know the tests' cheap hashes."""
    password = PBKDF2PasswordHasher().encode(PASSWORD, "salt-of-the-approver", iterations=1)
    Staff.objects.filter(username="approver").update(password=password)
    return Approver(address_of(server))


def all_at_once(action, items):
    barrier = threading.Barrier(len(items))

    def run(item):
        barrier.wait()
        return action(item)

    with ThreadPoolExecutor(len(items)) as pool:
        list(pool.map(run, items))


def mid_render(action):
    """Act while a worker holds a certificate. The write lock keeps it from finishing meanwhile."""
    held = Certificate.objects.filter(status="pending", leased_until__isnull=False)

    def caught():
        with write():
            if certificate := held.first():
                action()
            return certificate

    return wait_until(lambda: held.exists() and caught(), "a rendering to start")


def wait_for_the_workers():
    wait_until(lambda: not Certificate.objects.filter(status="pending").exists(), "the batch")


def assert_each_issued_once(count):
    wait_for_the_workers()
    certificates = Certificate.objects.order_by("id")
    assert [(c.status, c.cause) for c in certificates] == [("valid", "")] * count
    issues = AuditEntry.objects.filter(action="issued").values_list("subject_name", flat=True)
    assert sorted(issues) == [c.number for c in certificates]
    assert StoredFile.objects.filter(content_type="application/pdf").count() == 2 * count
    for certificate in certificates:
        assert files.read(certificate.pdf).rstrip().endswith(b"%%EOF")
    for path in (settings.DATA_DIR / "files").glob("*/*"):
        assert hashlib.sha256(path.read_bytes()).hexdigest() == path.name


def test_twenty_simultaneous_approvals_give_twenty_consecutive_numbers(live_lab, live_server):
    order = live_lab.order()
    calibrations = [live_lab.reviewed("diaphragm-gas-bell", order=order) for _ in range(20)]
    all_at_once(Approver(live_server.url).approve, calibrations)
    year = timezone.localdate().year
    numbers = Certificate.objects.order_by("id").values_list("number", flat=True)
    assert list(numbers) == [f"JZ{year}-{serial:05}" for serial in range(1, 21)]


def test_one_approval_sent_several_times_at_once_gives_one_certificate(live_lab, live_server):
    approver = Approver(live_server.url)
    all_at_once(approver.approve, [live_lab.reviewed()] * 4)
    assert Certificate.objects.count() == 1
    assert live_lab.approve(live_lab.reviewed()).number.endswith("-00002")


@pytest.mark.slow
def test_serve_finishes_a_batch_despite_a_failing_certificate_and_a_killed_worker(live_lab, start):
    server = start("serve", "--port=0", **QUICK)
    picture = io.BytesIO()
    Image.new("RGB", (31, 17), "navy").save(picture, "PNG")
    logo = files.store(picture.getvalue(), name="logo.png", content_type="image/png")
    first = live_lab.reviewed(METER)
    live_lab.save(live_lab.profile, logo=logo)
    with_logo = live_lab.reviewed(METER)
    live_lab.save(live_lab.profile, logo=None)
    calibrations = [first, with_logo, live_lab.reviewed(METER), live_lab.reviewed(METER)]
    files.path_of(logo.sha256).unlink()

    approver = approver_at(server)
    batch = approver.approve_many(calibrations)
    [killed] = server.workers()
    interrupted = mid_render(lambda: os.kill(killed, signal.SIGKILL))
    wait_for_the_workers()
    statuses = batch.certificates.order_by("id").values_list("status", flat=True)
    assert list(statuses) == ["valid", "failed", "valid", "valid"]
    assert Certificate.objects.get(pk=interrupted.pk).attempts == 2
    page = approver.session.get(approver.address + batch.get_absolute_url(), timeout=60).text
    assert logo.sha256 in re.search(r'id="failures".*?</section>', page, re.DOTALL)[0]

    files.keep(picture.getvalue())
    approver.post(f"/batches/{batch.pk}/retry/")
    assert_each_issued_once(4)
    [worker] = server.workers()
    server.popen.terminate()
    assert server.popen.wait() == 0
    assert not is_running(worker)


@pytest.fixture
def composed(live_lab, redis_server, start, tmp_path):
    """The services of docker-compose.yml, by their own commands, with a prefork worker."""
    services = yaml.safe_load((settings.ASSET_DIR / "docker-compose.yml").read_text())["services"]

    def run(name):
        _meterlab, *arguments = services[name]["command"]
        own = (
            ["--host=127.0.0.1", "--port=0"]
            if name == "web"
            else [f"--heartbeat={tmp_path}/{name}"]
        )
        assert {"CELERY_BROKER_URL", "DATABASE_URL"} <= set(services[name]["environment"])
        return start(*arguments, *own, CELERY_BROKER_URL=redis_server.url, **QUICK)

    return {name: run(name) for name in ("web", "worker", "scheduler")}


@pytest.mark.slow
def test_a_pool_on_redis_survives_the_loss_of_a_process_and_of_redis(
    live_lab, redis_server, composed, tmp_path
):
    calibrations = [live_lab.reviewed(METER) for _ in range(10)]
    approver = approver_at(composed["web"])
    wait_until((tmp_path / "worker").exists, "the worker's first heartbeat")
    assert (tmp_path / "scheduler").exists()

    def kill_the_pool():
        for process in composed["worker"].children():
            os.kill(process, signal.SIGKILL)

    approver.approve_many(calibrations[:8])
    mid_render(redis_server.kill)  # with the rest of the batch in it
    approver.approve_many(calibrations[8:])  # while the broker is down
    assert "The broker is down" in composed["web"].output
    redis_server.start()
    wait_until(Certificate.objects.filter(status="valid")[4:].exists, "the batch to go on")
    mid_render(kill_the_pool)
    assert_each_issued_once(10)
