"""Clocks and memory gauges."""

import re
import statistics
import time
from pathlib import Path


def timed(work, *arguments):
    started = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - started


def in_turn(*measurements, rounds, each=1):
    """The median of each measurement. They take turns, so that a busy spell slows all alike.

    A measurement gives its own time in seconds. A first round warms up, and is not counted.
    """
    times = [[] for _ in measurements]
    for _ in range(rounds + 1):
        for own, measure in zip(times, measurements, strict=True):
            own += [measure() for _ in range(each)]
    return [statistics.median(own[each:]) for own in times]


def resident_megabytes(pid="self", *, peak=False):
    status = Path(f"/proc/{pid}/status").read_text()
    return int(re.search(rf"{'VmHWM' if peak else 'VmRSS'}:\s*(\d+)", status)[1]) / 1024
