"""What all forms share: their look, their version check and their way to the write path."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.forms.renderers import TemplatesSetting
from django.utils.translation import gettext_lazy as _

from lab.ground.figures import plain_figure
from lab.ground.roles import Actor
from lab.keeping.saving import save_record
from lab.models import Record
from lab.web.uploads import UploadField

# A browser takes a year typed as 26 for 0026. And no interval can be added to the year 9999.
FIRST_DAY, LAST_DAY = date(1900, 1, 1), date(2999, 12, 31)
DAY_LIMITS = [MinValueValidator(FIRST_DAY), MaxValueValidator(LAST_DAY)]


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"


class DateInput(forms.DateInput):
    input_type = "date"


class Sections(forms.BaseForm):
    """Shows a form's fields under headings. Fields that no section names come first."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.section_plan: list[tuple[Any, Sequence[str]]] = []
        self.folded_names: list[str] = []

    def add_section(self, title: Any, fields: dict[str, forms.Field]) -> None:
        self.fields.update(fields)
        self.group(title, *fields)

    def group(self, title: Any, *names: str) -> None:
        if names:
            self.section_plan.append((title, names))

    def fold(self, *names: str) -> None:
        """Take optional fields out of their sections, to wait behind “More details”."""
        self.folded_names += names

    def folded(self) -> list[forms.BoundField]:
        return [self[name] for name in self.folded_names]

    def has_folded_errors(self) -> bool:
        return any(name in self.errors for name in self.folded_names)

    def sections(self) -> Iterator[tuple[Any, list[forms.BoundField]]]:
        placed = {name for _title, names in self.section_plan for name in names}
        placed.update(self.folded_names)
        if unplaced := [field for field in self.visible_fields() if field.name not in placed]:
            yield "", unplaced
        for title, names in self.section_plan:
            if shown := [self[name] for name in names if name not in self.folded_names]:
                yield title, shown


class RecordForm(Sections, forms.ModelForm):
    """Edits a `Record`. An `UploadField` named like a file of the model replaces that file."""

    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["seen_version"] = self.instance.version
        for name, field in list(self.fields.items()):
            if isinstance(field, forms.DateField):
                field.widget = DateInput()
                field.validators += DAY_LIMITS
            elif isinstance(self.initial.get(name), Decimal):
                self.initial[name] = plain_figure(self.initial[name])
            elif isinstance(field.widget, forms.Textarea):
                field.widget.attrs["rows"] = 3
            elif isinstance(field, UploadField) and getattr(self.instance, name, None):
                self._offer_removal(name)

    def _offer_removal(self, name: str) -> None:
        field = self.fields[name]
        field.help_text = _("Now: %(name)s") % {"name": getattr(self.instance, name).name}
        label = _("Remove: %(name)s") % {"name": field.label}
        order = list(self.fields)
        self.fields[f"remove_{name}"] = forms.BooleanField(label=label, required=False)
        order.insert(order.index(name) + 1, f"remove_{name}")
        self.order_fields(order)

    def record(self) -> Any:
        """The instance with all that was typed, resting on the version that the page showed."""
        record = self.instance
        if not record._state.adding:
            record.version = self.cleaned_data["seen_version"] or 0
        for name, field in self.fields.items():
            if isinstance(field, UploadField):
                if self.cleaned_data[name]:
                    setattr(record, name, self.cleaned_data[name].store())
                elif self.cleaned_data.get(f"remove_{name}"):
                    setattr(record, name, None)
        return record

    def commit(self, actor: Actor) -> Record:
        links = {
            field.name: self.cleaned_data[field.name]
            for field in self.instance._meta.many_to_many
            if field.name in self.cleaned_data
        }
        return save_record(actor=actor, record=self.record(), links=links)
