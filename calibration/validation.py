"""The software validation report: the published examples, computed on this installation."""

import hashlib
import platform
from collections.abc import Sequence
from importlib.metadata import PackageNotFoundError, version
from itertools import groupby
from pathlib import Path

from django.conf import settings
from django.template.loader import render_to_string
from django.utils import timezone

import uncertainty
from uncertainty.published import Comparison

# Those that take part in a result.
LIBRARIES = ("GTC", "numpy", "scipy", "pygerg", "pyaga8")


def validation_report(comparisons: Sequence[Comparison]) -> str:
    """One HTML file that needs no other, in Chinese and English."""
    left_out = [line.source for line in comparisons if not line.was_run]
    comparisons = [line for line in comparisons if line.was_run]
    groups = []
    for source, grouped in groupby(comparisons, key=lambda line: line.source):
        lines = list(grouped)
        groups.append({"source": source, "lines": lines, "failed": _failed(lines)})
    context = {
        "style": (settings.ASSET_DIR / "static/css/validation.css").read_text(encoding="utf-8"),
        "version": version("meterlab"),
        "fingerprint": _fingerprint(),
        "run_at": timezone.localtime().isoformat(" ", timespec="seconds"),
        "computer": platform.node(),
        "platform": platform.platform(),
        "python": f"{platform.python_implementation()} {platform.python_version()}",
        "libraries": ", ".join(f"{name} {_version(name)}" for name in LIBRARIES),
        "total": len(comparisons),
        "failed": _failed(comparisons),
        "groups": groups,
        "left_out": ", ".join(left_out),
    }
    return render_to_string("calibration/validation_report.html", context)


def _failed(lines: Sequence[Comparison]) -> int:
    return sum(not line.passed for line in lines)


def _version(library: str) -> str:
    try:
        return version(library)
    except PackageNotFoundError:
        return "—"


def _fingerprint() -> str:
    """Of the calculation's source, since an edited installation keeps its version number."""
    package = Path(uncertainty.__file__).parent
    digest = hashlib.sha256()
    for name in sorted(path.relative_to(package).as_posix() for path in package.rglob("*.py")):
        digest.update(f"{name}\0{(package / name).read_text(encoding='utf-8')}\0".encode())
    return digest.hexdigest()
