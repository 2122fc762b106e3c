"""The JSON Schema of a method's record, derived from its declared fields."""

from decimal import Decimal
from typing import Annotated, Any

from pydantic import WithJsonSchema

from uncertainty.declaring import sections
from uncertainty.declaring.declaration import Declaration, SourceSlot
from uncertainty.declaring.rule_fields import (
    MAX_RULE_ROWS,
    RULE_FIELDS,
    RULE_TABLES,
    VERIFICATION_FIELDS,
)
from uncertainty.inputs.field_reader import typed_object
from uncertainty.inputs.fields import Field
from uncertainty.inputs.statements import DRIFT, statement_fields
from uncertainty.media.gases import COMPONENT_FIELDS, PROPERTY_FIELDS

Schema = dict[str, Any]


def record_schema(method: Declaration) -> Schema:
    """Self-contained, without references. What depends on other values is left to `evaluate`."""
    record = _object(
        (sections.STOPPED,),
        method={"const": method.key, "type": "string"},
        instrument=_optional(method.nameplate),
        environment=_optional(method.environment_fields),
        checks=_optional(method.check_fields),
        settings=_settings(method),
        sources=_sources(method),
        points=_array(_point(method), sections.MAX_POINTS) | {"minItems": 1},
        decision=_object(
            (sections.RULE,),
            limits=_array(_object(sections.limit_fields(method)), sections.MAX_ROWS),
        ),
        scope=_array(_object(sections.scope_fields(method)), sections.MAX_ROWS),
        verification=_verification(),
        **{"definition": {"type": "object"}} if method.definition else {},
    )
    return record | {"title": method.title, "required": ["method", "points"]}


def field_schema(field: Field) -> Schema:
    schema: Schema
    match field.kind:
        case "number":
            schema = _number(field)
        case "numbers":
            schema = {"type": ["array", "string"], "items": _number(field)}
        case "choice":
            schema = {"type": ["string"], "enum": [value for value, _label in field.choices]}
        case "flag":
            schema = {"type": ["boolean", "string"]}
        case _:
            schema = {"type": ["string", "number"]}
    if not field.required or field.default is not None:
        schema["type"].append("null")
        if "enum" in schema:
            schema["enum"] += ["", None]
    details = {
        "title": f"{field.label} ({field.unit})" if field.unit else field.label,
        "description": field.help or None,
        "default": field.default,
    }
    return schema | {key: value for key, value in details.items() if value is not None}


def _number(field: Field) -> Schema:
    bounds: dict[str, Decimal | int | None] = {
        "exclusiveMinimum": field.above,
        "minimum": field.minimum,
        "maximum": field.maximum,
    }
    stated = {key: float(bound) for key, bound in bounds.items() if bound is not None}
    return {"type": ["integer" if field.whole else "number", "string"], **stated}


def _object(fields: tuple[Field, ...], **nested: Schema) -> Schema:
    required = [field.name for field in fields if field.required and field.default is None]
    return _optional(fields, **nested) | ({"required": required} if required else {})


def _optional(fields: tuple[Field, ...], **nested: Schema) -> Schema:
    members = {field.name.rpartition(".")[2]: field_schema(field) for field in fields}
    annotated = {name: Annotated[Any, WithJsonSchema(schema)] for name, schema in members.items()}
    schema = typed_object(annotated).json_schema()
    del schema["title"]
    schema["properties"] |= nested
    return schema


def _array(items: Schema, most: int) -> Schema:
    return {"type": "array", "items": items, "maxItems": most}


def _sources(method: Declaration) -> Schema:
    def statement(slot: SourceSlot) -> Schema:
        drift = _object(statement_fields(slot.units, with_bias=False))
        return _object(statement_fields(slot.units), **{DRIFT: drift}) | {"title": slot.label}

    return _object((), **{slot.name: statement(slot) for slot in method.sources})


def _settings(method: Declaration) -> Schema:
    names = {"type": "string", "enum": [quantity.name for quantity in method.quantities]}
    quantities = {"type": "array", "items": names}
    extra = _object(sections.EXTRA_FIELDS, quantities=quantities)
    nested = {
        "items": quantities,
        "rounding": _object(sections.ROUNDING_FIELDS),
        "coverage": _object(sections.COVERAGE_FIELDS),
        "extra_components": _array(extra, sections.MAX_EXTRA_COMPONENTS),
    }
    if method.takes_gas:
        composition = _object((), composition=_object(COMPONENT_FIELDS))
        by_composition = composition | {"required": ["composition"]}
        nested["gas"] = {"oneOf": [_object(PROPERTY_FIELDS), by_composition]}
    return _optional((*method.setting_fields, *sections.ESTIMATOR_FIELDS), **nested)


def _verification() -> Schema:
    tables = {name: _array(_object(fields), MAX_RULE_ROWS) for name, fields in RULE_TABLES.items()}
    return _object(VERIFICATION_FIELDS, rules=_optional(RULE_FIELDS, **tables))


def _point(method: Declaration) -> Schema:
    groups: dict[str, tuple[Field, ...]] = {"": (sections.POINT_NAME,)}
    for field in method.point_fields:
        group = field.name.rpartition(".")[0]
        groups[group] = (*groups.get(group, ()), field)
    study = field_schema(sections.STUDY)
    by_quantity = _object((), **{quantity.name: study for quantity in method.quantities})
    run = _optional((*method.run_fields, sections.EXCLUDED))
    own = groups.pop("")
    nested = {group: _object(fields) for group, fields in groups.items()}
    nested["runs"] = _array(run, sections.MAX_RUNS)
    nested[sections.STUDY.name] = {"oneOf": [study, by_quantity]}
    nested["sources"] = _sources(method)
    return _object(own, **nested)
