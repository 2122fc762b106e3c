"""One form for many drafts of one method. What is left blank stays as it is in each."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calibration import catalogue
from calibration.drafting.shared_edits import SharedEdit, StudyChoice
from calibration.drafting.studies import studies_for
from calibration.forms.conditions import ConditionsForm
from calibration.forms.declared import answer_field, form_fields, section_values
from calibration.forms.meter_types import TYPE_TEXTS
from calibration.forms.study_choice import AUTOMATIC
from calibration.models import Calibration, Instrument, Point

NO_STUDY = "none"
MOST_VALUES_NAMED = 3


class SharedEditForm(ConditionsForm):
    def __init__(self, data: Any, *, drafts: Sequence[Calibration]) -> None:
        first = drafts[0]
        super().__init__(data, instance=Calibration(order=first.order, method=first.method))
        self.initial = {}
        self._ask_for_type()
        self._ask_for_studies(drafts)
        for name in [name for name in self.fields if name != "seen_version"]:
            self.fields[name] = _optional(self.fields[name])
            self.fields[name].help_text = _as_they_stand(name, self.fields[name], drafts)

    def _ask_for_type(self) -> None:
        texts = forms.fields_for_model(Instrument, TYPE_TEXTS)
        fields: dict[str, Any] = {f"instrument.{name}": field for name, field in texts.items()}
        fields |= form_fields("nameplate", self.instance.definition.nameplate, {})
        self.add_section(_("Nameplate"), fields)

    def _ask_for_studies(self, drafts: Sequence[Calibration]) -> None:
        one_of_each_type = {draft.instrument.model: draft for draft in drafts}.values()
        self.studies = {str(s.pk): s for draft in one_of_each_type for s in studies_for(draft)}
        names = Point.objects.filter(calibration__in=drafts).values_list("name", flat=True)
        choices = [
            (AUTOMATIC, _("The study that fits")),
            (NO_STUDY, _("No study")),
            *((key, str(study)) for key, study in self.studies.items()),
        ]
        self.add_section(
            _("Repeatability studies"),
            {
                f"studies.{name}": forms.ChoiceField(label=name, choices=choices)
                for name in dict.fromkeys(names)
            },
        )

    def _post_clean(self) -> None:
        """Its instance stands for no draft. Each is validated as it is changed."""

    def clean(self) -> None:
        if not self.errors and self.edit() == SharedEdit():
            raise forms.ValidationError(_("Fill in what is to change."))

    def edit(self) -> SharedEdit:
        choices: dict[str, StudyChoice] = {AUTOMATIC: "automatic", NO_STUDY: None, **self.studies}
        return SharedEdit(
            details={name: value for name, value in self.details().items() if value},
            standards=list(self.cleaned_data["standards"]) or None,
            instrument=section_values(self, "instrument"),
            nameplate=section_values(self, "nameplate"),
            studies={name: choices[key] for name, key in section_values(self, "studies").items()},
        )


def _optional(field: forms.Field) -> forms.Field:
    """With no value of its own, which would be written to every draft unasked."""
    if isinstance(field, forms.BooleanField):
        return answer_field(yes=_("Yes"), no=_("No"), label=field.label)
    field.required, field.initial = False, None
    field.widget.is_required = False
    field.widget.attrs.pop("placeholder", None)
    if isinstance(field, forms.ChoiceField) and isinstance(field.widget, forms.Select):
        offered: Any = field.choices
        field.choices = [("", "—"), *(choice for choice in offered if choice[0] != "")]
    return field


def _as_they_stand(name: str, field: forms.Field, drafts: Sequence[Calibration]) -> str:
    if name.startswith("studies."):
        return ""
    is_list = isinstance(field.widget, forms.Select)
    labels = {str(key): str(label) for key, label in field.choices} if is_list else {}  # type: ignore[attr-defined]
    labels |= catalogue.quantity_labels([drafts[0].method]) if name == "settings.items" else {}

    def shown(value: Any) -> str:
        if isinstance(value, list):
            return " + ".join(map(shown, value)) or "—"
        return "—" if value in (None, "") else labels.get(str(value), str(value))

    values = list(dict.fromkeys(shown(_value(draft, name)) for draft in drafts))
    more = " …" if len(values) > MOST_VALUES_NAMED else ""
    return _("Now: %(name)s") % {"name": " / ".join(values[:MOST_VALUES_NAMED]) + more}


def _value(draft: Calibration, name: str) -> Any:
    section, _dot, key = name.partition(".")
    if name == "standards":
        return [standard.code for standard in draft.standards.all()]
    if section == "instrument":
        return getattr(draft.instrument, key)
    if section == "nameplate":
        return draft.instrument.nameplate.get(key)
    return getattr(draft, section).get(key) if key else getattr(draft, _ATTRIBUTES.get(name, name))


_ATTRIBUTES = {"gas": "gas_name"}
