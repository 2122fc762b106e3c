"""What the editor shows for what is typed: its inputs, their faults, formulas and the trial."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from calibration import catalogue
from calibration.assessing.findings import wording
from calibration.models import MethodVersion
from calibration.own_methods import guidance
from calibration.own_methods.cells import ROWS, STATEMENT_PARTS, definition_of, rows_in
from calibration.own_methods.checking import check_version
from uncertainty.declaring.sections import POINT_NAME
from uncertainty.defining import tables
from uncertainty.evaluating.worked_example import SECTIONS
from uncertainty.inputs import statements
from uncertainty.inputs.fields import Field
from uncertainty.inputs.findings import Finding
from uncertainty.modelling.equations import position_of

# Those of the trial's record, which have no input of their own to be shown at.
TRIAL = "trial"
EXAMPLE_SOURCES = "example.sources"


@dataclass(frozen=True)
class Input:
    name: str
    field: Field
    value: str
    is_faulty: bool

    @property
    def label(self) -> str:
        return catalogue.heading(self.field)

    @property
    def shown(self) -> str:
        """As a page that cannot be edited has it."""
        value = self.value or self.field.default
        if self.field.kind == "flag":
            return catalogue.shown_value(self.field, True) if value else ""
        return catalogue.shown_value(self.field, value) if value else ""

    @property
    def options(self) -> list[tuple[str, str]]:
        return [(key, _(label)) for key, label in self.field.choices]


@dataclass(frozen=True)
class Row:
    number: str
    inputs: list[Input]
    statement: Sequence[Input] = ()
    label: str = ""

    @property
    def stated(self) -> str:
        """Its statement, as a page that cannot be edited has it."""
        kind, *parts = self.statement
        # The unit of a pure number, after its figure, would read as a second figure.
        typed = [p for p in parts if p.value and (p.field.name, p.value) != ("unit", "1")]
        words = (
            p.shown if p.field.name in ("value", "unit") else f"· {p.label} {p.shown}"
            for p in typed
        )
        return " ".join([kind.shown, *words]) if typed else ""


@dataclass(frozen=True)
class Fault:
    """With a position, `text` is cut there into what comes before, the character, and the rest."""

    where: str
    message: str
    text: tuple[str, str, str] | None = None


@dataclass(frozen=True)
class Table:
    path: str
    title: str
    help: str
    headings: list[str]
    rows: list[Row]
    faults: list[Fault]

    @property
    def shape(self) -> str:
        """Changes when it needs other inputs, and only then is it drawn anew."""
        return repr([self.headings, [row.label for row in self.rows if row.label]])


class Editor:
    def __init__(self, version: MethodVersion, cells: Mapping[str, str], *, is_open: bool) -> None:
        """`version` is given the definition that the cells hold."""
        self.cells, self.is_open, self.typed = cells, is_open, definition_of(cells)
        self.definition = version.definition = self.typed.definition
        self.check = check_version(version)
        self.faults: dict[str, list[Fault]] = defaultdict(list)  # by the path of a table
        self.faulty: dict[str, Fault] = {}  # by the name of an input, or the path of an equation
        for problem in self.check.problems:
            self._place(problem)
        self.faults = dict(self.faults)

    def head(self) -> list[Input]:
        return [self._input(field.name, field) for field in (*tables.HEAD, *tables.FILE_FIELDS[1:])]

    @cached_property
    def tables(self) -> dict[str, Table]:
        listed = [self._table(path, ROWS[path]) for path in (*tables.TABLES, "example.expected")]
        listed += [self._example_values(), self._example_sources(), self._example_runs()]
        return {table.path.replace(".", "_"): table for table in listed}

    def equations(self) -> Iterator[dict[str, Any]]:
        for level in tables.EQUATION_LEVELS:
            path = f"equations.{level}"
            lines = enumerate(self.definition["equations"][level], start=1)
            yield {
                "path": path,
                "title": _(guidance.TITLES[path]),
                "help": _(guidance.HELP[path]),
                "text": self.cells.get(path, ""),
                "lines": [(text, self.faulty.get(f"{path}.{number}")) for number, text in lines],
            }

    def lines(self) -> Iterator[str]:
        """All that it says, in the page's words, a row to a line. Two versions compare by these."""
        yield from (f"{one.label}: {one.shown}" for one in self.head() if one.shown)
        for part in self.equations():
            yield from (f"{part['title']}: {text}" for text, _fault in part["lines"])
        for table in self.tables.values():
            for row in table.rows:
                cells = [f"{one.label} {one.shown}" for one in row.inputs if one.shown]
                words = [row.label, *cells, row.stated if row.statement else ""]
                yield f"{table.title}: {' · '.join(filter(None, words))}"

    def results(self) -> Iterator[dict[str, Any]]:
        method, trial = self.check.method, self.check.trial
        if not (method and trial):
            return
        for point in trial.evaluation.points:
            for result in point.results:
                label = method.quantity(result.quantity).label
                yield {"point": point.name, "label": label, "result": result}

    def remarks(self) -> list[Finding]:
        """On the trial's record. An example need not have every point of the method."""
        found = self.check.trial.evaluation.findings if self.check.trial else []
        return [one for one in found if one.severity != "error" and one.code != "point-missing"]

    def _input(self, name: str, field: Field) -> Input:
        return Input(name, field, self.cells.get(name, ""), name in self.faulty)

    def _table(self, path: str, columns: Sequence[Field]) -> Table:
        numbers = list(rows_in(path, self.cells))
        if self.is_open and (not numbers or numbers[-1] in self.typed.numbers[path]):
            numbers.append(str(max(map(int, numbers), default=0) + 1))
        rows = [
            Row(number, [self._input(f"{path}.{number}.{f.name}", f) for f in columns])
            for number in numbers
        ]
        headings = [catalogue.heading(field) for field in columns]
        if path == "sources":
            headings.append(_("Its figure, or its default"))
            rows = [
                replace(
                    row,
                    statement=self._statement(f"{path}.{row.number}.{tables.DEFAULT_STATEMENT}"),
                )
                for row in rows
            ]
        return self._titled(path, headings, rows)

    def _titled(self, path: str, headings: list[str], rows: list[Row]) -> Table:
        title, advice = _(guidance.TITLES[path]), _(guidance.HELP[path])
        return Table(path, title, advice, headings, rows, self.faults.get(path, []))

    def _statement(self, path: str) -> list[Input]:
        parts = (self._input(f"{path}.{name}", _STATEMENT[name]) for name in STATEMENT_PARTS)
        return [replace(part, is_faulty=path in self.faulty) for part in parts]

    def _symbols(self, *levels: str, holding: Sequence[str]) -> list[Field]:
        """Also any that has left the definition but still holds values, so that none is lost."""
        rows = (row for row in self.definition["fields"] if row.get("level") in levels)
        fields = {
            row["symbol"]: Field(
                row["symbol"], f"{row.get('label', '')} {row['symbol']}", row.get("unit", "")
            )
            for row in sorted(rows, key=lambda row: levels.index(row["level"]))
            if "." not in row.get("symbol", ".")
        }
        return [*fields.values(), *(Field(n, n) for n in dict.fromkeys(holding) if n not in fields)]

    def _example_values(self) -> Table:
        path = "example.values"
        fields = self._symbols(*SECTIONS, holding=list(self.definition["example"]["values"]))
        row = Row("", [self._input(f"{path}.{field.name}", field) for field in fields])
        return self._titled(
            path, [catalogue.heading(field) for field in fields], [row] * bool(fields)
        )

    def _example_sources(self) -> Table:
        path, stated = EXAMPLE_SOURCES, self.definition["example"]["sources"]
        rows = (row for row in self.definition["sources"] if row.get("origin") != "method")
        labels = {
            row["name"]: row.get("label", "") for row in rows if "." not in row.get("name", ".")
        }
        listed = [
            Row("", [], self._statement(f"{path}.{name}"), f"{labels.get(name, '')} {name}")
            for name in labels | stated
        ]
        return self._titled(path, [], listed)

    def _example_runs(self) -> Table:
        holding = [name for row in self.definition["example"]["runs"] for name in row]
        symbols = self._symbols("point", "run", holding=[n for n in holding if n != "point"])
        return self._table("example.runs", [replace(POINT_NAME, name="point"), *symbols])

    def _place(self, problem: Finding) -> None:
        place = problem.place
        path = ".".join(filter(None, [place.section, place.field]))
        table = next((p for p in self.typed.numbers if f"{path}.".startswith(f"{p}.")), None)
        # A record has sections of the same names, and is only computed for a sound definition.
        trial = self.check.trial
        if trial and problem in trial.evaluation.findings:
            self.faults[TRIAL].append(Fault("", wording(problem)))
        elif path.startswith(f"{EXAMPLE_SOURCES}."):
            fault = Fault(path.removeprefix(f"{EXAMPLE_SOURCES}."), problem.text.render(_))
            self.faulty[path] = fault
            self.faults[EXAMPLE_SOURCES].append(fault)
        elif table:
            self._place_in_table(problem, table, path.removeprefix(table).split(".")[1:])
        else:
            field = next((f for f in tables.HEAD if f.name == path), None)
            fault = self.faulty[path] = Fault(
                _(field.label) if field else "", problem.text.render(_)
            )
            self.faults[TRIAL if place.section == "example" else "head"].append(fault)

    def _place_in_table(self, problem: Finding, table: str, steps: list[str]) -> None:
        numbers, name, where = self.typed.numbers[table], table, ""
        if steps and steps[0].isdecimal():
            position, column = int(steps[0]), steps[1:2]
            name = ".".join([table, numbers[position - 1], *column])
            labels = [_(f.label) for f in ROWS.get(table, ()) if [f.name] == column]
            where = " · ".join([_("Row %(number)s") % {"number": position}, *labels])
        fault = Fault(where, problem.text.render(_))
        if at := position_of(problem):
            text = self._text_at(table, name)
            message = problem.text.params["problem"]
            assert not isinstance(message, str)
            fault = Fault(where, message.render(_), (text[: at - 1], text[at - 1 : at], text[at:]))
        self.faulty.setdefault(name, fault)
        self.faults[table].append(fault)

    def _text_at(self, table: str, name: str) -> str:
        if not table.startswith("equations."):
            return self.cells.get(name, "").strip()
        lines = self.definition["equations"][table.removeprefix("equations.")]
        return lines[int(name.rpartition(".")[2]) - 1]


_STATEMENT = {field.name: field for field in statements.STATEMENT_FIELDS} | {
    "kind": Field(
        "kind", guidance.STATED_AS, kind="choice", choices=tuple(statements.FORMS.items())
    ),
    "value": Field("value", guidance.VALUE),
    "unit": Field("unit", guidance.UNIT, kind="text"),
}
