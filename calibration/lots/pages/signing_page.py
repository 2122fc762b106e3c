"""The page on which a selection of a lot is submitted, reviewed or approved."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calibration.lots import signing
from calibration.lots.causes import Cause
from calibration.lots.lot import EFFORT_OF_A_PAGE, Lot, Row
from calibration.lots.pages import table
from calibration.lots.pages.groups import Group, grouped
from calibration.lots.pages.plot import plots_of
from calibration.lots.pages.workbench import chosen, lot_or_404, report, verdict_counts
from calibration.lots.steps import APPROVE, REVIEW, SUBMIT, Step
from calibration.models import Stage
from calibration.signing.countersigning import Reviewing
from calibration.signing.submitting import Submitting
from lab.accounts.passwords import confirm_password
from lab.ground.errors import Refusal
from lab.ground.roles import Role, role_required
from lab.views.editing import signed_in
from lab.views.listing import whole_number

# Every row that is signed is on the page, so a larger order is signed in parts.
MOST_AT_ONCE = 5000
REASON_PREFIX = "reason:"


@role_required(Role.TECHNICIAN)
def submit_lot(request: HttpRequest, pk: int) -> HttpResponse:
    actor = signed_in(request)
    return signing_page(request, pk, SUBMIT, lambda _shown, vet: Submitting(actor, vet))


@role_required(Role.REVIEWER)
def review_lot(request: HttpRequest, pk: int) -> HttpResponse:
    return signing_page(request, pk, REVIEW, partial(Reviewing, signed_in(request)))


def signing_page(request: HttpRequest, pk: int, step: Step, sign: signing.Sign) -> HttpResponse:
    if request.method != "POST":
        return _page(request, lot_or_404(pk, effort=EFFORT_OF_A_PAGE), step)
    consent = _consent(request)
    try:
        if step == APPROVE:
            confirm_password(request, signed_in(request), request.POST.get("password", ""))
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        lot = lot_or_404(pk, effort=0)
        outcome = signing.sign_together(lot, step, consent, sign)
        report(request, outcome)
        if outcome.done:
            return redirect(lot.order)
    return _page(request, lot_or_404(pk), step, consent)


def _consent(request: HttpRequest) -> signing.Consent:
    acknowledged = {}
    for value in request.POST.getlist("acknowledged"):
        ids, _bar, key = value.partition("|")
        acknowledged[key] = {pk for pk in map(whole_number, ids.split(",")) if pk}
    return signing.Consent(chosen(request), acknowledged, typed_reasons(request))


def typed_reasons(request: HttpRequest) -> dict[str, str]:
    return {
        name.removeprefix(REASON_PREFIX): str(text)
        for name, text in request.POST.items()
        if name.startswith(REASON_PREFIX)
    }


def _page(
    request: HttpRequest, lot: Lot, step: Step, refused: signing.Consent | None = None
) -> HttpResponse:
    """`refused` is what was sent, where the page comes again with nothing signed."""
    context: dict[str, Any] = {
        "title": f"{step.name} · {lot.order.number}",
        "order": lot.order,
        "lot": lot,
    }
    if not lot.unevaluated:
        context |= _to_sign(request, lot, step, refused)
    return render(request, "calibration/lots/sign.html", context, status=409 if refused else 200)


def _to_sign(
    request: HttpRequest, lot: Lot, step: Step, refused: signing.Consent | None
) -> dict[str, Any]:
    member = signed_in(request)
    waiting = [row for row in table.selected(lot, request.GET) if row.standing in step.awaited_in]
    allowed = {row.id for row in step.awaiting(lot, member)}
    takes_all = step == SUBMIT and "id" in request.GET
    mine = [row for row in waiting if takes_all or row.id in allowed]
    barred = [(row, cause) for row, cause in _causes(mine) if signing.bars(cause, step)]
    left_out = {row.id for row, _cause in barred}
    ready = [row for row in mine if row.id not in left_out]
    rows = ready[:MOST_AT_ONCE]
    return {
        "step": step,
        "asks_password": step == APPROVE,
        "is_submitting": step == SUBMIT,
        "groups": [_answered(group, refused) for group in grouped(_causes(rows))],
        "barred": grouped(barred),
        "not_mine": len(waiting) - len(mine),
        "later": len(ready) - len(rows),
        **table.table_of(rows, table.columns_of(rows), lot.order),
        "unticked": {row.id for row in rows} - set(refused.shown) if refused else set(),
        "plots": plots_of(rows),
        "verdicts": verdict_counts(rows, lot.order.job),
        "button": step.button % {"number": len(rows)},
        "button_wording": step.button % {"number": "{number}"},
        "facts": _shared_facts(rows),
    }


def _causes(rows: Sequence[Row]) -> list[tuple[Row, Cause]]:
    return [(row, cause) for row in rows if row.digest for cause in row.digest.causes]


def _answered(group: Group, refused: signing.Consent | None) -> tuple[Group, bool, str]:
    """The group, whether it is ticked, and its reason. A tick holds only for what it was set on."""
    if refused is None:
        return group, not group.needs_own_tick, ""
    key = group.cause.key
    is_ticked = all(
        row.id in refused.acknowledged.get(key, ())
        and row.digest
        and refused.shown.get(row.id, row.digest.shown) == row.digest.shown
        for row, _cause in group.members
    )
    return group, is_ticked, refused.reasons.get(key, "")


def _shared_facts(rows: Sequence[Row]) -> list[tuple[str, str]]:
    """As they are signed, which for frozen work may not be as the order has them now."""
    digests = [row.digest for row in rows if row.digest]
    facts = [
        (_("Customer"), [digest.customer for digest in digests]),
        (_("Stage"), [str(Stage(digest.stage).label) for digest in digests if digest.stage]),
        (_("Date of measurement"), sorted(digest.date for digest in digests)),
        (_("Technician"), [digest.technician for digest in digests]),
        (_("Standards"), [name for digest in digests for name in digest.standards]),
    ]
    return [(label, " / ".join(filter(None, dict.fromkeys(values)))) for label, values in facts]
