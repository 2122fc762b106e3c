"""What a LIMS chooses from when it describes a calibration. It can only read these."""

import django_filters
from django.db.models import Q
from rest_framework import serializers

from calibration.models import Authorisation, Gas, RepeatabilityStudy
from lab.api.feeds import Changes, IdFilter
from lab.api.references import Reference
from lab.api.serializers import RowSerializer
from lab.api.standards import StandardSerializer
from lab.api.views import Feed
from lab.models import Staff


class AuthorisationSerializer(RowSerializer):
    class Meta:
        model = Authorisation
        fields = ["method", "valid_from", "valid_until"]


class TechnicianSerializer(RowSerializer):
    account = serializers.CharField(source="username", help_text="A calibration's `technician`.")
    is_active = serializers.SerializerMethodField(help_text="Whether they can be given work.")
    authorisations = AuthorisationSerializer(many=True)

    class Meta:
        model = Staff
        fields = ["id", "account", "name", "is_active", "authorisations", "updated_at"]

    def get_is_active(self, member: Staff) -> bool:
        return member.is_active and member.is_technician


class TechnicianFilters(Changes):
    account = django_filters.CharFilter("username")
    method = django_filters.CharFilter("authorisations__method")


class Technicians(Feed):
    """Those who are technicians or are authorised for a method (校准员), and no other staff."""

    queryset = Staff.objects.filter(
        Q(is_technician=True) | Q(pk__in=Authorisation.objects.values("staff"))
    ).prefetch_related("authorisations")
    serializer_class = TechnicianSerializer
    filterset_class = TechnicianFilters


class StudySerializer(RowSerializer):
    rig = Reference(StandardSerializer, creates=False)
    set_values = serializers.DictField(child=serializers.CharField())
    errors = serializers.ListField(  # type: ignore[assignment]
        child=serializers.CharField(), help_text="As a point's `repeatability_study`."
    )

    class Meta:
        model = RepeatabilityStudy
        fields = [
            *["id", "method", "rig", "meter_type", "point_name", "set_values", "quantity", "date"],
            *["errors", "calibration", "created_at", "updated_at"],
        ]


class StudyFilters(Changes):
    method = django_filters.CharFilter()
    rig = IdFilter()
    meter_type = django_filters.CharFilter()


class Studies(Feed):
    """Repeatability studies (重复性试验), which serve points of one or two runs."""

    queryset = RepeatabilityStudy.objects.prefetch_related("rig")
    serializer_class = StudySerializer
    filterset_class = StudyFilters


class GasSerializer(RowSerializer):
    definition = serializers.DictField(help_text="As a calibration's `settings.gas`.")

    class Meta:
        model = Gas
        fields = ["id", "name", "definition", "created_at", "updated_at"]


class GasFilters(Changes):
    name = django_filters.CharFilter()


class Gases(Feed):
    """The laboratory's own gases, for compression factors."""

    queryset = Gas.objects.all()
    serializer_class = GasSerializer
    filterset_class = GasFilters
