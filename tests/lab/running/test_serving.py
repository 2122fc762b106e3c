import os
import re
import signal
import socket
import stat
from pathlib import Path

import pytest
import requests

from tests.lims import Lims
from tests.servers import address_of, is_running, wait_until

pytestmark = pytest.mark.servers


def get(address):
    with requests.Session() as session:
        session.trust_env = False
        return session.get(address, timeout=60)


@pytest.mark.slow
def test_a_first_start_leads_to_the_set_up_and_a_kill_leaves_no_orphan(start, tmp_path):
    folder = tmp_path / "新 folder?#" / "data"
    server = start(
        "serve", "--port=0", "--processes=2", METERLAB_DATA=folder, METERLAB_SECRET_KEY="k" * 50
    )
    address = address_of(server)
    assert get(f"{address}/healthz").json() == {"status": "ok"}
    link = re.search(rf"{address}/setup/\S+", server.output)[0]
    assert get(link).status_code == 200
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700
    server.wait_until((folder / "queue.sqlite3").exists)
    assert list((tmp_path / "current-directory").iterdir()) == []

    children = server.children()
    assert len(children) == 2
    server.popen.kill()
    wait_until(lambda: not any(map(is_running, children)), "the worker and web process to follow")
    assert "Traceback" not in server.output


def sockets_of(pid):
    return sum(entry.is_socket() for entry in Path(f"/proc/{pid}/fd").iterdir())


@pytest.mark.slow
def test_processes_share_connections_and_the_rate_limit_and_end_together(live_lab, start):
    server = start("serve", "--port=0", "--workers=0", "--processes=2", METERLAB_API_RATE=6)
    address, token = address_of(server), Lims(live_lab).token

    def connected():
        session = requests.Session()
        session.trust_env = False
        assert session.get(f"{address}/healthz", timeout=60).json() == {"status": "ok"}
        return session

    def takes_half(pid):
        before, sessions = sockets_of(pid), [connected() for _ in range(8)]
        return sessions if sockets_of(pid) - before == 4 else None

    [second] = server.wait_until(server.children)
    sessions = server.wait_until(lambda: takes_half(second))
    headers = {"Authorization": f"Bearer {token}"}
    answers = [one.get(f"{address}/api/v1/customers/", headers=headers) for one in sessions]
    assert [answer.status_code for answer in answers] == [200] * 6 + [429] * 2

    os.kill(second, signal.SIGKILL)
    server.wait_until(lambda: "The web process ended" in server.output)
    [third] = server.wait_until(server.children)
    server.wait_until(lambda: takes_half(third))  # and no request fails meanwhile

    os.killpg(server.popen.pid, signal.SIGINT)  # as Ctrl+C does
    assert server.popen.wait() == 0
    assert not is_running(third)
    assert "Traceback" not in server.output


def test_a_busy_port_is_named_and_the_database_is_left_alone(start, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        server = start("serve", f"--port={port}", "--skip-checks", METERLAB_DATA=tmp_path / "data")
        assert server.popen.wait() == 1
    assert f"port {port}" in server.output and "--port" in server.output
    assert "Traceback" not in server.output
    assert not (tmp_path / "data" / "meterlab.sqlite3").exists()


SENDER = """
from django.conf import settings
from lab.ground.queueing import enqueue
for wait in ("socket_timeout", "socket_connect_timeout"):
    settings.CELERY_BROKER_TRANSPORT_OPTIONS[wait] /= 30  # the product's own, only sooner
for number in range(200):
    enqueue("task", number)
"""


def test_sending_gives_up_on_a_broker_that_never_answers(start, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        broker = f"redis://127.0.0.1:{silent.getsockname()[1]}/0"
        shell = start("shell", "-c", SENDER, METERLAB_DATA=tmp_path, CELERY_BROKER_URL=broker)
        assert shell.popen.wait(120) == 0
    assert shell.output.count("The broker is down") == 1
