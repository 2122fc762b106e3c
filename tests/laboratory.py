"""A laboratory for tests, built through the product's own write path."""

import asyncio
import copy

import pytest
from django.db import connection
from django.test import Client

from calibration import samples
from calibration.assessing.other_items import other_items
from calibration.models import Authorisation, Order
from calibration.orders import intake
from calibration.signing import workflow
from certificates import issuing
from lab.accounts.first_start import set_up_laboratory
from lab.ground.roles import Role
from lab.keeping.saving import save_record
from lab.models import Customer, Laboratory, Staff, Standard
from uncertainty.methods import METHODS
from uncertainty.published import example

PASSWORD = "correct-horse-流量-42"


class Lab:
    """One member of staff for each role, a customer, and standards as they are needed."""

    def __init__(self):
        self._serial = 0
        self.manager = self._person("manager", "管理员")
        self.profile = Laboratory(
            name="示例流量计量实验室",
            address="示例市计量路 1 号",
            public_url="https://lab.example.cn",
        )
        set_up_laboratory(manager=self.manager, laboratory=self.profile)
        self.technician = self.add_staff("technician", Role.TECHNICIAN, name="校准员")
        self.reviewer = self.add_staff("reviewer", Role.REVIEWER, name="核验员")
        self.approver = self.add_staff("approver", Role.APPROVER, name="批准人")
        self.customer = self.save(Customer(name="示例燃气有限公司", address="示例市供气路 8 号"))

    @staticmethod
    def _person(username, name, **fields):
        member = Staff(username=username, name=name, **fields)
        member.set_password(PASSWORD)
        return member

    def save(self, record, **changes):
        """Store a record, or changes to one, as the manager."""
        if changes and record.pk:
            record.refresh_from_db()
        for name, value in changes.items():
            setattr(record, name, value)
        return save_record(actor=self.manager, record=record)

    def add_staff(self, username, *roles, name=None):
        flags = {f"is_{role.value}": True for role in roles}
        member = self.save(self._person(username, name or username, title="工程师", **flags))
        for method in METHODS if member.is_technician else ():
            self.save(Authorisation(staff=member, method=method))
        return member

    def client(self, member):
        """A test client signed in as this person, who may be given by role: "reviewer"."""
        client = Client()
        member = getattr(self, member) if isinstance(member, str) else member
        client.force_login(member, backend="django.contrib.auth.backends.ModelBackend")
        return client

    def standards(self, method):
        return [
            Standard.objects.filter(code=sample.code).first()
            or samples.add_standard(self.manager, sample)
            for sample in samples.samples_for(method)
        ]

    def order(self, **fields):
        order = Order(**{"customer": self.customer} | fields)
        return intake.save_order(actor=self.technician, order=order)

    def draft(
        self, record="water-volumetric", *, order=None, serial=None, readings=True, **details
    ):
        """A complete draft from a record, or from the name of a published example.

        With `readings=False` it keeps its points and number of runs, but every cell is blank.
        """
        record = example(record) if isinstance(record, str) else record
        if not readings:
            points = [point | {"runs": [{} for _ in point["runs"]]} for point in record["points"]]
            record = record | {"points": points}
        self.standards(record["method"])
        order = order or self.order()
        instrument = details.pop("instrument", None) or samples.add_instrument(
            self.technician, order, record, serial or self._next_serial()
        )
        return samples.add_draft(self.technician, order, instrument, record, **details)

    def _next_serial(self):
        self._serial += 1
        return f"T{self._serial:05}"

    def confirm_rules(self, method="water-volumetric", **changes):
        return samples.confirm_rule_set(self.manager, method, **changes)

    def verification(self, record=None, *, order=None, answers=None, **details):
        """A draft under a verification order, by default of a good water meter.

        Its other items have passed, unless `answers` says otherwise. None leaves one open.
        """
        record = record or samples.routine_water_meter("0.5", "0.3", "-0.8")
        order = order or self.order(job="verification")
        items = {item.name: True for item in other_items(order, record["method"])}
        return self.draft(record, order=order, checklist=items | (answers or {}), **details)

    def submit(self, calibration):
        return samples.submit(self.technician, calibration)

    def review(self, calibration):
        return workflow.review_calibration(
            actor=self.reviewer, calibration_id=calibration.pk, sha256=calibration.snapshot.sha256
        )

    def submitted(self, *args, **kwargs):
        return self.submit(self.draft(*args, **kwargs))

    def reviewed(self, *args, **kwargs):
        return self.review(self.submitted(*args, **kwargs))

    def approve(self, calibration, *, batch=None):
        """The numbered certificate, still without its files."""
        return issuing.approve_calibration(
            actor=self.approver,
            calibration_id=calibration.pk,
            sha256=calibration.snapshot.sha256,
            batch=batch,
        )

    def render(self, certificate):
        """Do a worker's job in this process."""
        # Playwright leaves its event loop set in this thread, and pyHanko starts one of its own.
        loop = asyncio._get_running_loop()
        asyncio._set_running_loop(None)
        try:
            issuing.render_certificate(certificate.pk)
        finally:
            asyncio._set_running_loop(loop)
        certificate.refresh_from_db()
        assert certificate.pdf, certificate.cause
        return certificate

    def issued(self, *args, **kwargs):
        return self.render(self.approve(self.reviewed(*args, **kwargs)))


def own_tables():
    tables = connection.introspection.table_names()
    return [name for name in tables if name.startswith(("lab_", "calibration_", "certificates_"))]


class Copies:
    """Building a laboratory for each test would take a tenth of all their time."""

    def __init__(self):
        self._original, self._rows = None, {}

    def new(self):
        """The first is built, and the others get its rows. PostgreSQL builds each."""
        if connection.vendor != "sqlite":
            return Lab()
        with connection.cursor() as cursor:
            if self._original is None:
                self._original = Lab()
                for table in own_tables():
                    self._rows[table] = cursor.execute(f"SELECT * FROM {table}").fetchall()
            else:
                self._insert(cursor)
        return copy.deepcopy(self._original)

    def _insert(self, cursor):
        for table, rows in self._rows.items():
            if rows:
                slots = ", ".join(["%s"] * len(rows[0]))
                cursor.executemany(f"INSERT INTO {table} VALUES ({slots})", rows)


COPIES = Copies()


@pytest.fixture
def lab(db):
    return COPIES.new()


@pytest.fixture
def live_lab(transactional_db):
    """The same, committed, so that servers, workers and other threads see it."""
    return Lab()
