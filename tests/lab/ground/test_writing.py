import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection, transaction

from lab.ground import write_lock
from lab.ground.waiting_line import place_in_line
from lab.ground.write_lock import write
from lab.models import Counter
from tests.servers import PATIENCE_SECONDS

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.both_databases]


@write()
def add_one():
    with write():
        counter, _ = Counter.objects.get_or_create(series="writes")
    counter.value += 1
    counter.save()


def add_in_threads(threads, each):
    def add():
        for _ in range(each):
            add_one()
        connection.close()

    pool = ThreadPoolExecutor(threads)
    for adding in [pool.submit(add) for _ in range(threads)]:
        adding.result(PATIENCE_SECONDS)
    pool.shutdown()


def test_no_write_overtakes_another():
    add_in_threads(4, each=10)
    assert Counter.objects.get().value == 40


def test_a_failed_write_leaves_nothing_and_frees_the_lock():
    with pytest.raises(ZeroDivisionError), write():
        add_one()
        raise ZeroDivisionError
    add_in_threads(1, each=1)
    assert Counter.objects.get().value == 1


def test_work_that_follows_a_commit_holds_up_no_writer():
    with write():
        add_one()
        transaction.on_commit(lambda: add_in_threads(1, each=1))
    assert Counter.objects.get().value == 2


def in_thread(work):
    def run():
        try:
            return work()
        finally:
            connection.close()

    pool = ThreadPoolExecutor(1)
    future = pool.submit(run)
    pool.shutdown(wait=False)
    return future


@pytest.mark.parametrize("holder", [write, transaction.atomic])
def test_a_writer_who_waits_too_long_is_told_so_and_may_try_again(monkeypatch, holder):
    monkeypatch.setattr(write_lock, "PATIENCE_SECONDS", 0.05)
    with holder():
        add_one()
        with pytest.raises(write_lock.Busy):
            in_thread(add_one).result(PATIENCE_SECONDS)
    monkeypatch.undo()
    in_thread(add_one).result(PATIENCE_SECONDS)
    assert Counter.objects.get(series="writes").value == 2


WAITER = """
import pathlib, sys, time
from lab.ground.waiting_line import place_in_line
folder, name = pathlib.Path(sys.argv[1]), sys.argv[2]
with place_in_line(folder / "line", time.monotonic() + 60), (folder / "served").open("a") as served:
    served.write(name)
"""


def test_processes_are_served_as_they_came_and_a_dead_one_holds_up_nobody(tmp_path):
    line, waiters = tmp_path / "line", {}
    with place_in_line(line, time.monotonic()):
        for count, name in enumerate("abcde", start=2):
            waiters[name] = subprocess.Popen([sys.executable, "-c", WAITER, tmp_path, name])
            while len(list(line.iterdir())) < count:
                assert waiters[name].poll() is None
                time.sleep(0.01)
        waiters["b"].kill()
        waiters["b"].wait()
    # Its first holder comes back at once, as a long job does, and goes to the end.
    with place_in_line(line, time.monotonic() + PATIENCE_SECONDS) as is_first:
        assert is_first
        assert (tmp_path / "served").read_text() == "acde"
    for waiter in waiters.values():
        waiter.wait()
    assert not list(line.iterdir())
