"""The routes of the REST API, and of the pages on which a manager sets it up."""

from django.urls import include, path, re_path
from django.utils.module_loading import import_string
from rest_framework.routers import DefaultRouter

from lab.api import manual
from lab.api import pages as clients
from lab.api.views import UnknownRoute
from lab.webhooks import pages as webhooks

RESOURCES = {
    "customers": "lab.api.customers.Customers",
    "orders": "calibration.api.orders.Orders",
    "instruments": "calibration.api.instruments.Instruments",
    "standards": "lab.api.standards.Standards",
    "measurement-standards": "calibration.api.measurement_standards.MeasurementStandards",
    "technicians": "calibration.api.look_ups.Technicians",
    "studies": "calibration.api.look_ups.Studies",
    "gases": "calibration.api.look_ups.Gases",
    "methods": "calibration.api.methods.Methods",
    "calibrations": "calibration.api.calibrations.Calibrations",
    "evaluations": "calibration.api.evaluations.Evaluations",
    "certificates": "certificates.api.certificates.Certificates",
    "batches": "certificates.api.batches.Batches",
}


class Router(DefaultRouter):
    APIRootView = manual.Index
    include_format_suffixes = False


router = Router()
for name, view in RESOURCES.items():
    router.register(name, import_string(view), basename=f"api-{name}")

urlpatterns = [
    path("api/v1/schema/", manual.SchemaView.as_view(), name="api-schema"),
    path("api/v1/docs/", manual.DocsView.as_view(), name="api-docs"),
    path("api/v1/", include(router.urls)),
    re_path(r"^api/v1/.", UnknownRoute.as_view(), name="api-unknown"),
    path("settings/api-clients/", clients.client_list, name="api-clients"),
    path("settings/api-clients/new/", clients.new_client, name="api-client-new"),
    path("settings/api-clients/<int:pk>/", clients.client_page, name="api-client"),
    path("settings/api-clients/<int:pk>/revoke/", clients.revoke, name="api-client-revoke"),
    path("settings/webhooks/", webhooks.webhook_list, name="webhooks"),
    path("settings/webhooks/new/", webhooks.new_webhook, name="webhook-new"),
    path("settings/webhooks/<int:pk>/", webhooks.webhook_page, name="webhook"),
    path("settings/webhooks/<int:pk>/secret/", webhooks.renew_secret, name="webhook-secret"),
    path("settings/webhooks/<int:pk>/test/", webhooks.send_test, name="webhook-test"),
    path("settings/webhooks/<int:pk>/resend/", webhooks.resend_given_up, name="webhook-resend"),
    path("settings/webhooks/messages/<int:pk>/", webhooks.delivery_page, name="delivery"),
    path("settings/webhooks/messages/<int:pk>/resend/", webhooks.resend, name="delivery-resend"),
]
