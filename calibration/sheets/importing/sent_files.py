"""A file that a bench's computer sends: the same reading as the preview's, with nobody to ask."""

from collections.abc import Iterator
from typing import Any

from django.utils import timezone

from calibration.known_methods import METHODS
from calibration.models import Bench, Order
from calibration.sheets.cells.report import Remark, Report, distinct
from calibration.sheets.importing.bench import BenchImporter
from calibration.sheets.importing.originals import Original
from calibration.sheets.importing.page import Review
from lab.models import Staff
from uncertainty.inputs.messages import Message
from uncertainty.inputs.messages import gettext_noop as _


class SentFile:
    """`conditions` are the day's, by the names of the form, for a file that does not give them.

    Raises SheetError.
    """

    def __init__(
        self,
        order: Order,
        bench: Bench,
        original: Original,
        conditions: dict[str, Any],
        *,
        sheet: str = "",
        technician: Staff | None = None,
    ) -> None:
        method = METHODS[bench.method]
        site = {"site": order.customer.address} if method.in_the_field else {}
        start = {"date": timezone.localdate(), **site, **conditions}
        self.importer = BenchImporter(order, method, start, sender=bench)
        self.importer.technician = technician or bench.technician
        self.review = Review(self.importer, original, sheet, None)

    @property
    def report(self) -> Report:
        return self.review.report

    def obstacles(self) -> Iterator[tuple[str, Remark]]:
        """(code, what), for all that the preview would have refused or put before a person."""
        report = self.report
        asked = [q.remark for q in report.questions.values() if not report.answer_to(q)]
        problems = [one for one in distinct(report.problems) if one not in asked]
        yield from (("unreadable", remark) for remark in problems)
        yield from (("question", remark) for remark in distinct(asked))
        yield from (("doubt", remark) for remark in distinct(report.doubts))
        template = _("The draft of %(serial)s has other readings. Replace them in the preview.")
        for meter in self.importer.meters:
            if meter.outcome == "changed" and meter.overwrites():
                text = Message.of(template, serial=meter.serial_number)
                yield "overwrite", Remark(self.review.table.spot(meter.runs[0].row), text)
