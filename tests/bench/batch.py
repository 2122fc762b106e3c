"""A batch of certificates, signed and stored by one real worker and by two."""

import statistics
import time

from certificates.models import Certificate, CertificateStatus
from tests.bench import filling
from tests.bench.measuring import resident_megabytes
from tests.bench.report import Line, speed_up

SIZE = 500
MOST_MEGABYTES = 300
# Less than this, between the second fifth of a batch and the last, is no growth.
MOST_GROWTH_MEGABYTES = 5
LONGEST_SECONDS = 3600


def batch(sites):
    size = sites.scaled(SIZE)
    alone, memory, peak = render(sites.new(), size, workers=1)
    together, _memory, other_peak = render(sites.new(), size, workers=2)
    yield speed_up(f"A batch of {size}, 2 workers", ("1 worker", alone), together, 1.7)
    fifth = len(memory) // 5
    early, late = statistics.median(memory[fifth : 2 * fifth]), statistics.median(memory[-fifth:])
    peak = max(peak, other_peak)
    yield Line(
        "A worker's memory",
        f"{early:.0f} MB early in the batch",
        f"{late:.0f} MB at its end, {peak:.0f} MB at most",
        f"under {MOST_MEGABYTES} MB, no growth",
        peak < MOST_MEGABYTES and late - early < MOST_GROWTH_MEGABYTES,
    )


def render(site, size, *, workers):
    """The batch's time, the first worker's memory as it went, and the most that any worker took."""
    site.call(filling.approve_batch, size)
    processes = [site.start("worker").popen for _ in range(workers)]
    memory, deadline = [], time.monotonic() + LONGEST_SECONDS
    while left := site.call(count_pending):
        assert all(process.poll() is None for process in processes), "A worker ended."
        assert time.monotonic() < deadline, f"{left} certificates are still not made."
        if left < size:
            memory.append(resident_megabytes(processes[0].pid))
        time.sleep(0.5)
    peak = max(resident_megabytes(process.pid, peak=True) for process in processes)
    seconds = site.call(seconds_taken, size)
    site.stop()
    return seconds, memory, peak


def count_pending():
    return Certificate.objects.filter(status=CertificateStatus.PENDING).count()


def seconds_taken(size):
    """At the pace between the first and the last, which leaves out the workers' start."""
    valid = Certificate.objects.filter(status=CertificateStatus.VALID)
    moments = sorted(valid.values_list("rendered_at", flat=True))
    assert len(moments) == size, "Some certificates failed."
    return (moments[-1] - moments[0]).total_seconds() * size / (size - 1)
