"""What the methods want from a standard, and how its certificate is printed."""

import re
from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

from dateutil.relativedelta import relativedelta
from django.utils.translation import gettext

from calibration.assessing.nozzles import takes_nozzles
from calibration.known_methods import METHODS
from calibration.snapshots.table_copies import NOZZLES
from calibration.snapshots.table_wording import ARGUMENTS
from lab.models import Standard, StandardCertificate
from uncertainty.declaring.method import Method, SourceSlot
from uncertainty.gum.rounding import round_significant
from uncertainty.inputs import statements
from uncertainty.inputs.fields import Field

# These are conditions of a measurement, and have no indication that could be in error.
WITHOUT_TABLES = ("thermometer_self_heating", "bath_uniformity", "bath_stability")
_UNCERTAINTY = re.compile(r"(?:(?<=^[Uu] = )|(?<=^U = \())[0-9.～]+")


def standard_slots(methods: Iterable[str]) -> dict[str, SourceSlot]:
    """The sources that these methods take from standards, by name."""
    slots: dict[str, SourceSlot] = {}
    for key in methods:
        for slot in METHODS[key].sources:
            if slot.origin == "standard":
                first = slots.setdefault(slot.name, slot)
                more = tuple(unit for unit in slot.units if unit not in first.units)
                slots[slot.name] = replace(first, units=first.units + more) if more else first
    return slots


def table_labels(methods: Iterable[str]) -> dict[str, str]:
    """The tables that a certificate can have for these methods, by name."""
    methods = list(methods)
    labels = {
        name: gettext(slot.label)
        for name, slot in standard_slots(methods).items()
        if slot.range_field in ARGUMENTS and name not in WITHOUT_TABLES
    }
    has_nozzles = any(takes_nozzles(METHODS[key]) for key in methods)
    return labels | ({NOZZLES: gettext("Nozzles")} if has_nozzles else {})


def tables_in_use(certificate: StandardCertificate, method: Method) -> dict[str, Any]:
    """Those that bear on work by this method, with any that is still to be entered."""
    return {
        name: table
        for name, table in certificate.tables.items()
        if table.get("use") != "record"
        and (takes_nozzles(method) if name == NOZZLES else name in method.slots)
    }


def range_fields(methods: Iterable[str]) -> dict[str, Field]:
    """The fields that a standard's range can be held against, by name."""
    fields: dict[str, Field] = {}
    for method in (METHODS[key] for key in methods):
        wanted = {slot.range_field for slot in method.sources}
        for field in (*method.point_fields, *method.run_fields):
            if field.name in wanted:
                fields.setdefault(field.name, field)
    return fields


def months_between_tracings(certificate: StandardCertificate, methods: Iterable[str]) -> int | None:
    """The shortest cycle that any of these methods demands of what the certificate states."""
    return _cycle(certificate, (slot for key in methods for slot in METHODS[key].sources))


def _cycle(certificate: StandardCertificate, slots: Iterable[SourceSlot]) -> int | None:
    stated = certificate.statements | certificate.tables
    cycles = (slot.max_age_months for slot in slots if slot.name in stated)
    return min(filter(None, cycles), default=None)


def end_of_cycle(certificate: StandardCertificate, months: int | None) -> date:
    return certificate.issued_on + relativedelta(months=months) if months else date.max


def valid_for(certificate: StandardCertificate, method: Method) -> date:
    """Its last day, or that of the cycle which the method demands, if that comes first."""
    months = _cycle(certificate, method.sources)
    return min(certificate.valid_until, end_of_cycle(certificate, months))


def usable_until(standard: Standard) -> date | None:
    """The end of its validity, or sooner where one of its methods wants it traced more often."""
    last_days = (
        min(one.usable_until, end_of_cycle(one, months_between_tracings(one, standard.methods)))
        for one in standard.certificates.all()
    )
    return max(last_days, default=None)


def range_text(certificate: StandardCertificate) -> str:
    if certificate.range_text:
        return certificate.range_text
    return "；".join(
        "（{low}～{high}）".format(**certificate.ranges[name]) + field.unit
        for name, field in range_fields(METHODS).items()
        if name in certificate.ranges
    )


def stated_sources(certificate: StandardCertificate) -> list[tuple[str, str]]:
    """(label, statement) for each source that the certificate states."""
    slots = standard_slots([*certificate.standard.methods, *METHODS])
    stated = ((slot, _statement_text(certificate, name)) for name, slot in slots.items())
    return [(gettext(slot.label), text) for slot, text in stated if text]


def _statement_text(certificate: StandardCertificate, name: str) -> str:
    """Where a table gives the budgets their U, that is what is printed."""
    table = certificate.tables.get(name, {})
    if not table.get("rows") or table["use"] == "record":
        statement = certificate.statements.get(name)
        return statements.describe(statement) if statement else ""
    sizes = sorted((row["expanded"] for row in table["rows"]), key=Decimal)
    least, most = sizes[0], sizes[-1]
    size = least if Decimal(least) == Decimal(most) else f"({least}～{most})"
    span = f", FS = {table['span']}" if "span" in table else ""
    return f"U = {size} {table['unit']} (k = {table['k']}{span})"


def accuracy_text(certificate: StandardCertificate) -> str:
    if certificate.accuracy_text:
        return certificate.accuracy_text
    stated = [(label, _as_printed(text)) for label, text in stated_sources(certificate)]
    if len(stated) == 1:
        return stated[0][1]
    return "；".join(f"{label} {statement}" for label, statement in stated)


def _as_printed(statement: str) -> str:
    """A limit is named. An uncertainty is rounded up to two digits; budgets use all of it."""
    if statement.startswith("±"):
        return f"MPE：{statement}"
    return _UNCERTAINTY.sub(
        lambda found: "～".join(map(_two_digits, found[0].split("～"))), statement
    )


def _two_digits(size: str) -> str:
    exact = Decimal(size)
    return f"{round_significant(exact, 2, 'up'):f}" if len(exact.as_tuple().digits) > 2 else size
