"""The examined set-up (计量标准) that the standards are parts of."""

from datetime import date
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from lab.models import ExchangedRecord, Record, Staff, Standard
from lab.models.base import Retiring
from lab.models.files import optional_file


def day_field(verbose_name: Any, *, optional: bool = False, **options: Any) -> models.DateField:
    """A mistyped year is refused, since due dates are reckoned from these."""
    bounds = [MinValueValidator(date(1950, 1, 1)), MaxValueValidator(date(2999, 12, 31))]
    return models.DateField(
        verbose_name, null=optional, blank=optional, validators=bounds, **options
    )


class MeasurementStandard(Retiring, ExchangedRecord):
    name = models.CharField(_("Name"), max_length=100)
    code = models.CharField(_("Code of the measurement standard"), max_length=60, blank=True)
    range_text = models.CharField(_("Measuring range"), max_length=200)
    accuracy_text = models.CharField(_("Uncertainty, class or MPE"), max_length=200)
    methods = models.JSONField(_("Used for"), default=list, blank=True)
    keeper = models.ForeignKey(Staff, models.PROTECT, verbose_name=_("Keeper"), related_name="+")
    site = models.CharField(_("Kept at"), max_length=200, blank=True)
    established_on = day_field(_("Established on"), optional=True)
    retired_on = day_field(_("Sealed or revoked on"), optional=True)
    comparison_months = models.PositiveSmallIntegerField(
        _("Months between comparisons"),
        default=24,
        validators=[MinValueValidator(1), MaxValueValidator(60)],
    )

    class Meta(ExchangedRecord.Meta):
        verbose_name = _("Measurement standard")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("measurement-standard", args=[self.pk])

    def certificates_of(self, kind: str) -> list["ExaminationCertificate"]:
        """The newest first."""
        return [certificate for certificate in self.certificates.all() if certificate.kind == kind]

    def certificate_on(self, day: date, kind: str) -> "ExaminationCertificate | None":
        return next((one for one in self.certificates_of(kind) if one.covers(day)), None)

    def equipment_on(self, day: date) -> list["Equipment"]:
        return [part for part in self.equipment.all() if part.covers(day)]


def whole_field(related_name: str) -> models.ForeignKey:
    return models.ForeignKey(
        MeasurementStandard,
        models.PROTECT,
        verbose_name=_("Measurement standard"),
        related_name=related_name,
    )


class Equipment(Record):
    """A standard's place in a measurement standard. Its dates keep the history of replacements."""

    class Role(models.TextChoices):
        MAIN = "main", _("Main standard")
        AUXILIARY = "auxiliary", _("Auxiliary")

    part_of = "measurement_standard"

    measurement_standard = whole_field("equipment")
    standard = models.ForeignKey(
        Standard, models.PROTECT, verbose_name=_("Standard"), related_name="+"
    )
    role = models.CharField(_("Serves as"), max_length=10, choices=Role, default=Role.MAIN)
    joined_on = day_field(_("Added on"), optional=True, help_text=_("Blank means from the start."))
    left_on = day_field(_("Taken out on"), optional=True)
    remarks = models.CharField(_("Remarks"), max_length=300, blank=True)

    class Meta:
        verbose_name = _("Equipment")
        ordering = ["-role", "id"]  # the main standards first
        constraints = [
            models.CheckConstraint(
                condition=models.Q(left_on__gte=models.F("joined_on"))
                | models.Q(left_on=None)
                | models.Q(joined_on=None),
                name="equipment_leaves_after_joining",
                violation_error_message=_("A period cannot end before it starts."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.measurement_standard}: {self.standard}"

    @property
    def is_main(self) -> bool:
        return self.role == self.Role.MAIN

    def covers(self, day: date) -> bool:
        return (self.joined_on or day) <= day and (self.left_on is None or day < self.left_on)


class CertificateKind(models.TextChoices):
    EXAMINATION = "examination", _("Examination certificate")
    PUBLIC = "public", _("Public standard certificate")


class ExaminationCertificate(Record):
    """A 计量标准考核证书 or a 社会公用计量标准证书."""

    part_of = "measurement_standard"

    measurement_standard = whole_field("certificates")
    kind = models.CharField(
        _("Kind"), max_length=12, choices=CertificateKind, default=CertificateKind.EXAMINATION
    )
    number = models.CharField(_("Certificate number"), max_length=100)
    issuer = models.CharField(_("Issuing authority"), max_length=200)
    issued_on = day_field(_("Valid from"))
    valid_until = day_field(_("Valid until"))
    scan = optional_file(_("Scanned certificate"))

    class Meta:
        verbose_name = _("Measurement standard's certificate")
        ordering = ["-issued_on", "-id"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(valid_until__gte=models.F("issued_on")),
                name="validity_follows_examination",
                violation_error_message=_("The certificate cannot expire before it is issued."),
            )
        ]

    def __str__(self) -> str:
        return self.number

    def covers(self, day: date) -> bool:
        return self.issued_on <= day <= self.valid_until


def _prose(verbose_name: Any, help_text: Any = "", longest: int = 4000) -> models.TextField:
    return models.TextField(verbose_name, max_length=longest, blank=True, help_text=help_text)


class ReportText(Record):
    """What a manager writes of the 计量标准技术报告. The rest comes from the records."""

    measurement_standard = models.OneToOneField(
        MeasurementStandard,
        models.PROTECT,
        verbose_name=_("Measurement standard"),
        related_name="report_text",
    )
    purpose = _prose(_("Purpose"))
    principle = _prose(_("Principle and make-up"))
    environment = _prose(
        _("Other conditions and facilities"),
        _("The methods' limits and the recorded temperatures are printed without being typed."),
    )
    higher_standard = _prose(
        _("The standard above it"), _("For the diagram: its name, range and uncertainty."), 300
    )
    tracing_method = models.CharField(_("Method of tracing to it"), max_length=40, blank=True)
    instruments = _prose(
        _("The instruments below it"), _("For the diagram: their ranges and classes."), 300
    )
    evaluated_in = models.CharField(
        _("Certificate whose budgets are printed"),
        max_length=60,
        blank=True,
        help_text=_("Its number. Blank takes the latest of each method."),
    )
    conclusion = _prose(_("Conclusion of the report"))
    remarks = _prose(_("Further notes"))

    class Meta:
        verbose_name = _("Text of the technical report")

    def __str__(self) -> str:
        return str(self.measurement_standard)
