from django.urls import path

from calibration.entry import exchange, next_meter, point_views, views

urlpatterns = [
    path("calibrations/<int:pk>/entry/", views.entry_page, name="entry"),
    path("calibrations/<int:pk>/field/", views.field_page, name="field-procedure"),
    path("calibrations/<int:pk>/cells/", exchange.exchange_cells, name="entry-cells"),
    path("calibrations/<int:pk>/points/", point_views.points_page, name="points"),
    path("calibrations/<int:pk>/next/", next_meter.next_meter_page, name="next-meter"),
    path("calibrations/entry-token/", exchange.fresh_token, name="entry-token"),
    path("calibrations/entry-worker.js", views.service_worker, name="entry-worker"),
]
