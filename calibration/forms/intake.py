from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calibration.forms.declared import section_values
from calibration.forms.meter_types import PICKER, nameplate_fields, resolution_fields, type_picker
from calibration.models import Instrument, Order
from calibration.orders import intake, meter_types
from lab.ground.roles import Actor
from lab.ground.write_lock import write
from lab.models import Customer
from lab.web.forms import RecordForm


def _customers(form: forms.BaseForm, *, is_fixed: bool) -> None:
    field = form.fields["customer"]
    assert isinstance(field, forms.ModelChoiceField)
    field.queryset = Customer.objects.order_by("name", "id")
    field.disabled = is_fixed
    if is_fixed:
        field.queryset = field.queryset.filter(pk=form.initial["customer"])


class InstrumentForm(RecordForm):
    """Its instance already has a kind, which decides the fields. It may join an `order`."""

    class Meta:
        model = Instrument
        fields = [
            "customer",
            "serial_number",
            "name",
            "model",
            "manufacturer",
            "due_on",
            "external_id",
        ]

    def __init__(self, *args: Any, order: Order | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.order = order
        instrument = self.instance
        _customers(self, is_fixed=order is not None)
        self.fields |= type_picker(list(meter_types.types_of(instrument.kind)))
        self.order_fields(["customer", "serial_number", PICKER])
        self.add_section(_("Nameplate"), nameplate_fields(instrument))
        self.add_section(
            _("Resolution (blank takes the method's default)"), resolution_fields(instrument)
        )
        keep = forms.BooleanField(label=_("Add this type to the catalogue"), required=False)
        self.add_section("", {"keep_type": keep})

    def _get_validation_exclusions(self) -> set[str]:
        # `save_instrument` words the duplicate for people.
        return super()._get_validation_exclusions() | {"kind"}  # type: ignore[misc]

    @write()
    def commit(self, actor: Actor) -> Instrument:
        instrument = self.record()
        instrument.nameplate = section_values(self, "nameplate")
        instrument.sources = section_values(self, "sources")
        if self.cleaned_data["keep_type"]:
            meter_types.find_or_add_type(actor=actor, like=instrument)
        intake.save_instrument(actor=actor, instrument=instrument)
        if self.order:
            intake.add_to_order(actor=actor, order=self.order, instrument=instrument)
        return instrument


class OrderForm(RecordForm):
    """A new order may start with one `instrument`."""

    class Meta:
        model = Order
        fields = [
            "customer",
            "received_on",
            "promised_on",
            "number",
            "external_id",
            "job",
            "decision_rule",
            "stage",
            "on_site",
            "interval_months",
            "bilingual",
            "notes",
        ]

    def __init__(self, *args: Any, instrument: Instrument | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.first_instruments = [instrument] if instrument else None
        _customers(self, is_fixed=instrument is not None)
        rule = self.fields["decision_rule"]
        assert isinstance(rule, forms.ChoiceField)
        rule.choices = [("", _("Default")), *list(rule.choices)[1:]]  # type: ignore[arg-type]
        self.group(_("What is asked for"), *self.Meta.fields[self.Meta.fields.index("job") :])

    def commit(self, actor: Actor) -> Order:
        return intake.save_order(
            actor=actor, order=self.record(), instruments=self.first_instruments
        )


class ScanForm(forms.Form):
    serial_number = forms.CharField(label=gettext_lazy("Serial number"), max_length=100)
