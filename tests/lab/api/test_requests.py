"""What all routes share: errors, limits, language, idempotency and If-Match."""

import json
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
import requests
from django.test import Client
from django.utils import timezone

from lab.api.customers import Customers
from lab.keeping import audit
from lab.models import Customer, KeptAnswer
from tests.lims import Lims, faults, problem

CUSTOMER = {"name": "示例供水公司", "address": "清源路 5 号"}


def test_an_object_is_audited_under_the_client_and_found_by_its_external_id(lims):
    answer = lims.post("customers/", CUSTOMER | {"external_id": "C/1 甲"})
    created = answer.json()
    assert answer["Location"] == f"http://testserver/api/v1/customers/{created['id']}/"
    assert lims.get("customers/?external_id=C%2F1+%E7%94%B2").json()["results"] == [created]
    assert audit.history(Customer(pk=created["id"])).get().actor_name == "API: LIMS"
    twin = lims.post("customers/", CUSTOMER | {"external_id": "C/1 甲"})
    assert faults(twin) == {"external_id": "unique"}


def test_each_bad_field_is_named_at_once(lims):
    answer = lims.post("customers/", {"name": "x" * 201, "emial": "", "email": "x", "id": 7})
    assert problem(answer) == (422, "invalid")
    assert faults(answer) == {
        "name": "max-length",
        "address": "required",
        "email": "invalid",
        "emial": "unknown-key",
        "id": "unknown-key",
    }


@pytest.mark.parametrize(
    ("method", "path", "expected"),
    [
        ("GET", "nothing/", (404, "not-found")),
        ("POST", "customers", (404, "not-found")),
        ("GET", "customers/999999/", (404, "not-found")),
        ("GET", f"customers/{'9' * 30}/", (404, "not-found")),
        ("GET", "methods/nothing/", (404, "not-found")),
        ("DELETE", "customers/1/", (405, "method-not-allowed")),
        ("POST", "standards/", (405, "method-not-allowed")),
        ("PATCH", "certificates/1/", (405, "method-not-allowed")),
        ("POST", "schema/", (405, "method-not-allowed")),
        ("POST", "docs/", (405, "method-not-allowed")),
    ],
)
def test_wrong_routes_and_methods_are_problems_too(caller, method, path, expected):
    assert problem(caller.send(method, path, Accept="text/html")) == expected


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('{"name": ', (400, "malformed-json")),
        ('{"name": "供水公司"}'.encode("gbk"), (400, "malformed-json")),
        ('{"name": "a", "name": "b"}', (400, "malformed-json")),
        ('{"name": NaN}', (400, "malformed-json")),
        ('{"name": "a\\u0000"}', (400, "malformed-json")),
        ('{"\\ud800": 1}', (400, "malformed-json")),
        ("1" * 5000, (400, "malformed-json")),
        ("[" * 21 + "]" * 21, (400, "too-deep")),
        ("[" * 100_000, (400, "too-deep")),
        ("[" + "0," * 1_000_001 + "0]", (413, "too-large")),
        ("[]", (422, "invalid")),
        ("null", (422, "invalid")),
        ("", (422, "invalid")),
    ],
    ids=lambda value: ascii(value)[:24],
)
def test_a_body_that_cannot_be_used_is_refused(caller, body, expected):
    for path in ("customers/", "evaluations/", "calibrations/bulk/"):
        assert problem(caller.post(path, body)) == expected


@pytest.mark.parametrize("mebibytes", [21, 100])
def test_a_body_over_the_limit_is_refused_unread(caller, mebibytes):
    answer = Client().post(
        "/api/v1/customers/",
        CUSTOMER,
        "application/json",
        headers={"Authorization": f"Bearer {caller.token}"},
        CONTENT_LENGTH=str(mebibytes * 2**20),
    )
    assert problem(answer) == (413, "too-large")


def test_a_form_is_not_taken_for_json(caller):
    headers = {"Authorization": f"Bearer {caller.token}"}
    answer = Client().post("/api/v1/customers/", CUSTOMER, headers=headers)
    assert problem(answer) == (415, "unsupported-media-type")


def test_a_fault_of_the_server_is_logged_and_not_shown(lims, caplog, monkeypatch):
    def fail(*args):
        raise KeyError("a detail of the server")

    monkeypatch.setattr(Customers, "list", fail)
    answer = lims.get("customers/")
    assert problem(answer) == (500, "server-error")
    assert "a detail of the server" in caplog.text
    assert "a detail of the server" not in answer.text


def test_null_for_a_list_or_an_object_leaves_it_as_it_is(lab, lims):
    path = f"calibrations/{lab.draft().pk}/"
    before = lims.get(path).json()
    body = dict.fromkeys(["points", "standards", "checklist", "deviation_reasons", "environment"])
    assert lims.patch(path, body).json() == before


@pytest.mark.parametrize(
    ("asked", "text"),
    [
        ("", "There is no such object."),
        ("fr, en;q=0.8, zh;q=0.5", "There is no such object."),
        ("zh-CN,zh;q=0.9,en;q=0.8", "对象不存在。"),
    ],
)
def test_prose_is_english_unless_chinese_is_asked_for(caller, asked, text):
    assert caller.get("customers/999999/", Accept_Language=asked).json()["detail"] == text


@pytest.mark.both_databases
def test_a_repeated_post_replays_its_first_answer_though_the_object_has_changed(lims):
    first = lims.post("customers/", CUSTOMER, Idempotency_Key="k")
    lims.patch(f"customers/{first.json()['id']}/", {"phone": "123"})
    respelt = json.dumps(dict(reversed(CUSTOMER.items())), indent=2)
    again = lims.post("customers/", respelt, Idempotency_Key="k")
    assert (again.status_code, again.content) == (201, first.content)
    assert (again["ETag"], again["Location"]) == (first["ETag"], first["Location"])
    assert again["Idempotency-Replayed"] == "true"
    assert Customer.objects.filter(name=CUSTOMER["name"]).count() == 1


def test_a_key_serves_one_request_of_one_client(lab, lims):
    other = CUSTOMER | {"phone": "123"}
    lims.post("customers/", CUSTOMER, Idempotency_Key="k")
    reused = lims.post("customers/", other, Idempotency_Key="k")
    assert problem(reused) == (422, "idempotency-key-reused")
    assert Lims(lab).post("customers/", other, Idempotency_Key="k").status_code == 201
    too_long = lims.post("customers/", other, Idempotency_Key="k" * 256)
    assert problem(too_long) == (400, "bad-idempotency-key")


def test_a_key_is_free_after_a_refusal_and_after_a_week(lims):
    assert lims.post("orders/", {"customer": 999999}, Idempotency_Key="k").status_code == 422
    assert lims.post("customers/", CUSTOMER, Idempotency_Key="k").status_code == 201
    KeptAnswer.objects.update(created_at=timezone.now() - timedelta(days=7, minutes=1))
    assert lims.post("orders/", {"customer": CUSTOMER}, Idempotency_Key="k").status_code == 201


def test_a_stale_if_match_gets_412_and_changes_nothing(lab, lims):
    path = f"customers/{lab.customer.pk}/"
    seen = lims.get(path)["ETag"]
    fresh = lims.patch(path, {"phone": "1"}, If_Match=seen)
    assert problem(lims.patch(path, {"phone": "2"}, If_Match=seen)) == (412, "stale")
    assert problem(lims.patch(path, {"phone": "2"}, If_Match="unquoted")) == (412, "stale")
    assert lims.get(path).json()["phone"] == "1"
    assert lims.patch(path, {"phone": "3"}, If_Match=f"W/{fresh['ETag']}").status_code == 200


def at_once(count, request):
    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(request, range(count)))


@pytest.mark.both_databases
@pytest.mark.servers
def test_requests_that_race_take_effect_once(live_lab, live_server, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    url = f"{live_server.url}/api/v1/customers/"
    token = {"Authorization": f"Bearer {Lims(live_lab).token}"}

    keyed = token | {"Idempotency-Key": "k"}
    posts = at_once(6, lambda _: requests.post(url, json=CUSTOMER, headers=keyed))
    assert {(post.status_code, post.text) for post in posts} == {(201, posts[0].text)}
    assert Customer.objects.filter(name=CUSTOMER["name"]).count() == 1

    url, guarded = posts[0].headers["Location"], token | {"If-Match": posts[0].headers["ETag"]}
    patches = at_once(6, lambda n: requests.patch(url, json={"phone": n + 1}, headers=guarded))
    assert sorted(patch.status_code for patch in patches) == [200, 412, 412, 412, 412, 412]
