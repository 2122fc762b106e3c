"""A definition as the editor's inputs, and back. An input's name is its value's path."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from calibration.forms.statements import parts_of
from lab.ground.text import clean_text
from uncertainty.defining import tables
from uncertainty.defining.sources import statement_unit
from uncertainty.inputs.fields import Field
from uncertainty.inputs.statements import FORMS

Cells = dict[str, str]
STATEMENT_PARTS = ("kind", "value", "unit", "k", "distribution", "span", "degrees_of_freedom")
# Each list of rows, by its path. The columns of the example's runs are the definition's symbols.
ROWS: dict[str, tuple[Field, ...]] = {
    **tables.TABLES,
    "example.runs": (),
    "example.expected": tables.EXPECTED_FIELDS,
}
TICKED = "on"


@dataclass
class Typed:
    definition: dict[str, Any]
    # By table: the editor's number of each row that is not blank. For equations, the line's.
    numbers: dict[str, list[str]] = field(default_factory=dict)


def definition_of(cells: Mapping[str, str]) -> Typed:
    """Rows come in the order of their inputs. Blank cells, rows and lines are left out."""
    typed = Typed({"format": str(tables.FORMAT)})
    typed.definition |= _values((*tables.FILE_FIELDS[1:], *tables.HEAD), cells)
    for path in tables.TABLES:
        typed.definition[path] = _rows(typed, path, cells)
    typed.definition["equations"] = {
        level: _lines(typed, f"equations.{level}", cells) for level in tables.EQUATION_LEVELS
    }
    stated = {n: _statement(p) for n, p in _groups(below("example.sources", cells)).items()}
    typed.definition["example"] = {
        "values": _filled(below("example.values", cells)),
        "sources": {name: statement for name, statement in stated.items() if statement},
        "runs": _rows(typed, "example.runs", cells),
        "expected": _rows(typed, "example.expected", cells),
    }
    return typed


def cells_of(definition: Mapping[str, Any]) -> Cells:
    cells = dict(leaves(definition))
    for level in tables.EQUATION_LEVELS:
        path = f"equations.{level}"
        cells[path] = "\n".join(below(path, cells).values())
    for path in [path for path in cells if path.rpartition(".")[2] in FORMS]:
        owner, _dot, form = path.rpartition(".")
        if owner.startswith("example.sources.") or owner.endswith(f".{tables.DEFAULT_STATEMENT}"):
            parts = parts_of({form: cells[path]})
            cells |= {f"{owner}.{part}": parts[part] for part in ("kind", "value")}
    return cells


def leaves(value: Any, path: str = "") -> Iterator[tuple[str, str]]:
    """Each value that is not blank, with its path. Rows count from 1, as findings count them."""
    if isinstance(value, Mapping | list):
        entries = value.items() if isinstance(value, Mapping) else enumerate(value, start=1)
        for key, inner in entries:
            yield from leaves(inner, f"{path}.{key}" if path else str(key))
    elif value is True:
        yield path, TICKED
    elif value is not None and value is not False and value != "":
        yield path, str(value)


def below(path: str, cells: Mapping[str, str]) -> Cells:
    prefix = f"{path}."
    return {name.removeprefix(prefix): cells[name] for name in cells if name.startswith(prefix)}


def rows_in(path: str, cells: Mapping[str, str]) -> dict[str, Cells]:
    return {
        n: row for n, row in _groups(below(path, cells)).items() if n.isdecimal() and len(n) < 6
    }


def _groups(cells: Cells) -> dict[str, Cells]:
    groups: dict[str, Cells] = {}
    for name, text in cells.items():
        group, _dot, member = name.partition(".")
        groups.setdefault(clean_text(group), {})[member] = text
    return groups


def _filled(cells: Mapping[str, str]) -> Cells:
    cleaned = {clean_text(name): clean_text(text) for name, text in cells.items()}
    return {name: text for name, text in cleaned.items() if text}


def _values(fields: tuple[Field, ...], cells: Mapping[str, str]) -> dict[str, Any]:
    filled = _filled({f.name: cells.get(f.name, "") for f in fields})
    flags = {f.name for f in fields if f.kind == "flag"}
    return {name: text == TICKED if name in flags else text for name, text in filled.items()}


def _rows(typed: Typed, path: str, cells: Mapping[str, str]) -> list[dict[str, Any]]:
    fields, rows = ROWS[path], {}
    choices = {f.name for f in fields if f.kind == "choice"}
    for number, given in rows_in(path, cells).items():
        row: dict[str, Any] = _values(fields, given) if fields else _filled(given)
        if statement := _statement(below(tables.DEFAULT_STATEMENT, given)):
            row[tables.DEFAULT_STATEMENT] = statement
        if row.keys() - choices:
            rows[number] = row
    typed.numbers[path] = list(rows)
    return list(rows.values())


def _lines(typed: Typed, path: str, cells: Mapping[str, str]) -> list[str]:
    lines = [line.strip() for line in clean_text(cells.get(path, "")).split("\n") if line.strip()]
    typed.numbers[path] = [str(number) for number in range(1, len(lines) + 1)]
    return lines


def _statement(cells: Cells) -> Cells:
    """What does not fit its kind is kept, for the check to name."""
    parts = _filled({name: cells.get(name, "") for name in STATEMENT_PARTS})
    if "value" not in parts:
        return {}
    if "unit" in parts:
        parts["unit"] = statement_unit(parts["unit"])
    form = parts.pop("kind", "limit")
    if form != "limit" or parts.get("distribution") == "rectangular":
        parts.pop("distribution", None)
    return {form: parts.pop("value"), **parts}
