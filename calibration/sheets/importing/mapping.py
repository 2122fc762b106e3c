"""The user's corrections to how columns are read, and keeping them for a bench."""

import hashlib
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calibration.models import Bench, ColumnMapping
from calibration.sheets.cells.grid import cell_at
from calibration.sheets.cells.report import Question, Remark, Report, column_letter, verbatim
from calibration.sheets.importing.importer import Importer
from calibration.sheets.layout.columns import Choices, Column, proposed
from calibration.sheets.layout.facts import LISTED_ITEM
from calibration.sheets.layout.headings import stated_units
from calibration.sheets.layout.table import Table
from calibration.sheets.layout.targets import BENCH_ERROR
from calibration.sheets.layout.units import units_for
from lab.ground.text import clean_text
from lab.ground.write_lock import write
from lab.keeping.saving import save_record
from lab.models import Staff
from uncertainty.inputs.messages import Message, excerpt, gettext_noop

SAMPLE_ROWS = 3


class _LongSelect(forms.Select):
    """Django renders two templates for each option, and a preview has hundreds of options."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        choices: Any = self.choices
        options = ((key, " selected" * (key == value), label) for key, label in choices)
        return format_html(
            '<select name="{}"{}>{}</select>',
            name,
            flatatt(self.build_attrs(self.attrs, attrs)),
            format_html_join("\n", '<option value="{}"{}>{}</option>', options),
        )


class MappingForm(forms.Form):
    """A field and a unit for each column. It starts from a saved mapping where one fits."""

    mapping_name = forms.CharField(
        label=gettext_lazy("Name of the bench"), max_length=100, required=False
    )

    def __init__(
        self, data: Any, *, table: Table, importer: Importer, bench: Bench | None = None
    ) -> None:
        super().__init__(data)
        self.table, self.targets = table, importer.targets
        self.lookup = {"scope": importer.scope, "headings_sha256": headings_sha256(table)}
        self.saved = bench or ColumnMapping.objects.filter(**self.lookup).first()
        self.has_groups = importer.targets.has_runs
        self.proposals = list(_proposals(table, importer))
        targets = importer.targets.fields.values()
        names = [("", _("Leave out")), *((field.name, _(field.label)) for field in targets)]
        units = dict.fromkeys(u for field in targets if field.unit for u in units_for(field.unit))
        for index, proposal in enumerate(self.proposals):
            letter = column_letter(index)
            saved: list[str] = self.saved.choices.get(letter, []) if self.saved else []
            name, unit, group = (*saved, *proposal[len(saved) :])
            # A saved item may be of another rule set than this order's.
            is_foreign = name.startswith(LISTED_ITEM) and name not in importer.targets.fields
            offered = names + [(name, name.removeprefix(LISTED_ITEM))] * is_foreign
            self._add(f"field-{letter}", _("Column %(letter)s is read as"), letter, offered, name)
            unit_choices = [("", _("Automatic")), *((one, one) for one in units)]
            self._add(f"unit-{letter}", _("Unit of column %(letter)s"), letter, unit_choices, unit)
            label = _("Point of column %(letter)s") % {"letter": letter}
            widget = forms.TextInput({"aria-label": label, "size": "7"})
            self.fields[f"group-{letter}"] = forms.CharField(
                initial=group, required=False, max_length=60, widget=widget
            )
        self.has_units = bool(units)

    def _add(self, name: str, label: str, letter: str, choices: Any, initial: str) -> None:
        widget = _LongSelect({"aria-label": label % {"letter": letter}})
        self.fields[name] = forms.ChoiceField(
            choices=choices, initial=initial, required=False, widget=widget
        )

    def choices(self) -> Choices:
        """Only where the user's choice differs from what the heading says."""
        chosen = {}
        for index, proposal in enumerate(self.proposals):
            names = [f"{part}-{column_letter(index)}" for part in ("field", "unit", "group")]
            choice = tuple(clean_text(self.data.get(n, self[n].initial))[:100] for n in names)
            if choice != proposal:
                chosen[index] = choice if choice[2] or proposal[2] else choice[:2]
        return chosen

    def choices_beside_titles(self, report: Report) -> Choices:
        """A unit that was saved must not outrank one that today's file states above its table."""
        choices = dict(self.choices())
        stated = stated_units(self.table.text_above)
        for index, (name, unit, *group) in choices.items():
            field = self.targets.fields.get(name)
            rivals = stated & set(units_for(field.unit)) if field and unit else set()
            if rivals and unit not in rivals:
                question = self._which_unit(index, unit, min(rivals))
                choices[index] = (name, report.ask(question) or unit, *group)
        return choices

    def _which_unit(self, index: int, chosen: str, stated: str) -> Question:
        template = gettext_noop("A title says %(stated)s, but %(chosen)s is chosen. Which is it?")
        text = Message.of(template, stated=stated, chosen=chosen)
        units = tuple((unit, verbatim(unit)) for unit in (stated, chosen))
        was_saved = self[f"unit-{column_letter(index)}"].initial == chosen
        key, remark = f"unit:{index}:{stated}:{chosen}", Remark(self.table.spot(column=index), text)
        return Question(key, remark, units, default="" if was_saved else chosen, is_lasting=True)

    def by_letter(self) -> dict[str, list[str]]:
        """The choices as they are stored."""
        return {column_letter(index): list(choice) for index, choice in self.choices().items()}

    def in_words(self, columns: Sequence[Column]) -> list[list[str]]:
        """For the page that shows what was saved."""
        read = {
            one.index: " · ".join(filter(None, (_(one.field.label), one.unit, str(one.group))))
            for one in columns
        }
        headed = (one for one in self.table.headings if one.text or one.index in read)
        return [[column_letter(one.index), one.text, read.get(one.index, "")] for one in headed]

    def lines(self, columns: list[Column]) -> Iterator[dict[str, Any]]:
        """For the page: each column that has a heading or a value."""
        settled = {column.index: column for column in columns}
        top = [row for _number, row in islice(self.table.body(), SAMPLE_ROWS)]
        filled = self.table.filled_columns
        for heading in self.table.headings:
            if heading.text or heading.index in filled:
                letter, column = column_letter(heading.index), settled.get(heading.index)
                texts = (cell_at(row, heading.index).text for row in top)
                yield {
                    "letter": letter,
                    "heading": heading.text,
                    "samples": [excerpt(text, 24) for text in texts if text],
                    "field": self[f"field-{letter}"],
                    "unit": self[f"unit-{letter}"],
                    "group": self[f"group-{letter}"],
                    "is_read": column is not None,
                    "conversion": _conversion(column) if column else "",
                }

    @write()
    def save(self, actor: Staff, columns: Sequence[Column] = ()) -> None:
        mapping = ColumnMapping.objects.filter(**self.lookup).first() or ColumnMapping(
            **self.lookup
        )
        mapping.name = self.cleaned_data["mapping_name"] or (self.saved or mapping).name
        mapping.choices, mapping.columns_in_words = self.by_letter(), self.in_words(columns)
        self.saved = save_record(actor=actor, record=mapping)


def headings_sha256(table: Table) -> str:
    return hashlib.sha256(table.wording.encode()).hexdigest()


def _proposals(table: Table, importer: Importer) -> Iterator[tuple[str, str, str]]:
    """A heading that is not known may still say which point it is of."""
    for heading, column in zip(table.headings, proposed(table, importer.targets), strict=True):
        if column:
            yield column.field.name, "", str(column.group)
        else:
            group = heading.meaning.group
            yield "", "", str(group) if group.point and not heading.meaning.names_a_point else ""


def _conversion(column: Column) -> str:
    own = column.field.unit
    if not own or column.field is BENCH_ERROR:
        return column.unit or ""  # a point that is given as its flow has one
    if column.unit is None:
        return _("%(unit)s, assumed") % {"unit": own}
    return own if column.unit == own else f"{column.unit} → {own}"
