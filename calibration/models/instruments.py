from typing import Any

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from calibration import catalogue
from calibration.known_methods import KeyField
from lab.ground.roles import Role
from lab.models import Customer, ExchangedRecord, Record

# As a nameplate writes the figures that tell one type from another.
_MARKINGS = {
    "dn_mm": "DN{}",
    "q3_m3h": "Q3={}",
    "ratio": "R{}",
    "qmax_m3h": "qmax={}",
    "pmax_kpa": "pmax={}",
    "accuracy_class": "{}级",
}


class Instrument(ExchangedRecord):
    """A customer's meter or corrector. `calibration.orders.intake.save_instrument` writes it."""

    edited_by = (Role.TECHNICIAN, Role.MANAGER)
    searched_fields = ("serial_number",)
    # What instruments of one type have in common.
    TYPE_FIELDS = ("kind", "name", "model", "manufacturer", "nameplate", "sources")

    customer = models.ForeignKey(
        Customer, models.PROTECT, verbose_name=_("Customer"), related_name="instruments"
    )
    kind = KeyField(_("Kind"), max_length=40, choices=catalogue.kind_choices)
    serial_number = models.CharField(_("Serial number"), max_length=100, db_index=True)
    name = models.CharField(
        _("Instrument name"),
        max_length=100,
        blank=True,
        help_text=_("Left blank, the certificate prints the kind."),
    )
    model = models.CharField(_("Model"), max_length=100, blank=True)
    manufacturer = models.CharField(_("Manufacturer"), max_length=200, blank=True)
    # {field of the kind's nameplate: text as typed}
    nameplate = models.JSONField(_("Nameplate"), default=dict, blank=True)
    # {source name: statement}, for the sources that belong to the instrument
    sources = models.JSONField(_("Resolution"), default=dict, blank=True)
    due_on = models.DateField(_("Next due"), null=True, blank=True, db_index=True)

    class Meta(ExchangedRecord.Meta):
        verbose_name = _("Instrument")
        indexes = [
            *ExchangedRecord.Meta.indexes,
            models.Index(fields=["kind", "updated_at", "id"], name="instrument_kind_changes"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["customer", "kind", "manufacturer", "serial_number"],
                name="one_instrument_per_serial_number",
            )
        ]

    def __str__(self) -> str:
        return self.serial_number

    def get_absolute_url(self) -> str:
        return reverse("instrument", args=[self.pk])

    @property
    def shown_name(self) -> str:
        return self.name or self.get_kind_display()


class MeterType(Record):
    """An entry of the catalogue. `calibration.orders.meter_types.save_type` writes it.

    An instrument takes a copy of its figures, so changing a type changes no instrument.
    """

    edited_by = (Role.TECHNICIAN, Role.MANAGER)

    # As in `Instrument`.
    kind = KeyField(_("Kind"), max_length=40, choices=catalogue.kind_choices)
    name = models.CharField(
        _("Instrument name"),
        max_length=100,
        blank=True,
        help_text=_("Left blank, the certificate prints the kind."),
    )
    model = models.CharField(_("Model"), max_length=100, blank=True)
    manufacturer = models.CharField(_("Manufacturer"), max_length=200, blank=True)
    nameplate = models.JSONField(_("Nameplate"), default=dict, blank=True)
    sources = models.JSONField(_("Resolution"), default=dict, blank=True)

    class Meta:
        verbose_name = _("Meter type")

    def __str__(self) -> str:
        parts = (self.model, self.markings, self.manufacturer)
        return " · ".join(filter(None, parts)) or self.name or self.get_kind_display()

    @property
    def markings(self) -> str:
        figures = self.nameplate
        return " ".join(form.format(figures[n]) for n, form in _MARKINGS.items() if n in figures)

    def instrument(self) -> Instrument:
        """An unsaved one of this type."""
        return Instrument(**type_fields(self))


def type_fields(one: Instrument | MeterType) -> dict[str, Any]:
    return {name: getattr(one, name) for name in Instrument.TYPE_FIELDS}
