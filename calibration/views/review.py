"""A calibration's own page, which shows all that a signature covers, and the steps taken on it."""

from collections.abc import Callable
from itertools import groupby
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calibration import catalogue
from calibration.drafting import broken_rules, drafts
from calibration.lots.differences import differences
from calibration.lots.pages.groups import changes
from calibration.lots.pages.queues import next_in_queue
from calibration.lots.pages.signing_page import REASON_PREFIX as REASON_PREFIX
from calibration.lots.pages.signing_page import typed_reasons
from calibration.models import Calibration, Stage, Status
from calibration.signing import workflow
from calibration.signing.amendments import start_amendment
from calibration.signing.freezing import current_content
from calibration.signing.hands import hands_in, why_barred
from calibration.signing.printability import unprintable
from calibration.snapshots import charts, tables
from calibration.snapshots.content import Content
from calibration.snapshots.table_wording import used_tables
from calibration.snapshots.verdicts import failure_reasons, verdict_label
from calibration.views.remedies import Remedy, breaks_a_rule, remedies
from lab.ground.errors import Refusal, in_words
from lab.ground.roles import Role, role_required
from lab.models import Laboratory, Staff
from lab.views.editing import signed_in
from lab.views.listing import whole_number
from uncertainty.declaring.decision import RULES


def calibration_page(request: HttpRequest, pk: int, *, status: int = 200) -> HttpResponse:
    calibration = get_object_or_404(
        Calibration.objects.select_related(
            "snapshot", "instrument", "order", "replaces"
        ).prefetch_related("standards"),
        pk=pk,
    )
    content = current_content(calibration)
    budgets = [(row, tables.budget_rows(content, row)) for row in tables.result_rows(content)]
    context = {
        "title": f"{content.instrument.serial_number} · {calibration.get_method_display()}",
        "calibration": calibration,
        "content": content,
        "may": _permissions(calibration, signed_in(request)),
        "signatures": calibration.snapshot.signatures.all() if calibration.snapshot else [],
        "amendment": calibration.amendments.exclude(status=Status.CANCELLED).first(),
        "findings": _findings(request, calibration, content),
        "has_errors": any(f.severity == "error" for f in content.evaluation.findings),
        "breaks_a_rule": content.has_rule_set
        and any(map(breaks_a_rule, content.evaluation.findings)),
        "unprintable": list(unprintable(content)) if calibration.is_editable else [],
        "conditions": _conditions(content),
        "rule": _(RULES[content.decision_rule]),
        "verdict": verdict_label(content.verdict, content.job),
        "reasons": list(failure_reasons(content)),
        "stage": Stage(content.stage).label,
        "bench_warning": next(
            (f for f in content.evaluation.findings if f.place.section == "bench"), None
        ),
        "used_tables": list(used_tables(content)),
        "readings": list(tables.reading_tables(content)),
        "corrections": tables.corrected_readings(content),
        "budgets": budgets,
        "has_budgets": any(lines for _row, lines in budgets),
        "are_errors": all(row.is_error for row, _lines in budgets),
        "is_narrow": _fits_beside_a_chart([row for row, _lines in budgets]),
        "matrix": _matrix([row for row, _lines in budgets]),
        "changes": _changes(calibration, content),
        "following": next_in_queue(calibration, signed_in(request)),
        "charts": charts.error_curves(content),
    }
    return render(request, "calibration/calibration.html", context, status=status)


def _fits_beside_a_chart(rows: list[tables.ResultRow]) -> bool:
    """With both U and a verdict, or several quantities, the last columns would be out of sight."""
    has_both = any(row.result.verdict and row.result.budget for row in rows)
    return len({row.result.quantity for row in rows}) == 1 and not has_both


def _matrix(rows: list[tables.ResultRow]) -> dict[str, Any] | None:
    """A line for each point, where a line for each of its quantities would fill several screens."""
    quantities = {row.result.quantity: row for row in rows}
    if len(quantities) < 2:
        return None
    points = [list(own) for _index, own in groupby(rows, key=lambda row: row.point_index)]
    cells = [{row.result.quantity: row for row in own} for own in points]
    return {
        "columns": quantities.values(),
        "lines": [
            (own[0], [found.get(quantity) for quantity in quantities])
            for own, found in zip(points, cells, strict=True)
        ],
    }


def _changes(calibration: Calibration, content: Content) -> list[Any]:
    replaced = calibration.replaces.snapshot if calibration.replaces else None
    return changes(differences(replaced.content, content)) if replaced else []


def _permissions(calibration: Calibration, member: Staff) -> dict[str, bool | str]:
    """Which buttons to show. The functions behind them check again."""
    status = calibration.status
    to_review = status == Status.SUBMITTED and member.is_reviewer
    to_approve = status == Status.REVIEWED and member.is_approver
    barred = ""
    if to_review or to_approve:
        hands = hands_in([calibration])[calibration.pk]
        barred = why_barred(calibration, member, hands, Laboratory.objects.get())
    keeps_records = member.has_role(Role.TECHNICIAN, Role.MANAGER)
    return {
        "edit": calibration.is_editable and member.is_technician,
        "review": to_review and not barred,
        "approve": to_approve and not barred,
        "barred": barred,
        "send_back": status in (Status.SUBMITTED, Status.REVIEWED)
        and member.has_role(Role.REVIEWER, Role.APPROVER),
        "take_back": status == Status.SUBMITTED
        and member.is_technician
        and calibration.technician_id == member.pk,
        "cancel": keeps_records and status not in (Status.ISSUED, Status.CANCELLED),
        "amend": keeps_records and status == Status.ISSUED,
    }


def _findings(
    request: HttpRequest, calibration: Calibration, content: Content
) -> list[tuple[Any, str, list[Remedy]]]:
    """Each with its reason and where it is mended, the gravest first."""
    reasons = {d.key: d.reason for d in content.deviations} | typed_reasons(request)
    order = ["error", "deviation", "note"]
    found = sorted(content.evaluation.findings, key=lambda finding: order.index(finding.severity))
    member = signed_in(request)
    return [(f, reasons.get(f.key, ""), remedies(f, calibration, member)) for f in found]


def _conditions(content: Content) -> list[tuple[str, str]]:
    method, record = content.method, content.record
    return [
        *catalogue.stated(method.nameplate, record["instrument"]),
        *catalogue.stated(method.environment_fields, record["environment"]),
        *catalogue.stated(method.setting_fields, record["settings"]),
        *([(_("Gas"), content.gas_name)] if content.gas_name else []),
        *catalogue.stated(method.check_fields, record["checks"]),
    ]


def take_step(
    request: HttpRequest, pk: int, step: Callable[[], Calibration], done: str, *, then: str = ""
) -> HttpResponse:
    """Run a step of the workflow. A refusal shows the page again, with what was typed."""
    before = get_object_or_404(Calibration, pk=pk)
    is_own = before.technician == request.user
    try:
        calibration = step()
    except Refusal as refusal:
        # The page lists the findings itself, but as they stand for the draft's own technician.
        is_listed = refusal.code == "not-ready" and is_own
        messages.error(request, refusal.message if is_listed else str(refusal))
    except ValidationError as invalid:
        messages.error(request, in_words(invalid))
    else:
        following = "onward" in request.POST and next_in_queue(before, signed_in(request))
        named = f"{calibration.instrument.serial_number}: {done}"
        messages.success(request, named if following else done)
        return redirect(following or then or calibration)
    return calibration_page(request, pk, status=409)


def _shown_version(request: HttpRequest) -> int:
    return whole_number(request.POST.get("version")) or 0


@require_POST
@role_required(Role.TECHNICIAN)
def submit(request: HttpRequest, pk: int) -> HttpResponse:
    actor = signed_in(request)

    def step() -> Calibration:
        version = _shown_version(request)
        # The reasons are stored by themselves first, so that a refused submission keeps them.
        if reasons := typed_reasons(request):
            version = drafts.update_calibration(
                actor=actor, calibration_id=pk, version=version, deviation_reasons=reasons
            ).version
        return workflow.submit_calibration(
            actor=actor,
            calibration_id=pk,
            version=version,
            fingerprint=request.POST.get("fingerprint", ""),
        )

    return take_step(request, pk, step, _("Submitted for review."))


@require_POST
@role_required(Role.REVIEWER)
def review(request: HttpRequest, pk: int) -> HttpResponse:
    def step() -> Calibration:
        return workflow.review_calibration(
            actor=signed_in(request), calibration_id=pk, sha256=request.POST.get("sha256", "")
        )

    return take_step(request, pk, step, _("Reviewed. It now awaits approval."))


@require_POST
@role_required(Role.REVIEWER, Role.APPROVER)
def send_back(request: HttpRequest, pk: int) -> HttpResponse:
    def step() -> Calibration:
        return workflow.return_calibration(
            actor=signed_in(request),
            calibration_id=pk,
            sha256=request.POST.get("sha256", ""),
            reason=request.POST.get("reason", ""),
        )

    return take_step(request, pk, step, _("Returned to the technician."))


@require_POST
@role_required(Role.TECHNICIAN)
def take_back(request: HttpRequest, pk: int) -> HttpResponse:
    def step() -> Calibration:
        return workflow.take_back(
            actor=signed_in(request), calibration_id=pk, sha256=request.POST.get("sha256", "")
        )

    return take_step(request, pk, step, _("It is a draft again. Correct it, then submit it."))


@require_POST
@role_required(Role.TECHNICIAN, Role.MANAGER)
def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    def step() -> Calibration:
        return workflow.cancel_calibration(
            actor=signed_in(request),
            calibration_id=pk,
            version=_shown_version(request),
            reason=request.POST.get("reason", ""),
        )

    return take_step(request, pk, step, _("Cancelled. Its readings are kept."))


@require_POST
@role_required(Role.TECHNICIAN, Role.MANAGER)
def amend(request: HttpRequest, pk: int) -> HttpResponse:
    def step() -> Calibration:
        reason = request.POST.get("reason", "")
        return start_amendment(actor=signed_in(request), calibration_id=pk, reason=reason)

    return take_step(request, pk, step, _("This draft is a copy. Correct it, then submit it."))


@require_POST
@role_required(Role.TECHNICIAN)
def repeat(request: HttpRequest, pk: int, point: int) -> HttpResponse:
    def step() -> Calibration:
        return broken_rules.repeat_point(
            actor=signed_in(request),
            calibration_id=pk,
            version=_shown_version(request),
            point_index=point,
        )

    done = _("The point's runs are struck out and kept. Run it again, at the flow that it shows.")
    return take_step(
        request, pk, step, done, then=f"{reverse('entry', args=[pk])}#point-{point + 1}"
    )


@require_POST
@role_required(Role.TECHNICIAN)
def as_calibration(request: HttpRequest, pk: int) -> HttpResponse:
    def step() -> Calibration:
        return broken_rules.continue_as_calibration(
            actor=signed_in(request), calibration_id=pk, version=_shown_version(request)
        )

    done = _("The work is now a calibration, under an order of its own. Tell the customer.")
    return take_step(request, pk, step, done)
