"""What the import page asks of each kind of import."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext_lazy as _

from calibration.models import Bench
from calibration.sheets.cells.report import Remark, Report
from calibration.sheets.importing.originals import Original
from calibration.sheets.layout.columns import Column
from calibration.sheets.layout.table import Table
from calibration.sheets.layout.targets import Targets
from lab.ground.roles import Actor
from lab.ground.write_lock import write
from lab.keeping.staging import Staging, until_stored
from lab.models import Staff
from lab.web.forms import Sections

OUTCOMES = {
    "new": _("To be created"),
    "changed": _("To be changed"),
    "same": _("Already there"),
}


class Overwrite(NamedTuple):
    place: str
    old: str
    new: str


class MeterLine(NamedTuple):
    """One meter of a file, as a whole."""

    serial_number: str
    outcome: str  # a key of OUTCOMES
    details: list[tuple[str, str]]  # (label, value) of what the file says of this meter alone
    bench_verdict: str
    verdict: str | None
    reasons: tuple[str, ...] = ()  # why it does not pass, or has no verdict

    @property
    def differs(self) -> bool:
        return bool(self.bench_verdict and self.verdict) and self.bench_verdict != self.verdict

    @property
    def is_exception(self) -> bool:
        return bool(self.reasons) or self.differs or "fail" in (self.verdict, self.bench_verdict)


@dataclass
class Preview:
    headings: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)  # as they will be stored
    figures_from: int | None = None  # the first column that is aligned as figures
    outcomes: list[str] = field(default_factory=list)  # a key of OUTCOMES for each record
    overwrites: list[Overwrite] = field(default_factory=list)
    # The stored records that the plan rests on, as (id, version).
    versions: list[tuple[int, int]] = field(default_factory=list)
    meters: list[MeterLine] = field(default_factory=list)
    differences: list[Remark] = field(default_factory=list)  # from the bench's own verdicts
    completed: int = 0  # how many registered instruments get figures that they lack

    @property
    def has_work(self) -> bool:
        return bool(self.completed) or any(outcome != "same" for outcome in self.outcomes)


Section = tuple[Any, list[forms.BoundField]]


@dataclass
class FormLayout:
    asked: list[Section]
    settled: list[Section] = field(default_factory=list)  # folded away
    # What those hold, as (label, value), under the words that say where it is from.
    in_words: dict[str, list[tuple[str, str]]] = field(default_factory=dict)


class Importer(ABC):
    """`plan` reads the file and `stage` checks what is to be written, both without the lock."""

    scope: str  # which saved mappings apply
    targets: Targets
    done_url: str
    benches: Sequence[Bench] = ()  # the saved ones that may have written the file
    form: forms.BaseForm  # what is entered beside the file, made by `plan`

    def recognise(self, headings_sha256: str, report: Report) -> Bench | None:
        """The saved bench that wrote the file, for an import that has a use for one."""
        return None

    def remember(self, actor: Staff, bench: Bench) -> Bench | None:
        """Such an import stores the bench, which comes with its name, columns and answers."""
        return None

    def layout(self) -> FormLayout:
        """Which of the form's fields are asked, and which are only shown."""
        return FormLayout(list(self.form.sections()) if isinstance(self.form, Sections) else [])

    @abstractmethod
    def plan(
        self, original: Original, table: Table, columns: list[Column], report: Report, data: Any
    ) -> Preview:
        """`data` is what was posted, or None at the first look."""

    @abstractmethod
    def stage(self, staging: Staging, original: Original) -> Callable[[], None]:
        """Gives what stores all of the last plan, or nothing. It leaves the plan as it is.

        Raises `Stale` where the records are no longer those that the plan rests on.
        """

    def staged(self, actor: Actor, original: Original) -> Callable[[], None]:
        """Call the result inside `write()`, and the whole inside `until_stored`."""
        staging = Staging(actor)
        staging.refresh_actor()
        store = self.stage(staging, original)
        staging.prepare()
        return store

    def commit(self, actor: Actor, original: Original) -> None:
        """Store all of the last plan, or nothing."""
        until_stored(lambda: write()(self.staged(actor, original))())
