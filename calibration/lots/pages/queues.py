"""The home page's queues of work, by order."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any, NamedTuple

from django.db.models import Count, F, Max, Min, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from calibration.lots.steps import APPROVE, REVIEW, SUBMIT, Step
from calibration.models import Calibration, Order, Status
from calibration.models.calibrations import EDITABLE
from calibration.signing.hands import barred_to
from lab.models import Staff

SHOWN_ORDERS = 8
# A meter that was never started is given up on after this. Work in hand never is.
DAYS_OF_WAITING = 90


class Entry(NamedTuple):
    order_id: int
    number: str
    customer: str
    promised_on: date | None
    calibrations: int
    first_id: int = 0
    serial_number: str = ""  # the first's, for an entry of one
    reason: str = ""

    @property
    def is_past_promise(self) -> bool:
        return Order(promised_on=self.promised_on).is_past_promise


def work_queues(member: Staff) -> Iterator[dict[str, Any]]:
    """What `lots/_queue.html` shows. A manager sees what waits for others, but signs none of it."""
    if member.is_technician:
        mine = Calibration.objects.filter(technician=member)
        returned = mine.filter(status=Status.RETURNED)
        if (queue := _queue(_("Returned to me"), "", returned, "returned&mine=on"))["entries"]:
            yield queue | {"show": Status.RETURNED}
        empty = _("You have no drafts. Start from an order.")
        drafts = _queue(_("My drafts"), empty, mine.filter(status=Status.DRAFT), "draft&mine=on")
        yield drafts | {"step": SUBMIT, "bulk": (_("Submit many"), reverse("bulk-submit"))}
    if member.is_reviewer or member.is_manager:
        names = _("Awaiting review"), _("Nothing awaits review.")
        yield _to_check(member, REVIEW, *names, bulk=(_("Review many"), reverse("bulk-review")))
    if member.is_approver or member.is_manager:
        names = _("Awaiting approval"), _("Nothing awaits approval.")
        yield _to_check(member, APPROVE, *names, bulk=(_("Approve many"), reverse("bulk-approve")))


def not_worked_on_by(member: Staff, status: str) -> QuerySet[Calibration]:
    return Calibration.objects.filter(~barred_to(member), status=status)


def next_in_queue(calibration: Calibration, member: Staff) -> Calibration | None:
    """The next of its order that awaits the same signature from this person, going round."""
    if calibration.is_editable:
        waiting = Calibration.objects.filter(technician=member, status__in=EDITABLE)
    elif calibration.status in (Status.SUBMITTED, Status.REVIEWED):
        waiting = not_worked_on_by(member, calibration.status)
    else:
        return None
    others = waiting.filter(order=calibration.order_id).exclude(pk=calibration.pk)
    others = others.select_related("instrument").order_by("id")
    return others.filter(pk__gt=calibration.pk).first() or others.first()


def _to_check(
    member: Staff, step: Step, title: str, empty: str, bulk: tuple[str, str]
) -> dict[str, Any]:
    [status] = step.awaited_in
    if not member.has_role(step.role):
        return _queue(title, empty, Calibration.objects.filter(status=status), status)
    queue = _queue(title, empty, not_worked_on_by(member, status), status)
    return queue | {"step": step, "bulk": bulk}


def _queue(title: str, empty: str, work: QuerySet[Calibration], query: str) -> dict[str, Any]:
    """What was promised first comes first, and then what has waited longest."""
    by_order = (
        work.values_list("order", "order__number", "order__customer__name", "order__promised_on")
        .annotate(
            count=Count("id"),
            first=Min("id"),
            serial=Max("instrument__serial_number"),
            reason=Max("status_reason"),
        )
        .order_by(F("order__promised_on").asc(nulls_last=True), "first")
    )
    entries = [Entry(*values) for values in by_order]
    return {
        "title": title,
        "empty": empty,
        "entries": entries[:SHOWN_ORDERS],
        "total": sum(entry.calibrations for entry in entries),
        "late": sum(entry.calibrations for entry in entries if entry.is_past_promise),
        "all": f"{reverse('calibrations')}?status={query}" if len(entries) > SHOWN_ORDERS else "",
    }


def late_orders() -> QuerySet[Order]:
    """Past their promised date, with work in hand or a meter that was not started."""
    today = timezone.localdate()
    in_hand = Calibration.objects.filter(status__in=[*EDITABLE, Status.SUBMITTED, Status.REVIEWED])
    lately = Order.objects.filter(
        promised_on__range=(today - timedelta(days=DAYS_OF_WAITING), today)
    ).alias(listed=_meters_in(Order.instruments.through), started=_meters_in(Calibration))
    lately = lately.filter(Q(listed=0) | Q(listed__gt=F("started")))
    is_open = Q(pk__in=in_hand.values("order")) | Q(pk__in=lately.values("pk"))
    late = Order.objects.filter(is_open, promised_on__lt=today)
    return late.select_related("customer").order_by("promised_on", "id")


def _meters_in(model: Any) -> Coalesce:
    own = model.objects.filter(order=OuterRef("pk")).values("order")
    return Coalesce(Subquery(own.annotate(n=Count("instrument", distinct=True)).values("n")), 0)
