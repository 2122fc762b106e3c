import os
import resource
from contextlib import contextmanager

import pytest

from lab.keeping import audit_anchors, files
from lab.keeping.audit_anchors import LATEST, Anchor


@pytest.fixture(autouse=True)
def own_folder(settings, tmp_path):
    settings.DATA_DIR = tmp_path


@contextmanager
def no_room():
    """Files can still be made, as on a full disk, but take no byte."""
    usual, most = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, most))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, (usual, most))


def test_a_full_disk_keeps_the_old_file_and_is_left_no_draft(tmp_path):
    first = Anchor(1, "a" * 64)
    audit_anchors.note(LATEST, first)

    with no_room():
        audit_anchors.note(LATEST, Anchor(2, "b" * 64))
        with pytest.raises(OSError):
            files.keep(b"a certificate")

    assert list(audit_anchors.noted().values()) == [first]
    assert [path.name for path in tmp_path.rglob("*") if path.is_file()] == [LATEST]


def test_a_stored_files_name_reaches_the_disk_as_well_as_its_bytes(monkeypatch):
    synced = []
    monkeypatch.setattr(os, "fsync", lambda handle: synced.append(os.fstat(handle).st_ino))

    path = files.path_of(files.keep(b"a certificate"))

    assert synced == [path.stat().st_ino, path.parent.stat().st_ino]
