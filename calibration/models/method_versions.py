from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from lab.ground.roles import Role
from lab.models import Record, Staff


class MethodVersion(Record):
    """One version of a laboratory's own method. `calibration.own_methods.versions` writes it."""

    edited_by = (Role.MANAGER, Role.APPROVER)

    # As typed. Only that of a proposed or approved version is known to be sound.
    definition = models.JSONField(_("Definition"), default=dict, blank=True)
    key = models.CharField(_("Key of the method"), max_length=40, blank=True)  # once proposed
    valid_from = models.DateField(_("In use from"), default=timezone.localdate)
    remark = models.CharField(_("What is new in this version"), max_length=300, blank=True)
    authors = models.ManyToManyField(Staff, verbose_name=_("Written by"), related_name="+")
    is_proposed = models.BooleanField(_("Awaiting approval"), default=False)
    number = models.PositiveSmallIntegerField(_("Version"), null=True, blank=True)  # once approved
    approver = models.ForeignKey(
        Staff, models.PROTECT, verbose_name=_("Approver"), null=True, blank=True, related_name="+"
    )
    approved_on = models.DateField(_("Approved on"), null=True, blank=True)
    retired_on = models.DateField(_("Out of use from"), null=True, blank=True)

    class Meta:
        verbose_name = _("Own method")
        constraints = [
            models.UniqueConstraint(fields=["key", "number"], name="one_version_per_number"),
            models.CheckConstraint(
                condition=Q(number=None) | Q(approver__isnull=False, approved_on__isnull=False),
                name="a_version_in_use_is_approved",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.title} v{self.number}" if self.number else self.title

    def get_absolute_url(self) -> str:
        return reverse("own-method", args=[self.pk])

    @property
    def title(self) -> str:
        return str(self.definition.get("title") or _("Untitled"))[:100]

    @property
    def status(self) -> str:
        """As the class of a badge."""
        if self.number:
            return "withdrawn" if self.retired_on else "valid"
        return "reviewed" if self.is_proposed else "draft"

    def get_status_display(self) -> str:
        labels = {
            "withdrawn": _("Out of use"),
            "valid": _("In use"),
            "reviewed": _("Awaiting approval"),
        }
        return str(labels.get(self.status, _("Draft")))
