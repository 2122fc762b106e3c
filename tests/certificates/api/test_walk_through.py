"""The code of docs/api.md, run against a live server and a real worker."""

import re
from types import SimpleNamespace

import pytest
from django.conf import settings
from pypdf import PdfReader

from calibration.models import Calibration
from calibration.signing import workflow
from tests.lims import Lims
from tests.servers import wait_until

MANUAL = (settings.ASSET_DIR / "docs" / "api.md").read_text("utf-8")


@pytest.mark.servers
def test_the_manuals_walk_through(live_lab, live_server, start, receiver, tmp_path, monkeypatch):
    *until_submitted, learn, download, check_signature = re.findall(
        r"```python\n(.*?)```", MANUAL, re.DOTALL
    )
    live_lab.standards("water-volumetric")
    webhook = receiver.subscribe(live_lab)
    worker = start("worker", METERLAB_WEBHOOK_HOSTS=receiver.host)
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setenv("METERLAB_URL", live_server.url)
    monkeypatch.setenv("METERLAB_TOKEN", Lims(live_lab).token)
    monkeypatch.chdir(tmp_path)

    script = {}
    for step in until_submitted:
        exec(step, script)

    def send_back():
        work = Calibration.objects.get(external_id="JOB-1")
        workflow.return_calibration(
            actor=live_lab.reviewer,
            calibration_id=work.pk,
            sha256=work.snapshot.sha256,
            reason="地点有误",
        )

    def issue():
        live_lab.approve(live_lab.review(Calibration.objects.get(external_id="JOB-1")))
        wait_until(lambda: len(receiver.received) == 2, "the webhooks")

    # The laboratory takes its next step whenever the LIMS pauses.
    steps = iter([send_back, issue])
    script["time"] = SimpleNamespace(sleep=lambda seconds: next(steps)())
    for step in (learn, download, check_signature):
        exec(step, script)
    worker.kill()

    _returned, request = receiver.received
    assert script["is_genuine"](webhook.secret, request.headers, request.body)
    assert not script["is_genuine"](webhook.secret, request.headers, request.body + b" ")
    number = request.message["data"]["certificate"]["number"]
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / f"{number}.pdf").pages)
    # At Q3 the errors are 0.20, 0.30 and 0.25 %.
    for printed in (number, "W260001", "示例供水公司", "空调故障", "水流量室", "0.25"):
        assert printed in text
