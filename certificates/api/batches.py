from django.db.models import Count, OuterRef, Q, Subquery
from rest_framework import serializers

from certificates.models import Batch, Certificate, CertificateStatus
from lab.api.feeds import Changes
from lab.api.serializers import RowSerializer
from lab.api.views import Feed


class BatchCountsSerializer(serializers.Serializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        return {status: serializers.IntegerField() for status in CertificateStatus.values}


class BatchSerializer(RowSerializer):
    approver = serializers.CharField(source="created_by.username")
    counts = BatchCountsSerializer(source="*", help_text="Its certificates, by their status.")

    class Meta:
        model = Batch
        fields = ["id", "approver", "counts", "created_at", "updated_at"]


def _count(status: str) -> Subquery:
    """A subquery is run for the rows of one page, where a join would group the whole table."""
    own = Certificate.objects.filter(batch=OuterRef("pk")).values("batch")
    return Subquery(own.annotate(count=Count("pk", filter=Q(status=status))).values("count"))


class Batches(Feed):
    """Certificates that were approved together. `/certificates/?batch=` lists those of one."""

    queryset = Batch.objects.prefetch_related("created_by").annotate(
        **{status: _count(status) for status in CertificateStatus.values}
    )
    serializer_class = BatchSerializer
    filterset_class = Changes
