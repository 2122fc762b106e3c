"""Narrowing a list to the days between two dates."""

from datetime import datetime, time
from typing import Any

from django import forms
from django.db.models import DateTimeField, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from lab.web.forms import DAY_LIMITS, DateInput


def _day_field(label: Any) -> forms.Field:
    return forms.DateField(label=label, required=False, widget=DateInput, validators=DAY_LIMITS)


class Period(forms.Form):
    """Both days belong to it, and a blank end is open."""

    first_day = _day_field(_("First day"))
    last_day = _day_field(_("Last day"))

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first_day"), self.cleaned_data.get("last_day")
        if first and last and first > last:
            self.add_error("last_day", _("A period cannot end before it starts."))

    def apply(self, rows: QuerySet, field: str) -> QuerySet:
        """A faulty period finds nothing, lest all rows be taken for those of the period."""
        if not self.is_valid():
            return rows.none()
        first, last = self.cleaned_data["first_day"], self.cleaned_data["last_day"]
        if isinstance(rows.model._meta.get_field(field), DateTimeField):
            # As moments, since no index serves a comparison of the field's date.
            first = first and timezone.make_aware(datetime.combine(first, time.min))
            last = last and timezone.make_aware(datetime.combine(last, time.max))
        ends = {f"{field}__gte": first, f"{field}__lte": last}
        return rows.filter(**{lookup: end for lookup, end in ends.items() if end})
