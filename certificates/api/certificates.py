from typing import Any

import django_filters
from django.db.models import QuerySet
from django.http import FileResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from calibration.api.instruments import InstrumentSerializer
from calibration.api.orders import OrderSummarySerializer
from calibration.models import Calibration
from certificates.models import Certificate, CertificateStatus, Kind
from lab.api.feeds import Changes, IdFilter
from lab.api.problems import MEDIA_TYPE
from lab.api.references import Reference
from lab.api.schema import component
from lab.api.serializers import RowSerializer
from lab.api.views import Feed
from lab.ground.errors import Refusal
from lab.keeping import files
from lab.models import StoredFile


class CalibrationLinkSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    external_id = serializers.CharField(allow_null=True)


class FileSerializer(serializers.Serializer):
    url = serializers.SerializerMethodField()
    name = serializers.CharField()
    size = serializers.IntegerField()
    sha256 = serializers.CharField()

    def get_attribute(self, instance: Certificate) -> StoredFile | None:
        self.certificate_id = instance.pk
        return super().get_attribute(instance)

    def get_url(self, file: StoredFile) -> str:
        route = f"api-certificates-{self.field_name}".replace("_", "-")
        return self.context["request"].build_absolute_uri(
            reverse(route, args=[self.certificate_id])
        )


class CertificateSerializer(RowSerializer):
    calibration = CalibrationLinkSerializer()
    order = Reference(OrderSummarySerializer, source="calibration.order")
    instrument = Reference(InstrumentSerializer, source="calibration.instrument")
    replaced_by = serializers.SerializerMethodField()
    pdf = FileSerializer(allow_null=True)
    dcc = FileSerializer(allow_null=True)
    raw_record = FileSerializer(allow_null=True)

    class Meta:
        model = Certificate
        fields = [
            *["id", "number", "kind", "status", "issued_on", "calibration", "order", "instrument"],
            *["batch", "replaces", "replaced_by", "withdrawn_at", "withdrawal_reason", "check_url"],
            *["pdf", "dcc", "raw_record", "created_at", "updated_at"],
        ]

    @extend_schema_field({"type": ["integer", "null"]})
    def get_replaced_by(self, certificate: Certificate) -> int | None:
        is_superseded = certificate.status == CertificateStatus.SUPERSEDED
        return certificate.replacement.pk if is_superseded else None


class CertificateFilters(Changes):
    external_id = django_filters.CharFilter(
        method="of_the_job", help_text="That of its calibration, or of one that it amends."
    )
    number = django_filters.CharFilter()
    status = django_filters.ChoiceFilter(choices=CertificateStatus.choices)
    kind = django_filters.ChoiceFilter(choices=Kind.choices)
    calibration = IdFilter()
    order = IdFilter("calibration__order")
    instrument = IdFilter("calibration__instrument")
    batch = IdFilter()

    def of_the_job(self, rows: QuerySet, name: str, external_id: str) -> QuerySet:
        """An amendment has no identifier of its own, and may itself be amended."""
        ids = Calibration.objects.values_list("pk", flat=True)
        family, latest = list[int](), list(ids.filter(external_id=external_id))
        while latest:
            family += latest
            latest = list(ids.filter(replaces__in=latest))
        return rows.filter(calibration__in=family)


def _download(summary: str, media_type: str) -> Any:
    responses = {(200, media_type): OpenApiTypes.BINARY, (409, MEDIA_TYPE): component("Problem")}
    return extend_schema(summary=summary, responses=responses)


class Certificates(Feed):
    """Numbered at approval. One is `pending` until its files are made, which never change after."""

    queryset = Certificate.objects.prefetch_related(
        "calibration__order", "calibration__instrument", "replacement", "pdf", "dcc", "raw_record"
    )
    serializer_class = CertificateSerializer
    filterset_class = CertificateFilters

    @_download("Download the signed PDF", "application/pdf")
    @action(["GET"], detail=True)
    def pdf(self, request: Request, pk: str) -> FileResponse:
        return _served(self.get_object(), "pdf")

    @_download("Download the Digital Calibration Certificate", "application/xml")
    @action(["GET"], detail=True)
    def dcc(self, request: Request, pk: str) -> FileResponse:
        return _served(self.get_object(), "dcc")

    @_download("Download the raw record", "application/pdf")
    @action(["GET"], detail=True, url_path="raw-record")
    def raw_record(self, request: Request, pk: str) -> FileResponse:
        return _served(self.get_object(), "raw_record")


def _served(certificate: Certificate, field: str) -> FileResponse:
    file = getattr(certificate, field)
    if file is None:
        raise Refusal("no-file", _("This certificate's files have not been made."))
    return files.respond(file, number=certificate.number)
