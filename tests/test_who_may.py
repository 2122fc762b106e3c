"""Walks every route as each role, each kind of token and nobody."""

from decimal import Decimal

import pytest
from django.db import transaction
from django.test import Client
from django.urls import get_resolver, reverse
from django.utils import timezone

from calibration.models import (
    ErrorLimit,
    Gas,
    MethodVersion,
    RepeatabilityStudy,
    ScopeEntry,
    SheetImport,
)
from certificates.models import Batch
from lab.api.tokens import issue_token
from lab.keeping import files
from lab.models import ApiClient, AuditEntry, CheckPlan, Delivery, LongJob, Suspension, Webhook
from tests import known_bench
from tests.examined import route_arguments
from tests.who_may import EVERYONE, STAFF, WHO_MAY

PAGE_METHODS = ("GET", "POST")
API_METHODS = (*PAGE_METHODS, "PUT", "PATCH", "DELETE")
# The one-time link is spent here, and an unknown address is unknown to all.
ALWAYS_NOT_FOUND = {"setup", "api-unknown"}
WHOLE_BATCH = {"certificate-archive", "certificate-print", "certificate-labels"}


def route_names(patterns):
    for pattern in patterns:
        if hasattr(pattern, "url_patterns"):
            yield from route_names(pattern.url_patterns)
        else:
            yield pattern.name


def test_the_table_has_every_route_and_no_other():
    assert sorted(route_names(get_resolver().url_patterns), key=str) == sorted(WHO_MAY)


def records_of(lab):
    """The arguments that lead routes to real records."""
    batch = Batch(created_by=lab.approver)
    certificate = lab.render(lab.approve(lab.reviewed(), batch=batch))
    draft = lab.draft("ultrasonic-gas-field")
    [rig] = lab.standards("water-volumetric")
    file = files.store(b"%PDF-", name="scan.pdf", content_type="application/pdf")
    traced = lab.save(rig.certificates.get(), scan=file)
    suspension = lab.save(Suspension(standard=rig, starts_on=timezone.localdate(), reason="送修"))
    plan = CheckPlan(standard=rig, name="核查", reference_value=0, limit=1, interval_months=3)
    study = RepeatabilityStudy(method="water-volumetric", rig=rig, meter_type="A", point_name="Q3")
    webhook = Webhook.objects.create(
        name="LIMS", url="http://127.0.0.1/", secret="-", events=["certificate.issued"]
    )
    delivery = Delivery.objects.create(webhook=webhook, event="test", body="{}", due_at=None)
    imported = {"file": file, "imported_by": lab.technician}
    return {
        "api-batches-detail batch batch-retry": [batch.pk],
        "api-client api-client-revoke": [ApiClient.objects.first().pk],
        "api-customers-detail customer customer-edit": [lab.customer.pk],
        "api-instruments-detail instrument instrument-edit": [draft.instrument_id],
        "api-methods-detail method rule-set": [draft.method],
        "api-orders-imports": [draft.order_id],
        "api-orders-detail order order-edit order-add bench-import": [draft.order_id],
        "order-remove": [draft.order_id, draft.instrument_id],
        "api-calibrations-detail api-calibrations-submit api-calibrations-cancel calibration "
        "conditions points next-meter submit review return approve cancel amend make-studies "
        "entry entry-cells field-procedure readings-import readings-template preview "
        "raw-record evaluation-report": [draft.pk],
        "as-calibration take-back": [draft.pk],
        "order-submit order-review order-approve order-return order-take-back order-cancel "
        "order-amend order-edit-drafts": [draft.order_id],
        "order-undo-import": [draft.order_id, draft.sheet_imports.create(**imported).pk],
        "order-summary": [certificate.calibration.order_id],
        "repeat-point": [draft.pk, 0],
        "monte-carlo": [draft.pk, 0, "E"],
        "api-certificates-detail api-certificates-pdf api-certificates-dcc "
        "api-certificates-raw-record certificate certificate-panel certificate-pdf certificate-dcc "
        "certificate-raw-record certificate-withdraw certificate-retry": [certificate.pk],
        "check": [certificate.token],
        "api-standards-detail standard standard-edit standard-certificate-new suspension-new "
        "check-plan-new recall": [rig.pk],
        "standard-certificate-edit standard-certificate-scan": [rig.pk, traced.pk],
        "standard-table": [rig.pk, traced.pk, "rig"],
        "standard-drift": [rig.pk],
        "instrument-drift": [draft.instrument_id],
        "suspension-edit": [rig.pk, suspension.pk],
        "check-plan-edit check-new": [rig.pk, lab.save(plan).pk],
        "api-studies-detail study-edit": [lab.save(study).pk],
        "api-technicians-detail staff-edit staff-unlock authorisations": [lab.technician.pk],
        "api-gases-detail gas-edit": [lab.save(Gas(name="气样")).pk],
        "limit-edit": [lab.save(ErrorLimit(instrument_kind="water-meter", mpe=Decimal(2))).pk],
        "scope-edit": [lab.save(ScopeEntry(method=draft.method, cmc=Decimal(1))).pk],
        "webhook webhook-secret webhook-test webhook-resend": [webhook.pk],
        "delivery delivery-resend": [delivery.pk],
        "import-original": [SheetImport.objects.create(file=file, imported_by=lab.technician).pk],
        "own-method own-method-file own-method-decide": [lab.save(MethodVersion()).pk],
        "long-job": [LongJob.objects.create(owner=lab.technician, address="/").pk],
        "setup": ["spent"],
        **route_arguments(lab, file),
        **known_bench.route_arguments(lab, draft, file),
    }


def address_of(route, records):
    if route == "api-unknown":
        return "/api/v1/no-such-thing/"
    arguments = next((args for routes, args in records.items() if route in routes.split()), [])
    if route in WHOLE_BATCH:
        return f"{reverse(route)}?batch={Batch.objects.get().pk}"
    return reverse(route, args=arguments)


def client_of(lab, visitor):
    token = issue_token(
        actor=lab.manager, client=ApiClient(name="LIMS", can_write=visitor == "writing token")
    )
    if visitor in STAFF:
        return lab.client(visitor)
    return Client(headers={} if visitor == "nobody" else {"Authorization": f"Bearer {token}"})


def outcome(client, method, address):
    """What a request with an empty body comes to. Whatever it did is undone."""
    cookies, entries = client.cookies.output(header=""), AuditEntry.objects.count()
    with transaction.atomic():
        response = client.generic(method, address)
        has_written = AuditEntry.objects.count() != entries
        transaction.set_rollback(True)
    client.cookies.clear()
    client.cookies.load(cookies)
    if response.status_code in (401, 403) or "/sign-in/?next=" in response.get("Location", ""):
        return "refused"
    if has_written and method == "GET":
        return "a GET that writes"
    return {404: "not found", 405: "not offered"}.get(response.status_code, "served")


SIGNED_IN = [pytest.param(one, marks=pytest.mark.slow) for one in sorted(EVERYONE - {"nobody"})]


@pytest.mark.parametrize("visitor", ["nobody", *SIGNED_IN])
def test_each_route_serves_those_in_the_table_and_refuses_all_others(lab, visitor):
    client = client_of(lab, visitor)
    records = records_of(lab)
    wrong = []
    for route, (readers, writers) in WHO_MAY.items():
        address = address_of(route, records)
        served = "not found" if route in ALWAYS_NOT_FOUND else "served"
        methods = API_METHODS if address.startswith("/api/") else PAGE_METHODS
        outcomes = {method: outcome(client, method, address) for method in methods}
        for method, found in outcomes.items():
            may = visitor in (readers if method == "GET" else writers)
            if found not in (served if may else "refused", "not offered"):
                wrong.append((route, method, found))
        if set(outcomes.values()) == {"not offered"}:
            wrong.append((route, "any", "not offered"))
    assert not wrong, "\n".join(map(str, wrong))
