import errno
from datetime import timedelta
from unittest.mock import Mock

import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone

from calibration.signing.amendments import start_amendment
from certificates import issuing
from certificates.models import Batch, Certificate
from lab.ground.errors import NotAllowed, Refusal, Stale
from lab.ground.roles import Role
from lab.ground.write_lock import Busy
from lab.keeping import audit, files


def amend(lab, certificate):
    """The replacement, approved but not yet rendered."""
    draft = start_amendment(
        actor=lab.technician, calibration_id=certificate.calibration_id, reason="编号抄错"
    )
    return lab.approve(lab.review(lab.submit(draft)))


def withdraw(lab, certificate, reason="标准器失准"):
    return issuing.withdraw_certificate(
        actor=lab.approver, certificate_id=certificate.pk, reason=reason
    )


def stored(certificate):
    return Certificate.objects.get(pk=certificate.pk)


def leased(certificate, seconds, attempts=1):
    until = timezone.now() + timedelta(seconds=seconds)
    Certificate.objects.filter(pk=certificate.pk).update(leased_until=until, attempts=attempts)


def test_approval_takes_a_number_in_the_laboratorys_format(lab):
    lab.save(lab.profile, certificate_number_format="流字{year}/{serial:03}")
    first, second = lab.approve(lab.reviewed()), lab.approve(lab.reviewed())
    year = timezone.localdate().year
    assert [first.number, second.number] == [f"流字{year}/001", f"流字{year}/002"]
    assert (first.status, first.calibration.status) == ("pending", "issued")
    assert first.check_url == f"https://lab.example.cn/check/{first.token}/"
    assert len(first.token) >= 22 and first.token != second.token


def test_a_refused_approval_uses_up_no_number_and_stores_no_batch(lab):
    calibration = lab.reviewed()
    with pytest.raises(Stale):
        issuing.approve_calibration(
            actor=lab.approver,
            calibration_id=calibration.pk,
            sha256="0" * 64,
            batch=Batch(created_by=lab.approver),
        )
    assert not Batch.objects.exists()
    assert lab.approve(calibration).number.endswith("-00001")


def test_only_the_same_approvers_repeat_gives_the_same_certificate(lab):
    calibration = lab.reviewed()
    assert lab.approve(calibration) == lab.approve(calibration)
    shown = {"calibration_id": calibration.pk, "sha256": calibration.snapshot.sha256}
    with pytest.raises(Refusal):
        issuing.approve_calibration(actor=lab.add_staff("second", Role.APPROVER), **shown)
    with pytest.raises(NotAllowed):
        issuing.approve_calibration(actor=lab.reviewer, **shown)
    assert Certificate.objects.count() == 1


def test_a_certificate_is_rendered_once_and_pollers_learn_of_it(lab):
    certificate = lab.approve(lab.reviewed(), batch=Batch(created_by=lab.approver))
    approved_at = certificate.updated_at
    first_pdf = lab.render(certificate).pdf
    assert lab.render(certificate).pdf == first_pdf
    assert files.read(first_pdf).startswith(b"%PDF-")
    assert first_pdf.size < 400_000
    assert [entry.action for entry in audit.history(certificate)] == ["approved", "issued"]
    certificate = stored(certificate)
    for record in (certificate, certificate.calibration, certificate.batch):
        assert record.updated_at > approved_at


def test_a_lease_is_respected_until_it_lapses(lab, settings):
    certificate = lab.approve(lab.reviewed())
    leased(certificate, settings.RENDER_LEASE_SECONDS)
    issuing.render_certificate(certificate.pk)
    assert (stored(certificate).status, list(issuing.unattended())) == ("pending", [])
    leased(certificate, -1)
    assert list(issuing.unattended()) == [certificate]


def test_a_certificate_that_keeps_stopping_its_worker_fails_and_can_be_retried(lab):
    certificate = lab.approve(lab.reviewed())
    leased(certificate, -1, attempts=issuing.MAX_ATTEMPTS)
    issuing.render_certificate(certificate.pk)
    assert stored(certificate).status == "failed"
    assert "中止" in stored(certificate).shown_cause
    with pytest.raises(NotAllowed):
        issuing.retry_certificate(actor=lab.technician, certificate_id=certificate.pk)
    issuing.retry_certificate(actor=lab.manager, certificate_id=certificate.pk)
    assert (lab.render(certificate).status, certificate.cause) == ("valid", "")


def test_the_old_certificate_stands_until_its_replacement_has_a_pdf(lab):
    old = lab.issued()
    issued_bytes = files.read(old.pdf)
    new = amend(lab, old)
    assert (stored(old).status, stored(old).successor) == ("valid", None)
    lab.render(new)
    assert (stored(old).status, stored(old).successor) == ("superseded", new)
    assert lab.client("reviewer").get(f"/certificates/{old.pk}/pdf/").getvalue() == issued_bytes
    with pytest.raises(Refusal):
        withdraw(lab, old)


def test_a_replacement_supersedes_all_before_it_but_a_withdrawn_one(lab):
    first = lab.approve(lab.reviewed())
    second = amend(lab, first)
    withdraw(lab, second)
    third = lab.render(amend(lab, second))
    assert [stored(c).status for c in (first, second)] == ["superseded", "withdrawn"]
    assert stored(first).successor == third


def test_withdrawal_needs_a_reason_and_the_role_and_is_final(lab):
    certificate = lab.approve(lab.reviewed())
    with pytest.raises(Refusal):
        withdraw(lab, certificate, reason=" \n")
    with pytest.raises(NotAllowed):
        issuing.withdraw_certificate(actor=lab.reviewer, certificate_id=certificate.pk, reason="x")
    withdraw(lab, certificate)
    issuing.retry_certificate(actor=lab.manager, certificate_id=certificate.pk)
    issuing.render_certificate(certificate.pk)
    assert (stored(certificate).status, stored(certificate).pdf) == ("withdrawn", None)
    assert audit.history(certificate).last().reason == "标准器失准"


def test_the_database_refuses_a_valid_certificate_without_a_pdf(lab):
    certificate = lab.approve(lab.reviewed())
    with pytest.raises(IntegrityError), transaction.atomic():
        Certificate.objects.filter(pk=certificate.pk).update(status="valid")


def test_a_slow_worker_does_not_replace_the_files_of_one_that_overtook_it(
    lab, settings, monkeypatch
):
    settings.RENDER_LEASE_SECONDS = 0
    certificate = lab.approve(lab.reviewed())
    make_files = issuing._make_files

    def overtaken(*arguments):
        monkeypatch.setattr(issuing, "_make_files", make_files)
        lab.render(certificate)
        return make_files(*arguments)

    monkeypatch.setattr(issuing, "_make_files", overtaken)
    issuing.render_certificate(certificate.pk)
    assert (stored(certificate).attempts, stored(certificate).pdf) == (2, certificate.pdf)
    assert audit.history(certificate).filter(action="issued").count() == 1


@pytest.mark.parametrize(
    ("fault", "words"), [(OSError(errno.ENOSPC, "No space left"), "磁盘已满"), (Busy(), "正忙")]
)
def test_an_outage_makes_a_certificate_wait_and_not_fail(lab, monkeypatch, fault, words):
    certificate = lab.approve(lab.reviewed())
    monkeypatch.setattr(issuing, "_make_files", Mock(side_effect=fault))
    issuing.render_certificate(certificate.pk)
    waiting = stored(certificate)
    assert (waiting.status, waiting.attempts) == ("pending", 0)
    assert words in waiting.cause


def test_a_withdrawn_certificate_no_longer_puts_off_the_due_date(lab):
    earlier = lab.approve(lab.reviewed(order=lab.order(interval_months=12))).calibration
    instrument, due = earlier.instrument, earlier.instrument.due_on
    later = lab.approve(lab.reviewed(order=lab.order(interval_months=72), instrument=instrument))
    assert later.calibration.instrument.due_on > due

    issuing.withdraw_certificate(actor=lab.approver, certificate_id=later.pk, reason="有误")

    instrument.refresh_from_db()
    assert instrument.due_on == due
