"""One POST within a total time. A socket's own time-out starts again with each byte."""

import socket
import threading
import time
from contextlib import closing, suppress
from http.client import HTTPException
from typing import NamedTuple, cast

from urllib3 import Timeout
from urllib3.connection import HTTPConnection, HTTPSConnection
from urllib3.exceptions import HTTPError
from urllib3.util import Url

NO_ANSWER = (HTTPError, HTTPException, OSError)  # what `post` raises


class Answer(NamedTuple):
    status: int
    body: bytes


def post(
    url: Url, body: bytes, headers: dict[str, str], timeout: Timeout, *, read_bytes: int = 0
) -> Answer:
    """No redirect is followed, and at most `read_bytes` of the answer's body are read."""
    seconds = cast(float, timeout.total)
    deadline = time.monotonic() + seconds
    kind = HTTPSConnection if url.scheme == "https" else HTTPConnection
    host, port = str(url.host).strip("[]"), url.port or kind.default_port
    with closing(kind(host, port, timeout=timeout.connect_timeout)) as line:
        line.connect()
        line.timeout = seconds
        alarm = threading.Timer(deadline - time.monotonic(), _hang_up, [line.sock])
        alarm.start()
        try:
            line.request("POST", url.request_uri, body, headers, preload_content=False)
            with closing(line.getresponse()) as answer:
                return Answer(answer.status, answer.read(read_bytes) if read_bytes else b"")
        finally:
            alarm.cancel()
            # Also where it seemed to succeed: hanging up looks like the end of the answer.
            if time.monotonic() >= deadline:
                raise TimeoutError(f"no whole answer within {seconds:g} s") from None


def _hang_up(connected: socket.socket) -> None:
    with suppress(OSError):
        socket.socket.shutdown(connected, socket.SHUT_RDWR)  # below TLS, which is in use
