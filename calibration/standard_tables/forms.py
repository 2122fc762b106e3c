"""A table's form. It shows what the table would do before it lets it be saved."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calibration import catalogue
from calibration.sheets.cells.report import SheetError
from calibration.sheets.importing.page import SheetField
from calibration.standard_tables import importing
from calibration.standard_tables.kinds import MAX_ROWS, UNITS, TableKind
from calibration.standard_tables.preview import Preview, preview_of
from calibration.standard_tables.saving import checked_table
from lab.ground.errors import in_words
from lab.models import StandardCertificate
from lab.web.uploads import Upload
from uncertainty.inputs.fields import Field

Json = dict[str, Any]

SPARE_ROWS, LEAST_ROWS = 3, 6
GIVES = [
    (
        "error",
        gettext_lazy("Errors (示值误差): reading − true value. Positive if it reads too high."),
    ),
    (
        "correction",
        gettext_lazy("Corrections (修正值): true value − reading. Positive if it reads too low."),
    ),
]


class TableForm(forms.Form):
    """Its fields are named as `checked_table` names a problem."""

    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)
    pasted = forms.CharField(
        label=gettext_lazy("Paste the cells, with or without their headings"),
        widget=forms.Textarea({"rows": 3}),
        required=False,
        strip=False,
        max_length=20_000,
    )
    file = SheetField(label=gettext_lazy("Or choose a file (XLSX, XLS or CSV)"), required=False)
    reason = forms.CharField(
        label=gettext_lazy("Reason for changing the table"), required=False, max_length=300
    )

    def __init__(
        self, data: Any, files: Any, *, certificate: StandardCertificate, kind: TableKind
    ) -> None:
        shown = _flat(_starting_table(certificate, kind))
        super().__init__(data, files, initial=shown | {"seen_version": certificate.version})
        self.certificate, self.kind = certificate, kind
        self.preview: Preview | None = None
        self.fields.update({term.name: _term_field(term) for term in kind.terms})
        self.import_problem = self._take_import() if self.is_bound else None
        typed = self.data if self.is_bound else shown
        filled = (n for n in range(1, MAX_ROWS + 1) if any(map(typed.get, self._names(n))))
        self.row_count = min(max(max(filled, default=0) + SPARE_ROWS, LEAST_ROWS), MAX_ROWS)
        for number in range(1, self.row_count + 1):
            for name, heading in zip(self._names(number), self.headings(), strict=True):
                widget = forms.TextInput({"aria-label": f"{heading} {number}"})
                self.fields[name] = forms.CharField(required=False, max_length=60, widget=widget)

    def _names(self, number: int) -> list[str]:
        return [f"rows.{number}.{column.name}" for column in self.kind.columns]

    def _take_import(self) -> tuple[str, str] | None:
        """Puts what was pasted or sent in the place of the rows. Returns its field and fault."""
        source = "file" if self.files.get("file") else "pasted"
        chosen = {term.name: self.data.get(term.name, "").strip() for term in self.kind.terms}
        try:
            given = self.fields[source].clean(self[source].data)
            if isinstance(given, Upload):
                table = importing.read_file(given.content, self.kind, chosen)
            elif given.strip():
                table = importing.read_pasted(given, self.kind, chosen)
            else:
                return None
        except forms.ValidationError as invalid:
            return source, in_words(invalid)
        except SheetError as refused:
            return source, refused.remark.render(_)
        finally:
            self.files = MultiValueDict()
        kept = {name: self.data[name] for name in self.data if not name.startswith("rows.")}
        self.data = kept | _flat(table) | {"pasted": ""}
        return None

    def clean(self) -> None:
        if self.import_problem and self.import_problem[0] not in self.errors:
            self.add_error(*self.import_problem)
        if self.errors:
            return
        try:
            self.table = checked_table(self.kind, self._typed())
        except forms.ValidationError as invalid:
            for path, texts in invalid.message_dict.items():
                self.add_error(path if path in self.fields else None, forms.ValidationError(texts))
        else:
            self.preview = preview_of(self.certificate, self.kind, self.table)

    def _typed(self) -> Json:
        data, columns = self.cleaned_data, self.kind.columns
        rows = [
            {c.name: data[name] for c, name in zip(columns, self._names(number), strict=True)}
            for number in range(1, self.row_count + 1)
        ]
        return {term.name: data[term.name] for term in self.kind.terms} | {"rows": rows}

    def terms(self) -> list[forms.BoundField]:
        return [self[term.name] for term in self.kind.terms]

    def headings(self) -> list[str]:
        return [catalogue.heading(column) for column in self.kind.columns]

    def rows(self) -> Iterator[list[forms.BoundField]]:
        for number in range(1, self.row_count + 1):
            yield [self[name] for name in self._names(number)]


def _term_field(term: Field) -> forms.Field:
    """None is required here, since the headings of an import may still state it."""
    label = catalogue.heading(term)
    choices: list[tuple[str, Any]] = [(key, _(text)) for key, text in term.choices]
    if term.name == "unit":
        blank = [("", "—")] if len(choices) > 1 else []
        label = _("Unit of the figures and of U")
        return forms.ChoiceField(label=label, choices=[*blank, *choices], required=False)
    if choices:
        choices = GIVES if term.name == "gives" else choices
        widget = forms.RadioSelect
        return forms.ChoiceField(label=label, choices=choices, widget=widget, required=False)
    return forms.CharField(label=label, required=False, max_length=40)


def _starting_table(certificate: StandardCertificate, kind: TableKind) -> Json:
    """A new table starts from the layout of the last, but with no figure and no sign of it."""
    if certificate.tables.get(kind.name, {}).get("rows"):
        return certificate.tables[kind.name]
    earlier = certificate.standard.certificate_before(certificate)
    old = earlier.tables.get(kind.name, {}) if earlier else {}
    rows = [{n: row[n] for n in ("number", "at") if n in row} for row in old.get("rows", ())]
    units = UNITS[kind.by]
    return {"use": old.get("use"), "unit": units[0] if len(units) == 1 else None, "rows": rows}


def _flat(table: Json) -> Json:
    cells = {
        f"rows.{number}.{name}": text
        for number, row in enumerate(table["rows"], start=1)
        for name, text in row.items()
    }
    return {name: value for name, value in table.items() if name != "rows"} | cells
