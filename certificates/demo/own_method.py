"""The demo's own method: a shipped definition, approved and equipped, and a meter done by it."""

from datetime import timedelta

from django.utils import timezone

from calibration import samples
from calibration.drafting import drafts
from calibration.drafting.points import PointData
from calibration.known_methods import METHODS
from calibration.models import Authorisation, Calibration, Instrument, MethodVersion, Order
from calibration.orders import intake
from calibration.own_methods import versions
from lab.ground.roles import Role
from lab.keeping.saving import save_record
from lab.models import Staff, Standard
from uncertainty.evaluating.worked_example import try_example
from uncertainty.published.records import definition


def add_draft(staff: dict[Role, Staff], order: Order) -> Calibration:
    """With the readings of the definition's worked example."""
    version, technician = _approved(staff), staff[Role.TECHNICIAN]
    method, record = METHODS[version.key], try_example(version.definition).record
    save_record(
        actor=staff[Role.MANAGER], record=Authorisation(staff=technician, method=method.key)
    )
    meter = Instrument(
        customer=order.customer,
        kind=method.instrument_kind,
        serial_number="L2600045",
        model="LWGY-50",
        manufacturer="示例仪表制造厂",
        nameplate=dict(record["instrument"]),
    )
    calibration = Calibration(
        order=order,
        instrument=intake.save_instrument(actor=technician, instrument=meter),
        method=method.key,
        site="本实验室流量室",
        environment=record["environment"],
    )
    return drafts.create_calibration(
        actor=technician,
        calibration=calibration,
        standards=[_rig(staff[Role.MANAGER], version)],
        points=[PointData.from_record(point) for point in record["points"]],
    )


def _approved(staff: dict[Role, Staff]) -> MethodVersion:
    manager, approver = staff[Role.MANAGER], staff[Role.APPROVER]
    row = MethodVersion(definition=definition("k-factor"), valid_from=timezone.localdate())
    versions.save_version(actor=manager, record=row)
    row = versions.propose_version(actor=manager, version_id=row.pk, version=row.version)
    return versions.approve_version(actor=approver, version_id=row.pk, version=row.version)


def _rig(manager: Staff, version: MethodVersion) -> Standard:
    rig = Standard(name="水流量标准装置", code="BZ-30", methods=[version.key])
    save_record(actor=manager, record=rig)
    samples.trace(
        manager,
        rig,
        timezone.localdate() - timedelta(days=90),
        statements=version.definition["example"]["sources"],
        ranges={"flow_m3h": {"low": "1", "high": "60"}},
    )
    return rig
