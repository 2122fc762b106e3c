"""Import, backup, verify and recall, at one size and at ten times that."""

import io
import os
import statistics
import time

from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone
from lxml import html

from calibration.models import Order
from calibration.orders.intake import save_order
from calibration.sheets.importing.bench import MAX_METERS
from lab.models import Customer, Staff, Standard
from tests.bench import filling
from tests.bench.measuring import resident_megabytes, timed
from tests.bench.report import Line, duration
from tests.long_jobs import finished, work
from uncertainty.evaluating.evaluation import evaluate

SIZE = 5000
METERS = 1000
MOST_TIMES = 12
# Memory is bounded if ten times the size takes less than this much more.
MOST_GROWTH_MEGABYTES = 20
CONDITIONS = {
    "model": "LXS-15",
    "manufacturer": "示例仪表制造厂",
    "nameplate.accuracy_class": "2",
    "nameplate.q3_m3h": "2.5",
    "nameplate.ratio": "100",
    "environment.temperature_c": "20.2",
}


def growth(sites):
    size, meters = sites.scaled(SIZE), min(sites.scaled(METERS), MAX_METERS)
    for database in sites.databases:
        small, large = sites.new(database), sites.new(database)
        # The queues grow too, or the large site would have over ten times the certificates.
        waiting = max(size // 1000, 2)
        small.call(filling.fill, size // 10, True, waiting)
        large.call(filling.fill, size, True, 10 * waiting)
        os.sync()  # or the disk would still be busy with the filling
        of_all = f"of {size:,} calibrations"
        yield compare(f"Backup {of_all}", small, large, back_up, is_bounded=True)
        yield compare(f"Verify {of_all}", small, large, verify, is_bounded=True)
        yield compare(f"Recall {of_all}", small, large, recall)
        yield compare(f"Import of {meters:,} meters", small, large, import_meters, meters)


def compare(name, small, large, task, size=None, *, is_bounded=False):
    """Each site has a new process. The small one runs before the large and twice after it."""
    tenth, whole = ([size // 10], [size]) if size else ([], [])
    for site in (small, large):
        site.stop()
        site.call(warm_up)
    first = small.call(task, *tenth)
    after = large.call(task, *whole)
    before = statistics.median([first, small.call(task, *tenth), small.call(task, *tenth)])
    less, more = (site.call(peak_megabytes) for site in (small, large))
    return Line(
        f"{name}, {large.database}",
        f"a tenth {duration(before)}, {less:.0f} MB",
        f"{duration(after)}, {after / before:.1f} times, {more:.0f} MB",
        f"{MOST_TIMES} times" + (", bounded memory" if is_bounded else ""),
        after <= MOST_TIMES * before and (not is_bounded or more - less < MOST_GROWTH_MEGABYTES),
    )


def warm_up():
    """Loading the libraries takes the same time at any size, and would flatter the ratio."""
    evaluate(filling.water_record())
    reverse("home")


def peak_megabytes():
    return resident_megabytes(peak=True)


def command(*arguments):
    """Raises if the command finds a fault."""
    return timed(lambda: call_command(*arguments, stdout=io.StringIO()))


def back_up():
    path = settings.DATA_DIR / "backup.tar"
    seconds = command("backup", path)
    path.unlink()
    return seconds


def verify():
    return command("verify")


def recall():
    """A bias in the rig, which changes every certificate."""
    client, today = filling.signed_in("manager"), timezone.localdate()
    url = reverse("recall", args=[Standard.objects.get().pk])
    query = {"first": "2000-01-01", "last": today, "rig.bias_value": "0.3", "rig.bias_unit": "%"}
    started = time.perf_counter()
    response = finished(client, client.get(url, query))
    seconds = time.perf_counter() - started
    page = html.fromstring(response.content.decode())
    assert page.xpath("//input[@name='chosen']"), "The recall changed no certificate."
    return seconds


def import_meters(count):
    """Upload, preview and confirm a bench file of new meters, with ten runs each."""
    client, technician = filling.signed_in("technician"), Staff.objects.get(username="technician")
    order = save_order(actor=technician, order=Order(customer=Customer.objects.latest("id")))
    file = SimpleUploadedFile("bench.csv", bench_file(order, count))
    started = time.perf_counter()
    upload = {"file": file, "method": "water-volumetric"}
    preview = client.post(reverse("bench-import", args=[order.pk]), upload).url
    [form] = html.fromstring(finished(client, client.get(preview)).text).xpath("//main//form")
    client.post(preview, dict(form.form_values()) | CONDITIONS | {"step": "import"})
    work()
    seconds = time.perf_counter() - started
    assert order.calibrations.count() == count, "The file was not imported."
    return seconds


def bench_file(order, count):
    runs = [
        f"{point['name']},{run['meter_start_l']},{run['meter_end_l']},{run['reference_l']}"
        for point in filling.water_record()["points"]
        for run in point["runs"]
    ]
    rows = [f"M{order.pk}-{meter:04},{run}" for meter in range(count) for run in runs]
    return "\n".join(["表号,流量点,始值,末值,标准值", *rows]).encode()
