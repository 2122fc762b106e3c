"""Writing thousands of rows in the least time under the lock.

Most of the time of `bulk_create` goes into turning values into the database's own, and into
composing its SQL. Here the first is done beforehand, and the second once.
"""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from typing import Any

from django.db import connections
from django.db.models import Field, Model

FEW = 20  # rows, for which PostgreSQL's COPY is not worth its second round trip
MOST_PARAMETERS = 999  # in one statement of the oldest SQLite
_NEXT_IDS = "SELECT nextval(pg_get_serial_sequence(%s, 'id')) FROM generate_series(1, %s)"


class Rows:
    """Rows of one model, with the values that they have now.

    Only their ids, time stamps, links to unsaved rows and `late` fields are read when they are
    written. Write them inside `write()`.
    """

    def __init__(
        self, rows: Sequence[Model], names: Collection[str] = (), late: Collection[str] = ()
    ) -> None:
        """`names` are the fields to write: by default, all."""
        self.rows, self.late, self.meta = rows, late, rows[0]._meta
        self.connection: Any = connections["default"]
        own = [field for field in self.meta.concrete_fields if not field.primary_key]
        self.fields = [field for field in own if not names or field.name in names]
        self.columns = {f: self._column(f) for f in self.fields if not self._is_late(f)}

    def _is_late(self, field: Field) -> bool:
        if field.is_relation:
            return any(_unsaved_link(row, field) for row in self.rows)
        return field.name in self.late or _is_stamp(field)

    def _column(self, field: Field) -> list[Any]:
        values = [getattr(row, field.attname) for row in self.rows]
        if field.is_relation:
            return values
        prepare = partial(field.get_db_prep_save, connection=self.connection)
        if all(value is values[0] for value in values):
            return [prepare(values[0])] * len(values)
        return list(map(prepare, values))

    def _late_column(self, field: Field) -> list[Any]:
        if _is_stamp(field):
            stamp = field.pre_save(self.rows[0], add=True)
            for row in self.rows:
                setattr(row, field.attname, stamp)
            return [field.get_db_prep_save(stamp, self.connection)] * len(self.rows)
        if field.is_relation:
            for row in self.rows:
                if linked := _unsaved_link(row, field):
                    vars(row)[field.attname] = linked.pk  # `setattr` would drop the linked row
        return self._column(field)

    def _values(self, fields: Sequence[Field]) -> list[tuple[Any, ...]]:
        columns = [self.columns.get(field) or self._late_column(field) for field in fields]
        return list(zip(*columns, strict=True))

    def give_ids(self) -> None:
        """To those that have none, rising in their order."""
        lacking, table = [row for row in self.rows if row.pk is None], self.meta.db_table
        if not lacking:
            return
        with self.connection.cursor() as cursor:
            if self.connection.vendor == "postgresql":
                cursor.execute(_NEXT_IDS, [table, len(lacking)])
                ids = sorted(pk for [pk] in cursor.fetchall())
            else:
                cursor.execute("SELECT seq FROM sqlite_sequence WHERE name = %s", [table])
                [last] = cursor.fetchone() or [0]
                ids = list(range(last + 1, last + 1 + len(lacking)))
        for row, pk in zip(lacking, ids, strict=True):
            row.pk = pk

    def insert(self) -> None:
        """Once the rows that they link to have their ids. Rows without one never learn theirs."""
        fields = self.fields if self.rows[0].pk is None else [self.meta.pk, *self.fields]
        table, values = f'"{self.meta.db_table}" ({_names(fields)})', self._values(fields)
        with self.connection.cursor() as cursor:
            if self.connection.vendor == "postgresql" and len(values) > FEW:
                copying = cursor.copy(f"COPY {table} FROM STDIN")
                with self.connection.wrap_database_errors, copying as stream:
                    for one in values:
                        stream.write_row(one)
            else:
                for slots, parameters in _in_portions(values):
                    cursor.execute(f"INSERT INTO {table} VALUES {slots}", parameters)
        for row in self.rows:
            row._state.adding, row._state.db = False, self.connection.alias

    def update(self) -> None:
        table, fields = f'"{self.meta.db_table}"', [*self.fields, self.meta.pk]
        values, changed = self._values(fields), _names(self.fields)
        with self.connection.cursor() as cursor:
            if self.connection.vendor == "postgresql":
                settings = ", ".join(f'"{field.column}" = %s' for field in self.fields)
                cursor.executemany(f"UPDATE {table} SET {settings} WHERE id = %s", values)
                return
            for slots, parameters in _in_portions(values):
                cursor.execute(
                    f"WITH given ({_names(fields)}) AS (VALUES {slots}) UPDATE {table} "
                    f"SET ({changed}) = (SELECT {changed} FROM given WHERE given.id = {table}.id) "
                    "WHERE id IN (SELECT id FROM given)",
                    parameters,
                )


def _names(fields: Sequence[Field]) -> str:
    return ", ".join(f'"{field.column}"' for field in fields)


def _in_portions(values: Sequence[Sequence[Any]]) -> Iterator[tuple[str, list[Any]]]:
    """Each as the SQL after VALUES, with its parameters.

    SQLite's `executemany` would give up the interpreter at each row, and then wait for it.
    """
    width = len(values[0])
    slots, size = f"({', '.join(['%s'] * width)})", MOST_PARAMETERS // width
    for start in range(0, len(values), size):
        portion = values[start : start + size]
        yield ", ".join([slots] * len(portion)), [value for row in portion for value in row]


def _is_stamp(field: Field) -> bool:
    return getattr(field, "auto_now", False) or getattr(field, "auto_now_add", False)


def _unsaved_link(row: Model, field: Any) -> Model | None:
    """The row that it links to, if that had no id when the link was made."""
    return field.get_cached_value(row, None) if getattr(row, field.attname) is None else None
