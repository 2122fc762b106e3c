"""The oldest system libraries that meterlab runs on, checked before it starts."""

import ctypes
import logging
import platform
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import closing
from importlib.util import find_spec

from django.conf import settings
from django.core.management import CommandError

GLIBC = (2, 27)  # of the locked wheels of numpy, SciPy and Pillow
PANGO = (1, 44)  # of WeasyPrint
SQLITE = (3, 31)  # of Django
HARFBUZZ = (4, 1)  # for WeasyPrint to use its subsetting

logger = logging.getLogger(__name__)


def check() -> None:
    """Refuse to start on what cannot work, and warn of what works less well."""
    if faults := [*_sqlite_faults(), *_pango_faults()]:
        raise CommandError(" ".join(faults))
    for warning in _warnings():
        logger.warning(warning)


def _sqlite_faults() -> Iterator[str]:
    if not settings.DATABASES["default"]["ENGINE"].endswith("sqlite3"):
        return
    if sqlite3.sqlite_version_info < SQLITE:
        found = _dotted(sqlite3.sqlite_version_info)
        yield f"SQLite is {found}, and {_dotted(SQLITE)} or later is needed. Or set DATABASE_URL."
    with closing(sqlite3.connect(":memory:")) as database:
        try:
            database.execute("SELECT json('1')")
        except sqlite3.OperationalError:
            yield "This SQLite was built without its JSON functions. Or set DATABASE_URL."


def _pango_faults() -> Iterator[str]:
    if sys.platform != "linux":
        return  # the libraries have other names there
    pango = _library("libpangoft2-1.0.so.0")  # which brings Pango itself, and Fontconfig
    if pango is None:
        yield "Pango is missing. On Debian or Ubuntu, install libpangoft2-1.0-0 and fontconfig."
    elif (found := divmod(pango.pango_version() // 100, 100)) < PANGO:
        yield f"Pango is {_dotted(found)}, and certificates need {_dotted(PANGO)} or later."


def _warnings() -> Iterator[str]:
    if find_spec("pyaga8") is None:
        yield (
            "pyaga8 is not installed, so a gas cannot be given by its composition. "
            "On x86-64 with glibc 2.34 or later, `pip install pyaga8` adds it."
        )
    name, version = platform.libc_ver()
    if name != "glibc":
        return
    # No refusal: whoever gets this far has built the packages that have no wheel there.
    if tuple(map(int, version.split(".")[:2])) < GLIBC:
        yield f"glibc is {version}, and meterlab's packages are made for {_dotted(GLIBC)} or later."
    subset = _library("libharfbuzz-subset.so.0")
    if subset is None or not subset.hb_version_atleast(*HARFBUZZ, 0):
        yield (
            f"Without libharfbuzz-subset {_dotted(HARFBUZZ)} or later, "
            "certificates take several times as long."
        )


def _library(name: str) -> ctypes.CDLL | None:
    try:
        return ctypes.CDLL(name)
    except OSError:
        return None


def _dotted(version: tuple[int, ...]) -> str:
    return ".".join(map(str, version))
