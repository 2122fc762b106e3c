"""An uploaded file: waiting while it is previewed, and kept for good once it is imported."""

import hashlib
import re
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

from django.conf import settings
from django.db.models import Model, QuerySet

from calibration.models import Calibration, Order, SheetImport, Status
from calibration.sheets.cells.formats import read_grids
from calibration.sheets.cells.grid import Grid
from lab.ground.roles import Actor
from lab.ground.text import clean_text
from lab.keeping import audit, files
from lab.keeping.whole_files import replacing
from lab.models import ApiClient, Staff

WAITING_SECONDS = 24 * 3600
# A larger file is left to a worker.
BYTES_AT_ONCE, ROWS_AT_ONCE = 2**20, 3000


@dataclass(frozen=True)
class Original:
    content: bytes
    name: str
    sheet: str = ""
    answers: tuple[tuple[str, str], ...] = ()  # each after its question

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    @cached_property
    def grids(self) -> list[Grid]:
        """Raises SheetError."""
        return read_grids(self.content)

    @property
    def is_long(self) -> bool:
        """Whether it takes more than a few seconds to import. Raises SheetError."""
        return len(self.content) > BYTES_AT_ONCE or (
            sum(len(grid.rows) for grid in self.grids) > ROWS_AT_ONCE
        )

    def earlier_imports(self) -> QuerySet[SheetImport]:
        return SheetImport.objects.filter(file__sha256=self.sha256, sheet=self._sheet_name)

    def orders_so_far(self) -> QuerySet[Order]:
        """Those that hold work from any sheet of this file."""
        work = Calibration.objects.filter(sheet_imports__file__sha256=self.sha256)
        return Order.objects.filter(pk__in=work.exclude(status=Status.CANCELLED).values("order"))

    @property
    def _sheet_name(self) -> str:
        return clean_text(self.sheet)[:100]

    def keep_with(self, actor: Actor, relation: str, records: Sequence[Model]) -> None:
        """Call inside `write()`. `relation` is the field of `SheetImport` that they belong in."""
        linked = set(self.earlier_imports().values_list(relation, flat=True))
        records = [record for record in records if record.pk not in linked]
        if not records:
            return
        # Whatever the file holds, a browser must only ever save it.
        file = files.store(self.content, name=self.name, content_type="application/octet-stream")
        kept = SheetImport.objects.create(
            file=file,
            sheet=self._sheet_name,
            imported_by=actor if isinstance(actor, Staff) else None,
            sent_by=actor if isinstance(actor, ApiClient) else None,
            answers=self.answers,
        )
        getattr(kept, relation).add(*records)
        change = {"field": "sha256", "old": None, "new": file.sha256}
        entry = partial(audit.new_entry, actor, "imported", changes=[change], reason=file.name)
        audit.append([entry(record) for record in records])


def _waiting_room() -> Path:
    return settings.DATA_DIR / "scratch" / "sheets"


def set_aside(original: Original) -> None:
    """Outside the file store, which never deletes: many uploads are never imported."""
    folder = _waiting_room()
    folder.mkdir(parents=True, exist_ok=True)
    for path in folder.iterdir():
        with suppress(FileNotFoundError):
            if path.stat().st_mtime < time.time() - WAITING_SECONDS:
                path.unlink()
    with replacing(folder / original.sha256, durably=False) as file:
        file.write(original.content)


def waiting(sha256: str, name: str) -> Original | None:
    if not re.fullmatch("[0-9a-f]{64}", sha256):
        return None
    try:
        return Original((_waiting_room() / sha256).read_bytes(), clean_text(name) or "sheet")
    except FileNotFoundError:
        return None
