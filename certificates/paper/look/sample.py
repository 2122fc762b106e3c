"""Made-up work for each kind of paper, so that a laboratory with none can see its look."""

from typing import Any

from django.utils import timezone, translation
from django.utils.translation import gettext

from calibration import samples
from calibration.signing.freezing import laboratory_copy, last_day
from calibration.snapshots.content import Content, CustomerCopy, InstrumentCopy
from calibration.snapshots.wording import chinese_for
from lab.models import Laboratory
from uncertainty.declaring.rule_fields import RULE_FIELDS
from uncertainty.evaluating.evaluation import evaluate
from uncertainty.evaluating.parsing import method_of
from uncertainty.published import example
from uncertainty.verifying.defaults import default_rules

_LIMITS = [
    {"quantity": "E", "zone": "upper", "mpe": "2"},
    {"quantity": "E", "zone": "lower", "mpe": "5"},
]


def sample_content(laboratory: Laboratory, kind: str) -> Content:
    """`kind` is a `Content.document_kind`. Nothing is read from the database or written to it."""
    job, stage = "calibration" if kind == "calibration" else "verification", _stage(kind)
    record = _record(kind)
    method, evaluation, today = method_of(record), evaluate(record), timezone.localdate()
    verdict = evaluation.verification.verdict if evaluation.verification else None
    with translation.override(chinese_for(job)):
        instrument, medium = gettext(method.kind.label), gettext(method.medium)
    made_up: dict[str, Any] = {
        **dict.fromkeys(("remarks", "technician", "gas_name", "document_code"), ""),
        **dict.fromkeys(("frozen_at", "interval_months", "replaces"), None),
        **{name: [] for name in ("standards", "studies", "deviations", "corrections", "checklist")},
        "job": job,
        "stage": stage,
    }
    return Content(
        **made_up,
        calibration_id=0,
        is_sample=True,
        order_number="0000",
        received_on=today,
        date=today,
        site=laboratory.address,
        medium=medium,
        condition="as-found",
        document_name="示例技术文件",
        laboratory=laboratory_copy(laboratory, kind),
        customer=CustomerCopy(id=0, name="示例供水有限公司", address="示例市供水路 8 号"),
        instrument=InstrumentCopy(
            id=0,
            kind=method.instrument_kind,
            name=instrument,
            serial_number="00000000",
            model=samples.MODELS[method.instrument_kind],
            manufacturer="示例仪表制造厂",
        ),
        origins={},
        record=record,
        result=evaluation.to_json(),
        verdict=verdict,
        failures=["示值误差"] if verdict == "fail" else [],
        valid_until=last_day(today, 72) if kind == "verification" else None,
        is_accredited=kind == "calibration" and bool(laboratory.accreditation_number),
    )


def _stage(kind: str) -> str:
    return "in-service" if kind == "inspection" else "initial"


def _record(kind: str) -> dict[str, Any]:
    blank: dict[str, Any] = {"checks": {}, "environment": {}, "settings": {}}
    if kind == "calibration":
        return blank | example("water-volumetric")
    record = samples.routine_water_meter("2.6" if kind == "notice" else "0.5", "0.3", "-0.8")
    rules = dict.fromkeys(field.name for field in RULE_FIELDS) | default_rules(method_of(record))
    terms = {"stage": _stage(kind), "rules": rules}
    return (
        blank | record | {"verification": terms, "decision": {"rule": "simple", "limits": _LIMITS}}
    )
