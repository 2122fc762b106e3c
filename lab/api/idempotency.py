"""Making a POST safe to repeat, by its Idempotency-Key."""

import hashlib
import json
import re
from collections.abc import Callable
from functools import partial
from typing import NoReturn

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework.request import Request
from rest_framework.response import Response

from lab.api.access import client_of
from lab.api.problems import Problem
from lab.ground.errors import Refusal
from lab.ground.write_lock import write
from lab.keeping.audit import canonical_json
from lab.keeping.staging import until_stored
from lab.models import KeptAnswer

HEADER = "Idempotency-Key"
KEY_PATTERN = "[ -~]{1,255}"
_KEPT_HEADERS = ("ETag", "Location")


@write()
def once(request: Request, change: Callable[[], Response], body: object = None) -> Response:
    """Make the change, or replay the answer that it had.

    The answer is stored in the change's own transaction. So a twin request waits for the lock and
    then finds it, and a refused request leaves its key free.
    `body` stands for one that is not JSON.
    """
    if HEADER not in request.headers:
        return change()
    KeptAnswer.objects.filter(created_at__lt=timezone.now() - KeptAnswer.KEPT_FOR).delete()
    key, request_sha256 = _key(request), _fingerprint(request.path, body or request.data)
    kept = KeptAnswer.objects.filter(client=client_of(request), key=key).first()
    if kept:
        return _replay(kept, request_sha256)
    response = change()
    KeptAnswer.objects.create(
        client=client_of(request),
        key=key,
        request_sha256=request_sha256,
        status=response.status_code,
        headers={name: response[name] for name in _KEPT_HEADERS if name in response},
        body=json.dumps(response.data, ensure_ascii=False),
    )
    return response


def once_checked(
    request: Request, check: Callable[[], Callable[[], Response]], body: object = None
) -> Response:
    """`once` for a long change: `check` stages it without the lock, and gives what stores it."""

    def attempt() -> Response:
        try:
            change = check()
        except (Problem, Refusal, ValidationError) as refusal:
            # A repeated request is at fault in the light of what it stored itself.
            return once(request, partial(_raise, refusal), body)
        return once(request, change, body)

    return until_stored(attempt)


def _raise(error: Exception) -> NoReturn:
    raise error


def _replay(kept: KeptAnswer, request_sha256: str) -> Response:
    if kept.request_sha256 != request_sha256:
        message = _("This Idempotency-Key was used for another request. Choose a new one.")
        raise Problem(422, "idempotency-key-reused", message)
    headers = kept.headers | {"Idempotency-Replayed": "true"}
    return Response(json.loads(kept.body), kept.status, headers=headers)


def _key(request: Request) -> str:
    key = request.headers[HEADER]
    if not re.fullmatch(KEY_PATTERN, key):
        message = _("An Idempotency-Key has 1 to 255 printable ASCII characters.")
        raise Problem(400, "bad-idempotency-key", message)
    return key


def _fingerprint(path: str, body: object) -> str:
    """The same for bodies that differ only in spacing or in the order of keys."""
    return hashlib.sha256(canonical_json([path, body]).encode()).hexdigest()
