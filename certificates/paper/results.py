"""The results of a calibration, arranged as its certificate's tables."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from calibration import catalogue
from calibration.snapshots import charts
from calibration.snapshots.content import Content
from calibration.snapshots.tables import ResultRow, result_rows
from certificates.paper.facts import VERDICTS, in_plain_digits
from lab.web.fonts import SANS
from uncertainty.declaring.declaration import names_an_error
from uncertainty.declaring.method import Quantity
from uncertainty.declaring.results import Result
from uncertainty.inputs.fields import Field

FEWEST_POINTS_OF_A_CURVE = 3
RUNS_TO_A_ROW = 10
# In mm: what the runs share with the mean, the repeatability and the limit; and figures at 9 pt.
SHARED_WIDTH, NARROWEST, CHARACTER, PADDING = 180 - 9 - 18 - 18 - 26, 13.0, 1.8, 2.0
VERDICT_WIDTH, RUNS_WIDTH = 15, 180 - 48


@dataclass(frozen=True)
class Runs:
    """The results of single runs, each in a cell under its number."""

    rows: list[ResultRow]

    @cached_property
    def numbers(self) -> list[int]:
        return sorted({number for row in self.rows for number in row.runs})

    @cached_property
    def cell_width(self) -> float:
        shown = [text for row in self.rows for text in (row.mean, *row.runs.values())]
        return max(NARROWEST, PADDING + CHARACTER * max(map(len, shown), default=0))

    def cells(self, row: ResultRow) -> list[str]:
        runs = row.runs
        return [runs.get(number, "/") for number in self.numbers]

    def blocks(self) -> Iterator[tuple[list[int], list[tuple[ResultRow, list[str]]]]]:
        """For a table of their own: as many numbers as fit a page, with the rows that have any."""
        step = max(1, min(RUNS_TO_A_ROW, int(RUNS_WIDTH // self.cell_width)))
        lines = [(row, self.cells(row)) for row in self.rows]
        for start in range(0, len(self.numbers), step):
            cut = [(row, cells[start : start + step]) for row, cells in lines]
            yield (
                self.numbers[start : start + step],
                [line for line in cut if set(line[1]) != {"/"}],
            )


@dataclass(frozen=True)
class Line:
    point: str
    set_value: str
    result: Result
    verdict: str
    row: ResultRow | None = None


@dataclass(frozen=True)
class QuantityTable:
    quantity: Quantity
    set_heading: str  # empty where the points have no set values
    lines: list[Line]
    set_fields: tuple[Field, ...] = ()

    @property
    def label(self) -> str:
        return _(self.quantity.label)

    @property
    def set_labels(self) -> str:
        """In the active language."""
        return " / ".join(_(field.label) for field in self.set_fields)

    @property
    def is_error(self) -> bool:
        return names_an_error(self.quantity.label)

    @property
    def coverage_factor(self) -> str:
        return _common_factor([line.result for line in self.lines])

    @property
    def is_judged(self) -> bool:
        return any(line.verdict for line in self.lines)

    @property
    def has_repeated_runs(self) -> bool:
        return self.quantity.of_runs and any(len(line.result.runs) > 1 for line in self.lines)

    @property
    def limits_scatter(self) -> bool:
        return any(line.verdict and line.result.repeatability_limit for line in self.lines)

    @cached_property
    def runs(self) -> Runs:
        return Runs([line.row for line in self.lines if line.row and self.quantity.of_runs])

    @cached_property
    def inline_numbers(self) -> list[int]:
        """Of the runs that stand beside their mean. Too many get a table of their own."""
        others = 2 + self.is_judged
        room = SHARED_WIDTH - VERDICT_WIDTH * self.is_judged
        fit = (len(self.runs.numbers) + others) * self.runs.cell_width <= room
        return self.runs.numbers if self.has_repeated_runs and fit else []

    def with_runs(self) -> Iterator[tuple[Line, list[str]]]:
        for line in self.lines:
            yield line, self.runs.cells(line.row) if line.row and self.inline_numbers else []


@dataclass(frozen=True)
class PointLine:
    """All the quantities of one point, by name, for a table with a row for each point."""

    values: dict[str, Any]
    results: dict[str, Result]
    rows: dict[str, ResultRow] | None = None


def _common_factor(results: list[Result]) -> str:
    """The k that all share, which a heading can then state; otherwise empty."""
    factors = {result.reported.coverage_factor for result in results} - {None}
    return str(factors.pop()) if len(factors) == 1 else ""


@dataclass(frozen=True)
class Results:
    """What a results template can draw on. Each part is worked out only if it is printed."""

    content: Content

    @cached_property
    def rows(self) -> list[ResultRow]:
        return list(result_rows(self.content))

    @cached_property
    def _points(self) -> list[dict[str, Any]]:
        fields = self.content.method.point_fields
        return [in_plain_digits(fields, point) for point in self.content.points]

    @cached_property
    def by_quantity(self) -> list[QuantityTable]:
        return [
            self._table(quantity, rows)
            for quantity in self.content.method.quantities
            if (rows := [row for row in self.rows if row.result.quantity == quantity.name])
        ]

    def _table(self, quantity: Quantity, rows: list[ResultRow]) -> QuantityTable:
        points = [self._points[row.point_index] for row in rows]
        fields = [
            field
            for field in self.content.method.point_fields
            if field.kind == "number" and any(field.name in point for point in points)
        ]
        words = VERDICTS[self.content.job]
        lines = [
            Line(
                row.point,
                " / ".join(str(point.get(field.name, "—")) for field in fields),
                row.result,
                words.get(row.result.verdict or "", ""),
                row,
            )
            for row, point in zip(rows, points, strict=True)
        ]
        heading = " / ".join(map(catalogue.heading, fields))
        return QuantityTable(quantity, heading, lines, tuple(fields))

    def by_point(self) -> Iterator[PointLine]:
        points = zip(self._points, self.content.evaluation.points, strict=True)
        rows: dict[str, dict[str, ResultRow]] = defaultdict(dict)
        for row in self.rows:
            rows[row.point][row.result.quantity] = row
        for values, computed in points:
            results = {result.quantity: result for result in computed.results}
            yield PointLine(values, results, rows[computed.name])

    @cached_property
    def coverage_factor(self) -> str:
        return _common_factor([row.result for row in self.rows])

    def coverage_probability(self) -> str:
        stated = (row.result.reported.coverage_probability for row in self.rows)
        return next(filter(None, stated), "")

    def has_usual_coverage(self) -> bool:
        """Whether any U may be said to cover about 95 %."""
        return any(row.coverage and not row.own_coverage for row in self.rows)

    def has_own_coverage(self) -> bool:
        return any(row.own_coverage for row in self.rows)

    def has_cmc(self) -> bool:
        return any(row.result.cmc_applied for row in self.rows)

    def reference_limits(self) -> list[str]:
        return [
            f"{table.label} ±{limit} {table.quantity.unit}"
            for table in self.by_quantity
            if not table.is_judged and (limit := table.lines[0].result.reported.reference_mpe)
        ]

    def curves(self) -> list[SafeString]:
        """Only one quantity at several points makes a curve that says more than its table."""
        at_points = [row.result.quantity for row in self.rows if not row.is_overall]
        if len(set(at_points)) != 1 or len(at_points) < FEWEST_POINTS_OF_A_CURVE:
            return []
        return [for_paper(svg) for svg in charts.error_curves(self.content)]


def for_paper(svg: SafeString) -> SafeString:
    """WeasyPrint's SVG inherits no font from the page."""
    return mark_safe(svg.replace("<svg ", f'<svg font-family="{SANS}" ', 1))
