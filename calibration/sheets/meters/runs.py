"""Reads a table's rows as runs, each of one meter and one point."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import count, groupby

from calibration.sheets.cells.grid import Row, cell_at, row_text
from calibration.sheets.cells.report import Report, listed
from calibration.sheets.layout.cell_words import Dittos, judgement
from calibration.sheets.layout.columns import Column, heed_titles
from calibration.sheets.layout.facts import VERDICT, Fact, Stated, is_judgement
from calibration.sheets.layout.numbers import is_number
from calibration.sheets.layout.row_kinds import RowKind, RowSorter, is_own
from calibration.sheets.layout.summaries import register_runs_on, resemblance
from calibration.sheets.layout.table import Table
from calibration.sheets.layout.targets import SERIAL_NUMBER, Targets
from calibration.sheets.layout.values import read_serial_number
from calibration.sheets.meters.blocks import Blocks, empty_blocks
from calibration.sheets.meters.rows import RowReader
from calibration.sheets.meters.sheet import Sheet, SheetRun
from calibration.sheets.meters.volumes import in_the_methods_terms
from uncertainty.declaring.method import Method
from uncertainty.evaluating.parsing import EXCLUDED
from uncertainty.inputs.messages import InvalidValue, Message, excerpt
from uncertainty.inputs.messages import gettext_noop as _

SortedRow = tuple[int, Row, RowKind]

_NO_READINGS = _("The row has no readings and is left out: %(text)s")
_REFUSED = {
    RowKind.DOUBTFUL: _("This may be a run or a summary. Delete the row or the word: %(text)s"),
    RowKind.OTHER_HEADINGS: _("Other headings begin here. Put each table in a file of its own."),
}


def read_sheet(
    table: Table, columns: list[Column], method: Method, targets: Targets, report: Report
) -> Sheet:
    sorter = RowSorter(table, columns, method, targets)
    if not sorter.readings and not report.problems:
        wanted = listed(Message(field.label) for field in method.run_fields)
        template = _("No column holds readings of this method. They are: %(names)s.")
        report.refuse(table.spot(table.heading_rows.stop), template, names=wanted)
    if report.problems:
        return Sheet(table, columns, method, [], [])
    _refuse_runs_above(table, sorter, report)
    rows = [
        (number, row, RowKind.LINE if number in table.later_titles else sorter.kind(row))
        for number, row in table.body()
    ]
    lines = {number: row for number, row, kind in rows if sorter.is_beside_the_table(row, kind)}
    heed_titles(table, columns, lines.items(), report)
    # Serial numbers and points have rules of their own, and a reading must be written out.
    dittos = Dittos(c.index for c in columns if isinstance(c.field, Fact) or c.field is EXCLUDED)
    rows = [(n, row if n in lines else dittos.written_out(row), kind) for n, row, kind in rows]
    numbers = [number for number, _row, _kind in rows if number not in lines]
    empty = empty_blocks(table, {number for number, _row, _kind in rows}, numbers)
    rows += [(number, [], RowKind.UNFILLED) for number in empty]
    rows.sort(key=lambda one: one[0])
    blocks = Blocks(table, sorter.lines, list(lines.items()), sorted(numbers + empty))
    stated = [one for block in blocks.all() for one in block.own]
    run_rows = [(number, row) for number, row, kind in rows if kind is RowKind.RUN]
    reader = RowReader(table, columns, method, run_rows, blocks, report)
    runs = _with_shared_judgements(table, list(_runs(reader, rows, stated)), report)
    _doubt_unread_failures(table, runs, stated, report)
    sheet = Sheet(table, columns, method, [], _serial_numbers(stated), reader.values.notation)
    _doubt_unlabelled_summaries(sheet, sorter, runs, report)
    if not any(run.was_run or run.facts for run in runs) and not report.problems:
        report.refuse(table.spot(), _("There are no readings below the headings."))
    return replace(sheet, runs=[in_the_methods_terms(sheet, run, report) for run in runs])


def _runs(reader: RowReader, rows: list[SortedRow], stated: list[Stated]) -> Iterator[SheetRun]:
    table, report = reader.table, reader.report
    understood = {one.row for one in stated}
    # A form's title and its line of signatures come again with each meter, and are noted once.
    noted = {row_text(row) for _number, row in table.above()}
    for number, row, kind in rows:
        if kind is RowKind.CONTINUATION:
            continue
        if kind is RowKind.RUN:
            yield from reader.runs(number, row)
            continue
        spot, text = table.spot(number), excerpt(row_text(row), 60)
        if kind in _REFUSED:
            report.refuse(spot, _REFUSED[kind], text=text)
        elif kind is RowKind.SUMMARY:
            report.note(spot, _("The row is a summary and is left out: %(text)s"), text=text)
            yield from reader.of_summary(number, row)
        elif number in reader.blocks.of_row:
            if row:
                report.note(spot, _NO_READINGS, text=text)
            yield from reader.without_readings(number, row)
            continue
        elif number not in understood and row_text(row) not in noted:
            noted.add(row_text(row))
            report.note(spot, _NO_READINGS, text=text)
        reader.pass_over(kind)


def _serial_numbers(stated: Sequence[Stated]) -> list[str]:
    serials = []
    for cell in (one.cell for one in stated if one.field is SERIAL_NUMBER and one.cell.text):
        with suppress(InvalidValue):  # refused where it is needed
            serials.append(read_serial_number(cell))
    return list(dict.fromkeys(serials))


def _with_shared_judgements(table: Table, runs: list[SheetRun], report: Report) -> list[SheetRun]:
    """A line under several meters can pass an item for them all, and can say no more."""
    meters: dict[tuple[Stated, ...], set[str]] = defaultdict(set)
    for run in runs:
        meters[run.block_facts].add(run.serial_number)
    kept = {}
    for facts, serials in meters.items():
        unclear = [one for one in facts if len(serials) > 1 and not _may_be_shared(one)]
        kept[facts] = tuple(one for one in facts if one not in unclear)
        for one in (one for one in unclear if judgement(one.cell.text) is not True):
            template = _("“%(text)s” is not read, since it is not clear which meter it is about.")
            report.doubt(
                table.spot(one.row), template, text=excerpt(f"{one.label} {one.cell.text}")
            )
    return [replace(run, block_facts=kept[run.block_facts]) for run in runs]


def _may_be_shared(stated: Stated) -> bool:
    if not is_judgement(stated.field):
        return True
    return stated.field is not VERDICT and judgement(stated.cell.text) is True


def _doubt_unread_failures(
    table: Table, runs: list[SheetRun], stated: list[Stated], report: Report
) -> None:
    """The last guard of a meter that failed: 不合格 or 漏水 in a place that nothing reads."""
    read = {(one.row, one.column) for one in (*stated, *(one for r in runs for one in r.facts))}
    headings = {cell.text for index in table.heading_rows for cell in table.grid.rows[index]}
    texts = {cell.text for row in table.grid.rows for cell in row if cell.kind == "text"}
    failures = {
        text for text in texts - headings if not text.isascii() and judgement(text) is False
    }
    for number, row in enumerate(table.grid.rows if failures and not report.problems else (), 1):
        for index, cell in enumerate(row):
            if cell.text in failures and not cell.continued and (number, index) not in read:
                template = _("“%(text)s” stands here, and is not read as an item or a verdict.")
                report.doubt(table.spot(number, index), template, text=excerpt(cell.text))


def _doubt_unlabelled_summaries(
    sheet: Sheet, sorter: RowSorter, runs: list[SheetRun], report: Report
) -> None:
    def is_marked(run: SheetRun) -> bool:
        row = sheet.table.grid.rows[run.row - 1]
        return any(is_own(row, index) for index in (*sorter.names, *sorter.run_numbers))

    def place(run: SheetRun) -> tuple[object, ...]:
        return run.serial_number, run.point or run.set_values

    if any(any(column.group) for column in sheet.columns):
        return  # the runs of a point stand side by side, each under its heading
    for _point, block in groupby((run for run in runs if run.was_run), key=place):
        *above, last = block
        earlier = [run.readings for run in above if not run.excluded]
        kind = None if last.excluded or is_marked(last) else resemblance(last.readings, earlier)
        if kind is None:
            continue
        spot = sheet.table.spot(last.row)
        if kind == "sum" or all(map(is_marked, above)) or register_runs_on(sheet.method, earlier):
            template = _(
                "This may be a run or a summary: it equals the mean or the sum of the rows above. "
                "Delete the row, or write its point's name in it."
            )
            report.refuse(spot, template)
        else:
            report.note(spot, _("The row equals the mean of those above, and is taken as a run."))


def _refuse_runs_above(table: Table, sorter: RowSorter, report: Report) -> None:
    later = [(number, table.grid.rows[number - 1]) for number in table.later_titles]
    for number, row in (*table.above(), *later):
        figures = sum(is_number(cell_at(row, index)) for index in sorter.readings)
        if figures > max(1, sum(bool(cell.text) and not is_number(cell) for cell in row)):
            headings = table.heading_rows.start + 1
            if number in table.later_titles:
                headings = next(n for n in count(number) if n not in table.later_titles)
            template = _("These readings stand above the headings in row %(number)s.")
            report.refuse(table.spot(number), template, number=table.spot(headings).row)
