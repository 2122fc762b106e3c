"""The technician's signature, which freezes a draft."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime

from django.db.models import prefetch_related_objects
from django.utils import timezone
from django.utils.translation import gettext as _

from calibration.assessing import findings
from calibration.drafting.draft_access import wrong_status
from calibration.models import Calibration, Snapshot, Status
from calibration.signing.freezing import Drafts
from calibration.signing.hands import hands_in
from calibration.signing.moves import Vet, move, sign, text_hash
from calibration.signing.printability import unprintable
from calibration.signing.turns import Act, Ready
from calibration.snapshots.content import Content
from lab.ground.errors import Refusal, Stale
from lab.ground.roles import Actor, Role, require_role
from lab.keeping import audit
from lab.models import ApiClient, AuditEntry, Staff


def obstacles(content: Content) -> Iterator[str]:
    """What keeps this draft from being submitted."""
    reasons = {deviation.key: deviation.reason for deviation in content.deviations}
    for finding in content.evaluation.findings:
        if finding.severity == "error":
            yield findings.wording(finding)
        elif finding.severity == "deviation" and not reasons[finding.key]:
            yield _("Give a reason for: %(finding)s") % {"finding": findings.wording(finding)}
    yield from unprintable(content)


def require_draft_shown(
    calibration: Calibration, content: Content, version: int | None, fingerprint: str
) -> None:
    """A version of None, or a blank fingerprint, takes whatever is stored."""
    if version not in (None, calibration.version):
        raise Stale()
    if fingerprint and fingerprint != content.fingerprint:
        raise Stale()


class Submitting(Act):
    """A person signs as the draft's technician; a LIMS submits for the one that it named."""

    def __init__(self, actor: Actor, vet: Vet) -> None:
        super().__init__(actor)
        self.vet = vet

    def load(self, ids: Sequence[int]) -> list[Calibration]:
        self._drafts = Drafts(Calibration.objects.filter(pk__in=ids))
        work = self._drafts.all
        if isinstance(self.actor, Staff):
            prefetch_related_objects([self.actor], "authorisations")
        else:
            prefetch_related_objects(work, "technician__signature_image")
        self._hands = hands_in(work)
        return work

    def check(self, calibration: Calibration) -> Ready:
        require_role(self.actor, Role.TECHNICIAN)
        if not calibration.is_editable:
            raise wrong_status(calibration)
        named = calibration.technician
        if isinstance(self.actor, Staff):
            calibration.technician = self.actor
        content = self._drafts.content_of(calibration, frozen_at=timezone.now())
        accord = self.vet(calibration, content)
        ready = Ready(calibration, accord.acknowledged)
        if accord.reasons:
            content = self._give_reasons(ready, content, accord.reasons)
        problems = list(obstacles(content))
        if problems or calibration.technician is None:
            raise Refusal("not-ready", _("The record cannot be submitted yet."), problems)
        require_role(calibration.technician, Role.TECHNICIAN)
        if named != calibration.technician:
            change = {"field": "technician", "old": named and named.name, "new": content.technician}
            ready.entries.append(self._changed(calibration, [change]))
        _freeze(calibration, content)
        return ready

    def _give_reasons(self, ready: Ready, content: Content, reasons: Mapping[str, str]) -> Content:
        """No figure or finding depends on a reason, so nothing is evaluated again."""
        calibration, name = ready.calibration, "deviation_reasons"
        old, new = calibration.deviation_reasons, {**calibration.deviation_reasons, **reasons}
        calibration.deviation_reasons = new
        ready.entries.append(
            self._changed(calibration, audit.differences({name: old}, {name: new}))
        )
        deviations = [
            d.model_copy(update={"reason": new.get(d.key, "")}) for d in content.deviations
        ]
        return content.model_copy(update={"deviations": deviations})

    def _changed(self, calibration: Calibration, changes: list[audit.Change]) -> AuditEntry:
        return audit.new_entry(self.actor, "changed", calibration, changes=changes)

    def store(self, ready: Sequence[Ready], now: datetime) -> None:
        work = [one.calibration for one in ready]
        _store_snapshots(work)
        self._store_contributors(work)
        sign(ready, Role.TECHNICIAN, now)
        fields = ("technician", "deviation_reasons", "snapshot", "frozen_verdict")
        move(self.actor, ready, Status.SUBMITTED, "submitted", *fields)

    def _store_contributors(self, work: Sequence[Calibration]) -> None:
        maker = self.actor.made_by_id if isinstance(self.actor, ApiClient) else None
        link = Calibration.contributors.through
        links = (
            link(calibration_id=one.pk, staff_id=member)
            for one in work
            for member in {one.technician_id, maker, *self._hands[one.pk]}
            if member
        )
        link.objects.bulk_create(links, ignore_conflicts=True)


def _freeze(calibration: Calibration, content: Content) -> None:
    """The snapshot is not stored yet. It keeps the content, which so need not be parsed."""
    text = content.model_dump_json()
    snapshot = Snapshot(
        calibration_id=calibration.pk,
        created_at=content.frozen_at or timezone.now(),
        text=text,
        sha256=text_hash(text),
    )
    snapshot.content = content
    calibration.snapshot, calibration.frozen_verdict = snapshot, content.verdict or ""


def _store_snapshots(work: Sequence[Calibration]) -> None:
    snapshots = Snapshot.objects.bulk_create(one.snapshot for one in work if one.snapshot)
    for calibration, snapshot in zip(work, snapshots, strict=True):
        calibration.snapshot = snapshot  # for its id
    link = Snapshot.standard_certificates.through
    link.objects.bulk_create(
        link(snapshot_id=snapshot.pk, standardcertificate_id=copy.certificate_id)
        for snapshot in snapshots
        for copy in snapshot.content.standards
    )
