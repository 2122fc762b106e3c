from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import django_filters
from django.core.exceptions import ValidationError
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from calibration import catalogue
from calibration.api import serializers
from calibration.api.evaluations import fault_of
from calibration.models import Calibration, Status
from calibration.signing import workflow
from calibration.signing.freezing import current_content
from calibration.signing.moves import acknowledging
from calibration.signing.submitting import Submitting
from calibration.signing.turns import Turn
from calibration.snapshots.content import Content
from lab.api import idempotency
from lab.api.access import client_of
from lab.api.feeds import ExchangedChanges, IdFilter
from lab.api.problems import Fault, Problem, faults_of, invalid
from lab.api.references import look_up, resolved_in
from lab.api.serializers import StrictSerializer
from lab.api.views import WritableFeed
from lab.ground.errors import Refusal
from lab.ground.text import clean_text
from lab.keeping.staging import Staging


class CalibrationFilters(ExchangedChanges):
    status = django_filters.ChoiceFilter(choices=Status.choices)
    method = django_filters.ChoiceFilter(choices=catalogue.method_choices)
    order = IdFilter()
    instrument = IdFilter()
    serial_number = django_filters.CharFilter("instrument__serial_number")


class Calibrations(WritableFeed):
    """One instrument measured by one method on one day. Lists leave out readings and results."""

    # Prefetched, not joined, so that the database takes a page straight from one index.
    queryset = Calibration.objects.prefetch_related(
        "order", "instrument", "technician", "reviewer", "approver", "certificate"
    )
    serializer_class = serializers.CalibrationSerializer
    summary_class = serializers.CalibrationSummarySerializer
    change_class = serializers.CalibrationChangeSerializer
    filterset_class = CalibrationFilters

    @extend_schema(
        summary="Create up to 5,000, all or nothing",
        request=serializers.BulkSerializer,
        responses={201: serializers.BulkResultSerializer},
    )
    @action(["POST"], detail=False)
    def bulk(self, request: Request) -> Response:
        """The answer lists them in the order of the request."""
        wanted = serializers.BulkSerializer().run_validation(request.data)["calibrations"]

        def check() -> Callable[[], Response]:
            staging = Staging(client_of(request))
            return partial(change, staging, _stage_all(staging, wanted))

        def change(staging: Staging, staged: list[Calibration]) -> Response:
            staging.store()
            return Response(serializers.BulkResultSerializer({"results": staged}).data, 201)

        return idempotency.once_checked(request, check)

    @extend_schema(summary="Submit for review", request=None)
    @action(["POST"], detail=True)
    def submit(self, request: Request, pk: str) -> Response:
        """Freezes the draft in the name of its `technician`. A 409 lists what stands in the way."""
        StrictSerializer().run_validation(request.data)
        turn = Turn(Submitting(client_of(request), acknowledging()), [int(pk)])  # before the lock
        return idempotency.once(request, lambda: self.changed(lambda draft: _submit(turn, draft)))

    @extend_schema(summary="Cancel", request=serializers.CancellationSerializer)
    @action(["POST"], detail=True)
    def cancel(self, request: Request, pk: str) -> Response:
        """Closes work that will get no certificate. Its readings are kept."""
        reason = serializers.CancellationSerializer().run_validation(request.data)["reason"]

        def close(calibration: Calibration) -> Calibration:
            return workflow.cancel_calibration(
                actor=client_of(request), calibration_id=calibration.pk, version=None, reason=reason
            )

        return idempotency.once(request, lambda: self.changed(close))


def _stage_all(staging: Staging, wanted: list[dict[str, Any]]) -> list[Calibration]:
    """Goes on after a refusal, so that one answer names every calibration that is at fault."""
    serializer = serializers.CalibrationSerializer()
    staged, faults = [], []
    look_up(staging, *wanted)
    identifiers = (clean_text(values.get("external_id") or "") for values in wanted)
    staging.known.load(Calibration, "external_id", identifiers)

    def shared(name: str, reference: Any) -> dict[str, Any]:
        """What is described alike is one object, and is looked up or created once."""
        return staging.once(
            (name, repr(reference)), lambda: resolved_in(staging, {name: reference})
        )

    for index, values in enumerate(wanted):
        try:
            values = values | shared("order", values["order"])
            values |= shared("standards", values.get("standards", []))
            staged.append(serializer.stage(staging, Calibration(), values))
        except (ValidationError, exceptions.ValidationError) as error:
            faults += faults_of(error, f"calibrations.{index}")
    if faults:
        raise invalid(faults)
    certificate: Any = Calibration._meta.get_field("certificate")
    for calibration in staged:
        certificate.set_cached_value(calibration, None)  # or the answer would look for each
    staging.prepare()
    return staged


def _submit(turn: Turn, draft: Calibration) -> Calibration:
    try:
        return turn.take_one()
    except Refusal as refusal:
        if refusal.code != "not-ready":
            raise
        faults = list(_obstacles(current_content(draft)))
        raise Problem(409, refusal.code, str(refusal), faults) from None


def _obstacles(content: Content) -> Iterator[Fault]:
    unexplained = {deviation.key for deviation in content.deviations if not deviation.reason}
    for finding in content.evaluation.findings:
        if finding.severity == "error":
            yield fault_of(finding)
        elif finding.key in unexplained:
            yield Fault(f"deviation_reasons.{finding.key}", "required", fault_of(finding).detail)
