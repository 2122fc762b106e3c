"""The write path of a certificate's tables."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from calibration.assessing.nozzles import serves
from calibration.models import Calibration, Status
from calibration.snapshots.table_copies import NOZZLES
from calibration.standard_tables.kinds import LARGEST_VALUE, MAX_ROWS, TableKind, kinds_of
from lab.ground.errors import in_words
from lab.ground.roles import Actor
from lab.ground.text import clean_text
from lab.ground.write_lock import write
from lab.keeping.saving import save_record
from lab.models import StandardCertificate
from lab.web.fonts import validate_drawable
from uncertainty.gum.rounding import significant
from uncertainty.inputs.fields import Field, is_blank
from uncertainty.inputs.messages import InvalidValue
from uncertainty.media.fluids import GasState, nozzle_flow_l_s
from uncertainty.methods.diaphragm_gas_nozzle import CRITICAL_FLOW

Json = dict[str, Any]
Problem = tuple[str, str]  # the path, such as `rows.2.value`, and what is wrong there

ROOM_AIR = GasState(101.325, 293.15)
NOMINAL_FLOW_TOLERANCE = 0.1
MAX_NOZZLE_NUMBER = 40


@write()
def save_table(
    *,
    actor: Actor,
    certificate: StandardCertificate,
    name: str,
    table: Mapping[str, Any] | None,
    reason: str = "",
) -> StandardCertificate:
    """None removes the table. Where signed work rests on the certificate, a reason is needed."""
    tables = {other: kept for other, kept in certificate.tables.items() if other != name}
    if table is not None:
        kind = kinds_of(certificate.standard, also=tuple(certificate.tables)).get(name)
        if kind is None:
            raise ValidationError(_("This standard is not registered for that method."))
        tables[name] = checked_table(kind, table)
    if tables.get(NOZZLES, {}).get("rows") and tables.get("rig", {}).get("use") == "correct":
        raise ValidationError(
            _(
                "A volume that is computed from a certified nozzle needs no correction. Enter the "
                "nozzles or a table that corrects the rig's readings, but not both."
            )
        )
    if tables != certificate.tables and not clean_text(reason) and signed_work(certificate):
        raise ValidationError({"reason": _("Give a reason.")})
    certificate.tables = tables
    return save_record(actor=actor, record=certificate, reason=clean_text(reason))


def signed_work(certificate: StandardCertificate) -> dict[str, int]:
    """How much work of each status was frozen with this certificate."""
    work: QuerySet[Calibration] = Calibration.objects.filter(
        snapshot__standard_certificates=certificate
    )
    counts = {
        "issued": work.filter(status=Status.ISSUED).count(),
        "waiting": work.filter(status__in=(Status.SUBMITTED, Status.REVIEWED)).count(),
    }
    return counts if any(counts.values()) else {}


def checked_table(kind: TableKind, typed: Mapping[str, Any]) -> Json:
    """As it is stored: plain digits, rising rows, no blank ones. Rows count from 1 in a problem."""
    problems: list[Problem] = []
    terms = _read("", kind.terms, typed, problems)
    rows = {
        number: _read(f"rows.{number}.", kind.columns, row, problems)
        for number, row in enumerate(typed.get("rows", ()), start=1)
        if not all(map(is_blank, row.values()))
    }
    if not 1 <= len(rows) <= MAX_ROWS:
        problems.append(("rows", _("A table has from 1 to %(most)s rows.") % {"most": MAX_ROWS}))
    if not problems:
        problems += _nozzle_problems(rows) if kind.is_nozzles else _error_problems(terms, rows)
    if problems:
        raise ValidationError(dict(problems))
    rising = sorted(rows.values(), key=lambda row: Decimal(row["at"]))
    return {"by": kind.by, **terms, "rows": rising}


def _read(
    path: str, fields: Sequence[Field], typed: Mapping[str, Any], problems: list[Problem]
) -> dict[str, str]:
    values = {}
    for field in fields:
        try:
            if not is_blank(typed.get(field.name)):
                value = field.parse(typed[field.name])
                values[field.name] = f"{value:f}" if isinstance(value, Decimal) else value
            elif field.required:
                missing = _("%(label)s is missing.") % {"label": _(field.label)}
                problems.append((path + field.name, missing))
        except InvalidValue as invalid:
            problems.append((path + field.name, invalid.message.render(_)))
    return values


def _error_problems(terms: Json, rows: dict[int, dict[str, str]]) -> Iterator[Problem]:
    if ("span" in terms) != (terms["unit"] == "%FS"):
        yield "span", _("The unit of full scale needs a span, and no other unit has one.")
    largest, seen = LARGEST_VALUE[terms["unit"]], set()
    for number, row in rows.items():
        if Decimal(row["at"]) in seen:
            yield f"rows.{number}.at", _("Another row already has this value.")
        seen.add(Decimal(row["at"]))
        for name in ("value", "expanded"):
            if abs(Decimal(row[name])) > largest:
                message = _("No standard is out by more than %(most)s. Check the column's unit.")
                yield f"rows.{number}.{name}", message % {"most": f"{largest} {terms['unit']}"}


def _nozzle_problems(rows: dict[int, dict[str, str]]) -> Iterator[Problem]:
    earlier: list[dict[str, str]] = []
    for number, row in rows.items():
        row["number"] = clean_text(row["number"])
        yield from _nozzle_number(f"rows.{number}.number", row["number"], earlier)
        flow_m3h = _flow_m3h(row)
        if abs(flow_m3h / float(row["at"]) - 1) > NOMINAL_FLOW_TOLERANCE:
            message = _("This throat and coefficient pass %(flow)s m³/h. Check all three figures.")
            yield f"rows.{number}.at", message % {"flow": significant(flow_m3h, 3)}
        elif any(serves(other, Decimal(row["at"])) for other in earlier):
            message = _(
                "Another nozzle has this flow, so a point could not tell them apart. "
                "Register one of them as a standard of its own."
            )
            yield f"rows.{number}.at", message
        earlier.append(row)


def _nozzle_number(path: str, number: str, earlier: list[dict[str, str]]) -> Iterator[Problem]:
    if len(number) > MAX_NOZZLE_NUMBER:
        yield path, _("The text is longer than %(limit)s.") % {"limit": MAX_NOZZLE_NUMBER}
    elif any(other["number"] == number for other in earlier):
        yield path, _("Another row already has this value.")
    try:
        validate_drawable(number)
    except ValidationError as invalid:
        yield path, in_words(invalid)


def _flow_m3h(nozzle: Mapping[str, str]) -> float:
    return 3.6 * nozzle_flow_l_s(
        throat_mm=float(nozzle["throat_mm"]),
        discharge_coefficient=float(nozzle["discharge_coefficient"]),
        critical_flow_function=float(CRITICAL_FLOW.default),
        stagnation=ROOM_AIR,
        vapour=0,
    )
