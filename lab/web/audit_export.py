"""The audit trail as files to take away."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.utils.translation import gettext as _

from lab.keeping.audit import canonical_json, hashed_content
from lab.keeping.history import action_label, describe_change, kind_label
from lab.models import AuditEntry
from lab.web import spreadsheets

# More would take minutes, and be more than anyone reads in a spreadsheet.
MAX_WORKBOOK_ENTRIES = 20_000
MAX_CELL_CHARACTERS = 32_000  # Excel cuts off anything much longer


def workbook(entries: Iterable[AuditEntry]) -> bytes:
    headings = [_("Entry"), _("When"), _("Who"), _("Action"), _("Kind of record")]
    headings += [_("Record"), _("Reason"), _("Changes"), "SHA-256"]
    return spreadsheets.workbook(headings, (row for entry in entries for row in _rows(entry)))


def _rows(entry: AuditEntry) -> Iterator[list[Any]]:
    changes = "\n".join(describe_change(entry, change) for change in entry.changes)
    for start in range(0, len(changes) or 1, MAX_CELL_CHARACTERS):
        yield [
            entry.sequence,
            entry.at,
            entry.actor_name or "meterlab",
            action_label(entry.action),
            kind_label(entry.subject_type),
            entry.subject_name,
            entry.reason,
            changes[start : start + MAX_CELL_CHARACTERS],
            entry.sha256,
        ]


def json_lines(entries: Iterable[AuditEntry]) -> Iterator[str]:
    """All that each hash covers, so that the chain can be checked without meterlab."""
    for entry in entries:
        yield canonical_json({"entry": hashed_content(entry), "sha256": entry.sha256}) + "\n"
