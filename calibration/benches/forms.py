from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext as _

from calibration.forms.conditions import ConditionsForm, settings_and_gas
from calibration.forms.declared import section_values
from calibration.forms.meter_types import TYPE_TEXTS, nameplate_fields, resolution_fields
from calibration.models import (
    Bench,
    Calibration,
    ColumnMapping,
    MeterType,
    Order,
    RepeatabilityStudy,
)
from calibration.orders import meter_types
from lab.ground.roles import Actor
from lab.models import Record, Staff
from lab.web.forms import RecordForm


class SavedBenchForm(RecordForm):
    """All but its method and columns, which only the preview of one of its files can settle."""

    class Meta:
        model = Bench
        fields = [
            *("name", "usual_type", "technician"),
            *("job", "stage", "decision_rule"),
            *("site", "medium", "adds_points", "standards", "studies"),
        ]
        widgets = {"studies": forms.CheckboxSelectMultiple}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        bench = self.instance
        # A calibration's own form knows the standards, settings and gases that a method offers.
        like = Calibration(
            order=Order(), method=bench.method, settings=bench.settings, gas_name=bench.gas_name
        )
        self.conditions = ConditionsForm(instance=like)
        self.fields["standards"] = self.conditions.fields["standards"]
        self._narrow_choices(like.definition.instrument_kind)
        self.group(_("What a new order starts with"), "job", "stage", "decision_rule")
        shown = ("site", "medium", "adds_points", "standards", "studies")
        self.group(_("Conditions"), *(name for name in shown if name in self.fields))
        offered = self.conditions.fields.items()
        settings = {name: one for name, one in offered if name.startswith(("settings.", "gas"))}
        self.add_section(_("Settings"), settings)
        if bench.answers:
            self.add_section("", {"kept_answers": self._answers_field()})

    def _narrow_choices(self, kind: str) -> None:
        bench, fields = self.instance, dict[str, Any](self.fields)
        fields["usual_type"].queryset = meter_types.types_of(kind)
        at_work = Q(is_technician=True, is_active=True)
        fields["technician"].queryset = Staff.objects.filter(at_work | Q(pk=bench.technician_id))
        fields["technician"].help_text = _("For the files that the bench's computer sends.")
        studies = RepeatabilityStudy.objects.filter(method=bench.method)
        fields["studies"].queryset = studies.order_by("meter_type", "point_name", "-date")
        fields["studies"].help_text = _(
            "A ticked one is preferred where it fits. Otherwise the newest that fits is taken."
        )
        if not studies.exists():
            del self.fields["studies"]

    def _answers_field(self) -> forms.Field:
        answers, words = self.instance.answers, self.instance.answers_in_words
        return forms.MultipleChoiceField(
            label=_("Answers"),
            choices=[(key, words.get(key, f"{key} → {answers[key]}")) for key in answers],
            initial=list(answers),
            widget=forms.CheckboxSelectMultiple,
            required=False,
            help_text=_("Untick one to be asked again."),
        )

    def record(self) -> Bench:
        bench, typed = super().record(), self.cleaned_data
        bench.settings, bench.gas_name = settings_and_gas(self, self.conditions.gases)
        kept = typed.get("kept_answers", ())
        bench.answers = {key: bench.answers[key] for key in kept}
        bench.answers_in_words = {k: v for k, v in bench.answers_in_words.items() if k in kept}
        return bench


class ColumnMappingForm(RecordForm):
    class Meta:
        model = ColumnMapping
        fields = ["name"]


class MeterTypeForm(RecordForm):
    """Its instance already has a kind, which decides the fields."""

    class Meta:
        model = MeterType
        fields = TYPE_TEXTS

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.add_section(_("Nameplate"), nameplate_fields(self.instance))
        self.add_section(
            _("Resolution (blank takes the method's default)"), resolution_fields(self.instance)
        )
        for name in meter_types.missing_figures(MeterType(kind=self.instance.kind)):
            self.fields[f"nameplate.{name}"].required = True

    def commit(self, actor: Actor) -> Record:
        meter_type = self.record()
        meter_type.nameplate = section_values(self, "nameplate")
        meter_type.sources = section_values(self, "sources")
        return meter_types.save_type(actor=actor, meter_type=meter_type)
