"""A manager's form for a method's rule set. Saving it is confirming it."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calibration import catalogue
from calibration.assessing.limits import confirm_default_limits
from calibration.assessing.rule_sets import confirm_rules
from calibration.forms.declared import form_field, form_fields, section_values
from calibration.known_methods import METHODS
from calibration.models import VerificationRules
from lab.ground.roles import Actor
from lab.ground.text import clean_text
from lab.ground.write_lock import write
from lab.web.fonts import validate_drawable
from lab.web.forms import RecordForm
from uncertainty.declaring.method import Method
from uncertainty.declaring.rule_fields import MAX_RULE_ROWS, RULE_FIELDS, RULE_TABLES
from uncertainty.inputs.fields import Field
from uncertainty.verifying.defaults import Rules
from uncertainty.verifying.windows import flows_of

SPARE_ROWS = 2
TITLES = {
    "points": gettext_lazy("Prescribed points"),
    "items": gettext_lazy("Other items"),
    "validity": gettext_lazy("Period of validity"),
}
HELP = {
    "points": gettext_lazy(
        "A flow is one of %(flows)s, alone or after a factor, as in “0.9 Q3”. "
        "With no rows, the method's own points hold."
    ),
    "items": gettext_lazy(
        "An item with a unit is measured. Rows of one name give its greatest value by size, "
        "and the first that fits the meter holds."
    ),
    "validity": gettext_lazy("The first row that fits the meter holds. A blank size fits any."),
}


def _applies(field: Field, method: Method) -> bool:
    """Rules on what the method's instruments and runs do not have are left off the page."""
    has = {declared.name for declared in (*method.nameplate, *method.run_fields)}
    needs = {
        "greatest_qt": "qt_m3h",
        "water_temperature": "water_c",
        "up_to_dn_mm": "dn_mm",
        "least_intervals": "meter_end_l",
        "volume_allowance": "meter_end_l",
    }
    return field.name not in needs or needs[field.name] in has


class RuleSetForm(RecordForm):
    """`shown` are the rules that the page starts with."""

    class Meta:
        model = VerificationRules
        fields: list[str] = []

    def __init__(self, *args: Any, shown: Rules, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.method = METHODS[self.instance.method]
        self.declared = self._fitting(RULE_FIELDS)
        self.add_section("", form_fields("rules", self.declared, shown))
        self.row_counts = {
            table: min(len(shown[table]) + SPARE_ROWS, MAX_RULE_ROWS)
            for table in RULE_TABLES
            if table != "points" or flows_of(self.method)
        }
        for table, count in self.row_counts.items():
            rows: list[Rules] = [*shown[table], *[{}] * SPARE_ROWS]
            for number, row in enumerate(rows[:count], start=1):
                self._add_row(table, number, row)
        for field in self.fields.values():
            if isinstance(field, forms.CharField):
                field.validators.append(validate_drawable)
        self.fields["checked"] = forms.BooleanField(
            label=_("I have checked these rules against the laboratory's copy of the regulation.")
        )

    def _fitting(self, fields: tuple[Field, ...]) -> list[Field]:
        return [field for field in fields if _applies(field, self.method)]

    def _add_row(self, table: str, number: int, row: Rules) -> None:
        for declared in self._fitting(RULE_TABLES[table]):
            field = form_field(declared, row.get(declared.name))
            field.widget.attrs["aria-label"] = f"{TITLES[table]} {number}: {field.label}"
            self.fields[f"rules.{table}.{number}.{declared.name}"] = field

    def scalars(self) -> list[forms.BoundField]:
        return [self[f"rules.{field.name}"] for field in self.declared]

    def tables(self) -> Iterator[dict[str, Any]]:
        for table, count in self.row_counts.items():
            columns = self._fitting(RULE_TABLES[table])
            yield {
                "title": TITLES[table],
                "help": str(HELP[table]) % {"flows": ", ".join(flows_of(self.method))},
                "headings": [catalogue.heading(column) for column in columns],
                "rows": [
                    [self[f"rules.{table}.{number}.{column.name}"] for column in columns]
                    for number in range(1, count + 1)
                ],
            }

    def _typed(self, section: str) -> Rules:
        values = section_values(self, section)
        own = {name: value for name, value in values.items() if "." not in name}
        return {name: clean_text(v) if isinstance(v, str) else v for name, v in own.items()}

    def _filled_rows(self, table: str) -> dict[int, Rules]:
        """By their numbers on the page. A row that holds only its defaults is blank."""
        columns = RULE_TABLES[table]
        rows = {n: self._typed(f"rules.{table}.{n}") for n in range(1, self.row_counts[table] + 1)}
        return {
            number: row
            for number, row in rows.items()
            if any(column.name in row for column in columns if column.default is None)
        }

    @write()
    def commit(self, actor: Actor) -> VerificationRules:
        filled = {table: self._filled_rows(table) for table in self.row_counts}
        row = self.record()
        row.rules = self._typed("rules") | {t: list(rows.values()) for t, rows in filled.items()}
        try:
            confirm_rules(actor=actor, row=row)
        except forms.ValidationError as invalid:
            placed = {_on_the_page(path, filled): t for path, t in invalid.message_dict.items()}
            raise forms.ValidationError(placed) from None
        confirm_default_limits(actor=actor, kind=self.method.instrument_kind)
        return row


def _on_the_page(path: str, filled: dict[str, dict[int, Rules]]) -> str:
    """A problem's row is counted among the filled ones, and the page has blank ones between."""
    parts = path.split(".")
    if len(parts) == 4:
        parts[2] = str(list(filled[parts[1]])[int(parts[2]) - 1])
    return ".".join(parts)
