import re
from datetime import timedelta

import pytest
import urllib3
from django.core.exceptions import ValidationError
from django.utils import timezone

from calibration.signing import amendments, workflow
from certificates import issuing
from lab.ground.errors import NotAllowed
from lab.ground.write_lock import write
from lab.keeping import audit
from lab.models import AuditEntry, Delivery, DeliveryAttempt, Event, Webhook
from lab.tasks import deliver_due_webhooks
from lab.webhooks import outbox, sending
from lab.webhooks.addresses import allowed_address
from lab.webhooks.signatures import signed_headers
from lab.webhooks.subscriptions import save_webhook
from tests.clocks import clock_off_by
from tests.servers import PATIENCE_SECONDS
from tests.unprinted import make_valid


def return_work(lab, **details):
    calibration = lab.submitted(**details)
    return workflow.return_calibration(
        actor=lab.reviewer,
        calibration_id=calibration.pk,
        sha256=calibration.snapshot.sha256,
        reason="请复核 Q1",
    )


def queue_test(lab, webhook):
    outbox.send_test(actor=lab.manager, webhook=webhook)
    return Delivery.objects.latest("id")


def let_time_pass():
    long_ago = timezone.now() - timedelta(days=2)
    Delivery.objects.exclude(due_at=None).update(due_at=long_ago)
    DeliveryAttempt.objects.update(at=long_ago)


def test_a_signature_matches_the_standard_webhooks_test_vector():
    headers = signed_headers(
        "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw",
        message_id="msg_p5jXN8AQM9LWM0D4loKWxJek",
        timestamp=1614265330,
        body=b'{"test": 2432232314}',
    )
    assert headers["webhook-signature"] == "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE="


def test_each_event_is_told_once_in_its_order(lab, receiver):
    receiver.subscribe(lab)
    returned = return_work(lab, external_id="JOB-1")
    first = make_valid(lab.approve(lab.review(lab.submit(returned))))
    amendment = amendments.start_amendment(
        actor=lab.technician, calibration_id=returned.pk, reason="型号有误"
    )
    second = make_valid(lab.approve(lab.review(lab.submit(amendment))))
    issuing.withdraw_certificate(actor=lab.manager, certificate_id=second.pk, reason="标准器失准")
    deliver_due_webhooks()
    deliver_due_webhooks()

    messages = [request.message for request in receiver.received]
    assert [
        (m["type"], m["data"].get("certificate", {}).get("number"), m["data"]["reason"])
        for m in messages
    ] == [
        ("calibration.returned", None, "请复核 Q1"),
        ("certificate.issued", first.number, ""),
        ("certificate.issued", second.number, ""),
        ("certificate.superseded", first.number, "型号有误"),
        ("certificate.withdrawn", second.number, "标准器失准"),
    ]
    known = {"id": returned.pk, "external_id": "JOB-1"}
    assert messages[1]["data"]["calibration"] == messages[2]["data"]["replaces"] == known


def test_nothing_is_told_of_a_change_that_is_rolled_back(lab, receiver):
    receiver.subscribe(lab)
    with pytest.raises(ZeroDivisionError), write():
        return_work(lab)
        assert Delivery.objects.exists()
        raise ZeroDivisionError
    assert not Delivery.objects.exists()


def test_a_webhook_hears_only_its_events_and_only_while_it_is_on(lab, receiver):
    receiver.subscribe(lab, [Event.ISSUED])
    lab.save(receiver.subscribe(lab), is_active=False)
    listening = receiver.subscribe(lab, [Event.RETURNED])
    return_work(lab)
    assert Delivery.objects.get().webhook == listening


def test_a_failure_is_retried_with_back_off_then_given_up_and_can_be_resent(lab, receiver):
    receiver.status, webhook = 503, receiver.subscribe(lab)
    delivery, waits = queue_test(lab, webhook), []
    while delivery.due_at:
        let_time_pass()
        deliver_due_webhooks()
        deliver_due_webhooks()  # too early for the next attempt
        delivery.refresh_from_db()
        if delivery.due_at:
            waits.append(round((delivery.due_at - delivery.attempts.last().at).total_seconds(), -1))
    assert waits == [10, 60, 300, 1800, 7200, 21600, 43200, 86400, 86400]
    assert (delivery.status, len(receiver.received)) == ("failed", 10)

    receiver.status, manager = 200, lab.client("manager")
    assert "HTTP 503" in manager.get("/settings/webhooks/").text
    manager.post(f"{webhook.get_absolute_url()}resend/")
    deliver_due_webhooks()
    assert Delivery.objects.get().status == "delivered"
    assert len({(r.headers["webhook-id"], r.body) for r in receiver.received}) == 1
    assert audit.history(delivery).get().action == "resent"


@pytest.mark.parametrize("status", [302, 307])
def test_a_redirect_is_a_failure_and_is_not_followed(lab, receiver, status):
    receiver.status = status
    delivery = queue_test(lab, receiver.subscribe(lab))
    deliver_due_webhooks()
    assert [request.path for request in receiver.received] == ["/hook"]
    assert Delivery.objects.get().status == "pending"
    assert "不跟随重定向" in lab.client("manager").get(delivery.get_absolute_url()).text


@pytest.mark.both_databases
def test_a_receiver_that_gives_no_answer_costs_one_attempt_for_its_whole_queue(lab, receiver):
    receiver.status, webhook = None, receiver.subscribe(lab)
    for _ in range(3):
        queue_test(lab, webhook)
    deliver_due_webhooks()
    deliver_due_webhooks()
    assert "RemoteDisconnected" in DeliveryAttempt.objects.get().cause

    receiver.status = 200
    let_time_pass()
    deliver_due_webhooks()
    assert Delivery.objects.filter(status="delivered").count() == 3


def test_the_time_for_an_answer_is_a_total(lab, receiver, monkeypatch):
    assert sending.TIMEOUT.total == 10
    monkeypatch.setattr(sending, "TIMEOUT", urllib3.Timeout(connect=3, total=0.3))
    receiver.drips = True
    queue_test(lab, receiver.subscribe(lab))
    deliver_due_webhooks()
    assert "no whole answer within 0.3 s" in DeliveryAttempt.objects.get().cause
    assert Delivery.objects.get().status == "pending"
    assert receiver.was_cut_off.wait(PATIENCE_SECONDS)


def test_410_switches_a_webhook_off_until_a_manager_has_seen_to_it(lab, receiver):
    receiver.status, webhook, manager = 410, receiver.subscribe(lab), lab.client("manager")
    for _ in range(2):
        queue_test(lab, webhook)
    deliver_due_webhooks()
    webhook.refresh_from_db()
    assert (webhook.is_active, len(receiver.received)) == (False, 1)
    assert audit.history(webhook).last().reason == "HTTP 410"
    for url in ("/", "/settings/", webhook.get_absolute_url()):
        assert "HTTP 410" in manager.get(url).text

    receiver.status, webhook.is_active = 204, True
    save_webhook(actor=lab.manager, webhook=webhook)
    let_time_pass()
    deliver_due_webhooks()
    assert Delivery.objects.filter(status="delivered").count() == 2
    assert "HTTP 410" not in manager.get("/").text


@pytest.mark.both_databases
def test_a_clock_that_is_set_back_holds_up_no_message(lab, receiver):
    receiver.status = None
    queue_test(lab, receiver.subscribe(lab))
    with clock_off_by(hours=1):
        deliver_due_webhooks()
    receiver.status = 204
    deliver_due_webhooks()
    assert Delivery.objects.get().status == "delivered"


def test_a_host_that_is_no_longer_allowed_gets_nothing(lab, receiver, settings):
    queue_test(lab, receiver.subscribe(lab))
    settings.WEBHOOK_HOSTS = []
    deliver_due_webhooks()
    assert receiver.received == []
    assert "METERLAB_WEBHOOK_HOSTS" in DeliveryAttempt.objects.get().cause


@pytest.mark.parametrize(
    "url",
    [
        "http://other.invalid/",
        "http://lims.invalid.other.invalid/",
        "http://lims.invalid@other.invalid/",
        "http://other.invalid\\@lims.invalid/",
        "http://user:password@lims.invalid/",
        "http://bench.invalid/",
        "http://bench.invalid:8081/",
        "http://lims.invalid:99999/",
        "ftp://lims.invalid/",
        "lims.invalid/hook",
        "http://",
    ],
)
def test_an_address_off_the_list_is_refused(settings, url):
    settings.WEBHOOK_HOSTS = ["LIMS.invalid", "bench.invalid:8080"]
    assert allowed_address("https://lims.INVALID:8443/hook").host == "lims.invalid"
    assert allowed_address("http://bench.invalid:8080/").port == 8080
    with pytest.raises(ValidationError):
        allowed_address(url)


def test_no_host_is_allowed_by_default_and_the_page_says_what_to_do(lab):
    typed = {"name": "LIMS", "url": "http://lims.invalid/", "events": [Event.ISSUED]}
    page = lab.client("manager").post("/settings/webhooks/new/", typed)
    assert "METERLAB_WEBHOOK_HOSTS" in page.context["form"].errors["url"][0]
    assert not Webhook.objects.exists()


def test_a_secret_is_shown_once_and_can_be_renewed(lab, receiver):
    manager = lab.client("manager")
    typed = {"name": "LIMS", "url": f"http://{receiver.host}/", "events": [Event.ISSUED]}
    [first] = re.findall(r"whsec_[\w+/=]+", manager.post("/settings/webhooks/new/", typed).text)
    own_page = Webhook.objects.get(secret=first).get_absolute_url()
    [second] = re.findall(r"whsec_[\w+/=]+", manager.post(f"{own_page}secret/").text)
    assert Webhook.objects.get().secret == second != first
    later = [manager.get(url).text for url in ("/settings/webhooks/", own_page)]
    assert "whsec_" not in str([later, *AuditEntry.objects.values()])


def test_only_a_manager_sets_up_webhooks(lab, lims, receiver):
    webhook = receiver.subscribe(lab)
    own_page, message = webhook.get_absolute_url(), queue_test(lab, webhook).get_absolute_url()
    approver = lab.client("approver")
    for url in ("/settings/webhooks/", "/settings/webhooks/new/", own_page, message):
        assert approver.get(url).status_code == 403
    for url in (*(f"{own_page}{a}/" for a in ("secret", "test", "resend")), f"{message}resend/"):
        assert approver.post(url).status_code == 403
    with pytest.raises(NotAllowed):
        save_webhook(actor=lims.client, webhook=webhook)
