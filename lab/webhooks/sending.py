"""Sending the messages that are due. No lock is held while a receiver is waited for."""

import time
from datetime import datetime, timedelta
from http import HTTPStatus

import urllib3
from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet
from django.utils import timezone

from lab.ground.errors import in_words
from lab.ground.queueing import enqueue
from lab.ground.text import clean_text
from lab.ground.write_lock import write
from lab.models import Delivery, DeliveryAttempt, DeliveryStatus
from lab.webhooks import posting, subscriptions
from lab.webhooks.addresses import allowed_address
from lab.webhooks.outbox import DELIVERY_TASK
from lab.webhooks.signatures import signed_headers

# The wait after each failure. Together they outlast a weekend.
BACK_OFF = [
    timedelta(seconds=10),
    *(timedelta(minutes=minutes) for minutes in (1, 5, 30)),
    *(timedelta(hours=hours) for hours in (2, 6, 12, 24, 24)),
]
TIMEOUT = urllib3.Timeout(connect=3, total=10)
LEASE = timedelta(minutes=2)
# The worker also makes certificates. So a receiver that gave no answer is left alone for a while,
# instead of costing one time-out for each message, and a long queue is sent in turns.
REST = timedelta(seconds=30)
TURN_SECONDS = 5


def deliver_due() -> None:
    end_of_turn = time.monotonic() + TURN_SECONDS
    while _due().exists() and (delivery := _take_lease()):
        _settle(delivery, _send(delivery))
        if time.monotonic() > end_of_turn:
            enqueue(DELIVERY_TASK)
            return


def _due() -> QuerySet[Delivery]:
    now = timezone.now()
    lately = (now - REST, now + REST)
    unanswered = DeliveryAttempt.objects.filter(at__range=lately, status_code=None)
    waiting = Delivery.objects.filter(due_at__isnull=False, webhook__is_active=True)
    return waiting.filter(Q(due_at__lte=now) | _set_by_a_clock_ahead(now)).exclude(
        webhook__in=unanswered.values("delivery__webhook")
    )


def _set_by_a_clock_ahead(now: datetime) -> Q:
    """Due further off than a lease or its own wait could have put it."""
    condition = Q()
    for failures, wait in enumerate([LEASE, *BACK_OFF]):
        condition |= Q(failures=failures, due_at__gt=now + max(wait, LEASE) + REST)
    return condition


@write()
def _take_lease() -> Delivery | None:
    """If this worker dies, the message falls due again when the lease ends."""
    delivery = _due().select_related("webhook").order_by("due_at", "id").first()
    if delivery:
        delivery.due_at = timezone.now() + LEASE
        delivery.save(update_fields=["due_at"])
    return delivery


def _send(delivery: Delivery) -> DeliveryAttempt:
    status_code, cause = None, ""
    try:
        status_code = _post(delivery)
    except ValidationError as refused:
        cause = in_words(refused)
    except posting.NO_ANSWER as error:
        cause = f"{type(error).__name__}: {error.__cause__ or error}"
    return DeliveryAttempt(
        delivery=delivery,
        url=delivery.webhook.url,
        status_code=status_code,
        cause=clean_text(cause)[:300],
    )


def _post(delivery: Delivery) -> int:
    # Checked each time, since the list of hosts may have changed.
    url = allowed_address(delivery.webhook.url)
    body = delivery.body.encode()
    headers = {"Content-Type": "application/json", "User-Agent": "meterlab"} | signed_headers(
        delivery.webhook.secret,
        message_id=str(delivery.message_id),
        timestamp=int(time.time()),
        body=body,
    )
    return posting.post(url, body, headers, TIMEOUT).status


@write()
def _settle(delivery: Delivery, attempt: DeliveryAttempt) -> None:
    attempt.save()
    if attempt.status_code == HTTPStatus.GONE:
        subscriptions.switch_off_as_gone(delivery.webhook_id, attempt.url)
    # One that a manager has queued again meanwhile no longer has this lease, and stays queued.
    leased = Delivery.objects.filter(pk=delivery.pk, due_at=delivery.due_at)
    if attempt.succeeded:
        leased.update(status=DeliveryStatus.DELIVERED, due_at=None)
    elif delivery.failures < len(BACK_OFF):
        due_at = timezone.now() + BACK_OFF[delivery.failures]
        leased.update(failures=delivery.failures + 1, due_at=due_at)
    else:
        leased.update(status=DeliveryStatus.FAILED, due_at=None)
