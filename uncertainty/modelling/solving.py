"""The budget of a measurement model: each output with its uncertainty and its components."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from decimal import Decimal
from itertools import combinations
from typing import Any

from uncertainty.gum.propagation import (
    Linear,
    chosen_factor,
    linearise_each,
    sum_up,
)
from uncertainty.gum.rounding import (
    Rounding,
    as_decimal,
    degrees_of_freedom_text,
    round_result,
    significant,
)
from uncertainty.inputs.findings import Finding, Place, RecordError, error, note
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import plain
from uncertainty.modelling.expressions import Call, names_in
from uncertainty.modelling.model_file import MeasurementModel, Part, read_model
from uncertainty.modelling.operations import ARRAYS, DECIMALS, SENSITIVITIES, Arithmetic

PROBABILITY, SEED = 0.95, 1059
# So many that an interval's end is good to 1 % of u, even in the long tail of a skewed output.
TRIALS = 5_000_000
# Each output keeps all its trials, so a model of many equations gets fewer.
MOST_VALUES = 50_000_000
WELCH = _(
    "A stated correlation joins inputs of finite degrees of freedom, so the Welch–Satterthwaite "
    "formula does not hold for %(name)s. Give the coverage factor k, and no probability."
)


@dataclass(frozen=True)
class Row:
    input: str
    name: str
    type: str
    distribution: str
    statement: str
    unit: str
    standard_uncertainty: float
    sensitivity: float
    contribution: float
    share: float  # of the variance. With correlations, the shares need not add up to 1
    degrees_of_freedom: float | None


@dataclass(frozen=True)
class Simulated:
    """The value and u are None where an input's t distribution has none."""

    value: float | None
    standard_uncertainty: float | None
    interval: tuple[float, float]


@dataclass(frozen=True)
class Output:
    value: float
    standard_uncertainty: float
    degrees_of_freedom: float | None  # None is infinite, or with a finding, unknown
    coverage_factor: float
    expanded_uncertainty: float
    reported: dict[str, str]
    budget: list[Row]
    monte_carlo: Simulated | None = None


@dataclass(frozen=True)
class Solution:
    title: str
    outputs: dict[str, Output]
    correlations: dict[str, float]  # by the names of two outputs, as in "R,X"
    findings: list[Finding]

    def to_json(self) -> dict[str, Any]:
        outputs = {name: asdict(output) for name, output in self.outputs.items()}
        for output in outputs.values():
            if output["monte_carlo"] is None:
                del output["monte_carlo"]
        findings = [
            {"code": f.code, "severity": f.severity, "message": f.message, "place": asdict(f.place)}
            for f in self.findings
        ]
        return {"outputs": outputs, "correlations": self.correlations, "findings": findings}


def solve(raw: Mapping[str, Any], *, trials: int | None = None, seed: int = SEED) -> Solution:
    """With `trials`, by Monte Carlo too. Raises RecordError for a model that cannot be computed."""
    model = read_model(raw)
    errors = [part.error for part in model.parts]
    values = _outputs(model, DECIMALS, [])
    slopes = linearise_each(lambda *x: _outputs(model, SENSITIVITIES, x), [0.0] * len(errors))
    outputs, contributions = {}, {}
    findings: list[Finding] = []
    for name, used in _inputs_used(model).items():
        _value, coefficients = slopes[name]
        contributions[name] = [c * x.u for c, x in zip(coefficients, errors, strict=True)]
        _require_finite(name, contributions[name])
        linear = sum_up(float(values[name]), coefficients, errors, model.dependence)
        parts = zip(model.parts, coefficients, strict=True)
        rows = [_row(part, c, linear.u) for part, c in parts if part.input in used]
        outputs[name] = _output(model, values[name], linear, rows)
        findings += _findings(model, name, linear, rows)
    if refusals := [finding for finding in findings if finding.severity == "error"]:
        raise RecordError(refusals)
    if trials:
        for name, simulated in _simulated(model, trials, seed):
            outputs[name] = replace(outputs[name], monte_carlo=simulated)
    return Solution(model.title, outputs, _correlations(model, outputs, contributions), findings)


class _Values(dict[str, Any]):
    def value(self, name: str) -> Any:
        return self[name]

    def aggregate(self, call: Call) -> Any:
        raise AssertionError("a model with an aggregate is refused when it is read")


def _outputs(
    model: MeasurementModel, arithmetic: Arithmetic, errors: Sequence[Any]
) -> dict[str, Any]:
    values = _Values({name: arithmetic.number(value) for name, value in model.values.items()})
    for part, amount in zip(model.parts, errors, strict=False):
        if part.error.u:
            values[part.input] = values[part.input] + amount
    for line in model.lines:
        values[line.output] = line.compute(values, arithmetic)
    return {line.output: values[line.output] for line in model.lines}


def _inputs_used(model: MeasurementModel) -> dict[str, set[str]]:
    """By output, directly or through earlier ones."""
    used: dict[str, set[str]] = {}
    for line in model.lines:
        names = (node.name for node in names_in(line.expression))
        used[line.output] = set().union(*(used.get(name, {name}) for name in names))
    return used


def _require_finite(name: str, contributions: list[float]) -> None:
    if not all(abs(part) < 1e100 for part in contributions):
        template = _("The uncertainty of %(name)s is absurdly large. Check the equations.")
        raise RecordError([error("overflow", Place(field=name), template, name=name)])


def _row(part: Part, sensitivity: float, combined: float) -> Row:
    x = part.error
    contribution = abs(sensitivity * x.u)
    return Row(
        input=part.input,
        name=part.name or part.input,
        type="B" if part.statement else "A",
        distribution=x.distribution,
        statement=str(part.statement or ""),
        unit=part.unit,
        standard_uncertainty=x.u,
        sensitivity=sensitivity + 0.0,
        contribution=contribution,
        share=(contribution / combined) ** 2 if combined else 0.0,
        degrees_of_freedom=None if math.isinf(x.degrees_of_freedom) else x.degrees_of_freedom,
    )


def _output(model: MeasurementModel, value: Decimal, linear: Linear, rows: list[Row]) -> Output:
    k, k_text = chosen_factor(
        model.coverage_factor, model.coverage_probability, linear.degrees_of_freedom
    )
    is_finite = linear.welch_holds and math.isfinite(linear.degrees_of_freedom)
    degrees = linear.degrees_of_freedom if is_finite else None
    shown, expanded = round_result(value, as_decimal(k * linear.u), Rounding())
    reported = {
        "value": shown if linear.u else plain(Decimal(significant(value, 15))),
        "expanded_uncertainty": expanded,
        "standard_uncertainty": significant(as_decimal(linear.u), 3),
        "coverage_factor": k_text,
        "degrees_of_freedom": degrees_of_freedom_text(degrees) if linear.welch_holds else "—",
    }
    return Output(linear.value + 0.0, linear.u, degrees, k, k * linear.u, reported, rows)


def _findings(
    model: MeasurementModel, name: str, linear: Linear, rows: list[Row]
) -> Iterator[Finding]:
    place = Place(field=name)
    if not linear.welch_holds:
        finding = error if model.coverage_probability else note
        yield finding("welch-satterthwaite", place, WELCH, name=name)
    # What is left of a slope that cancels is rounding, far below any contribution that counts.
    idle = (r.input for r in rows if r.standard_uncertainty and r.contribution <= 1e-12 * linear.u)
    for input_name in dict.fromkeys(idle):
        template = _(
            "%(name)s has no sensitivity to %(input)s, so the first-order uncertainty may be too "
            "small. Check it by Monte Carlo."
        )
        yield note("zero-sensitivity", place.at(input_name), template, name=name, input=input_name)


def _correlations(
    model: MeasurementModel, outputs: dict[str, Output], contributions: dict[str, list[float]]
) -> dict[str, float]:
    uncertain = {
        n: u for n, output in sorted(outputs.items()) if (u := output.standard_uncertainty)
    }
    scaled = {name: [part / u for part in contributions[name]] for name, u in uncertain.items()}
    return {
        f"{a},{b}": max(-1.0, min(1.0, model.dependence.covariance(scaled[a], scaled[b])))
        for a, b in combinations(scaled, 2)
    }


def _simulated(model: MeasurementModel, trials: int, seed: int) -> Iterator[tuple[str, Simulated]]:
    from uncertainty.gum.simulation import as_sampled, moments, simulate_each  # it brings numpy

    trials = min(trials, MOST_VALUES // len(model.lines))
    errors = [as_sampled(part.error) for part in model.parts]
    samples = simulate_each(
        lambda *x: _outputs(model, ARRAYS, x), errors, model.dependence, trials=trials, seed=seed
    )
    for name, used in _inputs_used(model).items():
        own = [x for x, part in zip(errors, model.parts, strict=True) if part.input in used]
        interval = samples[name].symmetric_interval(PROBABILITY)
        yield name, Simulated(*moments(samples[name], own), interval)
