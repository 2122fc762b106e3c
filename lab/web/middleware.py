"""What happens around every page."""

from collections.abc import Callable

from django.conf import settings
from django.contrib import messages
from django.contrib.sessions.middleware import SessionMiddleware
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import render
from django.utils import translation
from django.utils.translation import gettext as _

from lab.accounts import sessions

Handler = Callable[[HttpRequest], HttpResponse]


def bodiless_head(get_response: Handler) -> Handler:
    """Django leaves this to the server. A client would take the body for its next answer."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if request.method != "HEAD":
            return response
        if isinstance(response, StreamingHttpResponse):
            response.streaming_content = []
        else:
            response.setdefault("Content-Length", str(len(response.content)))
            response.content = b""
        return response

    return middleware


class Sessions(SessionMiddleware):
    """A page that only reads never waits for a writer."""

    def process_request(self, request: HttpRequest) -> None:
        super().process_request(request)
        if sessions.only_reads(request):
            request.session = sessions.ReadersSession(request.session.session_key)


def language_of(request: HttpRequest) -> str:
    """Chinese until the user switches, whatever language the browser was installed in."""
    language = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")
    return language if language in dict(settings.LANGUAGES) else settings.LANGUAGE_CODE


def chosen_language(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        with translation.override(language_of(request)):
            return get_response(request)

    return middleware


def limited_body(get_response: Handler) -> Handler:
    """Django limits a request's fields, but would take files of any size."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length, limit = str(request.META.get("CONTENT_LENGTH")), settings.MAX_REQUEST_MEGABYTES
        is_page = not request.path.startswith("/api/")  # the API refuses in its own form
        if is_page and length.isdecimal() and int(length) > limit * 2**20:
            return render(request, "413.html", {"limit": limit}, status=413)
        return get_response(request)

    return middleware


def idle_time_out(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        if sessions.end_if_idle(request):
            messages.info(request, _("You were signed out after a long pause. Sign in again."))
        response = get_response(request)
        sessions.note_presence(request, response)
        return response

    return middleware


def viewable_pdf(get_response: Handler) -> Handler:
    """A browser wraps a PDF in a page of its own, which the pages' policy would block."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.get("Content-Type") == "application/pdf":
            response["Content-Security-Policy"] = "frame-ancestors 'self'"
            response["X-Frame-Options"] = "SAMEORIGIN"
        return response

    return middleware
