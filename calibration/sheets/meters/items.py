"""Gives a meter's other items to those that its work must answer."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from calibration.sheets.cells.report import Report
from calibration.sheets.layout import facts
from calibration.sheets.layout.targets import Targets, key, reading_targets
from calibration.sheets.layout.units import convert, units_for
from calibration.sheets.meters.particulars import ItemResult, judgements_of
from calibration.sheets.meters.sheet import Sheet, SheetRun
from uncertainty.declaring.method import Method
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import excerpt
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.verifying.by_size import Item

LONGEST_NAME = 60

Outcome = bool | str


@dataclass
class Answers:
    """As a calibration stores them."""

    checklist: dict[str, Outcome] = field(default_factory=dict)
    checks: dict[str, Outcome] = field(default_factory=dict)
    bench_verdict: str = ""

    @property
    def may_fail(self) -> bool:
        """Whether it holds anything but passes, and so is of use even without readings."""
        outcomes = (*self.checklist.values(), *self.checks.values())
        return self.bench_verdict == "fail" or any(outcome is not True for outcome in outcomes)


def targets_with_items(method: Method, asked: Sequence[Item]) -> Targets:
    """A column can be given to any item that is asked for, also to one of an unusual name."""
    unusual: dict[str, Item] = {}
    for items in (list(_checks_of(method)), asked):
        usual = [_meant_by(family, items) for family in facts.ITEMS]
        unusual |= {item.name: item for item in items if item not in usual}
    return reading_targets(method, (facts.listed_item(i.name, i.unit) for i in unusual.values()))


def _checks_of(method: Method) -> dict[Item, str]:
    """Those of its own checks that judge the instrument, each with its key."""
    return {Item(check.label): check.name for check in method.check_fields if check.is_verdict}


def _meant_by(family: Field, asked: Sequence[Item]) -> Item | None:
    """Of several that are of one family, only the one with the plain name can be meant."""
    alike = [item for item in asked if facts.family_of(item.name) is family]
    if len(alike) > 1:
        alike = [item for item in alike if item.name == family.headings[0]]
    return alike[0] if alike else None


def answers_of(
    sheet: Sheet, runs: Sequence[SheetRun], asked: Sequence[Item], report: Report
) -> Answers:
    """An item that is not asked for keeps the file's name, so that its failure still counts."""
    judged = judgements_of(sheet, runs, report)
    answers = Answers(bench_verdict=judged.verdict)
    checks = _checks_of(sheet.method)
    for result in judged.items:
        check = _item_for(result, list(checks)) if isinstance(result.outcome, bool) else None
        if check:
            name = checks[check]
            answers.checks[name] = _worse(answers.checks.get(name), result.outcome)
        item = _item_for(result, asked)
        if check and not item:
            continue
        item = item or _unasked(result)
        if (outcome := _in_unit_of(item, result, report)) is not None:
            answers.checklist[item.name] = _worse(answers.checklist.get(item.name), outcome)
    return answers


def _name_of(result: ItemResult) -> str:
    if result.item.name.startswith(facts.LISTED_ITEM):
        return result.item.label
    return result.label if result.item is facts.OTHER_ITEM else result.item.headings[0]


def _item_for(result: ItemResult, asked: Sequence[Item]) -> Item | None:
    own = _name_of(result)
    named = next((item for item in asked if key(item.name) in (key(own), key(result.label))), None)
    family = facts.family_of(own) if result.item is facts.OTHER_ITEM else result.item
    # A column that only resembles an item can fail it, but not pass it.
    may_answer = family and (family is result.item or result.outcome is False)
    alike = _meant_by(family, asked) if family and may_answer else None
    return named or alike


def _unasked(result: ItemResult) -> Item:
    """No rule set will say what its value is in, so its name does."""
    name, unit = _name_of(result), result.item.unit
    suffix = f" ({unit})" if unit and not isinstance(result.outcome, bool) else ""
    return Item((name[: LONGEST_NAME - len(suffix)] or "?") + suffix, unit)


def _in_unit_of(item: Item, result: ItemResult, report: Report) -> Outcome | None:
    if isinstance(result.outcome, bool) or item.unit == result.item.unit:
        return result.outcome
    if item.unit and result.item.unit in units_for(item.unit):
        return f"{convert(Decimal(result.outcome), result.item.unit, item.unit):f}"
    template = _("The rules give “%(item)s” no limit in %(unit)s, so this value is not taken.")
    spot = result.spot
    report.doubt(spot, template, item=excerpt(item.name), unit=result.item.unit)
    return None


def _worse(one: Outcome | None, other: Outcome) -> Outcome:
    """A failure outranks a value, and a value a bare pass. Of two values, the larger."""

    def badness(outcome: Outcome) -> tuple[bool, bool, object]:
        is_value = isinstance(outcome, str)
        return outcome is False, is_value, Decimal(outcome) if is_value else 0

    return other if one is None else max(one, other, key=badness)
