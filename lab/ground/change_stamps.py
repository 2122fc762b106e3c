"""The value of `updated_at`, by which pollers follow changes."""

from datetime import datetime

from django.utils import timezone


def change_stamp() -> datetime:
    """For `update()` and `bulk_update()`, which leave `updated_at` alone. Call it in `write()`."""
    return timezone.now()
