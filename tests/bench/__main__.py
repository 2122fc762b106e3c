"""`make bench`: measures each target beside its baseline. docs/performance.md explains the rows."""

import argparse
import os
import signal
import sys
import tempfile
import time
from importlib import import_module
from pathlib import Path

from tests.bench import report
from tests.bench.sites import Sites, enter

# A row's name, and its function as "module.name". Modules load only once Django is set up.
ROWS = {
    "budget": "engine.budget",
    "model": "engine.end_gauge",
    "monte-carlo": "engine.monte_carlo",
    "certificate": "paper.certificate",
    "batch": "batch.batch",
    "lot": "lot.lot",
    "waiting": "waiting.waiting",
    "cell": "entry.cell",
    "typing": "entry.typing",
    "pages": "pages.pages",
    "growth": "growth.growth",
}


def read_arguments():
    parser = argparse.ArgumentParser(prog="make bench ARGS=", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"default: {' '.join(ROWS)}")
    parser.add_argument("--database", choices=["postgresql", "sqlite"], help="default: both")
    parser.add_argument(
        "--scale", type=float, default=1, help="multiplies the sizes; 0.1 gives a quick trial"
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.rows) - set(ROWS):
        parser.error(f"no such row: {', '.join(sorted(unknown))}")
    if not arguments.scale >= 0.05:
        parser.error("--scale must be 0.05 or more")
    return arguments


def main():
    arguments = read_arguments()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # so that the servers are stopped
    # A benchmark never reaches a laboratory's own servers, whatever the shell holds.
    for name in list(os.environ):
        if name.startswith("METERLAB_") or name in ("DATABASE_URL", "CELERY_BROKER_URL"):
            del os.environ[name]
    databases = [arguments.database] if arguments.database else ["postgresql", "sqlite"]
    lines = []
    with tempfile.TemporaryDirectory(prefix="meterlab-bench-") as folder:
        enter({"METERLAB_DATA": folder})
        print(report.machine(), flush=True)
        for row in arguments.rows or ROWS:
            module, function = ROWS[row].split(".")
            measure = getattr(import_module(f"tests.bench.{module}"), function)
            started = time.monotonic()
            with Sites(Path(folder), databases, arguments.scale) as sites:
                for line in measure(sites):
                    print(" | ".join(line.cells), flush=True)
                    lines.append(line)
            print(f"{row}: measured in {time.monotonic() - started:.0f} s", flush=True)
    report.print_table(report.HEADINGS, [line.cells for line in lines])
    sys.exit(any(line.is_met is False for line in lines))


if __name__ == "__main__":
    main()
