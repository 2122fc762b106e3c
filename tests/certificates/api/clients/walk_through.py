"""The manual's walk-through with a generated client. It reads a line whenever staff must act."""

import hashlib
import os
from itertools import pairwise
from pathlib import Path

import meterlab_client as lab

api = lab.ApiClient(
    lab.Configuration(os.environ["METERLAB_URL"], access_token=os.environ["METERLAB_TOKEN"])
)
calibrations, certificates = lab.CalibrationsApi(api), lab.CertificatesApi(api)


def point(name, flow_m3h, reference_l, *dial):
    runs = [
        lab.Run(meter_start_l=start, meter_end_l=end, reference_l=reference_l, water_c="18.0")
        for start, end in pairwise(dial)
    ]
    return lab.Point(name=name, flow_m3h=flow_m3h, runs=runs)


def change(calibration, **fields):
    request = lab.PatchedCalibrationChangeRequest(**fields)
    return calibrations.calibrations_partial_update(calibration.id, calibration.etag, request)


def submit(calibration):
    deviations = [f.key for f in calibration.result.findings if f.severity == "deviation"]
    calibration = change(calibration, deviation_reasons=dict.fromkeys(deviations, "空调故障"))
    key = f"submit-JOB-1-{calibration.etag}"
    calibrations.calibrations_submit_create(calibration.id, idempotency_key=key)
    input("submitted\n")
    return calibrations.calibrations_retrieve(calibration.id)


[technician] = lab.TechniciansApi(api).technicians_list(method="water-volumetric").results
customer = lab.CustomerReference(name="示例供水公司", address="示例市清源路 5 号")
calibration = calibrations.calibrations_create(
    lab.CalibrationRequest(
        external_id="JOB-1",
        method="water-volumetric",
        order=lab.OrderReference(external_id="ORDER-1", customer=customer),
        instrument=lab.InstrumentReference(
            kind="water-meter",
            serial_number="W260001",
            nameplate=lab.Nameplate(accuracy_class="2", q3_m3h="2.5", ratio="100"),
            sources={"resolution": lab.Statement(step="0.05", unit="L")},
        ),
        technician=technician.account,
        standards=[lab.StandardReference(code="BZ-04")],
        site="本实验室流量室",
    )
)
calibration = change(
    calibration,
    environment=lab.Environment(temperature_c="31.0", humidity_percent="55"),
    points=[
        point("Q3", "2.5", "100.00", "0.00", "100.20", "200.50", "300.75"),
        point("Q2", "0.04", "10.00", "310.00", "320.10", "330.15", "340.25"),
        point("Q1", "0.025", "10.00", "350.00", "360.15", "370.35", "380.50"),
    ],
)
calibration = submit(calibration)
assert calibration.status == "returned"
submit(change(calibration, site="本实验室水流量室", points=calibration.points))

[certificate] = certificates.certificates_list(external_id="JOB-1", status="valid").results
pdf = certificates.certificates_pdf_retrieve(certificate.id)
assert hashlib.sha256(pdf).hexdigest() == certificate.pdf.sha256
Path("certificate.pdf").write_bytes(pdf)

# Beyond the manual: all else that the laboratory holds can be read, and any method can be named.
for one in calibrations.calibrations_list().results:
    calibrations.calibrations_retrieve(one.id)
for name in "customers orders instruments standards studies gases batches methods".split():  # noqa: SIM905
    assert getattr(getattr(lab, f"{name.title()}Api")(api), f"{name}_list")().results, name
changed = lab.CustomersApi(api).customers_partial_update(
    lab.OrdersApi(api).orders_retrieve(calibration.order.id).customer.id,
    patched_customer_request=lab.PatchedCustomerRequest(email="meters@example.cn"),
)
assert changed.email == "meters@example.cn"
try:
    lab.EvaluationsApi(api).evaluations_create(request_body={"method": "own-rotameter"})
except lab.ApiException as refused:
    assert refused.data.errors[0].path == "method"
else:
    raise AssertionError("An unknown method was evaluated.")
