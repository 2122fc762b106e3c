"""Findings that guard a figure in any method: it is computed rightly, yet could mislead."""

import math
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from itertools import product
from typing import TypeVar
from weakref import WeakKeyDictionary

from uncertainty.declaring.decision import Limit
from uncertainty.declaring.method import Method, Term
from uncertainty.declaring.parsed_record import Options, Point, Record
from uncertainty.declaring.results import Result
from uncertainty.evaluating import components
from uncertainty.evaluating.point_evaluation import PointEvaluation
from uncertainty.gum.error_model import model_of
from uncertainty.gum.propagation import (
    chosen_factor,
    coverage_probability,
    propagate,
)
from uncertainty.gum.repeatability import mean, scatters_more, spread
from uncertainty.gum.rounding import (
    degrees_of_freedom_text,
    denoise,
    fixed,
    round_uncertainty,
    significant,
)
from uncertainty.inputs.findings import Finding, Place, deviation, error, note
from uncertainty.inputs.messages import Message
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.statements import Statement
from uncertainty.methods.corrector_display import COUNT_RESOLUTION

SCATTER_EXCEEDS_STUDY = "scatter-exceeds-study"
SCATTER_CONFIDENCE = 0.999
LEAST_COVERAGE = 0.9
FLOW_TOLERANCE = Decimal("0.1")

T = TypeVar("T")


def _once_a_point(find: Callable[[PointEvaluation], T]) -> Callable[[PointEvaluation], T]:
    """What rests on one point alone is kept for as long as a `PointMemory` keeps that point."""
    found: WeakKeyDictionary[PointEvaluation, T] = WeakKeyDictionary()

    def recalled(evaluated: PointEvaluation) -> T:
        if evaluated not in found:
            found[evaluated] = find(evaluated)
        return found[evaluated]

    return recalled


def review(method: Method, record: Record, points: Sequence[PointEvaluation]) -> Iterator[Finding]:
    """None of these changes a figure."""
    for evaluated in points:
        yield from _of_one_point(evaluated)
    yield from _display_step(method, record, points)
    if record.checks is not None:
        yield from _coarse_standards(method, record, points)


@_once_a_point
def _of_one_point(evaluated: PointEvaluation) -> list[Finding]:
    findings = list(_flow_mismatch(evaluated))
    for result in evaluated.result.results:
        place = evaluated.point.place.at(result.quantity)
        findings += _scatter(evaluated.record.options, evaluated.point, result, place)
        findings += _low_coverage(result, place)
        findings += _runs_beyond_mpe(evaluated, result, place)
    return findings


def printed_coverage(result: Result) -> float | None:
    """The probability that ±U, as printed, holds by Student's t. None for a result without U."""
    printed = result.reported.expanded_uncertainty
    if printed is None or not result.combined_uncertainty:
        return None
    k = float(printed) / result.combined_uncertainty
    return coverage_probability(k, result.degrees_of_freedom or math.inf)


def coverage_text(probability: float) -> str:
    """In %, rounded down: it never reads 100, nor 90 where it falls short of that."""
    return fixed(Decimal(min(math.floor(denoise(1000 * probability)), 999)) / 10, 1)


def _scatter(
    options: Options | None, point: Point, result: Result, place: Place
) -> Iterator[Finding]:
    errors = point.studies.get(result.quantity) or point.studies.get(None)
    if not (options and errors):
        return
    own = spread(result.runs, options.repeatability)
    study = spread([float(e) for e in errors], options.repeatability)
    if own and study and scatters_more(own, study, SCATTER_CONFIDENCE):
        yield error(
            SCATTER_EXCEEDS_STUDY,
            place,
            _(
                "The runs of %(quantity)s scatter with s = %(own)s, far more than the study's "
                "%(study)s, so U would be too small. Repeat the runs, or drop the study."
            ),
            quantity=result.quantity,
            own=f"{significant(own.s, 2)} {result.unit}",
            study=f"{significant(study.s, 2)} {result.unit}",
        )


def _low_coverage(result: Result, place: Place) -> Iterator[Finding]:
    coverage = printed_coverage(result)
    if coverage is not None and coverage < LEAST_COVERAGE:
        yield note(
            "low-coverage",
            place,
            _(
                "±U of %(quantity)s covers only %(coverage)s, at %(degrees)s degrees of freedom. "
                "More runs, a repeatability study or a larger k would raise that."
            ),
            quantity=result.quantity,
            coverage=f"{coverage_text(coverage)} %",
            degrees=degrees_of_freedom_text(result.degrees_of_freedom),
        )


def _runs_beyond_mpe(evaluated: PointEvaluation, result: Result, place: Place) -> Iterator[Finding]:
    if result.verdict != "pass" or not evaluated.method.quantity(result.quantity).of_runs:
        return
    runs = zip(evaluated.measured, result.runs, strict=True)
    if beyond := [str(index + 1) for index, run in runs if _is_beyond_mpe(run, result)]:
        yield note(
            "run-beyond-mpe",
            place,
            _("The mean of %(quantity)s conforms, but these runs are outside the MPE: %(runs)s."),
            quantity=result.quantity,
            runs=", ".join(beyond),
        )


def _is_beyond_mpe(run_error: float, result: Result) -> bool:
    if result.mpe is None:
        return False
    limit = Limit(denoise(result.mpe), denoise(result.mpe_negative or result.mpe))
    return not limit.admits(run_error)


def _flow_mismatch(evaluated: PointEvaluation) -> Iterator[Finding]:
    """The flow decides the zone and is printed, so a timed run must bear it out."""
    point = evaluated.point
    stated = point.values.get("flow_m3h")
    for index, measurement in evaluated.measured.items() if stated else ():
        run, derived = point.runs[index].values, measurement.derived
        # A flow that is set by a standard meter is at that meter's state, not referred to another.
        volume_l = derived.get("reference_volume_l", derived.get("true_volume_l"))
        if volume_l is None or "time_s" not in run:
            continue
        flow_m3h = denoise(3.6 * float(volume_l) / run.number("time_s"))
        if abs(flow_m3h - point.values["flow_m3h"]) > FLOW_TOLERANCE * point.values["flow_m3h"]:
            yield deviation(
                "flow-mismatch",
                run.place.at("time_s"),
                _("Volume and time give %(found)s m³/h, but the point's flow is %(stated)s m³/h."),
                found=significant(flow_m3h, 3),
                stated=f"{stated:f}",
            )


def _display_step(
    method: Method, record: Record, points: Sequence[PointEvaluation]
) -> Iterator[Finding]:
    """One note for the record, as one setting mends it. It names the U that would grow most."""
    if not method.display_sources or record.settings.get(COUNT_RESOLUTION.name):
        return
    raised = [case for evaluated in points for case in _raised_by_display_step(evaluated)]
    if raised:
        _growth, counted, point_name, result = max(raised, key=lambda case: case[0])
        yield note(
            "resolution-not-counted",
            Place(field=COUNT_RESOLUTION.name, section="settings"),
            _(
                "The document leaves the display step out. Counting it would raise U in %(count)s "
                "of the results: for %(quantity)s at point %(point)s, from %(printed)s to "
                "%(counted)s. The setting “%(setting)s” does so."
            ),
            count=len(raised),
            quantity=result.quantity,
            point=point_name,
            printed=f"{result.reported.expanded_uncertainty} {result.unit}",
            counted=f"{counted:f} {result.unit}",
            setting=Message(COUNT_RESOLUTION.label),
        )


@_once_a_point
def _raised_by_display_step(
    evaluated: PointEvaluation,
) -> list[tuple[Decimal, Decimal, str, Result]]:
    return [
        (counted / Decimal(printed), counted, evaluated.point.name, result)
        for result in evaluated.result.results
        if (printed := result.reported.expanded_uncertainty)
        and (counted := _with_display_step(evaluated, result))
        and counted > Decimal(printed)
    ]


def _with_display_step(evaluated: PointEvaluation, result: Result) -> Decimal | None:
    """U as it would be printed, or None where the display step would not count."""
    method, options = evaluated.method, evaluated.record.options
    source = method.display_sources.get(result.quantity, "")
    statement = evaluated.sources.get(source)
    if not (statement and options):
        return None
    scales = {source: mean([run.scales[source] for run in evaluated.measured.values()])}
    quantity = method.quantity(result.quantity)
    step = components.type_b(method, Term(source, +1), statement, quantity, scales)
    type_a, *others = result.budget
    if step.standard_uncertainty <= type_a.standard_uncertainty:
        return None
    linear = propagate(*model_of([step, *others], result.unit))
    k, _text = chosen_factor(
        options.coverage_factor, options.coverage_probability, linear.degrees_of_freedom
    )
    return round_uncertainty(k * linear.u, options.rounding)


def _coarse_standards(
    method: Method, record: Record, points: Sequence[PointEvaluation]
) -> Iterator[Finding]:
    if not record.settings.sound:
        return  # the settings decide which sources have a part
    coarse = [_coarse_at(point) for point in points]
    for slot, found in product(method.sources, coarse):
        if slot.name in found:
            yield found[slot.name]


@_once_a_point
def _coarse_at(point: PointEvaluation) -> dict[str, Finding]:
    """By source."""
    method, settings, found = point.method, point.record.settings, {}
    used = {
        term.source for r in point.result.results for term in method.terms(r.quantity, settings)
    }
    for slot in method.sources:
        stated = point.sources.get(slot.name)
        if not (stated and slot.coarsest and slot.name in used):
            continue
        asked = next((s for s in slot.coarsest if s.unit == stated.unit), slot.coarsest[0])
        runs = point.measured.values()
        readings = {run.scales[slot.name] for run in runs if slot.name in run.scales} or {1.0}
        if any(_is_coarser(stated, asked, reading) for reading in readings):
            found[slot.name] = deviation(
                "standard-too-coarse",
                Place(field=slot.name, section="sources"),
                _("%(label)s is stated as %(stated)s; the method asks for %(asked)s or better."),
                label=Message(slot.label),
                stated=stated,
                asked=asked,
            )
    return found


def _is_coarser(stated: Statement, asked: Statement, reading: float) -> bool:
    """A class is held against a limit or a U (k = 2) as it stands, and other forms by their u."""
    if stated.form in ("limit", "expanded"):
        size, bound = _half_width(stated), _half_width(asked)
    else:
        size, bound = stated.standard_uncertainty, asked.standard_uncertainty
    if stated.unit != asked.unit:
        size, bound = _absolute(stated, size, reading), _absolute(asked, bound, reading)
    return denoise(size) > denoise(bound)


def _half_width(statement: Statement) -> float:
    is_limit = statement.form == "limit"
    return float(statement.value) if is_limit else 2 * statement.standard_uncertainty


def _absolute(statement: Statement, amount: float, reading: float) -> float:
    return amount * reading / 100 if statement.unit == "%" else statement.absolute(amount)
