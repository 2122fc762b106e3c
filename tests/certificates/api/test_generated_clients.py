"""Clients that OpenAPI Generator makes from the committed description, against a live server."""

import os
import re
import shlex
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import pytest
from django.conf import settings

from calibration.models import Calibration, Gas
from calibration.signing import workflow
from certificates.models import Batch
from tests.lims import Lims
from tests.own_methods import OwnMethod
from tests.paper import text_of
from tests.servers import find_program
from tests.studies import add_study
from uncertainty.media.gases import PRESETS
from uncertainty.published.records import example_names

pytestmark = [pytest.mark.slow, pytest.mark.servers]

DOCS, PROGRAMS = settings.ASSET_DIR / "docs", Path(__file__).with_name("clients")
GENERATOR = str(files("openapi_generator_cli") / "openapi-generator.jar")
# The generator's own jar has Jackson, with the module for java.time that Debian lacks.
JARS = [GENERATOR, "/usr/share/java/httpmime.jar", "/usr/share/java/jakarta-annotation-api.jar"]


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr


def generate(language):
    """By the manual's own command. Gives the command that runs the walk-through."""
    manual = (DOCS / "api.md").read_text("utf-8")
    [arguments] = re.findall(f"^openapi-generator-cli (.* -g {language} .*)", manual, re.MULTILINE)
    Path("openapi.yaml").symlink_to(DOCS / "openapi.yaml")
    java = [find_program("java"), "-XX:TieredStopAtLevel=1"]
    run(*java, "-jar", GENERATOR, *shlex.split(arguments))
    if language == "python":
        return [sys.executable, PROGRAMS / "walk_through.py"]
    sources = [*Path("java/src/main").rglob("*.java"), PROGRAMS / "WalkThrough.java"]
    path = ["-cp", os.pathsep.join(["classes", *JARS])]
    run(find_program("javac"), "-proc:none", "-encoding", "UTF-8", "-d", "classes", *path, *sources)
    return [*java, "-ea", *path, "WalkThrough"]


@pytest.mark.parametrize("language", ["python", "java"])
def test_a_generated_client_takes_the_walk_through(
    language, live_lab, live_server, tmp_path, monkeypatch
):
    lab = live_lab
    for name in example_names():
        lab.draft(name)
    OwnMethod(lab).draft()
    add_study(lab)
    lab.save(Gas(name="本地气", definition=PRESETS["gas-2"].gas))
    monkeypatch.chdir(tmp_path)
    variables = {"METERLAB_URL": live_server.url, "METERLAB_TOKEN": Lims(lab).token}
    environment = os.environ | variables | {"PYTHONPATH": "python", "no_proxy": "*"}

    def send_back(work):
        workflow.return_calibration(
            actor=lab.reviewer, calibration_id=work.pk, sha256=work.snapshot.sha256, reason="地点"
        )

    def issue(work):
        lab.render(lab.approve(lab.review(work), batch=Batch(created_by=lab.approver)))

    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(generate(language), env=environment, **pipes) as program:
        for step in (send_back, issue):
            assert program.stdout.readline() == "submitted\n"
            step(Calibration.objects.get(external_id="JOB-1"))
            print(file=program.stdin, flush=True)
    assert program.returncode == 0
    text = text_of(Path("certificate.pdf").read_bytes())
    for printed in ("W260001", "示例供水公司", "空调故障", "水流量室", "0.25"):
        assert printed in text
