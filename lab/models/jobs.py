from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.db import models
from django.urls import reverse


class LongJob(models.Model):
    """A page's request that a worker answers. It is no record, and is forgotten after a day."""

    KEPT_FOR = timedelta(days=1)

    class State(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    OPEN = (State.WAITING, State.RUNNING)

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    title = models.TextField()
    address = models.TextField()  # with its query
    posted = models.TextField(null=True, blank=True)  # noqa: DJ001 (URL-encoded; null for a GET)
    language = models.CharField(max_length=40)
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    attempts = models.PositiveSmallIntegerField(default=0)
    seen_at = models.DateTimeField(null=True, blank=True)  # its process's last sign of life
    step = models.TextField(blank=True)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)

    # The answer. Its body is in the file `result`, unless it leads on to another page.
    headers = models.JSONField(default=dict, blank=True)
    messages = models.JSONField(default=list, blank=True)  # [level, text] for that page
    result = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("long-job", args=[self.pk])

    @property
    def is_download(self) -> bool:
        return "Content-Disposition" in self.headers


def results_folder() -> Path:
    """Outside the file store, which never deletes and is backed up."""
    return settings.DATA_DIR / "scratch" / "jobs"
