"""A LIMS for tests: a client of the API, and a receiver of webhooks on loopback."""

import json
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from typing import NamedTuple

import pytest
from django.test import Client

from calibration import samples
from calibration.orders import intake
from lab.api.tokens import issue_token
from lab.models import ApiClient, Event, Webhook
from lab.webhooks.subscriptions import save_webhook
from uncertainty.methods import METHODS
from uncertainty.published import example


class Lims:
    """Paths are under /api/v1/. A body that is text or bytes is sent as it is."""

    def __init__(self, lab, **fields):
        self.lab = lab
        self.client = ApiClient(**{"name": "LIMS", "can_write": True} | fields)
        self.token = issue_token(actor=lab.manager, client=self.client)
        self._browser = Client(headers={"Authorization": f"Bearer {self.token}"})

    def send(self, method, path, body=None, **headers):
        text = body if isinstance(body, str | bytes) else "" if body is None else json.dumps(body)
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        url = f"/api/v1/{path}"
        return self._browser.generic(method, url, text, "application/json", headers=headers)

    def get(self, path, **headers):
        return self.send("GET", path, **headers)

    def post(self, path, body=None, **headers):
        return self.send("POST", path, body, **headers)

    def patch(self, path, body, **headers):
        return self.send("PATCH", path, body, **headers)

    def create(self, path, body):
        answer = self.post(path, body)
        assert answer.status_code == 201, answer.json()
        return answer.json()

    def job(self, name="water-volumetric", serial="S1", **changes):
        """The body that makes a complete calibration of a published example."""
        record = example(name)
        method = METHODS[record["method"]]
        own = intake.instrument_slots(method.instrument_kind).keys() & record["sources"].keys()
        return {
            "method": method.key,
            "order": {"external_id": "ORDER-1", "customer": self.lab.customer.pk},
            "instrument": {
                "kind": method.instrument_kind,
                "serial_number": serial,
                "nameplate": record["instrument"],
                "sources": {source: record["sources"][source] for source in own},
            },
            "technician": "technician",
            "standards": [standard.pk for standard in self.lab.standards(method.key)],
            "site": "本实验室流量室",
            "environment": record["environment"],
            "settings": record.get("settings", {}),
            "checks": {f.name: samples.PASSED_CHECKS.get(f.name) for f in method.check_fields},
            "points": record["points"],
        } | changes


def problem(answer):
    """(status, code) of an answer that must have the shape of RFC 9457."""
    assert answer["Content-Type"] == "application/problem+json"
    body = answer.json()
    assert body.keys() == {"type", "title", "status", "code", "detail", "errors"}
    assert body["status"] == answer.status_code
    return answer.status_code, body["code"]


def faults(answer):
    """{path: code} of a refusal."""
    assert 400 <= problem(answer)[0] < 500
    return {error["path"]: error["code"] for error in answer.json()["errors"]}


class Received(NamedTuple):
    path: str
    headers: object
    body: bytes

    @property
    def message(self):
        return json.loads(self.body)


class Receiver(HTTPServer):
    """Answers with `status`. With a status of None it hangs up instead.

    One that `drips` goes on sending headers until the sender hangs up, and notes that it did.
    """

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.host = f"127.0.0.1:{self.server_port}"
        self.received, self.status = [], 204
        self.drips, self.was_cut_off = False, threading.Event()

    def subscribe(self, lab, events=Event.values):
        webhook = Webhook(name="LIMS", url=f"http://{self.host}/hook", events=list(events))
        return save_webhook(actor=lab.manager, webhook=webhook)


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.received.append(Received(self.path, self.headers, body))
        if self.server.drips:
            self._drip()
        elif self.server.status:
            self.send_response(self.server.status)
            self.send_header("Location", f"http://{self.server.host}/elsewhere")
            self.end_headers()

    do_GET = do_POST

    def _drip(self):
        try:
            for byte in b"HTTP/1.1 200 OK\r\nX-Slow: " + b"x" * 1000 + b"\r\n\r\n":
                self.wfile.write(bytes([byte]))
                time.sleep(0.005)
        except OSError:
            self.server.was_cut_off.set()

    def log_message(self, *args):
        pass


@pytest.fixture
def lims(lab):
    return Lims(lab)


@pytest.fixture
def receiver(settings):
    """A running receiver, whose host and port are the only ones allowed."""
    with Receiver() as server:
        settings.WEBHOOK_HOSTS = [server.host]
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()
