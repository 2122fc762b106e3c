"""The manager's pages for webhooks and their delivery log."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from lab.api.pages import show_once
from lab.ground.roles import Actor, Role, role_required
from lab.models import Delivery, DeliveryAttempt, DeliveryStatus, Event, Webhook
from lab.views.editing import attempt, edit_page, posted, signed_in
from lab.views.listing import Column, own_page, paged, table
from lab.web.forms import RecordForm
from lab.webhooks import outbox, subscriptions

EVENTS = [(event.value, event.label) for event in Event if event != Event.TEST]
BADGES = {"pending": "pending", "delivered": "valid", "failed": "failed"}


class WebhookForm(RecordForm):
    events = forms.MultipleChoiceField(
        label=_("Events"), choices=EVENTS, widget=forms.CheckboxSelectMultiple
    )

    class Meta:
        model = Webhook
        fields = ["name", "url", "is_active", "events"]

    def commit(self, actor: Actor) -> Webhook:
        return subscriptions.save_webhook(actor=actor, webhook=self.record())


def outcome(tried: DeliveryAttempt) -> str:
    if tried.status_code is None:
        return tried.cause
    if 300 <= tried.status_code < 400:
        return _("HTTP %(code)s: redirects are not followed") % {"code": tried.status_code}
    return f"HTTP {tried.status_code}"


def _last_outcome(delivery: Delivery) -> str:
    attempts = list(delivery.attempts.all())
    return outcome(attempts[-1]) if attempts else ""


def _standing(webhook: Webhook) -> tuple[Any, str]:
    """In words, and as a badge."""
    if webhook.is_active:
        return _("Switched on"), "valid"
    if webhook.is_gone:
        return _("Switched off by its receiver"), "failed"
    return _("Switched off"), "cancelled"


WEBHOOK_COLUMNS = [
    Column(_("Name"), "name", link=own_page),
    Column(_("Receiver's address"), "url"),
    Column(_("Events"), lambda hook: ", ".join(str(Event(event).label) for event in hook.events)),
    Column(_("Status"), lambda hook: _standing(hook)[0], badge=lambda hook: _standing(hook)[1]),
]
DELIVERY_COLUMNS = [
    Column(_("Time"), "created_at", style="whole"),
    Column(_("Event"), "get_event_display", link=own_page),
    Column(_("Concerns"), "subject"),
    Column(_("Webhook"), "webhook.name"),
    Column(_("Status"), "get_status_display", badge=lambda delivery: BADGES[delivery.status]),
    Column(_("Attempts"), lambda delivery: len(delivery.attempts.all()), style="figure"),
    Column(_("Last answer"), _last_outcome),
    Column(_("Next attempt"), "due_at", style="whole"),
]
ATTEMPT_COLUMNS = [
    Column(_("Time"), "at", style="whole"),
    Column(_("Receiver's address"), "url"),
    Column(_("Answer"), outcome, badge=lambda tried: "valid" if tried.succeeded else ""),
]


def _hosts_note() -> Any:
    if not settings.WEBHOOK_HOSTS:
        return _(
            "No host is allowed yet. Whoever runs the server lists the LIMS's host in "
            "METERLAB_WEBHOOK_HOSTS, and starts meterlab again."
        )
    return _("Allowed hosts: %(hosts)s") % {"hosts": ", ".join(settings.WEBHOOK_HOSTS)}


@role_required(Role.MANAGER)
def webhook_list(request: HttpRequest) -> HttpResponse:
    log = Delivery.objects.select_related("webhook").prefetch_related("attempts").order_by("-id")
    deliveries, pager = paged(request, log)
    context = {
        "title": _("Webhooks"),
        "hosts_note": _hosts_note(),
        "webhooks": table(WEBHOOK_COLUMNS, Webhook.objects.order_by("name", "id")),
        "deliveries": table(DELIVERY_COLUMNS, deliveries),
        "pager": pager,
    }
    return render(request, "lab/api/webhooks.html", context)


@role_required(Role.MANAGER)
def new_webhook(request: HttpRequest) -> HttpResponse:
    form = WebhookForm(*posted(request), instance=Webhook(events=[value for value, _l in EVENTS]))
    if attempt(form, lambda: form.commit(signed_in(request))):
        return _show_secret(request, form.instance)
    context = {"title": _("New webhook"), "intro": _hosts_note(), "back": reverse("webhooks")}
    return render(request, "form.html", context | {"form": form})


@role_required(Role.MANAGER)
def webhook_page(request: HttpRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    given_up = webhook.deliveries.filter(status=DeliveryStatus.FAILED).count()
    return edit_page(
        request,
        WebhookForm,
        webhook,
        title=webhook.name,
        back=reverse("webhooks"),
        then=lambda _saved: reverse("webhooks"),
        template="lab/api/webhook.html",
        context={"webhook": webhook, "intro": _hosts_note(), "given_up": given_up},
    )


@require_POST
@role_required(Role.MANAGER)
def renew_secret(request: HttpRequest, pk: int) -> HttpResponse:
    get_object_or_404(Webhook, pk=pk)
    webhook = subscriptions.renew_secret(actor=signed_in(request), webhook_id=pk)
    return _show_secret(request, webhook)


def _show_secret(request: HttpRequest, webhook: Webhook) -> HttpResponse:
    return show_once(
        request,
        title=webhook.name,
        label=_("Signing secret"),
        secret=webhook.secret,
        use=_("The receiver needs it to check that a message comes from this laboratory."),
        back=reverse("webhooks"),
    )


@require_POST
@role_required(Role.MANAGER)
def send_test(request: HttpRequest, pk: int) -> HttpResponse:
    outbox.send_test(actor=signed_in(request), webhook=get_object_or_404(Webhook, pk=pk))
    return _queued(request, 1)


@require_POST
@role_required(Role.MANAGER)
def resend_given_up(request: HttpRequest, pk: int) -> HttpResponse:
    given_up = get_object_or_404(Webhook, pk=pk).deliveries.filter(status=DeliveryStatus.FAILED)
    return _queued(request, outbox.resend(actor=signed_in(request), deliveries=given_up))


@require_POST
@role_required(Role.MANAGER)
def resend(request: HttpRequest, pk: int) -> HttpResponse:
    chosen = Delivery.objects.filter(pk=get_object_or_404(Delivery, pk=pk).pk)
    return _queued(request, outbox.resend(actor=signed_in(request), deliveries=chosen))


def _queued(request: HttpRequest, count: int) -> HttpResponse:
    messages.success(request, _("Messages queued: %(count)s.") % {"count": count})
    return redirect("webhooks")


@role_required(Role.MANAGER)
def delivery_page(request: HttpRequest, pk: int) -> HttpResponse:
    delivery = get_object_or_404(Delivery, pk=pk)
    context = {
        "title": f"{delivery.get_event_display()} {delivery.subject}",
        "delivery": delivery,
        "badge": BADGES[delivery.status],
        "table": table(ATTEMPT_COLUMNS, delivery.attempts.all()),
    }
    return render(request, "lab/api/delivery.html", context)
