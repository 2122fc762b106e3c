"""Keeping a restored laboratory from handing out an id a second time.

A LIMS and people's bookmarks still hold the ids that were given after the backup, and nothing
says how many there were. So each table goes on above all that it can have reached.
"""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.apps import apps
from django.db import connection
from django.db.models import AutoField, Max, Model
from django.utils import timezone

from lab.backups import rows
from lab.ground import migration_state
from lab.models import AuditEntry, Restoration

# The leap grows with time, so that restoring one backup twice does not give the same ids twice.
LEAST_LEAP, LEAP_PER_SECOND = 1_000_000, 10


def leap(since: datetime) -> dict[str, int]:
    """Gives, by model, the id after which it goes on."""
    seconds = abs(int((timezone.now() - since).total_seconds()))
    # A deleted record's id counts too, or its history would pass to another.
    audited = dict(AuditEntry.objects.values_list("subject_type").annotate(Max("subject_id")))
    earlier = _of_the_last_restoration()
    last_ids = {
        label: max(rows.last_id(model), audited.get(label) or 0, earlier.get(label, 0))
        + (LEAST_LEAP + LEAP_PER_SECOND * seconds)
        for label, model in _models().items()
    }
    _go_on_after(last_ids)
    return last_ids


def after_migrate(plan: Any = (), **kwargs: Any) -> None:
    """SQLite forgets a table's next id whenever a migration rebuilds the table."""
    if plan and connection.vendor == "sqlite" and migration_state.is_current():
        _go_on_after(_of_the_last_restoration())


def _of_the_last_restoration() -> dict[str, int]:
    return Restoration.objects.order_by("id").values_list("last_ids", flat=True).last() or {}


def _go_on_after(last_ids: Mapping[str, int]) -> None:
    for label, model in _models().items():
        if label in last_ids:
            rows.continue_ids(model, at_least=last_ids[label])


def _models() -> dict[str, type[Model]]:
    return {
        model._meta.label_lower: model
        for app in migration_state.APPS
        for model in apps.get_app_config(app).get_models(include_auto_created=True)
        if isinstance(model._meta.pk, AutoField)
    }
