"""What the database refuses to change (see `lab.ground.triggers`), and what `verify` checks."""

from collections.abc import Iterator

from calibration.models import MethodVersion
from calibration.own_methods.versions import seal_of
from lab.ground.triggers import Guard
from lab.keeping.integrity import entries_of, last_value, vanished

GUARDS = [
    Guard(
        MethodVersion,
        "an approved definition cannot be changed",
        locked_when="{row}.number IS NOT NULL",
        mutable=("retired_on", "version", "updated_at"),
    )
]


def check_method_versions() -> Iterator[str]:
    versions = list(MethodVersion.objects.exclude(number=None))
    trails = entries_of(versions, ["approved"])
    for version in versions:
        if last_value(trails[version.pk], "sha256") != seal_of(version):
            yield f"Own method {version.key} v{version.number} is not what was approved."
    for entry in vanished(MethodVersion, "approved"):
        yield f"Own method {entry.subject_name} is gone; audit entry {entry.sequence} approves it."
