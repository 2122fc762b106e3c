"""What a method declares: its fields, quantities, sources and rules."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal

from uncertainty.declaring.instruments import KINDS, InstrumentKind
from uncertainty.declaring.rules import Rule
from uncertainty.inputs.fields import Field, readable
from uncertainty.inputs.statements import Statement, parse_statement

Raw = Mapping[str, Any]


@dataclass(frozen=True)
class Quantity:
    name: str
    label: str
    unit: str
    formula: str
    reference_mpe: float | None = None  # for reference only, never a verdict
    usual_mpe: float = 1.0  # only to spot slips, where no other limit is known
    of_runs: bool = True  # else a point, or the whole record, has one value and no series
    spans_points: bool = False  # its value rests on the readings of every point


def names_an_error(label: str) -> bool:
    """An own method's result may be any quantity, such as a K-factor, which takes no plus."""
    return "误差" in label or "error" in label.lower()


@dataclass(frozen=True)
class SourceSlot:
    """A Type B source that the method needs, and where the application takes it from."""

    name: str
    label: str
    origin: Literal["standard", "instrument", "method"]
    units: tuple[str, ...]  # the quantity's own unit, if it has one, comes last
    default: dict[str, Any] | None = None
    max_age_months: int | None = None
    range_field: str | None = None
    reading: str | None = None  # the run field that a bias of this source shifts
    # The coarsest standard that the document allows, in each unit that it can be read in.
    # A statement in another unit is converted to the first, which must not be %FS.
    coarsest: tuple[Statement, ...] = ()

    @property
    def own_unit(self) -> str:
        return self.units[-1]


def no_coarser_than(*statements: Raw) -> tuple[Statement, ...]:
    return tuple(map(parse_statement, statements))


class Declaration:
    key: str
    title: str
    instrument_kind: str
    document_name: str
    document_code: str = ""
    medium: str
    procedure: str

    environment_fields: tuple[Field, ...]
    setting_fields: tuple[Field, ...] = ()
    check_fields: tuple[Field, ...] = ()
    point_fields: tuple[Field, ...]
    run_fields: tuple[Field, ...]
    derived_fields: tuple[Field, ...]

    quantities: tuple[Quantity, ...]
    sources: tuple[SourceSlot, ...]
    # By quantity: the source of a display step that its document leaves out of the budget.
    display_sources: Mapping[str, str] = {}
    defaults: dict[str, Any]
    default_runs: int
    minimum_runs: int = 1
    in_the_field = False  # at the customer's site
    takes_gas = False
    takes_verdicts = True
    # The roles of the equipment that its document lists beside the standards. Where one is not
    # always needed, it has the name of the reading that needs it.
    equipment: Mapping[str, str] = {}
    stated_readings: tuple[Field, ...] = ()  # its papers give their span among the conditions
    uncertainty_symbol = "U"
    needs_document_code = False  # its document demands it of a certificate
    # Of a laboratory's own method. Each record carries it, and it holds the limits.
    definition: Raw | None = None

    instrument_rules: tuple[Rule, ...] = ()
    environment_rules: tuple[Rule, ...] = ()
    check_rules: tuple[Rule, ...] = ()
    run_rules: tuple[Rule, ...] = ()

    def items(self, settings: Raw) -> tuple[str, ...]:
        """The quantities to calibrate: all, unless the settings choose some."""
        names = tuple(quantity.name for quantity in self.quantities)
        chosen = item_names(settings.get("items")) if isinstance(settings, Mapping) else []
        return tuple(name for name in names if name in chosen) or names

    @property
    def meanings(self) -> Mapping[str, str]:
        """Of the symbols in its formulas, where they are not those that the seven share."""
        return {}

    @property
    def record_head(self) -> dict[str, Any]:
        """The keys by which a record says that it is of this method."""
        return {"method": self.key, **({"definition": self.definition} if self.definition else {})}

    def quantity(self, name: str) -> Quantity:
        return next(quantity for quantity in self.quantities if quantity.name == name)

    @cached_property
    def slots(self) -> dict[str, SourceSlot]:
        return {slot.name: slot for slot in self.sources}

    @cached_property
    def kind(self) -> InstrumentKind:
        return KINDS[self.instrument_kind]

    @property
    def nameplate(self) -> tuple[Field, ...]:
        return self.kind.nameplate

    def read_nameplate(self, instrument: Raw) -> dict[str, Decimal]:
        return readable(self.nameplate, instrument)


def item_names(raw: object) -> list[object]:
    """The entries of a JSON list of quantities, or of one typed as text."""
    if isinstance(raw, str):
        return list(raw.translate(str.maketrans(",;，；、", "     ")).split())
    if isinstance(raw, list | tuple):
        return list(raw)
    return [] if raw is None else [raw]
