"""A calibration as the API takes and shows it."""

from itertools import islice
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from calibration.api import readings
from calibration.api.evaluations import in_words
from calibration.api.instruments import InstrumentSerializer
from calibration.api.orders import OrderSummarySerializer
from calibration.drafting import drafts
from calibration.drafting.points import MAX_POINTS, replace_points
from calibration.known_methods import method_on
from calibration.models import Calibration
from calibration.signing.freezing import current_content
from calibration.snapshots.content import Content
from lab.api.problems import MAX_FAULTS, Fault, inside, refuse
from lab.api.references import Reference, References, resolved_in
from lab.api.schema import component
from lab.api.serializers import BOOKKEEPING, Declared, RecordSerializer, StrictSerializer, filled
from lab.api.standards import StandardSerializer
from lab.ground.roles import Actor
from lab.keeping.staging import Staging, at_once
from lab.models import Staff
from uncertainty.inputs.numbers import NotANumber, parse_number

MAX_CALIBRATIONS = 5000
MAX_RUNS_IN_ALL = 100_000
MAX_STANDARDS = 100


class Account(serializers.CharField):
    """A member of staff, by the name that they sign in with."""

    def to_representation(self, value: Any) -> str:
        return value.username


@extend_schema_field({"anyOf": [{"type": "boolean"}, {"type": "number"}, {"type": "string"}]})
class Answer(serializers.BooleanField):
    """A judgement, or a measured value."""

    def to_internal_value(self, data: Any) -> Any:
        try:
            parse_number(data)
        except NotANumber:
            return super().to_internal_value(data)
        return str(data)

    def to_representation(self, value: Any) -> Any:
        return value


def _looked_up(staging: Staging, details: dict[str, Any]) -> dict[str, Any]:
    details = resolved_in(staging, details)
    if account := details.get("technician"):
        found = staging.known.find(Staff, username=account, is_active=True)
        if not found:
            raise refuse(Fault("technician", "not-found", _("No technician has this account.")))
        details["technician"] = found[0]
    return details


class Points(serializers.ListField):
    child = Declared("Point")

    def get_attribute(self, instance: Calibration) -> Any:
        return readings.shown_points(instance)


class CertificateLinkSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    number = serializers.CharField()
    status = serializers.CharField()


class CalibrationChangeSerializer(RecordSerializer):
    technician = Account(required=False, allow_null=True, help_text="The name of their account.")
    standards = References(
        child=Reference(StandardSerializer, creates=False), required=False, max_length=MAX_STANDARDS
    )
    environment = Declared("Environment")
    settings = Declared("Settings")
    checks = Declared("Checks")
    checklist = serializers.DictField(
        child=Answer(),
        required=False,
        help_text="For a verification: whether each of the other items passed, or its value.",
    )
    deviation_reasons = serializers.DictField(
        child=serializers.CharField(max_length=500, allow_blank=True),
        required=False,
        help_text="Why the document was departed from, by the `key` of each such finding.",
    )
    points = Points(
        required=False,
        max_length=MAX_POINTS,
        help_text="All of them. Left out of a new calibration, they follow from the nameplate.",
    )

    class Meta:
        model = Calibration
        fields = [*drafts.DETAILS, "standards", "points"]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        stored = self.instance or Calibration()
        method = method_on(attrs.get("method") or stored.method, attrs.get("date") or stored.date)
        if faults := list(islice(readings.faults_in(method, attrs), MAX_FAULTS)):
            raise refuse(*faults)
        return attrs

    def store(self, actor: Actor, record: Calibration, values: dict[str, Any]) -> Calibration:
        details = dict(values)
        points = details.pop("points", None)
        with at_once(actor) as staging:
            details = _looked_up(staging, details)
        drafts.update_calibration(actor=actor, calibration_id=record.pk, version=None, **details)
        if points is not None:
            replace_points(
                actor=actor,
                calibration_id=record.pk,
                version=None,
                points=readings.points_from(points, record),
                action="readings",
            )
        return record


class CalibrationSummarySerializer(RecordSerializer):
    order = Reference(OrderSummarySerializer)
    instrument = Reference(InstrumentSerializer)
    technician = Account(required=False, allow_null=True, help_text="The name of their account.")
    reviewer = Account(read_only=True, allow_null=True)
    approver = Account(read_only=True, allow_null=True)
    certificate = CertificateLinkSerializer(read_only=True, allow_null=True)

    class Meta:
        model = Calibration
        read_only_fields = ["status", "status_reason", "replaces"]
        fields = [
            *["id", "external_id", "order", "instrument", "method", "date", "technician"],
            *["reviewer", "approver", *read_only_fields, "certificate", *BOOKKEEPING],
        ]


class CalibrationSerializer(CalibrationSummarySerializer, CalibrationChangeSerializer):
    verdict = serializers.ChoiceField(
        ["pass", "fail", "undecided"], source="content.verdict", read_only=True, allow_null=True
    )
    valid_until = serializers.DateField(
        source="content.valid_until", read_only=True, allow_null=True
    )
    measurement_standard = serializers.IntegerField(
        source="content.measurement_standard.id", read_only=True, allow_null=True
    )
    result = serializers.SerializerMethodField()

    class Meta(CalibrationSummarySerializer.Meta):
        fields = list(
            dict.fromkeys(
                CalibrationSummarySerializer.Meta.fields
                + CalibrationChangeSerializer.Meta.fields
                + ["verdict", "valid_until", "measurement_standard", "result"]
            )
        )

    def to_representation(self, instance: Any) -> dict[str, Any]:
        instance.content = current_content(instance)
        return super().to_representation(instance)

    @extend_schema_field(component("Evaluation"))
    def get_result(self, calibration: Any) -> dict[str, Any]:
        content: Content = calibration.content
        return in_words(content.evaluation)

    def store(self, actor: Actor, record: Calibration, values: dict[str, Any]) -> Calibration:
        with at_once(actor) as staging:
            return self.stage(staging, record, values)

    def stage(self, staging: Staging, record: Calibration, values: dict[str, Any]) -> Calibration:
        details = dict(values)
        points, instrument = details.pop("points", None), details.pop("instrument")
        details = _looked_up(staging, details)
        customer, standards = details["order"].customer, details.pop("standards", [])
        with inside("instrument"):
            details["instrument"] = instrument.resolve_in(staging, customer=customer)
        points = None if points is None else readings.points_from(points, None)
        return drafts.stage_calibration(staging, filled(record, details), standards, points)


class BulkSerializer(StrictSerializer):
    calibrations = CalibrationSerializer(many=True, min_length=1, max_length=MAX_CALIBRATIONS)  # type: ignore[call-arg]

    def validate_calibrations(self, calibrations: list[dict[str, Any]]) -> list[dict[str, Any]]:
        runs = sum(readings.count_runs(one.get("points", ())) for one in calibrations)
        if runs > MAX_RUNS_IN_ALL:
            message = _("A request can hold at most %(limit)s runs.") % {"limit": MAX_RUNS_IN_ALL}
            raise serializers.ValidationError(message, "max-length")
        return calibrations


class BulkResultSerializer(serializers.Serializer):
    results = CalibrationSummarySerializer(many=True)


class CancellationSerializer(StrictSerializer):
    reason = serializers.CharField(max_length=500)
