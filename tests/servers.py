"""Real servers for tests: PostgreSQL, Redis and meterlab's own commands, all on loopback."""

import itertools
import os
import pwd
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psycopg
import pytest
import redis
from django.conf import settings
from django.db import connection, connections

# Generous, since it only bounds how long a failing test takes.
PATIENCE_SECONDS = 120
METERLAB = [sys.executable, "-m", "lab.config.cli"]


def pytest_addoption(parser):
    parser.addoption("--postgres", action="store_true", help="use a private PostgreSQL server")


def pytest_collection_modifyitems(config, items):
    """A second database is no reason to repeat the tests that use none."""
    if config.getoption("--postgres"):
        items[:] = filter(uses_database, items)


def uses_database(item):
    return {"db", "transactional_db"} & set(item.fixturenames) or item.get_closest_marker(
        "django_db"
    )


def wait_until(condition, what="the condition"):
    """Poll until `condition()` gives something true, and return that."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.02)
    return result


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def find_program(name):
    """Its path. Without it the test is skipped, except in CI."""
    debian = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))
    path = shutil.which(name, path=f"{os.environ['PATH']}:/usr/sbin") or (
        debian and str(debian[-1])
    )
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed.")
    return path


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def address_of(server):
    """Where `serve` says that it listens."""
    return server.wait_until(lambda: re.search(r"http://127.0.0.1:\d+", server.output))[0]


class Process:
    """A program in a process group of its own, with its output in a file."""

    def __init__(self, command, log, **options):
        self.log = log
        with log.open("ab") as output:
            self.popen = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
                **options,
            )

    @property
    def output(self):
        return self.log.read_text()

    def wait_until(self, condition):
        def is_met():
            assert self.popen.poll() is None, self.output
            return condition()

        return wait_until(is_met, self.popen.args)

    def children(self):
        lists = Path(f"/proc/{self.popen.pid}/task").glob("*/children")
        found = []
        for path in lists:
            with suppress(OSError):  # a thread has just ended
                found += map(int, path.read_text().split())
        return found

    def workers(self):
        """Those of `serve`, whose other children serve pages."""
        return [
            p for p in self.children() if b"\0worker\0" in Path(f"/proc/{p}/cmdline").read_bytes()
        ]

    def kill(self):
        if self.popen.poll() is None:
            os.killpg(self.popen.pid, signal.SIGKILL)
            self.popen.wait()


class Postgres:
    def __init__(self, folder, *, is_durable=False):
        self.port = free_port()
        self._names = itertools.count(1)
        options = {"cwd": folder}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            nobody = pwd.getpwnam("nobody")
            os.chown(folder, nobody.pw_uid, nobody.pw_gid)
            options |= {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        data = ["-D", str(folder / "data")]
        layout = ["--username=meterlab", "--auth=trust", "--encoding=UTF8", "--locale=C.UTF-8"]
        initdb = [find_program("initdb"), *data, *layout, "--no-sync"]
        subprocess.run(initdb, check=True, stdout=subprocess.DEVNULL, **options)
        place = ["-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        fsync = [] if is_durable else ["-F"]
        self.process = Process(
            [find_program("postgres"), *data, *place, *fsync], folder / "log", **options
        )
        self.process.wait_until(self._answers)

    def url(self, database):
        return f"postgres://meterlab@127.0.0.1:{self.port}/{database}"

    def new_database(self):
        """The URL of an empty database."""
        name = f"laboratory_{next(self._names)}"
        with psycopg.connect(self.url("postgres"), autocommit=True) as server:
            server.execute(f"CREATE DATABASE {name}")
        return self.url(name)

    def stop(self):
        self.process.popen.send_signal(signal.SIGQUIT)
        self.process.popen.wait()

    def _answers(self):
        with suppress(psycopg.OperationalError), psycopg.connect(self.url("postgres")):
            return True
        return False


class PgBouncer:
    """In transaction mode. It resets each server after each transaction, so no state survives."""

    def __init__(self, postgres, folder):
        self.port = free_port()
        (folder / "pgbouncer.ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={postgres.port} user=meterlab\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {self.port}\n"
            "unix_socket_dir =\nauth_type = any\npool_mode = transaction\n"
            "server_reset_query_always = 1\n"
        )
        user = ["--user=nobody"] if os.geteuid() == 0 else []  # it refuses to run as root
        command = [find_program("pgbouncer"), *user, folder / "pgbouncer.ini"]
        self.process = Process(command, folder / "pgbouncer.log")
        self.process.wait_until(lambda: "process up" in self.process.output)

    def url(self, database):
        return f"postgres://meterlab@127.0.0.1:{self.port}/{database}"

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.process.kill()


class Redis:
    """It keeps nothing on disk, so a kill loses every message."""

    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.start()

    def start(self):
        options = ["--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        command = [find_program("redis-server"), *options]
        self.process = Process(command, self.folder / "redis.log", cwd=self.folder)
        self.process.wait_until(self._answers)

    def kill(self):
        self.process.kill()

    def _answers(self):
        with suppress(redis.ConnectionError), redis.Redis.from_url(self.url) as client:
            return client.ping()
        return False


@pytest.fixture(scope="session")
def postgres():
    # Not under pytest's own folder, which only its owner may enter.
    with tempfile.TemporaryDirectory(prefix="meterlab-postgres-") as folder:
        server = Postgres(Path(folder))
        yield server
        server.stop()


@pytest.fixture(scope="session")
def django_db_modify_db_settings(request):
    """Each pytest process has a folder or a server of its own, so no name needs a suffix."""
    if connection.vendor == "postgresql":
        connections.settings["default"]["PORT"] = request.getfixturevalue("postgres").port


@pytest.fixture
def redis_server(tmp_path):
    server = Redis(tmp_path)
    yield server
    server.kill()


@pytest.fixture
def start(tmp_path):
    """`start("serve", "--port=0", METERLAB_DATA=folder)` runs a command until the test ends.

    Unless it is given a METERLAB_DATA, it works on the test's own database and folder.
    """
    started, folder = [], tmp_path / "current-directory"
    folder.mkdir()

    def start_command(*arguments, **variables):
        environment = os.environ | {"METERLAB_SWEEP_SECONDS": "0.5"}
        environment["PYTHONPATH"] = str(settings.ASSET_DIR)
        environment.pop("DATABASE_URL", None)
        if connection.vendor == "postgresql" and "METERLAB_DATA" not in variables:
            address = "postgres://{USER}@{HOST}:{PORT}/{NAME}"
            environment["DATABASE_URL"] = address.format_map(connection.settings_dict)
        environment |= {name: str(value) for name, value in variables.items()}
        log = tmp_path / f"{arguments[0]}-{len(started)}.log"
        command = [*METERLAB, *arguments]
        started.append(Process(command, log, env=environment, cwd=folder))
        return started[-1]

    yield start_command
    for process in started:
        process.kill()
        print(process.log.name, process.output, sep="\n")


@pytest.fixture
def worker(live_lab, start):
    """A real worker on the test's database and the embedded broker. It runs no scheduler."""
    process = start("worker")
    yield process
    process.kill()  # before the database is emptied
