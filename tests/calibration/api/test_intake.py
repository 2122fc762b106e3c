import pytest

from calibration.models import Instrument, Order
from lab.models import Customer
from tests.lims import faults, problem

METER = {"kind": "water-meter", "serial_number": "007", "nameplate": {"q3_m3h": "2.5"}}


@pytest.fixture
def meter(lab, lims):
    return lims.create("instruments/", METER | {"customer": lab.customer.pk, "external_id": "M"})


def test_an_object_is_named_by_id_by_external_id_or_by_describing_it(lab, lims, meter):
    described = METER | {"nameplate": {"q3_m3h": "2.50"}}
    for named in (meter["id"], {"id": meter["id"]}, {"external_id": "M"}, described):
        order = lims.create("orders/", {"customer": meter["customer"], "instruments": [named]})
        assert order["instruments"] == [
            {"id": meter["id"], "external_id": "M", "serial_number": "007"}
        ]
    assert (Instrument.objects.count(), Customer.objects.count()) == (1, 1)


def test_a_description_that_differs_from_the_stored_object_is_refused(lab, lims, meter):
    other = {"external_id": "M", "serial_number": "7", "nameplate": {"q3_m3h": 4}}
    answer = lims.post("orders/", {"customer": lab.customer.pk, "instruments": [other]})
    assert faults(answer) == {
        "instruments.0.serial_number": "differs",
        "instruments.0.nameplate": "differs",
    }


def test_a_customer_that_the_laboratory_already_knew_takes_its_external_id(lab, lims):
    known = {"name": lab.customer.name, "address": lab.customer.address, "external_id": "C"}
    assert lims.create("orders/", {"customer": known})["customer"]["id"] == lab.customer.pk
    assert Customer.objects.get().external_id == "C"


def test_a_name_that_fits_two_customers_is_refused(lab, lims):
    lab.save(Customer(name=lab.customer.name, address="另一地址"))
    answer = lims.post("orders/", {"customer": {"name": lab.customer.name}})
    assert faults(answer) == {"customer": "ambiguous"}


def test_another_customers_instrument_cannot_be_calibrated_under_an_order(lims, meter):
    order = {"customer": {"name": "另一公司", "address": "另一地址"}}
    answer = lims.post("calibrations/", lims.job(order=order, instrument=meter["id"]))
    assert list(faults(answer)) == ["instrument"]


def test_an_orders_etag_changes_when_a_calibration_adds_an_instrument(lab, lims):
    order = lims.create("orders/", {"customer": lab.customer.pk})
    lims.create("calibrations/", lims.job(order={"number": order["number"]}))
    answer = lims.patch(f"orders/{order['id']}/", {"instruments": []}, If_Match=order["etag"])
    assert problem(answer) == (412, "stale")
    assert Order.objects.get().instruments.count() == 1


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"nameplate": {"q3_m3h": -1}}, "nameplate.q3_m3h"),
        ({"nameplate": {"qmax_m3h": 4}}, "nameplate.qmax_m3h"),
        ({"sources": {"rig": {"limit": 1, "unit": "%"}}}, "sources.rig"),
        ({"sources": {"resolution": {"step": 1}}}, "sources.resolution"),
        ({"sources": {"resolution": None}}, "sources.resolution"),
        ({"sources": {"resolution": [1]}}, "sources.resolution"),
        ({"kind": "kettle"}, "kind"),
        ({"customer": None}, "customer"),
    ],
)
def test_an_instrument_is_checked_as_on_its_page(lims, meter, changes, path):
    assert list(faults(lims.patch(f"instruments/{meter['id']}/", changes))) == [path]


def test_filters_narrow_the_lists(lab, lims):
    wanted = lab.draft(serial="A", external_id="J", order=lab.order(job="verification"))
    lab.draft("diaphragm-gas-bell")
    for query, row in {
        "orders/?job=verification": wanted.order,
        f"orders/?number={wanted.order.number}&customer={lab.customer.pk}": wanted.order,
        f"instruments/?order={wanted.order_id}": wanted.instrument,
        "instruments/?kind=water-meter": wanted.instrument,
        "calibrations/?serial_number=A": wanted,
        "calibrations/?external_id=J": wanted,
        "calibrations/?method=water-volumetric&status=draft": wanted,
        f"calibrations/?instrument={wanted.instrument_id}": wanted,
    }.items():
        assert [found["id"] for found in lims.get(query).json()["results"]] == [row.pk], query
