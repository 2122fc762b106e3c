"""A new order that starts from a bench's file. Each value says where it is from."""

from datetime import date
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext as _

from calibration import catalogue
from calibration.forms.intake import OrderForm
from calibration.models import Bench, Job, Order
from calibration.sheets.importing.recognition import OrderFacts
from calibration.sheets.layout.units import fold
from lab.ground.roles import Actor
from lab.ground.write_lock import write
from lab.keeping.saving import save_record
from lab.models import Customer


def method_field() -> forms.ChoiceField:
    """For a file whose method no saved bench can tell."""
    return forms.ChoiceField(label=_("Method"), choices=[("", "—"), *catalogue.method_choices()])


class OrderFromFileForm(OrderForm):
    """A `customer` in `initial` was chosen by a person, and so outranks the file's."""

    def __init__(self, *args: Any, facts: OrderFacts, bench: Bench | None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if bench is None:
            self.fields["method"] = method_field()
        self._start_customer(facts.customer)
        self._start_job(facts, bench)
        if facts.first_day and facts.first_day < timezone.localdate().isoformat():
            why = _("The day of the file's first test. Correct it if the meters came earlier.")
            self._start("received_on", date.fromisoformat(facts.first_day), why)

    def _start(self, name: str, value: Any, why: str) -> None:
        self.initial[name], self.fields[name].help_text = value, why
        if value:
            self.fields[name].widget.attrs["class"] = "from-file"

    def _start_customer(self, name: str) -> None:
        if not name:
            return
        known = Customer.objects.values_list("pk", "name")
        found = [pk for pk, own in known if fold(own) == fold(name)]
        if len(found) == 1 and self.initial.get("customer") in (None, found[0]):
            self._start("customer", found[0], _("Read from the file."))
            return
        self.fields["customer"].help_text = _("The file says %(value)s.") % {"value": name}
        if not found and not self.initial.get("customer"):
            self._offer_new_customer(name)

    def _offer_new_customer(self, name: str) -> None:
        fields: dict[str, Any] = forms.fields_for_model(Customer, ("name", "address"))
        for field in (*fields.values(), self.fields["customer"]):
            field.required = False
        self.fields |= {f"customer_{key}": field for key, field in fields.items()}
        self._start("customer_name", name, _("Read from the file."))
        title = _("Or a new customer, since none has this name")
        self.section_plan.insert(0, (title, ("customer_name", "customer_address")))

    def _start_job(self, facts: OrderFacts, bench: Bench | None) -> None:
        usual = bench.job if bench else ""
        remembered = _("Not in the file: the bench's usual one.")
        self.fields["job"] = forms.ChoiceField(label=_("Job"), choices=[("", "—"), *Job.choices])
        if facts.job and usual and facts.job != usual:
            why = _("The file reads like “%(theirs)s”, but the bench's usual job is “%(usual)s”.")
            self._start(
                "job", "", why % {"theirs": Job(facts.job).label, "usual": Job(usual).label}
            )
        elif facts.job:
            self._start("job", facts.job, _("Read from the file."))
        else:
            self._start("job", usual, remembered if usual else "")
        if facts.stage:
            self._start("stage", facts.stage, _("Read from the file."))
        elif bench and usual:
            self._start("stage", bench.stage, remembered)
        if bench and bench.decision_rule and self.initial["job"] == Job.CALIBRATION:
            self._start("decision_rule", bench.decision_rule, remembered)

    def clean(self) -> dict[str, Any]:
        typed = self.cleaned_data
        if "customer_name" in self.fields and not typed.get("customer"):
            message = _("Choose a customer, or give the new one's name and address.")
            for name in ("customer_name", "customer_address"):
                if not typed.get(name) and name not in self.errors:
                    self.add_error(name, message)
        return super().clean() or typed

    @write()
    def commit(self, actor: Actor) -> Order:
        typed = self.cleaned_data
        if not typed["customer"]:
            customer = Customer(name=typed["customer_name"], address=typed["customer_address"])
            self.instance.customer = save_record(actor=actor, record=customer)
        return super().commit(actor)
