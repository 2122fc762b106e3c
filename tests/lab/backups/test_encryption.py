import io
import os
import tarfile

import pyrage
import pytest
from django.core.management import CommandError

from lab.backups import archive, encryption
from lab.backups.archive import BackupError
from lab.keeping import files
from lab.models import Customer
from tests.commands import run
from tests.laboratory import Lab

PASSPHRASE = "流量 correct horse"


@pytest.mark.slow
def test_an_encrypted_backup_opens_only_with_its_passphrase(
    empty_lab, move_house, path, settings, monkeypatch
):
    monkeypatch.setattr(encryption, "PART_BYTES", 10_000)
    content = b"a scan" + os.urandom(35_000)
    Lab()
    scan = files.store(content, name="scan.pdf", content_type="application/pdf")
    settings.BACKUP_PASSPHRASE = PASSPHRASE
    for _again in range(2):
        assert "encrypted" in run("backup", path)
    whole = path.read_bytes()
    for secret in (settings.SECRET_KEY, "a scan", scan.sha256, "manifest"):
        assert secret.encode() not in whole

    with tarfile.open(path) as tar:  # as the manual opens it without meterlab
        locked_key, *parts = (tar.extractfile(member).read() for member in tar)
    key = pyrage.passphrase.decrypt(locked_key, PASSPHRASE).decode().strip()
    identity = pyrage.x25519.Identity.from_str(key)
    plain = b"".join(pyrage.decrypt(part, [identity]) for part in parts)
    assert dict(archive.read(io.BytesIO(plain)))[f"files/{scan.sha256}"] == content

    move_house()
    for passphrase, stored, explanation in [
        ("", whole, "is encrypted. Give METERLAB_BACKUP_PASSPHRASE"),
        ("wrong", whole, "The passphrase is wrong"),
        (PASSPHRASE, whole[: len(whole) // 2], "damaged"),
        (PASSPHRASE, whole.replace(parts[2][-40:], bytes(40)), "damaged"),
    ]:
        settings.BACKUP_PASSPHRASE = passphrase
        path.write_bytes(stored)
        with pytest.raises(CommandError, match=explanation):
            run("restore", path)
    assert not Customer.objects.exists()
    path.write_bytes(whole)
    run("restore", path)
    assert files.read(scan) == content
    assert "All is in order" in run("verify")


def test_what_is_encrypted_comes_back_across_its_parts(monkeypatch):
    monkeypatch.setattr(encryption, "PART_BYTES", 1000)
    content, stored = os.urandom(3000), io.BytesIO()
    with encryption.encrypting(stored, PASSPHRASE) as file:
        file.write(content)
    assert encryption.is_encrypted(stored) and content[:20] not in stored.getvalue()
    assert encryption.decrypting(stored, PASSPHRASE).read() == content
    with pytest.raises(BackupError, match="is encrypted"):
        encryption.decrypting(stored, "")
