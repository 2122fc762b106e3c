"""A manager's forms for method settings, gases, limits, scope and authorisations."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calibration import catalogue
from calibration.assessing.findings import complaints
from calibration.forms.declared import TypedField, form_fields, section_values
from calibration.known_methods import METHODS
from calibration.models import Authorisation, ErrorLimit, Gas, ScopeEntry
from lab.ground.roles import Actor
from lab.ground.write_lock import write
from lab.keeping.saving import delete_record, save_record
from lab.models import Staff
from lab.web.forms import DateInput, RecordForm, Sections
from uncertainty.declaring.results import RecordError
from uncertainty.inputs.fields import Field
from uncertainty.media import gases


class GasForm(RecordForm):
    class Meta:
        model = Gas
        fields = ["name"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        definition = self.instance.definition
        self.add_section(
            _("Either its properties (SGERG-88, GB/T 17747.3)"),
            form_fields("properties", gases.PROPERTY_FIELDS, definition),
        )
        composition = definition.get("composition", {})
        self.add_section(
            _("Or its composition, as mole fractions or percentages (AGA8-92DC, GB/T 17747.2)"),
            {
                f"composition.{name}": TypedField(
                    Field(name, label),
                    label=_(label),
                    initial=composition.get(name),
                    required=False,
                )
                for name, label in gases.COMPONENTS.items()
            },
        )

    def record(self) -> Gas:
        gas = super().record()
        properties = section_values(self, "properties")
        composition = section_values(self, "composition")
        if bool(properties) == bool(composition):
            raise forms.ValidationError(_("Give either the properties or the composition."))
        gas.definition = properties or {"composition": composition}
        try:
            gases.check_gas(gas.definition)
        except RecordError as error:
            raise forms.ValidationError(complaints(error)) from None
        return gas


class QuantityForm(RecordForm):
    """For a record with a `quantity`."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["quantity"] = forms.ChoiceField(
            label=_("Quantity"), choices=catalogue.quantity_labels(self.methods()).items()
        )

    def methods(self) -> list[str]:
        return list(METHODS)

    def require_quantity_of(self, methods: list[str]) -> None:
        if self.cleaned_data.get("quantity") not in catalogue.quantity_labels(methods):
            self.add_error("quantity", _("This quantity does not belong to that choice."))


class ErrorLimitForm(QuantityForm):
    class Meta:
        model = ErrorLimit
        fields = [
            "instrument_kind",
            "accuracy_class",
            "stage",
            "quantity",
            "zone",
            "mpe",
            "mpe_negative",
        ]

    def methods(self) -> list[str]:
        return catalogue.methods_with_error_limits()

    def clean(self) -> None:
        super().clean()
        self.require_quantity_of(
            catalogue.methods_with_error_limits(self.cleaned_data.get("instrument_kind"))
        )


class ScopeEntryForm(QuantityForm):
    class Meta:
        model = ScopeEntry
        fields = ["method", "quantity", "low", "high", "cmc"]

    def clean(self) -> None:
        super().clean()
        if "method" in self.cleaned_data:
            self.require_quantity_of([self.cleaned_data["method"]])


class AuthorisationsForm(Sections, forms.Form):
    """One line for each method: whether this technician may use it, and from when until when."""

    def __init__(self, *args: Any, member: Staff, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.member = member
        self.granted = {leave.method: leave for leave in member.authorisations.all()}
        for key, title in catalogue.method_choices():
            leave = self.granted.get(key)
            self.fields[key] = forms.BooleanField(label=title, required=False, initial=bool(leave))
            self.fields[f"{key}.version"] = forms.IntegerField(
                widget=forms.HiddenInput, required=False, initial=leave and leave.version
            )
            for end, label in (("valid_from", _("Valid from")), ("valid_until", _("Valid until"))):
                self.fields[f"{key}.{end}"] = forms.DateField(
                    widget=DateInput({"aria-label": f"{title}: {label}"}),
                    required=False,
                    initial=getattr(leave, end, None),
                )

    def lines(self) -> list[tuple[forms.BoundField, ...]]:
        return [(self[k], self[f"{k}.valid_from"], self[f"{k}.valid_until"]) for k in METHODS]

    def clean(self) -> None:
        for key in METHODS:
            dates = section_values(self, key)
            if dates.keys() >= {"valid_from", "valid_until"} and (
                dates["valid_from"] > dates["valid_until"]
            ):
                self.add_error(f"{key}.valid_until", _("A period cannot end before it starts."))

    @write()
    def commit(self, actor: Actor) -> None:
        for key in METHODS:
            leave = self.granted.get(key) or Authorisation(staff=self.member, method=key)
            if leave.pk:
                leave.version = self.cleaned_data[f"{key}.version"] or 0
            if self.cleaned_data[key]:
                leave.valid_from = self.cleaned_data[f"{key}.valid_from"]
                leave.valid_until = self.cleaned_data[f"{key}.valid_until"]
                save_record(actor=actor, record=leave)
            elif leave.pk:
                delete_record(actor=actor, record=leave)
