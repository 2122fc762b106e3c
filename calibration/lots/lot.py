"""An order's meters, one row each, in the order in which they stood on the bench."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from calibration.lots import remembering
from calibration.lots.digests import Digest
from calibration.models import Order, Status
from calibration.models.calibrations import EDITABLE
from calibration.signing import hands
from lab.models import Staff

NOT_STARTED = "not-started"
# Issued work whose certificate no longer holds.
ENDED = ("superseded", "withdrawn")
STANDINGS = (NOT_STARTED, *Status.values, *ENDED)
VERDICTS = ("pass", "fail", "undecided")
TOTALS = ("meters", *VERDICTS, "no_verdict", *(name.replace("-", "_") for name in STANDINGS))
# How much one page evaluates before it shows what it has. See `remembering.digests`.
EFFORT_OF_A_PAGE = 1000

_FIELDS = (
    *("id", "status", "status_reason", "condition", "technician", "replaces"),
    *("instrument", "instrument__serial_number", "instrument__kind"),
    *("certificate", "certificate__status", "certificate_number", "replaces__certificate_number"),
    *remembering.STAMPED,
)


@dataclass
class Row:
    """A calibration, or with no `id` an instrument that has none yet."""

    instrument_id: int
    serial_number: str
    kind: str
    standing: str = NOT_STARTED
    position: int = 0
    id: int = 0
    version: int = 0
    sha256: str = ""
    method: str = ""
    condition: str = ""
    reason: str = ""
    technician_id: int | None = None
    certificate_id: int | None = None
    certificate_status: str = ""
    certificate_number: str = ""
    replaces_number: str = ""
    digest: Digest | None = None  # None until it is evaluated, and for what does not count

    @property
    def counts(self) -> bool:
        """Whether it has a result that stands, or is on its way to one."""
        return self.standing not in (NOT_STARTED, Status.CANCELLED, *ENDED)

    @property
    def is_draft(self) -> bool:
        return self.standing in EDITABLE

    @property
    def verdict(self) -> str | None:
        return self.digest.verdict if self.digest else None


class Lot:
    """An amendment takes the place of the work that it replaces."""

    def __init__(self, order: Order, *, effort: int | None = None) -> None:
        """Without an `effort`, every row is evaluated. With 0, none is that was not already."""
        self.order = order
        work = _in_bench_order(list(order.calibrations.order_by("id").values(*_FIELDS)))
        self.rows = [_row(one) for one in work]
        counted = [one for one, row in zip(work, self.rows, strict=True) if row.counts]
        digests = remembering.digests(order, counted, effort=effort)
        self.unevaluated = len(counted) - len(digests)
        self.rows += _not_started(order)
        for position, row in enumerate(self.live, start=1):
            row.position, row.digest = position, digests.get(row.id)
            if row.digest:  # frozen work is signed under the number that it was frozen with
                row.serial_number = row.digest.serial_number

    @cached_property
    def live(self) -> list[Row]:
        return [row for row in self.rows if row.standing != Status.CANCELLED]

    @cached_property
    def standings(self) -> Counter[str]:
        return Counter(row.standing for row in self.rows)

    @cached_property
    def verdicts(self) -> Counter[str | None]:
        return Counter(row.verdict for row in self.rows if row.digest)

    @cached_property
    def certificates(self) -> Counter[str]:
        return Counter(row.certificate_status for row in self.rows)

    @property
    def finished(self) -> int:
        return sum(self.standings[standing] for standing in (Status.ISSUED, *ENDED))

    @property
    def has_papers(self) -> bool:
        return any(row.certificate_id or row.replaces_number for row in self.rows)

    @property
    def is_finished(self) -> bool:
        return bool(self.rows) and self.finished == len(self.live)

    @property
    def is_late(self) -> bool:
        return self.order.is_past_promise and not self.is_finished

    def totals(self) -> dict[str, int]:
        verdicts = [self.verdicts[verdict] for verdict in VERDICTS]
        standings = [self.standings[standing] for standing in STANDINGS]
        counts = (len(self.live), *verdicts, len(self.live) - sum(verdicts), *standings)
        return dict(zip(TOTALS, counts, strict=True))

    def barred_to(self, member: Staff) -> set[int]:
        own = self.order.calibrations.filter(hands.barred_to(member))
        return set(own.values_list("pk", flat=True))


def _in_bench_order(work: list[Any]) -> list[Any]:
    """`work` comes by id, and an import stores its meters as the file lists them."""
    places: dict[int, int] = {}
    for one in work:
        places[one["id"]] = places.get(one["replaces"], one["id"])
    replaced = {one["replaces"] for one in work if one["status"] != Status.CANCELLED}
    present = (one for one in work if one["id"] not in replaced)
    return sorted(present, key=lambda one: places[one["id"]])


def _row(one: Mapping[str, Any]) -> Row:
    certificate_status = one["certificate__status"] or ""
    return Row(
        instrument_id=one["instrument"],
        serial_number=one["instrument__serial_number"],
        kind=one["instrument__kind"],
        standing=certificate_status if certificate_status in ENDED else one["status"],
        id=one["id"],
        version=one["version"],
        sha256=one["snapshot__sha256"] or "",
        method=one["method"],
        condition=one["condition"],
        reason=one["status_reason"],
        technician_id=one["technician"],
        certificate_id=one["certificate"],
        certificate_status=certificate_status,
        certificate_number=one["certificate_number"] or "",
        replaces_number=one["replaces__certificate_number"] or "",
    )


def _not_started(order: Order) -> list[Row]:
    waiting = order.instruments.exclude(pk__in=order.calibrations.values("instrument"))
    waiting = waiting.order_by("id")
    return [Row(*values) for values in waiting.values_list("id", "serial_number", "kind")]
