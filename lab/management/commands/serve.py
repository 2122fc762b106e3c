from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from lab.running import web_processes
from lab.running.serving import serve


class Command(BaseCommand):
    help = "Bring the database up to date, and run the laboratory."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="default: 8000")
        parser.add_argument("--host", default="127.0.0.1", help="default: this machine only")
        parser.add_argument(
            "--workers",
            type=int,
            default=1,
            help="how many to keep running (default: 1); with 0, run `worker` and `scheduler`",
        )
        parser.add_argument(
            "--processes",
            type=int,
            default=web_processes.default_count(),
            help="how many serve pages (default: one for each core, up to 4)",
        )

    def handle(self, *, port: int, host: str, workers: int, **options: Any) -> None:
        processes = options.get("processes", 1)
        if processes < 1:
            raise CommandError("--processes must be 1 or more.")
        serve(port, host=host, workers=workers, processes=processes)
