"""Every later version must open these. Mend the product, never the fixtures."""

import hashlib
import io
import json
from pathlib import Path

import pytest
from django.core.management import call_command
from django.test import Client

from calibration.models import Calibration
from calibration.snapshots.content import read_content
from certificates.models import Certificate
from lab.ground import triggers
from lab.keeping import files
from tests.laboratory import PASSWORD
from uncertainty.evaluating.evaluation import evaluate

FOLDERS = sorted((Path(__file__).parents[1] / "data/formats").iterdir())
each_format = pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)


@each_format
def test_a_snapshot_reads_and_recomputes(folder):
    text = (folder / "snapshot.json").read_text(encoding="utf-8")
    content = read_content(text)
    [result] = content.evaluation.points[0].results
    assert result.reported.expanded_uncertainty == "0.61"  # the document's clause 7
    assert content.record == json.loads(text)["record"]
    assert content.customer.name == "示例燃气有限公司"
    assert evaluate(content.record).points[0].results[0].reported.error == result.reported.error


@pytest.mark.parametrize("folder", FOLDERS[1:], ids=lambda folder: folder.name)
def test_a_verification_is_judged_again_by_the_rules_that_it_holds(folder):
    content = read_content((folder / "verification.json").read_text(encoding="utf-8"))

    judged = evaluate(content.record)

    assert (content.document_kind, judged.verification.verdict) == ("notice", "fail")
    assert [point.results[0].verdict for point in judged.points] == ["fail", "pass", "pass"]
    assert content.measurement_standard and content.standard_tables


@pytest.mark.parametrize("folder", FOLDERS[2:], ids=lambda folder: folder.name)
def test_an_own_methods_record_recomputes_from_the_definition_that_it_holds(folder):
    content = read_content((folder / "own-method.json").read_text(encoding="utf-8"))
    overall = evaluate(content.record).points[-1]
    assert [result.reported.error for result in overall.results] == ["100.071", "0.281"]


@each_format
@pytest.mark.slow
def test_a_backup_restores_verifies_and_shows(folder, empty_lab, settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.PBKDF2PasswordHasher"]
    call_command("restore", folder / "backup.tar", stdout=io.StringIO())
    call_command("verify")
    assert triggers.missing() == []

    client = Client()
    client.post("/sign-in/", {"username": "manager", "password": PASSWORD})
    certificate = Certificate.objects.get(kind="calibration")
    assert certificate.snapshot.text == (folder / "snapshot.json").read_text(encoding="utf-8")
    assert files.read(certificate.pdf).startswith(b"%PDF")
    for issued in Certificate.objects.all():
        for name, file in (
            ("pdf", issued.pdf),
            ("dcc", issued.dcc),
            ("raw-record", issued.raw_record),
        ):
            served = client.get(f"/certificates/{issued.pk}/{name}/").getvalue()
            assert hashlib.sha256(served).hexdigest() == file.sha256
    assert "0.61" in client.get(certificate.calibration.get_absolute_url()).text
    assert certificate.number in Client().get(f"/{certificate.check_url.split('/', 3)[3]}").text
    assert Calibration.objects.count() == {"1": 3, "2": 4}.get(folder.name, 5)
    pages = [record.get_absolute_url() for record in (certificate, *Calibration.objects.all())]
    for page in ["/", "/audit/", *pages]:
        assert client.get(page).status_code == 200, page
