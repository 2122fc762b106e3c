"""The webhooks' messages about certificates."""

from typing import Any

from calibration.signing.events import facts
from certificates.models import Certificate
from lab.models import Event
from lab.webhooks.outbox import announce

# By the action that the audit trail records.
EVENTS = {
    "issued": Event.ISSUED,
    "failed": Event.FAILED,
    "superseded": Event.SUPERSEDED,
    "withdrawn": Event.WITHDRAWN,
}


def announce_certificate(certificate: Certificate, action: str, reason: str) -> None:
    """Does nothing for an action that a LIMS is not told of."""

    def described() -> dict[str, Any]:
        own = {"id": certificate.pk, "number": certificate.number, "status": certificate.status}
        return {"certificate": own, **facts(certificate.calibration, reason)}

    if action in EVENTS:
        announce(EVENTS[action], certificate, described)
