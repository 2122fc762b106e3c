"""What a view calls to have a worker answer in its place.

The worker calls the same view with the same request, and the answer is fetched through the view
too. So the view's own checks of who may do this hold at all three times.
"""

import re
from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.middleware.csrf import get_token
from django.shortcuts import redirect, render
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from lab.ground.in_passing import write_in_passing
from lab.ground.queueing import enqueue
from lab.ground.write_lock import write
from lab.models.jobs import LongJob, results_folder

TASK = "lab.tasks.start_long_job"
RESULT = "finished_job"  # the key in an address that asks for a job's answer
REFRESH_SECONDS = 2
_TOKEN = re.compile(rb'(?<=<input type="hidden" name="csrfmiddlewaretoken" value=")\w+')


def answer_later(
    request: HttpRequest, title: Any, is_long: Callable[[], bool]
) -> HttpResponseBase | None:
    """The view's answer, or None where it is to do the work now. Call it after checking roles."""
    if job_of(request):
        return None
    if RESULT in request.GET and request.method != "POST":
        return _result(request) or redirect(_address(request))
    return _hand_over(request, str(title)) if is_long() else None


def has_more_than(limit: int, rows: QuerySet) -> bool:
    """Without counting them all."""
    return rows.order_by()[limit : limit + 1].exists()


def job_of(request: HttpRequest) -> LongJob | None:
    """The job for which a worker made this request."""
    return getattr(request, "long_job", None)


def result_address(job: LongJob) -> str:
    return f"{job.address}{'&' if '?' in job.address else '?'}{RESULT}={job.pk}"


def progress_page(request: HttpRequest, title: str, **context: Any) -> HttpResponse:
    response = render(request, "lab/long_job.html", {"title": title, **context})
    if "job" not in context or context["job"].state in LongJob.OPEN:
        response["Refresh"] = str(REFRESH_SECONDS)
    return response


def _address(request: HttpRequest) -> str:
    query = request.GET.copy()
    query.pop(RESULT, None)
    return f"{request.path}?{query.urlencode()}".removesuffix("?")


def _hand_over(request: HttpRequest, title: str) -> HttpResponse:
    posted = request.POST.copy()
    posted.pop("csrfmiddlewaretoken", None)
    asked = {
        "owner": request.user,
        "address": _address(request),
        "posted": posted.urlencode() if request.method == "POST" else None,
        "language": translation.get_language(),
    }
    noted = []

    @write()
    def note() -> None:
        """A second click finds the first one's job."""
        job = LongJob.objects.filter(state__in=LongJob.OPEN, **asked).first()
        noted.append(job or LongJob.objects.create(title=title, **asked))
        enqueue(TASK, noted[0].pk)

    if request.method == "POST":
        note()
    elif not write_in_passing(note):
        return progress_page(request, title)  # a reader never waits: this page asks again
    return redirect(noted[0])


def _result(request: HttpRequest) -> HttpResponseBase | None:
    wanted = request.GET[RESULT]
    job = LongJob.objects.filter(
        pk=int(wanted) if re.fullmatch("[0-9]{1,18}", wanted) else 0,
        owner=request.user.pk,
        address=_address(request),
        created_at__gte=timezone.now() - LongJob.KEPT_FOR,
    ).first()
    path = results_folder() / job.result if job and job.result else None
    if not (job and path and path.exists()):
        messages.info(request, _("That result is no longer kept, so it is worked out afresh."))
        return None
    if job.is_download:
        response = FileResponse(path.open("rb"))
        for name, value in job.headers.items():
            response[name] = value
        return response
    # Its forms must carry this browser's token, which the worker did not have.
    page = _TOKEN.sub(get_token(request).encode(), path.read_bytes())
    return HttpResponse(page, headers=job.headers)
