"""The reviewer's and the approver's signatures on frozen work."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date, datetime
from functools import cache

from django.utils import timezone
from django.utils.translation import gettext as _

from calibration.assessing import findings
from calibration.assessing.fitness import method_findings, suspension_findings
from calibration.assessing.measurement_standards import findings_since_submission, serving
from calibration.assessing.revisions import outdated_statements, outdated_tables
from calibration.models import Calibration, ExaminationCertificate, Signature, Status
from calibration.signing.due_dates import DueDates
from calibration.signing.hands import hands_in, why_barred
from calibration.signing.hindsight import objections
from calibration.signing.moves import Vet, move, require_shown, sign
from calibration.signing.turns import Act, Ready
from calibration.snapshots.content import Content
from lab.ground.errors import NotAllowed, Refusal
from lab.ground.roles import Actor, Role, require_role
from lab.models import Laboratory, Staff, StandardCertificate

MINUTE = "%Y-%m-%d %H:%M"


class Countersigning(Act):
    """`shown` has, by calibration, the hash of the snapshot that the signer was shown."""

    role: Role
    awaited_in: Status

    def __init__(self, actor: Actor, shown: Mapping[int, str], vet: Vet) -> None:
        super().__init__(actor)
        self.shown, self.vet = shown, vet

    def load(self, ids: Sequence[int]) -> list[Calibration]:
        work = list(
            Calibration.objects.filter(pk__in=ids)
            .select_related("snapshot", "replaces__snapshot")
            .prefetch_related("instrument", "standards__suspensions")
        )
        self.laboratory, self._today = Laboratory.objects.get(), _Today()
        self._hands = hands_in(work)
        signatures = Signature.objects.filter(snapshot__in=[one.snapshot_id for one in work])
        self._last_signed = {one.snapshot_id: one for one in signatures.order_by("signed_at")}
        return work

    def check(self, calibration: Calibration) -> Ready:
        signer = self.actor
        require_role(signer, self.role)
        if not isinstance(signer, Staff):
            raise NotAllowed(_("Only a person can sign."))
        require_shown(calibration, self.shown[calibration.pk], self.awaited_in)
        content, hands = calibration.frozen.content, self._hands[calibration.pk]
        accord = self.vet(calibration, content)
        if why := why_barred(calibration, signer, hands, self.laboratory):
            raise NotAllowed(why)
        for code, problems in self._objections(calibration, content):
            message = _("This cannot be signed. Return it to the technician.")
            raise Refusal(code, message, problems)
        _require_a_later_time(content.date, self._last_signed.get(calibration.frozen.pk))
        setattr(calibration, self.role.value, signer)
        return Ready(calibration, accord.acknowledged)

    def _objections(
        self, calibration: Calibration, content: Content
    ) -> Iterator[tuple[str, list[str]]]:
        """What has come up against frozen work, each as a refusal's code and its details."""
        today = self._today
        # A failed check can suspend a standard from a day that lies before the submission.
        for standard in calibration.standards.all():
            for finding in suspension_findings(calibration, standard):
                yield finding.code, [findings.wording(finding)]
        for finding in method_findings(calibration):
            yield finding.code, [findings.wording(finding)]
        certificates = [today.certificate(copy.certificate_id) for copy in content.standards]
        if problems := list(outdated_tables(content, certificates)):
            yield "standard-table-changed", problems
        if problems := list(outdated_statements(content, certificates)):
            yield "standard-figure-changed", problems
        for finding in findings_since_submission(calibration, today.examination, today.serving):
            yield finding.code, [findings.wording(finding)]
        # A verification may have been submitted before an upgrade brought the rule sets.
        if content.job == "verification" and (problems := objections(content)):
            yield "outdated-rules", problems
        # A token's maker may have been named since, or have reviewed before an upgrade.
        if calibration.reviewer_id in self._hands[calibration.pk]:
            yield "reviewer-had-a-hand", [_("Its reviewer had a hand in it.")]


class _Today:
    """The standards' records as they are now, each read once for a turn."""

    def __init__(self) -> None:
        examinations = ExaminationCertificate.objects.select_related("measurement_standard")
        self.certificate = cache(lambda pk: StandardCertificate.objects.get(pk=pk))
        self.examination = cache(lambda pk: examinations.get(pk=pk))
        self.serving = cache(serving)


def _require_a_later_time(measured_on: date, last: Signature | None) -> None:
    """To the minute, as the paper prints it."""
    now = timezone.localtime()
    clock = {"now": f"{now:{MINUTE}}"}
    if now.date() < measured_on:
        message = _(
            "The server's clock shows %(now)s, which is before the measurement on %(date)s. "
            "Have the clock set right, then sign again."
        )
        raise Refusal("clock-behind", message % (clock | {"date": measured_on.isoformat()}))
    if last and now < last.signed_at.replace(second=0, microsecond=0):
        message = _(
            "The server's clock shows %(now)s, which is before %(name)s signed at %(then)s. "
            "Have the clock set right, then sign again. If it is right now, sign after that time, "
            "or return the work to be signed afresh."
        )
        then = f"{timezone.localtime(last.signed_at):{MINUTE}}"
        raise Refusal("clock-behind", message % (clock | {"name": last.name, "then": then}))


class Reviewing(Countersigning):
    role, awaited_in = Role.REVIEWER, Status.SUBMITTED

    def store(self, ready: Sequence[Ready], now: datetime) -> None:
        sign(ready, self.role, now)
        move(self.actor, ready, Status.REVIEWED, "reviewed", "reviewer")


class Approving(Countersigning):
    """The calibration's side of an approval. `numbers` is called under the lock."""

    role, awaited_in = Role.APPROVER, Status.REVIEWED

    def __init__(
        self,
        actor: Actor,
        shown: Mapping[int, str],
        vet: Vet,
        numbers: Callable[[Sequence[Calibration]], Sequence[str]],
    ) -> None:
        super().__init__(actor, shown, vet)
        self.numbers = numbers

    def load(self, ids: Sequence[int]) -> list[Calibration]:
        work = super().load(ids)
        self._due_dates = DueDates([one.instrument for one in work])
        return work

    def check(self, calibration: Calibration) -> Ready:
        ready = super().check(calibration)
        self._due_dates.note_approval(calibration)
        return ready

    def store(self, ready: Sequence[Ready], now: datetime) -> None:
        work = [one.calibration for one in ready]
        for calibration, number in zip(work, self.numbers(work), strict=True):
            calibration.certificate_number = number
        sign(ready, self.role, now)
        move(self.actor, ready, Status.ISSUED, "approved", "approver", "certificate_number")
        self._due_dates.store()
