from typing import Any

from django.db.backends.postgresql import base


class DatabaseWrapper(base.DatabaseWrapper):
    is_behind_pooler = False

    def init_connection_state(self) -> None:
        super().init_connection_state()
        # A pooler greets its clients with a process id of its own making.
        [process] = self.connection.execute("SELECT pg_backend_pid()").fetchone()
        self.is_behind_pooler = process != self.connection.info.backend_pid

    def chunked_cursor(self) -> Any:
        """Outside a transaction, a pooler may send each fetch to a server that lacks the cursor."""
        self.ensure_connection()
        if self.is_behind_pooler and not self.in_atomic_block:
            return self.cursor()
        return super().chunked_cursor()
