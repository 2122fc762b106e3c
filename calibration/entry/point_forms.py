"""The rows of the points page. Each is a form, named by its position."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calibration.assessing.study_fit import studies_at
from calibration.drafting.points import PointData, laid_out
from calibration.forms.declared import form_field
from calibration.forms.study_choice import AUTOMATIC, StudyChoiceField
from calibration.known_methods import every_version
from calibration.models import Calibration, RepeatabilityStudy
from lab.ground.text import clean_text
from uncertainty.declaring.method import Method

Row = dict[str, Any]  # by the form's field names, as typed


class PointForm(forms.Form):
    id = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(
        self, method: Method, studies: Sequence[RepeatabilityStudy], **options: Any
    ) -> None:
        super().__init__(use_required_attribute=False, **options)
        self.method, self.studies = method, studies
        self.fields["name"] = forms.CharField(label=_("Point name"), max_length=60)
        for declared in method.point_fields:
            # A default is shown but not filled in, so that saving adds nothing to a point.
            field = self.fields[declared.name] = form_field(declared)
            field.initial = None
            if declared.kind == "number" and declared.default:
                field.widget.attrs["placeholder"] = declared.default
        for quantity in method.quantities:
            if of_quantity := [study for study in studies if study.quantity == quantity.name]:
                self._offer_studies(quantity.name, of_quantity)
        for field in self.fields.values():
            field.help_text = ""  # said once, under the table
            field.widget.attrs |= {"aria-label": field.label or False, "autocomplete": "off"}

    def _offer_studies(self, quantity: str, studies: list[RepeatabilityStudy]) -> None:
        """Those of this row's point, and the one that it has, even if that does not fit."""
        name, label = f"study.{quantity}", _("Repeatability study")
        field = self.fields[name] = StudyChoiceField(
            studies, label=f"{label} {quantity}" if len(self.method.quantities) > 1 else label
        )
        values = {f.name: self[f.name].value() for f in self.method.point_fields}
        fitting = studies_at(studies, self["name"].value() or "", values)
        field.show_only(s for s in studies if s in fitting or str(s.pk) == str(self[name].value()))

    def typed(self) -> Row:
        return {field.name: field.data for field in self}

    def point(self, stored: PointData | None = None) -> PointData:
        """One choice by hand also fixes the other quantities' studies as they are `stored`."""
        data, present = self.cleaned_data, stored.studies if stored else ()
        picks = {
            name.removeprefix("study."): value
            for name, value in data.items()
            if name.startswith("study.") and self.add_prefix(name) in self.data
        }
        by_hand = {quantity: pick for quantity, pick in picks.items() if pick != AUTOMATIC}
        studies = [study for study in present if study.quantity not in by_hand]
        studies += [study for study in self.studies if str(study.pk) in by_hand.values()]
        # Where the page offered nothing, nothing was chosen, and an earlier choice stands.
        is_automatic = not by_hand and bool(picks or not stored or stored.has_automatic_studies)
        return PointData(
            id=data["id"],
            name=data["name"],
            values={f.name: data[f.name] for f in self.method.point_fields if data[f.name]},
            studies=studies,
            proposed=studies if is_automatic else None,
        )


def row_of(point: PointData) -> Row:
    row = {"id": point.id, "name": point.name, **point.values}
    if point.has_automatic_studies:
        return row
    linked = {study.quantity: study.pk for study in point.studies}
    names = {quantity.name for method in every_version() for quantity in method.quantities}
    return row | {f"study.{name}": linked.get(name, "") for name in names}


def rows_from_nameplate(calibration: Calibration, stored: Sequence[PointData]) -> list[Row]:
    """A stored point of the same name keeps its readings, studies and nozzle figures."""
    by_name: Mapping[str, PointData] = {point.name: point for point in stored}
    rows = []
    for point in laid_out(calibration):
        old = by_name.get(clean_text(point.name), point)
        same_setting = all(old.values.get(name) == value for name, value in point.values.items())
        # A nozzle is chosen for its flow, so it does not follow a point to another flow.
        rows.append(row_of(old if same_setting else replace(old, values=point.values)))
    return rows
