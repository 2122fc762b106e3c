"""Who had a hand in a record, and so may not check it."""

import io
from importlib import import_module

import pytest
from django.apps import apps
from django.core.management import call_command
from django.urls import reverse

from calibration.models import Calibration, Instrument
from calibration.orders import intake
from calibration.signing import workflow
from calibration.signing.amendments import start_amendment
from certificates.issuing import approve_calibration
from lab.api import tokens
from lab.ground.errors import NotAllowed, Refusal
from lab.ground.roles import Role
from lab.models import ApiClient
from tests.lims import Lims
from tests.lots import address, found
from tests.pages import Form, in_english, saved, text_of


@pytest.fixture
def chief(lab):
    """The manager, who also reviews and approves."""
    return lab.save(lab.manager, is_reviewer=True, is_approver=True)


def signing(work):
    return {"calibration_id": work.pk, "sha256": work.snapshot.sha256}


def assert_barred(lab, member, work):
    work = Calibration.objects.get(pk=work.pk)
    with pytest.raises(NotAllowed):
        workflow.review_calibration(actor=member, **signing(work))
    assert not found(lab.client(member).get(address(work.order, "review")), "//*[@name='chosen']")
    lab.review(work)
    with pytest.raises(NotAllowed):
        approve_calibration(actor=member, **signing(work))


def submitted_by(lims, serial="S1"):
    pk = lims.create("calibrations/", lims.job(serial=serial))["id"]
    assert lims.post(f"calibrations/{pk}/submit/").status_code == 200
    return Calibration.objects.get(pk=pk)


def change_instrument(actor, work, **changes):
    instrument = Instrument.objects.get(pk=work.instrument_id)
    for name, value in changes.items():
        setattr(instrument, name, value)
    intake.save_instrument(actor=actor, instrument=instrument)


def test_a_manager_cannot_check_what_their_token_submitted_in_a_colleagues_name(lab, chief):
    work = lab.draft()
    assert Lims(lab).post(f"calibrations/{work.pk}/submit/").status_code == 200

    page = in_english(lab.client(chief)).get(work.get_absolute_url())

    assert "having made an API token" in text_of(page, "signing")
    assert_barred(lab, chief, work)


def test_nor_what_it_changed_even_if_it_was_renamed_and_revoked_since(lab, chief):
    lims, draft = Lims(lab), lab.draft()
    assert lims.patch(f"calibrations/{draft.pk}/", {"site": "别处"}).status_code == 200
    lab.save(lims.client, name="另一个名称")
    tokens.revoke_token(actor=chief, client_id=lims.client.pk)

    assert_barred(lab, chief, lab.submit(draft))


def test_whoever_renews_a_secret_is_a_maker_too(lab):
    lims, other = Lims(lab), lab.add_staff("other", Role.MANAGER, Role.REVIEWER, Role.APPROVER)
    secret = tokens.issue_token(actor=other, client=lims.client)
    draft = lab.draft()

    lims.post(f"calibrations/{draft.pk}/submit/", Authorization=f"Bearer {secret}")

    assert_barred(lab, other, draft)


def test_a_revoked_namesakes_maker_may_check_the_new_tokens_work(lab, chief):
    old = ApiClient(name="LIMS", can_write=True)
    other = lab.add_staff("other", Role.MANAGER, Role.REVIEWER)
    tokens.issue_token(actor=other, client=old)
    tokens.revoke_token(actor=other, client_id=old.pk)

    work = submitted_by(Lims(lab))

    assert workflow.review_calibration(actor=other, **signing(work)).status == "reviewed"


def made_on_the_command_line(*options):
    """The header for its requests."""
    printed = io.StringIO()
    call_command("create_token", "台架", *options, stdout=printed, stderr=io.StringIO())
    return {"Authorization": f"Bearer {printed.getvalue().split()[-1]}"}


def test_the_command_line_names_a_tokens_maker(lab, chief):
    draft = lab.draft()

    Lims(lab).post(f"calibrations/{draft.pk}/submit/", **made_on_the_command_line("--by=manager"))

    assert_barred(lab, chief, draft)


def test_a_maker_is_named_once_and_then_counts_for_what_is_waiting(lab):
    draft, client = lab.draft(), lab.client("manager")
    Lims(lab).post(f"calibrations/{draft.pk}/submit/", **made_on_the_command_line())
    work, token = lab.review(Calibration.objects.get()), ApiClient.objects.get(name="台架")

    for member in (lab.reviewer, lab.technician):
        form = Form(client, token.get_absolute_url())
        form.values["made_by"] = str(member.pk)
        saved(form.send())

    assert ApiClient.objects.get(name="台架").made_by == lab.reviewer
    with pytest.raises(Refusal) as refused:
        lab.approve(work)
    assert refused.value.code == "reviewer-had-a-hand"


def test_earlier_tokens_get_their_makers_from_the_audit_trail(lab):
    Lims(lab)
    tokens.issue_token(actor=None, client=ApiClient(name="命令行"))
    other = lab.add_staff("other", Role.MANAGER)
    for client in ApiClient.objects.all():
        tokens.revoke_token(actor=other, client_id=client.pk)
    ApiClient.objects.update(made_by=None)

    import_module("lab.migrations.0004_fill_format_3").name_makers(apps, None)

    makers = dict(ApiClient.objects.values_list("name", "made_by"))
    assert makers == {"LIMS": lab.manager.pk, "命令行": None}


def test_changing_a_drafts_nameplate_on_its_page_is_a_hand_in_it(lab, chief):
    draft = lab.draft()
    form = Form(lab.client(chief), reverse("instrument-edit", args=[draft.instrument_id]))
    saved(form.send({"nameplate.accuracy_class": "1"}))

    assert_barred(lab, chief, lab.submit(draft))


def test_so_is_changing_it_through_a_token(lab, chief):
    draft = lab.draft()
    answer = Lims(lab).patch(f"instruments/{draft.instrument_id}/", {"model": "LXS-20"})
    assert answer.status_code == 200

    assert_barred(lab, chief, lab.submit(draft))


def test_a_change_after_submission_counts_once_it_reaches_a_snapshot(lab, chief):
    original = lab.submitted()
    change_instrument(chief, original, model="LXS-20")
    lab.approve(workflow.review_calibration(actor=chief, **signing(original)))

    amendment = start_amendment(actor=lab.technician, calibration_id=original.pk, reason="型号")

    assert_barred(lab, chief, lab.submit(amendment))


def test_a_due_date_or_a_change_before_the_work_began_is_no_hand_in_it(lab, chief):
    earlier = lab.draft()
    change_instrument(chief, earlier, model="LXS-20")
    draft = lab.draft(instrument=Instrument.objects.get())
    change_instrument(chief, draft, due_on=draft.date)

    work = workflow.review_calibration(actor=chief, **signing(lab.submit(draft)))

    assert work.status == "reviewed"


def test_a_laboratory_can_ask_that_reviewer_and_approver_differ(lab, chief):
    first, second = (
        workflow.review_calibration(actor=chief, **signing(lab.submitted())) for _ in range(2)
    )
    approve_calibration(actor=chief, **signing(first))
    client = in_english(lab.client(chief))

    saved(Form(client, reverse("profile")).send({"approver_must_differ": "on"}))

    with pytest.raises(NotAllowed):
        approve_calibration(actor=chief, **signing(second))
    assert "someone else must approve" in text_of(client.get(second.get_absolute_url()), "signing")
    for page in (address(second.order, "approve"), reverse("bulk-approve")):
        assert not found(client.get(page), "//*[@name='chosen']")
    assert lab.approve(second).calibration.approver == lab.approver


def test_deactivating_someone_shows_their_tokens_that_still_work(lab):
    leaving, client = lab.add_staff("leaving", Role.MANAGER), lab.client("manager")
    kept, revoked = ApiClient(name="仍在使用"), ApiClient(name="早已停用")
    for token in (kept, revoked):
        tokens.issue_token(actor=leaving, client=token)
    tokens.revoke_token(actor=leaving, client_id=revoked.pk)
    form = Form(client, reverse("staff-edit", args=[leaving.pk]))

    page = client.get(saved(form.send({"is_active": None})))

    assert found(page, "//*[@id='tokens']//a/text()") == ["仍在使用"]
    revoke = reverse("api-client-revoke", args=[kept.pk])
    assert found(page, "//*[@id='tokens']//form/@action") == [revoke]
