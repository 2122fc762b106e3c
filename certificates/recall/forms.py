from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calibration.assessing.standards import standard_slots, table_labels
from calibration.forms.declared import section_values
from calibration.forms.statements import BiasField, StatementField
from calibration.known_methods import METHODS
from calibration.snapshots.table_copies import NOZZLES, TableFigures
from certificates.recall.recomputing import Revision
from lab.models import Standard, StandardCertificate
from lab.web.forms import DateInput, Sections

BIAS_COUNTS = [
    ("", "—"),
    ("further", gettext_lazy("On top of the table's errors: found on corrected readings")),
    ("instead", gettext_lazy("In place of the table's errors: found on raw readings")),
]


class RecallForm(Sections, forms.Form):
    first = forms.DateField(label=gettext_lazy("Measured from"), widget=DateInput)
    last = forms.DateField(label=gettext_lazy("Measured until"), widget=DateInput)

    def __init__(self, *args: Any, standard: Standard, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.certificates = {str(one.pk): one for one in standard.certificates.all()}
        stated = {
            name for one in self.certificates.values() for name in (*one.statements, *one.tables)
        }
        slots = standard_slots([*standard.methods, *METHODS])
        self.sources = [name for name in slots if name in stated]
        for name in self.sources:
            units = slots[name].units
            self.add_section(
                _(slots[name].label),
                {
                    f"{name}.statement": StatementField(units, label=_("Newly found uncertainty")),
                    f"{name}.bias": BiasField(
                        units, label=_("Newly found bias (positive if the standard read high)")
                    ),
                    **(self._table_fields(name) if name in table_labels(METHODS) else {}),
                },
            )
        if NOZZLES in stated:
            self.sources.append(NOZZLES)
            self.add_section(_("Nozzles"), self._table_choice(NOZZLES))

    def _table_fields(self, name: str) -> dict[str, forms.Field]:
        """Asked even where no table is left, since issued work may have used one."""
        counts = forms.ChoiceField(
            label=_("Where a table corrected the work, that bias counts"),
            choices=BIAS_COUNTS,
            required=False,
        )
        return {f"{name}.bias_counts": counts} | self._table_choice(name)

    def _table_choice(self, name: str) -> dict[str, forms.Field]:
        choices = [
            (key, _choice_label(certificate, name))
            for key, certificate in self.certificates.items()
            if certificate.tables.get(name, {}).get("rows")
        ]
        field = forms.TypedChoiceField(
            label=_("Recompute by the table of certificate"),
            choices=[("", "—"), *choices],
            coerce=lambda key: _figures(self.certificates[key], name),
            required=False,
        )
        return {f"{name}.table": field} if choices else {}

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first"), self.cleaned_data.get("last")
        if first and last and first > last:
            self.add_error("last", _("A period cannot end before it starts."))

    def revisions(self) -> dict[str, Revision]:
        typed = {name: section_values(self, name) for name in self.sources}
        return {
            name: Revision(**values)
            for name, values in typed.items()
            if values.keys() - {"bias_counts"}
        }


def _choice_label(certificate: StandardCertificate, name: str) -> str:
    remarks = [str(certificate.issued_on)]
    if certificate.was_adjusted:
        remarks.append(_("after an adjustment"))
    if certificate.tables[name].get("use") == "uncertainty":
        remarks.append(_("only its U"))
    return f"{certificate.number} ({', '.join(remarks)})"


def _figures(certificate: StandardCertificate, name: str) -> TableFigures:
    """A standard that was used by its class is recalled for the very errors of its table."""
    table = certificate.tables[name]
    if table.get("use") == "record":
        table = table | {"use": "correct"}
    return TableFigures(table=table, certificate_number=certificate.number)
