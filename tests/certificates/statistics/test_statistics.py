import io
from collections import Counter
from datetime import timedelta
from decimal import Decimal
from importlib import import_module
from pathlib import Path

import lxml.html
import pytest
from django.apps import apps
from django.core.management import call_command
from django.utils import timezone
from openpyxl import load_workbook

from calibration import samples
from calibration.models import Calibration
from calibration.signing.amendments import start_amendment
from certificates import issuing
from certificates.models import Certificate
from certificates.statistics.counting import Tally, statistics_of
from lab.ground import triggers
from lab.models import Customer, Staff
from tests import paper
from tests.pages import complaints, in_english, text_of
from tests.unprinted import make_valid

GOOD, BAD = ("0.5", "0.3", "-0.8"), ("2.3", "0.3", "-0.8")


def days_ago(days):
    return timezone.localdate() - timedelta(days=days)


def verified(lab, order, errors, **details):
    draft = lab.verification(samples.routine_water_meter(*errors), order=order, **details)
    return make_valid(lab.approve(lab.review(lab.submit(draft))))


def amended(lab, certificate):
    draft = start_amendment(
        actor=lab.technician, calibration_id=certificate.calibration_id, reason="更正"
    )
    return lab.approve(lab.review(lab.submit(draft)))


@pytest.fixture
def busy(lab):
    """Two passes and a failure for one customer, 4 days after receipt; and for another, 70 days
    after receipt, a calibration without a verdict. A draft and a withdrawn paper do not count."""
    lab.confirm_rules()
    order = lab.order(job="verification", received_on=days_ago(4))
    *_kept, gone = [verified(lab, order, errors) for errors in (GOOD, GOOD, BAD, BAD)]
    issuing.withdraw_certificate(actor=lab.manager, certificate_id=gone.pk, reason="重复")
    lab.verification(order=order)
    other = lab.order(
        customer=lab.save(Customer(name="=乙", address="乙")), received_on=days_ago(70)
    )
    make_valid(lab.approve(lab.reviewed("diaphragm-gas-bell", order=other, date=days_ago(70))))
    return in_english(lab.client("reviewer"))


def rows(response):
    lines = lxml.html.fromstring(response.text).xpath("//*[@id='breakdown']//tbody/tr")
    return [[cell.text_content() for cell in line] for line in lines]


def test_the_page_counts_valid_papers_by_each_key(busy, django_assert_max_num_queries):
    lot = ["3", "2", "1", "0", "0", "66.7", "4", "4"]
    single = ["1", "0", "0", "0", "1", "", "70", "70"]
    both = ["4", "2", "1", "0", "1", "66.7", "4", "70"]

    with django_assert_max_num_queries(12):
        page = busy.get("/statistics/")

    assert rows(page) == [[f"{days_ago(70):%Y-%m}", *single], [f"{days_ago(0):%Y-%m}", *lot]]
    assert page.text.count("<svg") == 3
    for query, expected in {
        "by=customer": [["示例燃气有限公司", *lot], ["=乙", *single]],
        "by=customer&sort=-most_days": [["=乙", *single], ["示例燃气有限公司", *lot]],
        "by=maker": [["示例仪表制造厂", *both]],
        "by=type": [["LXS-15 · 示例仪表制造厂", *lot], ["G2.5 · 示例仪表制造厂", *single]],
        "by=technician": [["校准员", *both]],
        "by=technician&job=verification": [["校准员", *lot]],
        "by=technician&method=diaphragm-gas-bell": [["校准员", *single]],
        f"by=technician&last_day={days_ago(70)}": [["校准员", *single]],
    }.items():
        assert rows(busy.get(f"/statistics/?{query}")) == expected, query

    export = busy.get(f"/statistics/?export=xlsx&first_day={days_ago(90)}").getvalue()
    book = load_workbook(io.BytesIO(export))
    assert book.sheetnames[:5] == ["Month", "Customer", "Manufacturer", "Meter type", "Technician"]
    assert list(book["Customer"].values)[2:] == [
        ("=乙", 1, 0, 0, 0, 1, None, 70, 70),
        ("Total", 4, 2, 1, 0, 1, 66.7, 4, 70),
    ]
    assert book["Customer"]["A3"].data_type == "s"
    assert book["What was counted"]["A2"].value.date() == days_ago(90)


def test_an_amended_meter_counts_once_and_keeps_its_first_turnaround(live_lab):
    lab = live_lab
    first = make_valid(lab.approve(lab.reviewed(order=lab.order(received_on=days_ago(30)))))
    with triggers.lifted():
        Certificate.objects.update(issued_on=days_ago(27))

    def counted():
        total = statistics_of(Calibration.objects.all()).total
        return total.papers, total.most_days

    second = amended(lab, first)
    assert counted() == (1, 3)  # while the amendment waits for its files
    make_valid(amended(lab, make_valid(second)))
    assert counted() == (1, 3)


def test_an_upgrade_copies_each_snapshots_verdict(live_lab):
    live_lab.confirm_rules()
    for errors in (GOOD, BAD):
        live_lab.submit(live_lab.verification(samples.routine_water_meter(*errors)))
    live_lab.submitted()

    with triggers.lifted():
        Calibration.objects.update(frozen_verdict="")
        import_module("calibration.migrations.0003_fill_format_2").copy_verdicts(apps, None)

    verdicts = Calibration.objects.order_by("id").values_list("frozen_verdict", flat=True)
    assert list(verdicts) == ["pass", "fail", ""]


@pytest.mark.slow
def test_a_laboratory_of_format_1_is_counted_and_summarised(empty_lab, client):
    call_command("restore", Path(__file__).parents[2] / "data/formats/1/backup.tar")
    manager = Staff.objects.get(username="manager")
    client.force_login(manager, backend="django.contrib.auth.backends.ModelBackend")
    certificate = Certificate.objects.get()

    [counted] = rows(client.get("/statistics/?first_day=&by=customer"))
    summary = client.get(f"/orders/{certificate.calibration.order_id}/summary/").getvalue()

    assert counted[:6] == ["示例燃气有限公司", "1", "0", "0", "0", "1"]
    assert certificate.number in paper.text_of(summary) and "U=0.61" in paper.text_of(summary)


@pytest.mark.parametrize(
    ("verdicts", "rate"),
    [
        ({"pass": 56, "fail": 4}, "93.3"),
        ({"pass": 1, "undecided": 1, "": 8}, "50.0"),
        ({"pass": 9999, "fail": 1}, "99.9"),
        ({"pass": 1, "fail": 9999}, "0.1"),
        ({"pass": 3}, "100.0"),
    ],
)
def test_a_pass_rate_is_of_the_judged_and_never_rounds_a_failure_away(verdicts, rate):
    assert str(Tally(verdicts=Counter(verdicts)).pass_rate) == rate


def test_the_median_of_an_even_count_lies_between_the_middle_two():
    assert Tally(days=Counter([9, 1, 2, 1, 30, 5])).median_days == Decimal("3.5")


@pytest.mark.parametrize(
    ("query", "complaint"),
    [
        ("first_day=2026-02-30", "First day: Enter a valid date."),
        ("first_day=2026-03-01&last_day=2026-02-01", "cannot end before it starts"),
        ("job=other&export=xlsx", "Job: Select a valid choice."),
    ],
)
def test_a_faulty_filter_is_named_and_counts_nothing(lab, query, complaint):
    page = in_english(lab.client("manager")).get(f"/statistics/?{query}")

    assert complaint in complaints(page)
    assert "No valid paper" in text_of(page)
