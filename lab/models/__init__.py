from lab.models.audit import AuditEntry
from lab.models.base import Counter, ExchangedRecord, Record
from lab.models.customers import Customer
from lab.models.files import StoredFile
from lab.models.integration import (
    ApiClient,
    Delivery,
    DeliveryAttempt,
    DeliveryStatus,
    Event,
    KeptAnswer,
    Webhook,
)
from lab.models.intermediate_checks import CheckPlan, IntermediateCheck
from lab.models.jobs import LongJob
from lab.models.laboratory import Laboratory
from lab.models.restorations import Restoration
from lab.models.staff import Staff
from lab.models.standards import Standard, StandardCertificate, Suspension

__all__ = [
    "ApiClient",
    "AuditEntry",
    "CheckPlan",
    "Counter",
    "Customer",
    "Delivery",
    "DeliveryAttempt",
    "DeliveryStatus",
    "Event",
    "ExchangedRecord",
    "IntermediateCheck",
    "KeptAnswer",
    "Laboratory",
    "LongJob",
    "Record",
    "Restoration",
    "Staff",
    "Standard",
    "StandardCertificate",
    "StoredFile",
    "Suspension",
    "Webhook",
]
