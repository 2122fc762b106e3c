"""The value of `updated_at`, by which pollers follow changes.

It is the time, unless that is no later than the last stamp: then it is a microsecond after that
one. So stamps only rise, whatever is done to the clock, and they follow commit order because
writers take turns. After a clock that was ahead they are ahead too, so measure no age by them.
"""

from datetime import UTC, datetime, timedelta
from typing import Any

from django.db import connections, models
from django.utils import timezone

SERIES = "changes"  # the `Counter` that holds the last stamp
_EPOCH, _STEP = datetime.fromtimestamp(0, UTC), timedelta(microseconds=1)
_RISE = """
    INSERT INTO lab_counter (series, value) VALUES (%s, %s) ON CONFLICT (series) DO UPDATE
    SET value = CASE WHEN excluded.value > lab_counter.value
        THEN excluded.value ELSE lab_counter.value + 1 END
"""


def change_stamp() -> datetime:
    """For `update()` and `bulk_update()`, which leave `updated_at` alone. Call it in `write()`.

    A transaction's changes are seen together, so they share one stamp and its two queries.
    """
    connection: Any = connections["default"]
    block = next((one for one in connection.atomic_blocks if not one._from_testcase), None)
    # Django starts a new list of these at each commit or rollback, a savepoint's included.
    hooks = connection.run_on_commit
    held_block, held_hooks, stamp = getattr(connection, "held_stamp", (None, None, _EPOCH))
    if block is None or block is not held_block or hooks is not held_hooks:
        with connection.cursor() as cursor:
            cursor.execute(_RISE, [SERIES, microseconds_of(timezone.now())])
        stamp = last_stamp()
        connection.held_stamp = block, hooks, stamp
    return stamp


def last_stamp() -> datetime:
    with connections["default"].cursor() as cursor:
        cursor.execute("SELECT value FROM lab_counter WHERE series = %s", [SERIES])
        [microseconds] = cursor.fetchone() or [0]
    return _EPOCH + microseconds * _STEP


def microseconds_of(stamp: datetime) -> int:
    return (stamp - _EPOCH) // _STEP


class ChangeStampField(models.DateTimeField):
    """Stamped by `save()` and `bulk_create()`. To a migration it is a plain `auto_now` column."""

    def __init__(self, **options: Any) -> None:
        options["auto_now"] = True
        super().__init__(**options)

    def pre_save(self, model_instance: models.Model, add: bool) -> datetime:
        stamp = change_stamp()
        setattr(model_instance, self.attname, stamp)
        return stamp

    def deconstruct(self) -> Any:
        name, _path, args, options = super().deconstruct()
        return name, "django.db.models.DateTimeField", args, options

    def clone(self) -> Any:
        return models.DateTimeField(auto_now=True)
