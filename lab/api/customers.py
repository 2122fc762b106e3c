import django_filters

from lab.api.feeds import ExchangedChanges
from lab.api.serializers import BOOKKEEPING, RecordSerializer
from lab.api.views import WritableFeed
from lab.models import Customer


class CustomerSerializer(RecordSerializer):
    known_by = ("name", "address")
    shown_by = "name"

    class Meta:
        model = Customer
        fields = ["id", "external_id", "name", "address", "contact", "phone", "email", *BOOKKEEPING]


class CustomerFilters(ExchangedChanges):
    name = django_filters.CharFilter()


class Customers(WritableFeed):
    """Those whom certificates are made out to (委托者)."""

    queryset = Customer.objects.all()
    serializer_class = CustomerSerializer
    filterset_class = CustomerFilters
