"""A measurement standard's records in their series, each with its verdict, for page and paper."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from calibration.known_methods import METHODS
from calibration.models import Comparison, RepeatabilityTest, StabilityPlan, StabilityTest
from lab.standards.control_charts import Plotted, draw_control_chart
from uncertainty.gum import examination
from uncertainty.gum.examination import Judgement, Measured


@dataclass(frozen=True)
class Row:
    """A record that is struck out has no figures, and no other is held against it."""

    record: Any  # an `ExaminationRecord`
    mean: str = ""
    judgement: Judgement | None = None
    against: date | None = None  # the day of the record that it was held against

    @property
    def has_failed(self) -> bool:
        return self.judgement is not None and self.judgement.passed is False

    @property
    def needs_action(self) -> bool:
        return self.has_failed and not self.record.action_taken


def counted(rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if not row.record.struck_reason]


@dataclass(frozen=True)
class RepeatabilitySeries:
    method: str
    point: str
    quantity: str
    rows: list[Row]

    @property
    def title(self) -> str:
        method = METHODS[self.method]
        return f"{_(method.title)} · {self.point} · {_(method.quantity(self.quantity).label)}"

    @property
    def unit(self) -> str:
        return METHODS[self.method].quantity(self.quantity).unit


@dataclass(frozen=True)
class StabilitySeries:
    plan: StabilityPlan
    rows: list[Row]

    @property
    def title(self) -> str:
        return self.plan.name

    @property
    def first_groups(self) -> int:
        return sum(row.record.is_initial for row in counted(self.rows))

    @property
    def is_being_established(self) -> bool:
        """A standard that was examined long ago has no first groups, and begins with a year's."""
        return 0 < self.first_groups == len(counted(self.rows)) < examination.LEAST_GROUPS

    def chart(self) -> SafeString | None:
        series: dict[bool, list[Plotted]] = {True: [], False: []}
        for row in self.rows:
            if row.judgement:
                figures = Decimal(row.judgement.figure), Decimal(row.judgement.limit)
                series[row.record.is_initial].append(Plotted(row.record.date, *figures))
        labelled = {_("Range of the first groups"): series[True], _("Yearly change"): series[False]}
        return draw_control_chart(_("Stability"), self.plan.unit, labelled)


def _decimals(texts: Sequence[str]) -> list[Decimal]:
    return [Decimal(text) for text in texts]


def repeatability_series(tests: Sequence[RepeatabilityTest]) -> list[RepeatabilitySeries]:
    """One for each method, point and quantity."""
    grouped = defaultdict(list)
    for test in tests:
        grouped[test.method, test.point_name, test.quantity].append(test)
    return [RepeatabilitySeries(*key, list(_repeatability(own))) for key, own in grouped.items()]


def _repeatability(tests: Sequence[RepeatabilityTest]) -> Iterator[Row]:
    """The first test sets the reference, and so does a larger s once a manager accepts it."""
    reference = None
    for test in tests:
        if test.struck_reason:
            yield Row(test)
            continue
        errors = _decimals(test.errors)
        established = _decimals(reference.errors) if reference else None
        judgement = examination.repeatability(errors, established)
        yield Row(test, examination.mean_of(errors), judgement, reference and reference.date)
        if reference is None or (not judgement.passed and test.action_taken):
            reference = test


def stability_series(plan: StabilityPlan, tests: Sequence[StabilityTest]) -> StabilitySeries:
    rows: list[Row] = []
    for test in (test for test in tests if test.plan_id == plan.pk):
        earlier = [row.record for row in counted(rows)]
        rows.append(Row(test) if test.struck_reason else _stability(test, earlier))
    return StabilitySeries(plan, rows)


def _stability(test: StabilityTest, earlier: Sequence[StabilityTest]) -> Row:
    readings, limit = _decimals(test.readings), Decimal(test.limit)
    mean = examination.mean_of(readings)
    if not earlier:
        return Row(test, mean)
    if test.is_initial:
        groups = [*(_decimals(group.readings) for group in earlier), readings]
        return Row(test, mean, examination.stability_when_new(groups, limit))
    # Not simply the test before: frequent tests would cut a year's drift into steps that pass.
    of_past_years = [other for other in earlier if other.date.year < test.date.year]
    before = of_past_years[-1] if of_past_years else earlier[0]
    judgement = examination.stability(readings, _decimals(before.readings), limit)
    return Row(test, mean, judgement, before.date)


def comparison_row(record: Comparison) -> Row:
    if record.struck_reason:
        return Row(record)
    own = _decimals([record.value, record.expanded_uncertainty, record.k])
    other = _decimals([record.reference_value, record.reference_uncertainty, record.reference_k])
    return Row(record, judgement=examination.agreement(Measured(*own), Measured(*other)))
