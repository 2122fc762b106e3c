import signal
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from lab.running import workers


class Command(BaseCommand):
    help = "Have the workers look for work that is lost or due, every few seconds."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--heartbeat", type=Path, help="a file to touch after each round")

    def handle(self, *, heartbeat: Path | None, **options: Any) -> None:
        if heartbeat:
            workers.touch_while_alive(heartbeat)
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        workers.run_scheduler()
