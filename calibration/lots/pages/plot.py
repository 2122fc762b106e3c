"""A lot's errors against their limits: a band for each point, with the meters in bench order."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median
from typing import Any

from django.utils.translation import gettext as _

from calibration.lots.digests import Figure
from calibration.lots.lot import Row
from calibration.snapshots import running_text
from lab.web.charts import nice_ticks

WIDTH, HEIGHT = 1280, 230
LEFT, RIGHT, TOP, BOTTOM = 48, 1270, 30, 204
# More names than these would cover each other. Each mark still has its title.
MOST_NAMED = 8
MOST_LABELS = 16
# The axis reaches this many limits at most, so that one stuck meter does not flatten the rest.
REACH = 2.0

Spot = tuple[int, Row, Figure]  # with the row's place among those plotted


def plots_of(rows: Sequence[Row]) -> list[dict[str, Any]]:
    """What `lots/_plot.html` shows, for each quantity. A single meter has its own curve."""
    evaluated = [(row, row.digest.figures) for row in rows if row.digest and row.digest.figures]
    spots: dict[tuple[str, str], list[Spot]] = defaultdict(list)
    for place, (row, figures) in enumerate(evaluated):
        for figure in figures:
            spots[figure.label, figure.unit].append((place, row, figure))
    return [
        _plot(f"{_(label)} ({unit})", own, len(evaluated))
        for (label, unit), own in spots.items()
        if len({place for place, _row, _figure in own}) > 1
    ]


@dataclass(frozen=True)
class _Frame:
    points: list[str]
    meters: int
    low: float
    high: float

    @property
    def band(self) -> float:
        return (RIGHT - LEFT) / len(self.points)

    def start(self, point: str) -> float:
        return LEFT + self.band * self.points.index(point)

    def x(self, point: str, place: int) -> float:
        return self.start(point) + self.band * (0.05 + 0.9 * (place + 0.5) / self.meters)

    def y(self, error: float) -> float:
        within = min(max(error, self.low), self.high)
        return BOTTOM - (within - self.low) / (self.high - self.low) * (BOTTOM - TOP)


def _plot(title: str, spots: list[Spot], meters: int) -> dict[str, Any]:
    figures = [figure for _place, _row, figure in spots]
    ticks = nice_ticks(*_span(figures))
    points = _points_in_order(spots)
    frame = _Frame(points, meters, ticks[0][0], ticks[-1][0])
    dots, outliers = [], []
    for place, row, figure in spots:
        x, y = frame.x(figure.point, place), frame.y(figure.error)
        is_off_scale = not frame.low <= figure.error <= frame.high
        if figure.mark or is_off_scale:
            outliers.append(_outlier(row, figure, x, y, is_off_scale))
        else:
            dots.append(f"M{x:.1f} {y:.1f}h0")
    limits = {(one.point, edge) for one in figures for edge in one.span or ()}
    stride = -(-len(points) // MOST_LABELS)
    return {
        "title": title,
        "box": {"width": WIDTH, "height": HEIGHT, "left": LEFT, "right": RIGHT, "bottom": BOTTOM},
        "ticks": [(f"{frame.y(value):.1f}", label) for value, label in ticks],
        "bands": "".join(f"M{frame.start(point):.1f} {TOP}V{BOTTOM}" for point in points),
        "labels": [(f"{frame.start(one) + frame.band / 2:.1f}", one) for one in points[::stride]],
        "limits": "".join(
            f"M{frame.start(point):.1f} {frame.y(edge):.1f}h{frame.band:.1f}"
            for point, edge in sorted(limits)
        ),
        "is_binding": any(figure.limits for figure in figures),
        "dots": "".join(dots),
        "dot_size": 5 if meters <= 200 else 3,
        "outliers": outliers,
        "names_outliers": len(outliers) <= MOST_NAMED,
    }


def _points_in_order(spots: list[Spot]) -> list[str]:
    """That of the fullest row, as in the table."""
    sizes = Counter(place for place, _row, _figure in spots)
    fullest_first = sorted(spots, key=lambda spot: -sizes[spot[0]])
    return list(dict.fromkeys(figure.point for _place, _row, figure in fullest_first))


def _span(figures: list[Figure]) -> tuple[float, float]:
    errors = [figure.error for figure in figures]
    edges = [edge for figure in figures for edge in figure.span or ()]
    reach = REACH * max(map(abs, edges)) if edges else 10 * median(map(abs, errors))
    heights = [0, *edges, *(error for error in errors if abs(error) <= reach or not reach)]
    return min(heights) * 1.1, max(heights) * 1.1


def _outlier(row: Row, figure: Figure, x: float, y: float, is_off_scale: bool) -> dict[str, Any]:
    arrow = "m-5 6l5 -9l5 9z" if figure.error > 0 else "m-5 -6l5 9l5 -9z"
    is_on_the_left = x < RIGHT - 160
    return {
        "id": row.id,
        "path": f"M{x:.1f} {y:.1f}{arrow if is_off_scale else 'm0 -5l5 5l-5 5l-5 -5z'}",
        "mark": figure.mark,
        "name": f"{row.serial_number}: {running_text.figure(figure.reported)}",
        "x": f"{x + (9 if is_on_the_left else -9):.1f}",
        "y": f"{y - 3:.1f}",
        "anchor": "start" if is_on_the_left else "end",
    }
