"""The English of what `Facts` and a snapshot hold in Chinese, for a bilingual certificate.

Use it with English active. Text that someone typed, such as a name or a reason, stays as it is.
"""

from dataclasses import dataclass
from typing import Any

from django.utils import translation
from django.utils.translation import gettext as _

from calibration.assessing import findings
from calibration.snapshots.content import ChecklistItem
from calibration.snapshots.verdicts import failures_in_words
from calibration.snapshots.wording import chinese_for
from certificates.paper.facts import Facts, Stated
from uncertainty.declaring.decision import RULES

CONDITIONS = {"as-found": "as received", "as-left": "after adjustment"}
STAGES = {
    "initial": "initial verification",
    "subsequent": "subsequent verification",
    "in-service": "in-service inspection",
}
VERDICTS = {"pass": "Pass", "fail": "Fail", "undecided": "Undecided"}
# The items of the default rule sets, which a laboratory stores as its own text.
ITEMS = {
    "外观": "Appearance",
    "外观和功能": "Appearance and function",
    "标志和封印": "Marks and seals",
    "密封性": "Leak tightness",
    "压力损失": "Pressure loss",
}
CRITERIA = {
    "simple": "An error passes if its size is at most the MPE. The uncertainty takes no part.",
    "jjf-1094": (
        "Where U is at most a third of the MPE, an error passes if its size is at most the MPE. "
        "Otherwise it passes up to MPE − U, fails from MPE + U, and is undecided between them."
    ),
    "ilac-g8": (
        "An error passes if its size is at most MPE − U, fails above MPE + U, and is undecided "
        "between them."
    ),
}


def _criteria(rules: dict[str, Any]) -> str:
    if rules["acceptance"] == "every-run":
        sentences = [
            "Each error and their mean must be within the MPE.",
            "A first error that is outside it and is retested twice counts only in the mean.",
        ]
    else:
        sentences = ["The mean error must be within the MPE."]
    if spread := rules["greatest_spread"]:
        sentences.append(f"The errors at one point may differ by at most {spread}.")
    if rules["same_sign"]:
        sentences.append("If all errors have one sign, one must be within half the MPE.")
    return " ".join([*sentences, "The uncertainty takes no part."])


@dataclass(frozen=True)
class English(Facts):
    def _of(self, frozen: str, *usual: str) -> str:
        """A text that the product filled in has its English, where it begins with one of these."""
        with translation.override(chinese_for(self.content.job)):
            in_chinese = {_(english): english for english in usual}
        first, space, rest = frozen.partition(" ")
        return in_chinese.get(frozen) or in_chinese.get(first, first) + space + rest

    def instrument(self) -> str:
        return self._of(self.content.instrument.name, self.content.method.kind.label)

    def medium(self) -> str:
        return self._of(self.content.medium, self.content.method.medium)

    def accuracies(self) -> list[str]:
        """The standards' statements that name what they are about."""
        labels = [slot.label for slot in self.content.method.sources]
        return [
            f"{standard.code} {english}"
            for standard, _ranges, stated in self.standards()
            for text in stated
            if (english := self._of(text, *labels)) != text
        ]

    def condition(self) -> str:
        return CONDITIONS[self.content.condition]

    def stage(self) -> str:
        return STAGES[self.content.stage]

    def verdict(self) -> str:
        return VERDICTS.get(self.content.verdict or "", "")

    def conclusion(self) -> str:
        accuracy_class = self.plate().get("accuracy_class")
        is_classed = self.content.verdict == "pass" and accuracy_class
        return f"{self.verdict()} (class {accuracy_class})" if is_classed else self.verdict()

    def failures(self) -> list[str]:
        return [ITEMS.get(failure, failure) for failure in failures_in_words(self.content)]

    def reasons(self) -> list[str]:
        named = (reason.partition(":") for reason in super().reasons())
        return [ITEMS.get(name, name) + colon + rest for name, colon, rest in named]

    def deviations(self) -> list[str]:
        found = {f.key: findings.wording(f) for f in self.content.evaluation.findings}
        return [found.get(one.key, one.finding) for one in self.content.deviations]

    def inspections(self) -> Stated:
        checks = self.content.record["checks"]
        judged = (field for field in self.content.method.check_fields if field.is_verdict)
        return [
            *((field.label, self._outcome(checks.get(field.name))) for field in judged),
            *((ITEMS.get(i.name, i.name), self._measured(i)) for i in self.content.checklist),
        ]

    def _outcome(self, passed: bool | None) -> str:
        return "not tested" if passed is None else VERDICTS["pass" if passed else "fail"]

    def _measured(self, item: ChecklistItem) -> str:
        value = f"{item.value} {item.unit}".strip()
        if item.value and item.limit:
            return f"{value} (limit ≤ {item.limit} {item.unit}), {self._outcome(item.passed)}"
        return value if item.value else self._outcome(item.passed)

    def rule(self) -> str:
        if self.content.has_rule_set:
            criteria = _criteria(self.content.record["verification"]["rules"])
        else:
            rule = self.content.decision_rule
            criteria = f"{RULES[rule]}. {CRITERIA[rule]}"
        of_scatter = " A repeatability above its limit fails." if self.limits_scatter() else ""
        return f"{criteria} Figures are judged before rounding.{of_scatter}"

    def revisions(self) -> list[str]:
        sentences = []
        for standard, label, revised in self.revised_sources():
            bias = f", and its bias of {revised.bias:+f} {revised.unit} was corrected"
            sentences.append(
                f"{standard} ({label}) was reviewed in a recall. "
                f"It is taken here as {revised}{bias if revised.bias else ''}."
            )
        return sentences

    def compression_method(self) -> str:
        if not self._gas():
            return ""
        if "composition" in self._gas():
            return "AGA8-92DC (GB/T 17747.2, from the composition)"
        return "SGERG-88 (GB/T 17747.3, from physical properties)"
