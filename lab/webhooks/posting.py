"""One POST within a total time. A socket's own time-out starts again with each byte."""

import socket
import threading
import time
from contextlib import closing, suppress
from typing import cast

from urllib3 import Timeout
from urllib3.connection import HTTPConnection, HTTPSConnection
from urllib3.util import Url


def post(url: Url, body: bytes, headers: dict[str, str], timeout: Timeout) -> int:
    """Gives the answer's status. No redirect is followed, and the answer's body is never read."""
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
                return answer.status
        finally:
            alarm.cancel()
            # Also where it seemed to succeed: hanging up looks like the end of the headers.
            if time.monotonic() >= deadline:
                raise TimeoutError(f"no whole answer within {seconds:g} s") from None


def _hang_up(connected: socket.socket) -> None:
    with suppress(OSError):
        socket.socket.shutdown(connected, socket.SHUT_RDWR)  # below TLS, which is in use
