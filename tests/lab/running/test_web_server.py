"""The product's web server on a real socket, inside the test's own process."""

import http.client
import json
import socket
import sys
import threading
from contextlib import ExitStack, closing

import pytest
from waitress import wasyncore

from lab.keeping import files
from lab.models import AuditEntry, Customer
from lab.running import web_server
from tests.laboratory import PASSWORD
from tests.lims import Lims
from tests.servers import PATIENCE_SECONDS, wait_until
from tests.unprinted import make_valid

pytestmark = pytest.mark.servers


@pytest.fixture
def server(live_lab):
    interval = sys.getswitchinterval()
    server = web_server.WebServer(socket.create_server(("127.0.0.1", 0)))
    loop = threading.Thread(target=server.run)
    loop.start()
    yield server
    server.task_dispatcher.shutdown()
    server.trigger.pull_trigger(lambda: wasyncore.close_all(server._map))
    loop.join()
    sys.setswitchinterval(interval)


def connect(server):
    return socket.create_connection(server.socket.getsockname(), PATIENCE_SECONDS)


def send(server, method, path, body=None, **headers):
    client = http.client.HTTPConnection(*server.socket.getsockname(), timeout=PATIENCE_SECONDS)
    client.request(method, path, body, {n.replace("_", "-"): v for n, v in headers.items()})
    return client


def status_of(client):
    with closing(client):
        return client.getresponse().status


def cookie_of(lab, role):
    return f"sessionid={lab.client(role).cookies['sessionid'].value}"


def everything_from(client, request):
    with client:
        client.sendall(request.encode())
        return client.makefile("rb").read()


def test_head_has_no_body_and_the_connection_goes_on(live_lab, server):
    certificate = make_valid(live_lab.approve(live_lab.reviewed()))
    credentials = (
        f"Cookie: {cookie_of(live_lab, 'manager')}\r\n"
        f"Authorization: Bearer {Lims(live_lab).token}\r\n"
    )
    heads = {}
    for path, host, status in [
        ("/customers/", "localhost", 200),
        ("/no-such-page/", "localhost", 404),
        ("/customers/", "elsewhere.example", 400),
        ("/static/css/meterlab.css", "localhost", 200),
        ("/api/v1/customers/", "localhost", 200),
        ("/api/v1/customers/0/", "localhost", 404),
        (f"/api/v1/certificates/{certificate.pk}/pdf/", "localhost", 200),
        ("/audit/?export=jsonl", "localhost", 200),
    ]:
        first = f"HEAD {path} HTTP/1.1\r\nHost: {host}\r\n{credentials}\r\n"
        second = "GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"
        head, _gap, rest = everything_from(connect(server), first + second).partition(b"\r\n\r\n")
        assert head.startswith(b"HTTP/1.1 %d" % status), path
        assert rest.startswith(b"HTTP/1.1 200") and rest.endswith(b'{"status": "ok"}'), path
        heads[path.rstrip("/").rpartition("/")[2]] = head + b"\r\n"
    assert b"Content-Length: %d\r\n" % len(files.read(certificate.pdf)) in heads["pdf"]
    assert b"application/jsonl" in heads["?export=jsonl"]
    assert b"Content-Length" not in heads["?export=jsonl"]

    refused = everything_from(connect(server), "HEAD / HTTP/1.1\r\nContent-Length: x\r\n\r\n")
    assert b" 400 " in refused and refused.endswith(b"\r\n\r\n")


def test_waiting_writers_stop_nobody_else(live_lab, server, other_writer):
    reader, token = cookie_of(live_lab, "reviewer"), f"Bearer {Lims(live_lab).token}"
    as_lims = {"Authorization": token, "Content_Type": "application/json"}
    count = web_server.THREADS + 4
    with other_writer():
        bodies = [json.dumps({"name": f"客户 {n}", "address": "路"}) for n in range(count)]
        writers = [send(server, "POST", "/api/v1/customers/", body, **as_lims) for body in bodies]
        wait_until(lambda: len(server.task_dispatcher.writers.queue) == 4)
        for path in ("/healthz", "/static/css/meterlab.css", "/customers/", "/api/v1/customers/"):
            assert status_of(send(server, "GET", path, Cookie=reader, **as_lims)) == 200
        assert status_of(send(server, "POST", "/api/v1/evaluations/", "{}", **as_lims)) == 422
        assert not Customer.objects.filter(name__startswith="客户").exists()
    assert list(map(status_of, writers)) == [201] * count


def test_idle_and_slow_connections_give_way_to_newcomers(server):
    server.most_connections = 300
    with ExitStack() as stack:
        silent = [stack.enter_context(connect(server)) for _ in range(150)]
        for _ in range(200):
            slow = stack.enter_context(connect(server))
            slow.sendall(b"POST /sign-in/ HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n")
        assert status_of(send(server, "GET", "/sign-in/")) == 200
        assert silent[0].recv(1) == b""
        request = "GET /healthz HTTP/1.0\r\nHost: localhost\r\n\r\n"
        assert b" 200 " in everything_from(silent[-1], request)


def test_a_proxy_is_believed_without_https(server):
    secret = "s" * 32
    signing_in = send(
        server,
        "POST",
        "/sign-in/",
        f"username=reviewer&password={PASSWORD}&csrfmiddlewaretoken={secret}".encode(),
        Cookie=f"csrftoken={secret}",
        Content_Type="application/x-www-form-urlencoded",
        X_Forwarded_For="192.0.2.7",
    )
    assert status_of(signing_in) == 302
    assert AuditEntry.objects.get(action="signed-in").changes[0]["new"] == "192.0.2.7"
