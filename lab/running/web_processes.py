"""More web processes, since Python keeps each to one core.

The first process alone listens, and deals the connections out in turn. If all listened, the
quickest would take nearly every connection, and browsers keep theirs for long.
"""

import os
import signal
import socket
import subprocess
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from lab.running.keeping_alive import kept_alive, start_python
from lab.running.web_server import WebServer, load_pages

# Each takes about 200 MB, and up to 18 of PostgreSQL's 100 connections.
MOST_BY_DEFAULT = 4
_PROGRAM = "import django; django.setup(); import lab.running.web_processes as web; web.assist()"


def default_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MOST_BY_DEFAULT)


class Assistant:
    """Another web process, as the first sees it. Its standard input is the line between them."""

    def __init__(self) -> None:
        self._line: socket.socket | None = None

    def start(self) -> subprocess.Popen[bytes]:
        line, far_end = socket.socketpair()
        line.setblocking(False)
        self._line = line
        with far_end:
            return start_python("-c", _PROGRAM, stdin=far_end.fileno())

    def take(self, connection: socket.socket) -> bool:
        """False while it is starting, and when it has died."""
        line = self._line
        with suppress(OSError):
            # The byte that says "ready" is never taken off the line.
            if line is not None and line.recv(1, socket.MSG_PEEK):
                return bool(socket.send_fds(line, [b"."], [connection.fileno()]))
        return False


class Dealer:
    def __init__(self, processes: int) -> None:
        self._assistants = [Assistant() for _ in range(processes - 1)]
        self._turns = deque([None, *self._assistants])  # None is this process

    def pass_on(self, connection: socket.socket) -> bool:
        self._turns.rotate()
        assistant = self._turns[0]
        return assistant is not None and assistant.take(connection)

    @contextmanager
    def running(self) -> Iterator[None]:
        with kept_alive("web process", [assistant.start for assistant in self._assistants]):
            yield


class _AssistingServer(WebServer):
    """Its "listener" is the line from the first process."""

    def getsockname(self) -> tuple[str, str]:
        return "localhost", "0"  # only for a request that names no host

    def accept_connections(self) -> None:
        self.accepting = True
        with suppress(BrokenPipeError):  # reading will find the line closed too
            self.socket.send(b".")

    def next_connection(self) -> tuple[socket.socket, Any] | None:
        message, descriptors, _flags, _address = socket.recv_fds(self.socket, 1, 1)
        if not message:
            self.handle_close()
        if not descriptors:
            return None
        connection = socket.socket(fileno=descriptors[0])
        connection.set_inheritable(False)
        try:
            return connection, connection.getpeername()
        except OSError:  # the client has already gone
            connection.close()
            return None

    def handle_close(self) -> None:
        """The line closes however the first process ends, SIGKILL included."""
        os._exit(0)


def assist() -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    load_pages()
    _AssistingServer(socket.socket(fileno=sys.stdin.fileno())).run()
