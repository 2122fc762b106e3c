"""Error curves, an instrument's history and the Monte Carlo histogram."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from calibration.snapshots.content import Content
from calibration.snapshots.running_text import typeset
from calibration.snapshots.tables import ResultRow, result_rows
from lab.web.charts import COLOURS, Chart, Guide, Mark, Series, Tick, date_axis, nice_ticks
from lab.web.fonts import ITALIC
from uncertainty.declaring.results import Result
from uncertainty.evaluating.monte_carlo import MonteCarloCheck
from uncertainty.inputs.fields import readable
from uncertainty.methods.meter import MeterMethod

# More series or labels than these cannot be told apart.
MOST_SERIES = 6
MOST_LABELS = 15
# In units of the distance between two points.
LABEL_ROOM, HALF_A_LIMIT = 0.25, 0.35
_SVG_MARKUP = {
    "<var>": f'<tspan font-family="{ITALIC}" font-style="italic" font-size="13">',
    "<sub>": '<tspan font-size="8" dy="2">',
    "</var>": "</tspan>",
    "</sub>": '</tspan><tspan dy="-2"> </tspan>',
}

Corner = tuple[float, float]


def _by_quantity(rows: Iterable[ResultRow]) -> dict[str, list[ResultRow]]:
    """Keyed by the quantity's label and unit, which make a chart's title."""
    groups: dict[str, list[ResultRow]] = defaultdict(list)
    for row in rows:
        groups[f"{row.label} ({row.result.unit})" if row.result.unit else row.label].append(row)
    return groups


def _mark(x: float, result: Result, *, with_u: bool = True) -> Mark:
    return Mark(x, result.error, float(result.reported.expanded_uncertainty or 0) if with_u else 0)


def error_curves(content: Content) -> list[SafeString]:
    """One for each quantity. The points stand evenly, by rising flow where they have one."""

    def flow(row: ResultRow) -> Any:
        point = content.record["points"][row.point_index]
        return readable(content.method.point_fields, point).get("flow_m3h", 0)

    rows = (row for row in result_rows(content) if not row.is_overall)
    return [
        _error_curve(
            title, own, _boundary(content, list(map(flow, own))), with_u=not content.has_rule_set
        ).svg()
        for title, own in _by_quantity(sorted(rows, key=flow)).items()
    ]


def _boundary(content: Content, flows: Sequence[Any]) -> Tick | None:
    """Where Q2 or qt lies among the points, which is on a logarithmic scale between two of them."""
    method = content.method
    if not isinstance(method, MeterMethod):
        return None
    boundary = method.zone_boundary(method.read_nameplate(content.record["instrument"]))
    for index, (low, high) in enumerate(pairwise(flows)):
        if boundary and 0 < low < boundary <= high:
            return index + math.log(boundary / low) / math.log(high / low), method.boundary_name
    return None


def _error_curve(
    title: str, rows: Sequence[ResultRow], boundary: Tick | None, *, with_u: bool
) -> Chart:
    """U takes no part in a verification, so its curve has no bars."""
    stride = -(-len(rows) // MOST_LABELS)
    marks = [_mark(index, row.result, with_u=with_u) for index, row in enumerate(rows)]
    guides = _limit_lines([row.result for row in rows], boundary[0] if boundary else None)
    ticks: list[Tick] = [(index, rows[index].point) for index in range(0, len(rows), stride)]
    room = max(LABEL_ROOM, len(rows) / MOST_LABELS)
    if guides and boundary and all(abs(x - boundary[0]) >= room for x, _name in ticks):
        ticks.append(boundary)
    mean = _("Mean error") if rows[0].is_error else _("Mean value")
    ends = [mark.y + side * mark.bar for mark in marks for side in (-1, 1)]
    return Chart(
        title=title,
        x_label=_("Point"),
        x_span=(-0.5, len(rows) - 0.5),
        x_ticks=[(x, in_svg(name)) for x, name in ticks],
        series=[Series(in_svg(f"{mean} ± U" if with_u else mean), marks)],
        guides=guides,
        y_span=None if guides or rows[0].is_error else (min(ends), max(ends)),
    )


def in_svg(text: str) -> SafeString:
    """SVG has no elements for a quantity or a subscript."""
    svg = str(typeset(text))
    for html, own in _SVG_MARKUP.items():
        svg = svg.replace(html, own)
    return SafeString(svg)


def _limit_lines(results: Sequence[Result], boundary: float | None) -> list[Guide]:
    is_binding = any(result.mpe for result in results)
    above = [result.mpe if is_binding else result.reference_mpe for result in results]
    below = [result.mpe_negative or size for result, size in zip(results, above, strict=True)]
    if not any(above):
        return []
    lines = [
        line
        for sign, sizes in ((1, above), (-1, below))
        for line in _steps([size and sign * size for size in sizes], boundary)
    ]
    return [Guide("MPE" if is_binding else _("MPE, for reference only"), lines)]


def _steps(limits: Sequence[float | None], boundary: float | None) -> list[list[Corner]]:
    """A limit steps at the boundary. Where it changes at a place that is not known, it breaks."""
    lines: list[list[Corner]] = []
    for index, (before, limit) in enumerate(pairwise([None, *limits])):
        if not limit:
            continue
        if before and before != limit and boundary is not None and index - 1 < boundary <= index:
            lines[-1][-1:] = [(boundary, before), (boundary, limit)]
        elif before == limit:
            lines[-1].pop()
        else:
            lines.append([(index - HALF_A_LIMIT, limit)])
        lines[-1].append((index + HALF_A_LIMIT, limit))
    return lines


def error_history(contents: Sequence[Content]) -> list[SafeString]:
    """One chart for each quantity, with a line for each point, from contents in date order."""
    marks: dict[str, dict[str, list[Mark]]] = defaultdict(lambda: defaultdict(list))
    for content in contents:
        for title, rows in _by_quantity(result_rows(content)).items():
            if len(rows) > MOST_SERIES:
                worst = max(rows, key=lambda row: abs(row.result.error))
                named = {_("The point with the largest error"): worst}
            else:
                named = {row.point: row for row in rows}
            for name, row in named.items():
                marks[title][name].append(_mark(content.date.toordinal(), row.result))
    return [
        Chart(
            title,
            _("Date"),
            *date_axis([content.date for content in contents]),
            series=[Series(in_svg(name), line) for name, line in lines.items()],
        ).svg()
        for title, lines in marks.items()
    ]


def histogram(check: MonteCarloCheck, x_label: str) -> SafeString:
    shares = [100 * count / check.trials for count in check.counts]
    printed = check.printed_interval or ()
    ends = [*check.edges, *check.interval, *printed]
    ticks = nice_ticks(min(ends), max(ends), most=8)

    def bounds(interval: Sequence[float]) -> list[list[tuple[float, float]]]:
        return [[(end, 0), (end, max(shares))] for end in interval]

    return Chart(
        title=_("Share of trials (%)"),
        x_label=x_label,
        x_span=(ticks[0][0], ticks[-1][0]),
        x_ticks=ticks,
        columns=[
            (a, b, share) for (a, b), share in zip(pairwise(check.edges), shares, strict=True)
        ],
        guides=[
            Guide(_("Monte Carlo interval"), bounds(check.interval), COLOURS[0], "none"),
            Guide(in_svg(_("Result") + " ± U"), bounds(printed)),
        ],
    ).svg()
