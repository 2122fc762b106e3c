"""A calibration's circumstances and conclusion in words, for the paper and the DCC."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from calibration import catalogue
from calibration.snapshots.content import (
    ChecklistItem,
    Content,
    MeasurementStandardCopy,
    StandardCopy,
)
from calibration.snapshots.table_wording import UsedTable, used_tables
from calibration.snapshots.verdicts import failed_checks, failure_reasons
from uncertainty.declaring.decision import RULES
from uncertainty.evaluating import options
from uncertainty.inputs.fields import ABSOLUTE_ZERO_C, Field, readable
from uncertainty.inputs.statements import Statement, parse_statement, without_drift
from uncertainty.media import gases
from uncertainty.methods.corrector_points import RANGE_FIELDS, calibration_range

Stated = list[tuple[str, str]]

CONDITIONS = {"as-found": "收样状态", "as-left": "调整后"}
STAGES = {"initial": "首次检定", "subsequent": "后续检定", "in-service": "使用中检查"}
VERDICTS = {
    "calibration": {"pass": "符合", "fail": "不符合", "undecided": "待定"},
    "verification": {"pass": "合格", "fail": "不合格", "undecided": "待定"},
}
CRITERIA = {
    "simple": "误差的绝对值不大于 MPE 时符合，判定时不计入测量不确定度。",
    "jjf-1094": (
        "U 不大于 MPE 的三分之一时，误差的绝对值不大于 MPE 即符合；否则，不大于 MPE − U 时符合，"
        "不小于 MPE + U 时不符合，介于两者之间为待定。"
    ),
    "ilac-g8": "误差的绝对值不大于 MPE − U 时符合，大于 MPE + U 时不符合，介于两者之间为待定。",
}


def inspections(content: Content) -> Stated:
    """What was judged by eye or by test before the errors were measured."""
    checks, words = content.record["checks"], VERDICTS[content.job]
    outcomes = {True: words["pass"], False: words["fail"], None: "/"}
    found = []
    for field in content.method.check_fields:
        if field.is_verdict:
            outcome, note = outcomes[checks.get(field.name)], checks.get(f"{field.name}_note")
            found.append((_(field.label), f"{outcome}（{note}）" if note else outcome))
    outcomes[None] = "未检" if content.has_rule_set and content.verdict == "fail" else "/"
    return found + [(item.name, _measured(item, outcomes)) for item in content.checklist]


def _measured(item: ChecklistItem, outcomes: dict[bool | None, str]) -> str:
    value = f"{item.value} {item.unit}".strip()
    if item.value and item.limit:
        return f"{value}（允许值 ≤ {item.limit} {item.unit}），{outcomes[item.passed]}"
    return value if item.value else outcomes[item.passed]


def in_plain_digits(fields: tuple[Field, ...], typed: dict[str, Any]) -> dict[str, Any]:
    """Gives "２。５０" as "2.50". Only the raw record's readings are printed as they were typed."""
    return typed | {
        name: f"{value:f}"
        for name, value in readable(fields, typed).items()
        if name in typed and isinstance(value, Decimal)
    }


def _stated(fields: tuple[Field, ...], values: dict[str, Any], *, defaults: bool = False) -> Stated:
    """(label, value with its unit). With `defaults`, also what applied without being typed."""
    usual = {field.name: field.default for field in fields} if defaults else {}
    filled = {name: value for name, value in values.items() if value not in (None, "")}
    given = usual | in_plain_digits(fields, filled)
    return [
        (_(field.label), _in_words(field, given[field.name]))
        for field in fields
        if given.get(field.name) is not None
    ]


def _in_words(field: Field, value: Any) -> str:
    shown = field.with_unit(catalogue.shown_value(field, value))
    return _("Class %(class)s") % {"class": shown} if field.name == "accuracy_class" else shown


def _span(field: Field, runs: list[dict[str, Any]]) -> str:
    values = [value for run in runs for value in readable((field,), run).values()]
    if not values:
        return _("not recorded")
    low, high = min(values), max(values)
    return field.with_unit(low) if low == high else f"（{low:f}～{high:f}）{field.unit}"


def _criteria(rules: dict[str, Any]) -> str:
    if rules["acceptance"] == "every-run":
        clauses = [
            "各次误差及其平均值均不超过 MPE 为合格",
            "首次超差而复测两次的，首次误差只计入平均值",
        ]
    else:
        clauses = ["平均误差不超过 MPE 为合格"]
    if spread := rules["greatest_spread"]:
        clauses.append(f"同一检定点各次误差之差不得大于 {spread}")
    if rules["same_sign"]:
        clauses.append("各点误差符号相同时，至少一点不得超过 MPE 的一半")
    return "；".join(clauses) + "。判定使用修约前的数值，不计入测量不确定度。"


@dataclass(frozen=True)
class Facts:
    """Templates ask only for what they print."""

    content: Content

    def document(self) -> str:
        name = self.content.document_name
        return self.content.document_code + (f"《{name}》" if name else "")

    def condition(self) -> str:
        return CONDITIONS[self.content.condition]

    def stage(self) -> str:
        return STAGES[self.content.stage]

    def verdict(self) -> str:
        return VERDICTS[self.content.job].get(self.content.verdict or "", "")

    def conclusion(self) -> str:
        """A pass names the class that the instrument was judged as."""
        accuracy_class = self.plate().get("accuracy_class")
        is_classed = self.content.verdict == "pass" and accuracy_class
        return f"{self.verdict()}（{accuracy_class} 级）" if is_classed else self.verdict()

    def reasons(self) -> list[str]:
        return list(failure_reasons(self.content))

    def spans(self) -> Stated:
        """Conditions that are read with each run, such as the water's temperature."""
        runs = (run for point in self.content.record["points"] for run in point["runs"])
        counted = [run for run in runs if run and not run.get("excluded")]
        fields = self.content.method.stated_readings if counted else ()
        return [(_(field.label), _span(field, counted)) for field in fields]

    def rule(self) -> str:
        """Empty where no result was judged: a reference MPE never becomes a verdict."""
        points, rule = self.content.evaluation.points, self.content.decision_rule
        if not any(result.verdict for point in points for result in point.results):
            return ""
        if self.content.has_rule_set:
            criteria = _criteria(self.content.record["verification"]["rules"])
        else:
            criteria = f"{_(RULES[rule])}。{CRITERIA[rule]}判定使用修约前的数值。"
        return criteria + ("重复性超过其限值的，该项不通过。" if self.limits_scatter() else "")

    def unjudged_failures(self) -> list[str]:
        """A calibration's statement of conformity is about its results alone."""
        if self.content.job != "calibration":
            return []
        return failed_checks(self.content.method, self.content.record["checks"])

    def limits_follow_stage(self) -> bool:
        """A calibration's do only where they come from the table of error limits."""
        return self.content.has_rule_set or bool(self.content.record["decision"]["limits"])

    def limits_scatter(self) -> bool:
        """Whether a verdict rests on a limit of the repeatability too."""
        results = (result for point in self.content.evaluation.points for result in point.results)
        return any(result.verdict and result.repeatability_limit for result in results)

    def standards(self) -> list[tuple[StandardCopy, list[str], list[str]]]:
        """Each with its ranges and its statements apart, so that they get a line each."""
        return [(s, s.range.split("；"), s.accuracy.split("；")) for s in self.content.standards]

    def measurement_standards(self) -> list[tuple[MeasurementStandardCopy, list[str], list[str]]]:
        """The same for the examined set-up: one, or none."""
        whole = self.content.measurement_standard
        return [(whole, whole.range.split("；"), whole.accuracy.split("；"))] if whole else []

    def revised_sources(self) -> Iterator[tuple[str, str, Statement]]:
        """What a recall found of the standards, where it took the place of their certificates."""
        content = self.content
        for name, origin in content.origins.items():
            stated = content.record["sources"].get(name)  # a table has a sentence of its own
            if stated and origin.kind == "recall" and (standard := content.standard_of(name)):
                revised = parse_statement(without_drift(stated), any_unit=True)
                label = _(content.method.slots[name].label)
                yield f"{standard.name} {standard.code}", label, revised

    def revisions(self) -> list[str]:
        sentences = []
        for standard, label, revised in self.revised_sources():
            bias = f"，并已修正其偏差 {revised.bias:+f} {revised.unit}" if revised.bias else ""
            sentences.append(f"{standard}（{label}）经追溯复查，本次结果按 {revised} 评定{bias}。")
        return sentences

    def used_tables(self) -> list[UsedTable]:
        return list(used_tables(self.content))

    def plate(self) -> dict[str, Any]:
        return in_plain_digits(self.content.method.nameplate, self.content.record["instrument"])

    def nameplate(self) -> Stated:
        return _stated(self.content.method.nameplate, self.content.record["instrument"])

    def environment(self) -> Stated:
        return _stated(self.content.method.environment_fields, self.content.record["environment"])

    def checks(self) -> Stated:
        fields, checks = self.content.method.check_fields, self.content.record["checks"]
        judged = {field.name for field in fields if field.is_verdict}
        others = tuple(f for f in fields if f.name.removesuffix("_note") not in judged)
        return inspections(self.content) + _stated(others, checks)

    def timed_checks(self) -> Stated:
        """Those that are no item of the calibration."""
        return self.checks()[len(inspections(self.content)) :]

    def applied(self) -> dict[str, Any]:
        """The settings by name, with their defaults."""
        return readable(self.content.method.setting_fields, self.content.record["settings"])

    def settings(self) -> Stated:
        """Not those left over from another choice, which had no part in the results."""
        method, record = self.content.method, self.content.record
        applied = method.applied_settings(record)
        fields = tuple(field for field in method.setting_fields if field.name in applied)
        return _stated(fields, record["settings"], defaults=True)

    def _gas(self) -> dict[str, Any]:
        record = self.content.record
        is_applied = "gas" in self.content.method.applied_settings(record)
        return (record["settings"].get("gas") or {}) if is_applied else {}

    def gas_name(self) -> str:
        return self.content.gas_name if self._gas() else ""

    def gas(self) -> Stated:
        gas = self._gas()
        if "composition" in gas:
            return _stated(gases.COMPONENT_FIELDS, gas["composition"])
        return _stated(gases.PROPERTY_FIELDS, gas)

    def compression_method(self) -> str:
        if not self._gas():
            return ""
        if "composition" in self._gas():
            return "AGA8-92DC（GB/T 17747.2，用摩尔组成计算）"
        return "SGERG-88（GB/T 17747.3，用物性值计算）"

    def evaluation_settings(self) -> Stated:
        usual, settings = self.content.method.defaults, self.content.record["settings"]
        rounding = usual["rounding"] | (settings.get("rounding") or {})
        return [
            *_stated(options.ESTIMATOR_FIELDS, usual | settings),
            *_stated(options.ROUNDING_FIELDS, rounding),
            *_stated(options.COVERAGE_FIELDS, settings.get("coverage") or {}),
        ]

    def kelvin_range(self) -> list[str]:
        """The range's temperatures, exactly, in the unit of a corrector's certificate."""
        ends = map(self.calibration_range().get, ("tmin_c", "tmax_c"))
        return [f"{Decimal(end) - ABSOLUTE_ZERO_C:f}" if end else "" for end in ends]

    def calibration_range(self) -> dict[str, str]:
        method, record = self.content.method, self.content.record
        settings = readable(method.setting_fields, record["settings"])
        ends = calibration_range(method.read_nameplate(record["instrument"]), settings)
        return {name: f"{end:f}" for name, end in ends.items()}

    def settings_beside_range(self) -> Stated:
        """Appendix B has a line of its own for a corrector's range."""
        of_range = {_(field.label) for field in RANGE_FIELDS.values()}
        return [(label, value) for label, value in self.settings() if label not in of_range]
