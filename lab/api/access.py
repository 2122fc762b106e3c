"""Who may call the API, and how often."""

import fcntl
import os
import struct
import time
from typing import Any, cast

from django.conf import settings
from django.utils.translation import gettext as _
from rest_framework.authentication import BaseAuthentication
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request
from rest_framework.throttling import SimpleRateThrottle

from lab.api.problems import Problem
from lab.api.tokens import token_hash
from lab.ground import signs_of_life
from lab.ground.errors import NotAllowed
from lab.models import ApiClient

MINUTE = 60
_TALLY = struct.Struct("dq")  # when the client's minute began, and its requests since


def client_of(request: Request) -> ApiClient:
    return cast(ApiClient, request.auth)


class BearerToken(BaseAuthentication):
    """The only way in. A browser's session counts for nothing here, so there is no CSRF."""

    def authenticate(self, request: Request) -> tuple[None, ApiClient]:
        scheme, _space, token = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer" or not token.strip():
            raise Problem(401, "no-token", _("Send a token, as “Authorization: Bearer …”."))
        client = ApiClient.objects.filter(token_sha256=token_hash(token.strip())).first()
        if client is None or client.revoked_at or client.has_expired:
            raise Problem(401, "bad-token", _("The token is unknown, expired or revoked."))
        return None, client


class TokenRights(BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        if request.method in SAFE_METHODS or view.is_read_only or client_of(request).can_write:
            return True
        raise NotAllowed(_("This token can only read."))


class ClientRate(SimpleRateThrottle):
    """Counted in a file, so across all web processes and with no write to the database."""

    def get_rate(self) -> str:
        return f"{settings.API_REQUESTS_PER_MINUTE}/minute"

    def get_cache_key(self, request: Request, view: Any) -> str:
        return f"api-rate-{client_of(request).token_sha256}"

    def allow_request(self, request: Request, view: Any) -> bool:
        try:
            self.seconds_left, count = _count(self.get_cache_key(request, view))
        except OSError:
            return True  # a full disk must not stop a client from reading
        return count <= settings.API_REQUESTS_PER_MINUTE

    def wait(self) -> float:
        return self.seconds_left


def _count(name: str) -> tuple[float, int]:
    file = os.open(signs_of_life.path_for(name), os.O_RDWR | os.O_CREAT, 0o600)
    try:
        fcntl.flock(file, fcntl.LOCK_EX)
        began, count = _TALLY.unpack(os.read(file, _TALLY.size).ljust(_TALLY.size, b"\0"))
        now = time.time()
        if not began <= now < began + MINUTE:
            began, count = now, 0
        os.pwrite(file, _TALLY.pack(began, count + 1), 0)
    finally:
        os.close(file)
    return began + MINUTE - now, count + 1
