"""What the commands share that compute from files, with no database."""

import os
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand
from django.utils import translation
from django.utils.translation import gettext

from calibration.sheets.cells.grid import MAX_MEGABYTES
from calibration.sheets.cells.report import SheetError
from uncertainty.inputs.messages import Message
from uncertainty.inputs.messages import gettext_noop as _

BAD_INPUT = 2
MOST_REMARKS = 50
LANGUAGES = {"zh": "zh-hans", "en": "en"}
_UNREADABLE = {
    FileNotFoundError: _("There is no such file."),
    IsADirectoryError: _("This is a folder, not a file."),
}


class FileCommand(BaseCommand):
    requires_system_checks: list[str] = []
    suppressed_base_arguments = {
        "--force-color",
        "--no-color",
        "--pythonpath",
        "--settings",
        "--traceback",
        "--verbosity",
        "--version",
    }

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--language", choices=LANGUAGES, help="of the text; by default that of the locale"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        self.options = options
        if hasattr(self.stdout, "reconfigure"):
            self.stdout.reconfigure(errors="backslashreplace")
        try:
            with translation.override(LANGUAGES[options["language"] or _locale_language()]):
                is_sound = self.compute_all()
            self.stdout.flush()
        except BrokenPipeError:
            # The reader has seen enough. Python would complain once more when it flushes at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return
        if not is_sound:
            raise SystemExit(BAD_INPUT)

    def compute_all(self) -> bool:
        """Print each file's result or its faults. Returns whether all were sound."""
        raise NotImplementedError

    def complain(self, path: str, remarks: list[Any]) -> None:
        shown = remarks[:MOST_REMARKS]
        if len(remarks) > len(shown):
            shown.append(Message.of(_("And %(count)s more."), count=len(remarks) - len(shown)))
        for remark in shown:
            self.stderr.write(printable(f"{path}: {remark.render(gettext)}"))


def _locale_language() -> str:
    names = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    chosen = next(filter(None, map(os.environ.get, names)), "")
    return "zh" if chosen.lower().startswith("zh") else "en"


def read_file(path: str) -> bytes:
    limit = MAX_MEGABYTES * 2**20
    try:
        if path == "-":
            content = sys.stdin.buffer.read(limit + 1)
        else:
            with Path(path).open("rb") as file:
                content = file.read(limit + 1)
    except OSError as fault:
        template = _UNREADABLE.get(type(fault), _("The file cannot be read: %(cause)s."))
        raise SheetError(template, cause=fault.strerror) from None
    if len(content) > limit:
        raise SheetError(_("The file is larger than %(limit)s MB."), limit=MAX_MEGABYTES)
    return content


def printable(text: str) -> str:
    """Names come from files, and must not steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)
