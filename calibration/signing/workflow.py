"""Draft → submitted → reviewed → issued, or returned, or cancelled.

Each function is a turn of one calibration; `calibration.signing.bulk` takes the same acts on many.
Approval also takes a certificate's number, so it starts in `certificates.approving`.
"""

from collections.abc import Sequence

from calibration.models import Calibration
from calibration.signing.countersigning import Approving, Reviewing
from calibration.signing.hands import hands_in
from calibration.signing.moves import Accord, acknowledging
from calibration.signing.moves import required_reason as required_reason
from calibration.signing.moves import text_hash as text_hash
from calibration.signing.returning import Cancelling, Returning, TakingBack
from calibration.signing.submitting import Submitting, require_draft_shown
from calibration.signing.submitting import obstacles as obstacles
from calibration.signing.turns import Turn
from calibration.snapshots.content import Content
from lab.ground.roles import Actor
from lab.models import Staff


def submit_calibration(
    *,
    actor: Actor,
    calibration_id: int,
    version: int | None,
    fingerprint: str = "",
    acknowledged: Sequence[str] = (),
) -> Calibration:
    """Freeze the draft. A person signs as its technician; a LIMS submits for the one it named.

    `fingerprint` is that of the content which a page showed. Here and in the later steps,
    `acknowledged` names for the audit trail what the signer acknowledged of this one.
    """

    def vet(calibration: Calibration, content: Content) -> Accord:
        require_draft_shown(calibration, content, version, fingerprint)
        return Accord(acknowledged)

    return Turn(Submitting(actor, vet), [calibration_id]).take_one()


def review_calibration(
    *, actor: Actor, calibration_id: int, sha256: str, acknowledged: Sequence[str] = ()
) -> Calibration:
    """`sha256` is that of the snapshot which the reviewer was shown."""
    act = Reviewing(actor, {calibration_id: sha256}, acknowledging(acknowledged))
    return Turn(act, [calibration_id]).take_one()


def sign_approval(
    *,
    actor: Actor,
    calibration_id: int,
    sha256: str,
    certificate_number: str,
    acknowledged: Sequence[str] = (),
) -> Calibration:
    """The calibration's side of an approval. The caller has checked the password."""
    shown, vet = {calibration_id: sha256}, acknowledging(acknowledged)
    act = Approving(actor, shown, vet, numbers=lambda _work: [certificate_number])
    return Turn(act, [calibration_id]).take_one()


def return_calibration(
    *, actor: Actor, calibration_id: int, sha256: str, reason: str
) -> Calibration:
    """Send submitted work back. Its snapshot and signatures are kept, but count no more."""
    return Turn(Returning(actor, {calibration_id: sha256}, reason), [calibration_id]).take_one()


def take_back(*, actor: Actor, calibration_id: int, sha256: str, reason: str = "") -> Calibration:
    """The technician's own return of work that nobody has reviewed."""
    return Turn(TakingBack(actor, {calibration_id: sha256}, reason), [calibration_id]).take_one()


def cancel_calibration(
    *, actor: Actor, calibration_id: int, version: int | None, reason: str
) -> Calibration:
    """Close work that will get no certificate. Its readings are kept."""
    return Turn(Cancelling(actor, {calibration_id: version}, reason), [calibration_id]).take_one()


def has_contributed(calibration: Calibration, member: Staff) -> bool:
    return member.pk in hands_in([calibration])[calibration.pk]
