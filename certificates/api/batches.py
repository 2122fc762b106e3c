from rest_framework import serializers

from certificates.models import Batch, CertificateStatus
from certificates.progress import count_in_batch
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


class Batches(Feed):
    """Certificates that were approved together. `/certificates/?batch=` lists those of one."""

    queryset = Batch.objects.prefetch_related("created_by").annotate(
        **{status: count_in_batch(status=status) for status in CertificateStatus.values}
    )
    serializer_class = BatchSerializer
    filterset_class = Changes
