"""A definition as one readable file."""

import json
from collections.abc import Mapping
from typing import Any


def as_file(definition: Mapping[str, Any]) -> str:
    """JSON with a line for each equation and each row of a table, so that two can be compared."""
    return _text(definition, 0) + "\n"


def _text(value: Any, depth: int, *, is_row: bool = False) -> str:
    if is_row or not value or not isinstance(value, Mapping | list):
        return json.dumps(value, ensure_ascii=False, default=str)
    if isinstance(value, list):
        brackets, entries = "[]", [_text(row, depth + 1, is_row=True) for row in value]
    else:
        brackets = "{}"
        entries = [
            f"{_text(key, depth)}: {_text(inner, depth + 1, is_row=depth > 1)}"
            for key, inner in value.items()
        ]
    indent = "\n" + "  " * (depth + 1)
    return brackets[0] + indent + f",{indent}".join(entries) + indent[:-2] + brackets[1]
