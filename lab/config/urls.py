from django.urls import include, path

handler400 = "lab.running.error_pages.bad_request"
handler500 = "lab.running.error_pages.server_error"

urlpatterns = [
    path("", include("lab.urls")),
    path("", include("lab.config.api_urls")),
    path("", include("calibration.urls")),
    path("", include("certificates.urls")),
]
