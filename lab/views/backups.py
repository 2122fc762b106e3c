"""The manager's page for backups: how they stand, and the numbers in doubt after a restore."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from lab.backups import schedule
from lab.ground.roles import Role, role_required
from lab.keeping import lost_numbers
from lab.models import AuditEntry, Restoration
from lab.views.editing import attempt, posted, signed_in
from lab.web.forms import Sections


class LastNumbersForm(Sections, forms.Form):
    def __init__(self, restoration: Restoration, *args: Any) -> None:
        super().__init__(*args)
        for series in lost_numbers.series_since(restoration):
            self.fields[series.key] = _number_field(series)
        self.fields["is_complete"] = forms.BooleanField(
            label=_("I have checked: no later number was used, and none where I left a blank.")
        )
        self.group("", "is_complete")


def _number_field(series: lost_numbers.Series) -> forms.Field:
    is_of_orders = series.key.startswith("order:")
    label = _("Last order number in %(series)s") if is_of_orders else _("Last number in %(series)s")
    known = _("The last that is known here is %(number)s.") % {
        "number": series.number(series.count)
    }
    return forms.CharField(
        label=label % {"series": series.pattern.replace("{serial}", "…")},
        help_text=known if series.count else _("None is known here."),
        required=False,
        max_length=60,
    )


@role_required(Role.MANAGER)
def backups_page(request: HttpRequest) -> HttpResponse:
    restoration = lost_numbers.restoration_in_question()
    form = LastNumbersForm(restoration, *posted(request)) if restoration else None
    if form is not None and attempt(form, lambda: _confirm(request, form)):
        messages.success(request, _("Recorded. Each series goes on after its last number."))
        return redirect("backups")
    gaps = AuditEntry.objects.filter(action=lost_numbers.SKIPPED).order_by("sequence")
    context = {
        "title": _("Backups"),
        "restoration": restoration,
        "form": form,
        "gaps": gaps,
        "last_backup_at": schedule.last_backup_at(),
        "failure": schedule.last_failure(),
        "folder": settings.BACKUP_DIR,
        "times": ", ".join(f"{at:%H:%M}" for at in settings.BACKUP_TIMES),
        "kept": _("The latest %(count)s, and the first of each of %(months)s months")
        % {"count": settings.BACKUP_KEEP, "months": settings.BACKUP_MONTHS},
        "encrypted": _("Yes") if settings.BACKUP_PASSPHRASE else _("No"),
    }
    return render(request, "lab/backups.html", context)


def _confirm(request: HttpRequest, form: LastNumbersForm) -> None:
    lost_numbers.confirm_numbers(actor=signed_in(request), last_numbers=form.cleaned_data)
