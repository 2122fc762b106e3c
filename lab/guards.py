"""What the database refuses to change. See `lab.triggers`."""

from lab.models import AuditEntry, StoredFile
from lab.triggers import Guard

GUARDS = [
    Guard(AuditEntry, "the audit trail cannot be changed"),
    Guard(StoredFile, "a stored file cannot be changed"),
]
