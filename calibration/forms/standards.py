from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calibration import catalogue
from calibration.assessing.standards import range_fields, standard_slots
from calibration.forms.declared import section_values
from calibration.forms.statements import RangeField, source_fields
from lab.models import Standard, StandardCertificate, Suspension
from lab.web.forms import RecordForm
from lab.web.uploads import ScanField


class StandardForm(RecordForm):
    methods = forms.MultipleChoiceField(
        label=gettext_lazy("Used for"),
        choices=catalogue.method_choices,
        widget=forms.CheckboxSelectMultiple,
    )

    class Meta:
        model = Standard
        fields = [
            *["name", "code", "model", "manufacturer", "retired_on", "external_id", "methods"],
            "role",
        ]


class StandardCertificateForm(RecordForm):
    scan = ScanField(label=gettext_lazy("Scanned certificate"), required=False)

    class Meta:
        model = StandardCertificate
        fields = [
            *["issuer", "number", "issued_on", "valid_until", "interval_months", "was_adjusted"],
            *["range_text", "accuracy_text"],
        ]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        certificate = self.instance
        methods = certificate.standard.methods
        self.add_section(
            _("Uncertainty statements (fill in only those that this standard provides)"),
            source_fields("statements", standard_slots(methods), certificate.statements),
        )
        drifting = {n: s for n, s in standard_slots(methods).items() if n in certificate.drifts}
        self.add_section(
            _("Drift in the budgets"), source_fields("drifts", drifting, certificate.drifts)
        )
        self.add_section(
            _("Measuring range (work outside it is refused)"),
            {
                f"ranges.{name}": RangeField(
                    label=catalogue.heading(field), initial=certificate.ranges.get(name)
                )
                for name, field in range_fields(methods).items()
            },
        )
        self.group(
            _("On our certificates (blank prints the figures above)"), *self.Meta.fields[-2:]
        )

    def record(self) -> StandardCertificate:
        certificate = super().record()
        for section in ("statements", "drifts", "ranges"):
            # What this form does not show, because a method was unticked since, is kept.
            kept = {
                name: value
                for name, value in getattr(certificate, section).items()
                if f"{section}.{name}" not in self.fields
            }
            setattr(certificate, section, kept | section_values(self, section))
        if certificate.pk is None:
            certificate.tables = _awaited_tables(certificate)
        return certificate


def _awaited_tables(certificate: StandardCertificate) -> dict[str, Any]:
    """Old errors must not pass for new, nor a correction lapse unnoticed: work waits for them."""
    earlier = certificate.standard.certificate_before(certificate)
    tables = earlier.tables if earlier else {}
    in_use = (name for name, table in tables.items() if table.get("use") != "record")
    # The audit trail sees no change in an empty list, so the flag is what it records.
    return {name: {"awaited": True, "rows": []} for name in in_use}


class SuspensionForm(RecordForm):
    class Meta:
        model = Suspension
        fields = ["starts_on", "ends_on", "reason"]
