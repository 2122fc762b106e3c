"""Evaluates one point: its runs' errors, then a result for each quantity."""

from collections.abc import Iterator
from decimal import Decimal

from uncertainty.declaring.decision import Limit, find_cmc
from uncertainty.declaring.method import Measurement, Method, Quantity, Term
from uncertainty.declaring.parsed_record import Options, Point, Record, Run
from uncertainty.declaring.results import PointResult, Result, RunResult
from uncertainty.declaring.sections import STUDY
from uncertainty.evaluating import components, slips
from uncertainty.evaluating.bias import measure_without_bias
from uncertainty.evaluating.budget import Budget, combine
from uncertainty.evaluating.reporting import Series, with_uncertainty, without_uncertainty
from uncertainty.gum.repeatability import Spread, mean, spread
from uncertainty.gum.rounding import fixed
from uncertainty.inputs.field_reader import Reader, Values
from uncertainty.inputs.findings import Finding, RecordError, deviation, error, note
from uncertainty.inputs.messages import Message
from uncertainty.inputs.messages import gettext_noop as _

# Past these, a figure is no measurement, and arithmetic on it would overflow or vanish.
SMALLEST_FIGURE, LARGEST_FIGURE = 1e-9, 1e9
NO_SENSIBLE_ERROR = _("These readings give no sensible error. Check their values and units.")


class PointEvaluation:
    """What cannot be computed goes to the reader as a problem; the rest is still computed."""

    one_run_will_do = False

    def __init__(self, reader: Reader, method: Method, record: Record, point: Point) -> None:
        self.reader, self.method, self.record, self.point = reader, method, record, point
        self.sources = record.sources_at(point)
        self.findings: list[Finding] = []
        self.quantities = self._quantities()
        self.measured: dict[int, Measurement] = {}  # by the run's index
        for index, run in enumerate(point.runs if self._has_use_for_runs() else ()):
            if run.counts and (measurement := self._measure(run.values)):
                self.measured[index] = measurement
        series = ((q, self._errors(q)) for q in map(method.quantity, self.quantities))
        results = [self._result(quantity, errors) for quantity, errors in series if errors]
        self.findings += self._review(results)
        runs = [self._run_result(index, run, results) for index, run in enumerate(point.runs)]
        self.result = PointResult(point.name, results, runs, is_overall=point.is_overall)

    def _quantities(self) -> tuple[str, ...]:
        place = self.point.place.at("runs")
        if not self.point.readings:
            self.reader.refuse(error("no-runs", place, _("The point has no readings yet.")))
            return ()
        try:
            quantities = self.method.quantities_at(self.record.settings, self.point)
        except RecordError as refused:
            self.reader.refuse(*refused.problems)
            return ()
        if not quantities:
            template = _("The point has no readings for the items that were chosen.")
            self.reader.refuse(error("no-runs", place, template))
        return quantities

    def _measure(self, run: Values) -> Measurement | None:
        method, record, point = self.method, self.record, self.point
        if not run.typed:
            return None  # it counts only for holding something that was refused
        try:
            run.require(*method.needs(record.settings, point, run))
            if not run.sound:
                return None
            measurement = measure_without_bias(method, record, point, run, self.quantities)
            self.findings += method.review_run(record, point, run)
        except RecordError as refused:
            self.reader.refuse(*refused.problems)
            return None
        except ArithmeticError:
            measurement = None
        return self._sensible(measurement, run)

    def _sensible(self, measurement: Measurement | None, run: Values) -> Measurement | None:
        if measurement and all(abs(e) < LARGEST_FIGURE for e in measurement.errors.values()):
            # Adding zero turns -0.0 into 0.0.
            measurement.errors = {q: round(e, 12) + 0.0 for q, e in measurement.errors.items()}
            return measurement
        self.reader.refuse(error("out-of-range", run.place, NO_SENSIBLE_ERROR))
        return None

    def _has_use_for_runs(self) -> bool:
        return bool(self.quantities)

    def _errors(self, quantity: Quantity) -> list[float]:
        return [measurement.errors[quantity.name] for measurement in self.measured.values()]

    def _result(self, quantity: Quantity, errors: list[float]) -> Result:
        method, record, point = self.method, self.record, self.point
        options = record.options
        own = spread(errors, options.repeatability) if options else None
        zone = self._zone()
        limit = self._limit(quantity.name, zone)
        set_value = method.set_value(quantity.name, record.settings, point)
        series = Series(
            quantity,
            errors,
            own.s if own else None,
            zone,
            record.decision.rule,
            limit.above if limit else None,
            find_cmc(record.scope, quantity.name, set_value),
            limit.below if limit else None,
        )
        try:
            if options and (budget := self._budget(quantity, own, options)):
                return self._judged(with_uncertainty(series, budget, options))
        except RecordError as refused:
            self.reader.refuse(*refused.problems)
        return self._judged(without_uncertainty(series))

    def _judged(self, result: Result) -> Result:
        """By any limit besides the MPE."""
        return result

    def _zone(self) -> str | None:
        return self.method.zone(self.record.instrument, self.point)

    def _limit(self, quantity: str, zone: str | None) -> Limit | None:
        return self._stated_limit(quantity, zone) if self.method.takes_verdicts else None

    def _stated_limit(self, quantity: str, zone: str | None) -> Limit | None:
        return self.record.decision.limit(quantity, zone)

    def _limit_factor(self) -> Decimal | None:
        """For the limits that a method states itself. None where they do not apply."""
        return None if self.record.decision.rule == "none" else Decimal(1)

    def _likely_mpe(self, result: Result) -> float:
        return slips.likely_mpe(self.method, self.record.instrument, result)

    def _standard_uncertainty_of(self, term: Term, quantity: Quantity) -> float:
        """What one stated source contributes to the result."""
        statement, scales = self.sources[term.source], self._scales({term.source})
        assert statement is not None
        return components.type_b(
            self.method, term, statement, quantity, scales
        ).standard_uncertainty

    def _budget(self, quantity: Quantity, own: Spread | None, options: Options) -> Budget | None:
        method, record = self.method, self.record
        terms = method.terms(quantity.name, record.settings)
        self.reader.refuse(*components.missing_sources(method, record, terms, self.point))
        type_a = self._type_a(quantity, own, options)
        stated = [(term, s) for term in terms if (s := self.sources.get(term.source))]
        if type_a is None or len(stated) < len(terms):
            return None
        scales = self._scales({term.source for term in terms})
        entries = [type_a]
        entries += [components.type_b(method, term, s, quantity, scales) for term, s in stated]
        entries += [
            components.drift(method, term, statement.drift, quantity, scales)
            for term, statement in stated
            if statement.drift
        ]
        entries += [
            components.extra(method, extra, terms, quantity, scales)
            for extra in options.extra_components
            if not extra.quantities or quantity.name in extra.quantities
        ]
        self._require_sensible(quantity, max(entry.standard_uncertainty for entry in entries))
        return combine(entries, quantity.unit)

    def _require_sensible(self, quantity: Quantity, uncertainty: float) -> None:
        if not SMALLEST_FIGURE <= uncertainty < LARGEST_FIGURE:
            template = _("The uncertainty comes out as zero or absurdly large. Check the sources.")
            raise RecordError([error("out-of-range", self.point.place.at(quantity.name), template)])

    def _type_a(
        self, quantity: Quantity, own: Spread | None, options: Options
    ) -> components.Entry | None:
        studies, place = self.point.studies, self.point.place.at(STUDY.name)
        if None in studies and len(self.quantities) > 1:
            raise RecordError([error("study-ambiguous", place, components.STUDY_AMBIGUOUS)])
        key = None if None in studies else quantity.name
        if key in studies:
            used = spread([float(e) for e in studies[key] or ()], options.repeatability)
        elif len(self.point.readings) > 1:
            used = own  # None only while the other runs are unfinished
        elif self.one_run_will_do:
            return None
        else:
            raise RecordError([error("no-repeatability", place, components.NO_REPEATABILITY)])
        if any(s and s.estimator != options.repeatability for s in (own, used)):
            template = _("The range method ends at 11 values, so Bessel's formula was used.")
            self.findings.append(note("range-too-long", self.point.place, template))
        if used is None:
            return None
        return components.type_a(
            used,
            runs=len(self.measured),
            of_mean=options.type_a == "mean",
            from_study=key in studies,
            unit=quantity.unit,
        )

    def _scales(self, sources: set[str]) -> dict[str, float]:
        runs = [measurement.scales for measurement in self.measured.values()]
        return {name: mean([run[name] for run in runs]) for name in sources & runs[0].keys()}

    def _run_result(self, index: int, run: Run, results: list[Result]) -> RunResult:
        if index not in self.measured:
            return RunResult(excluded=run.excluded)
        position, derived = list(self.measured).index(index), self.measured[index].derived
        of_runs = [result for result in results if result.quantity in self.measured[index].errors]
        return RunResult(
            errors={result.quantity: result.reported.runs[position] for result in of_runs},
            derived={
                field.name: _derived_text(derived[field.name], field.decimals)
                for field in self.method.derived_fields
                if field.name in derived
            },
        )

    def _review(self, results: list[Result]) -> Iterator[Finding]:
        method, point = self.method, self.point
        yield from slips.in_values(point.values)
        if 0 < len(point.readings) < method.minimum_runs:
            template = _("The method asks for at least %(least)s runs; the point has %(count)s.")
            count, least = len(point.readings), method.minimum_runs
            yield deviation("too-few-runs", point.place, template, count=count, least=least)
        mpes = {result.quantity: self._likely_mpe(result) for result in results}
        for index, run in enumerate(point.runs):
            yield from self._review_run(run)
            if index in self.measured:
                yield from slips.in_errors(method, run.values, self.measured[index].errors, mpes)
                yield from self._unused_readings(run.values)
        for result in results:
            yield from self._review_result(result)

    def _review_run(self, run: Run) -> Iterator[Finding]:
        if run.excluded:
            template = _("The run is left out: %(reason)s")
            yield note("run-excluded", run.values.place, template, reason=run.excluded)
        for rule in self.method.run_rules:
            yield from rule.check(run.values)
        yield from slips.in_values(run.values)
        yield from slips.against_set_values(self.point.values, run.values)

    def _unused_readings(self, run: Values) -> Iterator[Finding]:
        for name in sorted(self.method.unused(self.record.settings, self.point, run)):
            template = _("%(label)s is filled in, but no chosen item uses it.")
            label = Message(run.field(name).label)
            yield note("reading-unused", self.point.place.at(name), template, label=label)

    def _review_result(self, result: Result) -> Iterator[Finding]:
        place = self.point.place.at(result.quantity)
        if result.cmc_applied:
            yield note(
                "cmc-applied",
                place,
                _("The computed U of %(computed)s is reported as the CMC, %(stated)s."),
                computed=f"{result.reported.computed_uncertainty} {result.unit}",
                stated=f"{result.reported.expanded_uncertainty} {result.unit}",
            )
        if (
            self.method.takes_verdicts
            and self.record.decision.rule != "none"
            and result.lacks_limit
        ):
            yield self._no_limit(result)

    def _no_limit(self, result: Result) -> Finding:
        return error(
            "no-limit",
            self.point.place.at(result.quantity),
            _(
                "A verdict was asked for, but no limit applies to %(quantity)s here. "
                "Check the limits and the nameplate."
            ),
            quantity=result.quantity,
        )


def _derived_text(value: Decimal | float, decimals: int | None) -> str:
    return f"{value:f}" if decimals is None else fixed(value, decimals)
