"""Labels with the QR code, on A4 sheets of 3 × 8 labels of 70 × 37 mm."""

import datetime
import io
from collections.abc import Iterable
from dataclasses import dataclass

from django.template.loader import render_to_string

from certificates.paper import pdf
from certificates.paper.pictures import qr_url

ACROSS, DOWN = 3, 8
# A laid-out sheet takes memory, and holds the fonts' lock, so only a few are done at a time.
LABELS_AT_ONCE = 5 * ACROSS * DOWN
TITLES = {"calibration": "校准证", "verification": "检定合格证", "notice": "检定不合格"}
# Longer numbers are set in small type, and wrap.
LONGEST_IN_FULL_SIZE = 36


@dataclass(frozen=True)
class Label:
    number: str
    serial_number: str
    date: datetime.date
    valid_until: datetime.date | None
    check_url: str
    laboratory: str
    kind: str  # `Content.document_kind`
    is_sample: bool

    @property
    def title(self) -> str:
        return TITLES[self.kind]

    @property
    def qr(self) -> str:
        return qr_url(self.check_url)

    @property
    def is_crowded(self) -> bool:
        return len(self.number + self.serial_number) > LONGEST_IN_FULL_SIZE


def label_sheet(labels: Iterable[Label]) -> bytes:
    from pypdf import PdfWriter

    writer = PdfWriter()
    for some in _in_groups(list(labels), LABELS_AT_ONCE) or [[]]:
        sheets = _in_groups(some, ACROSS * DOWN)
        html = render_to_string("certificates/paper/labels.html", {"sheets": sheets})
        writer.append(io.BytesIO(pdf.render(html)))
    whole = io.BytesIO()
    writer.write(whole)
    return whole.getvalue()


def _in_groups(labels: list[Label], size: int) -> list[list[Label]]:
    return [labels[start : start + size] for start in range(0, len(labels), size)]
