"""Rewording the OpenAPI description so that generators of clients can follow it.

A typed language has one type for a value, with or without null. Given a choice of types,
generators write code that does not compile, or that guesses and drops what it does not know.
"""

from typing import Any

from lab.api.schema import Schema

_NULL = {"type": "null"}
_UNIONS = ("oneOf", "anyOf")


def give_each_value_one_type(result: Schema, **_context: Any) -> Schema:
    schemas = result["components"]["schemas"]
    schemas |= {name: _plain(schema) for name, schema in schemas.items()}
    for name, schema in schemas.items():
        if name.endswith("Request"):
            _let_containers_be_null(schema, schemas)
    return result


def _let_containers_be_null(request: Schema, schemas: Schema) -> None:
    """Otherwise a Java client sends each list or map that was not set as an empty one.

    A PATCH of a calibration's site would then wipe its readings. The API takes null as left out.
    """
    properties = request["properties"]
    for name in properties.keys() - request.get("required", ()):
        schema = properties[name]
        if "$ref" in schema:
            schema = schemas[schema["$ref"].rpartition("/")[2]]
        if schema.get("type") in ("array", "object") and "properties" not in schema:
            properties[name] = _merged([schema, _NULL])


def _plain(schema: Any) -> Any:
    if not isinstance(schema, dict):  # `additionalProperties` may be a boolean
        return schema
    # A client would send a default as though it had been given.
    schema = {key: value for key, value in schema.items() if key != "default"}
    for key in _UNIONS:
        if key in schema:
            schema = _merged([_plain(one) for one in schema.pop(key)]) | schema
    for key in schema.keys() & {"items", "additionalProperties"}:
        schema[key] = _plain(schema[key])
    if "properties" in schema:
        schema["properties"] = {name: _plain(one) for name, one in schema["properties"].items()}
    if schema.get("type") in ("integer", ["integer", "null"]):
        schema["format"] = "int64"  # ids leap after a restore
    return schema


def _merged(choices: list[Schema]) -> Schema:
    first, *others = (choice for choice in choices if choice != _NULL)
    if others:
        is_one_type = "type" in first and all(one.get("type") == first["type"] for one in others)
        first = {"type": first["type"]} if is_one_type else {}
    if _NULL not in choices or not first:
        return first
    if "$ref" in first:
        return {"oneOf": [first, _NULL]}
    listed = {"enum": [*first["enum"], None]} if "enum" in first else {}
    return first | {"type": [first["type"], "null"]} | listed
