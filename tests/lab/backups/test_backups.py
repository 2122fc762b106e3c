import gzip
import hashlib
import io
import json
import os
import shutil
import subprocess
import tarfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest.mock import Mock

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import connection

from calibration.models import Authorisation
from lab.backups import archive, restore, rows
from lab.ground import migration_state, triggers
from lab.ground.write_lock import Busy
from lab.keeping import files
from lab.keeping.saving import delete_record
from lab.models import AuditEntry, Customer
from tests import examined
from tests.commands import run
from tests.laboratory import Lab
from tests.servers import METERLAB


def all_rows():
    """Of every model that the code has, whatever the backup thinks there is."""
    return {
        model._meta.label: list(model._base_manager.order_by("pk").values())
        for app in ("lab", "calibration", "certificates")
        for model in apps.get_app_config(app).get_models(include_auto_created=True)
    }


def members(path):
    with tarfile.open(path) as tar:
        return {member.name: tar.extractfile(member).read() for member in tar}


@pytest.fixture
def source(empty_lab, settings):
    lab = Lab()
    lab.submitted()
    lab.save(lab.customer, contact="一行\n二行\u2028'\"\\ 𠮷")
    lab.scan = files.store(b"%PDF- a scan", name="scan.pdf", content_type="application/pdf")
    (settings.DATA_DIR / "keys").mkdir()
    (settings.DATA_DIR / "keys/spare.pem").write_bytes(b"a key")
    return lab


def test_all_comes_back_to_the_microsecond_and_work_goes_on(source, move_house, path, settings):
    examined.one_of_each_record(source)
    deleted = Authorisation.objects.order_by("pk").last()
    deleted_id = deleted.pk
    delete_record(actor=source.manager, record=deleted)
    before = all_rows()
    run("backup", path)
    assert path.stat().st_mode & 0o777 == 0o600
    assert AuditEntry.objects.order_by("sequence").last().action == "backed-up"
    move_house()
    run("restore", path)

    after = all_rows()
    assert after["lab.AuditEntry"].pop()["action"] == "restored"
    assert after["lab.Restoration"].pop()["is_confirmed"] is False
    assert after == before
    assert files.read(source.scan) == b"%PDF- a scan"
    assert (settings.DATA_DIR / "secret-key").read_text() == settings.SECRET_KEY
    assert (settings.DATA_DIR / "keys/spare.pem").read_bytes() == b"a key"
    assert (settings.DATA_DIR / "keys/spare.pem").stat().st_mode & 0o777 == 0o600
    again = source.save(Authorisation(staff=source.technician, method=deleted.method))
    assert again.pk > deleted_id
    source.submitted()
    assert "All is in order" in run("verify")


def test_a_laboratory_with_records_is_left_alone(source, path):
    run("backup", path)
    before = all_rows()
    with pytest.raises(CommandError, match="not empty"):
        run("restore", path)
    assert all_rows() == before


def test_a_restore_that_cannot_get_the_lock_says_so(source, move_house, path, monkeypatch):
    run("backup", path)
    move_house()
    monkeypatch.setattr(restore, "write", Mock(side_effect=Busy))
    with pytest.raises(CommandError, match=r"Nothing was restored .* is busy"):
        run("restore", path)


def test_another_laboratorys_keys_are_not_overwritten(source, path, settings):
    run("backup", path)
    call_command("flush", interactive=False, verbosity=0)
    (settings.DATA_DIR / "keys/spare.pem").write_bytes(b"another key")
    with pytest.raises(CommandError, match="is in use"):
        run("restore", path)
    assert (settings.DATA_DIR / "keys/spare.pem").read_bytes() == b"another key"


def repacked(content, *, sealed=True):
    """With a true digest where `sealed`, so that it is the other checks that must refuse it."""
    if sealed:
        lines = [archive._digest_line(n, data) for n, data in content.items() if n != "digest"]
        content = {name: data for name, data in content.items() if name != "digest"}
        content["digest"] = hashlib.sha256(b"".join(lines)).hexdigest().encode()
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as tar:
        for name, data in content.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            tar.addfile(member, io.BytesIO(data))
    return packed.getvalue()


def test_a_bad_backup_is_explained_and_leaves_nothing_behind(source, move_house, path, settings):
    run("backup", path)
    whole, good = path.read_bytes(), members(path)
    manifest, customers = json.loads(good["manifest.json"]), "tables/lab.customer/1.jsonl.gz"

    def with_manifest(**changes):
        return repacked(good | {"manifest.json": json.dumps(manifest | changes).encode()})

    without_customers = {name: data for name, data in good.items() if name != customers}
    bad = [
        (b"", "not a meterlab backup"),
        (b"PK" * 2000, "not a meterlab backup"),
        (whole[: len(whole) // 2], "damaged"),
        (whole.replace(b"a key", b"a kez"), "does not match its digest"),
        (whole.replace(b"a scan", b"a scam"), "does not match its hash"),
        (repacked(without_customers, sealed=False), "does not match its digest"),
        (with_manifest(format=archive.FORMAT + 1, columns=None), "Upgrade"),
        (with_manifest(migrations=[*manifest["migrations"], ["lab", "9999_later"]]), "newer"),
        (with_manifest(columns={}), "not those that its migrations make"),
        (repacked(good | {"secrets/keys/../../outside": b"x"}), "does not belong"),
        (repacked(good | {"tables/auth.group/1.jsonl.gz": b""}), "not one of its tables"),
        (repacked(good | {customers: gzip.compress(b"[1]")}), "lab.customer.* cannot be loaded"),
        (repacked(good | {customers: b"not gzip"}), "lab.customer.* cannot be loaded"),
        (repacked(without_customers), "Nothing was restored"),
    ]
    move_house()
    for content, explanation in bad:
        path.write_bytes(content)
        with pytest.raises(CommandError, match=explanation):
            run("restore", path)
    assert not any(all_rows().values())
    assert [left for left in settings.DATA_DIR.rglob("*") if left.is_file()] == []
    assert triggers.missing() == []


@pytest.mark.slow
def test_a_failure_while_migrating_forward_leaves_it_empty(source, move_house, path, monkeypatch):
    def fail(*args, **options):
        raise OSError("No space left on device")

    run("backup", path)
    move_house()
    with monkeypatch.context() as patch, pytest.raises(CommandError, match="No space"):
        patch.setattr(restore, "call_command", fail)
        run("restore", path)
    run("restore", path)
    assert "All is in order" in run("verify")


def test_a_failed_backup_keeps_the_one_before_and_no_other_file_is_replaced(source, path, settings):
    run("backup", path)
    earlier = path.read_bytes()
    (settings.DATA_DIR / "keys/a:b").write_bytes(b"")
    with pytest.raises(CommandError, match="a:b"):
        run("backup", path)
    assert path.read_bytes() == earlier
    assert list(path.parent.glob("*.part")) == []
    with pytest.raises(CommandError, match="not a backup"):
        run("backup", settings.DATA_DIR / "keys/spare.pem")


def test_a_damaged_file_is_named_and_the_rest_is_still_saved(source, move_house, path):
    files.path_of(source.scan.sha256).write_bytes(b"rot")
    output = io.StringIO()
    with pytest.raises(CommandError, match="lacks some files"):
        call_command("backup", path, stdout=output)
    assert source.scan.sha256 in output.getvalue()
    move_house()
    run("restore", path)
    assert Customer.objects.get() == source.customer


RENAMING = """
from django.db import migrations
class Migration(migrations.Migration):
    dependencies = [("lab", "{after}")]
    operations = [migrations.RenameField("{model}", "{old}", "{new}")]
"""


@pytest.mark.slow
def test_a_backup_opens_after_the_models_have_moved_on(
    source, move_house, path, tmp_path, settings, monkeypatch
):
    """Two more migrations: one to an earlier version's name for a column, and one on to today's."""
    source.save(source.customer, phone="021-1234")
    package = tmp_path / "later_migrations"
    shutil.copytree(Path(apps.get_app_config("lab").path) / "migrations", package)
    last = max(name for app, name in migration_state.applied() if app == "lab")
    for name, after, old, new in [("9001", last, "phone", "tel"), ("9002", "9001", "tel", "phone")]:
        text = RENAMING.format(after=after, model="customer", old=old, new=new)
        (package / f"{name}.py").write_text(text)
    monkeypatch.syspath_prepend(tmp_path)
    settings.MIGRATION_MODULES = {"lab": "later_migrations"}
    try:
        call_command("migrate", "lab", "9001", verbosity=0)
        run("backup", path)
        assert "tel" in json.loads(members(path)["manifest.json"])["columns"]["lab.customer"]
        call_command("migrate", verbosity=0)
        move_house()
        run("restore", path)
        assert Customer.objects.get().phone == "021-1234"
        assert "All is in order" in run("verify")
    finally:
        call_command("migrate", "lab", last, verbosity=0)
        settings.MIGRATION_MODULES = {}


def meterlab(folder, database_url, *arguments):
    environment = os.environ | {"METERLAB_DATA": str(folder), "DATABASE_URL": database_url}
    done = subprocess.run([*METERLAB, *arguments], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def tables(path):
    """Their rows, without the entries that backing up and restoring add."""
    found = {}
    for name, content in members(path).items():
        if name.startswith("tables/") and "lab.restoration" not in name:
            lines = map(json.loads, gzip.decompress(content).splitlines())
            kept = [row for row in lines if "backed-up" not in row and "restored" not in row]
            found.setdefault(name.split("/")[1], []).extend(kept)
    return found


@pytest.mark.servers
@pytest.mark.slow
def test_backups_taken_during_writes_restore_whole_on_both_databases(
    source, postgres, tmp_path, move_house, monkeypatch
):
    """This database, to the other one, and back. Work is submitted between any two tables."""
    certificate = source.issued()
    before, dump = all_rows(), rows.dump
    first, second = tmp_path / "first.tar", tmp_path / "second.tar"

    def write(job):
        try:
            job()
        finally:
            connection.close()

    def dump_amid_writes(model):
        is_busy = model._meta.model_name in ("point", "snapshot", "certificate", "auditentry")
        job = (
            source.submitted if is_busy else lambda: source.save(Customer(name="乙", address="丙"))
        )
        writer.submit(write, job).result()
        return dump(model)

    with ThreadPoolExecutor(1) as writer, monkeypatch.context() as patch:
        patch.setattr(rows, "dump", dump_amid_writes)
        run("backup", first)
    assert Customer.objects.count() > 10

    other = (tmp_path / "other", postgres.new_database() if connection.vendor == "sqlite" else "")
    meterlab(*other, "restore", first)
    assert "All is in order" in meterlab(*other, "verify")
    meterlab(*other, "backup", second)
    assert tables(second) == tables(first)

    pdf = files.read(certificate.pdf)
    move_house()
    run("restore", second)
    after = all_rows()
    assert [after["lab.AuditEntry"].pop()["action"] for _ in range(2)] == ["restored"] * 2
    assert len(after.pop("lab.Restoration")) == len(before.pop("lab.Restoration")) + 2
    assert after == before
    assert files.read(certificate.pdf) == pdf
    assert "All is in order" in run("verify")
