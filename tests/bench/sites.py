"""Throw-away laboratories on the product's own settings, each with a process to work in."""

import multiprocessing
import os
import shutil
import tempfile
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path

import django

from tests.servers import METERLAB, Postgres, Process

DATABASE_NAMES = {"postgresql": "PostgreSQL", "sqlite": "SQLite"}


def enter(variables):
    os.environ.update(variables, DJANGO_SETTINGS_MODULE="lab.config.settings")
    django.setup()


class Site:
    """One laboratory. Django takes one database for each process, hence `call`."""

    def __init__(self, folder, database, variables):
        self.folder, self.database = folder, DATABASE_NAMES[database]
        self._variables = variables | {"METERLAB_DATA": str(folder)}
        self._inside, self._commands = None, []

    def call(self, function, *arguments):
        """Run a module's function inside this laboratory, and give its result."""
        self._inside = self._inside or ProcessPoolExecutor(
            1, multiprocessing.get_context("spawn"), enter, [self._variables]
        )
        return self._inside.submit(function, *arguments).result()

    def start(self, *arguments):
        """Start one of meterlab's commands. It runs until `stop`."""
        log = self.folder / f"command-{len(self._commands)}.log"
        self._commands.append(
            Process([*METERLAB, *arguments], log, env=os.environ | self._variables)
        )
        return self._commands[-1]

    def stop(self):
        """The next `call` has a new process."""
        for command in self._commands:
            command.kill()
        if self._inside:
            self._inside.shutdown(cancel_futures=True)
            self._inside = None


class Sites(ExitStack):
    """Makes a row's laboratories, and removes them with their servers when the row ends."""

    def __init__(self, folder, databases, scale):
        super().__init__()
        self._folder, self.databases, self._scale = folder, databases, scale

    def scaled(self, size):
        return round(size * self._scale)

    def new(self, database="sqlite"):
        folder = Path(tempfile.mkdtemp(dir=self._folder))
        self.callback(shutil.rmtree, folder, ignore_errors=True)
        url = self._postgres.new_database() if database == "postgresql" else ""
        site = Site(folder, database, {"DATABASE_URL": url})
        self.callback(site.stop)
        return site

    @cached_property
    def _postgres(self):
        # Not under the run's own folder, which only its owner may enter.
        folder = self.enter_context(tempfile.TemporaryDirectory(prefix="meterlab-postgres-"))
        server = Postgres(Path(folder), is_durable=True)
        self.callback(server.stop)
        return server
