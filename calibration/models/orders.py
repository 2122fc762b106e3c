from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calibration import catalogue
from calibration.models.instruments import Instrument
from lab.ground.roles import Role
from lab.models import Customer, ExchangedRecord

MONTHS = [MinValueValidator(1), MaxValueValidator(240)]


class Job(models.TextChoices):
    CALIBRATION = "calibration", pgettext_lazy("job", "Calibration")
    VERIFICATION = "verification", _("Verification")


class Stage(models.TextChoices):
    INITIAL = "initial", _("Initial verification")
    SUBSEQUENT = "subsequent", _("Subsequent verification")
    IN_SERVICE = "in-service", _("In service")


class Order(ExchangedRecord):
    """What a customer asked for (委托单). `calibration.orders.intake.save_order` writes it."""

    edited_by = (Role.TECHNICIAN, Role.MANAGER)
    searched_fields = ("number",)

    number = models.CharField(
        _("Order number"),
        max_length=60,
        unique=True,
        blank=True,
        help_text=_("Left blank, the next number is taken."),
    )
    customer = models.ForeignKey(
        Customer, models.PROTECT, verbose_name=_("Customer"), related_name="orders"
    )
    received_on = models.DateField(_("Received on"), default=timezone.localdate)
    promised_on = models.DateField(_("Promised for"), null=True, blank=True, db_index=True)
    job = models.CharField(_("Job"), max_length=20, choices=Job, default=Job.CALIBRATION)
    decision_rule = models.CharField(
        _("Decision rule"),
        max_length=20,
        choices=catalogue.rule_choices,
        blank=True,
        help_text=_(
            "For a calibration, by default none. A verification is judged by its rule set."
        ),
    )
    stage = models.CharField(
        _("Stage"),
        max_length=20,
        choices=Stage,
        default=Stage.INITIAL,
        help_text=_("For a calibration with a decision rule, it chooses the limits."),
    )
    on_site = models.BooleanField(
        _("Checked where it is installed"),
        default=False,
        help_text=_("For an in-service check, whose rules may then ask for fewer points."),
    )
    interval_months = models.PositiveSmallIntegerField(
        _("Interval (months)"),
        null=True,
        blank=True,
        validators=MONTHS,
        help_text=_(
            "A calibration prints it only if it is given here. "
            "It can shorten a verification's period of validity, and never lengthens it."
        ),
    )
    bilingual = models.BooleanField(
        _("Bilingual certificates"),
        default=False,
        help_text=_("Every label and statement is in English too. Typed text is not translated."),
    )
    notes = models.TextField(_("Notes"), max_length=2000, blank=True)
    instruments = models.ManyToManyField(
        Instrument, verbose_name=_("Instruments"), related_name="orders", blank=True
    )

    class Meta(ExchangedRecord.Meta):
        verbose_name = _("Order")
        indexes = [
            *ExchangedRecord.Meta.indexes,
            models.Index(fields=["job", "updated_at", "id"], name="order_job_changes"),
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("order", args=[self.pk])

    def clean(self) -> None:
        if self.promised_on and self.received_on and self.promised_on < self.received_on:
            message = _("The promised date cannot be before the order was received.")
            raise ValidationError({"promised_on": message})

    @property
    def is_past_promise(self) -> bool:
        return self.promised_on is not None and self.promised_on < timezone.localdate()

    @property
    def is_verification(self) -> bool:
        return self.job == Job.VERIFICATION

    @property
    def rule(self) -> str:
        """The decision rule in force. A verification has no guard band."""
        return "simple" if self.is_verification else self.decision_rule or "none"
