"""Sorting, periods and verdicts, on the lists that have them."""

from datetime import timedelta

import lxml.html
import pytest
from django.urls import reverse
from django.utils import timezone

from calibration import samples
from calibration.signing import workflow
from certificates import issuing
from lab.views import listing
from tests.pages import complaints, in_english, sheet_of, text_of
from tests.unprinted import make_valid


def days_ago(days):
    return timezone.localdate() - timedelta(days=days)


def column(page, heading):
    document = lxml.html.fromstring(page.text)
    headings = [cell.text_content() for cell in document.xpath("//thead//th")]
    lines = document.xpath("//tbody/tr")
    return [line[headings.index(heading)].text_content() for line in lines]


def follow_heading(client, page, heading):
    [href] = lxml.html.fromstring(page.text).xpath(f"//th/a[text()='{heading}']/@href")
    return client.get(page.wsgi_request.path + href)


@pytest.fixture
def client(lab):
    """With three drafts: B of two days ago, C of today and A of yesterday."""
    order = lab.order(received_on=days_ago(2))
    for serial, days in (("M-B", 2), ("M-C", 0), ("M-A", 1)):
        lab.draft(order=order, serial=serial, date=days_ago(days))
    return in_english(lab.client("manager"))


def test_a_heading_sorts_up_then_down_and_keeps_the_filters(client):
    page = client.get(f"/calibrations/?q=M-&last_day={days_ago(1)}")

    up = follow_heading(client, page, "Date")
    down = follow_heading(client, up, "Date")

    assert column(up, "Serial number") == ["M-B", "M-A"]
    assert column(down, "Serial number") == ["M-A", "M-B"]
    assert 'aria-sort="descending"' in down.text
    assert '<input type="hidden" name="sort" value="-date">' in down.text


def test_every_heading_that_offers_to_sort_does(client, lab):
    lab.approve(lab.reviewed())
    routes = ("calibrations", "orders", "certificates", "instruments", "standards", "staff-list")
    for address in map(reverse, routes):
        offered = lxml.html.fromstring(client.get(address).text).xpath("//th/a/@href")

        assert len(offered) >= 3, address
        for query in offered:
            assert 'aria-sort="ascending"' in client.get(address + query).text, address + query


def test_no_field_but_a_headings_can_be_sorted_by(client):
    usual = column(client.get(reverse("staff-list")), "Account")

    for key in ("password", "-password", "?", "-", "nonsense"):
        assert column(client.get(reverse("staff-list"), {"sort": key}), "Account") == usual


def test_a_sorted_search_pages_through_all_its_rows(client, monkeypatch):
    monkeypatch.setattr(listing.paged, "__defaults__", (1,))
    monkeypatch.setattr(listing, "PAGE_SIZE", 1)
    address = "/calibrations/?q=M-&sort=instrument__serial_number&page="

    pages = [column(client.get(f"{address}{number}"), "Serial number") for number in (1, 2, 3)]

    assert pages == [["M-A"], ["M-B"], ["M-C"]]


def test_the_exports_keep_to_the_period_and_the_order(client):
    address = f"/calibrations/?first_day={days_ago(1)}&sort=-date&export="

    for export in ("xlsx", "results"):
        serials = [row[0] for row in sheet_of(client.get(address + export)).values][1:]
        assert list(dict.fromkeys(serials)) == ["M-C", "M-A"]


def test_a_faulty_date_is_named_and_lists_nothing(client):
    page = client.get("/calibrations/?first_day=yesterday")

    assert "First day: Enter a valid date." in complaints(page)
    assert "M-A" not in text_of(page)


def test_a_list_shows_and_filters_the_verdict_of_what_is_submitted(lab):
    lab.confirm_rules()
    errors = {"GOOD": "0.5", "BAD": "2.3", "BACK": "2.3", "VOID": "0.5"}
    work = {
        serial: lab.submit(
            lab.verification(samples.routine_water_meter(error, "0.3", "-0.8"), serial=serial)
        )
        for serial, error in errors.items()
    }
    back = work["BACK"]
    workflow.return_calibration(
        actor=lab.reviewer, calibration_id=back.pk, sha256=back.snapshot.sha256, reason="重测"
    )
    void = make_valid(lab.approve(lab.review(work["VOID"])))
    issuing.withdraw_certificate(actor=lab.manager, certificate_id=void.pk, reason="有误")
    client = in_english(lab.client("manager"))

    page = client.get("/calibrations/?sort=date")

    assert column(page, "Verdict") == ["Pass", "Fail", "", "Pass"]
    assert page.text.count("badge pass") == page.text.count("badge void") == 1
    assert column(client.get("/calibrations/?verdict=fail"), "Serial number") == ["BAD"]
    assert column(client.get("/certificates/"), "Verdict") == ["Pass"]


def test_a_serial_number_finds_its_certificate(lab):
    certificate = lab.approve(lab.reviewed(serial="W-2600417"))
    other = lab.approve(lab.reviewed(serial="W-2600999"))

    page = lab.client("reviewer").get("/search/?q=600417").text

    assert f'<a href="{certificate.get_absolute_url()}">{certificate.number}</a>' in page
    assert other.number not in page
