"""Signing many of a lot, each on what was shown of it and only with all of that acknowledged."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from calibration.lots import remembering
from calibration.lots.causes import FIGURES_CHANGED, Cause, Weight
from calibration.lots.digests import Digest, digest_of
from calibration.lots.lot import Lot
from calibration.lots.steps import REVIEW, SUBMIT, Step
from calibration.models import Calibration
from calibration.signing import bulk
from calibration.signing.moves import Accord, Vet, required_reason
from calibration.signing.turns import Act, Ready, in_turns
from calibration.snapshots.content import Content
from lab.ground.errors import Refusal, Stale

LONGEST_REASON = 300


@dataclass(frozen=True)
class Consent:
    """What a signing page sent back."""

    # By calibration: its `Digest.shown`.
    shown: Mapping[int, str]
    # By a cause's key: the calibrations that stood under it when it was acknowledged.
    acknowledged: Mapping[str, set[int]] = field(default_factory=dict)
    # By a deviation's key: the reason for those that have none of their own.
    reasons: Mapping[str, str] = field(default_factory=dict)


# Makes the act from what was shown of each calibration, and from the lot's own check.
Sign = Callable[[Mapping[int, str], Vet], Act]


def bars(cause: Cause, step: Step) -> bool:
    """Whether it keeps its calibration from being signed with others."""
    return cause.weight == Weight.BLOCKS or (cause.key == FIGURES_CHANGED and step == REVIEW)


def sign_together(lot: Lot, step: Step, consent: Consent, sign: Sign) -> bulk.Outcome:
    """Of `lot` only the order of its rows counts: the consent is held against what is signed."""

    def vet(calibration: Calibration, content: Content) -> Accord:
        pk, digest = calibration.pk, digest_of(calibration, content)
        if digest.shown != consent.shown[pk] or calibration.order_id != lot.order.pk:
            remembering.forget(pk)
            raise Stale()
        for cause in digest.causes:
            _require_acknowledged(cause, step, pk in consent.acknowledged.get(cause.key, ()))
        titles = dict.fromkeys(cause.title.render(_) for cause in digest.causes)
        return Accord(list(titles), _reasons_lacking(digest, consent))

    # In bench order, which the certificates' numbers then follow.
    names = {row.id: row.serial_number for row in lot.rows if row.id in consent.shown}
    outcome = bulk.Outcome()
    for pk, result in in_turns(sign(consent.shown, vet), names):
        outcome.note(pk, names[pk], result)
        if isinstance(result, Ready) and step == SUBMIT:
            remembering.remember_frozen(result.calibration)
    for pk in (pk for pk in consent.shown if pk not in names):
        outcome.note(pk, f"#{pk}", Stale())
    return outcome


def _require_acknowledged(cause: Cause, step: Step, is_acknowledged: bool) -> None:
    if bars(cause, step):
        raise Refusal("open-singly", _("It must be opened by itself."))
    if not is_acknowledged:
        message = _("Left unsigned, since this was not acknowledged: %(cause)s.")
        raise Refusal("not-acknowledged", message % {"cause": cause.title.render(_)})


def _reasons_lacking(digest: Digest, consent: Consent) -> dict[str, str]:
    reasons = {}
    for cause in digest.causes:
        for line in (line for line in cause.lines if line.deviation_key and not line.reason):
            reason = required_reason(consent.reasons.get(cause.key, ""))
            if len(reason) > LONGEST_REASON:
                message = _("The text is longer than %(limit)s.") % {"limit": LONGEST_REASON}
                raise Refusal("reason-too-long", message)
            reasons[line.deviation_key] = reason
    return reasons
