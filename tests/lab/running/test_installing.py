"""What differs from one machine to the next: libraries, optional packages and poolers."""

import io
import os
import runpy
import sqlite3
import subprocess
import sys
import tomllib
from types import SimpleNamespace

import openpyxl
import pytest
import urllib3
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command
from django.db import connection

from lab.models import AuditEntry
from lab.running import floors
from tests.servers import PgBouncer, address_of
from uncertainty.media.compression import compression_factor
from uncertainty.media.gases import PRESETS
from uncertainty.published import example

PROJECT = tomllib.loads((settings.ASSET_DIR / "pyproject.toml").read_text())["project"]


def remove_pyaga8(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyaga8", None)
    compression_factor.cache_clear()


def test_pyaga8_is_optional_and_time_zones_are_not():
    required = {line.partition(">")[0] for line in PROJECT["dependencies"]}
    assert "tzdata" in required and "pyaga8" not in required
    program = "import zoneinfo; zoneinfo.ZoneInfo('Asia/Shanghai')"
    subprocess.run(
        [sys.executable, "-c", program], env=os.environ | {"PYTHONTZPATH": ""}, check=True
    )


def test_without_pyaga8_the_self_test_says_what_it_left_out(monkeypatch, tmp_path, caplog):
    remove_pyaga8(monkeypatch)
    output = io.StringIO()
    call_command("selftest", tmp_path / "report.html", stdout=output)
    assert "Not checked, since pyaga8 is not installed: corrector-" in output.getvalue()
    assert "these were not checked" in (tmp_path / "report.html").read_text()
    floors.check()
    assert "pip install pyaga8" in caplog.text


def test_without_pyaga8_verify_neither_passes_nor_accuses(lab, monkeypatch):
    record = example("routine-corrector-ptz")
    record["settings"]["gas"] = PRESETS["gas-1"].gas
    lab.submitted(record)
    remove_pyaga8(monkeypatch)
    output = io.StringIO()
    with pytest.raises(CommandError, match="Problems found"):
        call_command("verify", stdout=output)
    assert "can no longer be computed" not in output.getvalue()
    assert "was not recomputed, since pyaga8 is not installed" in output.getvalue()


@pytest.mark.parametrize(
    ("module", "variable", "slip", "setting", "default"),
    [
        ("api", "METERLAB_API_RATE", "6k", "API_REQUESTS_PER_MINUTE", 6000),
        ("backups", "METERLAB_BACKUP_KEEP", "0", "BACKUP_KEEP", 7),
        ("security", "METERLAB_IDLE_MINUTES", "2h", "IDLE_MINUTES", 120),
        ("queue", "METERLAB_LEASE_SECONDS", "2m", "RENDER_LEASE_SECONDS", 60),
        ("queue", "METERLAB_SWEEP_SECONDS", "0", "SWEEP_SECONDS", 5),
    ],
)
def test_a_mistyped_variable_is_named_and_a_blank_one_is_the_default(
    monkeypatch, module, variable, slip, setting, default
):
    path = str(settings.ASSET_DIR / "lab" / "config" / f"{module}.py")
    monkeypatch.setenv(variable, slip)
    with pytest.raises(ImproperlyConfigured, match=variable):
        runpy.run_path(path)
    monkeypatch.setenv(variable, "")
    assert runpy.run_path(path)[setting] == default


def test_libraries_that_are_too_old_are_named_at_the_start(monkeypatch, caplog):
    monkeypatch.setattr("platform.libc_ver", lambda: ("glibc", "2.17"))
    floors.check()
    assert "glibc is 2.17" in caplog.text

    monkeypatch.setattr(floors, "_library", lambda name: None)
    with pytest.raises(CommandError, match="Pango is missing"):
        floors.check()

    monkeypatch.setattr(floors, "_library", lambda _: SimpleNamespace(pango_version=lambda: 14203))
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 26, 0))
    with pytest.raises(CommandError, match=r"Pango is 1\.42, and certificates need 1\.44") as old:
        floors.check()
    assert ("SQLite is 3.26.0" in str(old.value)) == (connection.vendor == "sqlite")


@pytest.mark.servers
@pytest.mark.slow
def test_exports_backups_and_verify_work_behind_pgbouncer(live_lab, request, start, tmp_path):
    if connection.vendor != "postgresql":
        pytest.skip("It runs with --postgres.")
    live_lab.issued("water-volumetric")
    session = live_lab.client("manager").cookies["sessionid"].value
    with PgBouncer(request.getfixturevalue("postgres"), tmp_path) as pooler:
        url = pooler.url(connection.settings_dict["NAME"])
        server = start("serve", "--port=0", "--workers=0", "--processes=1", DATABASE_URL=url)
        address, headers = address_of(server), {"Cookie": f"sessionid={session}"}
        workbook = urllib3.request("GET", f"{address}/customers/?export=1", headers=headers).data
        [_headings, row] = openpyxl.load_workbook(io.BytesIO(workbook)).active.values
        assert live_lab.customer.name in row
        lines = urllib3.request("GET", f"{address}/audit/?export=jsonl", headers=headers).data
        assert len(lines.splitlines()) == AuditEntry.objects.count()
        for command in (["backup", tmp_path / "backup.tar"], ["verify"]):
            assert start(*command, DATABASE_URL=url).popen.wait() == 0
