"""Settings of scheduled and encrypted backups."""

from datetime import datetime
from pathlib import Path

import environ
from django.core.exceptions import ImproperlyConfigured

from lab.config import variables

_env = environ.Env()
_folder = _env.str("METERLAB_BACKUP_DIR", "")

BACKUP_DIR = Path(_folder).expanduser().resolve() if _folder else None
# Not through `_env`, which would take one that begins with $ for the name of another variable.
BACKUP_PASSPHRASE = _env.ENVIRON.get("METERLAB_BACKUP_PASSPHRASE", "")
try:
    BACKUP_TIMES = [
        datetime.strptime(text.strip(), "%H:%M").time()
        for text in (_env.str("METERLAB_BACKUP_AT", "") or "02:00").split(",")
    ]
except ValueError:
    raise ImproperlyConfigured("METERLAB_BACKUP_AT takes times such as 02:00,12:30.") from None

BACKUP_KEEP = variables.count("METERLAB_BACKUP_KEEP", 7, least=1)
BACKUP_MONTHS = variables.count("METERLAB_BACKUP_MONTHS", 6)
