"""What a lot's pages show of one calibration. It holds no wording, so it serves every language."""

import hashlib
from dataclasses import dataclass
from typing import NamedTuple

from calibration.lots.causes import Cause, Weight, causes_of
from calibration.models import Calibration, Job
from calibration.snapshots.content import Content
from uncertainty.declaring.results import Result


class Figure(NamedTuple):
    """One quantity at one point. The numbers are for sorting and plotting only."""

    point: str
    quantity: str
    label: str
    unit: str
    error: float
    reported: str
    uncertainty: str  # blank where the paper prints none
    limits: str
    span: tuple[float, float] | None  # of the limits, or of those that are only for reference
    mark: str  # "fail", "undecided" or blank


@dataclass(frozen=True)
class Digest:
    # What a signature rests on: a snapshot's hash, or a draft's version, fingerprint and seal.
    shown: str
    serial_number: str
    customer: str
    stage: str  # blank for a calibration
    technician: str
    date: str
    standards: tuple[str, ...]
    verdict: str | None
    figures: tuple[Figure, ...]
    causes: tuple[Cause, ...]

    @property
    def is_blocked(self) -> bool:
        return any(cause.weight == Weight.BLOCKS for cause in self.causes)


def digest_of(calibration: Calibration, content: Content) -> Digest:
    replaced = calibration.replaces.snapshot if calibration.replaces else None
    causes = causes_of(content, replaced.content if replaced else None)
    if calibration.snapshot:
        shown = calibration.snapshot.sha256
    else:
        shown = f"{calibration.version}:{content.fingerprint}:{_seal_of(causes)}"
    return Digest(
        shown=shown,
        serial_number=content.instrument.serial_number,
        customer=content.customer.name,
        stage=content.stage if content.job == Job.VERIFICATION else "",
        technician=content.technician,
        date=content.date.isoformat(),
        standards=tuple(f"{standard.name} {standard.code}" for standard in content.standards),
        verdict=content.verdict,
        figures=tuple(
            _figure(content, point.name, result)
            for point in content.evaluation.points
            for result in point.results
        ),
        causes=causes,
    )


def _seal_of(causes: tuple[Cause, ...]) -> str:
    """A fingerprint leaves the findings out. This covers them, less the reasons given for them."""
    said = [(cause.key, [str(line.text) for line in cause.lines]) for cause in causes]
    return hashlib.sha256(repr(said).encode()).hexdigest()[:16]


def _figure(content: Content, point: str, result: Result) -> Figure:
    size, shown = result.mpe or result.reference_mpe, result.reported
    return Figure(
        point=point,
        quantity=result.quantity,
        label=content.method.quantity(result.quantity).label,
        unit=result.unit,
        error=result.error,
        reported=shown.error,
        uncertainty="" if content.has_rule_set else shown.expanded_uncertainty or "",
        limits=shown.limits,
        span=(-(result.mpe_negative or size), size) if size else None,
        mark=result.verdict if result.verdict in ("fail", "undecided") else "",
    )
