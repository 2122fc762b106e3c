"""What a webhook's message says of a calibration."""

from typing import Any

from calibration.models import Calibration
from lab.models import Event, ExchangedRecord
from lab.webhooks.outbox import announce


def announce_return(calibration: Calibration) -> None:
    announce(Event.RETURNED, calibration, lambda: facts(calibration, calibration.status_reason))


def announce_cancellation(calibration: Calibration) -> None:
    announce(Event.CANCELLED, calibration, lambda: facts(calibration, calibration.status_reason))


def facts(calibration: Calibration, reason: str) -> dict[str, Any]:
    order, instrument = calibration.order, calibration.instrument
    return {
        "calibration": _ids(calibration),
        "replaces": _ids(calibration.replaces) if calibration.replaces else None,
        "order": _ids(order) | {"number": order.number},
        "instrument": _ids(instrument) | {"serial_number": instrument.serial_number},
        "reason": reason,
    }


def _ids(record: ExchangedRecord) -> dict[str, Any]:
    return {"id": record.pk, "external_id": record.external_id}
