"""A first look at a file, before its method is known: whose it is, and what job it is for."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from calibration.known_methods import METHODS
from calibration.models import Bench, Job, Order
from calibration.sheets.cells.report import Report, column_letter
from calibration.sheets.importing.lot.details import stage_meant
from calibration.sheets.importing.lot.judging import Judging
from calibration.sheets.importing.mapping import headings_sha256
from calibration.sheets.importing.originals import Original
from calibration.sheets.layout.columns import Choices, settle_columns
from calibration.sheets.layout.facts import CUSTOMER, DATE, STAGE
from calibration.sheets.layout.sheet_choice import choose_table
from calibration.sheets.layout.table import Table, find_tables
from calibration.sheets.layout.targets import Targets
from calibration.sheets.meters.items import targets_with_items
from calibration.sheets.meters.particulars import occasion_of
from calibration.sheets.meters.runs import read_sheet

# As a form's title has it. 检定日期 says nothing: benches write that whatever the job.
_TITLE = re.compile(
    r"(?:(?:首次|后续|周期|使用中)(?:检定|检查|校准)|检定|校准)(?:原始)?(?:记录|报告)"
)


@dataclass(frozen=True)
class OrderFacts:
    """What a file says of its order. Each is blank where it says nothing, or several things."""

    customer: str
    job: str
    stage: str
    first_day: str
    meters: int


class FirstLook:
    """Raises SheetError."""

    def __init__(self, original: Original) -> None:
        self.original, self.grids = original, original.grids
        self._tables: dict[tuple[str, ...], tuple[Table, Targets]] = {}

    def _table(self, method: str, bench: Bench | None = None) -> tuple[Table, Targets]:
        """As it is found under the bench's usual order, whose items may be among the headings."""
        order = Order(job=bench.job, stage=bench.stage) if bench else Order()
        key = (method, order.job, order.stage)
        if key not in self._tables:
            targets = targets_with_items(METHODS[method], Judging(order, METHODS[method]).items)
            table = choose_table(find_tables(self.grids, targets), None, Report())
            self._tables[key] = table, targets
        return self._tables[key]

    @cached_property
    def benches(self) -> list[Bench]:
        """The saved ones that write these headings."""
        return [
            bench
            for bench in Bench.objects.order_by("name")
            if headings_sha256(self._table(bench.method, bench)[0]) == bench.headings_sha256
        ]

    def order_facts(self, bench: Bench | None) -> OrderFacts:
        """What cannot be read is left for the preview, which says why."""
        method = bench.method if bench else max(METHODS, key=self._known_columns)
        (table, targets), report = self._table(method, bench), Report()
        columns = settle_columns(table, targets, report, _saved_choices(table, bench))
        sheet = read_sheet(table, columns, METHODS[method], targets, report)
        meters = [occasion_of(sheet, runs, report) for runs in sheet.by_meter().values()]

        def said(name: str) -> list[str]:
            return [meter[name].value for meter in meters if name in meter]

        titles = [found[0] for found in _TITLE.finditer(table.text_above)]
        stages = list(filter(None, map(stage_meant, (*said(STAGE.name), *titles))))
        jobs = [Job.CALIBRATION if "校准" in title else Job.VERIFICATION for title in titles]
        return OrderFacts(
            customer=_only(said(CUSTOMER.name)),
            job=_only(jobs + [Job.VERIFICATION] * bool(stages)),
            stage=_only(stages),
            first_day=min(said(DATE.name), default=""),
            meters=len(meters),
        )

    def _known_columns(self, method: str) -> int:
        return self._table(method)[0].known_fields


def _saved_choices(table: Table, bench: Bench | None) -> Choices:
    saved = bench.choices if bench else {}
    letters = {column_letter(heading.index): heading.index for heading in table.headings}
    return {index: tuple(saved[letter]) for letter, index in letters.items() if letter in saved}


def _only(values: Iterable[str]) -> str:
    distinct = set(values)
    return distinct.pop() if len(distinct) == 1 else ""
