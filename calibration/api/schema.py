"""The parts of the OpenAPI description that follow from the methods' declarations."""

from collections.abc import Iterable
from typing import Any

from pydantic import TypeAdapter

from calibration.drafting.points import MAX_RUNS
from calibration.known_methods import without_own_methods
from calibration.orders.intake import instrument_slots
from lab.api.schema import TEXT, EnglishGenerator, Schema, component
from uncertainty.declaring.instruments import KINDS
from uncertainty.declaring.results import Evaluation
from uncertainty.evaluating.parsing import STUDY
from uncertainty.inputs.fields import Field
from uncertainty.inputs.statements import STATEMENT_FIELDS
from uncertainty.methods import METHODS

_SERIES = {"description": "A list of figures. One typed by hand may come back as its text."}
_RECORD = {
    "type": "object",
    "description": "Its `method` decides its keys: `methods/{key}/` gives the JSON Schema.",
    "additionalProperties": True,
}


class Generator(EnglishGenerator):
    """The same in every laboratory. Each may add methods and kinds, so none is ruled out."""

    def get_schema(self, request: Any = None, public: bool = False) -> Schema:
        with without_own_methods():
            description = super().get_schema(request, public)
        _open_up(description)
        return description


def _open_up(part: Any) -> None:
    if isinstance(part, dict) and set(part.get("enum", ())) in (set(METHODS), set(KINDS)):
        part["examples"] = part.pop("enum")
    elif isinstance(part, dict | list):
        for inner in part.values() if isinstance(part, dict) else part:
            _open_up(inner)


def add_records(result: Schema, **_context: Any) -> Schema:
    evaluation = TypeAdapter(Evaluation).json_schema(
        mode="serialization", ref_template="#/components/schemas/{model}"
    )
    result["components"]["schemas"] |= {
        **_drafts(),
        "Record": _RECORD,
        **evaluation.pop("$defs"),
        "Evaluation": evaluation,
    }
    return result


def _drafts() -> dict[str, Schema]:
    """The keys of all methods together, none required, since a draft may be unfinished.

    None takes null, or a client would send back a null for each key of the other methods.
    """
    point = _values(
        _declared("point_fields"),
        name=TEXT | {"minLength": 1, "maxLength": 60},
        runs={"type": "array", "items": component("Run"), "maxItems": MAX_RUNS},
        **{STUDY.name: {"description": "A list of errors, or such a list for each quantity."}},
    )
    excluded = TEXT | {"description": "Why the run does not count."}
    slots = dict.fromkeys(name for kind in KINDS for name in instrument_slots(kind))
    return {
        "Nameplate": _values(field for kind in KINDS.values() for field in kind.nameplate),
        "Statement": _values(STATEMENT_FIELDS),
        "InstrumentSources": {
            "type": "object",
            "description": f"By source, such as {', '.join(slots)}.",
            "additionalProperties": component("Statement"),
        },
        "Environment": _values(_declared("environment_fields")),
        "Checks": _values(_declared("check_fields")),
        "Settings": _values(
            _declared("setting_fields"),
            gas=_open_object({}) | {"description": "By properties or by `composition`."},
            items={"type": "array", "items": TEXT, "description": "The quantities to calibrate."},
        ),
        "Point": point | {"required": ["name"]},
        "Run": _values(_declared("run_fields"), excluded=excluded),
    }


def _declared(group: str) -> list[Field]:
    return [field for method in METHODS.values() for field in getattr(method, group)]


def _values(fields: Iterable[Field], **others: Schema) -> Schema:
    properties: Schema = {}
    for field in fields:
        group, _dot, name = field.name.rpartition(".")
        holder = (
            properties.setdefault(group, _open_object({}))["properties"] if group else properties
        )
        holder.setdefault(name, _value(field))
    return _open_object(properties | others)


def _open_object(properties: Schema) -> Schema:
    """A laboratory's own methods have keys of their own."""
    return {"type": "object", "properties": properties, "additionalProperties": True}


def _value(field: Field) -> Schema:
    kinds: dict[str, Schema] = {
        "numbers": _SERIES,
        "flag": {"type": "boolean"},
        "choice": TEXT | {"examples": [*dict(field.choices)]},
    }
    title = f"{field.label} ({field.unit})" if field.unit else field.label
    return kinds.get(field.kind, TEXT) | {"title": title}
