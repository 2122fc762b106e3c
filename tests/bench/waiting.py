"""How long a typist and a reader wait while the real server stores a large import or bulk."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

from django.conf import settings
from django.urls import reverse
from lxml import html

from calibration.models import Calibration
from tests.bench import filling, growth
from tests.bench.entry import PATIENCE_SECONDS, Typist, new_browser, set_up_desk
from tests.bench.measuring import timed
from tests.bench.report import Line, duration
from tests.lims import Lims
from tests.servers import address_of

METERS, BULK = 1000, 500
MOST_SECONDS = 2
PAUSE_SECONDS = 0.05  # so short that no turn of the lock is missed


def waiting(sites):
    meters, bulk = sites.scaled(METERS), sites.scaled(BULK)
    for database in sites.databases:
        site = sites.new(database)
        desk = site.call(set_up_desk, 0, "water-volumetric")
        file, request = site.call(set_up_import, meters), site.call(set_up_bulk, bulk)
        address = address_of(site.start("serve", "--port=0"))
        typist = Typist(address, desk)
        yield beside(f"an import of {meters:,}", site, typist, address, import_file, file)
        yield beside(f"a bulk of {bulk:,}", site, typist, address, send_bulk, request)
        assert site.call(count_calibrations) == 1 + meters + bulk, "Some were not stored."
        site.stop()


def beside(name, site, typist, address, work, arguments):
    reader, ended = (
        signed_in(typist.browser.cookies[settings.SESSION_COOKIE_NAME]),
        threading.Event(),
    )

    def read():
        reader.get(address + reverse("customers"), timeout=PATIENCE_SECONDS).raise_for_status()

    def repeat(step):
        times = []
        while not ended.wait(PAUSE_SECONDS):
            times.append(timed(step))
        return times

    typist.type_cell(), read()  # each process loads its libraries at its first request
    with ThreadPoolExecutor(2) as pool:
        repeating = [pool.submit(repeat, step) for step in (typist.type_cell, read)]
        try:
            seconds = timed(work, address, *arguments)
        finally:
            ended.set()
    cell, page = (max(one.result()) for one in repeating)
    assert not typist.errors, typist.errors
    return Line(
        f"Longest wait beside {name}, {site.database}",
        f"which takes {duration(seconds)}",
        f"a cell {duration(cell)}, a reader {duration(page)}",
        f"under {MOST_SECONDS} s",
        max(cell, page) < MOST_SECONDS,
    )


def signed_in(session):
    browser = new_browser()
    browser.cookies[settings.SESSION_COOKIE_NAME] = session
    return browser


def set_up_import(meters):
    lab = filling.laboratory()
    order, session = lab.order(), lab.client("technician").cookies[settings.SESSION_COOKIE_NAME]
    return session.value, reverse("bench-import", args=[order.pk]), growth.bench_file(order, meters)


def import_file(address, session, path, content):
    browser = signed_in(session)

    def waited_for(page):
        while "Refresh" in page.headers:
            time.sleep(float(page.headers["Refresh"]))
            page = browser.get(page.url)
        page.raise_for_status()
        return page

    def send(page, values, **options):
        [form] = html.fromstring(page.text).xpath("//main//form")
        return waited_for(browser.post(page.url, dict(form.form_values()) | values, **options))

    upload = browser.get(address + path)
    preview = send(upload, {"method": "water-volumetric"}, files={"file": ("bench.csv", content)})
    send(preview, growth.CONDITIONS | {"step": "import"})


def set_up_bulk(count):
    lims = Lims(filling.laboratory())
    job = lims.job(points=filling.water_record()["points"])
    jobs = [
        job | {"external_id": f"J{n}", "instrument": job["instrument"] | {"serial_number": f"B{n}"}}
        for n in range(count)
    ]
    return lims.token, jobs


def send_bulk(address, token, jobs):
    headers = {"Authorization": f"Bearer {token}", "Idempotency-Key": "bench"}
    url = address + reverse("api-calibrations-bulk")
    new_browser().post(url, json={"calibrations": jobs}, headers=headers).raise_for_status()


def count_calibrations():
    return Calibration.objects.count()
