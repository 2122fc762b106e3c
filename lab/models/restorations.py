from django.db import models


class Restoration(models.Model):
    """A backup was restored. What the laboratory did after taking it is lost, but not unseen."""

    backup_taken_at = models.DateTimeField()
    # The backup's last change stamp. A poller that had gone beyond it goes on from there.
    last_change = models.DateTimeField()
    # By model, an id above all that may have been handed out since the backup.
    last_ids = models.JSONField(default=dict)
    # Whether a manager has said which numbers were used since.
    is_confirmed = models.BooleanField(default=False)
