import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from lab.ground.errors import NotAllowed, Stale
from lab.keeping import audit
from lab.keeping.saving import save_record
from lab.models import Customer
from tests.pages import Form, complaints, in_english, saved, send, text_of


def test_a_change_is_audited_with_who_and_both_values(lab):
    lab.customer.address = "示例市新址 9 号"
    save_record(actor=lab.technician, record=lab.customer)

    entry = audit.history(lab.customer).last()
    assert (entry.staff, entry.action) == (lab.technician, "changed")
    assert entry.changes == [
        {"field": "address", "old": "示例市供气路 8 号", "new": "示例市新址 9 号"}
    ]


def test_saving_without_a_change_leaves_no_trace(lab):
    save_record(actor=lab.technician, record=lab.customer)

    assert (audit.history(lab.customer).count(), Customer.objects.get().version) == (1, 1)


def test_an_older_copy_cannot_overwrite_a_newer_one(lab):
    older = Customer.objects.get()
    lab.save(lab.customer, phone="1")
    older.phone = "2"

    with pytest.raises(Stale):
        save_record(actor=lab.technician, record=older)
    assert Customer.objects.get().phone == "1"


def test_a_stale_form_shows_what_changed_and_keeps_what_was_typed(lab):
    client = in_english(lab.client("technician"))
    form = Form(client, reverse("customer-edit", args=[lab.customer.pk]))
    lab.save(lab.customer, phone="111")

    refused = form.send({"phone": "222"})

    assert "管理员 (manager): Telephone: 111" in complaints(refused)
    assert Customer.objects.get().phone == "111"
    saved(Form(client, refused).send())
    assert Customer.objects.get().phone == "222"


def test_a_role_that_does_not_keep_the_record_is_refused(lab):
    with pytest.raises(NotAllowed):
        save_record(actor=lab.reviewer, record=Customer(name="甲", address="乙"))


def test_a_blank_name_is_refused_even_when_it_holds_invisible_characters(lab):
    with pytest.raises(ValidationError, match="name"):
        lab.save(Customer(name="\u200b ", address="乙"))


def test_radicals_become_ordinary_characters_and_units_stay(lab):
    customer = lab.save(Customer(name="\u2f54\u2ed4厂 m³ ℃", address="乙"))

    assert customer.name == "水门厂 m³ ℃"


@pytest.mark.parametrize("line_break", ["\r\n", "\r", "\x0b", "\u2028"])
def test_every_kind_of_line_break_becomes_the_usual_one(lab, line_break):
    assert lab.save(Customer(name="甲", address=f"1{line_break}2")).address == "1\n2"


@pytest.mark.parametrize("day", ["0026-03-01", "9999-03-01"])
def test_a_mistyped_year_is_refused_before_dates_are_reckoned_from_it(lab, day):
    [rig] = lab.standards("water-volumetric")
    address = reverse("standard-certificate-edit", args=[rig.pk, rig.certificates.get().pk])
    manager = lab.client("manager")

    sent = send(manager, address, {"issued_on": day, "valid_until": day, "interval_months": "12"})

    assert manager.get("/").status_code == 200
    assert sent.status_code == 200 and "issued_on" in sent.context["form"].errors


def test_markup_in_a_name_is_shown_as_text(lab):
    client = lab.client("technician")
    address = saved(send(client, "/customers/new/", {"name": "<b>甲</b>", "address": "乙"}))

    for page in (client.get(address), client.get("/customers/"), client.get("/search/?q=甲")):
        assert "<b>甲</b>" in text_of(page)
