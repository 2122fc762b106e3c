import io
from importlib.metadata import version

import pytest
from django.core.management import CommandError, call_command

from uncertainty import published


def test_the_report_stands_alone_and_shows_the_documents_figures(settings, tmp_path):
    settings.DATA_DIR = tmp_path
    call_command("selftest", stdout=io.StringIO())
    [path] = tmp_path.glob("validation/*.html")
    report = path.read_text()
    assert f"meterlab {version('meterlab')}" in report
    assert "软件确认报告" in report
    assert "Passed: all" in report
    assert report.count("U = 0.61</td>") >= 2  # the bell prover's example, expected and obtained
    assert "src=" not in report
    assert "<link" not in report


def test_a_mismatch_fails_and_is_still_reported(tmp_path, monkeypatch):
    wrong = published.Comparison.exact("example", "Q3 <U>", "0.61", "0.62")
    monkeypatch.setattr(published, "comparisons", lambda: [wrong])
    output = io.StringIO()
    with pytest.raises(CommandError) as failure:
        call_command("selftest", tmp_path / "report.html", stdout=output)
    assert failure.value.returncode == 1
    assert "expected 0.61, obtained 0.62" in output.getvalue()
    assert "Failed: 1 of 1" in (tmp_path / "report.html").read_text()
    assert "Q3 &lt;U&gt;" in (tmp_path / "report.html").read_text()
