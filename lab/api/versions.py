"""ETags, and the If-Match that guards a change."""

from django.utils.http import parse_etags
from django.utils.translation import gettext as _
from rest_framework.request import Request

from lab.api.problems import Problem
from lab.ground.change_stamps import microseconds_of
from lab.models import Record


def etag_of(record: Record) -> str:
    """The version alone misses what is added beside a record, such as an order's instruments."""
    return f'"{record.version}-{microseconds_of(record.updated_at):x}"'


def require_match(request: Request, record: Record) -> None:
    """For a record that was read inside the `write()` that will change it."""
    if "If-Match" not in request.headers:
        return
    # A proxy that compresses marks the tag as weak.
    tags = {tag.removeprefix("W/") for tag in parse_etags(request.headers["If-Match"])}
    if not tags & {"*", etag_of(record)}:
        message = _("If-Match is not the object's present ETag. Read it again, then try again.")
        raise Problem(412, "stale", message)
