"""Reads a definition, and says everything that is wrong with it, each fault in its place."""

import re
from collections.abc import Iterator, Mapping

from uncertainty.declaring.instruments import KINDS
from uncertainty.defining import tables
from uncertainty.defining.comparisons import Chain, read_chain
from uncertainty.defining.definition import (
    Condition,
    Definition,
    LimitRow,
    Output,
    PlannedPoint,
    Target,
)
from uncertainty.defining.sources import read_correlations, read_sources
from uncertainty.defining.symbols import read_symbols, unit_of
from uncertainty.defining.system import Reach, System
from uncertainty.defining.tables import FORMAT, KEY_PREFIX, MAX_ROWS, POINT, RECORD, RUN, TABLES
from uncertainty.inputs.field_reader import Reader, Values
from uncertainty.inputs.findings import Finding, Place, error, used_twice
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.modelling.equations import Line, read_line

EXAMPLE = "example"
# What the laboratory's tables and papers have room for.
LONGEST = {
    **{"key": 40, "kind": 40, "medium": 60, "overall_name": 60, "name": 60, "unit": 20},
    **{"title": 100, "kind_label": 100, "document_code": 100, "document_name": 200, "label": 100},
}
LONGEST_RESULT = 10
# A comma parts set values only before another "name =", since max(a, b) has one too.
_BETWEEN_VALUES = re.compile(r"[;；]|[,，](?=\s*\w+\s*[=＝])")
_KEY = re.compile(f"{KEY_PREFIX}[a-z0-9]+(-[a-z0-9]+)*")


def read_definition(raw: object) -> Definition:
    """Raises RecordError. The worked example is not looked at."""
    reader = Reader()
    definition = read_draft(reader, raw)
    reader.raise_problems()
    return definition


def read_draft(reader: Reader, raw: object) -> Definition:
    """The sound parts of an unfinished definition. It can compute only if the reader is content."""
    nested = (*TABLES, "equations", EXAMPLE)
    head = reader.read((*tables.HEAD, *tables.FILE_FIELDS), raw, Place(), nested=nested)
    given = reader.mapping(raw, Place())
    reader.refuse(*_faults_of_head(head))
    rows = {name: _rows(reader, name, given.get(name)) for name in TABLES}
    symbols = read_symbols(reader, rows["fields"], head.get("kind", ""))
    system = System(reader, symbols, given.get("equations"))
    if not any(symbol.depth == RUN for symbol in symbols.values()):
        reader.refuse(error("missing", Place(section="fields"), _("A run needs a reading.")))
    outputs = _outputs(reader, system, [*rows["results"], *rows["figures"]])
    named = {row["symbol"]: row for row in rows["results"] if row["symbol"] in outputs}
    targets = (_target(reader, system, row, outputs[name]) for name, row in named.items())
    results = {target.output.symbol: target for target in targets if target}
    if not rows["results"]:
        reader.refuse(error("missing", Place(section="results"), _("Name at least one result.")))
    sources = read_sources(reader, system, outputs, rows["sources"], list(results.values()))
    checked = _Expressions(reader, system)
    points = [checked.planned_point(row) for row in rows["points"]]
    reader.refuse(*_repeated_points(rows["points"], head.get("overall_name", "")))
    conditions = [one for row in rows["conditions"] if (one := checked.condition(row))]
    # A result whose equation is at fault has been named there, and its limits wait for it.
    unsound = {row["symbol"] for row in rows["results"]} - results.keys()
    limit_rows = (row for row in rows["limits"] if row["result"] not in unsound)
    limits = [limit for row in limit_rows if (limit := checked.limit(row, results))]
    shown = (system.reach.get(name, Reach()) for name in outputs)
    return Definition(
        raw={key: value for key, value in given.items() if key != EXAMPLE},
        head=head,
        system=system,
        results=results,
        figures={name: output for name, output in outputs.items() if name not in named},
        points=points,
        sources=sources,
        correlations=read_correlations(reader, sources, rows["correlations"]),
        conditions=conditions,
        limits=limits,
        used=frozenset(checked.used).union(*(reach.names for reach in shown)),
    )


def _rows(reader: Reader, table: str, raw: object) -> list[Values]:
    section = Place(section=table)
    nested = (tables.DEFAULT_STATEMENT,) if table == "sources" else ()
    rows = []
    for number, entry in enumerate(reader.sequence(raw, section, MAX_ROWS), start=1):
        row = reader.read(TABLES[table], entry, section.at(str(number)), nested=nested)
        reader.refuse(*_too_long(row))
        if row.sound:
            row.update({key: entry.get(key) for key in nested})
            rows.append(row)
    return rows


def _too_long(values: Values) -> Iterator[Finding]:
    for name, most in LONGEST.items():
        if len(values.get(name, "")) > most:
            template = _("Enter text of at most %(count)s characters.")
            yield error("invalid", values.place.at(name), template, count=most)


def _faults_of_head(head: Values) -> Iterator[Finding]:
    yield from _too_long(head)
    if head.get("format", FORMAT) > FORMAT:
        template = _("This definition needs a newer meterlab.")
        yield error("newer-format", Place(field="format"), template)
    if "key" in head and not _KEY.fullmatch(head["key"]):
        template = _("A key is “lab-” and then small letters, digits and hyphens: lab-turbine.")
        yield error("invalid", Place(field="key"), template)
    if "kind" in head and head["kind"] not in KINDS:
        if not _KEY.fullmatch(head["kind"]):
            template = _("Give one of %(kinds)s, or a new key such as lab-turbine-meter.")
            yield error("invalid", Place(field="kind"), template, kinds=", ".join(KINDS))
        yield from head.lacking(["kind_label"])
    if head.get("least_runs", 0) > head.get("runs", tables.MAX_ROWS):
        template = _("Lay out at least as many runs as the method asks for.")
        yield error("invalid", Place(field="runs"), template)


def _outputs(reader: Reader, system: System, rows: list[Values]) -> dict[str, Output]:
    outputs: dict[str, Output] = {}
    for row in rows:
        name, place = row["symbol"], row.place.at("symbol")
        if name not in system.lines:
            reader.refuse(error("unknown-name", place, _("No equation gives %(name)s."), name=name))
        elif name in outputs:
            reader.refuse(used_twice(place, name))
        else:
            decimals = int(row["decimals"]) if "decimals" in row else None
            outputs[name] = Output(name, row["label"], unit_of(row), decimals)
    return outputs


def _target(reader: Reader, system: System, row: Values, output: Output) -> Target | None:
    name, place = output.symbol, row.place.at("symbol")
    if len(name) > LONGEST_RESULT:
        template = _("Enter text of at most %(count)s characters.")
        reader.refuse(error("invalid", place, template, count=LONGEST_RESULT))
    depth = system.depths[name]
    line = read_line(reader, f"mean({name})" if depth == RUN else name, place, bare=True)
    reach = line and system.check(reader, line, min(depth, POINT))
    if not (line and reach):
        return None
    if not any(system.depths[used] == RUN for used in reach.names):
        template = _("%(name)s rests on no reading, so it is no result.")
        reader.refuse(error("invalid", place, template, name=name))
    return Target(output, depth, line, reach)


def _repeated_points(rows: list[Values], overall_name: str) -> Iterator[Finding]:
    names = {overall_name}
    for row in rows:
        if row["name"] in names:
            yield used_twice(row.place.at("name"), row["name"])
        names.add(row["name"])


class _Expressions:
    """Reads those that stand in the tables, and collects the names that they use."""

    def __init__(self, reader: Reader, system: System) -> None:
        self.reader, self.system = reader, system
        self.used: set[str] = set()

    def planned_point(self, row: Values) -> PlannedPoint:
        text, place = row["values"], row.place.at("values")
        parted = _BETWEEN_VALUES.sub(";", text)
        parts = (slice(*found.span()) for found in re.finditer(r"[^;\s][^;]*", parted))
        lines = [line for p in parts if (line := read_line(self.reader, text, place, part=p))]
        for line in lines:
            symbol, reach = self.system.symbols.get(line.output), self._check(line, RECORD)
            if not (symbol and symbol.depth == POINT):
                template = _("%(name)s is not a set value of a point.")
                self.reader.refuse(error("unknown-name", place, template, name=line.output))
            elif reach and not self._is_known_at_the_start(reach):
                template = _("Points are laid out from the nameplate, settings and constants.")
                self.reader.refuse(error("wrong-level", place, template))
        return PlannedPoint(row["name"], lines, row["tolerance"])

    def condition(self, row: Values) -> Condition | None:
        chain = read_chain(self.reader, row["holds"], row.place.at("holds"))
        if chain is None:
            return None
        depth = self.system.depth_of(side.expression for side in chain.sides)
        reach = self._check_chain(chain, depth)
        return Condition(row["label"], chain, depth, reach) if reach else None

    def limit(self, row: Values, results: Mapping[str, Target]) -> LimitRow | None:
        name, place = row["result"], row.place
        if name not in results:
            template = _("%(name)s is not among the results.")
            self.reader.refuse(error("unknown-name", place.at("result"), template, name=name))
            return None
        depth = min(results[name].depth, POINT)
        when = read_chain(self.reader, row["when"], place.at("when")) if "when" in row else None
        if when:
            self._check_chain(when, depth)
        if "mpe" not in row and "repeatability" not in row:
            self.reader.refuse(*row.lacking(["mpe"]))
        if "repeatability" in row and results[name].depth != RUN:
            template = _("Only the result of a run's equation has a repeatability.")
            self.reader.refuse(error("wrong-level", place.at("repeatability"), template))
        return LimitRow(
            name, when, *(self._cell(row, key, depth) for key in ("mpe", "repeatability"))
        )

    def _cell(self, row: Values, key: str, depth: int) -> Line | None:
        if key not in row:
            return None
        size = slice(1 if row[key].startswith("±") else 0, None)
        line = read_line(self.reader, row[key], row.place.at(key), bare=True, part=size)
        return line if line and self._check(line, depth) else None

    def _check_chain(self, chain: Chain, depth: int) -> Reach | None:
        whole: Reach | None = Reach()
        for side in chain.sides:
            reach = self._check(side, depth)
            whole = whole | reach if whole and reach else None
        return whole

    def _check(self, line: Line, depth: int) -> Reach | None:
        reach = self.system.check(self.reader, line, depth)
        self.used.update(reach.names if reach else ())
        return reach

    def _is_known_at_the_start(self, reach: Reach) -> bool:
        symbols = self.system.symbols
        levels = {symbols[name].level for name in reach.names if name in symbols}
        return not reach.aggregates and "environment" not in levels
