import secrets
from datetime import timedelta

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import gettext_noop, pgettext_lazy

from calibration.models import Calibration, Snapshot
from lab.ground.change_stamps import ChangeStampField
from lab.models import Staff
from lab.models.files import optional_file


class CertificateStatus(models.TextChoices):
    PENDING = "pending", pgettext_lazy("certificate", "Being made")
    FAILED = "failed", pgettext_lazy("certificate", "Failed")
    VALID = "valid", pgettext_lazy("certificate", "Valid")
    SUPERSEDED = "superseded", pgettext_lazy("certificate", "Superseded")
    WITHDRAWN = "withdrawn", pgettext_lazy("certificate", "Withdrawn")


# Numbered, but still without their files.
UNFINISHED = (CertificateStatus.PENDING, CertificateStatus.FAILED)
# For a worker to come to a certificate. After it, the pages ask whether one is running.
USUAL_WAIT = timedelta(minutes=2)
KEPT_STOPPING = gettext_noop("The worker stopped each time it tried to make this certificate.")


class Kind(models.TextChoices):
    CALIBRATION = "calibration", _("Calibration certificate")
    VERIFICATION = "verification", _("Verification certificate")
    NOTICE = "notice", _("Notice of verification results")
    INSPECTION = "inspection", _("Result of an in-service check")


def new_token() -> str:
    return secrets.token_urlsafe(16)


class Batch(models.Model):
    """Certificates that were approved together. Its progress is that of its certificates."""

    created_by = models.ForeignKey(
        Staff, models.PROTECT, verbose_name=_("Approver"), related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = ChangeStampField()

    class Meta:
        verbose_name = _("Batch")
        indexes = [models.Index(fields=["updated_at", "id"], name="batch_changes")]

    def __str__(self) -> str:
        return f"#{self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("batch", args=[self.pk])


class Certificate(models.Model):
    """One number. Its row is made at approval and never deleted; its files are stored once."""

    searched_fields = ("number", "customer_name")

    calibration = models.OneToOneField(Calibration, models.PROTECT, related_name="certificate")
    snapshot = models.OneToOneField(Snapshot, models.PROTECT, related_name="certificate")
    number = models.CharField(_("Certificate number"), max_length=60, unique=True)
    kind = models.CharField(_("Kind"), max_length=12, choices=Kind)
    # As printed, whatever the customer is called now. The snapshot has it too, but unsearchably.
    customer_name = models.CharField(_("Customer"), max_length=200, default="")
    token = models.CharField(max_length=32, unique=True, default=new_token)
    issued_on = models.DateField(_("Issued on"))
    # As printed in the QR code, whatever the laboratory's address becomes later.
    check_url = models.CharField(max_length=300)
    replaces = models.OneToOneField(
        "self",
        models.PROTECT,
        verbose_name=_("Replaces"),
        null=True,
        blank=True,
        related_name="replacement",
    )
    batch = models.ForeignKey(
        Batch, models.PROTECT, null=True, blank=True, related_name="certificates"
    )

    status = models.CharField(
        _("Status"), max_length=10, choices=CertificateStatus, default=CertificateStatus.PENDING
    )
    pdf = optional_file("PDF")
    dcc = optional_file("DCC")
    raw_record = optional_file(_("Raw record"))
    rendered_at = models.DateTimeField(null=True, blank=True)
    withdrawn_at = models.DateTimeField(null=True, blank=True)
    withdrawal_reason = models.TextField(_("Reason"), blank=True)

    # The rendering task's state. A worker holds a lease; once it lapses, another may start.
    attempts = models.PositiveSmallIntegerField(default=0)
    leased_until = models.DateTimeField(null=True, blank=True)
    cause = models.TextField(_("Cause"), blank=True)

    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = ChangeStampField()

    class Meta:
        verbose_name = _("Certificate")
        indexes = [
            models.Index(fields=["updated_at", "id"], name="certificate_changes"),
            models.Index(fields=["status", "updated_at", "id"], name="certificate_status_changes"),
            models.Index(fields=["status", "id"], name="certificate_queue"),
            models.Index(fields=["kind", "updated_at", "id"], name="certificate_kind_changes"),
        ]
        constraints = [
            models.CheckConstraint(
                condition=~Q(status=CertificateStatus.VALID) | Q(pdf__isnull=False),
                name="valid_certificate_has_a_pdf",
            ),
            models.CheckConstraint(
                condition=Q(pdf=None, dcc=None, raw_record=None)
                | Q(pdf__isnull=False, dcc__isnull=False, raw_record__isnull=False),
                name="certificate_has_all_files_or_none",
            ),
            models.CheckConstraint(
                condition=~Q(status=CertificateStatus.WITHDRAWN)
                | (Q(withdrawn_at__isnull=False) & ~Q(withdrawal_reason="")),
                name="withdrawal_has_a_reason",
            ),
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("certificate", args=[self.pk])

    @property
    def check_path(self) -> str:
        return reverse("check", args=[self.token])

    @property
    def shown_cause(self) -> str:
        return str(_(KEPT_STOPPING)) if self.cause == KEPT_STOPPING else self.cause

    @property
    def is_late(self) -> bool:
        is_pending = self.status == CertificateStatus.PENDING
        now = timezone.now()
        # After a clock that was set back, change stamps are ahead of the time.
        queued_at = self.updated_at if self.updated_at <= now else self.created_at
        return is_pending and queued_at < now - USUAL_WAIT

    @property
    def is_in_force(self) -> bool:
        """Valid, or on its way there."""
        return self.status in (*UNFINISHED, CertificateStatus.VALID)

    @property
    def successor(self) -> "Certificate | None":
        """The first later certificate that got its files, and so took this one's place."""
        later: Certificate | None = getattr(self, "replacement", None)
        return later if later is None or later.pdf_id else later.successor
