from datetime import timedelta
from decimal import Decimal
from urllib.parse import urlencode

import pytest
from django.urls import reverse
from django.utils import timezone

from calibration.models import Calibration, Snapshot
from certificates.issuing import render_certificate
from certificates.models import Certificate
from lab.models import AuditEntry, Customer, Suspension
from tests.pages import in_english, saved, send, sheet_of, text_of
from uncertainty.published import example

# The rig read 0.5 % high, so each meter's true error is (1 + E) × 1.005 − 1.
BIAS = {"rig.bias_value": "0.5", "rig.bias_unit": "%"}


def verified(lab, q3_error, **order):
    record = example("water-volumetric")
    for run in record["points"][0]["runs"]:
        run["meter_start_l"], run["meter_end_l"] = "0", str(100 + Decimal(q3_error))
    record["instrument"]["dn_mm"] = "15"
    draft = lab.verification(record, order=lab.order(job="verification", **order))
    return lab.approve(lab.review(lab.submit(draft)))


@pytest.fixture
def rig(lab):
    lab.confirm_rules()
    return lab.standards("water-volumetric")[0]


def address(rig, **query):
    today = timezone.localdate()
    period = {"first": today - timedelta(days=7), "last": today}
    return reverse("recall", args=[rig.pk]) + "?" + urlencode(period | query)


def recall(lab, rig, **query):
    return in_english(lab.client("manager")).get(address(rig, **query))


def test_it_lists_the_certificates_of_that_standard_and_period_only(lab, rig):
    inside = lab.approve(lab.reviewed(date=timezone.localdate() - timedelta(days=7)))
    lab.approve(lab.reviewed(date=timezone.localdate() - timedelta(days=8)))
    lab.approve(lab.reviewed("water-gravimetric"))
    lab.reviewed()

    assert [impact.number for impact in recall(lab, rig).context["impacts"]] == [inside.number]


def test_a_bias_flips_a_verdict_and_nothing_stored_changes(lab, rig):
    verified(lab, "1.0")
    near_its_limit = verified(lab, "1.8")
    before = list(Snapshot.objects.values()), list(Certificate.objects.values())

    page = recall(lab, rig, **BIAS)

    flipped, other = page.context["impacts"]
    assert (flipped.number, flipped.old_verdict, flipped.new_verdict) == (
        near_its_limit.number,
        "pass",
        "fail",
    )
    assert (flipped.changes[0].old.error, flipped.changes[0].new.error) == ("1.80", "2.31")
    assert other.new_verdict == "pass"
    assert "+1.80 ± 0.23 → +2.31 ± 0.23 % Fail" in text_of(page)
    assert "Certificates: 2. Values change in 2, and a verdict in 1." in text_of(page)
    assert (list(Snapshot.objects.values()), list(Certificate.objects.values())) == before
    assert not AuditEntry.objects.filter(
        staff=lab.manager, subject_type__contains="calibration.cal"
    )


def test_a_rig_found_too_coarse_leaves_a_one_run_verification_without_its_verdict(lab, rig):
    lab.approve(lab.review(lab.submit(lab.verification())))
    coarse = {"rig.statement_kind": "limit", "rig.statement_value": "1", "rig.statement_unit": "%"}

    page = recall(lab, rig, **coarse | BIAS)

    assert "+0.50 → +1.00 %" in text_of(page)
    assert "Pass → No verdict" in text_of(page)


def test_a_larger_uncertainty_changes_u_and_not_the_error(lab, rig):
    lab.approve(lab.reviewed())
    statement = {
        "rig.statement_kind": "limit",
        "rig.statement_value": "0.5",
        "rig.statement_unit": "%",
    }

    [impact] = recall(lab, rig, **statement).context["impacts"]

    new = impact.changes[0].new
    assert (new.error, new.uncertainty) == ("0.51", "0.61")  # 2·√(0.5²/3 + 0.09696²)


def test_a_bias_in_another_unit_is_not_guessed_at(lab, rig):
    lab.approve(lab.reviewed())

    page = recall(lab, rig, **BIAS | {"rig.bias_unit": "L"})

    assert "The bias is in L and the uncertainty in %." in text_of(page)


def test_the_export_is_grouped_by_customer(lab, rig):
    first, second = (lab.save(Customer(name=name, address="某地")) for name in ("A", "B"))
    for customer in (second, first, second):
        verified(lab, "1.8", customer=customer)

    sheet = sheet_of(recall(lab, rig, export="xlsx", **BIAS))

    rows = list(sheet.iter_rows(min_row=2, values_only=True))
    assert [row[0] for row in rows] == ["A"] * 3 + ["B"] * 6
    assert rows[0][11:] == (1.8, 0.23, "Pass", 2.31, 0.23, "Fail")


def test_the_chosen_are_amended_with_the_new_figures_and_superseded_on_issue(lab, rig):
    chosen, _left = verified(lab, "1.8"), verified(lab, "1.0")
    render_certificate(chosen.pk)
    lab.save(Suspension(standard=rig, starts_on=timezone.localdate(), reason="量器变形"))

    typed = {"chosen": [chosen.calibration_id], "reason": "标准装置存在偏差"}
    saved(send(lab.client("manager"), address(rig, **BIAS), typed))

    amendment = lab.approve(lab.review(lab.submit(Calibration.objects.get(status="draft"))))
    render_certificate(amendment.pk)
    content = amendment.snapshot.content
    assert (content.document_kind, content.replaces.number) == ("notice", chosen.number)
    assert content.origins["rig"].kind == "recall"
    assert Certificate.objects.get(pk=chosen.pk).status == "superseded"


def test_each_page_counts_all_and_the_gravest_come_first(lab, rig, monkeypatch):
    monkeypatch.setattr("certificates.recall.views.PAGE_SIZE", 1)
    numbers = [verified(lab, error).number for error in ("1.0", "1.1", "1.8")]

    pages = [recall(lab, rig, page=page, **BIAS).context for page in (1, 2, 3)]

    assert [page["impacts"][0].number for page in pages] == [numbers[2], *numbers[:2]]
    assert [page["counts"] for page in pages] == [{"all": 3, "changed": 3, "flipped": 1}] * 3
    assert [page["pager"]["next"] for page in pages] == [2, 3, None]
