"""How far a batch has come, and how long the rest will take."""

import math
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import Count, Max, OuterRef, Q, Subquery
from django.db.models.functions import Coalesce
from django.utils import timezone
from django.utils.translation import gettext as _

from certificates.models import Batch, Certificate, CertificateStatus
from certificates.models.certificates import USUAL_WAIT

PACE_SAMPLE = 20


@dataclass(frozen=True)
class Progress:
    total: int
    pending: int
    failed: int
    time_left: timedelta | None  # None until the workers' pace is known
    is_stalled: bool
    waiting_for: str = ""  # why those that are pending cannot be made now

    @property
    def done(self) -> int:
        return self.total - self.pending - self.failed

    @property
    def clock(self) -> str:
        """The time left as minutes and seconds."""
        seconds = math.ceil(self.time_left.total_seconds()) if self.time_left else 0
        minutes, seconds = divmod(seconds, 60)
        wording = _("%(minutes)s min %(seconds)s s") if minutes else _("%(seconds)s s")
        return wording % {"minutes": minutes, "seconds": seconds}


def progress_of(batch: Batch) -> Progress:
    is_pending = Q(status=CertificateStatus.PENDING)
    counts = batch.certificates.aggregate(
        total=Count("id"),
        pending=Count("id", filter=is_pending),
        failed=Count("id", filter=Q(status=CertificateStatus.FAILED)),
        last_pending=Max("id", filter=is_pending),
        waiting_for=Max("cause", filter=is_pending, default=""),
    )
    last_pending = counts.pop("last_pending")
    if last_pending is None or counts["waiting_for"]:
        return Progress(**counts, time_left=None, is_stalled=False)
    since = timezone.now() - USUAL_WAIT
    lately = Certificate.objects.filter(
        status=CertificateStatus.VALID, updated_at__gte=since, rendered_at__gte=since
    ).order_by("-updated_at")
    finished = list(filter(None, lately.values_list("rendered_at", flat=True)[:PACE_SAMPLE]))
    time_left = None
    if len(finished) > 1:
        # Earlier batches are served first, so they count too.
        ahead = Certificate.objects.filter(is_pending, id__lte=last_pending).count()
        time_left = (finished[0] - finished[-1]) / (len(finished) - 1) * ahead
    is_stalled = not finished and batch.updated_at < since
    return Progress(**counts, time_left=time_left, is_stalled=is_stalled)


def count_in_batch(**condition: str) -> Coalesce:
    """To annotate batches with. It runs for one page's rows, where a join would group them all."""
    own = Certificate.objects.filter(batch=OuterRef("pk"), **condition).values("batch")
    return Coalesce(Subquery(own.annotate(count=Count("id")).values("count")), 0)
