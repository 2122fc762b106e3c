"""What a manager decides about the methods. A snapshot copies all that it takes from here."""

from datetime import date

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from calibration import catalogue
from calibration.known_methods import METHODS, KeyField, versions_of
from calibration.models.orders import MONTHS, Stage
from lab.ground.figures import figure_field
from lab.models import Record, Staff
from uncertainty.declaring.method import Method

LIMIT_STAGES = [
    (Stage.INITIAL.value, _("Initial and subsequent verification")),
    (Stage.IN_SERVICE.value, Stage.IN_SERVICE.label),
]


def method_field(*, unique: bool = False) -> models.CharField:
    return KeyField(_("Method"), max_length=40, choices=catalogue.method_choices, unique=unique)


class MethodSettings(Record):
    """The laboratory's departures from a method's defaults. A method without a row has none."""

    method = method_field(unique=True)
    document_code = models.CharField(_("Document code"), max_length=100, blank=True)
    document_name = models.CharField(_("Document name"), max_length=200)
    # Keys of a record's `settings`: repeatability, type_a, rounding, coverage, extra_components.
    settings = models.JSONField(_("Evaluation"), default=dict, blank=True)
    sources = models.JSONField(_("Default sources"), default=dict, blank=True)
    study_months = models.PositiveSmallIntegerField(
        _("Greatest age of a repeatability study (months)"),
        null=True,
        blank=True,
        validators=MONTHS,
        help_text=_("On the day of measurement. Blank sets no limit."),
    )
    # These two serve only a rule set that was carried over from before there were rule sets.
    checklist = models.TextField(
        _("Other items of a verification"),
        max_length=2000,
        default="外观\n标志和封印",
        blank=True,
        help_text=_("One a line. Each must pass for a verification certificate to be issued."),
    )
    validity_months = models.PositiveSmallIntegerField(
        _("Validity of a verification (months)"), null=True, blank=True, validators=MONTHS
    )

    class Meta:
        verbose_name = _("Method settings")

    def __str__(self) -> str:
        return self.get_method_display()

    @classmethod
    def of(cls, key: str) -> "MethodSettings":
        method = METHODS[key]
        policy = cls.objects.filter(method=key).first() or cls(
            method=key, document_code=method.document_code, document_name=method.document_name
        )
        policy.document_code, policy.document_name = policy.document_of(method)
        return policy

    def document_of(self, version: Method) -> tuple[str, str]:
        """Its code and name. What only repeats one version of an own method holds for no other."""
        code, name = self.document_code, self.document_name
        versions = versions_of(self.method)
        if any(code == one.document_code for one in versions):
            code = version.document_code
        if any(name == one.document_name for one in versions):
            name = version.document_name
        return code, name

    @property
    def checklist_items(self) -> list[str]:
        return list(dict.fromkeys(filter(None, map(str.strip, self.checklist.splitlines()))))


class VerificationRules(Record):
    """A method's rule set. It exists only once a manager has confirmed it, or by an upgrade."""

    method = method_field(unique=True)
    # A record's `verification.rules`. Empty while it is carried over.
    rules = models.JSONField(_("Rules"), default=dict, blank=True)

    class Meta:
        verbose_name = _("Verification rules")

    def __str__(self) -> str:
        return self.get_method_display()

    def get_absolute_url(self) -> str:
        return reverse("rule-set", args=[self.method])


class Authorisation(Record):
    """A technician's leave to use a method."""

    part_of = "staff"

    staff = models.ForeignKey(
        Staff, models.PROTECT, verbose_name=_("Technician"), related_name="authorisations"
    )
    method = method_field()
    valid_from = models.DateField(_("Valid from"), null=True, blank=True)
    valid_until = models.DateField(_("Valid until"), null=True, blank=True)

    class Meta:
        verbose_name = _("Authorisation")
        constraints = [
            models.UniqueConstraint(fields=["staff", "method"], name="one_authorisation_per_method")
        ]

    def __str__(self) -> str:
        return f"{self.staff} · {self.get_method_display()}"

    def covers(self, day: date) -> bool:
        return (self.valid_from or day) <= day <= (self.valid_until or day)


class Gas(Record):
    name = models.CharField(_("Name"), max_length=100, unique=True)
    definition = models.JSONField(_("Gas"), default=dict, blank=True)  # a record's `settings.gas`

    class Meta:
        verbose_name = _("Gas")

    def __str__(self) -> str:
        return self.name


class ErrorLimit(Record):
    """A maximum permissible error. It exists only once a manager has entered or confirmed it."""

    instrument_kind = KeyField(_("Kind"), max_length=40, choices=catalogue.kind_choices)
    accuracy_class = models.CharField(
        _("Accuracy class"), max_length=20, blank=True, help_text=_("Blank stands for any class.")
    )
    stage = models.CharField(
        _("Limits"), max_length=20, choices=LIMIT_STAGES, default=Stage.INITIAL
    )
    quantity = models.CharField(_("Quantity"), max_length=10, default="E")
    zone = models.CharField(_("Zone"), max_length=20, choices=catalogue.zone_choices, default="all")
    mpe = figure_field(_("MPE (±)"))
    mpe_negative = figure_field(_("Size allowed below zero, where it differs"), optional=True)

    class Meta:
        verbose_name = _("Error limit")
        constraints = [
            models.UniqueConstraint(
                fields=["instrument_kind", "accuracy_class", "stage", "quantity", "zone"],
                name="one_limit_per_zone",
            ),
            models.CheckConstraint(
                condition=models.Q(mpe__gt=0),
                name="limit_is_positive",
                violation_error_message=_("The limit must be above zero."),
            ),
            models.CheckConstraint(
                condition=models.Q(mpe_negative__gt=0) | models.Q(mpe_negative=None),
                name="negative_limit_is_a_size",
                violation_error_message=_("Give the size allowed below zero without its sign."),
            ),
        ]

    def __str__(self) -> str:
        kind, zone = self.get_instrument_kind_display(), self.get_zone_display()
        return " · ".join(filter(None, (kind, self.accuracy_class, self.quantity, zone)))


class ScopeEntry(Record):
    """One line of the accredited scope: the CMC of a quantity over a range of set values."""

    method = method_field()
    quantity = models.CharField(_("Quantity"), max_length=10, default="E")
    low = figure_field(_("From"), optional=True)
    high = figure_field(_("To"), optional=True)
    cmc = figure_field("CMC")

    class Meta:
        verbose_name = _("Accredited scope")
        constraints = [
            models.CheckConstraint(
                condition=models.Q(cmc__gt=0),
                name="cmc_is_positive",
                violation_error_message=_("The CMC must be above zero."),
            ),
            models.CheckConstraint(
                condition=models.Q(high__gte=models.F("low"))
                | models.Q(low=None)
                | models.Q(high=None),
                name="scope_range_rises",
                violation_error_message=_("The range must run from low to high."),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.get_method_display()} · {self.quantity}"
