"""How lists show calibrations, instruments, orders and standards, wherever they appear."""

from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from calibration.assessing.standards import usable_until
from calibration.models import Calibration
from calibration.snapshots.verdicts import verdict_label
from lab.models import Standard
from lab.views.listing import Column, own_page


def listed(calibrations: QuerySet[Calibration]) -> QuerySet[Calibration]:
    """Newest first, with all that the columns show."""
    return calibrations.select_related(
        "instrument", "order__customer", "technician", "certificate"
    ).order_by("-id")


def _certificate_page(calibration: Calibration) -> str:
    certificate = getattr(calibration, "certificate", None)
    return own_page(certificate) if certificate else ""


def verdict_column(relation: str = "") -> Column:
    """For a list of calibrations, or of rows that have one under the name `relation`."""

    def work(row: Any) -> Calibration:
        return getattr(row, relation) if relation else row

    return Column(
        _("Verdict"),
        lambda row: verdict_label(work(row).frozen_verdict, work(row).order.job),
        badge=lambda row: _verdict_badge(work(row)),
        sort_key=f"{relation}__frozen_verdict" if relation else "frozen_verdict",
    )


def _verdict_badge(calibration: Calibration) -> str:
    """The verdict of a paper that no longer holds must not look like one that does."""
    is_void = calibration.standing.status in ("withdrawn", "superseded")
    return "void" if is_void else calibration.frozen_verdict


SERIAL_NUMBER = Column(_("Serial number"), "instrument.serial_number", link=own_page)
METHOD = Column(_("Method"), "get_method_display")
CUSTOMER = Column(_("Customer"), "order.customer.name")
DATE = Column(_("Date"), "date", style="whole")
STATUS = Column(
    _("Status"),
    "standing.get_status_display",
    badge=lambda row: row.standing.status,
    sort_key="status",
)
VERDICT = verdict_column()
CALIBRATIONS = [
    SERIAL_NUMBER,
    METHOD,
    CUSTOMER,
    Column(_("Order"), "order.number", link=lambda row: own_page(row.order), style="whole"),
    DATE,
    Column(
        _("Technician"),
        lambda row: row.technician and row.technician.name,
        style="whole",
        sort_key="technician__name",
    ),
    STATUS,
    VERDICT,
    Column(_("Certificate number"), "certificate_number", link=_certificate_page, style="whole"),
]

INSTRUMENTS = [
    Column(_("Serial number"), "serial_number", link=own_page),
    Column(_("Instrument name"), "shown_name"),
    Column(_("Customer"), "customer.name"),
    Column(_("Next due"), "due_on", style="whole"),
    Column(_("Model"), "model"),
    Column(_("Manufacturer"), "manufacturer"),
]

ORDERS = [
    Column(_("Order number"), "number", link=own_page, style="whole"),
    Column(_("Customer"), "customer.name"),
    Column(_("Received on"), "received_on", style="whole"),
    Column(_("Job"), "get_job_display"),
]


def standard_state(standard: Standard) -> tuple[str, str]:
    """Today's state, as a badge's class and its text."""
    today = timezone.localdate()
    if standard.is_retired_on(today):
        return "cancelled", str(_("Retired"))
    if standard.suspension_on(today):
        return "fail", str(_("Suspended"))
    if standard.certificate_on(today) is None:
        return "fail", str(_("No valid certificate"))
    return "valid", str(_("In use"))


STANDARDS = [
    Column(_("Name"), "name", link=own_page),
    Column(_("Identification number"), "code", style="whole"),
    Column(_("Usable until"), usable_until, style="whole"),
    Column(_("Status"), lambda s: standard_state(s)[1], badge=lambda s: standard_state(s)[0]),
    Column(_("Model"), "model"),
]

OWN_METHODS = [
    Column(_("Method"), "title", link=own_page),
    Column(_("Version"), "number"),
    Column(_("In use from"), "valid_from", style="whole"),
    Column(_("Status"), "get_status_display", badge=lambda version: version.status),
    Column(_("Approver"), lambda version: version.approver and version.approver.name),
    Column(_("What is new in this version"), "remark"),
]
