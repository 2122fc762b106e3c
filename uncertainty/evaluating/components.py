"""Turns statements and a spread into the standard uncertainties of one result."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from uncertainty.declaring.method import Method, Quantity, Term
from uncertainty.declaring.parsed_record import ExtraComponent, Point, Record
from uncertainty.gum.repeatability import ESTIMATORS, Spread
from uncertainty.gum.rounding import round_significant, significant
from uncertainty.inputs.findings import Finding, Place, RecordError, error
from uncertainty.inputs.messages import Message
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import plain
from uncertainty.inputs.statements import Statement, unit_symbol

# By source: the mean of its quantity over the point's runs, in its own unit.
Scales = Mapping[str, float]

DRIFT_LABEL = _("Drift of the standard")
STUDY_AMBIGUOUS = _("A study serves one quantity. Give this point's studies by quantity.")
NO_REPEATABILITY = _(
    "One run gives no repeatability. Make another run, or add a repeatability study."
)


class Entry(NamedTuple):
    """A component before the budget is summed."""

    name: str
    source: str | None
    label: str
    distribution: str
    divisor: float
    divisor_text: str
    standard_uncertainty: float
    sensitivity: float
    degrees_of_freedom: float | None
    basis: Message
    own: bool = False
    unit: str | None = None
    detail: str = ""


def type_a(spread: Spread, *, runs: int, of_mean: bool, from_study: bool, unit: str) -> Entry:
    root = runs if of_mean else 1
    divisor_text = f"√{root}" if root > 1 else "1"
    if from_study:
        template = _("%(formula)s (%(estimator)s, from a study of %(count)s runs)")
    else:
        template = _("%(formula)s (%(estimator)s, from the point's %(count)s runs)")
    s = f"{significant(spread.s, 3)} {unit}"
    basis = Message.of(
        template,
        formula=f"u = {s} / √{root}" if root > 1 else f"u = s = {s}",
        estimator=Message(ESTIMATORS[spread.estimator]),
        count=spread.count,
    )
    divisor = math.sqrt(root)
    return Entry(
        "repeatability",
        None,
        _("Measurement repeatability"),
        "t",
        divisor,
        divisor_text,
        spread.s / divisor,
        1.0,
        float(spread.degrees_of_freedom),
        basis,
    )


def missing_sources(
    method: Method, record: Record, terms: tuple[Term, ...], point: Point | None = None
) -> list[Finding]:
    given = record.sources_at(point) if point else record.sources
    template = _("The uncertainty source “%(label)s” is missing.")
    return [
        error(
            "missing-source",
            Place(field=term.source, section="sources"),
            template,
            label=Message(method.slots[term.source].label),
        )
        for term in terms
        if term.source not in given
    ]


def type_b(
    method: Method, term: Term, statement: Statement, quantity: Quantity, scales: Scales
) -> Entry:
    slot = method.slots[term.source]
    u, basis = _in_result_unit(statement, quantity, scales.get(slot.name, 1.0), slot.own_unit)
    name, label = term.name or slot.name, term.label or slot.label
    return stated(name, slot.name, label, statement, u, term.sign, basis)


def drift(
    method: Method, term: Term, statement: Statement, quantity: Quantity, scales: Scales
) -> Entry:
    """It acts where its source does, so it has that source's sign and scale."""
    named = Term(term.source, term.sign, f"{term.name or term.source}_drift", DRIFT_LABEL)
    return type_b(method, named, statement, quantity, scales)


def extra(
    method: Method,
    component: ExtraComponent,
    terms: tuple[Term, ...],
    quantity: Quantity,
    scales: Scales,
) -> Entry:
    """An absolute statement refers to the first quantity of the model that has its unit."""
    statement = component.statement
    slots = [method.slots[term.source] for term in terms]
    if statement.unit not in ("%", "%FS"):
        slots = [slot for slot in slots if slot.own_unit == statement.unit]
    # Nothing says which quantity a span would belong to.
    if not slots or statement.unit == "%FS":
        raise wrong_unit(component, quantity.name)
    scale = scales.get(slots[0].name, 1.0)
    u, basis = _in_result_unit(statement, quantity, scale, slots[0].own_unit)
    return stated(component.name, None, component.name, statement, u, +1, basis)._replace(own=True)


def wrong_unit(component: ExtraComponent, quantity: str) -> RecordError:
    template = _(
        "“%(name)s” is in %(unit)s, which cannot be applied to %(quantity)s. "
        "State it in percent of reading, or choose its quantities."
    )
    details = {"name": component.name, "unit": component.statement.unit, "quantity": quantity}
    return RecordError([error("wrong-unit", component.place.at("unit"), template, **details)])


def stated(
    name: str, source: str | None, label: str, statement: Statement, u: float, sign: int, basis: str
) -> Entry:
    degrees_of_freedom = statement.degrees_of_freedom
    return Entry(
        name,
        source,
        label,
        statement.distribution,
        statement.divisor,
        statement.divisor_text,
        u,
        float(sign),
        None if math.isinf(degrees_of_freedom) else degrees_of_freedom,
        Message("%(formula)s", {"formula": basis}),
    )


def basis_of(statement: Statement, own_unit: str) -> str:
    """The sum that gives its standard uncertainty."""
    basis = statement.amount
    if statement.span:
        basis += f" × {statement.span:f} {unit_symbol(own_unit)}"
    if statement.divisor != 1:
        basis += " / (2√3)" if statement.form == "step" else f" / {statement.divisor_text}"
    return basis


def _in_result_unit(
    statement: Statement, quantity: Quantity, scale: float, own_unit: str
) -> tuple[float, str]:
    """The standard uncertainty, and the sum that gives it."""
    unit = unit_symbol(own_unit)
    basis = basis_of(statement, own_unit)
    u = statement.absolute(statement.standard_uncertainty)
    if (statement.unit == "%") == (quantity.unit == "%"):
        return u, basis
    scale_text = f"{plain(round_significant(scale, 6))} {unit}"
    if quantity.unit == "%":
        return 100 * u / scale, f"{basis} / {scale_text}"
    return u / 100 * scale, f"{basis} × {scale_text}"
