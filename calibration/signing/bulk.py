"""Taking one step on many calibrations."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from calibration.models import Calibration
from calibration.signing.freezing import current_content
from calibration.signing.moves import Accord
from calibration.signing.turns import REFUSALS, Act, in_turns
from calibration.snapshots.content import Content
from lab.ground.errors import Refusal, in_words


@dataclass
class Outcome:
    done: list[int] = field(default_factory=list)
    refused: list[str] = field(default_factory=list)
    # The same, as (serial number, why).
    refusals: list[tuple[str, str]] = field(default_factory=list)

    def refuse(self, name: str, why: str) -> None:
        self.refused.append(f"{name}: {why}")
        self.refusals.append((name, why))

    def note(self, pk: int, name: str, result: object) -> None:
        if isinstance(result, Exception):
            self.refuse(name, in_words(result))
        else:
            self.done.append(pk)


def needs_own_look(content: Content) -> bool:
    """Findings, a corrected reading, a verdict that is no pass and an amendment need reading."""
    return bool(
        content.evaluation.findings
        or content.corrections
        or content.verdict in ("fail", "undecided")
        or content.replaces
    )


def together(act: Act, names: Mapping[int, str]) -> Outcome:
    """In the order of `names`, which has each calibration's id with its serial number."""
    outcome = Outcome()
    for pk, result in in_turns(act, names):
        outcome.note(pk, names[pk], result)
    return outcome


def one_by_one(names: Mapping[int, str], step: Callable[[int], object]) -> Outcome:
    """For a step that takes the lock itself. One refusal holds up no other."""
    outcome = Outcome()
    for pk, name in names.items():
        try:
            result = step(pk)
        except REFUSALS as refusal:
            result = refusal
        outcome.note(pk, name, result)
    return outcome


def serial_numbers(ids: Iterable[int]) -> dict[int, str]:
    work = Calibration.objects.filter(pk__in=list(ids)).order_by("pk")
    return dict(work.values_list("pk", "instrument__serial_number"))


def only_plain(_calibration: Calibration, content: Content) -> Accord:
    """For a table that shows results only, and so signs nothing that needs its own look."""
    if needs_own_look(content):
        raise Refusal("open-singly", _("It must be opened by itself."))
    return Accord()


def for_each(shown: Mapping[int, str], step: Callable[[int, str], object]) -> Outcome:
    """Any function's step on those that are plain. `shown` has each one's version or hash."""

    def take(pk: int) -> None:
        calibration = Calibration.objects.select_related("snapshot").get(pk=pk)
        only_plain(calibration, current_content(calibration))
        step(pk, shown[pk])

    return one_by_one(serial_numbers(shown), take)
