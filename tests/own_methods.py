"""A laboratory's own method in use, through the product's own write path."""

from datetime import timedelta

from django.utils import timezone

from calibration.drafting import drafts
from calibration.drafting.points import PointData
from calibration.known_methods import METHODS
from calibration.models import Authorisation, Calibration, Instrument, MethodVersion
from calibration.orders import intake
from calibration.own_methods import versions
from lab.models import Standard, StandardCertificate
from uncertainty.evaluating.worked_example import try_example
from uncertainty.published.records import definition


def days_ago(days):
    return timezone.localdate() - timedelta(days=days)


def proposed(lab, raw, **fields):
    record = MethodVersion(definition=raw, **{"valid_from": days_ago(30)} | fields)
    versions.save_version(actor=lab.manager, record=record)
    return versions.propose_version(actor=lab.manager, version_id=record.pk, version=record.version)


def approved(lab, raw, **fields):
    record = proposed(lab, raw, **fields)
    return versions.approve_version(
        actor=lab.approver, version_id=record.pk, version=record.version
    )


def equip(lab, key, statements, **certificate):
    """A standard that serves the method, and a technician who may use it."""
    lab.save(Authorisation(staff=lab.technician, method=key))
    standard = lab.save(Standard(name="水流量标准装置", code=f"B-{key}", methods=[key]))
    dates = {"issued_on": days_ago(90), "valid_until": days_ago(-200)}
    traced = {"issuer": "示例计量院", "number": "SY-1", "statements": statements}
    lab.save(StandardCertificate(standard=standard, **dates, **traced, **certificate))
    return standard


class OwnMethod:
    """One of the shipped definitions, approved and equipped."""

    def __init__(self, lab, name="k-factor", **changes):
        self.lab, self.raw = lab, definition(name) | changes
        self.version = approved(lab, self.raw)
        self.key, self.record = self.version.key, try_example(self.raw).record
        self.standard = equip(lab, self.key, self.raw["example"]["sources"])

    def draft(self, order=None, serial="K001", *, readings=True, **details):
        lab, method = self.lab, METHODS[self.key]
        order = order or lab.order(decision_rule="simple")
        figures = {"kind": method.instrument_kind, "nameplate": dict(self.record["instrument"])}
        instrument = Instrument(customer=order.customer, serial_number=serial, **figures)
        intake.save_instrument(actor=lab.technician, instrument=instrument)
        usual = {"site": "本实验室", "environment": self.record["environment"]}
        usual["checks"] = {field.name: True for field in method.check_fields}
        work = Calibration(order=order, instrument=instrument, method=self.key, **usual | details)
        points = [PointData.from_record(point) for point in self.record["points"]]
        return drafts.create_calibration(
            actor=lab.technician,
            calibration=work,
            standards=[self.standard],
            points=points if readings else None,
        )

    def issued(self, *args, **kwargs):
        lab = self.lab
        return lab.render(lab.approve(lab.review(lab.submit(self.draft(*args, **kwargs)))))
