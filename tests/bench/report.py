"""The table that a run prints, in Markdown."""

import os
import platform
import re
import sqlite3
from pathlib import Path
from typing import NamedTuple

HEADINGS = ["Work", "Baseline", "Figure", "Target", "Result"]
RESULTS = {True: "met", False: "**missed**", None: "no target"}


class Line(NamedTuple):
    work: str
    baseline: str
    figure: str
    target: str = ""
    is_met: bool | None = None

    @property
    def cells(self):
        return [self.work, self.baseline, self.figure, self.target, RESULTS[self.is_met]]


def duration(seconds):
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def speed_up(work, baseline, seconds, target):
    """`baseline` is its name and its time."""
    name, slower = baseline
    times = slower / seconds
    figure = f"{duration(seconds)}, {times:.3g} times as fast"
    return Line(work, f"{name} {duration(slower)}", figure, f"{target} times", times >= target)


def print_table(headings, rows):
    print()
    for cells in [headings, ["---"] * len(headings), *rows]:
        print(f"| {' | '.join(map(str, cells))} |")
    print(flush=True)


def machine():
    named = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    gigabytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return (
        f"{named[1] if named else platform.machine()}, {os.cpu_count()} cores, {gigabytes:.0f} GB, "
        f"load {os.getloadavg()[0]:.1f}; Python {platform.python_version()}, "
        f"SQLite {sqlite3.sqlite_version}"
    )
