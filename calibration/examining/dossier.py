"""All that is on file about one measurement standard."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from calibration.assessing.measurement_standards import valid_certificate
from calibration.examining import judging
from calibration.examining.judging import RepeatabilitySeries, Row, StabilitySeries
from calibration.known_methods import METHODS
from calibration.models import (
    Authorisation,
    Calibration,
    CertificateKind,
    MeasurementStandard,
    ReportText,
    Status,
)

# A lot of verifications may have no budget at all, so only so many are opened to find one.
SEARCHED_FOR_BUDGETS = 20


def with_records() -> QuerySet[MeasurementStandard]:
    """Enough for verdicts and due dates."""
    return MeasurementStandard.objects.order_by("id").prefetch_related(
        "certificates", "repeatability_tests", "stability_plans", "stability_tests", "comparisons"
    )


def with_everything() -> QuerySet[MeasurementStandard]:
    return (
        with_records()
        .select_related("keeper", "report_text")
        .prefetch_related(
            "equipment__standard__certificates",
            "repeatability_tests__staff",
            "stability_tests__staff",
            "comparisons__staff",
        )
    )


def state_of(whole: MeasurementStandard) -> tuple[str, str]:
    """Today's state, as a badge's class and its text."""
    today = timezone.localdate()
    if whole.is_retired_on(today):
        return "cancelled", _("Sealed or revoked")
    if valid_certificate(whole, today):
        return "valid", _("In use")
    if whole.certificates_of(CertificateKind.EXAMINATION):
        return "fail", _("No valid certificate")
    return "undecided", _("Not examined yet")


@dataclass(frozen=True)
class Dossier:
    whole: MeasurementStandard
    today: date = field(default_factory=timezone.localdate)

    @property
    def last_day(self) -> date:
        """Today, or the last day of one that was sealed."""
        retired_on = self.whole.retired_on
        return min(self.today, retired_on - timedelta(days=1)) if retired_on else self.today

    @property
    def method_titles(self) -> list[str]:
        return [_(METHODS[key].title) for key in self.whole.methods]

    @property
    def text(self) -> ReportText:
        stored = getattr(self.whole, "report_text", None)
        return stored or ReportText(measurement_standard_id=self.whole.pk)

    @cached_property
    def repeatability(self) -> list[RepeatabilitySeries]:
        return judging.repeatability_series(list(self.whole.repeatability_tests.all()))

    @cached_property
    def stability(self) -> list[StabilitySeries]:
        tests = list(self.whole.stability_tests.all())
        return [judging.stability_series(plan, tests) for plan in self.whole.stability_plans.all()]

    @cached_property
    def comparisons(self) -> list[Row]:
        return [judging.comparison_row(record) for record in self.whole.comparisons.all()]

    def rows(self) -> Iterator[tuple[str, Row]]:
        """Every record, after what it is about."""
        every_series: list[RepeatabilitySeries | StabilitySeries]
        every_series = [*self.repeatability, *self.stability]
        for series in every_series:
            yield from ((series.title, row) for row in series.rows)
        yield from ((row.record.item, row) for row in self.comparisons)

    def repeatability_days(self, method: str) -> list[date]:
        rows = [row for one in self.repeatability if one.method == method for row in one.rows]
        return days_of(rows)

    @cached_property
    def authorisations(self) -> list[Authorisation]:
        granted = Authorisation.objects.filter(method__in=self.whole.methods)
        return list(granted.select_related("staff").order_by("staff_id", "id"))

    def work(self) -> QuerySet[Calibration]:
        """What was issued by its methods on its main standards, while they were part of it."""
        used = Calibration.standards.through.objects.none()
        for part in (part for part in self.whole.equipment.all() if part.is_main):
            used |= Calibration.standards.through.objects.filter(
                standard=part.standard_id,
                calibration__date__gte=part.joined_on or date.min,
                calibration__date__lt=part.left_on or date.max,
            )
        return Calibration.objects.filter(
            pk__in=used.values("calibration"),
            method__in=self.whole.methods,
            date__lte=self.last_day,
            status=Status.ISSUED,
            certificate__status="valid",
        )

    @cached_property
    def evaluations(self) -> dict[str, Calibration]:
        """By method, the issued work whose budgets the technical report prints."""
        found = {}
        latest_first = self.work().prefetch_related("snapshot").order_by("-date", "-id")
        for method in self.whole.methods:
            work = latest_first.filter(method=method)
            choices = (
                work.filter(certificate_number=self.text.evaluated_in),
                work.filter(order__job="calibration")[:1],
                work[:SEARCHED_FOR_BUDGETS],
            )
            fit = (one for choice in choices for one in choice if one.frozen.content.has_budgets)
            if calibration := next(fit, None):
                found[method] = calibration
        return found


def days_of(rows: list[Row]) -> list[date]:
    return sorted(row.record.date for row in judging.counted(rows))
