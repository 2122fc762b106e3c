"""A sheet of customers."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.translation import gettext

from calibration.sheets.importing.registers import EXTERNAL_ID, RegisterImporter
from calibration.sheets.layout.facts import CUSTOMER
from calibration.sheets.layout.targets import Targets
from lab.models import Customer
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import gettext_noop as _

NAMES = (*CUSTOMER.headings, "委托者名称", "单位名称")
FIELDS = (
    Field("name", _("Name"), kind="text", headings=(*NAMES, "customer", "company")),
    Field("address", _("Address"), kind="text", headings=("单位地址", "客户地址", "委托者地址")),
    Field("contact", _("Contact"), kind="text", headings=("联系人",)),
    Field("phone", _("Telephone"), kind="text", headings=("电话", "联系电话", "手机", "tel")),
    Field("email", _("Email"), kind="text", headings=("邮箱", "电子邮箱", "电子邮件", "e-mail")),
    EXTERNAL_ID,
)


def customers_named(names: Iterable[str | None]) -> dict[str, list[Customer]]:
    found = defaultdict(list)
    for customer in Customer.objects.filter(name__in=set(names) - {None}):
        found[customer.name].append(customer)
    return found


class CustomerImporter(RegisterImporter[Customer]):
    model = Customer
    scope = "customers"
    may_be_struck_out = ("address",)

    def __init__(self) -> None:
        self.targets = Targets(FIELDS)
        self.done_url = reverse("customers")

    def prepare(self, rows: list[dict[str, Any]], data: Any) -> None:
        self.form = forms.Form(data)
        self.by_name = customers_named(row.get("name") for row in rows)
        identifiers = {row["external_id"] for row in rows if "external_id" in row}
        self.by_identifier = Customer.objects.in_bulk(identifiers, field_name="external_id")

    def find(self, values: dict[str, Any]) -> Customer:
        identifier = values.get("external_id")
        if identifier in self.by_identifier:
            return self.by_identifier[identifier]
        namesakes = self.by_name.get(values.get("name", ""), [])
        namesakes = [one for one in namesakes if not (identifier and one.external_id)]
        if len(namesakes) > 1:
            raise ValidationError({"name": gettext("Several customers have this name.")})
        return namesakes[0] if namesakes else Customer()

    def assign(self, record: Customer, name: str, value: Any) -> Any:
        old = getattr(record, name)
        setattr(record, name, value)
        return old

    def identity(self, record: Customer) -> Hashable:
        return (record.name, record.external_id)
