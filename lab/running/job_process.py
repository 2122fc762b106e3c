"""The process in which a worker has one long job run.

The worker goes on to its certificates meanwhile, and all the job's memory is given back at its end.
"""

import faulthandler
import subprocess
import sys
import threading

import django
from django.db import connection

from lab.running.keeping_alive import start_python
from lab.running.workers import exit_when_stdin_closes

# No job takes this long. Its process then ends, with a traceback.
HANG_SECONDS = 3600


def start(job_id: int) -> None:
    from lab.jobs import running  # the child loads this module before Django is set up

    attempt = running.claim(job_id)
    if attempt is None:
        return
    process = start_python("-m", __name__, str(job_id), str(attempt), stdin=subprocess.PIPE)

    def watch() -> None:
        try:
            if process.wait():
                running.give_back(job_id, attempt)
        finally:
            connection.close()

    threading.Thread(target=watch, daemon=True).start()


def main() -> None:
    exit_when_stdin_closes()
    faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)
    django.setup()
    from lab.jobs import running

    running.run(*map(int, sys.argv[1:]))


if __name__ == "__main__":
    main()
