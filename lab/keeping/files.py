"""The file store. A file's place follows from its hash, so it is written once, and whole.

Whatever reads a file checks that hash, so that an altered one is never taken for the stored one.
"""

import hashlib
import io
import logging
from contextlib import suppress
from pathlib import Path

from django.conf import settings
from django.http import FileResponse
from django.utils.translation import gettext as _

from lab.ground.errors import Refusal
from lab.ground.text import clean_text
from lab.keeping.whole_files import replacing
from lab.models import StoredFile

logger = logging.getLogger(__name__)


class DamagedFile(Refusal):
    """A stored file is missing, or no longer matches its hash."""


def path_of(sha256: str) -> Path:
    return settings.DATA_DIR / "files" / sha256[:2] / sha256


def keep(content: bytes) -> str:
    """Put the bytes safely on disk and return their hash. Repeating it mends a damaged copy."""
    sha256 = hashlib.sha256(content).hexdigest()
    path = path_of(sha256)
    with suppress(FileNotFoundError):
        if path.read_bytes() == content:
            return sha256
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = settings.DATA_DIR / "scratch"
    scratch.mkdir(exist_ok=True)
    with replacing(path, drafts=scratch) as file:
        file.write(content)
    return sha256


def store(content: bytes, *, name: str, content_type: str) -> StoredFile:
    """The bytes reach the disk before the row exists, so no row names a partial file."""
    return StoredFile.objects.create(
        sha256=keep(content),
        name=" ".join(clean_text(name).split())[-255:],
        content_type=content_type,
        size=len(content),
    )


def content_of(sha256: str, name: str = "") -> bytes:
    """The bytes that have this hash, or `DamagedFile`, which calls the file by `name`."""
    path = path_of(sha256)
    try:
        content = path.read_bytes()
    except OSError as error:
        logger.error("The stored file %s cannot be read: %s", path, error.strerror)
        code, message = "file-missing", _("The stored file %(name)s is missing or unreadable.")
    else:
        if hashlib.sha256(content).hexdigest() == sha256:
            return content
        logger.error("The stored file %s does not match its hash.", path)
        code, message = "file-altered", _("The stored file %(name)s was altered, so it is refused.")
    remedy = _("Whoever runs the server can put it back from a backup.")
    raise DamagedFile(code, message % {"name": name or sha256}, [remedy])


def read(file: StoredFile, *, number: str = "") -> bytes:
    """`number` is that of the certificate which the file belongs to."""
    name = file.name if number in file.name else f"{file.name} ({number})"
    return content_of(file.sha256, name)


def respond(file: StoredFile, *, download: bool = True, number: str = "") -> FileResponse:
    """Serve the very bytes that were checked. The calling view has checked who asks."""
    return FileResponse(
        io.BytesIO(read(file, number=number)),
        as_attachment=download,
        filename=file.name,
        content_type=file.content_type,
    )
