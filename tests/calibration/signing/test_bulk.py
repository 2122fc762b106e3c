from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from calibration.drafting import drafts
from calibration.models import Calibration, Signature
from certificates.models import Batch
from lab.models import AuditEntry
from lab.tasks import deliver_due_webhooks
from tests.laboratory import PASSWORD
from tests.pages import send, text_of

WARM_ROOM = {"temperature_c": "31"}


def statuses():
    return list(Calibration.objects.order_by("id").values_list("status", flat=True))


def test_work_with_findings_is_not_signed_from_the_table_even_if_asked_for(lab):
    work = [lab.submitted(), lab.submitted(environment=WARM_ROOM)]
    client = lab.client("reviewer")

    chosen = [f"{one.pk}:{one.snapshot.sha256}" for one in work]
    page = client.post(reverse("bulk-review"), {"chosen": chosen}, follow=True)

    assert statuses() == ["reviewed", "submitted"]
    assert "T00002: 须单独打开处理。" in text_of(page)


def test_a_draft_that_changed_since_the_table_was_shown_holds_up_no_other(lab):
    shown = [lab.draft(), lab.draft()]
    drafts.update_calibration(
        actor=lab.technician, calibration_id=shown[0].pk, version=None, site="别处"
    )

    chosen = [f"{one.pk}:{one.version}" for one in shown]
    lab.client("technician").post(reverse("bulk-submit"), {"chosen": chosen})

    assert statuses() == ["draft", "submitted"]


@pytest.mark.browser
@pytest.mark.slow
def test_many_are_submitted_reviewed_and_approved_each_with_its_own_signature(live_lab, visit):
    for _ in range(3):
        live_lab.draft()
    live_lab.submitted(environment=WARM_ROOM)

    for role, link in (
        ("technician", "批量提交"),
        ("reviewer", "批量核验"),
        ("approver", "批量批准"),
    ):
        page = visit(role)
        page.get_by_role("link", name=link).click()
        expect(page.get_by_text("0.51 ± 0.30 %").first).to_be_visible()
        page.get_by_label("全选").check()
        expect(page.locator("[name=chosen]:checked")).to_have_count(3)
        if role == "approver":
            page.get_by_label("您的密码").fill(PASSWORD)
        page.locator("main button.primary").click()
        expect(page.get_by_text("已签署 3 份")).to_be_visible()

    assert statuses() == ["issued", "issued", "issued", "submitted"]
    assert Signature.objects.filter(role="approver").count() == 3
    assert AuditEntry.objects.filter(action="reviewed").count() == 3


def test_each_of_many_cancellations_is_told_to_webhooks(lab, receiver):
    order = lab.order()
    work = [lab.draft(order=order), lab.submitted(order=order)]
    receiver.subscribe(lab, ["calibration.cancelled"])

    send(lab.client("technician"), reverse("order-cancel", args=[order.pk]), {"reason": "客户撤回"})
    deliver_due_webhooks()

    messages = [request.message for request in receiver.received]
    assert [(m["type"], m["data"]["calibration"]["id"], m["data"]["reason"]) for m in messages] == [
        ("calibration.cancelled", one.pk, "客户撤回") for one in work
    ]


def test_batches_are_found_by_the_day_on_which_they_were_approved(lab):
    lab.approve(lab.reviewed(), batch=Batch(created_by=lab.approver))
    client, today = lab.client("approver"), timezone.localdate()

    def listed(day):
        page = client.get(reverse("batches"), {"first_day": day, "last_day": day})
        return "-00001" in text_of(page)

    assert [listed(today + timedelta(days)) for days in (-1, 0, 1)] == [False, True, False]
