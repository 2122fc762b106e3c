"""Where each meter of an order stands: under a valid paper, or not issued and why."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from calibration.models import Calibration, Instrument, Order, Signature, Status
from calibration.signing.moves import require_unaltered
from calibration.snapshots.content import Content
from certificates.models import Certificate, CertificateStatus
from certificates.models.certificates import UNFINISHED
from lab.ground.consistent_read import one_moment

# Paper is in Chinese. By the status of a calibration, or of its certificate once it has one.
WHY_NOT_ISSUED = {
    Status.DRAFT: "尚未提交",
    Status.RETURNED: "尚未提交",
    Status.SUBMITTED: "待核验",
    Status.REVIEWED: "待批准",
    CertificateStatus.PENDING: "已批准，尚未制成",
    CertificateStatus.FAILED: "已批准，尚未制成",
    CertificateStatus.WITHDRAWN: "原出具的文件已撤销",
}
NOT_STARTED, CANCELLED = "尚未开始", "记录已作废"
VOID = (CertificateStatus.WITHDRAWN, CertificateStatus.SUPERSEDED)


@dataclass(frozen=True)
class Paper:
    """A valid certificate or notice."""

    number: str
    content: Content
    signatures: list[Signature]
    is_being_amended: bool


@dataclass(frozen=True)
class NotIssued:
    instrument: Instrument
    why: str


@dataclass(frozen=True)
class Lot:
    """Each list is in bench order."""

    order: Order
    papers: list[Paper]
    not_issued: list[NotIssued]
    void: list[Certificate]

    @property
    def meters(self) -> int:
        issued = {paper.content.instrument.id for paper in self.papers}
        return len(issued | {line.instrument.pk for line in self.not_issued})


def lot_of(order: Order) -> Lot:
    with one_moment():
        calibrations = list(
            order.calibrations.select_related("instrument", "certificate__snapshot")
            .prefetch_related("certificate__snapshot__signatures")
            .order_by("id")
        )
        instruments = list(order.instruments.order_by("id"))
    live = {one.pk: one for one in calibrations if one.status != Status.CANCELLED}
    amended = {one.replaces_id for one in live.values()}
    papers, not_issued = {}, []
    for latest in (one for one in live.values() if one.pk not in amended):
        if valid := _valid_certificate(latest, live):
            papers[_first_of_its_line(latest, live)] = _paper(valid, _is_under_way(latest))
        else:
            not_issued.append(NotIssued(latest.instrument, WHY_NOT_ISSUED[_status(latest)]))
    return Lot(
        order=order,
        papers=[papers[key] for key in sorted(papers)],
        not_issued=[*not_issued, *_without_work(instruments, calibrations)],
        void=[one.certificate for one in live.values() if _status(one) in VOID],
    )


def _first_of_its_line(calibration: Calibration, live: dict[int, Calibration]) -> int:
    """Its id. An amendment stands where the work stood that it replaces."""
    while calibration.replaces_id in live:
        calibration = live[calibration.replaces_id]
    return calibration.pk


def _status(calibration: Calibration) -> Any:
    return getattr(calibration, "certificate", calibration).status


def _is_under_way(calibration: Calibration) -> bool:
    return calibration.status != Status.ISSUED or _status(calibration) in UNFINISHED


def _valid_certificate(latest: Calibration, live: dict[int, Calibration]) -> Certificate | None:
    """An earlier paper holds until its amendment has its files."""
    version: Calibration | None = latest
    while version and _status(version) != CertificateStatus.VALID:
        version = live.get(version.replaces_id or 0)
    return version.certificate if version else None


def _paper(certificate: Certificate, is_being_amended: bool) -> Paper:
    snapshot = certificate.snapshot
    signatures = list(snapshot.signatures.all())
    signed = (one.snapshot_sha256 for one in signatures)
    require_unaltered(snapshot, signed, name=certificate.number)
    return Paper(certificate.number, snapshot.content, signatures, is_being_amended)


def _without_work(
    instruments: list[Instrument], calibrations: list[Calibration]
) -> Iterator[NotIssued]:
    started = {one.instrument_id for one in calibrations}
    in_hand = {one.instrument_id for one in calibrations if one.status != Status.CANCELLED}
    for instrument in instruments:
        if instrument.pk not in in_hand:
            yield NotIssued(instrument, CANCELLED if instrument.pk in started else NOT_STARTED)
