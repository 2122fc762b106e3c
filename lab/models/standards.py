from datetime import date

from dateutil.relativedelta import relativedelta
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import gettext_noop

from lab.models.base import ExchangedRecord, Record, Retiring
from lab.models.files import optional_file

EQUIPMENT_ROLES = {
    "thermometer": gettext_noop("Thermometer for the ambient air"),
    "timer": gettext_noop("Timer"),
    "leak-gauge": gettext_noop("Pressure gauge for the leak test"),
    "pulse-generator": gettext_noop("Pulse generator"),
}


class Standard(Retiring, ExchangedRecord):
    """A measurement standard (计量标准器), or equipment that a certificate must list."""

    name = models.CharField(_("Name"), max_length=100)
    code = models.CharField(_("Identification number"), max_length=60, unique=True)
    model = models.CharField(_("Model"), max_length=100, blank=True)
    manufacturer = models.CharField(_("Manufacturer"), max_length=200, blank=True)
    methods = models.JSONField(_("Used for"), default=list, blank=True)
    role = models.CharField(
        _("Serves as"),
        max_length=20,
        choices={role: _(label) for role, label in EQUIPMENT_ROLES.items()},
        blank=True,
        help_text=_("Only for equipment that a method's document lists beside its standards."),
    )
    retired_on = models.DateField(_("Retired on"), null=True, blank=True)

    class Meta(ExchangedRecord.Meta):
        verbose_name = _("Standard")

    def __str__(self) -> str:
        return f"{self.name} {self.code}"

    def get_absolute_url(self) -> str:
        return reverse("standard", args=[self.pk])

    def certificate_on(self, day: date) -> "StandardCertificate | None":
        """The newest certificate that is valid on the day. Prefetch `certificates` for lists."""
        valid = [c for c in self.certificates.all() if c.issued_on <= day <= c.valid_until]
        return max(valid, key=lambda c: (c.issued_on, c.pk), default=None)

    def certificate_before(self, later: "StandardCertificate") -> "StandardCertificate | None":
        earlier = [c for c in self.certificates.all() if c.issued_on < later.issued_on]
        return max(earlier, key=lambda c: (c.issued_on, c.pk), default=None)

    def suspension_on(self, day: date) -> "Suspension | None":
        return next((period for period in self.suspensions.all() if period.covers(day)), None)


class StandardCertificate(Record):
    """One link of a standard's traceability."""

    part_of = "standard"

    standard = models.ForeignKey(
        Standard, models.PROTECT, verbose_name=_("Standard"), related_name="certificates"
    )
    issuer = models.CharField(_("Issued by"), max_length=200)
    number = models.CharField(_("Certificate number"), max_length=100)
    issued_on = models.DateField(_("Traced on"))
    valid_until = models.DateField(_("Valid until"))
    # {field of the record: {"low": text, "high": text}}
    ranges = models.JSONField(_("Measuring range"), default=dict, blank=True)
    # {source name: statement}, as in a record's `sources`
    statements = models.JSONField(_("Uncertainty statements"), default=dict, blank=True)
    # {source name, or "nozzles": table}. One without rows is still to be entered.
    tables = models.JSONField(_("Certificate's tables"), default=dict, blank=True)
    # {source name: statement}: the drift that the budgets count while this certificate holds
    drifts = models.JSONField(_("Drift in the budgets"), default=dict, blank=True)
    was_adjusted = models.BooleanField(
        _("Adjusted or repaired since the certificate before"),
        default=False,
        help_text=_("The change between the two is then no drift."),
    )
    interval_months = models.PositiveSmallIntegerField(
        _("Trace again within (months)"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(240)],
        help_text=_("The laboratory's own interval. It never lengthens the validity."),
    )
    range_text = models.CharField(_("Range as printed"), max_length=200, blank=True)
    accuracy_text = models.CharField(_("Accuracy as printed"), max_length=200, blank=True)
    scan = optional_file(_("Scanned certificate"))

    class Meta:
        verbose_name = _("Standard's certificate")
        ordering = ["-issued_on", "-id"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(valid_until__gte=models.F("issued_on")),
                name="validity_follows_tracing",
                violation_error_message=_("The certificate cannot expire before it is issued."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.issuer} {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("standard", args=[self.standard_id]) + f"#certificate-{self.pk}"

    @property
    def usable_until(self) -> date:
        """The end of its validity, or of the laboratory's own interval if that comes first."""
        if self.interval_months is None:
            return self.valid_until
        return min(self.valid_until, self.issued_on + relativedelta(months=self.interval_months))


class Suspension(Record):
    """A period in which a standard must not be used."""

    part_of = "standard"

    standard = models.ForeignKey(
        Standard, models.PROTECT, verbose_name=_("Standard"), related_name="suspensions"
    )
    starts_on = models.DateField(_("Suspended from"))
    ends_on = models.DateField(_("Back in service on"), null=True, blank=True)
    reason = models.CharField(_("Reason"), max_length=300)

    class Meta:
        verbose_name = _("Suspension")
        ordering = ["-starts_on", "-id"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(ends_on__gte=models.F("starts_on")) | models.Q(ends_on=None),
                name="suspension_ends_after_start",
                violation_error_message=_("A period cannot end before it starts."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.standard} {self.starts_on}"

    def covers(self, day: date) -> bool:
        return self.starts_on <= day and (self.ends_on is None or day < self.ends_on)
