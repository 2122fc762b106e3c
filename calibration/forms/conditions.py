"""All of a draft but its points: standards, site, environment, settings and checks."""

from typing import Any

from django import forms
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calibration.assessing.other_items import item_fields, item_heading
from calibration.drafting import drafts
from calibration.forms.declared import form_field, form_fields, section_values
from calibration.models import Calibration, Gas
from lab.ground.roles import Actor
from lab.models import Standard
from lab.web.forms import RecordForm
from uncertainty.media.gases import PRESETS

KEPT_GAS = "kept"
Gases = dict[str, tuple[str, Any]]  # by the key of its choice: a gas's name and definition


class StandardsField(forms.ModelMultipleChoiceField):
    widget = forms.CheckboxSelectMultiple

    def label_from_instance(self, obj: Any) -> str:
        latest = max((c.valid_until for c in obj.certificates.all()), default=None)
        if latest is None:
            return _("%(standard)s (no certificate)") % {"standard": obj}
        return _("%(standard)s (valid until %(date)s)") % {"standard": obj, "date": latest}


def standards_for(method: str) -> list[int]:
    in_use = Standard.objects.filter(Q(retired_on=None) | Q(retired_on__gt=timezone.localdate()))
    return [pk for pk, methods in in_use.values_list("pk", "methods") if method in methods]


def settings_and_gas(form: forms.BaseForm, gases: Gases) -> tuple[dict[str, Any], str]:
    """What was typed into the settings, with the chosen gas among them, and that gas's name."""
    settings, name = section_values(form, "settings"), ""
    if chosen := form.cleaned_data.get("gas"):
        name, settings["gas"] = gases[chosen]
    return settings, name


class ConditionsForm(RecordForm):
    """Its instance has a method and an order, which decide the fields."""

    standards = StandardsField(
        Standard.objects.none(), label=gettext_lazy("Standards"), required=False
    )

    class Meta:
        model = Calibration
        fields = ["date", "site", "medium", "condition", "standards", "remarks"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        calibration = self.instance
        method = calibration.definition
        self.fields["medium"].widget.attrs["placeholder"] = _(method.medium)
        self.gases: Gases = {}
        self._offer_standards()
        self.add_section(
            _("Environment"),
            form_fields("environment", method.environment_fields, calibration.environment),
        )
        settings = form_fields("settings", method.setting_fields, calibration.settings)
        self.add_section(_("Settings"), settings | self._gas_field() | self._items_field())
        self.add_section(
            _("Checks"), form_fields("checks", method.check_fields, calibration.checks)
        )
        self.add_section(_("Other items"), self._checklist_fields())
        self.group("", "remarks")

    def _offer_standards(self) -> None:
        field = self.fields["standards"]
        assert isinstance(field, StandardsField)
        offered = standards_for(self.instance.method)
        if self.instance.pk:
            offered += self.instance.standards.values_list("pk", flat=True)
        field.queryset = (
            Standard.objects.filter(pk__in=offered)
            .order_by("code")
            .prefetch_related("certificates")
        )
        if not offered:
            field.help_text = _("No standard is registered for this method. A manager adds one.")

    def _gas_field(self) -> dict[str, forms.Field]:
        if not self.instance.definition.takes_gas:
            return {}
        self.gases = {key: (_(preset.label), preset.gas) for key, preset in PRESETS.items()}
        self.gases |= {f"own-{g.pk}": (g.name, g.definition) for g in Gas.objects.order_by("name")}
        present = (self.instance.gas_name, self.instance.settings.get("gas"))
        chosen = next((key for key, gas in self.gases.items() if gas == present), "")
        if present[1] and not chosen:
            chosen = KEPT_GAS
            self.gases[KEPT_GAS] = present
        choices = [(key, name or _("As given")) for key, (name, _gas) in self.gases.items()]
        field = forms.ChoiceField(
            label=_("Gas"),
            choices=[("", "—"), *choices],
            initial=chosen,
            required=False,
            help_text=_("Needed for PTZ conversion. A manager adds the laboratory's own gases."),
        )
        return {"gas": field}

    def _items_field(self) -> dict[str, forms.Field]:
        quantities = self.instance.definition.quantities
        if len(quantities) == 1:
            return {}
        field = forms.MultipleChoiceField(
            label=_("Items to calibrate"),
            choices=[(quantity.name, _(quantity.label)) for quantity in quantities],
            initial=self.instance.settings.get("items"),
            widget=forms.CheckboxSelectMultiple,
            required=False,
            help_text=_("With none ticked, every item that has readings is computed."),
        )
        return {"settings.items": field}

    def _checklist_fields(self) -> dict[str, forms.Field]:
        calibration, fields = self.instance, {}
        for item in item_fields(calibration.order, calibration.method, calibration.checklist):
            field = form_field(item, calibration.checklist.get(item.name))
            field.label = item_heading(item)
            fields[f"checklist.{item.name}"] = field
        return fields

    def details(self) -> dict[str, Any]:
        """What was typed, as keywords for `Calibration` or `update_calibration`."""
        details = {
            name: self.cleaned_data[name] for name in self.Meta.fields if name != "standards"
        }
        for section in ("environment", "checks", "checklist"):
            details[section] = section_values(self, section)
        details["settings"], details["gas_name"] = settings_and_gas(self, self.gases)
        return details

    def commit(self, actor: Actor) -> Calibration:
        calibration, standards = self.record(), self.cleaned_data["standards"]
        if calibration.pk:
            return drafts.update_calibration(
                actor=actor,
                calibration_id=calibration.pk,
                version=calibration.version,
                standards=standards,
                **self.details(),
            )
        for name, value in self.details().items():
            setattr(calibration, name, value)
        return drafts.create_calibration(actor=actor, calibration=calibration, standards=standards)
