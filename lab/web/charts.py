"""Charts as SVG. They use attributes only, so one drawing serves a strict page and WeasyPrint."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from django.template.loader import render_to_string
from django.utils.html import strip_tags
from django.utils.safestring import SafeString, mark_safe

WIDTH, HEIGHT = 640, 270
LEFT, RIGHT, TOP, BOTTOM = 56, 624, 26, 228
LEGEND_LINE = 16
COLOURS = ("#14538c", "#b45f06", "#1b6b3a", "#6b3fa0", "#586574", "#0b7285")
LIMIT_COLOUR = "#b0241c"
# Series differ in shape too, for a black and white printer. Each path starts at its centre.
MARKERS = ("m-3 -3h6v6h-6z", "m0 -4l4 7h-8z", "m0 -4l4 4l-4 4l-4 -4z", "m0 4l4 -7h-8z")

Tick = tuple[float, str]


@dataclass(frozen=True)
class Mark:
    x: float
    y: float
    bar: float = 0  # the half-width of its uncertainty bar


@dataclass(frozen=True)
class Series:
    label: str
    marks: Sequence[Mark]


@dataclass(frozen=True)
class Guide:
    """Dashed lines, such as limits, each through its (x, y) corners."""

    label: str
    lines: Sequence[Sequence[tuple[float, float]]]
    colour: str = LIMIT_COLOUR
    dashes: str = "6 3"


@dataclass(frozen=True)
class Chart:
    title: str
    x_label: str
    x_span: tuple[float, float]
    x_ticks: Sequence[Tick]
    series: Sequence[Series] = ()
    guides: Sequence[Guide] = ()
    columns: Sequence[tuple[float, float, float]] = ()  # from x, to x, height
    y_span: tuple[float, float] | None = None  # by default, zero and all that is drawn

    def svg(self) -> SafeString:
        y_ticks = nice_ticks(*(self.y_span or self._y_span()))
        x = _scale(self.x_span, (LEFT, RIGHT))
        y = _scale((y_ticks[0][0], y_ticks[-1][0]), (BOTTOM, TOP))
        series = [_series(index, one, x, y) for index, one in enumerate(self.series)]
        guides = [_guide(guide, x, y) for guide in self.guides]
        legend, legend_lines = _legend([*series, *guides])
        context = {
            "chart": self,
            "box": {"left": LEFT, "right": RIGHT, "top": TOP, "bottom": BOTTOM, "width": WIDTH},
            "height": HEIGHT + LEGEND_LINE * legend_lines,
            "x_ticks": [(x(value), label) for value, label in self.x_ticks],
            "y_ticks": [(y(value), label) for value, label in y_ticks],
            "columns": "".join(f"M{x(a)} {y(0)}V{y(h)}H{x(b)}V{y(0)}z" for a, b, h in self.columns),
            "series": series,
            "guides": guides,
            "legend": legend,
        }
        return mark_safe(render_to_string("chart.svg", context))

    def _y_span(self) -> tuple[float, float]:
        marks = [mark for one in self.series for mark in one.marks]
        heights = [0.0, *(m.y - m.bar for m in marks), *(m.y + m.bar for m in marks)]
        heights += [y for guide in self.guides for line in guide.lines for _x, y in line]
        heights += [height for _a, _b, height in self.columns]
        return min(heights) * 1.05, max(heights) * 1.05  # so that no limit lies on the frame


def nice_ticks(low: float, high: float, most: int = 6) -> list[Tick]:
    """Round values, in steps of 1, 2 or 5, that enclose the span."""
    if high - low < 1e-9:
        low, high = low - 1, high + 1
    power = 10 ** math.floor(math.log10((high - low) / most))
    step = next(
        factor * power for factor in (1, 2, 5, 10) if (high - low) / (factor * power) <= most
    )
    places = max(0, -math.floor(math.log10(step) + 1e-9))
    steps = range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)
    return [(index * step, f"{index * step:.{places}f}".replace("-", "−")) for index in steps]


def date_axis(days: Sequence[Any]) -> tuple[tuple[float, float], list[Tick]]:
    """The span and ticks of an axis whose x is a date's ordinal."""
    first, last = min(days), max(days)
    margin = max((last - first).days * 0.08, 1)
    between = {first + (last - first) * part / 4 for part in range(5)}
    span = (first.toordinal() - margin, last.toordinal() + margin)
    return span, [(day.toordinal(), day.isoformat()) for day in sorted(between)]


Scale = Callable[[float], str]


def _scale(span: tuple[float, float], pixels: tuple[int, int]) -> Scale:
    slope = (pixels[1] - pixels[0]) / (span[1] - span[0])
    return lambda value: f"{pixels[0] + (value - span[0]) * slope:.1f}"


def _series(index: int, series: Series, x: Scale, y: Scale) -> dict[str, Any]:
    marker = MARKERS[index % len(MARKERS)]
    bars = (m for m in series.marks if m.bar)
    return {
        "label": series.label,
        "colour": COLOURS[index % len(COLOURS)],
        "marker": marker,
        "line": " ".join(f"{x(mark.x)},{y(mark.y)}" for mark in series.marks),
        "markers": "".join(f"M{x(mark.x)} {y(mark.y)}{marker}" for mark in series.marks),
        "bars": "".join(
            f"M{x(m.x)} {y(m.y - m.bar)}m-3 0h6m-3 0V{y(m.y + m.bar)}m-3 0h6" for m in bars
        ),
    }


def _guide(guide: Guide, x: Scale, y: Scale) -> dict[str, Any]:
    path = "".join("M" + "L".join(f"{x(a)} {y(b)}" for a, b in line) for line in guide.lines)
    return {"label": guide.label, "colour": guide.colour, "dashes": guide.dashes, "path": path}


def _legend(entries: list[dict[str, Any]]) -> tuple[list[dict[str, Any]], int]:
    """The entries with their places, and the number of lines that they take."""
    placed, x, line = [], LEFT, 0
    for entry in entries:
        text = strip_tags(entry["label"])
        width = 40 + sum(11 if ord(character) > 0x2E7F else 6 for character in text)
        if x > LEFT and x + width > RIGHT:
            x, line = LEFT, line + 1
        placed.append(entry | {"x": x, "y": HEIGHT + LEGEND_LINE * line + 6})
        x += width
    return placed, line + 1
