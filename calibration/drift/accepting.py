"""What a person makes of a forecast. Nothing follows from one until somebody accepts it."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from calibration.assessing.findings import complaints
from calibration.drift.histories import History
from calibration.models import Instrument
from calibration.signing.due_dates import standing_work
from calibration.signing.freezing import last_day
from calibration.snapshots.content import Content
from lab.ground.errors import Refusal
from lab.ground.roles import Actor
from lab.ground.write_lock import write
from lab.keeping.saving import save_record
from lab.models import StandardCertificate
from uncertainty.declaring.results import RecordError
from uncertainty.inputs.statements import parse_statement


def states(certificate: StandardCertificate, source: str) -> bool:
    """Whether the budgets take this source from it. A nozzle's own certificate may give none."""
    table = certificate.tables.get(source)
    return source in certificate.statements or bool(table and table.get("use") != "record")


def accept_component(
    *, actor: Actor, certificate: StandardCertificate, history: History, u: str
) -> StandardCertificate:
    """Every budget that takes this source from the certificate then has a row for its drift."""
    if not states(certificate, history.key):
        raise Refusal("not-stated", _("No figure for the budgets"))
    statement = {"standard": u, "unit": history.unit}
    statement |= {"span": history.span} if history.span else {}
    try:
        statement["standard"] = f"{parse_statement(statement, any_unit=True).value:f}"
    except RecordError as refused:
        raise ValidationError(complaints(refused)) from None
    certificate.drifts = certificate.drifts | {history.key: statement}
    return save_record(actor=actor, record=certificate, reason=_("Accepted from the drift."))


def accept_standards_interval(
    *, actor: Actor, certificate: StandardCertificate, months: int
) -> StandardCertificate:
    certificate.interval_months = months
    return save_record(actor=actor, record=certificate, reason=_("Accepted from the drift."))


def has_legal_period(contents: Sequence[Content]) -> bool:
    """Whether a verification decides when the instrument is due. `contents` are in date order."""
    newest = contents[-1]
    return newest.job == "verification" or any(
        content.valid_until and content.valid_until >= newest.date for content in contents
    )


@write()
def accept_instruments_interval(*, actor: Actor, instrument: Instrument, months: int) -> Instrument:
    """Sets the day on which it is next due. No certificate changes."""
    contents = standing_work(instrument)
    if not contents:
        raise Refusal("no-work", _("No certificate of this instrument is in force."))
    if has_legal_period(contents):
        message = _("A verification sets this instrument's period, and drift never changes that.")
        raise Refusal("legal-period", message)
    instrument.due_on = last_day(contents[-1].date, months)
    return save_record(actor=actor, record=instrument, reason=_("Accepted from the drift."))
