"""Freezes today's formats as fixtures: `python -m tests.formats tests/data/formats/N`.

Make a new folder when the backup's or the snapshot's format changes. Once a version is released,
its folder must never be made again: it stands for the files that laboratories hold.
"""

import os
import sys
import tempfile
from datetime import timedelta
from pathlib import Path

import django
from django.core.management import call_command


def verified(lab):
    """A notice under a rule set, from a measurement standard whose rig has a table of errors."""
    from calibration import samples
    from certificates.demo import rig_tables, water_rig

    [rig] = lab.standards("water-volumetric")
    [sample], traced_on = samples.samples_for("water-volumetric"), rig.certificates.get().issued_on
    for years in (1, 2, 3):
        samples.add_certificate(lab.manager, rig, sample, traced_on - timedelta(days=365 * years))
    lab.confirm_rules()
    rig_tables.add_tables(lab.manager, rig)
    water_rig.examine(lab.manager, lab.technician, rig)
    draft = lab.verification(samples.routine_water_meter("2.5", "0.3", "-0.8"))
    return lab.render(lab.approve(lab.review(lab.submit(draft))))


def make_fixtures(folder):
    from tests.laboratory import Lab
    from tests.own_methods import OwnMethod

    call_command("migrate", verbosity=0)
    lab = Lab()
    verification = verified(lab)
    own = OwnMethod(lab)
    by_own_method = lab.submit(own.draft())
    order = lab.order()
    certificate = lab.issued("diaphragm-gas-bell", order=order)
    lab.submitted("water-volumetric", order=order)
    lab.draft("water-gravimetric", order=order)
    call_command("verify")
    folder.mkdir(parents=True, exist_ok=True)
    call_command("backup", folder / "backup.tar")
    (folder / "backup.tar").chmod(0o644)  # its keys were made a moment ago, and guard nothing
    (folder / "snapshot.json").write_bytes(certificate.snapshot.text.encode())
    (folder / "verification.json").write_bytes(verification.snapshot.text.encode())
    (folder / "own-method.json").write_bytes(by_own_method.snapshot.text.encode())


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as data:
        for name in ("DATABASE_URL", "CELERY_BROKER_URL", "METERLAB_SECRET_KEY"):
            os.environ.pop(name, None)
        os.environ.update(METERLAB_DATA=data, DJANGO_SETTINGS_MODULE="lab.config.settings")
        django.setup()
        make_fixtures(Path(sys.argv[1]))
