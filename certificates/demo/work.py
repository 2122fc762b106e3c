"""The demo's orders: a certificate for each method, and work in every state."""

from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.utils import timezone

from calibration import samples
from calibration.assessing.other_items import other_items
from calibration.drafting import drafts
from calibration.drafting.studies import make_studies
from calibration.models import Calibration, Instrument, Job, Order, Stage
from calibration.orders import intake
from calibration.signing import workflow
from calibration.signing.amendments import start_amendment
from certificates import issuing
from certificates.demo import lot, own_method
from certificates.models import Certificate
from lab.ground.roles import Role
from lab.keeping.saving import save_record
from lab.models import Customer, Staff
from uncertainty.published import example

GAS, WATER, STATION = "示例燃气有限公司", "示例自来水有限公司", "示例天然气输配站"
ADDRESSES = {GAS: "示例市供气路 8 号", WATER: "示例市清源路 20 号", STATION: "示例市北环路 66 号"}
FIELD_SITE = "示例市安居小区 3 栋 502 室"


def reading_high(name: str, litres: str) -> dict[str, Any]:
    """The example as a meter that counts so many litres more in each run would give it."""
    record = example(name)
    for point in record["points"]:
        for run in point["runs"]:
            run["meter_end_l"] = str(Decimal(str(run["meter_end_l"])) + Decimal(litres))
    return record


class Work:
    def __init__(self, staff: dict[Role, Staff]) -> None:
        self.staff = staff
        self.technician = staff[Role.TECHNICIAN]
        self.reviewer = staff[Role.REVIEWER]
        self.approver = staff[Role.APPROVER]
        self.customers = {
            name: save_record(actor=self.technician, record=Customer(name=name, address=address))
            for name, address in ADDRESSES.items()
        }

    def fill(self) -> None:
        self.add_history()
        self.add_gas_meters()
        self.add_correctors()
        self.add_verifications()
        self.add_open_work()
        self.add_lot()
        self.add_own_method()

    def add_history(self) -> None:
        """One water meter in three years, drifting, and now due again."""
        meter = None
        for days_ago, drift in ((1080, "-0.35"), (715, "-0.2"), (350, "0")):
            day = timezone.localdate() - timedelta(days=days_ago)
            order = self.order(WATER, received_on=day, interval_months=12)
            record = reading_high("water-volumetric", drift)
            calibration = self.draft(order, record, meter or "S2300417", date=day)
            meter = self.issue(calibration).calibration.instrument
        make_studies(actor=self.technician, calibration_id=calibration.pk)
        order = self.order(WATER, bilingual=True)
        self.issue(self.draft(order, example("water-gravimetric"), "S2600128"))

    def add_gas_meters(self) -> None:
        order = self.order(GAS)
        self.issue(self.draft(order, example("ultrasonic-gas-field"), "C2500731", site=FIELD_SITE))
        nozzle = self.issue(self.draft(order, example("diaphragm-gas-nozzle"), "M2600051"))
        make_studies(actor=self.technician, calibration_id=nozzle.calibration_id)

        bell = self.issue(self.draft(order, example("diaphragm-gas-bell"), "M2600052"))
        amendment = start_amendment(
            actor=self.technician, calibration_id=bell.calibration_id, reason="校准地点填写有误"
        )
        drafts.update_calibration(
            actor=self.technician, calibration_id=amendment.pk, version=None, site="本实验室钟罩室"
        )
        self.issue(amendment)

        wrong_meter = self.issue(self.draft(order, example("routine-nozzle-readings"), "M2600053"))
        issuing.withdraw_certificate(
            actor=self.approver, certificate_id=wrong_meter.pk, reason="出厂编号与实物不符"
        )

    def add_correctors(self) -> None:
        order = self.order(STATION, interval_months=24)
        self.issue(self.draft(order, example("routine-corrector-ptz"), "X2400316"))
        self.review(self.submit(self.draft(order, example("routine-corrector-t"), "X2400317")))

    def add_verifications(self) -> None:
        order = self.order(STATION, job=Job.VERIFICATION)
        self.issue(self.draft(order, example("corrector-verification"), "X2400318"))
        order = self.order(WATER, job=Job.VERIFICATION)
        self.issue(self.draft(order, samples.routine_water_meter("0.8", "1.2", "-1.5"), "S2600201"))
        # It would pass, but the rig reads 0.12 % high at Q3.
        self.issue(
            self.draft(order, samples.routine_water_meter("1.92", "1.2", "-1.5"), "S2600202")
        )
        order = self.order(WATER, job=Job.VERIFICATION, stage=Stage.IN_SERVICE)
        self.issue(self.draft(order, samples.routine_water_meter("2.6", "3.1", "-6.4"), "S2000733"))

    def add_open_work(self) -> None:
        today = timezone.localdate()
        order = self.order(
            WATER, received_on=today - timedelta(days=9), promised_on=today - timedelta(days=2)
        )
        meters = [
            self.draft(order, reading_high("water-volumetric", f"0.{n}"), f"S260030{n}")
            for n in range(1, 9)
        ]
        for calibration in meters[:2]:
            self.review(self.submit(calibration))
        for calibration in meters[2:5]:
            self.submit(calibration)
        workflow.return_calibration(
            actor=self.reviewer,
            calibration_id=meters[5].pk,
            sha256=self.submit(meters[5]).frozen.sha256,
            reason="请对照台位记录核对 Q1 点第 2 次的终止值",
        )
        workflow.cancel_calibration(
            actor=self.technician, calibration_id=meters[6].pk, version=None, reason="委托者撤回"
        )
        unfinished = example("routine-ultrasonic-winter")
        unfinished["points"][0]["runs"][1:] = [{}, {}]
        self.draft(self.order(GAS), unfinished, "C2500732", site=FIELD_SITE)

    def add_lot(self) -> None:
        """It awaits review, so that the reviewer and then the approver can sign it together."""
        promised_on = timezone.localdate() + timedelta(days=3)
        order = self.order(WATER, job=Job.VERIFICATION, promised_on=promised_on)
        for serial_number, record, failed in lot.meters():
            draft = self.draft(order, record, serial_number, checklist=failed)
            workflow.submit_calibration(
                actor=self.technician, calibration_id=draft.pk, version=None
            )

    def add_own_method(self) -> None:
        self.issue(own_method.add_draft(self.staff, self.order(WATER, decision_rule="simple")))

    def order(self, customer: str, **fields: Any) -> Order:
        order = Order(customer=self.customers[customer], **fields)
        return intake.save_order(actor=self.technician, order=order)

    def draft(
        self, order: Order, record: dict[str, Any], meter: Instrument | str, **details: Any
    ) -> Calibration:
        if isinstance(meter, str):
            if "q3_m3h" in record["instrument"]:
                record = record | {"instrument": {"dn_mm": "15"} | record["instrument"]}
            meter = samples.add_instrument(self.technician, order, record, meter)
        if order.job == Job.VERIFICATION:
            passed = {item.name: True for item in other_items(order, record["method"])}
            details["checklist"] = passed | details.get("checklist", {})
        return samples.add_draft(self.technician, order, meter, record, **details)

    def submit(self, calibration: Calibration) -> Calibration:
        return samples.submit(self.technician, calibration)

    def review(self, calibration: Calibration) -> Calibration:
        return workflow.review_calibration(
            actor=self.reviewer, calibration_id=calibration.pk, sha256=calibration.frozen.sha256
        )

    def issue(self, calibration: Calibration) -> Certificate:
        reviewed = self.review(self.submit(calibration))
        certificate = issuing.approve_calibration(
            actor=self.approver, calibration_id=reviewed.pk, sha256=reviewed.frozen.sha256
        )
        issuing.render_certificate(certificate.pk)  # no worker runs yet
        return certificate
