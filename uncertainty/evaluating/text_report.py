"""An evaluation as text for the terminal."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING

from uncertainty.declaring.decision import VERDICTS, VERIFICATION_VERDICTS
from uncertainty.declaring.method import Method
from uncertainty.declaring.results import Component, Evaluation, Result, Verification
from uncertainty.gum.rounding import decimals_of, degrees_of_freedom_text, fixed
from uncertainty.inputs.findings import SEVERITIES, Finding
from uncertainty.inputs.messages import Message, Translate, identity
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.statements import DISTRIBUTION_LABELS
from uncertainty.methods import METHODS

if TYPE_CHECKING:
    from uncertainty.evaluating.monte_carlo import MonteCarloCheck
    from uncertainty.modelling.solving import Output, Solution

    Checks = Mapping[tuple[str, str], MonteCarloCheck]

_FIGURE_COLUMNS = range(3, 9)


def render(
    evaluation: Evaluation,
    *,
    translate: Translate = identity,
    checks: "Checks | None" = None,
    method: Method | None = None,
) -> str:
    """`checks` holds Monte Carlo checks by (point name, quantity). An own `method` gives labels."""
    method = method or METHODS.get(evaluation.method)
    lines = [f"{translate(method.title)} ({method.key})"] if method else []
    for point in evaluation.points:
        title = Message.of(_("Point %(name)s"), name=point.name).render(translate)
        for result in point.results:
            label = translate(method.quantity(result.quantity).label) if method else ""
            body = list(_result(result, translate))
            if check := (checks or {}).get((point.name, result.quantity)):
                body += _monte_carlo(check, translate)
            lines += ["", f"{point.name if point.is_overall else title}: {label} {result.quantity}"]
            lines += [f"  {line}" for line in body]
    if evaluation.verification:
        lines += ["", *_verification(evaluation.verification, translate)]
    return _with_findings(lines, evaluation.findings, translate)


def render_model(solution: "Solution", *, translate: Translate = identity) -> str:
    lines = [solution.title] if solution.title else []
    for name, output in solution.outputs.items():
        lines += ["", name, *(f"  {line}" for line in _output(name, output, translate))]
    lines += [""] * bool(solution.correlations)
    lines += [f"r({pair}) = {fixed(r, 3)}" for pair, r in solution.correlations.items()]
    return _with_findings(lines, solution.findings, translate)


def _with_findings(lines: list[str], findings: Sequence[Finding], translate: Translate) -> str:
    if findings:
        lines += ["", translate(_("Findings"))]
    for finding in findings:
        severity = translate(SEVERITIES[finding.severity])
        lines.append(f"  [{severity}] {finding.render(translate)} ({finding.code})")
    return "\n".join(map(_printable, lines)) + "\n"


def _output(name: str, output: "Output", translate: Translate) -> Iterator[str]:
    reported = output.reported
    rows = [
        [
            row.name if row.name == row.input else f"{row.input}: {row.name}",
            row.type,
            translate(DISTRIBUTION_LABELS[row.distribution]),
            row.unit,
            *(f"{x:.3g}" for x in (row.standard_uncertainty, row.sensitivity, row.contribution)),
            fixed(100 * row.share, 1),
            degrees_of_freedom_text(row.degrees_of_freedom),
            row.statement,
        ]
        for row in output.budget
    ]
    headings = _headings("", translate)
    headings[3] = translate(_("Unit"))
    yield from _table([headings, *rows]) if rows else ()
    yield "u_c = {standard_uncertainty}, ν_eff = {degrees_of_freedom}".format(**reported)
    yield f"{name} = " + "{value}, U = {expanded_uncertainty} (k = {coverage_factor})".format(
        **reported
    )
    if simulated := output.monte_carlo:
        decimals = decimals_of(Decimal(reported["value"])) + 1
        figures = (simulated.value, simulated.standard_uncertainty, *simulated.interval)
        value, u, low, high = ("—" if x is None else fixed(Decimal(x), decimals) for x in figures)
        title = translate(_("Monte Carlo check"))
        yield f"{title}: {name} = {value}, u = {u}, 95 % [{low}, {high}]"


def display_width(text: str) -> int:
    """A Chinese character takes two columns."""
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)


def _printable(line: str) -> str:
    """Names come from the record, and must not steer the terminal."""
    return "".join(" " if unicodedata.category(c) == "Cc" else c for c in line).rstrip()


def _result(result: Result, translate: Translate) -> Iterator[str]:
    reported, unit = result.reported, result.unit
    runs, repeatability = _("Errors of the runs"), _("Measurement repeatability")
    yield f"{translate(runs)} ({unit}): {'  '.join(reported.runs)}"
    if reported.repeatability:
        yield f"{translate(repeatability)}: {reported.repeatability} {unit}"
    statement = f"{result.quantity} = {reported.error} {unit}"
    if result.budget:
        rows = (_row(component, translate) for component in result.budget)
        yield from _table([_headings(unit, translate, is_uniform=result.is_in_one_unit), *rows])
        yield from (f"r({c.first}, {c.second}) = {c.reported}" for c in result.correlations)
        yield f"u_c = {reported.combined_uncertainty} {unit}, ν_eff = {reported.degrees_of_freedom}"
        coverage = f"k = {reported.coverage_factor}"
        if reported.coverage_probability:
            coverage += f", p = {reported.coverage_probability} %"
        statement += f", U = {reported.expanded_uncertainty} {unit} ({coverage})"
    yield statement
    if result.verdict:
        limits = [f"MPE {reported.limits} {unit}"] if reported.limits else []
        if reported.repeatability_limit:
            limits.append(f"s ≤ {reported.repeatability_limit} {unit}")
        yield f"{', '.join(limits)}: {translate(VERDICTS[result.verdict])}"


def _verification(verification: Verification, translate: Translate) -> Iterator[str]:
    verdict = VERIFICATION_VERDICTS.get(verification.verdict or "", _("No verdict"))
    yield Message.of(_("Verdict on the errors: %(verdict)s"), verdict=Message(verdict)).render(
        translate
    )
    yield from (f"  {failure.render(translate)}" for failure in verification.failures)


def _headings(unit: str, translate: Translate, *, is_uniform: bool = True) -> list[str]:
    source, kind, distribution, divisor, share, basis = map(
        translate,
        (
            _("Source of uncertainty"),
            _("Type A or B"),
            _("Distribution"),
            _("Divisor"),
            _("Share"),
            _("Derivation"),
        ),
    )
    of_result = f" ({unit})" if unit else ""
    figures = [f"u{of_result * is_uniform}", "c", f"|c|·u{of_result}", f"{share} (%)", "ν"]
    return [source, kind, distribution, divisor, *figures, basis]


def _row(component: Component, translate: Translate) -> list[str]:
    reported = component.reported
    label = component.label if component.own else translate(component.label)
    return [
        f"{label} ({component.detail})" if component.detail else label,
        component.type,
        translate(DISTRIBUTION_LABELS[component.distribution]),
        reported.divisor,
        f"{reported.standard_uncertainty} {component.unit or ''}".rstrip(),
        reported.sensitivity,
        reported.contribution,
        reported.share if component.counted else translate(_("not counted")),
        reported.degrees_of_freedom,
        component.basis.render(translate),
    ]


def _table(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(map(display_width, column)) for column in zip(*rows, strict=True)]
    for row in (rows[0], ["-" * width for width in widths], *rows[1:]):
        cells = []
        for column, (cell, width) in enumerate(zip(row, widths, strict=True)):
            padding = " " * (width - display_width(cell))
            cells.append(padding + cell if column in _FIGURE_COLUMNS else cell + padding)
        yield "  ".join(cells)


def _monte_carlo(check: "MonteCarloCheck", translate: Translate) -> list[str]:
    reported = check.reported
    if check.validated:
        conclusion = _("The linear result is validated: both ends agree within %(tolerance)s.")
    else:
        conclusion = _("The linear result is not validated: an end differs by over %(tolerance)s.")
    intervals = Message.of(
        _("Monte Carlo, %(trials)s trials, %(probability)s: %(interval)s; linear: %(linear)s"),
        trials=check.trials,
        probability=f"{reported.coverage_probability} %",
        interval=f"[{', '.join(reported.interval)}] {check.unit}",
        linear=f"[{', '.join(reported.linear_interval)}] {check.unit}",
    )
    verdict = Message.of(conclusion, tolerance=f"{reported.tolerance} {check.unit}")
    covered = Message.of(
        _("The printed U covers %(share)s of the distribution."), share=f"{reported.covered} %"
    )
    return [line.render(translate) for line in (covered, intervals, verdict)]
