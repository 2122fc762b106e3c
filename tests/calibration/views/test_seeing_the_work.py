from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from lab.models import Customer
from tests.pages import in_english, sheet_of, text_of


def test_each_role_sees_its_own_queue(lab):
    lab.draft(serial="DRAFT")
    lab.submitted(serial="SUBMITTED")
    lab.reviewed(serial="REVIEWED")

    def seen(role):
        text = text_of(lab.client(role).get("/"))
        return [serial for serial in ("DRAFT", "SUBMITTED", "REVIEWED") if serial in text]

    assert seen("technician") == ["DRAFT"]
    assert seen("reviewer") == ["SUBMITTED"]
    assert seen("approver") == ["REVIEWED"]


def test_home_warns_of_expiring_standards_and_due_instruments(lab):
    soon = timezone.localdate() + timedelta(days=30)
    instrument = lab.submitted(serial="DUE").instrument
    assert "BZ-04" not in text_of(lab.client("technician").get("/"))
    lab.save(lab.standards("water-volumetric")[0].certificates.get(), valid_until=soon)
    lab.save(instrument, due_on=soon)

    text = text_of(lab.client("technician").get("/"))

    assert "BZ-04" in text
    assert "DUE" in text


def test_one_box_finds_a_serial_number_a_certificate_and_a_customer(lab):
    certificate = lab.approve(lab.reviewed(serial="Ab-002401"))
    client = lab.client("reviewer")

    for text, address in (
        ("ab-0024", certificate.calibration.instrument.get_absolute_url()),
        ("002401", certificate.calibration.instrument.get_absolute_url()),
        (certificate.number, certificate.calibration.get_absolute_url()),
        ("燃气", lab.customer.get_absolute_url()),
    ):
        assert f'href="{address}"' in client.get("/search/", {"q": text}).text
    assert "没有找到" in text_of(client.get("/search/", {"q": "%"}))


@pytest.mark.parametrize(
    "address",
    [
        "/",
        "/calibrations/",
        "/calibrations/review/",
        "/customers/",
        "/instruments/",
        "/orders/",
        "/search/?q=0",
        "/standards/",
    ],
)
def test_a_list_makes_the_same_number_of_queries_however_long_it_is(lab, address):
    client = lab.client("reviewer")

    def queries_after_adding(*examples):
        for name in examples:
            lab.submitted(
                name, order=lab.order(customer=lab.save(Customer(name=name, address="乙")))
            )
        client.get(address)
        with CaptureQueriesContext(connection) as queries:
            assert client.get(address).status_code == 200
        return len(queries)

    few = queries_after_adding("water-volumetric")
    assert queries_after_adding("water-gravimetric", "diaphragm-gas-nozzle") == few


def test_a_long_list_is_paged_without_losing_a_row(lab):
    for number in range(55):
        lab.save(Customer(name=f"C{number:02}", address="乙"))
    client = lab.client("reviewer")

    first, second = (text_of(client.get("/customers/", {"page": n})) for n in (1, 2))

    assert ("C49" in first, "C50" in first, "C50" in second) == (True, False, True)
    assert client.get("/customers/", {"page": "x" + "9" * 30}).status_code == 200


def test_exported_text_is_never_a_formula(lab):
    lab.submitted(serial="=1+1")
    lab.submitted(serial="002401")

    sheet = sheet_of(lab.client("reviewer").get("/calibrations/?export=xlsx"))

    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [
        ("002401", "s"),
        ("=1+1", "s"),
    ]


def test_exported_results_are_numbers_with_their_reported_places(lab):
    lab.submitted()

    sheet = sheet_of(in_english(lab.client("reviewer")).get("/calibrations/?export=results"))

    first = {heading.value: cell for heading, cell in zip(sheet[1], sheet[2], strict=True)}
    assert (first["Point"].value, first["Mean error"].value) == ("Q3", 0.51)
    assert (first["U"].value, first["U"].number_format) == (0.3, "0.00")


def test_an_instruments_page_plots_only_its_issued_work(lab):
    earlier = timezone.localdate() - timedelta(days=80)
    instrument = lab.approve(lab.reviewed(date=earlier)).calibration.instrument
    lab.approve(lab.reviewed(instrument=instrument))
    lab.submitted(instrument=instrument)

    page = lab.client("reviewer").get(instrument.get_absolute_url())

    [chart] = page.context["charts"]
    lines = [line.split('"')[0].split() for line in chart.split('<polyline points="')[1:]]
    assert [len(corners) for corners in lines] == [2, 2, 2]


def test_the_budget_links_each_source_to_its_certificate(lab):
    calibration = lab.submitted("ultrasonic-gas-field")
    certificate = lab.standards("ultrasonic-gas-field")[0].certificates.get()

    page = in_english(lab.client("reviewer")).get(calibration.get_absolute_url())

    assert f'<a href="{certificate.get_absolute_url()}">标准超声波燃气表, certificate' in page.text
    assert "B Rectangular √3 0.173 −1 0.173" in text_of(page, "budgets")  # the document's (D.6)


def test_the_monte_carlo_page_gives_both_intervals_and_a_conclusion(lab):
    calibration = lab.submitted("diaphragm-gas-bell")
    client = in_english(lab.client("reviewer"))

    page = client.get(reverse("monte-carlo", args=[calibration.pk, 0, "E"]))

    # 0.519 ± 1.96 × 0.30475. One rectangular source dominates, so the true interval is narrower.
    assert "Linear interval−0.0781.116" in text_of(page)
    assert "is not validated" in text_of(page)
    assert client.get(reverse("monte-carlo", args=[calibration.pk, 1, "E"])).status_code == 404
