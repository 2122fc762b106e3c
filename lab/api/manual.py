"""The API's account of itself: its index, its schema and the page that shows the schema."""

from functools import cache
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from drf_spectacular.renderers import OpenApiYamlRenderer
from drf_spectacular.settings import spectacular_settings
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import APIRootView

from lab.api.views import ApiView


class Index(ApiView, APIRootView):
    pass


@cache
def description() -> dict[str, Any]:
    return spectacular_settings.DEFAULT_GENERATOR_CLASS().get_schema(public=True)


class OpenView(ApiView):
    authentication_classes = permission_classes = throttle_classes = ()


@extend_schema(exclude=True)
class SchemaView(OpenView):
    def get(self, request: Request) -> HttpResponse:
        if request.query_params.get("format") == "yaml":
            text = OpenApiYamlRenderer().render(description())
            return HttpResponse(text, content_type="application/yaml; charset=utf-8")
        return Response(description())


@extend_schema(exclude=True)
class DocsView(OpenView):
    def get(self, request: Request) -> HttpResponse:
        return render(request._request, "lab/api/docs.html")
