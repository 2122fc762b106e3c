"""`meterlab demo`, run as a user runs it."""

import json
import re
import sqlite3
from contextlib import closing

import pytest
import urllib3

from tests.paper import text_of
from tests.servers import address_of
from uncertainty.methods import METHODS

pytestmark = pytest.mark.servers


def query(folder, sql):
    with closing(sqlite3.connect(folder / "meterlab.sqlite3")) as database:
        return database.execute(sql).fetchall()


def finished(process):
    assert process.popen.wait() == 0, process.output
    return process.output


def logins(output):
    return dict(re.findall(r"^  (technician|reviewer|approver|manager) +(\S+)$", output, re.M))


@pytest.mark.slow
def test_the_demo_fills_once_and_leaves_a_real_laboratory_alone(start, tmp_path):
    folder = tmp_path / "meterlab-demo"

    first = finished(start("demo", "--no-serve", METERLAB_DATA=folder))

    assert len(logins(first)) == 4
    statuses = {status for (status,) in query(folder, "SELECT status FROM calibration_calibration")}
    assert statuses == {"draft", "returned", "submitted", "reviewed", "issued", "cancelled"}
    certificates = query(
        folder,
        "SELECT text, f.sha256 FROM certificates_certificate c "
        "JOIN calibration_snapshot s ON s.id = snapshot_id JOIN lab_storedfile f ON f.id = pdf_id "
        "WHERE status = 'valid'",
    )
    records = [json.loads(text)["record"] for text, _sha256 in certificates]
    assert {record["method"] for record in records} == {*METHODS, "lab-k-factor"}
    assert 15 in {len(record["points"]) for record in records}
    for _text, sha256 in certificates:
        assert "样例" in text_of((folder / "files" / sha256[:2] / sha256).read_bytes())
    finished(start("verify", METERLAB_DATA=folder))

    # A real laboratory sends the demo to its own folder, which is the one just filled.
    real = tmp_path / "real"
    real.mkdir()
    with closing(sqlite3.connect(real / "meterlab.sqlite3")) as database:
        database.executescript(
            "CREATE TABLE lab_laboratory (is_demo); INSERT INTO lab_laboratory VALUES (0)"
        )
    trail = query(folder, "SELECT count(*) FROM lab_auditentry")
    second = start("demo", "--port=0", METERLAB_DATA=real, XDG_DATA_HOME=tmp_path)

    assert "登录" in urllib3.request("GET", address_of(second)).data.decode()
    assert "leaves it alone" in second.output
    assert logins(second.output) == logins(first)
    assert query(folder, "SELECT count(*) FROM lab_auditentry") == trail
    assert query(real, "SELECT name FROM sqlite_master") == [("lab_laboratory",)]
