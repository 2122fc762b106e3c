"""Reading a request's JSON, within limits and without changing a digit."""

import json
import re
from collections import Counter
from collections.abc import Mapping
from typing import IO, Any

from django.conf import settings
from django.utils.translation import gettext as _
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.request import Request

from lab.api.problems import Fault, Problem, joined

MAX_DEPTH = 20
MAX_VALUES = 1_000_000
_UNSTORABLE = re.compile(r"[\x00\ud800-\udfff]")


class AlwaysJson(DefaultContentNegotiation):
    """Each route has one kind of answer, so Accept has nothing to choose."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class ExactJsonParser(BaseParser):
    """A number with a fraction or an exponent is handed on as its text: 100.20 stays "100.20"."""

    media_type = "application/json"

    def parse(
        self,
        stream: IO[bytes],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        body = _read(stream)
        # Each value but the first of an object or a list follows a comma.
        if body.count(b",") > MAX_VALUES:
            raise _too_large(_("A request can hold at most %(limit)s values."), MAX_VALUES)
        try:
            document = json.loads(
                body.decode("utf-8-sig"),
                parse_float=str,
                parse_int=lambda text: text if text == "-0" else int(text),
                object_pairs_hook=_without_repeats,
            )
        except RecursionError:
            raise _too_deep() from None
        except ValueError as error:
            raise _malformed(str(error)) from None
        _inspect(document, "", 0)
        return document


def _read(stream: IO[bytes]) -> bytes:
    limit = settings.API_MAX_BYTES
    announced = int(getattr(stream, "META", {}).get("CONTENT_LENGTH") or 0)
    if announced > limit or len(body := stream.read(limit + 1)) > limit:
        raise _too_large(_("A request can hold at most %(limit)s bytes."), limit)
    return body


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Otherwise the later of two readings would silently replace the earlier."""
    members = dict(pairs)
    if len(members) < len(pairs):
        [(key, _count)] = Counter(key for key, _value in pairs).most_common(1)
        raise ValueError(_("The key “%(key)s” is given twice.") % {"key": key[:100]})
    return members


def _inspect(value: Any, path: str, depth: int) -> None:
    if isinstance(value, dict | list):
        if depth == MAX_DEPTH:
            raise _too_deep()
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            _inspect(key, path, depth)
            _inspect(inner, joined(path, str(key)[:100]), depth + 1)
    elif isinstance(value, float):
        raise _malformed(_("NaN and Infinity are not numbers in JSON."), path)
    elif isinstance(value, str) and _UNSTORABLE.search(value):
        raise _malformed(_("Text cannot hold NUL or half of a surrogate pair."), path)


def _malformed(cause: str, path: str = "") -> Problem:
    detail = _("The body is not valid JSON in UTF-8.")
    return Problem(400, "malformed-json", detail, [Fault(path, "malformed-json", cause)])


def _too_large(message: str, limit: int) -> Problem:
    return Problem(413, "too-large", message % {"limit": limit})


def _too_deep() -> Problem:
    message = _("JSON can be nested at most %(limit)s levels deep.")
    return Problem(400, "too-deep", message % {"limit": MAX_DEPTH})
