from django.urls import include, path

from certificates.paper import views
from certificates.paper.look import views as look

urlpatterns = [
    path("calibrations/<int:pk>/preview.pdf", views.preview, name="preview"),
    path("calibrations/<int:pk>/raw-record.pdf", views.raw_record, name="raw-record"),
    path(
        "calibrations/<int:pk>/evaluation-report.pdf",
        views.evaluation_report,
        name="evaluation-report",
    ),
    path(
        "measurement-standards/<int:pk>/history-book.pdf", views.history_book, name="history-book"
    ),
    path(
        "measurement-standards/<int:pk>/technical-report.pdf",
        views.technical_report,
        name="technical-report",
    ),
    path("settings/signing-key/", views.signing_key, name="signing-key"),
    path("settings/signing-key/time-stamps/", views.time_stamp_service, name="time-stamp-service"),
    path("settings/profile/preview.pdf", look.preview, name="look-preview"),
    path("", include("certificates.paper.orders.urls")),
]
