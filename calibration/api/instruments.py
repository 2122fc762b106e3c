from typing import Any

import django_filters

from calibration import catalogue
from calibration.models import Instrument
from calibration.orders import intake
from lab.api.customers import CustomerSerializer
from lab.api.feeds import ExchangedChanges, IdFilter
from lab.api.references import Reference, resolved
from lab.api.serializers import BOOKKEEPING, Declared, RecordSerializer, filled
from lab.api.views import WritableFeed
from lab.ground.roles import Actor
from lab.keeping.staging import Staging


class InstrumentSerializer(RecordSerializer):
    known_by = ("customer", "kind", "manufacturer", "serial_number")
    shown_by = "serial_number"

    customer = Reference(CustomerSerializer)
    nameplate = Declared("Nameplate")
    sources = Declared("InstrumentSources")

    class Meta:
        model = Instrument
        fields = [
            *["id", "external_id", "customer", "kind", "serial_number", "name", "model"],
            *["manufacturer", "nameplate", "sources", "due_on", *BOOKKEEPING],
        ]

    def store(self, actor: Actor, record: Instrument, values: dict[str, Any]) -> Instrument:
        instrument = filled(record, resolved(actor, values))
        return intake.save_instrument(actor=actor, instrument=instrument)

    def stage(self, staging: Staging, record: Instrument, values: dict[str, Any]) -> Instrument:
        return intake.stage_instrument(staging, filled(record, values))


class InstrumentFilters(ExchangedChanges):
    customer = IdFilter()
    order = IdFilter("orders")
    kind = django_filters.ChoiceFilter(choices=catalogue.kind_choices)
    serial_number = django_filters.CharFilter()


class Instruments(WritableFeed):
    """The customers' meters and correctors (被校器具)."""

    queryset = Instrument.objects.prefetch_related("customer")
    serializer_class = InstrumentSerializer
    filterset_class = InstrumentFilters
