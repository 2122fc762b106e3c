"""A lot's valid papers as tables, with a line for each. The figures are the papers' own."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calibration.snapshots.content import Content
from calibration.snapshots.tables import ResultRow, result_rows
from certificates.paper.facts import Facts
from certificates.summary.standing import Paper

# With more results than fit side by side, each quantity gets a column, and each point a row.
MOST_COLUMNS = 6
MARKS = {"fail": "*", "undecided": "?"}
KINDS = {"notice": "通知书", "inspection": "检查结果"}


@dataclass(frozen=True)
class Figure:
    error: str
    mark: str
    notes: list[str]


@dataclass(frozen=True)
class Row:
    point: str  # empty where the headings name the points
    figures: list[Figure | None]


@dataclass(frozen=True)
class Line:
    position: int
    paper: Paper
    rows: list[Row]

    @property
    def conclusion(self) -> str:
        facts = Facts(self.paper.content)
        is_classed = self.paper.content.document_kind == "verification"
        return facts.conclusion() if is_classed else facts.verdict()

    @property
    def kind(self) -> str:
        """Empty for a certificate."""
        return KINDS.get(self.paper.content.document_kind, "")

    @property
    def remarks(self) -> Iterator[str]:
        content = self.paper.content
        if content.failures:
            yield "未通过：" + "、".join(content.failures)
        if content.condition == "as-left":
            yield "调整后"
        if content.deviations:
            yield "有偏离，见原件"
        if content.replaces:
            yield f"替代 {content.replaces.numbers}"
        if self.paper.is_being_amended:
            yield "正在更正"


@dataclass(frozen=True)
class Table:
    """The papers of one method and one document."""

    content: Content  # the first's
    headings: list[tuple[str, list[str]]]  # each with the notes that hold for its whole column
    lines: list[Line]
    has_points_across: bool

    @property
    def document(self) -> str:
        return Facts(self.content).document()

    @property
    def is_judged(self) -> bool:
        return any(line.paper.content.verdict for line in self.lines)

    @property
    def has_periods(self) -> bool:
        return any(line.paper.content.valid_until for line in self.lines)

    @property
    def has_remarks(self) -> bool:
        return any(any(line.remarks) for line in self.lines)


def tables_of(papers: Sequence[Paper]) -> list[Table]:
    alike: dict[tuple[str, ...], dict[int, Paper]] = defaultdict(dict)
    for position, paper in enumerate(papers, start=1):
        content = paper.content
        alike[content.method.key, content.document_code, content.document_name][position] = paper
    return [_table(numbered) for numbered in alike.values()]


def _table(papers: dict[int, Paper]) -> Table:
    results = {position: list(result_rows(paper.content)) for position, paper in papers.items()}
    every = [result for own in results.values() for result in own]
    points_across = len({_column(result, points_across=True) for result in every}) <= MOST_COLUMNS
    columns = defaultdict(list)
    for result in every:
        columns[_column(result, points_across=points_across)].append(result)
    shared = {name: _shared_notes(column) for name, column in columns.items()}
    lines = [
        Line(position, paper, _rows(results[position], shared, points_across=points_across))
        for position, paper in papers.items()
    ]
    return Table(lines[0].paper.content, list(shared.items()), lines, points_across)


def _column(result: ResultRow, *, points_across: bool) -> str:
    quantity = f"{result.label} ({result.result.unit})"
    return f"{result.point}\n{quantity}" if points_across else quantity


def _rows(
    results: list[ResultRow], shared: dict[str, list[str]], *, points_across: bool
) -> list[Row]:
    by_point: dict[str, dict[str, Figure]] = defaultdict(dict)
    for result in results:
        column = _column(result, points_across=points_across)
        by_point["" if points_across else result.point][column] = Figure(
            error=result.mean,
            mark=MARKS.get(result.result.verdict or "", ""),
            notes=[note for note in _notes(result) if note not in shared[column]],
        )
    # A verification that was stopped has no results, and still gets its row.
    rows = by_point or {"": {}}
    return [Row(point, [figures.get(name) for name in shared]) for point, figures in rows.items()]


def _shared_notes(rows: list[ResultRow]) -> list[str]:
    of_each = [list(_notes(row)) for row in rows]
    return [note for note in of_each[0] if all(note in notes for notes in of_each)]


def _notes(row: ResultRow) -> Iterator[str]:
    reported = row.result.reported
    if row.result.verdict and reported.limits:
        yield f"MPE：{reported.limits}"
    if row.result.verdict and reported.repeatability_limit:
        yield f"s ≤ {reported.repeatability_limit}"
    if row.job == "calibration" and reported.expanded_uncertainty:
        yield f"U = {reported.expanded_uncertainty}"
        yield f"k = {reported.coverage_factor}"
        if probability := row.own_coverage or reported.coverage_probability:
            yield f"p = {probability} %"
