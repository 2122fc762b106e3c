"""Approving one calibration from its page, or many from an order or a table."""

from functools import partial

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calibration.lots.pages.signing_page import signing_page
from calibration.lots.steps import APPROVE
from calibration.models import Calibration, Status
from calibration.signing import bulk
from calibration.views.bulk import awaiting, chosen, report, table_page
from calibration.views.review import take_step
from certificates.approving import Issuing, approve_calibration
from certificates.models import Batch
from lab.accounts.passwords import confirm_password
from lab.ground.errors import Refusal
from lab.ground.roles import Role, role_required
from lab.views.editing import signed_in


@require_POST
@role_required(Role.APPROVER)
def approve(request: HttpRequest, pk: int) -> HttpResponse:
    actor = signed_in(request)

    def step() -> Calibration:
        confirm_password(request, actor, request.POST.get("password", ""))
        sha256 = request.POST.get("sha256", "")
        return approve_calibration(actor=actor, calibration_id=pk, sha256=sha256).calibration

    return take_step(request, pk, step, _("Approved. The certificate has its number."))


@role_required(Role.APPROVER)
def approve_lot(request: HttpRequest, pk: int) -> HttpResponse:
    """The page asks for the password, once, before it takes any step."""
    actor = signed_in(request)
    return signing_page(
        request, pk, APPROVE, partial(Issuing, actor, batch=Batch(created_by=actor))
    )


@role_required(Role.APPROVER)
def approve_many(request: HttpRequest) -> HttpResponse:
    actor = signed_in(request)
    status = 200
    if request.method == "POST":
        try:
            confirm_password(request, actor, request.POST.get("password", ""))
        except Refusal as refusal:
            messages.error(request, str(refusal))
            status = 409
        else:
            return redirect(_approve_chosen(request) or request.get_full_path())
    response = table_page(
        request,
        awaiting(actor, Status.REVIEWED),
        title=_("Approve many"),
        submit=_("Approve and issue the ticked"),
        asks_password=True,
    )
    response.status_code = status
    return response


def _approve_chosen(request: HttpRequest) -> Batch | None:
    """The batch that holds them. A form that is sent twice leads to the first one's."""
    actor, shown = signed_in(request), chosen(request)
    act = Issuing(actor, shown, bulk.only_plain, batch=Batch(created_by=actor))
    outcome = bulk.together(act, bulk.serial_numbers(shown))
    report(request, outcome)
    return Batch.objects.filter(certificates__calibration__in=outcome.done).order_by("id").last()
