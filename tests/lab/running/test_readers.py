"""Reading never waits for the write lock. Were it to, these tests would end in a time-out."""

import time

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from lab.models import AuditEntry
from tests.laboratory import PASSWORD
from tests.lims import Lims

pytestmark = pytest.mark.both_databases


@pytest.fixture
def pass_minutes(monkeypatch, settings):
    settings.IDLE_MINUTES = 10

    def go_on(minutes):
        later = time.time() + minutes * 60
        monkeypatch.setattr(time, "time", lambda: later)

    return go_on


def is_signed_in(client):
    return client.get("/customers/").status_code == 200


def test_being_seen_writes_nothing_and_keeps_a_person_signed_in(lab, pass_minutes):
    client, lims = lab.client("manager"), Lims(lab)
    with CaptureQueriesContext(connection) as queries:
        for path in ("/", "/customers/", "/settings/server/", "/sign-in/", "/healthz", "/orders/"):
            pass_minutes(4)
            assert client.get(path).status_code == 200
        assert lims.get("customers/").status_code == 200
    assert {query["sql"].lstrip("(").split()[0] for query in queries} == {"SELECT"}


def test_a_time_out_shuts_out_at_once_and_is_audited_later(live_lab, other_writer, pass_minutes):
    client, timed_out = live_lab.client("reviewer"), AuditEntry.objects.filter(action="timed-out")
    pass_minutes(11)
    with other_writer():
        assert [is_signed_in(client), is_signed_in(client)] == [False, False]
        assert client.get("/sign-in/").status_code == 200
    assert not timed_out.exists()
    assert not is_signed_in(client)
    assert timed_out.get().staff == live_lab.reviewer


def test_a_session_from_before_a_new_password_ends_without_waiting(live_lab, other_writer):
    client = live_lab.client("reviewer")
    key = client.cookies["sessionid"].value
    live_lab.reviewer.set_password("another long password")
    live_lab.reviewer.save()
    with other_writer():
        assert not is_signed_in(client)
    client.cookies["sessionid"] = key
    assert not is_signed_in(client)


def test_the_mark_of_another_sign_in_revives_no_session(lab, pass_minutes):
    left = lab.client("reviewer")
    pass_minutes(9)
    used = lab.client("reviewer")
    pass_minutes(2)
    assert is_signed_in(used)
    left.cookies["last_seen"] = used.cookies["last_seen"].value
    assert not is_signed_in(left)


def test_changing_the_password_late_in_the_day_does_not_sign_out(lab, pass_minutes):
    client, new = lab.client("reviewer"), "another long password"
    for _ in range(2):
        pass_minutes(9)
        assert is_signed_in(client)
    fields = {"password": PASSWORD, "new_password": new, "repeated_password": new}
    assert client.post("/password/", fields).status_code == 302
    assert is_signed_in(client)
