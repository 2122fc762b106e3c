"""The verdict of a verification on the errors, with all that stands in its way."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from uncertainty.declaring.method import Method
from uncertainty.declaring.parsed_record import Record
from uncertainty.declaring.results import PointResult, Verification
from uncertainty.evaluating.safeguards import SCATTER_EXCEEDS_STUDY
from uncertainty.evaluating.verified_point import OUTSIDE_WINDOWS, VerifiedPoint
from uncertainty.inputs.findings import Finding, Place, error
from uncertainty.inputs.messages import Message
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.verifying.acceptance import Judgement, favours_one_side
from uncertainty.verifying.terms import Terms, unfit_method, unfit_nameplate

# Findings on a calibration that speak of U or of its decision rule.
_FOR_CALIBRATIONS = ("low-coverage", "run-beyond-mpe")
# The method's own points, which give way where the rule set prescribes any.
_OF_THE_METHODS_POINTS = ("point-missing", "flow-range")
# These say that an input is still to come, and not that a rule was broken.
_STILL_TO_COME = ("missing", "missing-source")


class Judging:
    """`found` is what a calibration of the same record would be told, with its `problems`."""

    def __init__(
        self,
        method: Method,
        record: Record,
        terms: Terms,
        points: Sequence[VerifiedPoint],
        found: Iterable[Finding],
        problems: Sequence[Finding],
    ) -> None:
        self.method, self.record, self.terms, self.points = method, record, terms, points
        self.findings = [
            *unfit_method(method, terms),
            *unfit_nameplate(record.instrument, terms),
            *(finding for point in points for finding in point.breaches()),
            *filter(None, map(self._under_the_rules, found)),
        ]
        self.breaches = [f for f in (*problems, *self.findings) if f.severity == "error"]
        judged = [{} if self._is_spoilt(p) else p.judgements() for p in points]
        self.judged = list(map(self._without_unproven_failures, judged))
        self.has_unproven_failure = self.judged != judged
        self.failures = list(self._failures())
        gaps = list(self._gaps())
        self.is_whole = not any(gap.severity == "error" for gap in gaps)
        if self.is_whole and not self.failures:
            self.failures += self._one_sidedness()
        self.findings += _no_longer_needed(gaps) if self.failures or terms.item_failed else gaps

    def verification(self) -> Verification:
        if self.breaches or not (self.failures or self.is_whole):
            return Verification(None)
        return Verification("fail", self.failures) if self.failures else Verification("pass")

    def results(self) -> list[PointResult]:
        return [_with_verdicts(p.result, j) for p, j in zip(self.points, self.judged, strict=True)]

    def _under_the_rules(self, finding: Finding) -> Finding | None:
        """No written reason waives a rule, so what would be a deviation is an error."""
        code, checks = finding.code, self.method.check_fields
        has_own_rig_rule = self.terms.rules.rig_ratio(self.terms.stage)
        if (
            code in _FOR_CALIBRATIONS
            or (code in _OF_THE_METHODS_POINTS and self.terms.prescribed)
            or (code == "standard-too-coarse" and has_own_rig_rule)
        ):
            return None
        is_failed_item = any(f.is_verdict and f.name == finding.place.field for f in checks)
        if code == SCATTER_EXCEEDS_STUDY or (is_failed_item and finding.severity == "deviation"):
            return replace(finding, severity="note")
        return replace(finding, severity="error") if finding.severity == "deviation" else finding

    def _is_spoilt(self, point: VerifiedPoint) -> bool:
        """By a fault of its own, or by a broken rule that bears on every point."""
        own = point.point.place.point_index
        return any(
            breach.place.point_index == own
            or (breach.place.point_index is None and breach.code not in _STILL_TO_COME)
            for breach in self.breaches
        )

    def _without_unproven_failures(self, judged: dict[str, Judgement]) -> dict[str, Judgement]:
        """A point that does not count must not fail the meter by way of a result across points."""
        return {
            name: judgement
            for name, judgement in judged.items()
            if not (judgement.failure and self.method.quantity(name).spans_points)
            or self._every_point_counts()
        }

    def _every_point_counts(self) -> bool:
        shortfalls = (finding for point in self.points for finding in point.shortfalls())
        return not (any(shortfalls) or any(self._missing_points()))

    def _failures(self) -> Iterator[Message]:
        for point, judged in zip(self.points, self.judged, strict=True):
            for quantity, judgement in judged.items():
                label, why = Message(self.method.quantity(quantity).label), judgement.failure
                if why and point.point.is_overall:
                    yield Message.of(_("%(quantity)s: %(why)s"), quantity=label, why=why)
                elif why:
                    template = _("%(quantity)s at %(point)s: %(why)s")
                    yield Message.of(template, quantity=label, point=point.point.name, why=why)

    def _one_sidedness(self) -> Iterator[Message]:
        judged = [
            (result, limit)
            for point in self.points
            for result in point.result.results
            if not point.point.is_overall and (limit := point.limit_of(result))
        ]
        if self.terms.rules.values["same_sign"] and favours_one_side(judged):
            yield Message(_("The errors all share a sign, and none is within half its MPE"))

    def _gaps(self) -> Iterator[Finding]:
        """What is still open. It stops a pass, and not a fail."""
        for point, judged in zip(self.points, self.judged, strict=True):
            place = point.point.place
            if not (point.point.readings or point.point.is_overall):
                yield error("no-runs", place.at("runs"), _("The point has no readings yet."))
            if point.is_stray and self.has_unproven_failure:
                template = _(
                    "A result across points is outside its limit, but it rests on this point, "
                    "which is at no prescribed flow. Repeat the point at one, or remove it."
                )
                yield error(OUTSIDE_WINDOWS, place.at("flow_m3h"), template)
            yield from point.shortfalls()
            if any(judgement.verdict is None for judgement in judged.values()):
                template = _("The first run is outside the MPE, so the retest needs one more run.")
                yield error("retest-unfinished", place, template)
        yield from self._missing_points()
        # A prescribed flow gives all that the seven measure there, but no result across points.
        if self.method.definition or not self.terms.prescribed:
            yield from self._missing_quantities()

    def _missing_points(self) -> Iterator[Finding]:
        for window in self.terms.windows:
            if any(point.window is window for point in self.points):
                continue
            name = window.rule.name
            named = (point.point.place for point in self.points if point.point.name == name)
            yield error(
                "point-missing",
                next(named, Place(point=name, section="points")),
                _("The rules ask for the point %(name)s, between %(low)s and %(high)s m³/h."),
                name=name,
                **window.ends,
            )

    def _missing_quantities(self) -> Iterator[Finding]:
        """A verification certificate speaks for the whole instrument."""
        if any(not point.result.results and point.quantities for point in self.points):
            return  # what stopped them is said already
        if not all(point.point.readings or point.point.is_overall for point in self.points):
            return
        measured = {result.quantity for point in self.points for result in point.result.results}
        for quantity in self.method.quantities:
            if quantity.name not in measured:
                place, label = Place(field=quantity.name, section="points"), Message(quantity.label)
                yield error(
                    "item-not-verified", place, _("%(label)s was not verified."), label=label
                )


def _no_longer_needed(gaps: list[Finding]) -> list[Finding]:
    """What was never measured goes unsaid. What was measured and does not count is noted."""
    unmeasured = ("no-runs", "point-missing", "item-not-verified")
    return [replace(gap, severity="note") for gap in gaps if gap.code not in unmeasured]


def _with_verdicts(point: PointResult, judged: dict[str, Judgement]) -> PointResult:
    results = [
        replace(result, verdict=judged[result.quantity].verdict)
        if result.quantity in judged
        else result
        for result in point.results
    ]
    retest = max((judgement.runs_to_retest for judgement in judged.values()), default=0)
    return replace(point, results=results, runs_to_retest=retest)
