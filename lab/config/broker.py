"""The embedded broker: Kombu's SQLAlchemy transport on an SQLite file in the data folder."""

from typing import Any

from django.conf import settings
from kombu.transport import sqlalchemy
from sqlalchemy import URL, Engine, create_engine, event


class Channel(sqlalchemy.Channel):
    def _engine_from_config(self) -> Engine:
        engine = create_engine(URL.create("sqlite", database=str(settings.EMBEDDED_QUEUE_FILE)))
        event.listen(engine, "connect", _write_ahead)
        return engine

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        """Kombu only hides a delivered message, so the file would grow for ever."""
        message = super()._get(queue)
        self.session.query(self.message_cls).filter_by(visible=False).delete(
            synchronize_session=False
        )
        self.session.commit()
        return message


class Transport(sqlalchemy.Transport):
    Channel = Channel
    can_parse_url = False
    polling_interval = 0.25


def _write_ahead(connection: Any, _record: Any) -> None:
    connection.executescript("PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL")
