"""The web server of one process: waitress, arranged so that no kind of request starves another.

Waitress reads a whole request before a thread gets it, and buffers the answer, so a slow client
costs a socket and no thread.
"""

import gc
import resource
import socket
import sys
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver
from waitress.channel import HTTPChannel
from waitress.server import TcpWSGIServer
from waitress.task import ErrorTask, Task, ThreadedTaskDispatcher, WSGITask

from lab.web.uploads import MEGABYTE

THREADS = 8  # for readers, and as many for writers
QUICK_THREADS = 2
QUICK_PATHS = ("/healthz", settings.STATIC_URL)
READING_POSTS = ("/api/v1/evaluations/", "/language/")
# Above every form's own limit, so that the form, and not the server, words the usual refusal.
MAX_REQUEST_BYTES = 128 * MEGABYTE
# What a slow client has not yet taken waits in a temporary file. Beyond this, its thread waits.
MAX_UNSENT_BYTES = 1024 * MEGABYTE
MAX_CONNECTIONS = 1000
FILES_PER_CONNECTION = 4  # its socket, the buffers of both directions, and one for all else
# The holder of the write lock gives up the interpreter at each query. With Python's own 5 ms it
# would then wait that long for each busy thread, and every other writer with it.
SWITCH_SECONDS = 0.001


class Lanes:
    """Separate threads for writers, who may all be waiting for the lock, and for the rest."""

    def __init__(self) -> None:
        self.quick, self.readers, self.writers = map(_threads, (QUICK_THREADS, THREADS, THREADS))

    def add_task(self, channel: HTTPChannel) -> None:
        request = channel.requests[0]
        if request.error or request.path.startswith(QUICK_PATHS):
            self.quick.add_task(channel)
        elif request.command in ("GET", "HEAD", "OPTIONS") or request.path in READING_POSTS:
            self.readers.add_task(channel)
        else:
            self.writers.add_task(channel)

    def shutdown(self) -> None:
        for lane in (self.writers, self.readers, self.quick):
            lane.shutdown()


def _threads(count: int) -> ThreadedTaskDispatcher:
    lane = ThreadedTaskDispatcher()
    lane.set_thread_count(count)
    return lane


class _HeadersOnly(Task):
    """Waitress would answer HEAD with the text of its own errors, and with a stream's end mark."""

    @property
    def is_head(self) -> bool:
        return getattr(self.request, "command", None) == "HEAD"

    def write(self, data: bytes) -> None:
        super().write(b"" if self.is_head else data)

    def build_response_header(self) -> bytes:
        if not self.is_head or self.content_length is not None:
            return super().build_response_header()
        # With a length it neither marks the end nor hangs up. The client must not be told it.
        self.content_length: int | None = 0
        return super().build_response_header().replace(b"\r\nContent-Length: 0\r\n", b"\r\n")


class _Channel(HTTPChannel):
    class task_class(_HeadersOnly, WSGITask): ...

    class error_task_class(_HeadersOnly, ErrorTask): ...


class WebServer(TcpWSGIServer):
    """`pass_on` is offered each new connection, and says whether another process has taken it."""

    channel_class = _Channel

    def __init__(
        self, listener: socket.socket, pass_on: Callable[[socket.socket], bool] = lambda _: False
    ) -> None:
        sys.setswitchinterval(SWITCH_SECONDS)
        self.pass_on = pass_on
        self.most_connections = _allow_connections()
        super().__init__(
            get_wsgi_application(),
            _sock=listener,
            sockinfo=(listener.family, listener.type, listener.proto, listener.getsockname()),
            bind_socket=False,
            dispatcher=Lanes(),
            ident="meterlab",
            max_request_body_size=MAX_REQUEST_BYTES,
            outbuf_overflow=8 * MEGABYTE,  # so that no page needs the disk, which may be full
            outbuf_high_watermark=MAX_UNSENT_BYTES,
            # Reached only if every connection has a request in hand: see `_make_room`.
            connection_limit=self.most_connections + 10,
            asyncore_use_poll=True,  # select() ends at 1,024 files
            clear_untrusted_proxy_headers=False,  # Django's settings say who is believed
        )

    def accept(self) -> tuple[socket.socket, Any] | None:
        accepted = self.next_connection()
        if accepted is None:
            return None
        if self.pass_on(accepted[0]):
            accepted[0].close()
            return None
        self._make_room()
        return accepted

    def next_connection(self) -> tuple[socket.socket, Any] | None:
        return super().accept()

    def _make_room(self) -> None:
        """Hang up on those that have been silent longest, rather than turn a newcomer away."""
        excess = len(self.active_channels) + 1 - self.most_connections
        if excess > 0:
            idle = [channel for channel in self.active_channels.values() if not channel.requests]
            for channel in sorted(idle, key=lambda channel: channel.last_activity)[:excess]:
                channel.handle_close()


def load_pages() -> None:
    """Before anyone has to wait for them. Collections then skip all that is loaded by now.

    A full one would otherwise stop the holder of the write lock for most of a second.
    """
    get_resolver().check()
    gc.collect()
    gc.freeze()


def _allow_connections() -> int:
    """Raise this process's limit of open files, and give the connections that fit into it."""
    allowed, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = MAX_CONNECTIONS * FILES_PER_CONNECTION
    possible = wanted if most == resource.RLIM_INFINITY else min(wanted, most)
    if 0 <= allowed < possible:
        resource.setrlimit(resource.RLIMIT_NOFILE, (possible, most))
    return possible // FILES_PER_CONNECTION
