import os
import warnings
from argparse import SUPPRESS, ArgumentParser
from pathlib import Path
from typing import Any

from celery.exceptions import SecurityWarning
from django.conf import settings
from django.core.management import BaseCommand, CommandError

from lab.config.celery import app
from lab.running import floors, workers


class Command(BaseCommand):
    help = "Do certificates, webhooks, long jobs and backups. Run any number, and one `scheduler`."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--processes", type=int, help="a pool of this many processes; needs CELERY_BROKER_URL"
        )
        parser.add_argument("--heartbeat", type=Path, help="a file to touch after each task")
        parser.add_argument("--until-stdin-closes", action="store_true", help=SUPPRESS)

    def handle(self, *, processes: int | None, heartbeat: Path | None, **options: Any) -> None:
        if processes is not None and processes < 1:
            raise CommandError("--processes must be 1 or more.")
        if processes and hasattr(settings, "EMBEDDED_QUEUE_FILE"):
            raise CommandError("A pool needs CELERY_BROKER_URL. Or use `serve --workers N`.")
        floors.check()
        if options["until_stdin_closes"]:
            workers.exit_when_stdin_closes()
        if heartbeat:
            workers.touch_while_alive(heartbeat)
        os.environ["CELERY_SKIP_CHECKS"] = "1"  # they would load every page's code
        # Under root, Celery recommends a --uid option that this command does not have.
        warnings.filterwarnings("ignore", category=SecurityWarning)
        pool = ["--pool=prefork", f"--concurrency={processes}"] if processes else ["--pool=solo"]
        alone = ["--without-mingle", "--without-gossip", "--without-heartbeat"]
        with workers.seen_as("worker"):
            app.start(["--quiet", "worker", *pool, *alone])
