"""Django's last resorts, each in the form that the asker reads: a page, JSON or problem+json."""

import sys

from django.core.exceptions import DisallowedHost, RequestDataTooBig
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _

from lab.api import problems
from lab.api.problems import Problem
from lab.web.middleware import language_of


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    with translation.override(_language(request)):
        return _answer(request, problems.of_outage(exception) or _refusal(exception))


def server_error(request: HttpRequest) -> HttpResponse:
    with translation.override(_language(request)):
        return _answer(request, problems.of_outage(sys.exception()) or problems.server_error())


def _refusal(error: Exception) -> Problem:
    if isinstance(error, DisallowedHost):
        message = _(
            "This server does not go by the name or number in the address. "
            "It must be added to METERLAB_HOSTS on the server."
        )
        return Problem(400, "wrong-host", message)
    if isinstance(error, RequestDataTooBig):
        return Problem(400, "bad-request", _("More was sent than the server takes at once."))
    return Problem(400, "bad-request", _("The server could not accept this request."))


def _is_for_api(request: HttpRequest) -> bool:
    return request.path.startswith("/api/")


def _language(request: HttpRequest) -> str:
    return problems.language_asked(request) if _is_for_api(request) else language_of(request)


def _answer(request: HttpRequest, problem: Problem) -> HttpResponse:
    response: HttpResponse
    if _is_for_api(request):
        response = problem.to_response()
    elif request.content_type == "application/json":  # the entry page's script
        body = {"code": problem.code, "message": problem.detail}
        response = JsonResponse(body, status=problem.status, headers=problem.headers)
    else:
        # Without the request, whose context processors would ask the database.
        context = {"message": problem.detail, "was_sent": request.method == "POST"}
        page = render_to_string(f"{problem.status}.html", context)
        response = HttpResponse(page, status=problem.status, headers=problem.headers)
    add_never_cache_headers(response)
    return response
