"""The pages that change many of a lot without signing: one reason, one edit, an import undone."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calibration import catalogue
from calibration.lots import imports
from calibration.lots.changes import AMEND, Change, edit_together, names_of
from calibration.lots.lot import Lot, Row
from calibration.lots.pages import table
from calibration.lots.pages.editing import SharedEditForm
from calibration.lots.pages.workbench import chosen, lot_or_404, report
from calibration.models import Order, SheetImport
from calibration.signing import bulk
from lab.ground.errors import Refusal, Stale
from lab.ground.roles import Role, require_role, role_required
from lab.views.editing import posted, signed_in


class ReasonForm(forms.Form):
    reason = forms.CharField(
        label=gettext_lazy("Reason"), max_length=500, widget=forms.Textarea({"rows": 2})
    )


def _selection(request: HttpRequest, pk: int) -> tuple[Lot, list[Row]]:
    """Nothing here rests on results, so they are worked out only where a filter asks for them."""
    lot = lot_or_404(pk, effort=None if request.GET.get("show") else 0)
    return lot, table.selected(lot, request.GET)


def _for_the_chosen(
    request: HttpRequest,
    lot: Lot,
    applies: Callable[[Row], bool],
    take: Callable[[list[Row]], bulk.Outcome],
) -> bulk.Outcome:
    """`take` gets those that are still as the page showed them."""
    versions = chosen(request)
    rows = [row for row in lot.rows if str(row.version) == versions.get(row.id) and applies(row)]
    outcome, names = take(rows), names_of(lot.rows)
    for pk in sorted(versions.keys() - names_of(rows).keys()):
        outcome.note(pk, names.get(pk, f"#{pk}"), Stale())
    return outcome


def _page(request: HttpRequest, lot: Lot, rows: list[Row], **context: Any) -> HttpResponse:
    ticked = chosen(request) if request.method == "POST" else None
    context |= {
        "title": f"{context['submit']} · {lot.order.number}",
        "order": lot.order,
        "meters": [(row, ticked is None or row.id in ticked) for row in rows],
    }
    return render(request, "calibration/lots/change.html", context)


def change_lot(request: HttpRequest, pk: int, change: Change) -> HttpResponse:
    actor = signed_in(request)
    require_role(actor, *change.roles)
    lot, rows = _selection(request, pk)
    form = ReasonForm(*posted(request))
    form.fields["reason"].required = change.needs_reason
    if form.is_valid():
        outcome = _for_the_chosen(
            request,
            lot,
            lambda row: change.applies(row, actor),
            lambda shown: change.take(actor, shown, form.cleaned_data["reason"]),
        )
        report(request, outcome, change.done)
        # Where the customer was corrected first, nothing is left but to submit.
        if outcome.done and change == AMEND and actor.is_technician:
            return redirect(reverse("order-submit", args=[pk]) + f"?show={table.AMENDING}")
        if outcome.done:
            return redirect(lot.order)
    rows = [row for row in rows if change.applies(row, actor)]
    return _page(request, lot, rows, form=form, submit=change.name, intro=change.intro)


@role_required(Role.TECHNICIAN)
def edit_drafts(request: HttpRequest, pk: int) -> HttpResponse:
    actor = signed_in(request)
    lot, rows = _selection(request, pk)
    methods = list(dict.fromkeys(row.method for row in rows if row.is_draft))
    method = request.GET.get("method") or next(iter(methods), "")
    rows = [row for row in rows if row.is_draft and row.method == method]
    submit = _("Edit together")
    if not rows:
        return _page(request, lot, rows, submit=submit)
    drafts = lot.order.calibrations.filter(pk__in=[row.id for row in rows]).order_by("id")
    drafts = drafts.select_related("instrument").prefetch_related("standards")
    form = SharedEditForm(posted(request)[0], drafts=list(drafts))
    if form.is_valid():
        take = partial(edit_together, actor, form.edit())
        outcome = _for_the_chosen(request, lot, lambda row: row.method == method, take)
        report(request, outcome, _("Changed: %(number)s."))
        if outcome.done:
            return redirect(lot.order)
    intro = _("What you fill in goes to every ticked draft. What you leave blank stays as it is.")
    others = [one for one in catalogue.method_choices() if one[0] in methods and one[0] != method]
    return _page(request, lot, rows, form=form, submit=submit, intro=intro, other_methods=others)


@role_required(Role.TECHNICIAN, Role.MANAGER)
def undo_import(request: HttpRequest, pk: int, import_id: int) -> HttpResponse:
    order = get_object_or_404(Order, pk=pk)
    own = SheetImport.objects.filter(calibrations__order=order).distinct()
    sheet = get_object_or_404(own, pk=import_id)
    try:
        if request.method == "POST":
            outcome = imports.undo_import(
                actor=signed_in(request), sheet=sheet, order=order, versions=chosen(request)
            )
            report(request, outcome, _("Cancelled: %(number)s."))
            return redirect(order)
        drafts = imports.imported_by(sheet, order)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(order)
    context = {
        "title": f"{_('Undo the import')} · {sheet.file.name}",
        "order": order,
        "made": [one for one in drafts if not one.was_there_before],
        "earlier": [one for one in drafts if one.was_there_before],
    }
    return render(request, "calibration/lots/undo.html", context)
