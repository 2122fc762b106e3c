"""The models, sources and budgets of an uncertainty evaluation report."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from calibration.snapshots import tables, typesetting
from calibration.snapshots.content import Content
from calibration.snapshots.tables import BudgetRow, ResultRow
from certificates.paper.results import RUNS_TO_A_ROW, Runs
from uncertainty.declaring.method import Quantity
from uncertainty.inputs.numbers import NotANumber, parse_numbers

Budget = tuple[ResultRow, list[BudgetRow]]

MOST_WORKED, SOURCES_TO_A_TABLE = 3, 8
CHARACTERS_TO_A_LINE = 110
_PERCENT = "* 100"
_EQUATION = '<span class="equation">{}</span>'
_SYMBOL = re.compile(r"(?<![\w.])[^\W\d]\w*")
# The symbols in the methods' formulas. One that is missing here is printed without a legend.
MEANINGS = {
    "V_m": "被测表指示的体积",
    "V_i": "被测表指示的体积",
    "Q_m": "被测表的累积流量",
    "V_ref": "通过被测表的实际体积",
    "V_a": "通过被测表的实际体积",
    "Q_ref": "通过被测表的实际累积流量",
    "V_s": "标准器指示的体积",
    "Q_s": "标准表的累积流量",
    "p_s": "标准器处的绝对压力",
    "p_m": "被测表处的绝对压力",
    "T_s": "标准器处的热力学温度",
    "T_m": "被测表处的热力学温度",
    "M_a": "称得的水的质量",
    "rho": "水的密度",
    "p": "修正仪的压力示值",
    "T": "修正仪的热力学温度示值",
    "t": "修正仪的温度示值",
    "t_s": "标准器的温度示值",
    "p_CV": "压力的约定真值",
    "T_CV": "热力学温度的约定真值",
    "p_b": "基准压力",
    "T_b": "基准温度",
    "V_b": "修正仪指示的基准条件下的体积",
    "V_CV": "基准条件下体积的约定真值",
    "V_CVf": "按修正仪的温度、压力示值算得的基准条件下的体积",
    "C_CV": "转换系数的约定真值",
    "C_CVf": "按修正仪的温度、压力示值算得的转换系数",
    "Z_CV": "测量条件下的压缩因子",
    "Z_CVf": "修正仪的温度、压力示值下的压缩因子",
    "Z_bCV": "基准条件下的压缩因子",
    "N": "脉冲数",
    "D": "脉冲当量",
    "q_b": "修正仪指示的标况流量的平均值",
    "q_cv": "标准装置给出的标况流量的平均值",
}
OWN_MEANINGS = {
    "water-gravimetric": {"C": "空气浮力修正系数"},
    "corrector-calibration": {"C": "修正仪指示的转换系数"},
}


def typeset(formula: str) -> SafeString:
    """The documents write a relative error's factor as 100 %."""
    return typesetting.formula(formula, "%" if formula.endswith(_PERCENT) else "")


def earlier_series(content: Content) -> list[tuple[str, str, str]]:
    """(point, quantity and study, errors) for each series that stands in for a point's runs."""
    studies = {(study.point, study.quantity): study.description for study in content.studies}
    found = []
    for row in tables.result_rows(content):
        errors = content.points[row.point_index].get("repeatability_study")
        if isinstance(errors, dict):
            errors = errors.get(row.result.quantity)
        if errors and content.method.quantity(row.result.quantity).of_runs:
            study = studies.get((row.point, row.result.quantity), "")
            listed = errors if isinstance(errors, str) else " ".join(map(str, errors))
            found.append((row.point, f"{row.label}（{row.result.unit}）{study}", listed))
    return found


def numbered_series(content: Content) -> Iterator[tuple[str, str, list[list[tuple[int, str]]]]]:
    """The same, with each series as lines of numbered cells."""
    for point, study, listed in earlier_series(content):
        try:
            shown = [tables.shown_result(study, f"{error:f}") for error in parse_numbers(listed)]
        except NotANumber:  # a draft's may be unreadable
            shown = [listed]
        cells = list(enumerate(shown, start=1))
        # A study keeps many decimals, and a figure must not be cut in two.
        step = max(
            1, min(RUNS_TO_A_ROW, CHARACTERS_TO_A_LINE // (max(map(len, shown), default=0) + 2))
        )
        yield point, study, [cells[start : start + step] for start in range(0, len(cells), step)]


@dataclass(frozen=True)
class Overview:
    """The contributions at all the points of a quantity that has only one worked budget."""

    label: str
    unit: str
    sources: list[str]
    lines: list[tuple[ResultRow, list[str]]]
    is_last: bool  # of the tables that its sources need


def _overviews(budgets: list[Budget]) -> Iterator[Overview]:
    first = budgets[0][0]
    labels = {line.component.name: line.label for _row, budget in budgets for line in budget}
    names = list(labels)
    for start in range(0, len(names), SOURCES_TO_A_TABLE):
        shown = names[start : start + SOURCES_TO_A_TABLE]
        yield Overview(
            first.label,
            first.result.unit,
            [labels[name] for name in shown],
            [(row, _contributions(row, shown)) for row, _budget in budgets],
            is_last=shown[-1] == names[-1],
        )


def _contributions(row: ResultRow, names: list[str]) -> list[str]:
    shown = {
        one.name: one.reported.contribution if one.counted else f"({one.reported.contribution})"
        for one in row.result.budget
    }
    return [shown.get(name, "/") for name in names]


@dataclass(frozen=True)
class Report:
    content: Content

    @cached_property
    def budgets(self) -> list[Budget]:
        """Of the results that have one: an unfinished draft may lack some."""
        rows = tables.result_rows(self.content)
        return [(row, tables.budget_rows(self.content, row)) for row in rows if row.result.budget]

    @cached_property
    def _by_quantity(self) -> list[list[Budget]]:
        return [
            own
            for quantity in self.quantities
            if (own := [one for one in self.budgets if one[0].result.quantity == quantity.name])
        ]

    @cached_property
    def worked(self) -> list[Budget]:
        """Of a quantity with many points, only the one with the largest u_c is worked in full."""
        return [
            budget
            for own in self._by_quantity
            for budget in (own if len(own) <= MOST_WORKED else [max(own, key=_size)])
        ]

    @cached_property
    def overviews(self) -> list[Overview]:
        many = (own for own in self._by_quantity if len(own) > MOST_WORKED)
        return [overview for own in many for overview in _overviews(own)]

    @cached_property
    def quantities(self) -> list[Quantity]:
        measured = {row.result.quantity for row in tables.result_rows(self.content)}
        declared = self.content.method.quantities
        return [q for q in declared if q.name in measured] or list(declared)

    def procedure(self) -> str:
        return _(self.content.method.procedure)

    def models(self) -> list[tuple[str, SafeString]]:
        """An equation that several quantities use is set once."""
        models, seen = [], set()
        for quantity in self.quantities:
            lines = [line for line in quantity.formula.splitlines() if line not in seen]
            seen.update(lines)
            set_lines = format_html_join("", _EQUATION, ((typeset(line),) for line in lines))
            models += [(_(quantity.label), set_lines)] if lines else []
        return models

    def legend(self) -> list[tuple[SafeString, str]]:
        method = self.content.method
        meanings = method.meanings or MEANINGS | OWN_MEANINGS.get(method.key, {})
        used = dict.fromkeys(name for q in self.quantities for name in _SYMBOL.findall(q.formula))
        return [(typesetting.symbol(name), meanings[name]) for name in used if name in meanings]

    def runs(self) -> Runs:
        quantity = self.content.method.quantity
        return Runs([row for row, _budget in self.worked if quantity(row.result.quantity).of_runs])

    def type_a(self) -> Iterator[tuple[ResultRow, BudgetRow]]:
        for row, budget in self.worked:
            yield from ((row, line) for line in budget if line.component.type == "A")

    def type_b(self) -> list[BudgetRow]:
        """Each source once. Its size at each point is in that point's budget."""
        lines = (line for _row, budget in self.budgets for line in budget)
        return list({line.label: line for line in lines if line.component.type == "B"}.values())

    def has_uncounted(self) -> bool:
        return any(not line.component.counted for _row, budget in self.budgets for line in budget)

    def is_in_one_unit(self) -> bool:
        return all(row.result.is_in_one_unit for row, _budget in self.budgets)

    def is_correlated(self) -> bool:
        return any(row.result.correlations for row, _budget in self.budgets)

    def series(self) -> list[Any]:
        return list(numbered_series(self.content))


def _size(budget: Budget) -> float:
    return budget[0].result.combined_uncertainty or 0
