from django.conf import settings
from django.db import models


class AuditEntry(models.Model):
    """One change. Entries are only ever added, and each one's hash covers the hash before it."""

    sequence = models.PositiveBigIntegerField(primary_key=True)
    at = models.DateTimeField(db_index=True)
    staff = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        db_index=False,
    )
    actor_name = models.TextField(blank=True)
    action = models.CharField(max_length=40)
    subject_type = models.CharField(max_length=60, blank=True)
    subject_id = models.BigIntegerField(null=True, blank=True)
    subject_name = models.TextField(blank=True)
    # A list of {"field", "old", "new"}; a reading's entry also has "point" and "run".
    changes = models.JSONField(default=list, blank=True)
    reason = models.TextField(blank=True)
    sha256 = models.CharField(max_length=64)

    class Meta:
        # Each filter of the trail's page, in the page's order.
        indexes = [
            models.Index(fields=["subject_type", "subject_id", "at"], name="audit_subject"),
            models.Index(fields=["subject_type", "at"], name="audit_kind"),
            models.Index(fields=["action", "at"], name="audit_action"),
            models.Index(fields=["staff", "at"], name="audit_staff"),
        ]
