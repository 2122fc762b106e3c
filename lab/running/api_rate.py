"""The API's rate limit, counted across all web processes and with no write to the database."""

import fcntl
import os
import struct
import time
from typing import Any

from rest_framework.request import Request

from lab.api.access import ClientRate
from lab.ground import signs_of_life

MINUTE = 60
_TALLY = struct.Struct("dq")  # when the client's minute began, and its requests since


class SharedClientRate(ClientRate):
    num_requests: int | None

    def allow_request(self, request: Request, view: Any) -> bool:
        try:
            self.seconds_left, count = _count(self.get_cache_key(request, view))
        except OSError:
            return True  # a full disk must not stop a client from reading
        return self.num_requests is None or count <= self.num_requests

    def wait(self) -> float:
        return self.seconds_left


def _count(name: str) -> tuple[float, int]:
    file = os.open(signs_of_life.path_for(name), os.O_RDWR | os.O_CREAT, 0o600)
    try:
        fcntl.flock(file, fcntl.LOCK_EX)
        began, count = _TALLY.unpack(os.read(file, _TALLY.size).ljust(_TALLY.size, b"\0"))
        now = time.time()
        if not began <= now < began + MINUTE:
            began, count = now, 0
        os.pwrite(file, _TALLY.pack(began, count + 1), 0)
    finally:
        os.close(file)
    return began + MINUTE - now, count + 1
