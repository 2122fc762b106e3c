"""Fits every reading onto the raw record's pages, without cutting a figure in two."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from calibration.snapshots.content import Content
from calibration.snapshots.running_text import figure
from calibration.snapshots.tables import Heading, ReadingTable, RunRow, reading_tables

# In mm: the text width of a page less the column of run numbers, and figures at 8 pt.
UPRIGHT, SIDEWAYS = 180 - 9, 267 - 9
NARROWEST, CHARACTER, PADDING = 10.5, 1.6, 2.0


@dataclass(frozen=True)
class Column:
    index: int  # among a run's cells
    heading: Heading
    width: float


@dataclass(frozen=True)
class RunLine:
    number: int
    cells: list[str]
    excluded: str


@dataclass(frozen=True)
class Block:
    """One table: neighbouring points that have the same columns, or as many of these as fit."""

    columns: list[tuple[Heading, str]]  # each with its width in mm
    points: list[tuple[ReadingTable, list[RunLine]]]
    is_continued: bool


@dataclass(frozen=True)
class Sheet:
    is_sideways: bool
    blocks: list[Block]


def lay_out(content: Content) -> Sheet:
    alike = groupby(reading_tables(content), key=lambda table: table.headings)
    groups = [list(points) for _headings, points in alike]
    measured = [(points, _columns(points)) for points in groups]
    is_sideways = any(_width(columns) > UPRIGHT for _points, columns in measured)
    room = SIDEWAYS if is_sideways else UPRIGHT
    blocks = [
        _block(points, part, room)
        for points, columns in measured
        for part in _parts(columns, len(points[0].readings), room)
    ]
    return Sheet(is_sideways, blocks)


def _cells(row: RunRow) -> list[str]:
    return [figure(cell) for cell in (*row.readings, *row.derived, *row.errors)]


def _width(columns: list[Column]) -> float:
    return sum(column.width for column in columns)


def _columns(points: list[ReadingTable]) -> list[Column]:
    rows = [_cells(row) for point in points for row in point.rows]
    return [
        Column(index, heading, _width_for([row[index] for row in rows]))
        for index, heading in enumerate(points[0].headings)
    ]


def _width_for(cells: list[str]) -> float:
    """A cell that holds a list of readings may wrap, after every third."""
    lists = [cell.split() or [""] for cell in cells]
    characters = max((len(" ".join(figures[:3])) for figures in lists), default=0)
    return min(max(NARROWEST, PADDING + CHARACTER * characters), SIDEWAYS)


def _parts(columns: list[Column], readings: int, room: float) -> Iterator[list[Column]]:
    """Too many columns are divided first between what was read and what was computed."""
    sides = [columns] if _width(columns) <= room else [columns[:readings], columns[readings:]]
    for side in sides:
        part: list[Column] = []
        for column in side:
            if part and _width([*part, column]) > room:
                yield part
                part = []
            part.append(column)
        yield part


def _block(points: list[ReadingTable], columns: list[Column], room: float) -> Block:
    def line(row: RunRow) -> RunLine:
        cells = _cells(row)
        return RunLine(row.number, [cells[column.index] for column in columns], row.excluded)

    return Block(
        columns=[(c.heading, f"{c.width * room / _width(columns):.1f}") for c in columns],
        points=[(point, [line(row) for row in point.rows]) for point in points],
        is_continued=bool(columns) and columns[0].index > 0,
    )
