import datetime
import uuid

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from lab.ground.roles import Role
from lab.models.base import Record


class ApiClient(Record):
    """A program that uses the REST API. It can do a technician's clerical work, but never sign."""

    secret_fields = ("token_sha256",)

    name = models.CharField(_("Name"), max_length=100)
    token_sha256 = models.CharField(max_length=64, unique=True, editable=False)
    can_write = models.BooleanField(_("May write"), default=False)
    expires_on = models.DateField(_("Valid until"), null=True, blank=True)
    revoked_at = models.DateTimeField(_("Revoked"), null=True, blank=True)
    # Whoever was shown the token. They count as having a hand in all that it works on.
    made_by = models.ForeignKey(
        "lab.Staff",
        models.PROTECT,
        verbose_name=_("Made by"),
        null=True,
        blank=True,
        related_name="tokens",
    )

    class Meta:
        verbose_name = _("API client")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("api-client", args=[self.pk])

    @property
    def audit_name(self) -> str:
        return f"API: {self.name}"

    @property
    def has_expired(self) -> bool:
        return self.expires_on is not None and self.expires_on < timezone.localdate()

    def has_role(self, *roles: Role) -> bool:
        return self.can_write and Role.TECHNICIAN in roles


class KeptAnswer(models.Model):
    """The answer to a POST that carried an Idempotency-Key, stored with the change that it made."""

    KEPT_FOR = datetime.timedelta(days=7)

    client = models.ForeignKey(ApiClient, models.CASCADE, related_name="+", db_index=False)
    key = models.CharField(max_length=255)
    request_sha256 = models.CharField(max_length=64)
    status = models.PositiveSmallIntegerField()
    headers = models.JSONField(default=dict)
    body = models.TextField()  # text, since a JSON column would reorder the keys
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["client", "key"], name="one_answer_per_key")]


class Event(models.TextChoices):
    ISSUED = "certificate.issued", _("Certificate issued")
    SUPERSEDED = "certificate.superseded", _("Certificate superseded")
    WITHDRAWN = "certificate.withdrawn", _("Certificate withdrawn")
    FAILED = "certificate.failed", _("Certificate could not be made")
    RETURNED = "calibration.returned", _("Calibration returned")
    CANCELLED = "calibration.cancelled", _("Calibration cancelled")
    TEST = "test", _("Test message")


class Webhook(Record):
    """An address that is told of events. `lab.webhooks.subscriptions` writes it."""

    secret_fields = ("secret",)

    name = models.CharField(_("Name"), max_length=100)
    url = models.CharField(_("Receiver's address"), max_length=500)
    events = models.JSONField(_("Events"), default=list)
    is_active = models.BooleanField(_("Switched on"), default=True)
    # Unlike a token it cannot be hashed, since each message is signed with it.
    secret = models.CharField(_("Signing secret"), max_length=100, editable=False)
    # Until a manager saves it again.
    is_gone = models.BooleanField(_("Switched off by its receiver"), default=False, editable=False)

    class Meta:
        verbose_name = _("Webhook")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("webhook", args=[self.pk])


class DeliveryStatus(models.TextChoices):
    PENDING = "pending", pgettext_lazy("delivery", "Waiting")
    DELIVERED = "delivered", pgettext_lazy("delivery", "Delivered")
    FAILED = "failed", pgettext_lazy("delivery", "Given up")


class Delivery(models.Model):
    """One message to one webhook. Each attempt sends the same id and body."""

    webhook = models.ForeignKey(Webhook, models.PROTECT, related_name="deliveries")
    message_id = models.UUIDField(default=uuid.uuid4, unique=True)
    event = models.CharField(_("Event"), max_length=40, choices=Event)
    subject = models.CharField(max_length=200, blank=True)
    body = models.TextField()
    status = models.CharField(
        _("Status"), max_length=10, choices=DeliveryStatus, default=DeliveryStatus.PENDING
    )
    failures = models.PositiveSmallIntegerField(default=0)  # since it was last queued
    # None once it is settled. While a worker sends it, the end of that worker's lease.
    due_at = models.DateTimeField(null=True, default=timezone.now, db_index=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        verbose_name = _("Webhook message")

    def __str__(self) -> str:
        return f"{self.event} {self.subject}".strip()

    def get_absolute_url(self) -> str:
        return reverse("delivery", args=[self.pk])


class DeliveryAttempt(models.Model):
    """A line of the delivery log."""

    delivery = models.ForeignKey(Delivery, models.CASCADE, related_name="attempts")
    at = models.DateTimeField(default=timezone.now, db_index=True)
    url = models.CharField(max_length=500)
    status_code = models.PositiveSmallIntegerField(null=True)  # None where nothing answered
    cause = models.CharField(max_length=300, blank=True)

    class Meta:
        ordering = ["id"]

    @property
    def succeeded(self) -> bool:
        return self.status_code is not None and 200 <= self.status_code < 300
