"""Who had a hand in a calibration, and so may neither review nor approve it.

Whoever writes to a draft is noted as a contributor at once. Two kinds of people reach it without
that: who changes its instrument's nameplate, and who made a token that works on it. They are read
from the audit trail, which no page, import or request can go round, and noted at submission.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from typing import Any

from django.db.models import Exists, Model, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from calibration.models import Calibration, Instrument, Status
from lab.models import ApiClient, AuditEntry, Laboratory, Staff

# Of an instrument, these reach no certificate.
_NOT_ON_THE_NAMEPLATE = ("due_on", "external_id")
_CONTRIBUTORS = Calibration.contributors.through.objects


def barred_to(member: Staff) -> Q:
    """The waiting work that queues and signing pages keep from this person."""
    own = _CONTRIBUTORS.filter(calibration=OuterRef("pk"), staff=member)
    must_differ = Laboratory.objects.filter(approver_must_differ=True)
    return Q(Exists(own)) | Q(Exists(must_differ), status=Status.REVIEWED, reviewer=member)


def why_barred(
    calibration: Calibration, member: Staff, hands: Collection[int], laboratory: Laboratory
) -> str:
    """Blank where this person may give the signature that it awaits."""
    if member.pk in hands:
        return _(
            "You had a hand in this record, so you can neither review nor approve it. Changing "
            "its nameplate counts, and so does having made an API token that worked on it."
        )
    if laboratory.approver_must_differ and calibration.reviewer_id == member.pk:
        return _("You reviewed this record, so in this laboratory someone else must approve it.")
    return ""


def hands_in(work: Sequence[Calibration]) -> dict[int, set[int]]:
    """The ids of those people, by calibration."""
    hands: dict[int, set[int]] = {one.pk: set() for one in work}
    noted = _CONTRIBUTORS.filter(calibration__in=list(hands))
    for pk, member in noted.values_list("calibration", "staff"):
        hands[pk].add(member)
    trails = _Trails(work)
    for one in work:
        hands[one.pk].update(trails.hands_in(one))
    return hands


@dataclass
class _Token:
    """With every name and every maker that it has had."""

    names: set[str] = field(default_factory=set)
    makers: set[int] = field(default_factory=set)
    made: float = inf  # these two are places in the audit trail
    revoked: float = inf

    def note(self, entry: AuditEntry) -> None:
        self.made = min(self.made, entry.sequence)
        self.names.add(ApiClient(name=entry.subject_name).audit_name)
        for change in entry.changes:
            if change["field"] == "token_sha256" and entry.staff_id:
                self.makers.add(entry.staff_id)
            elif change["field"] == "made_by" and change["new"]:
                self.makers.add(int(change["new"].rpartition("#")[2]))
            elif change["field"] == "revoked_at":
                self.revoked = entry.sequence


class _Trails:
    """What the audit trail has of this work, of the work that it amends, and of its instruments."""

    def __init__(self, work: Sequence[Calibration]) -> None:
        instruments = {one.instrument_id for one in work}
        self._replaced = {one.pk: one.replaces_id for one in work}
        if any(self._replaced.values()):
            related = Calibration.objects.filter(instrument__in=instruments)
            self._replaced |= dict(related.values_list("pk", "replaces"))
        columns = ("subject_id", "sequence", "action", "staff_id", "actor_name")
        of_work = _entries(Calibration).filter(subject_id__in=list(self._replaced))
        of_instruments = _entries(Instrument).filter(subject_id__in=instruments)
        self._of_work = _by_subject(of_work.values_list(*columns, named=True))
        self._of_instruments = _by_subject(
            of_instruments.values_list(*columns, "changes", named=True)
        )

    def hands_in(self, calibration: Calibration) -> Iterator[int]:
        trail = [entry for pk in self._lineage(calibration.pk) for entry in self._of_work[pk]]
        places = [entry.sequence for entry in trail]
        submissions = [entry.sequence for entry in trail if entry.action == "submitted"]
        # What is done to the instrument after a submission is not in that snapshot.
        end = inf if calibration.is_editable else max(submissions, default=inf)
        start = min(places, default=inf)
        for entry in trail:
            yield from self._makers_behind(entry)
        for entry in self._of_instruments[calibration.instrument_id]:
            if start < entry.sequence < end and _changes_the_nameplate(entry):
                yield from [entry.staff_id] if entry.staff_id else self._makers_behind(entry)

    def _lineage(self, pk: int | None) -> Iterator[int]:
        while pk:
            yield pk
            pk = self._replaced.get(pk)

    def _makers_behind(self, entry: Any) -> set[int]:
        """The trail knows a token by its name, so of namesakes all count that were in use."""
        if entry.staff_id or not entry.actor_name:
            return set()
        named = [token for token in self._tokens if entry.actor_name in token.names]
        # A request that was under way can end after its token was revoked.
        in_use = [token for token in named if token.made < entry.sequence < token.revoked] or named
        return {maker for token in in_use for maker in token.makers}

    @cached_property
    def _tokens(self) -> list[_Token]:
        tokens: dict[int | None, _Token] = defaultdict(_Token)
        for entry in _entries(ApiClient):
            tokens[entry.subject_id].note(entry)
        return list(tokens.values())


def _entries(model: type[Model]) -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(subject_type=model._meta.label_lower)


def _by_subject(entries: Iterable[Any]) -> dict[int, list[Any]]:
    found = defaultdict(list)
    for entry in entries:
        found[entry.subject_id].append(entry)
    return found


def _changes_the_nameplate(entry: Any) -> bool:
    return any(change["field"] not in _NOT_ON_THE_NAMEPLATE for change in entry.changes)
