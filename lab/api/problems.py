"""Every refusal of the API in one shape: the problem details of RFC 9457."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from http import HTTPStatus
from typing import Any, NamedTuple

from django.core import exceptions as django_errors
from django.http import Http404, HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.utils.translation.trans_real import parse_accept_lang_header
from rest_framework import exceptions
from rest_framework.fields import get_error_detail

from lab.ground import outages
from lab.ground.errors import Refusal, Stale

MEDIA_TYPE = "application/problem+json"
MAX_FAULTS = 1000
_OF_THE_WHOLE = ("non_field_errors", "__all__")
_LANGUAGES = {"en": "en", "zh": "zh-hans"}

logger = logging.getLogger(__name__)


class Fault(NamedTuple):
    """One bad value. Its path is dotted, as in `points.0.runs.1.meter_end_l`."""

    path: str
    code: str
    detail: str


class Problem(Exception):
    def __init__(self, status: int, code: str, detail: str, faults: Sequence[Fault] = ()) -> None:
        super().__init__(detail)
        self.status, self.code, self.detail, self.faults = status, code, detail, faults
        self.headers: dict[str, str] = {}

    def to_response(self) -> JsonResponse:
        body = {
            "type": f"urn:meterlab:problem:{self.code}",
            "title": HTTPStatus(self.status).phrase,
            "status": self.status,
            "code": self.code,
            "detail": self.detail,
            "errors": [fault._asdict() for fault in self.faults[:MAX_FAULTS]],
        }
        return JsonResponse(body, status=self.status, content_type=MEDIA_TYPE, headers=self.headers)


def language_asked(request: HttpRequest) -> str:
    asked = parse_accept_lang_header(request.headers.get("Accept-Language", ""))
    offered = (_LANGUAGES.get(tag.partition("-")[0]) for tag, weight in asked if weight)
    return next(filter(None, offered), "en")


def of_outage(error: BaseException | None) -> Problem | None:
    """The answer if the machine is at fault, of which `/healthz` and the manager then hear too."""
    outage = outages.outage_behind(error)
    if outage is None:
        return None
    outages.note(outage)
    problem = Problem(503, outage.code, str(outage.message))
    problem.headers["Retry-After"] = str(outage.retry_seconds)
    return problem


def server_error() -> Problem:
    return Problem(500, "server-error", _("meterlab failed. The server's log says why."))


def invalid(faults: Sequence[Fault], status: int = 422) -> Problem:
    return Problem(status, "invalid", _("Some values cannot be used. Nothing was stored."), faults)


def refuse(*faults: Fault) -> exceptions.ValidationError:
    """Faults in the form that serializers gather, and put under the path of what holds them."""
    by_path: dict[str, Any] = {}
    for path, code, detail in faults:
        by_path.setdefault(path, []).append(exceptions.ErrorDetail(detail, code))
    return exceptions.ValidationError(by_path)


@contextmanager
def inside(path: str) -> Iterator[None]:
    """Puts the bad values that the block finds under `path`."""
    try:
        yield
    except (django_errors.ValidationError, exceptions.ValidationError) as error:
        raise refuse(*faults_of(error, path)) from None


def faults_of(
    error: django_errors.ValidationError | exceptions.ValidationError, path: str = ""
) -> list[Fault]:
    if isinstance(error, django_errors.ValidationError):
        return list(_faults(get_error_detail(error), path))
    return list(_faults(error.detail, path))


def _faults(detail: Any, path: str) -> Iterator[Fault]:
    if isinstance(detail, str):
        code = getattr(detail, "code", None) or "invalid"
        yield Fault(path, code.replace("_", "-"), str(detail))
    elif isinstance(detail, Mapping):
        for key, inner in detail.items():
            yield from _faults(inner, path if key in _OF_THE_WHOLE else joined(path, key))
    else:
        for index, inner in enumerate(detail):
            yield from _faults(inner, path if isinstance(inner, str) else joined(path, index))


def joined(path: str, key: object) -> str:
    return ".".join(part for part in (path, str(key)) if part)


def answer_with_problem(error: Exception, context: Mapping[str, Any]) -> JsonResponse:
    """The exception handler of every view of the API."""
    response = _problem(error).to_response()
    if response.status_code == HTTPStatus.UNAUTHORIZED:
        response["WWW-Authenticate"] = "Bearer"
    if wait := getattr(error, "wait", None):
        response["Retry-After"] = str(wait)
    return response


def _problem(error: Exception) -> Problem:
    if problem := of_outage(error):
        logger.error("An API request met an outage (%s): %r", problem.code, error)
        return problem
    match error:
        case Problem():
            return error
        case django_errors.ValidationError() | exceptions.ValidationError():
            return invalid(faults_of(error))
        case Refusal():
            return Problem(412 if isinstance(error, Stale) else 409, error.code, str(error))
        case django_errors.PermissionDenied():
            return Problem(403, "not-allowed", str(error))
        case Http404():
            return Problem(404, "not-found", _("There is no such object."))
        case django_errors.SuspiciousOperation():
            return Problem(400, "bad-request", str(error))
        case exceptions.APIException():
            code = str(error.get_codes()).replace("_", "-")
            return Problem(error.status_code, code, str(error.detail))
    logger.error("An API request failed.", exc_info=error)
    return server_error()
