"""A laboratory that the released code filled, opened by today's and used over HTTP."""

import hashlib
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import lxml.html
import pytest
import requests

from tests.laboratory import PASSWORD
from tests.servers import METERLAB, address_of

pytestmark = [pytest.mark.slow, pytest.mark.servers]

FORMAT_1 = "8e671db"
ROOT = Path(__file__).parents[2]
STEPS = {"submit": "technician", "review": "reviewer", "approve": "approver"}
STILL_TO_DO = {
    "draft": ["submit", "review", "approve"],
    "returned": ["submit", "review", "approve"],
    "submitted": ["review", "approve"],
    "reviewed": ["approve"],
    "issued": [],
}


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    """That release's tree."""
    archive = subprocess.run(["git", "archive", FORMAT_1], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip("This copy of the project has no history to take the release from.")
    tree = tmp_path_factory.mktemp("released")
    subprocess.run(["tar", "-x"], input=archive.stdout, cwd=tree, check=True)
    return tree


@pytest.fixture(params=["sqlite", "postgresql"])
def new_site(request, tmp_path):
    """Gives the variables of an empty laboratory."""

    def variables(name):
        site = {"METERLAB_DATA": str(tmp_path / name)}
        if request.param == "postgresql":
            site["DATABASE_URL"] = request.getfixturevalue("postgres").new_database()
        return site

    return variables


def run_in(tree, site, *command):
    settings = {"PYTHONPATH": str(tree), "DJANGO_SETTINGS_MODULE": "lab.config.settings"}
    environment = {k: v for k, v in os.environ.items() if k != "DATABASE_URL"} | settings | site
    done = subprocess.run(command, cwd=tree, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


class Person:
    def __init__(self, address, username):
        self.address, self.session = address, requests.Session()
        self.session.trust_env = False
        assert self.send("/sign-in/", None, username=username, password=PASSWORD).ok

    def get(self, path):
        return self.session.get(self.address + path)

    def send(self, path, action, **typed):
        forms = lxml.html.fromstring(self.get(path).text).xpath("//main//form[@method='post']")
        [form] = [form for form in forms if form.get("action") == action]
        values = dict(form.form_values()) | typed
        return self.session.post(self.address + (action or path), values)

    def take(self, step, pk):
        return self.send(f"/calibrations/{pk}/", f"/calibrations/{pk}/{step}/", password=PASSWORD)


def use(server, made):
    address = address_of(server)
    people = {role: Person(address, role) for role in STEPS.values()}
    lims = requests.Session()
    lims.trust_env, lims.headers["Authorization"] = False, f"Bearer {made['token']}"
    api = f"{address}/api/v1/calibrations/"

    for pk, hashes in made["files"].items():
        paths = (f"/certificates/{pk}/{name}/" for name in ("pdf", "dcc", "raw-record"))
        served = (people["reviewer"].get(path).content for path in paths)
        assert [hashlib.sha256(content).hexdigest() for content in served] == hashes

    waiting = [(pk, status) for work in made["waiting"] for status, pk in work.items()]
    sent = lims.post(api, json=made["lims_job"]).json()
    assert lims.post(f"{api}{sent['id']}/submit/").json()["verdict"] == "pass"
    for pk, status in [*waiting, (sent["id"], "submitted")]:
        for step in STILL_TO_DO[status]:
            assert people[STEPS[step]].take(step, pk).ok, (pk, status, step)
        server.wait_until(
            lambda pk=pk: lims.get(f"{api}{pk}/").json()["certificate"]["status"] == "valid"
        )

    assert people["approver"].take("approve", made["waiting_unsound"]).status_code == 409


@pytest.mark.parametrize("way", ["data folder", "backup"])
def test_format_1_opens_whole_and_its_work_can_be_finished(
    released, new_site, start, tmp_path, way
):
    site = new_site("old")
    script = Path(__file__).with_name("fill_as_released.py")
    made = json.loads(run_in(released, site, sys.executable, script))
    if way == "backup":
        run_in(released, site, *METERLAB, "backup", tmp_path / "backup.tar")
        site = new_site("restored")
        run_in(ROOT, site, *METERLAB, "restore", tmp_path / "backup.tar")

    server = start("serve", "--port=0", **site)
    if way == "backup":
        manager = Person(address_of(server), "manager")
        assert manager.send("/settings/backups/", None, is_complete="on").history
    use(server, made)

    report = run_in(ROOT, site, *METERLAB, "verify")
    assert "All is in order." in report
    assert re.findall(r"would have stopped (\S+)\. ", report) == made["unsound"]
    assert "Traceback" not in server.output
