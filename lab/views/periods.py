"""Narrowing a list to the days between two dates."""

from datetime import date
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import DateTimeField, QuerySet
from django.utils.translation import gettext_lazy as _

from lab.web.forms import DateInput


def day_field(label: Any) -> forms.Field:
    # The first and last years of the calendar overflow when their time zone is changed.
    limits = [MinValueValidator(date(1970, 1, 1)), MaxValueValidator(date(9000, 1, 1))]
    return forms.DateField(label=label, required=False, widget=DateInput, validators=limits)


class Period(forms.Form):
    """Both days belong to it, and a blank end is open."""

    first_day = day_field(_("First day"))
    last_day = day_field(_("Last day"))

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first_day"), self.cleaned_data.get("last_day")
        if first and last and first > last:
            self.add_error("last_day", _("A period cannot end before it starts."))

    def apply(self, rows: QuerySet, field: str) -> QuerySet:
        """A faulty period finds nothing, lest all rows be taken for those of the period."""
        if not self.is_valid():
            return rows.none()
        if isinstance(rows.model._meta.get_field(field), DateTimeField):
            field += "__date"
        ends = {"gte": self.cleaned_data["first_day"], "lte": self.cleaned_data["last_day"]}
        return rows.filter(**{f"{field}__{end}": day for end, day in ends.items() if day})
