"""A table's rows as JSON that either database takes back unchanged."""

import base64
import gzip
import json
from collections.abc import Iterator, Sequence
from datetime import date, time
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db import connections, models

PART_BYTES = 2 * 2**20
FETCHED_ROWS = 200  # few, since a snapshot's row can be large


def columns_of(model: type[models.Model]) -> list[str]:
    return [field.attname for field in model._meta.concrete_fields]


def dump(model: type[models.Model]) -> Iterator[bytes]:
    encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=_as_text).encode
    rows = model._base_manager.order_by("pk").values_list(*columns_of(model))
    part = bytearray()
    for row in rows.iterator(FETCHED_ROWS):
        part += f"{encode(row)}\n".encode()
        if len(part) >= PART_BYTES:
            yield gzip.compress(part, compresslevel=3)
            part.clear()
    if part:
        yield gzip.compress(part, compresslevel=3)


def _as_text(value: Any) -> str:
    """As the field's `to_python` reads it. Django's own encoder would drop microseconds."""
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, Decimal | UUID):
        return str(value)
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    raise TypeError(f"A backup cannot hold a {type(value).__name__}.")


def load(model: type[models.Model], columns: Sequence[str], part: bytes) -> None:
    """By plain SQL, since saving an instance would stamp its `auto_now` fields afresh."""
    connection = connections["default"]  # itself: its proxy would be looked up for every value
    by_name = {field.attname: field for field in model._meta.concrete_fields}
    fields = [by_name[name] for name in columns]
    statement = "INSERT INTO {} ({}) VALUES ({})".format(
        connection.ops.quote_name(model._meta.db_table),
        ", ".join(connection.ops.quote_name(str(field.column)) for field in fields),
        ", ".join(["%s"] * len(fields)),
    )
    rows = [
        [
            field.get_db_prep_save(field.to_python(value), connection)
            for field, value in zip(fields, json.loads(line), strict=True)
        ]
        for line in gzip.decompress(part).splitlines()
    ]
    with connection.cursor() as cursor:
        cursor.executemany(statement, rows)


def last_id(model: type[models.Model]) -> int:
    return model._base_manager.aggregate(last=models.Max("pk"))["last"] or 0


def continue_ids(model: type[models.Model], *, at_least: int) -> None:
    """Make the table's next id follow both its rows and `at_least`."""
    if not isinstance(model._meta.pk, models.AutoField):
        return
    connection, table = connections["default"], model._meta.db_table
    last = max(last_id(model), at_least)
    if not last:
        return
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])
        else:
            cursor.execute(
                "SELECT setval(pg_get_serial_sequence(%s, %s), %s)",
                [table, model._meta.pk.column, last],
            )
