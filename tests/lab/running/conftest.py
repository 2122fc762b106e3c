import threading
from contextlib import contextmanager

import pytest
from django.db import connection

from lab.ground.write_lock import write


@pytest.fixture
def other_writer(live_lab):
    """`with other_writer():` holds the write lock on another connection."""

    @contextmanager
    def holding():
        held, done = threading.Event(), threading.Event()

        def hold():
            with write():
                held.set()
                done.wait()
            connection.close()

        holder = threading.Thread(target=hold)
        holder.start()
        held.wait()
        try:
            yield
        finally:
            done.set()
            holder.join()

    return holding
