"""What a table would do, shown before it is saved, so that a wrong sign or unit stands out."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from calibration import catalogue
from calibration.snapshots import table_wording
from calibration.snapshots.table_wording import ARGUMENTS, GIVES, signed
from calibration.standard_tables.kinds import TableKind
from lab.keeping.audit import canonical_json
from lab.models import StandardCertificate
from uncertainty.gum.correction_table import CorrectionTable, Row
from uncertainty.gum.rounding import decimals_of, round_to
from uncertainty.inputs.statements import parse_statement

Json = dict[str, Any]

EXAMPLE_VOLUME_L = Decimal(100)
NEAR_ONE = Decimal("0.02")


@dataclass(frozen=True)
class Preview:
    digest: str  # of the table, so that only what was shown can be saved
    headings: list[str]
    rows: list[list[str]]
    doubts: list[str]


def preview_of(certificate: StandardCertificate, kind: TableKind, stored: Json) -> Preview:
    digest = hashlib.sha256(canonical_json(stored).encode()).hexdigest()
    if kind.is_nozzles:
        rows = [table_wording.cells(kind.name, row) for row in stored["rows"]]
        return Preview(digest, table_wording.headings(kind.name, stored), rows, [])
    table, unit = CorrectionTable.of(stored), stored["unit"]
    headings = [
        catalogue.heading(ARGUMENTS[kind.by]),
        *(f"{_(label)} ({unit})" for label in GIVES.values()),
        table_wording.headings(kind.name, stored)[-1],
        _("The standard reads"),
        _("When it shows"),
        _("The true value is"),
    ]
    rows = [_row(kind, table, row) for row in table.rows]
    return Preview(digest, headings, rows, list(_doubts(certificate, kind, table)))


def _row(kind: TableKind, table: CorrectionTable, row: Row) -> list[str]:
    error, places = table.error(row), decimals_of(row.value)
    is_flow = kind.by == "flow_m3h"
    shown, unit = (EXAMPLE_VOLUME_L, "L") if is_flow else (row.at, ARGUMENTS[kind.by].unit)
    if table.unit == "%":
        true = round_to(shown * (1 + table.correction(row) / 100), places + 1)
    else:
        true = shown - (error * table.span / 100 if table.span else error)
    return [
        f"{row.at:f}",
        *(signed(round_to(figure, places)) for figure in (error, table.correction(row))),
        f"{row.expanded:f}",
        _("too high") if error > 0 else _("too low") if error else "—",
        f"{shown:f} {unit}",
        f"{true:f} {unit}",
    ]


def _doubts(
    certificate: StandardCertificate, kind: TableKind, table: CorrectionTable
) -> Iterator[str]:
    if earlier := _has_opposite_signs(certificate, kind, table):
        message = _(
            "With the opposite sign, these figures would be much nearer to those of certificate "
            "%(number)s. Check whether each of the two gives errors or corrections."
        )
        yield message % {"number": earlier.number}
    if all(abs(row.value - 1) <= NEAR_ONE for row in table.rows):
        yield _("These figures are all near 1. A factor of 1.0012 is a correction of +0.12 %.")
    stated = certificate.statements.get(kind.name, {})
    if "limit" in stated and stated["unit"] == table.unit:
        limit = parse_statement(stated, any_unit=True).value
        if any(abs(table.error(row)) > limit for row in table.rows):
            message = _("An error is beyond the limit that this certificate states, ±%(limit)s.")
            yield message % {"limit": f"{limit:f} {table.unit}"}
    bounds, (low, high) = certificate.ranges.get(kind.by), table.ends
    if bounds and (Decimal(bounds["low"]) < low or high < Decimal(bounds["high"])):
        message = _(
            "The measuring range is %(low)s to %(high)s, and the table covers less. "
            "Work outside a table that is in use is refused."
        )
        yield message % {"low": bounds["low"], "high": ARGUMENTS[kind.by].with_unit(bounds["high"])}


def _has_opposite_signs(
    certificate: StandardCertificate, kind: TableKind, table: CorrectionTable
) -> StandardCertificate | None:
    """The certificate before, if these errors mirror its own by more than their u."""
    earlier = certificate.standard.certificate_before(certificate)
    stored = earlier.tables.get(kind.name, {}) if earlier else {}
    if not stored.get("rows") or stored["unit"] != table.unit:
        return None
    old = CorrectionTable.of(stored)
    pairs = [(row, found.row) for row in table.rows if (found := old.look_up(row.at))]
    as_typed = sum(abs(table.error(row) - old.error(then)) for row, then in pairs)
    mirrored = sum(abs(table.error(row) + old.error(then)) for row, then in pairs)
    noise = sum(row.expanded for row, _then in pairs) / table.k
    return earlier if as_typed > max(2 * mirrored, noise) else None
