"""Keeps points as they were read and evaluated, for a record that is being typed."""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

T = TypeVar("T")


class PointMemory:
    """A point is known by all that it was evaluated from, so none that is recalled can be stale.

    That is its own readings, its place and the record's other sections. Threads may share one.
    """

    def __init__(self, most_runs: int = 6000) -> None:
        self._most_runs, self._runs = most_runs, 0
        self._kept: OrderedDict[bytes, tuple[Any, int]] = OrderedDict()  # the longest unused first
        self._lock = threading.Lock()

    def recall(self, key: bytes, work_out: Callable[[], T], runs_in: Callable[[T], int]) -> T:
        with self._lock:
            if key in self._kept:
                self._kept.move_to_end(key)
                return self._kept[key][0]
        value = work_out()
        with self._lock:
            if key not in self._kept:
                self._kept[key] = value, runs_in(value) + 1
                self._runs += self._kept[key][1]
            while self._runs > self._most_runs:
                self._runs -= self._kept.popitem(last=False)[1][1]
        return value


def key_of(*plain_values: object) -> bytes:
    return hashlib.sha256(ascii(plain_values).encode()).digest()


def point_keys(record: Mapping[str, Any]) -> list[bytes]:
    """One for each point of a record whose points are a list."""
    rest = key_of({name: part for name, part in record.items() if name != "points"})
    return [key_of(rest, index, point) for index, point in enumerate(record["points"])]
