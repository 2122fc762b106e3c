"""Lists as feeds of changes: filtered, oldest change first, and paged by a keyset cursor.

`updated_at` only rises (see `lab.ground.change_stamps`), and a change moves its row to the end.
So whoever follows the cursor meets every change, whatever is written meanwhile. A cursor also
names the last restoration, since one from before a restore may lie beyond all that came back.
"""

import base64
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Any

import django_filters
from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _
from django_filters.rest_framework import DjangoFilterBackend
from django_filters.utils import translate_validation
from drf_spectacular.utils import extend_schema_field
from rest_framework.pagination import BasePagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from lab.api.problems import Fault, Problem, faults_of
from lab.api.serializers import LARGEST_ID, Moment
from lab.models import Restoration

PAGE_SIZE, MAX_PAGE_SIZE = 100, 500


def bad_query(*faults: Fault) -> Problem:
    return Problem(400, "bad-query", _("The query string cannot be used."), faults)


@extend_schema_field({"type": "integer", "format": "int64", "minimum": 1})
class IdFilter(django_filters.Filter):
    field_class = forms.IntegerField

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, min_value=1, max_value=LARGEST_ID, **options)


class Changes(django_filters.FilterSet):
    updated_since = django_filters.IsoDateTimeFilter(
        method="changed_since",
        validators=[MinValueValidator(Moment.FIRST), MaxValueValidator(Moment.LAST)],
        help_text="Only what changed at this time or later.",
    )

    def changed_since(self, rows: QuerySet, name: str, moment: datetime) -> QuerySet:
        # PostgreSQL refuses some offsets that ISO 8601 allows.
        return rows.filter(updated_at__gte=moment.astimezone(UTC))


class ExchangedChanges(Changes):
    external_id = django_filters.CharFilter()


class StrictFilters(DjangoFilterBackend):
    """A misspelt or empty filter is refused, since ignoring it would answer with everything."""

    def filter_queryset(self, request: Request, queryset: QuerySet, view: Any) -> QuerySet:
        if view.action != "list":
            return queryset
        filters = view.filterset_class(request.query_params, queryset, request=request)
        faults = list(_unusable(request, [*filters.filters, "cursor", "page_size"]))
        if not filters.is_valid():
            faults += faults_of(translate_validation(filters.errors))
        if faults:
            raise bad_query(*faults)
        return filters.qs


def _unusable(request: Request, known: list[str]) -> Iterator[Fault]:
    for name, values in request.query_params.lists():
        if name not in known:
            message = _("There is no such parameter. The known ones are: %(known)s.")
            yield Fault(name, "unknown-key", message % {"known": ", ".join(known)})
        elif len(values) > 1 or not values[0].strip():
            yield Fault(name, "invalid", _("Give exactly one value."))


class ChangeCursor(BasePagination):
    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any]:
        size = _page_size(request)
        self.cursor = request.query_params.get("cursor")
        restorations = dict(Restoration.objects.values_list("id", "last_change"))
        if self.cursor:
            moment, pk, known = _position(self.cursor)
            setbacks = [(last, LARGEST_ID) for one, last in restorations.items() if one > known]
            moment, pk = min([(moment, pk), *setbacks])
            # The first condition alone lets the database start inside its index.
            later = Q(updated_at__gte=moment) & (Q(updated_at__gt=moment) | Q(pk__gt=pk))
            queryset = queryset.filter(later)
        rows = list(queryset.order_by("updated_at", "pk")[: size + 1])
        page = rows[:size]
        if page:
            self.cursor = _cursor(page[-1], max(restorations, default=0))
        self.next = None
        if len(rows) > size:
            self.next = replace_query_param(request.build_absolute_uri(), "cursor", self.cursor)
        return page

    def get_paginated_response(self, data: Any) -> Response:
        return Response({"results": data, "next": self.next, "cursor": self.cursor})

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        optional = {"type": ["string", "null"]}
        return {
            "type": "object",
            "properties": {
                "results": schema,
                "next": optional | {"description": "The next page, or null on the last."},
                "cursor": optional | {"description": "Keep it, to ask later for what is new."},
            },
        }

    def get_schema_operation_parameters(self, view: Any) -> list[dict[str, Any]]:
        size = {"type": "integer", "minimum": 1, "maximum": MAX_PAGE_SIZE, "default": PAGE_SIZE}
        after = "Go on after the page that gave this cursor."
        return [
            {"name": "cursor", "in": "query", "description": after, "schema": {"type": "string"}},
            {"name": "page_size", "in": "query", "schema": size},
        ]


def _page_size(request: Request) -> int:
    field = forms.IntegerField(min_value=1, max_value=MAX_PAGE_SIZE)
    try:
        return field.clean(request.query_params.get("page_size", PAGE_SIZE))
    except forms.ValidationError as error:
        raise bad_query(*faults_of(error, "page_size")) from None


def _cursor(row: Any, restoration_id: int) -> str:
    position = f"{row.updated_at.isoformat()} {row.pk} {restoration_id or ''}".strip()
    return base64.urlsafe_b64encode(position.encode()).decode().rstrip("=")


def _position(cursor: str) -> tuple[datetime, int, int]:
    try:
        stamp, pk, *restoration = base64.urlsafe_b64decode(cursor + "==").decode().split(" ")
        if Moment.FIRST <= (moment := datetime.fromisoformat(stamp)) <= Moment.LAST:
            return moment.astimezone(UTC), int(pk), int(" ".join(restoration) or 0)
    except (TypeError, ValueError):  # a time without a zone cannot be compared
        pass
    raise bad_query(Fault("cursor", "invalid", _("This is not a cursor that the API gave.")))
