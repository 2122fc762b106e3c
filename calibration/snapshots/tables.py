"""A calibration's figures laid out as tables, in the active language, for page and paper."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calibration import catalogue
from calibration.snapshots import coverage, derivations
from calibration.snapshots.content import Content, Correction, StandardCopy
from calibration.snapshots.running_text import figure, signed
from calibration.snapshots.table_wording import use_in_words
from calibration.snapshots.verdicts import verdict_label
from uncertainty.declaring.declaration import names_an_error
from uncertainty.declaring.method import Method
from uncertainty.declaring.results import Component, PointResult, Result, RunResult
from uncertainty.evaluating.components import DRIFT_LABEL
from uncertainty.inputs.fields import Field, flatten
from uncertainty.inputs.statements import DISTRIBUTION_LABELS


@dataclass(frozen=True)
class Heading:
    name: str
    label: str
    unit: str


@dataclass(frozen=True)
class RunRow:
    number: int
    readings: list[str]
    derived: list[str]
    errors: list[str]
    excluded: str


@dataclass(frozen=True)
class ReadingTable:
    """One point's runs. It has only the columns that hold something, and no blank runs."""

    name: str
    set_values: list[tuple[str, str]]
    readings: list[Heading]
    derived: list[Heading]
    errors: list[Heading]
    rows: list[RunRow]

    @property
    def headings(self) -> list[Heading]:
        return [*self.readings, *self.derived, *self.errors]


@dataclass(frozen=True)
class ResultRow:
    point_index: int
    point: str
    set_value: str
    label: str
    result: Result
    job: str = "calibration"
    is_overall: bool = False  # across the points
    outcomes: Sequence[RunResult] = ()  # of all its point's runs

    @property
    def is_error(self) -> bool:
        return names_an_error(self.label)

    @property
    def mean(self) -> str:
        return shown_result(self.label, self.result.reported.error)

    @property
    def runs(self) -> dict[int, str]:
        """By their numbers in the raw record, where excluded runs have numbers too."""
        shown = self.result.reported.runs
        numbered = enumerate(self.outcomes, start=1)
        numbers = [number for number, run in numbered if self.result.quantity in run.errors]
        if numbers and len(numbers) != len(shown):
            numbers = list(range(1, len(shown) + 1))
        return {n: shown_result(self.label, run) for n, run in zip(numbers, shown, strict=False)}

    @property
    def limits(self) -> str:
        """That of its error, that of its repeatability, or both."""
        reported = self.result.reported
        of_scatter = f"s ≤ {reported.repeatability_limit}" if reported.repeatability_limit else ""
        return _comma().join(filter(None, (reported.limits, of_scatter)))

    @property
    def coverage(self) -> str:
        return coverage.stated_coverage(self.result)

    @property
    def own_coverage(self) -> str:
        """Empty where one sentence can state it for all the results."""
        return self.coverage if coverage.is_by_student(self.result) else ""

    @property
    def verdict_label(self) -> str:
        return verdict_label(self.result.verdict, self.job)


@dataclass(frozen=True)
class BudgetRow:
    component: Component
    label: str
    distribution: str
    basis: str
    origin: str
    standard: StandardCopy | None
    table_use: str = ""  # what this point took from the table of that standard's certificate
    unit: str = ""  # of its standard uncertainty

    @property
    def worked(self) -> SafeString:
        return derivations.worked(self.component, self.unit)

    @property
    def remark(self) -> str:
        return derivations.remark(self.component)


def _comma() -> str:
    return pgettext("between values", ", ")


def shown_result(label: str, number: str) -> str:
    return signed(number) if names_an_error(label) else figure(number)


def _heading(field: Field) -> Heading:
    return Heading(field.name, _(field.label), field.unit)


def reading_tables(content: Content) -> Iterator[ReadingTable]:
    points = zip(content.record["points"], content.evaluation.measured_points, strict=True)
    for point, computed in points:
        yield _reading_table(content.method, point, computed)


def _reading_table(method: Method, point: dict[str, Any], computed: PointResult) -> ReadingTable:
    runs = list(zip(point["runs"], computed.runs, strict=True))
    readings = [f for f in method.run_fields if any(f.name in run for run in point["runs"])]
    derived = [f for f in method.derived_fields if any(f.name in r.derived for r in computed.runs)]
    quantities = [q for q in method.quantities if any(q.name in r.errors for r in computed.runs)]
    return ReadingTable(
        name=point["name"],
        set_values=catalogue.stated(method.point_fields, flatten(point)),
        readings=[_heading(field) for field in readings],
        derived=[_heading(field) for field in derived],
        errors=[Heading(q.name, _(q.label), q.unit) for q in quantities],
        rows=[
            RunRow(
                number=number,
                readings=[run.get(field.name, "") for field in readings],
                derived=[outcome.derived.get(field.name, "") for field in derived],
                errors=[shown_result(q.label, outcome.errors.get(q.name, "")) for q in quantities],
                excluded=run.get("excluded", ""),
            )
            for number, (run, outcome) in enumerate(runs, start=1)
            if run
        ],
    )


def result_rows(content: Content) -> Iterator[ResultRow]:
    method = content.method
    points = zip(content.points, content.evaluation.points, strict=True)
    for index, (point, computed) in enumerate(points):
        set_value = _comma().join(
            field.with_unit(point[field.name])
            for field in method.point_fields
            if field.kind == "number" and field.name in point
        )
        for result in computed.results:
            label = _(method.quantity(result.quantity).label)
            named = (index, point["name"], set_value, label)
            yield ResultRow(*named, result, content.job, computed.is_overall, computed.runs)


def budget_rows(content: Content, row: ResultRow) -> list[BudgetRow]:
    return [
        BudgetRow(
            component=component,
            label=_detailed_label(content, component),
            distribution=_(DISTRIBUTION_LABELS[component.distribution]),
            basis=component.basis.render(_),
            origin=_origin(content, row, component),
            standard=content.standard_of(component.source),
            table_use=(
                "" if _is_drift(component) else use_in_words(content, component.source, row.point)
            ),
            unit=row.result.unit if component.unit is None else component.unit,
        )
        for component in row.result.budget
    ]


def correlations(row: ResultRow, budget: Sequence[BudgetRow]) -> list[tuple[str, str, str]]:
    """Each pair of correlated components by their labels, with its coefficient."""
    labels = {line.component.name: line.label for line in budget}
    pairs = row.result.correlations
    return [(labels[pair.first], labels[pair.second], figure(pair.reported)) for pair in pairs]


def _detailed_label(content: Content, component: Component) -> str:
    names = {"source": _label(content, component), "detail": component.detail}
    return _("%(source)s (%(detail)s)") % names if component.detail else names["source"]


def _is_drift(component: Component) -> bool:
    return component.label == DRIFT_LABEL and not component.own


def _label(content: Content, component: Component) -> str:
    if _is_drift(component):
        source = _(content.method.slots[component.source or ""].label)
        return _("%(source)s: drift") % {"source": source}
    return component.label if component.own else _(component.label)


def _origin(content: Content, row: ResultRow, component: Component) -> str:
    if component.type == "A":
        return _origin_of_type_a(content, row)
    if component.source not in content.origins:
        return _("The laboratory's method settings")
    kind = content.origins[component.source].kind
    if standard := content.standard_of(component.source):
        names = {"standard": standard.name, "number": standard.certificate_number}
        if _is_drift(component):
            return _("%(standard)s, its successive certificates") % names
        if kind == "recall":
            return _("%(standard)s, revised after a recall of certificate %(number)s") % names
        return _("%(standard)s, certificate %(number)s") % names
    return {
        "instrument": _("The instrument's record"),
        "laboratory": _("The laboratory's method settings"),
        "document": _("The document's figure"),
    }[kind]


def _origin_of_type_a(content: Content, row: ResultRow) -> str:
    for study in content.studies:
        if (study.point, study.quantity) == (row.point, row.result.quantity):
            return _("Repeatability study %(study)s") % {"study": study.description}
    given = content.points[row.point_index].get("repeatability_study")
    if given and (isinstance(given, list | str) or row.result.quantity in given):
        return _("An earlier series, given with the record")
    return _("This point's runs")


def corrected_readings(content: Content) -> list[tuple[Correction, str]]:
    """Each correction with the heading of its column."""
    headings = {field.name: catalogue.heading(field) for field in content.method.run_fields}
    return [(correction, headings[correction.field]) for correction in content.corrections]
