"""A job's life: claimed, run and finished, or queued again when its process falls silent."""

import logging
import secrets
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.messages import ERROR
from django.contrib.messages.storage.base import BaseStorage
from django.contrib.sessions.backends.db import SessionStore
from django.core.exceptions import PermissionDenied
from django.db import DatabaseError, connection
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, QueryDict
from django.urls import resolve
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from lab.ground import outages, progress
from lab.ground.errors import Stale
from lab.ground.in_passing import write_in_passing
from lab.ground.write_lock import write
from lab.jobs.handing_over import job_of
from lab.models.jobs import LongJob, results_folder

State = LongJob.State

MOST_AT_ONCE = 2  # each takes a core, and the largest import most of a gigabyte
MOST_ATTEMPTS = 3
SIGN_OF_LIFE_SECONDS = 1
_KEPT_HEADERS = ("Content-Type", "Content-Disposition", "Location")

logger = logging.getLogger(__name__)


def _is_alive() -> Q:
    """A sign from the future is one from before the clock was set back."""
    now, lease = timezone.now(), timedelta(seconds=settings.RENDER_LEASE_SECONDS)
    return Q(state=State.RUNNING, seen_at__range=(now - lease, now + lease))


def unattended() -> QuerySet[LongJob]:
    return LongJob.objects.filter(state__in=LongJob.OPEN).exclude(_is_alive()).order_by("id")


@write()
def claim(job_id: int) -> int | None:
    """The number of this attempt, or None where the job is not to be run now."""
    job = unattended().filter(pk=job_id).first()
    if job is None or LongJob.objects.filter(_is_alive()).count() >= MOST_AT_ONCE:
        return None
    if job.attempts >= MOST_ATTEMPTS:
        job.state = State.FAILED
        job.save()
        return None
    job.state, job.attempts, job.seen_at = State.RUNNING, job.attempts + 1, timezone.now()
    job.save()
    return job.attempts


@write()
def give_back(job_id: int, attempt: int) -> None:
    """After its process has ended. Unless that finished the job, it waits for another."""
    _attempt(job_id, attempt).update(state=State.WAITING)


def _attempt(job_id: int, attempt: int) -> QuerySet[LongJob]:
    """Empty once the job is finished, or a later attempt has taken it over."""
    return LongJob.objects.filter(pk=job_id, state=State.RUNNING, attempts=attempt)


def run(job_id: int, attempt: int) -> None:
    """An outage is raised, which leaves the job to be tried again."""
    job = _attempt(job_id, attempt).select_related("owner").first()
    if job is None:
        return
    with translation.override(job.language), _showing_life(job):
        try:
            answer = _answer(job)
        except (PermissionDenied, Http404):
            answer = _failure(_("You may no longer do this, or its record is gone."))
        except Exception as error:
            if outages.outage_behind(error):
                raise
            logger.exception("The job for %s failed.", job.address)
            answer = _failure(_("meterlab failed. The server's log says why."))
    with write():
        _attempt(job_id, attempt).update(**answer)


def note_outcome(request: HttpRequest, location: str, level: int, message: str) -> None:
    """Call it in the transaction that stores a job's work, which no crash can then have redone.

    An attempt that was taken for dead is refused here, or it and its successor would both store.
    """
    if job := job_of(request):
        answer = {"headers": {"Location": location}, "messages": [[level, message]]}
        if not _attempt(job.pk, job.attempts).update(state=State.DONE, result="", **answer):
            raise Stale()


def _failure(message: str) -> dict[str, Any]:
    return {"state": State.FAILED, "messages": [[ERROR, message]]}


class _Messages(BaseStorage):
    """Holds what the view adds, and nothing from before."""

    def _get(self, *args: Any, **kwargs: Any) -> tuple[Sequence[Any], bool]:
        return [], True


def _answer(job: LongJob) -> dict[str, Any]:
    if not job.owner.is_active:
        raise PermissionDenied()
    request = _request(job)
    view, args, kwargs = request.resolver_match
    response = view(request, *args, **kwargs)
    headers = {name: response[name] for name in _KEPT_HEADERS if name in response}
    answer: dict[str, Any] = {"state": State.DONE, "headers": headers}
    if "Location" in headers:
        return answer | {"messages": [[one.level, str(one)] for one in request._messages]}
    results_folder().mkdir(parents=True, exist_ok=True)
    name = secrets.token_hex(16)
    with (results_folder() / name).open("wb") as file:
        file.writelines(response)
    return answer | {"result": name}


def _request(job: LongJob) -> Any:
    request: Any = HttpRequest()
    address = urlsplit(job.address)
    request.path = request.path_info = address.path
    request.method = "GET" if job.posted is None else "POST"
    request.GET, request.POST = QueryDict(address.query), QueryDict(job.posted)
    request.META["QUERY_STRING"] = address.query
    request.resolver_match = resolve(address.path)
    request.user, request.long_job = job.owner, job
    request.session, request._messages = SessionStore(), _Messages(request)
    return request


@contextmanager
def _showing_life(job: LongJob) -> Iterator[None]:
    """From a thread, since one step can take longer than the lease."""
    ended, row = threading.Event(), _attempt(job.pk, job.attempts)

    def show(reached: progress.Progress) -> None:
        while not ended.wait(SIGN_OF_LIFE_SECONDS):
            with suppress(DatabaseError):
                write_in_passing(lambda: row.update(seen_at=timezone.now(), **asdict(reached)))
        connection.close()

    with progress.watching() as reached:
        thread = threading.Thread(target=show, args=[reached], daemon=True)
        thread.start()
        try:
            yield
        finally:
            ended.set()
            thread.join()


def forget_old() -> None:
    old = LongJob.objects.filter(created_at__lt=timezone.now() - LongJob.KEPT_FOR)
    if old.exists():
        write_in_passing(old.delete)
    for path in results_folder().glob("*"):
        with suppress(FileNotFoundError):
            if path.stat().st_mtime < time.time() - LongJob.KEPT_FOR.total_seconds():
                path.unlink()
