"""The table of readings in Appendix B of the ultrasonic meters' document."""

from dataclasses import dataclass
from functools import cached_property

from calibration.snapshots import tables
from calibration.snapshots.content import Content
from calibration.snapshots.running_text import figure
from calibration.snapshots.tables import ReadingTable, ResultRow, RunRow
from certificates.paper.readings import RunLine

# In mm: a page's text width less the columns of run, flow and mean error; and figures at 7.5 pt.
UPRIGHT, SIDEWAYS = 180 - 29, 267 - 29
NARROWEST, CHARACTER, PADDING = 9.0, 1.45, 1.0
COMPUTED_MARK = "*"

_COLUMNS = (
    "time_s",
    *("reference_c", "reference_kpa", "reference_start_l", "reference_end_l", "reference_volume_l"),
    *("meter_c", "meter_kpa", "meter_start_l", "meter_end_l", "meter_volume_l"),
    *("true_volume_l", "E"),
)


@dataclass(frozen=True)
class FormPoint:
    name: str
    flow: str
    lines: list[RunLine]
    row: ResultRow | None  # a draft may have no result yet


@dataclass(frozen=True)
class Form:
    content: Content

    @cached_property
    def points(self) -> list[FormPoint]:
        rows = {row.point: row for row in tables.result_rows(self.content)}
        points = zip(
            self.content.record["points"], tables.reading_tables(self.content), strict=True
        )
        return [
            FormPoint(
                table.name,
                str(point.get("flow_m3h", "")),
                [RunLine(run.number, _cells(table, run), run.excluded) for run in table.rows],
                rows.get(table.name),
            )
            for point, table in points
        ]

    @cached_property
    def _rows(self) -> list[list[str]]:
        return [line.cells for point in self.points for line in point.lines]

    @cached_property
    def _least_widths(self) -> list[float]:
        longest = (
            max((len(row[i]) for row in self._rows), default=0) for i in range(len(_COLUMNS))
        )
        return [max(NARROWEST, PADDING + CHARACTER * length) for length in longest]

    def is_sideways(self) -> bool:
        return sum(self._least_widths) > UPRIGHT

    def widths(self) -> list[str]:
        scale = (SIDEWAYS if self.is_sideways() else UPRIGHT) / sum(self._least_widths)
        return [f"{width * scale:.1f}" for width in self._least_widths]

    def has_computed_pressures(self) -> bool:
        return any(cell.endswith(COMPUTED_MARK) for row in self._rows for cell in row)


def _cells(table: ReadingTable, run: RunRow) -> list[str]:
    names = (heading.name for heading in table.headings)
    found = dict(zip(names, (*run.readings, *run.derived, *run.errors), strict=True))
    if not found.get("meter_kpa") and (computed := found.get("meter_pressure_kpa")):
        found["meter_kpa"] = computed + COMPUTED_MARK
    # The error rests on the volume after the standard's own correction, where it has one.
    if corrected := found.get("corrected_volume_l"):
        found["true_volume_l"] = corrected
    return [figure(found.get(name, "")) for name in _COLUMNS]
