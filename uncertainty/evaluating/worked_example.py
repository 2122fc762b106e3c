"""A definition's worked example: its record, and whether the definition gives its figures."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from uncertainty.declaring.results import Evaluation, Result
from uncertainty.declaring.sections import MAX_ROWS
from uncertainty.defining.defined_method import DefinedMethod, defined_method
from uncertainty.defining.reading import EXAMPLE
from uncertainty.defining.tables import EXPECTED_FIELDS
from uncertainty.evaluating.evaluation import evaluate_draft
from uncertainty.gum.rounding import decimals_of, denoise, fixed
from uncertainty.inputs.field_reader import Reader, Values
from uncertainty.inputs.fields import is_blank
from uncertainty.inputs.findings import Finding, Place, error
from uncertainty.inputs.messages import gettext_noop as _

SECTION = Place(section=EXAMPLE)
SECTIONS = {"nameplate": "instrument", "environment": "environment", "setting": "settings"}


@dataclass(frozen=True)
class Trial:
    record: dict[str, Any]
    evaluation: Evaluation
    problems: list[Finding]  # none, if the definition reproduces the example


def try_example(raw: Mapping[str, Any]) -> Trial:
    """Raises RecordError if the definition itself is unsound."""
    method, reader = defined_method(raw), Reader()
    example = reader.mapping(raw.get(EXAMPLE), SECTION)
    reader.only(("values", "sources", "runs", "expected"), example, SECTION)
    record = _record(reader, method, example)
    evaluation = evaluate_draft(record)
    stopping = [finding for finding in evaluation.findings if finding.severity == "error"]
    rows = reader.rows(EXPECTED_FIELDS, example.get("expected"), SECTION.at("expected"), MAX_ROWS)
    if not stopping:
        results = {(p.name, r.quantity): r for p in evaluation.points for r in p.results}
        for row in rows:
            reader.refuse(*_differences(row, results.get((row["point"], row["result"]))))
        reader.refuse(*_unproven(method, rows))
    return Trial(record, evaluation, [*reader.problems, *stopping])


def _record(reader: Reader, method: DefinedMethod, example: Mapping[str, Any]) -> dict[str, Any]:
    """The example goes by symbols, and has a row for each run, as a sheet has."""
    symbols = method.parts.system.symbols
    values = reader.mapping(example.get("values"), SECTION.at("values"))
    known = tuple(name for name, symbol in symbols.items() if symbol.level in SECTIONS)
    reader.only(known, values, SECTION.at("values"))
    defaults = {slot.name: slot.default for slot in method.sources if slot.default}
    stated = reader.mapping(example.get("sources"), SECTION.at("sources"))

    def at(level: str, typed: Mapping[str, Any]) -> dict[str, Any]:
        own = (name for name in typed if name in symbols and symbols[name].level == level)
        return {symbols[name].field.name: typed[name] for name in own if not is_blank(typed[name])}

    points: list[dict[str, Any]] = []
    columns = ("point", *(name for name, s in symbols.items() if s.level in ("point", "run")))
    rows = reader.sequence(example.get("runs"), SECTION.at("runs"), MAX_ROWS)
    for number, entry in enumerate(rows, start=1):
        place = SECTION.at(f"runs.{number}")
        row = reader.mapping(entry, place)
        reader.only(columns, row, place)
        name = row.get("point")
        if not points or not (is_blank(name) or name == points[-1]["name"]):
            points.append({"name": name, "runs": [], **at("point", row)})
        elif any(points[-1].get(key) != value for key, value in at("point", row).items()):
            template = _("A point's set values stand in its first row. Leave the others blank.")
            reader.refuse(error("invalid", place, template))
        points[-1]["runs"].append(at("run", row))
    return {
        **method.record_head,
        **{section: at(level, values) for level, section in SECTIONS.items()},
        "sources": defaults | dict(stated),
        "points": points,
        "decision": {"rule": "simple" if method.takes_verdicts else "none"},
    }


def _differences(row: Values, result: Result | None) -> Iterator[Finding]:
    if result is None:
        template = _("The example has no result %(result)s at the point %(point)s.")
        names = {"result": row["result"], "point": row["point"]}
        yield error("example-differs", row.place.at("result"), template, **names)
        return
    printed = Decimal(result.reported.expanded_uncertainty or 0)
    for key, found in (
        ("value", result.error),
        ("expanded_uncertainty", result.expanded_uncertainty),
    ):
        if key not in row or found is None:
            continue
        expected, decimals = row[key], decimals_of(row[key])
        is_as_printed = key != "value" and expected == printed
        if not is_as_printed and abs(denoise(found) - expected) > Decimal(5).scaleb(-decimals - 1):
            template = _("The definition gives %(found)s, and not %(expected)s.")
            names = {"found": fixed(found, decimals + 1), "expected": f"{expected:f}"}
            yield error("example-differs", row.place.at(key), template, **names)
        elif key == "value" and Decimal(1).scaleb(-decimals) > printed:
            template = _("This has too few digits to prove anything. Give it to the place of U.")
            yield error("example-too-coarse", row.place.at(key), template)


def _unproven(method: DefinedMethod, rows: list[Values]) -> Iterator[Finding]:
    proven = {row["result"] for row in rows if "expanded_uncertainty" in row}
    if lacking := [quantity.name for quantity in method.quantities if quantity.name not in proven]:
        template = _(
            "For %(results)s, give a value and its U from a separate calculation or a document."
        )
        place = SECTION.at("expected")
        yield error("example-missing", place, template, results=", ".join(lacking))
