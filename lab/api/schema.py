"""How the OpenAPI description is drawn from the code."""

from typing import Any

from django.utils import translation
from drf_spectacular import extensions, generators, openapi
from drf_spectacular.plumbing import ResolvedComponent
from drf_spectacular.utils import OpenApiParameter

from lab.api import idempotency, problems
from lab.api.references import Reference
from lab.api.serializers import Declared

Schema = dict[str, Any]

TEXT: Schema = {"type": "string"}
ID: Schema = {"type": "integer", "format": "int64", "minimum": 1}
IDEMPOTENCY_KEY = OpenApiParameter(
    idempotency.HEADER,
    TEXT | {"pattern": f"^{idempotency.KEY_PATTERN}$"},
    OpenApiParameter.HEADER,
    description="A repeat with this key replays the first answer. Another body is refused.",
)
IF_MATCH = OpenApiParameter(
    "If-Match", str, OpenApiParameter.HEADER, description="The `etag` that the change rests on."
)
REFUSALS = {
    "400": "The JSON, the query string or a header cannot be read.",
    "401": "The token is missing, unknown, expired or revoked.",
    "403": "The token can only read.",
    "404": "There is no such object.",
    "409": "The object's state does not allow this.",
    "412": "If-Match is stale.",
    "413": "The body is too large.",
    "415": "The body is not application/json.",
    "422": "Values cannot be used, or the Idempotency-Key was used for another request.",
    "429": "Too many requests. Retry-After says how long to wait.",
    "503": "The database is busy or down, or the disk is full. Retry-After says when to try again.",
}
SUMMARIES = {
    "list": "List, oldest change first",
    "retrieve": "Read one",
    "create": "Create one",
    "partial_update": "Change the fields that are given",
}


def component(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def closed_object(properties: Schema, *required: str) -> Schema:
    schema = {"type": "object", "properties": properties, "additionalProperties": False}
    return schema | ({"required": list(required)} if required else {})


class EnglishGenerator(generators.SchemaGenerator):
    """The same from the command, the tests and the server, whatever their language."""

    def get_schema(self, request: Any = None, public: bool = False) -> Schema:
        with translation.override("en"):
            return super().get_schema(request, public)


class Operation(openapi.AutoSchema):
    """Adds the headers and refusals that all routes share."""

    def get_summary(self) -> str | None:
        return SUMMARIES.get(getattr(self.view, "action", ""))

    def get_override_parameters(self) -> list[Any]:
        parameters = [IDEMPOTENCY_KEY] if self.method == "POST" else []
        if "{id}" in self.path:
            parameters.append(OpenApiParameter("id", ID, OpenApiParameter.PATH))
        return parameters + ([IF_MATCH] if self.method != "GET" and "{" in self.path else [])

    def get_request_serializer(self) -> Any:
        change_class = getattr(self.view, "change_class", None) if self.method == "PATCH" else None
        return change_class or super().get_request_serializer()

    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            for status in sorted(self._refusals()):
                operation["responses"][status] = {"$ref": f"#/components/responses/{status}"}
        return operation

    def _refusals(self) -> set[str]:
        has_body, names_one = self.method != "GET", "{" in self.path
        statuses = {"400", "401", "429", "503"}
        if has_body:
            statuses |= {"413", "415", "422"}
        if names_one:
            statuses.add("404")
        if has_body and not getattr(self.view, "is_read_only", True):
            statuses |= {"403", "409", "412"} if names_one else {"403", "409"}
        return statuses


class BearerScheme(extensions.OpenApiAuthenticationExtension):
    target_class = "lab.api.access.BearerToken"
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> Schema:
        return {"type": "http", "scheme": "bearer"}


class DeclaredSchema(extensions.OpenApiSerializerFieldExtension):
    target_class = Declared

    def map_serializer_field(self, auto_schema: Any, direction: str) -> Schema:
        return component(self.target.component)


class ReferenceSchema(extensions.OpenApiSerializerFieldExtension):
    target_class = Reference

    def map_serializer_field(self, auto_schema: Any, direction: str) -> Schema:
        serializer = self.target.serializer_class()
        name = self.target.model.__name__
        if direction == "response":
            name += "Link"
            shown = {"external_id": {"type": ["string", "null"]}, serializer.shown_by: TEXT}
            schema = {"type": "object", "properties": {"id": ID, **shown}}
        else:
            name += "Reference"
            described = {
                key: _never_null(auto_schema._map_serializer_field(field, direction))
                for key, field in serializer.fields.items()
                if not field.read_only
            }
            schema = closed_object({"id": ID, **described})
            schema["description"] = "Names or describes one. A bare id is taken too."
        named = ResolvedComponent(name, ResolvedComponent.SCHEMA, schema, name)
        auto_schema.registry.register_on_missing(named)
        return named.ref


def _never_null(schema: Schema) -> Schema:
    """A null in a reference says that the stored object has none, which a client seldom means."""
    types = schema.get("type")
    return schema | {"type": types[0]} if isinstance(types, list) else schema


def complete(result: Schema, **_context: Any) -> Schema:
    """Requests take no other keys, answers have all of theirs, and refusals have one shape."""
    schemas = result["components"]["schemas"]
    for name, schema in schemas.items():
        if name.endswith(("Request", "Reference")):
            schema["additionalProperties"] = False
        elif "properties" in schema:
            schema["required"] = list(schema["properties"])
    path = TEXT | {"description": "As in `points.0.runs.1.meter_end_l`. Empty for the whole."}
    fault = closed_object({"path": path, "code": TEXT, "detail": TEXT}, *problems.Fault._fields)
    problem = {
        "type": TEXT,
        "title": TEXT,
        "status": {"type": "integer"},
        "code": TEXT | {"description": "Stable, unlike `detail`."},
        "detail": TEXT,
        "errors": {"type": "array", "items": fault},
    }
    schemas["Problem"] = closed_object(problem, *problem)
    content = {problems.MEDIA_TYPE: {"schema": component("Problem")}}
    result["components"]["responses"] = {
        status: {"description": text, "content": content} for status, text in REFUSALS.items()
    }
    return result
