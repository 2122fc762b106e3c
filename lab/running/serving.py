"""Running a whole laboratory from one command: web server, workers and scheduler."""

import signal
import socket
import sys
from collections.abc import Callable

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import connection

from lab.accounts.first_start import setup_path
from lab.ground import migration_state, triggers
from lab.running import floors
from lab.running.web_processes import Dealer
from lab.running.web_server import (  # noqa: F401 (released names)
    MAX_REQUEST_BYTES,
    THREADS,
    WebServer,
    load_pages,
)
from lab.running.workers import own_workers


def prepare() -> None:
    """Make the data folder, and bring the database up to this version. Harmless to repeat."""
    settings.DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not migration_state.is_current():
        call_command("migrate", interactive=False, verbosity=0)


def print_address(address: str) -> None:
    print(f"meterlab is running at {address}/ (Ctrl+C stops it)")
    print(f"Its data is in {settings.DATA_DIR}")
    if path := setup_path():
        print(f"Set up the laboratory through this one-time link:\n{address}{path}")


def serve(
    port: int,
    *,
    host: str = "127.0.0.1",
    workers: int = 1,
    announce: Callable[[str], None] = print_address,
    processes: int = 1,
) -> None:
    """Serve until Ctrl+C or SIGTERM. `announce` gets the address, with no slash at its end.

    `processes` serve the pages. All but this one read their settings anew from the environment.
    """
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    # The port comes first: if meterlab already runs there, its database must be left alone.
    with _listen(host, port) as listener:
        floors.check()
        prepare()
        triggers.install()  # a new version may change them without a migration
        dealer = Dealer(processes)
        server = WebServer(listener, dealer.pass_on)
        with own_workers(workers), dealer.running():
            load_pages()
            announce(_address(host, listener.getsockname()[1]))
            sys.stdout.flush()
            connection.close()
            server.run()


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except (OSError, OverflowError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise CommandError(
            f"Cannot listen on port {port} of {host}: {reason.partition(' (')[0]}. "
            "Stop what runs there, or choose another with --port."
        ) from None


def _address(host: str, port: int) -> str:
    if host in ("0.0.0.0", "::"):
        host = "127.0.0.1"
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
