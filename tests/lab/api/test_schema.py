import subprocess
import sys

import pytest
import yaml
from django.conf import settings
from django.core.management import call_command
from playwright.sync_api import expect

from calibration.models import Gas
from certificates.models import Batch
from lab.api.manual import description
from tests.examined import establish
from tests.lims import Lims
from tests.studies import add_study

COMMITTED = settings.ASSET_DIR / "docs" / "openapi.yaml"
CHECKS = [
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_headers_conformance",
    "response_schema_conformance",
]


def test_the_committed_schema_is_that_of_the_code(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", file=tmp_path / "openapi.yaml")
    is_same = (tmp_path / "openapi.yaml").read_text("utf-8") == COMMITTED.read_text("utf-8")
    assert is_same, "Run: meterlab spectacular --file docs/openapi.yaml"


def test_the_schema_is_served_in_english_without_a_token(client):
    served = client.get("/api/v1/schema/", headers={"Accept-Language": "zh-CN"}).json()
    assert (
        served["components"]["schemas"]["Customer"]["properties"]["phone"]["title"] == "Telephone"
    )
    assert yaml.safe_load(client.get("/api/v1/schema/?format=yaml").text) == served


def parts_of(value):
    if isinstance(value, dict):
        yield value
    for inner in value.values() if isinstance(value, dict) else value:
        if isinstance(inner, dict | list):
            yield from parts_of(inner)


def test_the_schema_has_nothing_that_breaks_a_generated_client():
    for part in parts_of(description()):
        types = part["type"] if isinstance(part.get("type"), list) else []
        choices = [*types, *part.get("oneOf", ()), *part.get("anyOf", ())]
        assert choices[1:] in ([], ["null"], [{"type": "null"}]), part
        assert not {"water-volumetric", "water-meter"} & set(part.get("enum", ())), part
        if (part.get("in"), part.get("name")) == ("path", "id"):
            assert part["schema"]["format"] == "int64"


def real_ids(lab):
    """Settings of schemathesis. With ids of its own making it would meet little but 404."""
    draft = lab.draft("routine-corrector-ptz")
    certificate = lab.render(lab.approve(lab.reviewed(), batch=Batch(created_by=lab.approver)))
    ids = {
        "customers": lab.customer.pk,
        "orders": draft.order_id,
        "instruments": draft.instrument_id,
        "measurement-standards": establish(lab, "corrector-calibration").pk,
        "/standards": draft.standards.first().pk,
        "calibrations/.id./$": draft.pk,
        "submit": lab.draft().pk,
        "cancel": lab.submitted().pk,
        "certificates": certificate.pk,
        "batches": certificate.batch_id,
        "technicians": lab.technician.pk,
        "studies": add_study(lab).pk,
        "gases": lab.save(Gas(name="本地气")).pk,
    }
    return "".join(
        f'[[operations]]\ninclude-path-regex = "{route}"\nparameters = {{ "path.id" = {pk} }}\n'
        for route, pk in ids.items()
    )


@pytest.mark.servers
@pytest.mark.slow
def test_schemathesis_finds_no_fault_and_no_reply_outside_the_schema(
    live_lab, live_server, tmp_path, monkeypatch
):
    monkeypatch.setenv("no_proxy", "*")
    (tmp_path / "schemathesis.toml").write_text(real_ids(live_lab))
    command = [
        *[sys.executable, "-m", "schemathesis.cli", "run", f"{live_server.url}/api/v1/schema/"],
        f"--header=Authorization: Bearer {Lims(live_lab).token}",
        f"--checks={','.join(CHECKS)}",
        *["--seed=1", "--phases=examples,fuzzing", "--max-examples=10", "--mode=all"],
        *["--suppress-health-check=all", "--generation-database=none", "--no-color"],
    ]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    assert f"Tested: {sum(map(len, description()['paths'].values()))}\n" in run.stdout
    assert "404 Not Found" not in run.stdout


@pytest.mark.browser
@pytest.mark.slow
def test_the_reference_works_under_the_pages_policy_and_asks_no_other_host(
    visit, live_server, live_lab
):
    page, asked = visit("manager"), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/api/v1/docs/")
    page.get_by_role("button", name="Authorize", exact=True).click()
    page.locator(".modal-ux input").fill(Lims(live_lab).token)
    page.locator(".modal-ux button[type=submit]").click()
    page.locator(".modal-ux .btn-done").click()
    page.get_by_text("Evaluate a record").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("expanded_uncertainty")
    assert all(url.startswith((live_server.url, "data:", "blob:")) for url in asked)
