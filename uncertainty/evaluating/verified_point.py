"""Evaluates one point of a verification: whether it counts, and then whether it passes."""

import math
from collections.abc import Iterator
from decimal import Decimal

from uncertainty.declaring.decision import Limit
from uncertainty.declaring.method import Method, Quantity
from uncertainty.declaring.parsed_record import Point, Record
from uncertainty.declaring.results import Result
from uncertainty.evaluating.point_evaluation import PointEvaluation
from uncertainty.gum.rounding import denoise, fixed, significant
from uncertainty.inputs.field_reader import Reader
from uncertainty.inputs.findings import Finding, error, note
from uncertainty.inputs.messages import Message
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import plain
from uncertainty.verifying.acceptance import Judgement, judge, too_scattered, with_telling_digits
from uncertainty.verifying.terms import Terms

OUTSIDE_WINDOWS = "point-outside-windows"


class VerifiedPoint(PointEvaluation):
    one_run_will_do = True  # it gives no budget, and a verification needs none

    def __init__(
        self, reader: Reader, method: Method, record: Record, point: Point, terms: Terms
    ) -> None:
        self.terms, self.window = terms, terms.window_of(point)
        self.is_stray = bool(terms.prescribed) and self.window is None and not point.is_overall
        super().__init__(reader, method, record, point)

    def limit_of(self, result: Result) -> Limit | None:
        return self._limit(result.quantity, result.zone)

    def judgements(self) -> dict[str, Judgement]:
        """By quantity. Empty unless the point is inside its window, with enough runs and volume."""
        if any(self.shortfalls()):
            return {}
        judged = {result.quantity: self._judgement(result) for result in self.result.results}
        return {quantity: judgement for quantity, judgement in judged.items() if judgement}

    def _judgement(self, result: Result) -> Judgement | None:
        if failure := too_scattered(result):
            return Judgement(failure)
        if limit := self.limit_of(result):
            return judge(result, limit, self.terms.rules, self.method.quantity(result.quantity))
        return Judgement() if result.repeatability_limit else None

    def shortfalls(self) -> Iterator[Finding]:
        """Why the point does not count. Once the meter has failed, none of this matters."""
        if not self.measured:
            return
        if self.is_stray:
            yield from self._stray()
            return
        if self.window and len(self.point.readings) < self.window.rule.runs:
            yield error(
                "too-few-runs",
                self.point.place,
                _("The rules ask for %(least)s runs here; the point has %(count)s."),
                least=self.window.rule.runs,
                count=len(self.point.readings),
            )
        if not (self.window and self.window.rule.any_volume):
            yield from self._small_volumes()

    def breaches(self) -> Iterator[Finding]:
        """What allows neither a pass nor a fail."""
        if self.terms.rules.values["water_temperature"]:
            for run in self.point.readings:
                yield from run.lacking({"water_c"} - run.typed)
        for result in () if self.is_stray else self.result.results:
            if limit := self.limit_of(result):
                yield from self._coarse_standards(result, limit)
            elif result.lacks_limit:
                yield self._no_limit(result)

    def _quantities(self) -> tuple[str, ...]:
        """Whether a blank point is needed depends on the others, so it is not refused here."""
        return super()._quantities() if self.point.readings else ()

    def _zone(self) -> str | None:
        if self.window:
            return self.window.rule.zone
        return None if self.is_stray else super()._zone()

    def _limit(self, quantity: str, zone: str | None) -> Limit | None:
        return None if self.is_stray else super()._limit(quantity, zone)

    def _limit_factor(self) -> Decimal | None:
        return self.terms.rules.limit_factor(self.terms.stage)

    def _result(self, quantity: Quantity, errors: list[float]) -> Result:
        result = super()._result(quantity, errors)
        limit = self.limit_of(result)
        return with_telling_digits(result, limit) if limit else result

    def _stray(self) -> Iterator[Finding]:
        """A further flow may be measured. But an error there that would fail is not passed over."""
        if "flow_m3h" not in self.point.values or not self.terms.windows:
            return
        place, flow = self.point.place.at("flow_m3h"), plain(self.point.values["flow_m3h"])
        if any(map(self._would_fail, self.result.results)):
            template = _(
                "%(flow)s m³/h is outside every prescribed range, but its error is too "
                "large to pass over. Repeat the point at a prescribed flow."
            )
            yield error(OUTSIDE_WINDOWS, place, template, flow=flow)
        else:
            template = _("%(flow)s m³/h is outside every prescribed range, so it gets no verdict.")
            yield note(OUTSIDE_WINDOWS, place, template, flow=flow)

    def _would_fail(self, result: Result) -> bool:
        zone = self.method.zone(self.record.instrument, self.point)
        limit = self._stated_limit(result.quantity, zone)
        return limit is not None and not limit.admits(result.error)

    def _small_volumes(self) -> Iterator[Finding]:
        values, interval_l = self.terms.rules.values, self._scale_interval_l()
        if "least_intervals" not in values or interval_l is None:
            return
        least_l = values["least_intervals"] * interval_l * (100 - values["volume_allowance"]) / 100
        for index, measurement in self.measured.items():
            volume_l = measurement.derived["true_volume_l"]
            if denoise(volume_l) < denoise(least_l):
                yield error(
                    "volume-too-small",
                    self.point.runs[index].values.place,
                    _(
                        "The run passed %(volume)s L. With a scale interval of %(interval)s L, the "
                        "rules ask for at least %(least)s L."
                    ),
                    volume=fixed(volume_l, 3),
                    interval=plain(interval_l),
                    least=plain(denoise(least_l)),
                )

    def _scale_interval_l(self) -> Decimal | None:
        """The meter's own. A resolution stated otherwise counts as the step that has its u."""
        for slot in self.method.sources:
            statement = self.sources.get(slot.name)
            if statement and slot.origin == "instrument" and slot.own_unit == "L":
                step = statement.absolute(statement.standard_uncertainty) * math.sqrt(12)
                if statement.unit == "%":
                    step *= self._scales({slot.name})[slot.name] / 100
                return Decimal(significant(step, 6))
        return None

    def _coarse_standards(self, result: Result, limit: Limit) -> Iterator[Finding]:
        ratio = self.terms.rules.rig_ratio(self.terms.stage)
        if ratio is None:
            return
        quantity = self.method.quantity(result.quantity)
        for term in self.method.terms(quantity.name, self.record.settings):
            slot, statement = self.method.slots[term.source], self.sources.get(term.source)
            if statement is None or slot.origin != "standard":
                continue
            size = self._standard_uncertainty_of(term, quantity) * statement.bound_factor
            if denoise(size * float(ratio)) > limit.narrower:
                yield error(
                    "rig-too-coarse",
                    self.point.place.at(slot.name),
                    _(
                        "%(label)s states %(size)s, which is more than 1/%(ratio)s of the MPE. "
                        "Use a finer standard, or issue the work as a calibration."
                    ),
                    label=Message(slot.label),
                    size=f"{significant(size, 3)} {result.unit}",
                    ratio=plain(ratio),
                )
