from collections.abc import Callable
from typing import Any

import django_filters
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from calibration.api.imports import (
    FileParser,
    ImportResultSerializer,
    ImportSerializer,
    import_file,
)
from calibration.api.instruments import InstrumentSerializer
from calibration.lots.lot import TOTALS, Lot
from calibration.models import Job, Order
from calibration.orders import intake
from lab.api.customers import CustomerSerializer
from lab.api.feeds import ExchangedChanges, IdFilter
from lab.api.references import Reference, References, resolved
from lab.api.serializers import BOOKKEEPING, RecordSerializer, filled
from lab.api.versions import require_match
from lab.api.views import WritableFeed
from lab.ground.errors import Refusal
from lab.ground.roles import Actor
from lab.keeping.staging import Staging
from lab.models import Laboratory, Record

MAX_INSTRUMENTS = 5000


class OrderSummarySerializer(RecordSerializer):
    known_by = ("number",)
    shown_by = "number"

    customer = Reference(CustomerSerializer)

    class Meta:
        model = Order
        fields = [
            *["id", "external_id", "number", "customer", "received_on", "promised_on", "job"],
            *["decision_rule", "stage", "on_site", "interval_months", "bilingual", "notes"],
            *BOOKKEEPING,
        ]
        # Stated here, since the model's own depend on the database.
        extra_kwargs = {"interval_months": {"min_value": 1, "max_value": 240}}

    def store(self, actor: Actor, record: Order, values: dict[str, Any]) -> Order:
        _require_laboratory()
        own = dict(values)
        listed = {"instruments": own.pop("instruments", None)}
        order = filled(record, resolved(actor, own))
        return intake.save_order(
            actor=actor, order=order, **resolved(actor, listed, customer=order.customer)
        )

    def stage(self, staging: Staging, record: Order, values: dict[str, Any]) -> Order:
        staging.once("laboratory", _require_laboratory)
        return intake.stage_order(staging, filled(record, values))


def _require_laboratory() -> None:
    if not Laboratory.objects.exists():
        raise Refusal("not-set-up", _("A manager must first set up the laboratory."))


class TotalsSerializer(serializers.Serializer):
    """Each meter counts once by verdict and once by status, and an amended one as its amendment."""

    def get_fields(self) -> dict[str, Any]:
        return {name: serializers.IntegerField(min_value=0) for name in TOTALS}


class OrderSerializer(OrderSummarySerializer):
    instruments = References(
        child=Reference(InstrumentSerializer), required=False, max_length=MAX_INSTRUMENTS
    )
    totals = serializers.SerializerMethodField(
        help_text="As of now, drafts included. They change without changing the ETag."
    )

    class Meta(OrderSummarySerializer.Meta):
        fields = [*OrderSummarySerializer.Meta.fields, "instruments", "totals"]

    @extend_schema_field(TotalsSerializer)
    def get_totals(self, order: Order) -> dict[str, int]:
        return {} if self.context.get("totals_follow") else Lot(order).totals()


class OrderFilters(ExchangedChanges):
    customer = IdFilter()
    number = django_filters.CharFilter()
    job = django_filters.ChoiceFilter(choices=Job.choices)


class Orders(WritableFeed):
    """What customers asked for (委托单). An order without a number takes the next one."""

    queryset = Order.objects.prefetch_related("customer")
    serializer_class = OrderSerializer
    summary_class = OrderSummarySerializer
    filterset_class = OrderFilters

    def get_serializer_context(self) -> dict[str, Any]:
        return {
            **super().get_serializer_context(),
            "totals_follow": self.action == "partial_update",
        }

    def changed(self, change: Callable[[Any], Record]) -> Response:
        """The totals may need every draft evaluated, which must not happen under the lock."""
        response = super().changed(change)
        response.data["totals"] = Lot(self.get_object()).totals()
        return response

    @extend_schema(
        summary="Import a bench's own file",
        request=ImportSerializer,
        responses={200: ImportResultSerializer, 201: ImportResultSerializer},
    )
    @action(["POST"], detail=True, parser_classes=[FileParser])
    def imports(self, request: Request, pk: str) -> Response:
        """All or nothing. A 422 lists all that the preview would have refused, or asked about."""
        order = self.get_object()
        require_match(request, order)
        return import_file(request, order)
