"""Made-up standards and instruments around the published examples, for the demo and the tests."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils import timezone

from calibration.assessing.limits import confirm_default_limits
from calibration.assessing.rule_sets import confirm_rules
from calibration.drafting import drafts
from calibration.drafting.points import PointData
from calibration.models import Calibration, Instrument, Order, VerificationRules
from calibration.orders import intake
from calibration.signing.moves import Accord
from calibration.signing.submitting import Submitting
from calibration.signing.turns import Turn
from calibration.snapshots.content import Content
from lab.keeping.saving import save_record
from lab.models import Staff, Standard, StandardCertificate
from uncertainty.methods import METHODS
from uncertainty.published import example
from uncertainty.verifying.defaults import default_rules


class SampleStandard(NamedTuple):
    """It states those `sources` of the `example` record."""

    code: str
    name: str
    model: str
    example: str
    sources: tuple[str, ...]
    ranges: dict[str, tuple[str, str]]


class SampleEquipment(NamedTuple):
    """A document lists it, and no budget draws on it."""

    code: str
    name: str
    method: str
    role: str
    range_text: str
    accuracy_text: str


_ULTRASONIC = ("reference_volume", "reference_temperature", "reference_pressure")
_BATH = ("bath_uniformity", "bath_stability")
_THERMOMETER = ("thermometer_self_heating", "thermometer_readout")
_GAS_FLOWS, _WATER_FLOWS = {"flow_m3h": ("0.016", "6")}, {"flow_m3h": ("0.01", "8")}
_TEMPERATURES, _PRESSURES = {"reference_c": ("5", "55")}, {"reference_kpa": ("80", "1000")}
_FIELD_RANGES = {
    "flow_m3h": ("0.025", "4"),
    "reference_c": ("0", "40"),
    "reference_kpa": ("80", "110"),
}
_CORRECTOR, _VERIFICATION = "routine-corrector-ptz", "corrector-verification"
STANDARDS = [
    SampleStandard(*row)
    for row in (
        ("BZ-01", "标准超声波燃气表", "G2.5", "ultrasonic-gas-field", _ULTRASONIC, _FIELD_RANGES),
        ("BZ-02", "音速喷嘴式燃气表检验装置", "PZ-6", "diaphragm-gas-nozzle", ("rig",), _GAS_FLOWS),
        ("BZ-03", "钟罩式气体流量标准装置", "100 L", "diaphragm-gas-bell", ("rig",), _GAS_FLOWS),
        ("BZ-04", "容积法水表检定装置", "DN15～25", "water-volumetric", ("rig",), _WATER_FLOWS),
        ("BZ-05", "质量法水表检定装置", "DN15～25", "water-gravimetric", ("rig",), _WATER_FLOWS),
        ("BZ-06", "数字压力计", "YL-1000", _CORRECTOR, ("reference_pressure",), _PRESSURES),
        ("BZ-07", "标准铂电阻温度计及测温仪", "Pt25", _CORRECTOR, _THERMOMETER, _TEMPERATURES),
        ("BZ-08", "恒温槽", "HW-55", _CORRECTOR, _BATH, _TEMPERATURES),
        (
            "BZ-09",
            "温度试验装置",
            "WD-40",
            _VERIFICATION,
            ("reference_temperature",),
            _TEMPERATURES,
        ),
        ("BZ-10", "压力试验台", "YL-1000", _VERIFICATION, ("reference_pressure",), _PRESSURES),
        (
            "BZ-11",
            "音速喷嘴法气体流量标准装置",
            "PZ-400",
            _VERIFICATION,
            ("rig",),
            {"flow_m3h": ("1", "400")},
        ),
    )
]
_FIELD, _CONVERSION = "ultrasonic-gas-field", "corrector-calibration"
EQUIPMENT = [
    SampleEquipment(*row)
    for row in (
        ("FZ-01", "数字压力表", _FIELD, "leak-gauge", "（0～5）kPa", "分辨力 1 Pa"),
        ("FZ-02", "温度计", _FIELD, "thermometer", "（0～40）°C", "MPE：±0.1 °C"),
        ("FZ-03", "电子秒表", _FIELD, "timer", "（0～3600）s", "分度值 0.01 s"),
        (
            "FZ-04",
            "脉冲信号发生器",
            _CONVERSION,
            "pulse-generator",
            "（0～50）kHz",
            "U = 0.001 % (k = 2)",
        ),
    )
]
MODELS = {
    "diaphragm-gas-meter": "G2.5",
    "water-meter": "LXS-15",
    "ultrasonic-gas-meter": "G2.5",
    "volume-corrector": "EVC-500",
}
PASSED_CHECKS = {
    "appearance": True,
    "leak_test": True,
    "leak_test_s": "180",
    "standard_steady": True,
    "pre_run_s": "300",
    "soak_h": "4",
    "pre_check": True,
    "environment_steady": True,
}


def add_standard(manager: Staff, sample: SampleStandard, traced_days_ago: int = 90) -> Standard:
    method = example(sample.example)["method"]
    standard = Standard(code=sample.code, name=sample.name, model=sample.model, methods=[method])
    save_record(actor=manager, record=standard)
    add_certificate(
        manager, standard, sample, timezone.localdate() - timedelta(days=traced_days_ago)
    )
    return standard


def add_certificate(
    manager: Staff, standard: Standard, sample: SampleStandard, issued_on: date
) -> StandardCertificate:
    sources = example(sample.example)["sources"]
    return trace(
        manager,
        standard,
        issued_on,
        number=f"SY{issued_on.year}-{sample.code[-2:]}{issued_on:%m%d}",
        statements={name: _as_text(sources[name]) for name in sample.sources},
        ranges={name: {"low": low, "high": high} for name, (low, high) in sample.ranges.items()},
    )


def trace(
    manager: Staff, standard: Standard, issued_on: date, **fields: Any
) -> StandardCertificate:
    """A made-up institute's certificate, valid for a year."""
    usual = {"issuer": "示例计量科学研究院", "number": f"SY{issued_on.year}-{standard.code}"}
    dates = {"issued_on": issued_on, "valid_until": issued_on + timedelta(days=364)}
    certificate = StandardCertificate(standard=standard, **dates, **usual | fields)
    return save_record(actor=manager, record=certificate)


def add_equipment(manager: Staff) -> None:
    issued_on = timezone.localdate() - timedelta(days=90)
    for sample in EQUIPMENT:
        standard = Standard(
            code=sample.code, name=sample.name, methods=[sample.method], role=sample.role
        )
        save_record(actor=manager, record=standard)
        printed = {"range_text": sample.range_text, "accuracy_text": sample.accuracy_text}
        trace(manager, standard, issued_on, **printed)


def samples_for(method: str) -> list[SampleStandard]:
    return [sample for sample in STANDARDS if example(sample.example)["method"] == method]


def confirm_rule_set(manager: Staff, method: str, **changes: Any) -> VerificationRules:
    """The method's default rules and limits, with these keys of the rule set changed."""
    row = VerificationRules.objects.filter(method=method).first() or VerificationRules(
        method=method
    )
    row.rules = default_rules(METHODS[method]) | changes
    confirm_default_limits(actor=manager, kind=METHODS[method].instrument_kind)
    return confirm_rules(actor=manager, row=row)


def routine_water_meter(*errors: str) -> dict[str, Any]:
    """A record of one run at each of Q3, Q2 and Q1, which have these errors in %."""
    record = example("water-volumetric")
    record["instrument"]["dn_mm"] = "15"
    for point, litres, error in zip(record["points"], (100, 10, 10), errors, strict=True):
        end = Decimal("12.5") + litres * (1 + Decimal(error) / 100)
        run = {"meter_start_l": "12.50", "meter_end_l": f"{end:f}", "reference_l": str(litres)}
        point["runs"] = [run | {"water_c": "19.6"}]
    return record


def add_instrument(actor: Staff, order: Order, record: dict[str, Any], serial: str) -> Instrument:
    """With the nameplate and the resolution that the record states."""
    kind = METHODS[record["method"]].instrument_kind
    own_sources = intake.instrument_slots(kind).keys() & record["sources"].keys()
    instrument = Instrument(
        customer=order.customer,
        kind=kind,
        serial_number=serial,
        model=MODELS[kind],
        manufacturer="示例仪表制造厂",
        nameplate=record["instrument"],
        sources={name: _as_text(record["sources"][name]) for name in sorted(own_sources)},
    )
    return intake.save_instrument(actor=actor, instrument=instrument)


def add_draft(
    actor: Staff, order: Order, instrument: Instrument, record: dict[str, Any], **details: Any
) -> Calibration:
    """A draft that holds the record's conditions and readings, on the sample standards."""
    method = METHODS[record["method"]]
    usual = {
        "site": "本实验室流量室",
        "environment": record["environment"],
        "settings": record.get("settings", {}),
        "checks": {f.name: PASSED_CHECKS.get(f.name) for f in method.check_fields},
    }
    codes = [sample.code for sample in samples_for(method.key)]
    codes += [sample.code for sample in EQUIPMENT if sample.method == method.key]
    return drafts.create_calibration(
        actor=actor,
        calibration=Calibration(
            order=order, instrument=instrument, method=method.key, **usual | details
        ),
        standards=Standard.objects.filter(code__in=codes),
        points=[PointData.from_record(point) for point in record["points"]],
    )


def submit(actor: Staff, calibration: Calibration) -> Calibration:
    """With a reason for each deviation, since several examples cover only part of a method."""

    def explain(_calibration: Calibration, content: Content) -> Accord:
        return Accord(reasons={deviation.key: "按委托者要求" for deviation in content.deviations})

    return Turn(Submitting(actor, explain), [calibration.pk]).take_one()


def _as_text(statement: dict[str, Any]) -> dict[str, str]:
    return {key: str(value) for key, value in statement.items()}
