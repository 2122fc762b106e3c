"""Typing readings into the real server: one person, and then thirty while a batch renders."""

import itertools
import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import requests
from django.conf import settings
from django.urls import reverse

from calibration.entry.state import entry_state
from calibration.models import Authorisation, Calibration
from lab.keeping import audit
from lab.models import Staff
from tests.bench import filling
from tests.bench.batch import count_pending
from tests.bench.measuring import in_turn, timed
from tests.bench.report import Line, duration
from tests.servers import address_of
from uncertainty.published import example

CORRECTOR = "routine-corrector-ptz"
RECORDS = (CORRECTOR, "water-volumetric", "routine-nozzle-readings")
TYPISTS, TYPING_SECONDS = 30, 60
PAUSE_SECONDS = (0.5, 1.5)  # between one reply and the next cell
BATCH_SIZE = 500
CELL_TIMES, TYPING_TIMES = 3, 30  # the sign-in page of an idle server
PATIENCE_SECONDS = 70


class Typist:
    """Retypes the readings of one draft, each time as a number that it has not held before."""

    def __init__(self, address, desk):
        self.calibration_id, self.user, session, self.cells = desk
        self.browser = new_browser()
        self.browser.cookies[settings.SESSION_COOKIE_NAME] = session
        token = self.browser.get(address + reverse("entry-token")).json()["token"]
        self.browser.headers["X-CSRFToken"] = token
        self.url = address + reverse("entry-cells", args=[self.calibration_id])
        self.keys = itertools.cycle(self.cells)
        self.stored, self.errors, self.times = [], [], []

    def type_cell(self):
        key = next(self.keys)
        text = str(Decimal(self.cells[key]) + Decimal("0.001"))
        edit = {"key": key, "text": text, "seen": [self.cells[key]]}
        started = time.perf_counter()
        try:
            body = {"user": self.user, "edits": [edit]}
            response = self.browser.post(self.url, json=body, timeout=PATIENCE_SECONDS)
            self.times.append(time.perf_counter() - started)
            response.raise_for_status()
            reply = response.json()
        except requests.RequestException as error:
            self.errors.append(str(error))
            return
        has_results = all(point["results"] for point in reply["state"]["points"])
        if reply["outcomes"][0]["status"] == "stored" and has_results:
            self.cells[key] = text
            self.stored.append(text)
        else:
            self.errors.append(str(reply["outcomes"]))

    def type_for(self, seconds):
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            time.sleep(random.uniform(*PAUSE_SECONDS))
            self.type_cell()


def new_browser():
    browser = requests.Session()
    browser.trust_env = False  # no proxy stands between this and its own server
    return browser


def sign_in_page(visitor, address):
    return timed(lambda: visitor.get(address + reverse("sign-in")).raise_for_status())


def idle_sign_in_page(site):
    address, visitor = address_of(site.start("serve", "--port=0", "--workers=0")), new_browser()
    [seconds] = in_turn(lambda: sign_in_page(visitor, address), rounds=20, each=5)
    site.stop()
    return seconds


def cell(sites):
    for database in sites.databases:
        yield one_typist(sites.new(database))


def one_typist(site):
    desk = site.call(set_up_desk, 0, CORRECTOR)
    address = address_of(site.start("serve", "--port=0", "--workers=0"))
    typist, visitor = Typist(address, desk), new_browser()

    def save():
        typist.type_cell()
        assert not typist.errors, typist.errors
        return typist.times[-1]

    page, saving = in_turn(lambda: sign_in_page(visitor, address), save, rounds=40, each=5)
    site.stop()
    return Line(
        f"Saving a cell, {site.database}",
        f"sign-in page {duration(page)}",
        f"{duration(saving)}, {saving / page:.1f} times",
        f"{CELL_TIMES} times",
        saving <= CELL_TIMES * page,
    )


def typing(sites):
    for database in sites.databases:
        yield many_typists(
            sites.new(database), sites.scaled(TYPING_SECONDS), sites.scaled(BATCH_SIZE)
        )


def many_typists(site, seconds, batch_size):
    desks = [site.call(set_up_desk, n, RECORDS[n % len(RECORDS)]) for n in range(TYPISTS)]
    site.call(filling.approve_batch, batch_size)
    page = idle_sign_in_page(site)
    server = site.start("serve", "--port=0")
    typists = [Typist(address_of(server), desk) for desk in desks]
    typists[0].type_cell()  # the server's first evaluation loads its libraries
    typists[0].times.clear()
    server.wait_until(lambda: site.call(count_pending) < batch_size)
    before = site.call(count_pending)
    with ThreadPoolExecutor(TYPISTS) as pool:
        list(pool.map(lambda typist: typist.type_for(seconds), typists))
    after = site.call(count_pending)
    assert after, "The batch ended before the typing did."
    lost = sum(site.call(count_lost, t.calibration_id, t.cells, t.stored) for t in typists)
    errors = [error for typist in typists for error in typist.errors]
    site.stop()
    times = [one for typist in typists for one in typist.times]
    slow = statistics.quantiles(times, n=20)[-1]
    if errors:
        print("The first error:", errors[0], server.output, sep="\n")
    return Line(
        f"{TYPISTS} typists for {seconds} s, {site.database}",
        f"idle sign-in page {duration(page)}; {before - after} certificates made meanwhile",
        f"{len(times)} cells, {len(errors)} errors, {lost} lost; median "
        f"{duration(statistics.median(times))}, 95th percentile {duration(slow)}, "
        f"{slow / page:.0f} times; slowest {duration(max(times))}",
        f"{TYPING_TIMES} times, no error, none lost",
        not errors and not lost and slow <= TYPING_TIMES * page,
    )


def set_up_desk(number, example_name):
    """A technician who is signed in, and a draft with its readings by their keys."""
    lab, record = filling.laboratory(), example(example_name)
    member = Staff(username=f"technician-{number}", name=f"校准员 {number}", is_technician=True)
    member.set_unusable_password()
    lab.save(member)
    lab.save(Authorisation(staff=member, method=record["method"]))
    draft = lab.draft(record, technician=member)
    session = lab.client(member).cookies[settings.SESSION_COOKIE_NAME].value
    cells = entry_state(draft.pk)["cells"]
    # A count of pulses must stay whole.
    readings = {k: text for k, text in cells.items() if k.startswith("points/") and "." in text}
    return draft.pk, member.pk, session, readings


def count_lost(calibration_id, cells, stored):
    """Cells that do not hold what was last confirmed, and confirmed texts that were not audited."""
    now = entry_state(calibration_id)["cells"]
    entries = audit.history(Calibration(pk=calibration_id)).filter(action="readings")
    audited = [change["new"] for entry in entries for change in entry.changes]
    wrong = sum(now[key] != text for key, text in cells.items())
    return wrong + sum(a != b for a, b in itertools.zip_longest(audited, stored))
