"""The errors of one standard or instrument through the years, point by point."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import Any

from calibration.assessing.standards import table_labels
from calibration.known_methods import METHODS
from calibration.snapshots.content import Content
from calibration.snapshots.table_copies import NOZZLES
from calibration.snapshots.table_wording import ARGUMENTS
from calibration.snapshots.tables import ResultRow, result_rows
from lab.models import StandardCertificate
from uncertainty.gum.correction_table import CorrectionTable
from uncertainty.inputs.fields import readable
from uncertainty.inputs.statements import parse_statement

# Points of one name are the same point while their set values are this near.
SAME_SHARE, SAME_C = Decimal("0.1"), 3


@dataclass(frozen=True)
class Sighting:
    day: date
    error: float
    u: float  # its standard uncertainty, or 0 where none was stated
    follows_adjustment: bool = False


@dataclass(frozen=True)
class Limits:
    low: float
    high: float
    # They bound the change since the last sighting, in which that sighting's u has no part.
    are_on_change: bool = False


@dataclass(frozen=True)
class Track:
    label: str
    sightings: Sequence[Sighting]  # the earliest first
    limits: Limits | None

    @property
    def last(self) -> Sighting:
        return self.sightings[-1]

    def intervals(self) -> list[tuple[int, float]]:
        """The days and the change from each sighting to the next, unless it was adjusted."""
        return [
            ((later.day - earlier.day).days, later.error - earlier.error)
            for earlier, later in pairwise(self.sightings)
            if later.day > earlier.day and not later.follows_adjustment
        ]


@dataclass(frozen=True)
class History:
    key: str  # the source of a standard, or the quantity of an instrument
    label: str
    unit: str
    tracks: Sequence[Track]
    span: str | None = None  # of a unit of %FS


# A calibration's day, whether it follows an adjustment, and its error and u at one point, if any.
Event = tuple[date, bool, tuple[float, float] | None]


def _sightings(events: Iterable[Event]) -> list[Sighting]:
    """An adjustment breaks a track even where that calibration left the point out."""
    sightings, was_adjusted = [], False
    for day, follows_adjustment, figures in events:
        was_adjusted |= follows_adjustment
        if figures:
            sightings.append(Sighting(day, *figures, was_adjusted))
            was_adjusted = False
    return sightings


def of_standard(certificates: Sequence[StandardCertificate]) -> list[History]:
    """For each row of the newest certificate's tables, from certificates in date order."""
    labels = table_labels(METHODS)
    histories: dict[str, History] = {}
    for name in labels if certificates else ():
        table = certificates[-1].tables.get(name, {})
        if not table.get("rows"):
            continue
        if name == NOZZLES:  # their drift is the rig's
            rig = histories.get("rig") or History("rig", labels["rig"], "%", [])
            histories["rig"] = replace(rig, tracks=[*rig.tracks, *_nozzle_tracks(certificates)])
        else:
            tracks = list(_row_tracks(certificates, name))
            histories[name] = History(name, labels[name], table["unit"], tracks, table.get("span"))
    return list(histories.values())


def _row_tracks(certificates: Sequence[StandardCertificate], name: str) -> Iterator[Track]:
    newest = certificates[-1].tables[name]

    def comparable(stored: Mapping[str, Any]) -> CorrectionTable | None:
        is_alike = all(stored.get(term) == newest.get(term) for term in ("unit", "span"))
        return CorrectionTable.of(stored) if stored.get("rows") and is_alike else None

    tables = [comparable(certificate.tables.get(name, {})) for certificate in certificates]
    mpe = _mpe(certificates[-1], name) if newest["use"] == "record" else None
    for row in CorrectionTable.of(newest).rows:
        sightings = _sightings(
            (certificate.issued_on, certificate.was_adjusted, _error_at(table, row.at))
            for certificate, table in zip(certificates, tables, strict=True)
        )
        limits = Limits(-mpe, mpe) if mpe else _around(sightings[-1], float(row.expanded))
        yield Track(ARGUMENTS[newest["by"]].with_unit(row.at), sightings, limits)


def _error_at(table: CorrectionTable | None, at: Decimal) -> tuple[float, float] | None:
    if table is None or (found := table.look_up(at)) is None:
        return None
    return float(table.error(found.row)), float(found.row.expanded / table.k)


def _mpe(certificate: StandardCertificate, name: str) -> float | None:
    """The limit that it states, if that can be put in the unit of its table."""
    stated, table = certificate.statements.get(name, {}), certificate.tables[name]
    if "limit" not in stated or (stated["unit"] == "%") != (table["unit"] == "%"):
        return None
    statement = parse_statement(stated, any_unit=True)
    size = statement.absolute(float(statement.value))
    return 100 * size / float(table["span"]) if "span" in table else size


def _around(last: Sighting, size: float) -> Limits:
    return Limits(last.error - size, last.error + size, are_on_change=True)


def _nozzle_tracks(certificates: Sequence[StandardCertificate]) -> Iterator[Track]:
    """A nozzle's error is the one that its first figures would give the volume today."""
    areas = [
        {
            row["number"]: float(row["throat_mm"]) ** 2 * float(row["discharge_coefficient"])
            for row in certificate.tables.get(NOZZLES, {}).get("rows", ())
        }
        for certificate in certificates
    ]
    stated = certificates[-1].statements.get("rig", {})
    rig = parse_statement(stated) if stated.get("unit") == "%" else None
    for number in areas[-1]:
        first = next(area[number] for area in areas if number in area)
        sightings = _sightings(
            (
                c.issued_on,
                c.was_adjusted,
                (100 * (first / a[number] - 1), 0) if number in a else None,
            )
            for c, a in zip(certificates, areas, strict=True)
        )
        size = rig.standard_uncertainty * rig.bound_factor if rig else None
        yield Track(number, sightings, _around(sightings[-1], size) if size else None)


def of_instrument(contents: Sequence[Content]) -> list[History]:
    """For each result of the newest work, from contents in date order."""
    results = [
        {(row.point, row.result.quantity, row.result.unit): row for row in result_rows(content)}
        for content in contents
    ]
    histories: dict[str, History] = {}
    for place, newest in results[-1].items() if results else ():
        set_values = _set_values(contents[-1], newest)
        sightings = _sightings(
            (c.date, c.condition == "as-left", _result_at(c, rows.get(place), set_values))
            for c, rows in zip(contents, results, strict=True)
        )
        result = newest.result
        mpe = result.mpe or result.reference_mpe
        limits = Limits(-(result.mpe_negative or mpe), mpe) if mpe else None
        old = histories.get(
            result.quantity, History(result.quantity, newest.label, result.unit, [])
        )
        tracks = [*old.tracks, Track(newest.point, sightings, limits)]
        histories[result.quantity] = replace(old, tracks=tracks)
    return list(histories.values())


def _set_values(content: Content, row: ResultRow) -> dict[str, Decimal]:
    fields = tuple(f for f in content.method.point_fields if f.unit and "." not in f.name)
    return readable(fields, content.points[row.point_index])


def _result_at(
    content: Content, row: ResultRow | None, set_values: Mapping[str, Decimal]
) -> tuple[float, float] | None:
    if row is None:
        return None
    for name, value in _set_values(content, row).items():
        wanted = set_values.get(name, value)
        if abs(value - wanted) > (SAME_C if name == "set_c" else SAME_SHARE * wanted):
            return None
    return row.result.error, row.result.combined_uncertainty or 0.0
