"""What a file says of one meter beside its readings: type, day, room, items and verdict."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from calibration.sheets.cells.report import Question, Remark, Report, Spot
from calibration.sheets.layout import facts
from calibration.sheets.layout.cell_words import judgement, read_day, says_nothing
from calibration.sheets.layout.facts import Fact, Item, Stated, is_judgement
from calibration.sheets.layout.numbers import may_be_reading
from calibration.sheets.layout.targets import key
from calibration.sheets.layout.units import fold
from calibration.sheets.layout.values import read_number, require_readable
from calibration.sheets.meters.sheet import Sheet, SheetRun
from uncertainty.declaring.rules import Within
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import InvalidValue, Message, excerpt
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import parse_number

# No meter loses so little, so a smaller figure without a unit is in kPa or MPa.
LEAST_LOSS_PA = 5
# Dials are marked in m³, so a smaller figure without a unit may well be in those.
LEAST_INTERVAL_L = Decimal("0.01")
# The figures that a model or a size may carry, as in "LXS-15 DN15 R100" or "BK-G2.5".
_MARKINGS = {
    "dn_mm": r"DN ?[0-9]+",
    "ratio": r"R[1-9][0-9]+",
    "accuracy_class": r"[0-9.]+级",
    "qmax_m3h": r"G[0-9.]+",
}
_PASS_OR_FAIL = (("pass", Message(_("Pass"))), ("fail", Message(_("Fail"))))


class Said(NamedTuple):
    value: str
    label: str
    spot: Spot


class ItemResult(NamedTuple):
    """How one of the other items came out: whether it passed, or its value in the item's unit."""

    item: Field
    label: str  # the file's own word for it
    outcome: bool | str
    spot: Spot


@dataclass
class Judgements:
    items: list[ItemResult] = field(default_factory=list)
    verdict: str = ""  # the bench's own: "pass", "fail" or ""


def stated_in(run: SheetRun, wanted: Field) -> list[Stated]:
    """A run's own row outranks the lines around the table, and an exact label a loose one."""
    found = [one for one in run.facts if one.field is wanted]
    found = found or [one for one in run.block_facts if one.field is wanted]
    return [one for one in found if not one.is_loose] or found


def _judging(runs: Sequence[SheetRun]) -> list[Stated]:
    stated = (one for run in runs for one in (*run.block_facts, *run.facts))
    return [one for one in dict.fromkeys(stated) if is_judgement(one.field)]


def has_failed(runs: Sequence[SheetRun]) -> bool:
    """Whether the file plainly fails the meter, or one of its items."""
    return any(judgement(one.cell.text) is False for one in _judging(runs))


def type_of(sheet: Sheet, runs: Sequence[SheetRun], report: Report) -> dict[str, Said]:
    """Model, maker, nameplate and scale interval, by the names of the import form."""
    names = ("model", "manufacturer", "size", "nameplate.", facts.SCALE_INTERVAL.name)
    said = _read(sheet, runs, report, names)
    size = said.pop(facts.SIZE.name, None)
    for source in filter(None, (size, said.get(facts.MODEL.name))):
        said = dict(_marked_in(sheet, source)) | said
    return said


def _marked_in(sheet: Sheet, source: Said) -> Iterator[tuple[str, Said]]:
    for declared in sheet.method.nameplate:
        pattern = _MARKINGS.get(declared.name)
        found = pattern and re.search(rf"(?<![A-Z0-9.])({pattern})(?![0-9./])", source.value)
        if found:
            with suppress(InvalidValue):  # then it is only a part of the model's name
                value = f"{declared.parse(found[1]):f}"
                yield f"nameplate.{declared.name}", Said(value, declared.label, source.spot)


def occasion_of(sheet: Sheet, runs: Sequence[SheetRun], report: Report) -> dict[str, Said]:
    """Customer, kind of verification, date and room, by the names of the import form."""
    return _read(sheet, runs, report, ("customer", "stage", "date", "environment."))


def _read(
    sheet: Sheet, runs: Sequence[SheetRun], report: Report, names: tuple[str, ...]
) -> dict[str, Said]:
    present = dict.fromkeys(one.field for run in runs for one in (*run.facts, *run.block_facts))
    said = {}
    for fact in (f for f in present if isinstance(f, Fact) and f.name.startswith(names)):
        in_rows = [run for run in runs if any(one.field is fact for one in run.facts)]
        stated = dict.fromkeys(one for run in in_rows or runs for one in stated_in(run, fact))
        values = [value for one in stated if (value := _value(sheet, one, report))]
        if values:
            said[fact.name] = _one_of(sheet, fact, values, report)
    return said


def _value(sheet: Sheet, stated: Stated, report: Report) -> Said | None:
    fact, cell, spot = stated.field, stated.cell, _spot(sheet, stated)
    try:
        require_readable(cell)
        if fact is facts.DATE:
            return Said(read_day(cell.text).isoformat(), fact.label, spot)
        if fact.kind == "text":
            return Said(" ".join(fact.parse(cell.text).split()), fact.label, spot)
        text = f"{read_number(cell, fact, stated.unit, sheet.notation):f}"
        fact.parse(text)
        if fact is facts.SCALE_INTERVAL:
            _require_plain_unit(sheet, stated, Decimal(text), LEAST_INTERVAL_L)
    except InvalidValue as invalid:
        template = _("%(label)s is not taken from the file. %(cause)s")
        may_be_none = stated.is_loose and fact is facts.DATE  # 时间 may be no date at all
        say = report.note if may_be_none else report.doubt
        say(spot, template, label=Message(fact.label), cause=invalid.message)
        return None
    return Said(text, fact.label, spot)


def _spot(sheet: Sheet, stated: Stated) -> Spot:
    """The heading of a column says nothing of a line that happens to reach under it."""
    spot = sheet.table.spot(stated.row, stated.column)
    return Spot(spot.sheet, spot.row, spot.column, stated.label)


def _one_of(sheet: Sheet, fact: Fact, values: list[Said], report: Report) -> Said:
    if fact is facts.DATE:
        return max(values, key=lambda said: said.value)  # a test ends with its last run
    if fact.name.startswith("environment."):
        # The room drifts during a test, and a reading outside the rules must not be lost.
        return next((said for said in values if _breaks_a_rule(sheet, fact, said)), values[0])
    if fact is facts.SIZE:
        return values[0]._replace(value=" ".join(said.value for said in values))
    first = values[0]
    if other := next((said for said in values if not agree(said.value, first.value)), None):
        template = _("%(label)s is %(value)s here, but %(first)s above. That one is taken.")
        params = {"value": excerpt(other.value), "first": excerpt(first.value)}
        report.doubt(other.spot, template, label=Message(fact.label), **params)
    return first


def _breaks_a_rule(sheet: Sheet, fact: Fact, said: Said) -> bool:
    value = Decimal(said.value)
    return any(
        (rule.low is not None and value < rule.low) or (rule.high is not None and value > rule.high)
        for rule in sheet.method.environment_rules
        if isinstance(rule, Within) and fact.name == f"environment.{rule.field}"
    )


def agree(one: str, other: str) -> bool:
    """Figures agree by their value. A name agrees with a longer one that holds it whole."""
    if re.fullmatch(r"(-?[0-9]+(\.[0-9]*)? ?){2}", f"{one} {other}"):
        return Decimal(one) == Decimal(other)
    if fold(one) == fold(other):
        return True
    shorter, longer = sorted((" ".join(map(fold, text.split())) for text in (one, other)), key=len)
    return bool(re.search(rf"(?<![0-9a-z.]){re.escape(shorter)}(?![0-9a-z.-])", longer))


def judgements_of(sheet: Sheet, runs: Sequence[SheetRun], report: Report) -> Judgements:
    """One failure anywhere in a test is a failure."""
    judged, verdicts = Judgements(), set()
    for stated in _judging(runs):
        outcome = None if says_nothing(stated.cell.text) else _outcome(sheet, stated, report)
        if outcome is not None and isinstance(stated.field, Item):
            judged.items.append(
                ItemResult(stated.field, stated.label, outcome, _spot(sheet, stated))
            )
        elif outcome is not None:
            verdicts.add(outcome)
    if verdicts:
        judged.verdict = "pass" if all(verdicts) else "fail"
    return judged


def _outcome(sheet: Sheet, stated: Stated, report: Report) -> bool | str | None:
    cell, spot = stated.cell, _spot(sheet, stated)
    try:
        require_readable(cell)
        if (plainly := judgement(cell.text)) is not None:
            return plainly
        if stated.field.unit and may_be_reading(cell):
            return _measured(sheet, stated)
    except InvalidValue as invalid:
        report.refuse(spot, invalid.message)
        return None
    name = f"word:{key(stated.label)[:40]}:{key(cell.text)[:40]}"
    text = Message.of(_("Is “%(text)s” a pass or a fail?"), text=excerpt(cell.text))
    answer = report.ask_once(Question(name, Remark(spot, text), _PASS_OR_FAIL, is_lasting=True))
    return answer == "pass" if answer else None


def _measured(sheet: Sheet, stated: Stated) -> str:
    # A loss is a difference, which benches write with either sign.
    number = abs(read_number(stated.cell, stated.field, stated.unit, sheet.notation))
    if stated.field is facts.PRESSURE_LOSS:
        _require_plain_unit(sheet, stated, number, LEAST_LOSS_PA)
    return f"{parse_number(number):f}"  # which refuses what the conversion has made absurd


def _require_plain_unit(
    sheet: Sheet, stated: Stated, number: Decimal, least: Decimal | int
) -> None:
    if number < least and not (stated.unit or sheet.notation.read(stated.cell)[1]):
        template = _("“%(text)s” is too small to be in %(unit)s. State the unit.")
        text = excerpt(stated.cell.text)
        raise InvalidValue(Message.of(template, text=text, unit=stated.field.unit))
