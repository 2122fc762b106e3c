"""The start and end of a person's session."""

import time
from contextlib import suppress
from functools import partial
from ipaddress import ip_address, ip_network
from typing import Any

from django.conf import settings
from django.contrib.auth import SESSION_KEY, logout
from django.contrib.auth.models import AnonymousUser
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.http import HttpRequest, HttpResponse

from lab.ground.in_passing import write_in_passing
from lab.keeping import audit
from lab.models import Staff

# In the session it is the time of signing in. Later times go into a signed cookie of this name,
# since storing them would make each page a write to the database.
LAST_SEEN = "last_seen"
NOTE_EVERY_SECONDS = 30
_TIMED_OUT = "timed_out"


class ReadersSession(SessionStore):
    """What reading changes in a session (a message shown, a dead one removed) can be lost."""

    key_salt = "django.contrib.sessions.SessionStore"  # which would follow the class's name

    def save(self, must_create: bool = False) -> None:
        write_in_passing(partial(super().save, must_create))

    def delete(self, session_key: str | None = None) -> None:
        write_in_passing(partial(super().delete, session_key))


def only_reads(request: HttpRequest) -> bool:
    return request.method in ("GET", "HEAD", "OPTIONS")


def client_address(request: HttpRequest) -> str | None:
    """The peer's address, or, where the peer is the laboratory's proxy, the last that it names."""
    peer = request.META.get("REMOTE_ADDR")
    forwarded = request.headers.get("X-Forwarded-For", "").rpartition(",")[2].strip()
    with suppress(ValueError):
        if any(ip_address(peer or "") in ip_network(proxy) for proxy in settings.PROXY_NETWORKS):
            return str(ip_address(forwarded))
    return peer


def log_access(request: HttpRequest | None, member: Staff | None, action: str) -> None:
    address = client_address(request) if request else None
    audit.log(member, action, changes=audit.differences({}, {"client_address": address}))


def on_sign_in(request: HttpRequest, user: Staff, **kwargs: Any) -> None:
    request.session[LAST_SEEN] = int(time.time())
    SessionStore.clear_expired()
    log_access(request, user, "signed-in")


def on_sign_out(request: HttpRequest, user: Staff | None, **kwargs: Any) -> None:
    if user is not None:
        log_access(request, user, "timed-out" if request.session.get(_TIMED_OUT) else "signed-out")


def end_if_idle(request: HttpRequest) -> bool:
    """Sign out one who has been away too long."""
    if not 0 < settings.IDLE_MINUTES * 60 < _away_seconds(request):
        return False

    def sign_out() -> None:
        request.session[_TIMED_OUT] = True
        logout(request)

    if not only_reads(request):
        sign_out()
    elif not write_in_passing(sign_out):
        # Shut out all the same. A later request ends the session, and audits that.
        request.user = AnonymousUser()
        return False
    return True


def note_presence(request: HttpRequest, response: HttpResponse) -> None:
    if _away_seconds(request) >= NOTE_EVERY_SECONDS and request.user.is_authenticated:
        response.set_signed_cookie(
            LAST_SEEN,
            str(int(time.time())),
            salt=_sign_in_of(request),
            secure=settings.SESSION_COOKIE_SECURE,
            httponly=True,
            samesite="Lax",
        )


def _away_seconds(request: HttpRequest) -> int:
    if SESSION_KEY not in request.session:
        return 0
    noted = request.get_signed_cookie(LAST_SEEN, default="0", salt=_sign_in_of(request))
    return int(time.time()) - max(int(noted or 0), request.session.get(LAST_SEEN, 0))


def _sign_in_of(request: HttpRequest) -> str:
    """So that no other sign-in's cookie revives this one. The key changes with the password."""
    return f"{request.session[SESSION_KEY]}:{request.session.get(LAST_SEEN)}"


def end_sessions(member: Staff) -> None:
    """A deactivated account's sessions would otherwise come back to life with the account."""
    for session in Session.objects.all():
        if session.get_decoded().get(SESSION_KEY) == str(member.pk):
            session.delete()
