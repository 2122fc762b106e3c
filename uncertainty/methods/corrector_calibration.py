"""Calibration of a gas volume corrector (JJF(津) 134-2024): its model and its rules."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

from uncertainty.declaring.method import (
    Measurement,
    Method,
    Raw,
    Term,
    chosen_defaults,
    relative_error,
)
from uncertainty.declaring.parsed_record import Point, Record
from uncertainty.declaring.results import PointResult
from uncertainty.declaring.rules import Passed, room
from uncertainty.gum.rounding import denoise
from uncertainty.inputs.field_reader import Values
from uncertainty.inputs.fields import Field, readable
from uncertainty.inputs.findings import Finding, Place, deviation, note
from uncertainty.inputs.messages import Message
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.numbers import plain
from uncertainty.methods import corrector_declaration as declared
from uncertainty.methods import corrector_display, corrector_gas, corrector_volume
from uncertainty.methods.common_fields import WHOLE_ROOM
from uncertainty.methods.corrector_conversion import convert
from uncertainty.methods.corrector_points import (
    RANGE_FIELDS,
    calibration_range,
    check_points,
    check_range,
    point_count,
    prescribed_points,
)
from uncertainty.methods.corrector_volume import UNCONVERTED

# Released under this module, so they stay importable from it.
LEAST_VOLUME_M3 = corrector_volume.LEAST_VOLUME_M3
Z_ASSURED_FROM_K = corrector_gas.Z_ASSURED_FROM_K

_PRESSURES = {"reference_kpa", "meter_kpa"}
_VOLUME = {"pulses", "base_start_m3", "base_end_m3"}
_BY_VOLUME = {"e_V", "e_fV"}
_READINGS = {
    "e_p": _PRESSURES,
    "e_t": {"reference_c", "meter_c"},
    "e_V": _VOLUME | {"reference_c", "reference_kpa"},
    "e_fV": _VOLUME | {"meter_c", "meter_kpa"},
    "e_C": {"meter_factor", "reference_c", "reference_kpa"},
    "e_fC": {"meter_factor", "meter_c", "meter_kpa"},
}
_CONSTANTS = {
    "PTZ": ("gas",),
    "PT": ("fixed_z", "fixed_zb"),
    "T": ("fixed_kpa", "fixed_z", "fixed_zb"),
}
_THERMOMETRY = tuple(slot.name for slot in declared.TEMPERATURE_SOURCES)


class CorrectorCalibration(Method):
    key = "corrector-calibration"
    title = _("Volume corrector, calibration")
    instrument_kind = "volume-corrector"
    document_name = "燃气流量计体积修正仪校准规范"
    document_code = "JJF(津) 134-2024"
    medium = _("Natural gas")
    procedure = _(
        "The corrector's temperature sensor shares a bath with the standard thermometer, and its "
        "pressure sensor shares a source with the standard gauge. At each point its readings and "
        "its conversion factor are compared with those of the standards. At the middle point a "
        "generator sends pulses, and the converted volume is compared as well."
    )
    environment_fields = WHOLE_ROOM
    setting_fields = declared.SETTINGS
    check_fields = declared.CHECKS
    point_fields = declared.POINT
    run_fields = declared.RUN
    derived_fields = declared.DERIVED
    quantities = declared.QUANTITIES
    sources = declared.SOURCES
    display_sources = corrector_display.DISPLAY_SOURCES
    defaults = chosen_defaults("bessel", "mean", "up", max_decimals=2)
    default_runs = minimum_runs = 3  # clause 7.3
    takes_gas = True
    equipment = {"pulse-generator": "pulses"}  # table 3
    takes_verdicts = False  # the note to table 2

    environment_rules = room((15, 25), (45, 75), (86, 106))  # clause 6.1
    check_rules = (
        Passed("pre-check", "pre_check", _("The manual, display or keys are not in order.")),
        Passed(
            "environment-unsteady",
            "environment_steady",
            _("The room's temperature or humidity drifted more than the method allows."),
        ),
    )

    def columns(self, settings: Raw, point: Raw) -> tuple[Field, ...]:
        by_volume = readable(self.point_fields, point).get("by_volume")
        readings = self._readings(self._typed_conversion(settings), self.items(settings))
        shown = set().union(*readings.values()) - (set() if by_volume else _VOLUME)
        if "pulses" in shown:
            shown |= UNCONVERTED
        return tuple(field for field in self.run_fields if field.name in shown)

    def applied_settings(self, record: Raw) -> set[str]:
        conversion = self._typed_conversion(record["settings"])
        return {
            "conversion",
            "pulse_volume_m3",
            "pulse_frequency_hz",
            *_CONSTANTS[conversion],
            *(field.name for field in RANGE_FIELDS.values()),
            *corrector_display.applied_display_settings(record["settings"]),
        }

    def lay_out_points(self, instrument: Raw, settings: Raw) -> list[dict[str, Any]]:
        typed = readable(self.setting_fields, settings)
        ends = calibration_range(self.read_nameplate(instrument), typed)
        table = prescribed_points(ends, self._typed_conversion(settings))
        points: list[dict[str, Any]] = [
            {"name": str(number)} | {name: plain(value) for name, value in row.items()}
            for number, row in enumerate(table, start=1)
        ]
        if points:
            points[len(points) // 2]["by_volume"] = True
        return points

    def quantities_at(self, settings: Values, point: Point) -> tuple[str, ...]:
        """Those whose readings exist, and those that a reading was begun for."""
        readings = self._readings(settings["conversion"], self.items(settings))
        typed = point.typed | (_VOLUME if point.values.get("by_volume") else set())
        found = {name for name, needed in readings.items() if needed <= typed}
        for field in self.run_fields:
            served = [name for name, needed in readings.items() if field.name in needed]
            if field.name in typed and served and not found.intersection(served):
                found.add(min(served, key=lambda name: len(readings[name] - typed)))
        return tuple(name for name in readings if name in found)

    def needs(self, settings: Values, point: Point, run: Values) -> Iterable[str]:
        readings = self._readings(settings["conversion"], self.quantities_at(settings, point))
        needed: set[str] = set().union(*readings.values())
        # The unconverted volume may go unread, but not in part.
        return needed | UNCONVERTED if "pulses" in needed and point.typed & UNCONVERTED else needed

    def measure(
        self, settings: Values, point: Point, run: Values, quantities: tuple[str, ...]
    ) -> Measurement:
        measurement = Measurement(scales=_scales(run))
        errors, derived = measurement.errors, measurement.derived
        if "e_p" in quantities:
            errors["e_p"] = relative_error(run["meter_kpa"], run["reference_kpa"])
        if "e_t" in quantities:
            errors["e_t"] = relative_error(run.kelvin("meter_c"), run.kelvin("reference_c"))
        if _BY_VOLUME.intersection(quantities):
            derived["volume_m3"] = run["pulses"] * settings["pulse_volume_m3"]
            derived["base_volume_m3"] = run.difference("base_end_m3", "base_start_m3")
        for by_factor, by_volume, side, factor, z in (
            ("e_C", "e_V", "reference", "c_cv", "z"),
            ("e_fC", "e_fV", "meter", "c_cvf", "z_f"),
        ):
            if by_factor not in quantities and by_volume not in quantities:
                continue
            true = convert(settings, run, f"{side}_c", f"{side}_kpa")
            derived |= {factor: true.factor, z: true.z, "z_b": true.z_b}
            if by_factor in quantities:
                errors[by_factor] = relative_error(run["meter_factor"], true.factor)
            if by_volume in quantities:
                true_m3 = true.factor * float(derived["volume_m3"])
                errors[by_volume] = relative_error(derived["base_volume_m3"], true_m3)
        return measurement

    def terms(self, quantity: str, settings: Values) -> tuple[Term, ...]:
        display = corrector_display.display_terms(quantity, settings)
        if quantity == "e_p":
            return (Term("reference_pressure", -1), *display)
        if quantity == "e_t":
            return (*(Term(name, -1) for name in _THERMOMETRY), *display)
        if quantity in ("e_C", "e_V"):
            pressure, temperatures = "reference_pressure", _THERMOMETRY
        else:
            pressure, temperatures = "meter_pressure_resolution", ("meter_temperature_resolution",)
        terms = [] if settings["conversion"] == "T" else [Term(pressure, -1)]
        terms += [Term(name, +1) for name in temperatures]
        if settings["conversion"] == "PTZ":
            base = _("Base compression factor Zb")
            terms.append(Term("compression_factor", +1))
            terms.append(Term("compression_factor", -1, "base_compression_factor", base))
        if quantity in _BY_VOLUME:
            terms.append(Term("pulse_count", +1))
        return tuple(terms)

    def set_value(self, quantity: str, settings: Values, point: Point) -> Decimal | None:
        if quantity == "e_t":
            return point.values.get("set_c")
        if settings["conversion"] == "T":
            return settings.get("fixed_kpa")
        return point.values.get("set_kpa")

    def review(self, record: Record, results: list[PointResult]) -> Iterable[Finding]:
        conversion = record.settings.get("conversion")
        if conversion is None:
            return
        yield from check_range(record.instrument, record.settings)
        ends = calibration_range(record.instrument, record.settings)
        yield from check_points(ends, conversion, record.points)
        if "e_V" in self.items(record.settings):
            yield from _middle_point_is_by_volume(record.points, conversion)
        if conversion == "PTZ":
            yield from corrector_gas.check_gas_ranges(record.settings)
        wanted = {result.quantity for point in results for result in point.results}
        wanted.update(self._readings(conversion, record.settings["items"]))
        for point, point_result in zip(record.points, results, strict=True):
            yield from _repeatability_is_within_a_third(point, point_result)
            yield from self._items_left_out(point, point_result, wanted)

    def review_run(self, record: Record, point: Point, run: Values) -> Iterator[Finding]:
        yield from corrector_volume.check_pulses(record.settings, run)
        if record.settings["conversion"] == "PTZ":
            yield from corrector_gas.check_gas_state(point, run)

    def _typed_conversion(self, settings: Raw) -> str:
        return readable(self.setting_fields, settings).get("conversion", "PTZ")

    def _readings(self, conversion: str, quantities: tuple[str, ...]) -> dict[str, set[str]]:
        """What each quantity needs. T conversion measures no pressure."""
        if conversion != "T":
            return {name: _READINGS[name] for name in quantities}
        return {name: _READINGS[name] - _PRESSURES for name in quantities if name != "e_p"}

    def _items_left_out(
        self, point: Point, point_result: PointResult, wanted: set[str]
    ) -> Iterator[Finding]:
        here = {result.quantity for result in point_result.results}
        # A point measured by volume needs no factor, and the others need no volume.
        optional = _BY_VOLUME | ({"e_C", "e_fC"} if here & _BY_VOLUME else set())
        for name in sorted(wanted - here - optional) if here else ():
            yield note(
                "item-left-out",
                point.place.at(name),
                _("%(label)s is being calibrated, but its readings are blank at this point."),
                label=Message(self.quantity(name).label),
            )


def _scales(run: Values) -> dict[str, float]:
    scales = {
        source: run.number(name)
        for source, name in (
            ("reference_pressure", "reference_kpa"),
            ("meter_pressure_resolution", "meter_kpa"),
            ("pulse_count", "pulses"),
        )
        if name in run
    }
    if "reference_c" in run:
        scales |= dict.fromkeys(_THERMOMETRY, run.kelvin("reference_c"))
    if "meter_c" in run:
        scales["meter_temperature_resolution"] = run.kelvin("meter_c")
    return scales


def _middle_point_is_by_volume(points: list[Point], conversion: str) -> Iterator[Finding]:
    """Clause 7.2.2. In a shortened series, any point may stand for the middle one."""
    count = point_count(conversion)
    candidates = [points[count // 2]] if len(points) >= count else points
    if not any(p.values.get("by_volume") or p.typed & _VOLUME for p in candidates):
        template = _("The method asks for point %(number)s to be measured by volume.")
        yield deviation("volume-point", Place(section="points"), template, number=count // 2 + 1)


def _repeatability_is_within_a_third(point: Point, point_result: PointResult) -> Iterator[Finding]:
    """Clause 5.2."""
    for result in point_result.results:
        if result.quantity not in ("e_C", "e_V") or result.repeatability is None:
            continue
        if denoise(3 * result.repeatability) > denoise(result.reference_mpe or 0):
            yield deviation(
                "repeatability",
                point.place.at(result.quantity),
                _("The repeatability of %(quantity)s is %(value)s, more than a third of the MPE."),
                quantity=result.quantity,
                value=f"{result.reported.repeatability} %",
            )
