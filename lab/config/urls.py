from django.urls import include, path

urlpatterns = [
    path("", include("lab.urls")),
    path("", include("lab.config.api_urls")),
    path("", include("calibration.urls")),
    path("", include("certificates.urls")),
]
