from typing import TYPE_CHECKING, Any

from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from calibration.known_methods import method_on
from calibration.models.instruments import Instrument
from calibration.models.orders import Order
from calibration.models.policies import method_field
from calibration.models.studies import RepeatabilityStudy, has_enough_runs
from lab.ground.roles import Role
from lab.models import ExchangedRecord, Staff, Standard
from uncertainty.declaring.method import Method

if TYPE_CHECKING:
    from calibration.models.snapshots import Snapshot


class Status(models.TextChoices):
    DRAFT = "draft", _("Draft")
    RETURNED = "returned", _("Returned")
    SUBMITTED = "submitted", _("Awaiting review")
    REVIEWED = "reviewed", _("Awaiting approval")
    ISSUED = "issued", _("Issued")
    CANCELLED = "cancelled", _("Cancelled")


EDITABLE = (Status.DRAFT, Status.RETURNED)
MAX_REASON = 200  # characters, of why a run is excluded


class Condition(models.TextChoices):
    AS_FOUND = "as-found", _("As found")
    AS_LEFT = "as-left", _("As left")


class BenchVerdict(models.TextChoices):
    PASS = "pass", _("Pass")
    FAIL = "fail", _("Fail")


def _signer(role: Role) -> models.ForeignKey:
    return models.ForeignKey(
        Staff, models.PROTECT, verbose_name=role.label, null=True, blank=True, related_name="+"
    )


class Calibration(ExchangedRecord):
    """One instrument measured by one method on one day. Under a verification order, a 检定."""

    # A manager only starts amendments; `drafting.draft_access` keeps drafts to technicians.
    edited_by = (Role.TECHNICIAN, Role.MANAGER)
    searched_fields = ("certificate_number",)

    order = models.ForeignKey(
        Order, models.PROTECT, verbose_name=_("Order"), related_name="calibrations"
    )
    instrument = models.ForeignKey(
        Instrument, models.PROTECT, verbose_name=_("Instrument"), related_name="calibrations"
    )
    method = method_field()
    date = models.DateField(_("Date of measurement"), default=timezone.localdate)
    site = models.CharField(_("Site"), max_length=300, blank=True)
    medium = models.CharField(_("Medium"), max_length=60, blank=True)
    condition = models.CharField(
        _("Condition"), max_length=10, choices=Condition, default=Condition.AS_FOUND
    )
    remarks = models.TextField(_("Remarks"), max_length=2000, blank=True)
    standards = models.ManyToManyField(
        Standard, verbose_name=_("Standards"), related_name="calibrations", blank=True
    )

    # The record's keys of the same names, with numbers as the text that was typed.
    environment = models.JSONField(_("Environment"), default=dict, blank=True)
    settings = models.JSONField(_("Settings"), default=dict, blank=True)
    checks = models.JSONField(_("Checks"), default=dict, blank=True)
    gas_name = models.CharField(_("Gas"), max_length=100, blank=True)
    # {one of the other items: whether it passed, or its measured value as typed}
    checklist = models.JSONField(_("Other items"), default=dict, blank=True)
    # What the bench's own file concluded. It is only compared with the verdict.
    bench_verdict = models.CharField(
        _("The bench's verdict"), max_length=10, choices=BenchVerdict, blank=True, default=""
    )
    # {a finding's key: why the document was departed from}
    deviation_reasons = models.JSONField(_("Reasons for deviations"), default=dict, blank=True)

    status = models.CharField(_("Status"), max_length=10, choices=Status, default=Status.DRAFT)
    status_reason = models.TextField(_("Reason"), blank=True)
    technician = _signer(Role.TECHNICIAN)
    reviewer = _signer(Role.REVIEWER)
    approver = _signer(Role.APPROVER)
    # Everyone who had a hand in the draft. None of them may review or approve it.
    contributors = models.ManyToManyField(Staff, related_name="+", blank=True)
    snapshot = models.OneToOneField(
        "calibration.Snapshot", models.PROTECT, null=True, blank=True, related_name="+"
    )
    # The snapshot's, for lists and statistics. Blank in a draft, and once it is cancelled.
    frozen_verdict = models.CharField(
        _("Verdict"), max_length=10, blank=True, default="", editable=False
    )
    certificate_number = models.CharField(
        _("Certificate number"), max_length=60, null=True, blank=True, unique=True
    )

    replaces = models.ForeignKey(
        "self",
        models.PROTECT,
        verbose_name=_("Replaces"),
        null=True,
        blank=True,
        related_name="amendments",
    )
    amendment_reason = models.TextField(_("Reason for the amendment"), max_length=500, blank=True)
    # {source name: statement} found after a recall. They override the standards' certificates.
    revised_sources = models.JSONField(_("Revised sources"), default=dict, blank=True)

    class Meta(ExchangedRecord.Meta):
        verbose_name = _("Calibration")
        indexes = [
            *ExchangedRecord.Meta.indexes,
            models.Index(fields=["status", "updated_at", "id"], name="calibration_status_changes"),
            models.Index(fields=["status", "id"], name="calibration_queue"),
            models.Index(fields=["technician", "status", "id"], name="calibration_own_queue"),
            models.Index(fields=["method", "updated_at", "id"], name="calibration_method_changes"),
            models.Index(fields=["method", "id"], name="calibration_method"),
            models.Index(fields=["frozen_verdict", "id"], name="calibration_verdict"),
            models.Index(fields=["date", "id"], name="calibration_date"),
        ]
        constraints = [
            models.CheckConstraint(
                condition=Q(reviewer=None) | ~Q(reviewer=F("technician")),
                name="reviewer_is_not_the_technician",
            ),
            models.CheckConstraint(
                condition=Q(approver=None) | ~Q(approver=F("technician")),
                name="approver_is_not_the_technician",
            ),
            models.CheckConstraint(
                condition=Q(status__in=[*EDITABLE, Status.CANCELLED])
                | Q(snapshot__isnull=False, technician__isnull=False),
                name="submitted_work_is_frozen",
            ),
            models.CheckConstraint(
                condition=~Q(status=Status.ISSUED)
                | Q(
                    reviewer__isnull=False, approver__isnull=False, certificate_number__isnull=False
                ),
                name="issued_work_is_signed",
            ),
            models.UniqueConstraint(
                fields=["replaces"],
                condition=~Q(status=Status.CANCELLED),
                name="one_amendment_per_certificate",
            ),
        ]

    def __str__(self) -> str:
        return f"#{self.pk} {self.instrument}"

    def get_absolute_url(self) -> str:
        return reverse("calibration", args=[self.pk])

    def validate_constraints(self, exclude: Any = None) -> None:
        """A first draft can break none, and asking would take a quarter of an import's time."""
        if not self.is_editable or self.reviewer_id or self.approver_id or self.replaces_id:
            super().validate_constraints(exclude)

    @property
    def definition(self) -> Method:
        return method_on(self.method, self.date or timezone.localdate())

    @property
    def frozen(self) -> "Snapshot":
        """The `snapshot` of work that is known to be submitted."""
        assert self.snapshot is not None
        return self.snapshot

    @property
    def is_editable(self) -> bool:
        return self.status in EDITABLE

    @property
    def standing(self) -> Any:
        """Whose status to show: its own, until its certificate is superseded or withdrawn."""
        certificate = getattr(self, "certificate", None) if self.status == Status.ISSUED else None
        return certificate if certificate and certificate.status != "valid" else self


class Point(models.Model):
    calibration = models.ForeignKey(Calibration, models.CASCADE, related_name="points")
    position = models.PositiveSmallIntegerField()
    name = models.CharField(_("Point"), max_length=60)
    # {point field: text as typed, or a flag}. Nested fields have dotted names.
    values = models.JSONField(default=dict, blank=True)
    studies = models.ManyToManyField(RepeatabilityStudy, related_name="points", blank=True)
    # A record's `repeatability_study`, where the errors came with the point and not by a link.
    given_study = models.JSONField(null=True, blank=True)
    # The ids of the studies that meterlab chose. Null once a person has chosen, be it none.
    proposed_studies = models.JSONField(null=True, blank=True)

    class Meta:
        ordering = ["position", "id"]
        constraints = [
            models.UniqueConstraint(fields=["calibration", "name"], name="one_point_per_name")
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def has_automatic_studies(self) -> bool:
        return self.proposed_studies == sorted(study.pk for study in self.studies.all())

    def studies_in_use(self) -> list[RepeatabilityStudy]:
        """An automatic choice gives way as soon as the point has enough runs of its own."""
        linked = list(self.studies.all())
        gives_way = linked and self.has_automatic_studies and has_enough_runs(self.runs.all())
        return [] if gives_way else linked


class Run(models.Model):
    point = models.ForeignKey(Point, models.CASCADE, related_name="runs", db_index=False)
    number = models.PositiveSmallIntegerField()  # 1, 2, 3 ... without gaps
    # {run field: text as typed}. A blank cell has no key.
    readings = models.JSONField(default=dict, blank=True)
    excluded_reason = models.CharField(max_length=MAX_REASON, blank=True)

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["point", "number"], name="one_run_per_number")
        ]
