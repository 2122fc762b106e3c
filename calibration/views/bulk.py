"""The table from which plain passes of any order are signed at once."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calibration.lots.pages.queues import not_worked_on_by
from calibration.lots.pages.workbench import chosen as chosen
from calibration.lots.pages.workbench import report as report
from calibration.models import Calibration, Status
from calibration.signing import bulk
from calibration.signing.countersigning import Reviewing
from calibration.signing.freezing import contents_of
from calibration.signing.moves import Accord
from calibration.signing.submitting import Submitting, require_draft_shown
from calibration.snapshots.content import Content
from calibration.snapshots.tables import result_rows
from lab.ground.roles import Role, role_required
from lab.models import Staff
from lab.views.editing import signed_in
from lab.views.listing import paged, whole_number

PAGE_SIZE = 200


def awaiting(member: Staff, status: Status) -> QuerySet[Calibration]:
    """Submitted work that this person had no hand in."""
    return not_worked_on_by(member, status).select_related("snapshot")


def table_page(
    request: HttpRequest, calibrations: QuerySet[Calibration], **context: Any
) -> HttpResponse:
    if order := whole_number(request.GET.get("order")):
        calibrations = calibrations.filter(order=order)
    ids, pager = paged(request, calibrations.order_by("id").values_list("pk", flat=True), PAGE_SIZE)
    ticked = chosen(request)
    rows = [
        _row(calibration, content) | {"is_ticked": calibration.pk in ticked}
        for calibration, content in sorted(contents_of(ids), key=lambda pair: pair[0].pk)
    ]
    return render(request, "calibration/bulk.html", {"rows": rows, "pager": pager, **context})


def _row(calibration: Calibration, content: Content) -> dict[str, Any]:
    snapshot = calibration.snapshot
    return {
        "calibration": calibration,
        "content": content,
        "shown": snapshot.sha256 if snapshot else f"{calibration.version}:{content.fingerprint}",
        "results": list(result_rows(content)),
        "needs_own_look": bulk.needs_own_look(content),
    }


@role_required(Role.TECHNICIAN)
def submit_many(request: HttpRequest) -> HttpResponse:
    actor, shown = signed_in(request), chosen(request)

    def vet(calibration: Calibration, content: Content) -> Accord:
        version, _colon, fingerprint = shown[calibration.pk].partition(":")
        accord = bulk.only_plain(calibration, content)
        require_draft_shown(calibration, content, whole_number(version) or 0, fingerprint)
        return accord

    if request.method == "POST":
        report(request, bulk.together(Submitting(actor, vet), bulk.serial_numbers(shown)))
        return redirect(request.get_full_path())
    drafts = Calibration.objects.filter(technician=actor, status=Status.DRAFT)
    return table_page(request, drafts, title=_("Submit many"), submit=_("Submit the ticked"))


@role_required(Role.REVIEWER)
def review_many(request: HttpRequest) -> HttpResponse:
    actor, shown = signed_in(request), chosen(request)
    if request.method == "POST":
        act = Reviewing(actor, shown, bulk.only_plain)
        report(request, bulk.together(act, bulk.serial_numbers(shown)))
        return redirect(request.get_full_path())
    work = awaiting(actor, Status.SUBMITTED)
    return table_page(
        request, work, title=_("Review many"), submit=_("Sign the ticked as reviewed")
    )
