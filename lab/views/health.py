from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from lab.models import Laboratory


@login_not_required
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    try:
        Laboratory.objects.exists()
    except DatabaseError:
        return JsonResponse({"status": "no-database"}, status=503)
    return JsonResponse({"status": "ok"})
