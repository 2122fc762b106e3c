"""What each table of a certificate consists of."""

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext_lazy, gettext_noop

from calibration.assessing.standards import standard_slots, table_labels
from calibration.known_methods import METHODS
from calibration.snapshots.table_copies import NOZZLES
from calibration.snapshots.table_wording import ARGUMENTS, GIVES, NOZZLE_COLUMNS, USES
from lab.models import Standard
from uncertainty.inputs import statements
from uncertainty.inputs.fields import Field

MAX_ROWS = 60
# Litres say nothing without the volume, and a percent of a temperature may be of °C or of kelvins.
UNITS = {"flow_m3h": ("%",), "reference_c": ("K",), "reference_kpa": ("kPa", "%", "%FS")}
VALUE = Field("value", gettext_noop("Error or correction"), required=True)
EXPANDED = Field("expanded", gettext_noop("Expanded uncertainty"), required=True, above=0)
# No standard is this far out: such a figure has the wrong unit, or is a reading.
LARGEST_VALUE = {"%": Decimal(10), "%FS": Decimal(10), "K": Decimal(10), "kPa": Decimal(100)}


@dataclass(frozen=True)
class TableKind:
    name: str
    label: str
    by: str  # the record's field that the rows run by

    @property
    def is_nozzles(self) -> bool:
        return self.name == NOZZLES

    @property
    def columns(self) -> tuple[Field, ...]:
        if self.is_nozzles:
            return NOZZLE_COLUMNS
        return (replace(ARGUMENTS[self.by], name="at", required=True), VALUE, EXPANDED)

    @property
    def terms(self) -> tuple[Field, ...]:
        """What holds for all its rows. None has a default, since each can spoil every result."""
        if self.is_nozzles:
            return ()
        stated = {field.name: field for field in statements.STATEMENT_FIELDS}
        units = tuple((unit, statements.UNITS[unit]) for unit in UNITS[self.by])
        terms = (
            _choice("gives", gettext_noop("The certificate's figures are"), GIVES),
            _choice("use", gettext_noop("How they are used"), USES),
            replace(stated["unit"], choices=units),
            replace(stated["k"], required=True),
        )
        span = replace(stated["span"], unit=ARGUMENTS[self.by].unit)
        return (*terms, span) if "%FS" in UNITS[self.by] else terms


def kinds_of(standard: Standard, *, also: tuple[str, ...] = ()) -> dict[str, TableKind]:
    """The tables that its methods can use. `also` names any that it has from former methods."""
    wanted, slots = {*table_labels(standard.methods), *also}, standard_slots(METHODS)
    labels = table_labels([*standard.methods, *METHODS])
    return {
        name: TableKind(
            name, label, "flow_m3h" if name == NOZZLES else slots[name].range_field or ""
        )
        for name, label in labels.items()
        if name in wanted
    }


def key_labels() -> dict[str, Any]:
    """The words for a table's keys, for the audit trail."""
    labels = {
        "rows": gettext_noop("Rows of the table"),
        "awaited": gettext_noop("Still to be entered"),
        "by": gettext_noop("Rows run by"),
        "at": gettext_noop("Row at"),
        NOZZLES: gettext_noop("Nozzles"),
    }
    declared = (*TableKind("rig", "", "flow_m3h").terms, VALUE, NOZZLE_COLUMNS[0])
    labels |= {field.name: field.label for field in declared}
    return {key: gettext_lazy(label) for key, label in labels.items()}


def value_labels() -> dict[str, dict[str, Any]]:
    arguments = {name: field.label for name, field in ARGUMENTS.items()}
    return {
        key: {value: gettext_lazy(label) for value, label in choices.items()}
        for key, choices in (("by", arguments), ("gives", GIVES), ("use", USES))
    }


def _choice(name: str, label: str, choices: dict[str, str]) -> Field:
    return Field(name, label, kind="choice", required=True, choices=tuple(choices.items()))
