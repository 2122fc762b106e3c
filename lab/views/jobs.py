"""The page on which a long job is waited for."""

from datetime import timedelta

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from lab.ground.errors import NotAllowed
from lab.jobs.handing_over import progress_page, result_address
from lab.models import LongJob

USUAL_WAIT = timedelta(seconds=30)


@require_safe
@never_cache
def job_page(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(LongJob, pk=pk)
    if job.owner_id != request.user.pk:
        raise NotAllowed(_("Only whoever started this can see it."))
    if job.state == LongJob.State.DONE and not job.is_download:
        for level, text in job.messages:
            messages.add_message(request, level, text)
        return redirect(job.headers.get("Location") or result_address(job))
    is_late = job.state == LongJob.State.WAITING and timezone.now() - job.created_at > USUAL_WAIT
    links = {"result": result_address(job), "back": job.address.partition("?")[0]}
    return progress_page(request, job.title, job=job, is_late=is_late, **links)
