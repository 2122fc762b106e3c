"""The ways in which a write is refused. Pages show them; the API maps them to statuses."""

from collections.abc import Sequence

from django.core.exceptions import PermissionDenied, ValidationError
from django.utils.translation import gettext as _


class Refusal(Exception):
    """The request is understood but cannot be carried out. `code` is stable; the rest is prose."""

    def __init__(self, code: str, message: str, details: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.details = list(details)

    def __str__(self) -> str:
        return " ".join([self.message, *self.details])


class Stale(Refusal):
    """The request rests on an older state of the record than the stored one."""

    def __init__(self, details: Sequence[str] = ()) -> None:
        message = _("This record changed after you opened it. Check it, then try again.")
        super().__init__("stale", message, details)


class NotAllowed(PermissionDenied):
    """The actor may not do this."""


def in_words(refused: Exception) -> str:
    """A refusal or a bad value as one text, for a message that has no field to stand at."""
    return " ".join(refused.messages) if isinstance(refused, ValidationError) else str(refused)
