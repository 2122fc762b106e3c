"""The checks of `verify` on submitted work. Each yields what is wrong."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from typing import Any

from calibration.assessing.record_building import point_record
from calibration.assessing.table_lookup import typed_points
from calibration.models import Calibration, Signature, Snapshot, Status
from calibration.signing.workflow import text_hash
from calibration.snapshots.content import Content
from lab.ground.consistent_read import in_chunks
from lab.ground.roles import Role
from lab.keeping.integrity import entries_of, last_value, vanished
from lab.models import AuditEntry
from uncertainty.declaring.results import RecordError
from uncertainty.evaluating.evaluation import evaluate
from uncertainty.media.compression import UNAVAILABLE

CHUNK = 50
SIGNED_AS = {"submitted": Role.TECHNICIAN, "reviewed": Role.REVIEWER, "approved": Role.APPROVER}
MOVES = (*SIGNED_AS, "returned", "taken-back", "cancelled")
# A signature and its audit entry are made in one transaction, but not at one instant.
SIGNING_TIME = timedelta(minutes=1)
# Those that a snapshot copies unchanged.
COPIED = ("date", "site", "condition", "remarks", "gas_name")


def check_calibrations() -> Iterator[str]:
    calibrations = Calibration.objects.prefetch_related(
        "snapshots__signatures",
        "snapshots__standard_certificates",
        "points__runs",
        "points__studies",
    )
    for chunk in in_chunks(calibrations, CHUNK):
        trails = entries_of(chunk, MOVES)
        for calibration in chunk:
            number = calibration.certificate_number
            name = f"Calibration {calibration.pk}" + (f" ({number})" if number else "")
            for fault in _faults(calibration, trails[calibration.pk]):
                yield f"{name}: {fault}."
    for entry in vanished(Calibration, "submitted"):
        yield f"Calibration {entry.subject_name} is gone; audit entry {entry.sequence} submits it."


def _faults(calibration: Calibration, trail: Sequence[AuditEntry]) -> Iterator[str]:
    snapshots = {snapshot.pk: snapshot for snapshot in calibration.snapshots.all()}
    present = snapshots.get(calibration.snapshot_id or 0)
    for field, stored, audited in [
        ("status", calibration.status, last_value(trail, "status") or Status.DRAFT),
        ("number", calibration.certificate_number, last_value(trail, "certificate_number")),
        ("snapshot", present and present.sha256, last_value(trail[-1:], "sha256")),
    ]:
        if stored != audited:
            yield f"its {field} is {stored}, but the audit trail has {audited}"
    yield from _signature_faults(list(snapshots.values()), trail)
    for snapshot in snapshots.values():
        for fault in _snapshot_faults(snapshot):
            yield f"snapshot {snapshot.pk} {fault}"
    if present and text_hash(present.text) == present.sha256:
        yield from _drift(calibration, present)


def _signature_faults(snapshots: Sequence[Snapshot], trail: Sequence[AuditEntry]) -> Iterator[str]:
    audited = {
        (last_value([entry], "sha256"), SIGNED_AS[entry.action].value): entry
        for entry in trail
        if entry.action in SIGNED_AS
    }
    for snapshot in snapshots:
        if (snapshot.sha256, Role.TECHNICIAN.value) not in audited:
            yield f"snapshot {snapshot.pk} has a hash that the audit trail does not know"
        for signature in snapshot.signatures.all():
            name = f"the {signature.role}'s signature on snapshot {snapshot.pk}"
            entry = audited.pop((signature.snapshot_sha256, signature.role), None)
            if signature.snapshot_sha256 != snapshot.sha256:
                yield f"{name} is for another hash"
            elif entry is None or not _is_same_act(signature, entry):
                yield f"{name} does not match the audit trail"
    for (_sha256, role), entry in audited.items():
        yield f"the {role}'s signature of audit entry {entry.sequence} is gone"


def _is_same_act(signature: Signature, entry: AuditEntry) -> bool:
    is_by_lims = entry.staff_id is None and signature.role == Role.TECHNICIAN
    is_by_signer = entry.staff_id == signature.staff_id and entry.actor_name.startswith(
        f"{signature.name} ("
    )
    return (is_by_lims or is_by_signer) and abs(entry.at - signature.signed_at) < SIGNING_TIME


def _snapshot_faults(snapshot: Snapshot) -> Iterator[str]:
    if text_hash(snapshot.text) != snapshot.sha256:
        yield "does not match its hash"
    content = _content(snapshot)
    if content is None:
        yield "cannot be read"
        return
    linked = {certificate.pk for certificate in snapshot.standard_certificates.all()}
    if linked != {standard.certificate_id for standard in content.standards}:
        yield "is linked to other standards' certificates than it names"
    try:
        recomputed = evaluate(content.record).to_json()
    except RecordError as refused:
        if all(problem.code == UNAVAILABLE for problem in refused.problems):
            yield "was not recomputed, since pyaga8 is not installed. Install it and verify again"
        else:
            yield f"can no longer be computed: {refused}"
        return
    now = dict(reported_figures(recomputed))
    for place, figure in reported_figures(content.result):
        if now.get(place) != figure:
            yield f"reports {figure} for {place}, but recomputes to {now.get(place)}"


def _content(snapshot: Snapshot) -> Content | None:
    try:
        return snapshot.content
    except ValueError:
        return None


def reported_figures(result: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    """What is printed, by its place. Unrounded values may differ in their last bit by machine."""
    for point in result["points"]:
        for quantity in point["results"]:
            place = f"{point['name']} {quantity['quantity']}"
            yield f"{place} verdict", quantity["verdict"]
            for name, figure in quantity["reported"].items():
                yield f"{place} {name}", figure
            for row, component in enumerate(quantity["budget"], start=1):
                for name, figure in component["reported"].items():
                    yield f"{place} budget row {row} {name}", figure


def _drift(calibration: Calibration, snapshot: Snapshot) -> Iterator[str]:
    """Amendments start from the stored rows, so those must still be what was signed."""
    content = _content(snapshot)
    if content is None:
        return
    stored = {name: getattr(calibration, name) for name in COPIED}
    signed = {name: getattr(content, name) for name in COPIED}
    for name in ("method", "environment", "checks"):
        stored[name], signed[name] = getattr(calibration, name), content.record[name]
    if calibration.status != Status.CANCELLED:
        stored["verdict"], signed["verdict"] = calibration.frozen_verdict, content.verdict or ""
    for values, points in [
        (stored, map(point_record, calibration.points.all())),
        (signed, typed_points(content)),
    ]:
        # A linked study is a record of its own, which may be corrected later.
        values |= {f"point {p['name']}": p | {"repeatability_study": None} for p in points}
    for signature in snapshot.signatures.all():
        stored[signature.role] = getattr(calibration, f"{signature.role}_id", None)
        signed[signature.role] = signature.staff_id
    for name in stored | signed:
        if stored.get(name) != signed.get(name):
            yield f"its {name} differs from the signed snapshot"
