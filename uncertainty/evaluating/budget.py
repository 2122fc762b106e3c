"""Sums the components of one result into u_c."""

from dataclasses import dataclass, field

from uncertainty.declaring.results import Component, Correlation, ReportedComponent
from uncertainty.evaluating.components import Entry
from uncertainty.gum.error_model import model_of
from uncertainty.gum.propagation import propagate
from uncertainty.gum.rounding import (
    as_decimal,
    degrees_of_freedom_text,
    fixed,
    round_significant,
    significant,
)
from uncertainty.inputs.numbers import plain

FIGURE_DIGITS = 3


@dataclass(frozen=True)
class Budget:
    components: list[Component]
    combined_uncertainty: float
    degrees_of_freedom: float
    correlations: list[Correlation] = field(default_factory=list)


def combine(entries: list[Entry], unit: str) -> Budget:
    """`entries` begins with the Type A component."""
    left_out = _smaller_of_repeatability_and_resolution(entries)
    linear = propagate(*model_of([entry for entry in entries if entry is not left_out], unit))
    components = [
        component(entry, linear.u, is_type_a=entry is entries[0], counted=entry is not left_out)
        for entry in entries
    ]
    return Budget(components, linear.u, linear.degrees_of_freedom)


def _smaller_of_repeatability_and_resolution(entries: list[Entry]) -> Entry | None:
    """The scatter of the readings already holds their resolution, so only one may count."""
    resolution = next((e for e in entries if e.name == "resolution" and not e.own), None)
    if resolution is None:
        return None
    return min(resolution, entries[0], key=lambda entry: entry.standard_uncertainty)


def component(entry: Entry, combined: float, *, is_type_a: bool, counted: bool) -> Component:
    u, sensitivity = entry.standard_uncertainty, entry.sensitivity
    contribution = abs(sensitivity) * u
    share = (contribution / combined) ** 2 if counted and combined else 0.0
    contribution_text = significant(contribution, FIGURE_DIGITS)
    if abs(sensitivity) == 1:
        u_text, sensitivity_text = contribution_text, "1" if sensitivity > 0 else "-1"
    else:
        u_text = significant(as_decimal(u), FIGURE_DIGITS)
        sensitivity_text = plain(round_significant(as_decimal(sensitivity), FIGURE_DIGITS + 1))
    return Component(
        name=entry.name,
        source=entry.source,
        label=entry.label,
        type="A" if is_type_a else "B",
        distribution=entry.distribution,
        divisor=entry.divisor,
        standard_uncertainty=u,
        sensitivity=entry.sensitivity,
        contribution=contribution,
        share=share,
        degrees_of_freedom=entry.degrees_of_freedom,
        counted=counted,
        basis=entry.basis,
        reported=ReportedComponent(
            divisor=entry.divisor_text,
            standard_uncertainty=u_text,
            sensitivity=sensitivity_text,
            contribution=contribution_text,
            share=fixed(100 * share, 1),
            degrees_of_freedom=degrees_of_freedom_text(entry.degrees_of_freedom),
        ),
        own=entry.own,
        unit=entry.unit,
        detail=entry.detail,
    )
