from typing import Any

from django.http import Http404
from django.utils.translation import gettext
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_serializer
from rest_framework import serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from calibration.assessing.rule_sets import rules_in_use
from calibration.known_methods import METHODS
from calibration.models import MethodSettings
from lab.api.views import ApiView
from uncertainty.verifying.by_size import items_of


class QuantitySerializer(serializers.Serializer):
    name = serializers.CharField()
    title = serializers.CharField()
    unit = serializers.CharField()


class MethodSerializer(serializers.Serializer):
    key = serializers.CharField()
    title = serializers.CharField()
    instrument_kind = serializers.CharField()
    document_code = serializers.CharField()
    document_name = serializers.CharField()
    quantities = QuantitySerializer(many=True)
    checklist = serializers.ListField(
        child=serializers.CharField(), help_text="The other items of a verification."
    )
    verification_rules = serializers.DictField(
        allow_null=True,
        help_text="The rule set in use, as a record's `verification.rules`. Null where none is.",
    )
    schema = serializers.DictField(help_text="The JSON Schema of this method's record.")


@extend_schema_serializer(many=False)
class MethodListSerializer(serializers.Serializer):
    results = MethodSerializer(many=True)
    next = serializers.CharField(allow_null=True, help_text="Always null: there is one page.")


class Methods(ApiView, viewsets.ViewSet):
    """The methods, each with the JSON Schema of its record."""

    lookup_field = "key"

    @extend_schema(summary="List all", operation_id="methods_list", responses=MethodListSerializer)
    def list(self, request: Request) -> Response:
        return Response({"results": [_described(key) for key in METHODS], "next": None})

    @extend_schema(
        parameters=[OpenApiParameter("key", str, OpenApiParameter.PATH)],
        responses=MethodSerializer,
    )
    def retrieve(self, request: Request, key: str) -> Response:
        if key not in METHODS:
            raise Http404
        return Response(_described(key))


def _described(key: str) -> dict[str, Any]:
    method, policy = METHODS[key], MethodSettings.of(key)
    rules = rules_in_use(key, policy)
    items = items_of(rules.parsed, "initial", {})
    return {
        "key": key,
        "title": gettext(method.title),
        "instrument_kind": method.instrument_kind,
        "document_code": policy.document_code,
        "document_name": policy.document_name,
        "quantities": [
            {"name": quantity.name, "title": gettext(quantity.label), "unit": quantity.unit}
            for quantity in method.quantities
        ],
        "checklist": [item.name for item in items],
        "verification_rules": rules.stated if rules.is_ready else None,
        "schema": method.json_schema(),
    }
