from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from calibration.as_typed import numbers_in
from calibration.catalogue import quantity_labels
from calibration.drafting.studies import make_studies, save_study
from calibration.forms.declared import form_fields, section_values
from calibration.forms.policies import QuantityForm
from calibration.models import Calibration, RepeatabilityStudy
from calibration.models.studies import SET_VALUE_FIELDS
from lab.ground.errors import Refusal
from lab.ground.roles import Actor, role_required
from lab.views.editing import edit_page, signed_in
from lab.views.listing import Column, list_page
from uncertainty.inputs.numbers import parse_numbers


class StudyForm(QuantityForm):
    typed_errors = forms.CharField(
        label=_("The error of each run"),
        widget=forms.Textarea,
        max_length=5000,
        help_text=_("In the quantity's unit, with spaces or line breaks between them."),
    )

    class Meta:
        model = RepeatabilityStudy
        fields = ["method", "rig", "meter_type", "point_name", "quantity", "date"]
        help_texts = {
            "meter_type": _("The meters' model. The study serves no other."),
            "point_name": _("As in the calibrations, such as Q3. Each point has its own study."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["typed_errors"] = " ".join(self.instance.errors)
        self.add_section(
            _("The point's set values (blank fits any)"),
            form_fields("set_values", SET_VALUE_FIELDS, self.instance.set_values),
        )

    def clean_typed_errors(self) -> list[str]:
        with numbers_in():
            return [
                format(error, "f") for error in parse_numbers(self.cleaned_data["typed_errors"])
            ]

    def commit(self, actor: Actor) -> RepeatabilityStudy:
        self.instance.errors = self.cleaned_data["typed_errors"]
        self.instance.set_values = section_values(self, "set_values")
        return save_study(actor=actor, study=self.record())


def _set_values(study: RepeatabilityStudy) -> str:
    values = study.set_values
    return ", ".join(f.with_unit(values[f.name]) for f in SET_VALUE_FIELDS if f.name in values)


def study_list(request: HttpRequest) -> HttpResponseBase:
    may_edit = signed_in(request).has_role(*RepeatabilityStudy.edited_by)
    link = (lambda study: reverse("study-edit", args=[study.pk])) if may_edit else None
    columns = [
        Column(_("Meter type"), "meter_type", link=link),
        Column(_("Point"), "point_name"),
        Column(_("Set values"), _set_values),
        Column(_("Method"), "get_method_display"),
        Column(_("Rig"), lambda study: str(study.rig)),
        Column(_("Quantity"), lambda study: quantity_labels([study.method])[study.quantity]),
        Column(_("Date"), "date", style="whole"),
        Column("n", lambda study: len(study.errors), style="figure"),
        Column(_("Errors"), lambda study: " ".join(study.errors)),
    ]
    return list_page(
        request,
        RepeatabilityStudy.objects.select_related("rig").order_by("-date", "-id"),
        columns,
        title=_("Repeatability studies"),
        empty=_(
            "No studies yet. Work with one or two runs takes its repeatability from a study: "
            "enter one, or make it from an issued calibration with many runs."
        ),
        search=["meter_type", "point_name", "rig__name", "rig__code"],
        dated="date",
        actions=[(_("New study"), reverse("study-new"))] if may_edit else [],
    )


def study_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    study = get_object_or_404(RepeatabilityStudy, pk=pk) if pk else RepeatabilityStudy()
    title = _("Repeatability study")
    return edit_page(request, StudyForm, study, title=title, back=reverse("studies"))


@require_POST
@role_required(*RepeatabilityStudy.edited_by)
def studies_from_calibration(request: HttpRequest, pk: int) -> HttpResponse:
    calibration = get_object_or_404(Calibration, pk=pk)
    try:
        made = make_studies(actor=signed_in(request), calibration_id=pk)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(calibration)
    messages.success(request, _("Studies made: %(number)s.") % {"number": len(made)})
    return redirect("studies")
