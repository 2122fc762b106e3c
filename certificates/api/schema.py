"""The webhooks' part of the OpenAPI description."""

from typing import Any

from lab.api.schema import TEXT, Schema, closed_object, component
from lab.models import Event

_HEADERS = {
    "webhook-id": "The same each time that this message is sent.",
    "webhook-timestamp": "When it was sent, in seconds since 1970.",
    "webhook-signature": "`v1,` and the HMAC-SHA256 of `id.timestamp.body`, in Base64.",
}


def add_webhooks(result: Schema, **_context: Any) -> Schema:
    facts = {
        "certificate": component("CertificateLink"),
        "calibration": component("CalibrationLink"),
        "replaces": {"oneOf": [component("CalibrationLink"), {"type": "null"}]},
        "order": component("OrderLink"),
        "instrument": component("InstrumentLink"),
        "reason": TEXT,
    }
    message = {
        "type": TEXT | {"description": f"One of {', '.join(Event.values)}."},
        "timestamp": TEXT | {"format": "date-time"},
        "data": closed_object(facts),
    }
    result["components"]["schemas"]["WebhookMessage"] = closed_object(message, *message)
    operation = {
        "summary": "Something has become of a certificate or a calibration",
        "operationId": "webhooks_message",
        "tags": ["webhooks"],
        "parameters": [
            {"name": name, "in": "header", "required": True, "description": text, "schema": TEXT}
            for name, text in _HEADERS.items()
        ],
        "requestBody": {"content": {"application/json": {"schema": component("WebhookMessage")}}},
        "responses": {
            "2XX": {"description": "Received. After any other answer it comes again."},
            "410": {"description": "Send no more: the webhook is switched off."},
        },
    }
    return result | {"webhooks": {"message": {"post": operation}}}
