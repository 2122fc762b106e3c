"""The product's settings, with a throw-away data folder and cheap password hashes."""

import atexit
import os
import shutil
import sys
import tempfile

_folder = tempfile.mkdtemp(prefix="meterlab-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["METERLAB_DATA"] = _folder

# Tests never reach a laboratory's own servers, whatever the shell holds.
os.environ.pop("CELERY_BROKER_URL", None)
os.environ.pop("DATABASE_URL", None)
if "--postgres" in sys.argv or os.environ.get("METERLAB_TEST_POSTGRES"):
    os.environ["METERLAB_TEST_POSTGRES"] = "1"  # for pytest's other processes
    # `tests.servers` starts the server and puts its port in place of this one.
    os.environ["DATABASE_URL"] = "postgres://meterlab@127.0.0.1:1/meterlab"

from lab.config.settings import *  # noqa: E402, F403
from lab.config.settings import DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, as in production: threads and workers cannot share a database in memory.
    DATABASES["default"]["TEST"] = {"NAME": f"{_folder}/meterlab.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] = (
        "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"
    )
DATABASES["default"]["CONN_MAX_AGE"] = 0
