"""A sheet of instruments."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace
from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from calibration import catalogue
from calibration.known_methods import KINDS
from calibration.models import Instrument
from calibration.orders import intake
from calibration.sheets.importing.customers import NAMES, customers_named
from calibration.sheets.importing.registers import EXTERNAL_ID, RegisterImporter
from calibration.sheets.layout.cell_words import read_day
from calibration.sheets.layout.facts import MAKER, MODEL, with_everyday_headings
from calibration.sheets.layout.targets import SERIAL_NUMBER, Targets
from lab.keeping.staging import Staging
from lab.models import Customer
from lab.web.forms import Sections
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import InvalidValue
from uncertainty.inputs.messages import gettext_noop as _

FIELDS = (
    SERIAL_NUMBER,
    Field("customer", _("Customer"), kind="text", headings=NAMES),
    Field("name", _("Instrument name"), kind="text", headings=("名称", "器具名称")),
    Field("model", _("Model"), kind="text", headings=MODEL.headings),
    Field("manufacturer", _("Manufacturer"), kind="text", headings=MAKER.headings),
    Field("due_on", _("Next due"), kind="text", headings=("到期日", "有效期至", "到期日期")),
    EXTERNAL_ID,
)


def _kind_field() -> Field:
    kinds = tuple((key, kind.label) for key, kind in KINDS.items())
    return Field(
        "kind", _("Kind"), kind="choice", choices=kinds, headings=("类别", "种类", "器具类别")
    )


def _figures() -> dict[str, Field]:
    """Those of every kind's nameplate. A flow is also known by its bare symbol, as qmax is."""
    fields = (with_everyday_headings(f) for kind in KINDS.values() for f in kind.nameplate)
    return {f.name: replace(f, headings=(*f.headings, f.name.removesuffix("_m3h"))) for f in fields}


class InstrumentDefaults(Sections, forms.Form):
    customer = forms.ModelChoiceField(
        Customer.objects.order_by("name", "id"),
        label=gettext_lazy("Customer"),
        help_text=gettext_lazy("For all rows, if the sheet has no such column."),
        empty_label="—",
        required=False,
    )
    kind = forms.ChoiceField(
        label=gettext_lazy("Kind"),
        choices=lambda: [("", "—"), *catalogue.kind_choices()],
        help_text=gettext_lazy("For all rows, if the sheet has no such column."),
        required=False,
    )


class InstrumentImporter(RegisterImporter[Instrument]):
    model = Instrument
    scope = "instruments"
    checked_later = ("customer",)
    looked_up_by = ("serial_number",)

    def __init__(self) -> None:
        self.figures = _figures()
        self.targets = Targets((*FIELDS[:2], _kind_field(), *FIELDS[2:], *self.figures.values()))
        self.done_url = reverse("instruments")

    def prepare(self, rows: list[dict[str, Any]], data: Any) -> None:
        self.form = InstrumentDefaults(data)
        chosen = self.form.cleaned_data if self.form.is_valid() else {}
        self.defaults = {name: value for name, value in chosen.items() if name not in self.indexes}
        for name in self.form.fields:
            if rows and name not in self.indexes and not self.defaults.get(name):
                template = _("No column is %(label)s. Choose one for all rows, then check again.")
                self.report.refuse(self.table.spot(), template, label=self.form[name].label)
        self.customers = customers_named(row.get("customer") for row in rows)
        serials = {row["serial_number"] for row in rows if "serial_number" in row}
        self.stored = defaultdict(list)
        for one in Instrument.objects.filter(serial_number__in=serials).select_related("customer"):
            self.stored[one.customer_id, one.kind, one.serial_number].append(one)

    def find(self, values: dict[str, Any]) -> Instrument:
        customer = self.defaults.get("customer") or self._customer(values.get("customer", ""))
        kind = self.defaults.get("kind") or values.get("kind")
        if not kind:
            raise ValidationError({"kind": gettext("The cell is blank.")})
        found = self.stored.get((customer.pk, kind, values.get("serial_number", "")), [])
        if maker := values.get("manufacturer"):
            same = [one for one in found if one.manufacturer == maker]
            found = same or [one for one in found if not one.manufacturer]
        if len(found) > 1:
            message = gettext("Several makers' instruments have this number. Name the maker.")
            raise ValidationError({"serial_number": message})
        return found[0] if found else Instrument(customer=customer, kind=kind)

    def _customer(self, name: str) -> Customer:
        found = self.customers.get(name, [])
        if len(found) == 1:
            return found[0]
        if found:
            message = gettext("Several customers have this name.")
        else:
            message = gettext("No customer is named “%(name)s”. Add or import the customer first.")
        raise ValidationError({"customer": message % {"name": name}})

    def assign(self, record: Instrument, name: str, value: Any) -> Any:
        if name in ("customer", "kind"):
            return value  # the record was found by them
        if name in self.figures:
            if all(field.name != name for field in KINDS[record.kind].nameplate):
                raise ValidationError(
                    {name: gettext("This kind of instrument has no such figure.")}
                )
            old = record.nameplate.get(name)
            record.nameplate[name] = value
            return old
        old, new = getattr(record, name), _date(value) if name == "due_on" else value
        setattr(record, name, new)
        return value if old == new else old

    def identity(self, record: Instrument) -> Hashable:
        return (record.customer_id, record.kind, record.manufacturer, record.serial_number)

    def stage_record(self, staging: Staging, record: Instrument) -> None:
        intake.stage_instrument(staging, record)


def _date(text: str) -> date:
    try:
        return read_day(text)
    except InvalidValue as invalid:
        raise ValidationError({"due_on": invalid.message.render(gettext)}) from None
