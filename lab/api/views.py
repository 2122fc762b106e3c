"""What the API's views share: the language, the order of a write, and the answer's headers."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils import translation
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, viewsets
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from lab.api import idempotency
from lab.api.access import client_of
from lab.api.problems import Problem, language_asked
from lab.api.serializers import RecordSerializer
from lab.api.versions import require_match
from lab.ground.write_lock import write
from lab.models import Record


class ApiView(APIView):
    # Whether it changes no record by any method, and so is open to a token that can only read.
    is_read_only = True

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        with translation.override(language_asked(request)):
            response = super().dispatch(request, *args, **kwargs)
        add_never_cache_headers(response)
        return response


@extend_schema(exclude=True)
class UnknownRoute(ApiView):
    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        message = _("There is no such route. Each route ends with a slash.")
        raise Problem(404, "not-found", message)


class Feed(ApiView, mixins.ListModelMixin, viewsets.GenericViewSet):
    lookup_value_regex = "[0-9]{1,18}"
    # For lists, where `serializer_class` shows too much.
    summary_class: type[RecordSerializer] | None = None

    def get_serializer_class(self) -> Any:
        return (self.action == "list" and self.summary_class) or self.serializer_class

    def retrieve(self, request: Request, pk: str) -> Response:
        return self.shown(self.get_object())

    def shown(self, row: Any, status: int = 200) -> Response:
        data = self.get_serializer(row).data
        return Response(data, status, headers={"ETag": data["etag"]} if "etag" in data else None)


# A request is validated before the write lock is taken, and applied under it.
class WritableFeed(Feed):
    is_read_only = False
    # For PATCH, where not all that makes a record can be changed.
    change_class: type[RecordSerializer] | None = None

    def create(self, request: Request) -> Response:
        serializer: Any = self.get_serializer()
        values = serializer.run_validation(request.data)

        def change() -> Response:
            record = serializer.store(client_of(request), serializer.Meta.model(), values)
            response = self.shown(self.get_queryset().get(pk=record.pk), 201)
            response["Location"] = request.build_absolute_uri(f"{request.path}{record.pk}/")
            return response

        return idempotency.once(request, change)

    def partial_update(self, request: Request, pk: str) -> Response:
        serializer_class: Any = self.change_class or self.serializer_class
        serializer = serializer_class(self.get_object(), partial=True)
        values = serializer.run_validation(request.data)
        return self.changed(lambda record: serializer.store(client_of(request), record, values))

    @write()
    def changed(self, change: Callable[[Any], Record]) -> Response:
        """Change the route's record if If-Match allows, and show it as that left it."""
        record = self.get_object()
        require_match(self.request, record)
        change(record)
        return self.shown(self.get_object())
