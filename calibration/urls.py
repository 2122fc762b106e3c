from django.urls import include, path

from calibration.drift.views import instrument_drift, standard_drift
from calibration.lots import changes
from calibration.lots.pages import change_pages, signing_page
from calibration.standard_tables.views import table_page
from calibration.views import (
    bulk,
    calibrations,
    customers,
    home,
    instruments,
    monte_carlo,
    orders,
    policies,
    review,
    rule_sets,
    search,
    standards,
    studies,
)

order_routes = [
    path("", orders.order_list, name="orders"),
    path("new/", orders.order_form, name="order-new"),
    path("<int:pk>/", orders.order_page, name="order"),
    path("<int:pk>/edit/", orders.order_form, name="order-edit"),
    path("<int:pk>/add/", orders.add_instrument, name="order-add"),
    path("<int:pk>/remove/<int:instrument_id>/", orders.remove_instrument, name="order-remove"),
    path("<int:pk>/submit/", signing_page.submit_lot, name="order-submit"),
    path("<int:pk>/review/", signing_page.review_lot, name="order-review"),
    path("<int:pk>/drafts/", change_pages.edit_drafts, name="order-edit-drafts"),
    *(
        path(f"<int:pk>/{one.slug}/", change_pages.change_lot, {"change": one}, name=one.route)
        for one in changes.CHANGES
    ),
    path(
        "<int:pk>/imports/<int:import_id>/undo/", change_pages.undo_import, name="order-undo-import"
    ),
]

instrument_routes = [
    path("", instruments.instrument_list, name="instruments"),
    path("new/", instruments.new_instrument, name="instrument-new"),
    path("<int:pk>/", instruments.instrument_page, name="instrument"),
    path("<int:pk>/edit/", instruments.edit_instrument, name="instrument-edit"),
    path("<int:pk>/drift/", instrument_drift, name="instrument-drift"),
]

standard_routes = [
    path("", standards.standard_page, name="standard"),
    path("edit/", standards.standard_form, name="standard-edit"),
    path("certificates/new/", standards.certificate_form, name="standard-certificate-new"),
    path(
        "certificates/<int:certificate_id>/",
        standards.certificate_form,
        name="standard-certificate-edit",
    ),
    path(
        "certificates/<int:certificate_id>/scan/",
        standards.certificate_scan,
        name="standard-certificate-scan",
    ),
    path(
        "certificates/<int:certificate_id>/tables/<slug:name>/", table_page, name="standard-table"
    ),
    path("drift/", standard_drift, name="standard-drift"),
    path("suspensions/new/", standards.suspension_form, name="suspension-new"),
    path("suspensions/<int:suspension_id>/", standards.suspension_form, name="suspension-edit"),
]

calibration_routes = [
    path("", review.calibration_page, name="calibration"),
    path("conditions/", calibrations.edit_conditions, name="conditions"),
    path("submit/", review.submit, name="submit"),
    path("review/", review.review, name="review"),
    path("return/", review.send_back, name="return"),
    path("take-back/", review.take_back, name="take-back"),
    path("cancel/", review.cancel, name="cancel"),
    path("repeat/<int:point>/", review.repeat, name="repeat-point"),
    path("as-calibration/", review.as_calibration, name="as-calibration"),
    path("amend/", review.amend, name="amend"),
    path("studies/", studies.studies_from_calibration, name="make-studies"),
    path(
        "monte-carlo/<int:point>/<str:quantity>/", monte_carlo.monte_carlo_page, name="monte-carlo"
    ),
]

settings_routes = [
    path("methods/", policies.method_list, name="methods"),
    path("methods/<slug:key>/", policies.method_form, name="method"),
    path("rules/", rule_sets.rule_set_list, name="rule-sets"),
    path("rules/<slug:key>/", rule_sets.rule_set_page, name="rule-set"),
    path("gases/", policies.gas_list, name="gases"),
    path("gases/new/", policies.gas_form, name="gas-new"),
    path("gases/<int:pk>/", policies.gas_form, name="gas-edit"),
    path("limits/", policies.limit_list, name="limits"),
    path("limits/new/", policies.limit_form, name="limit-new"),
    path("limits/<int:pk>/", policies.limit_form, name="limit-edit"),
    path("scope/", policies.scope_list, name="scope"),
    path("scope/new/", policies.scope_form, name="scope-new"),
    path("scope/<int:pk>/", policies.scope_form, name="scope-edit"),
    path("staff/<int:pk>/methods/", policies.authorisations, name="authorisations"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("start/", include("calibration.guide.urls")),
    path("search/", search.search, name="search"),
    path("customers/<int:pk>/", customers.customer_page, name="customer"),
    path("orders/", include(order_routes)),
    path("instruments/", include(instrument_routes)),
    path("standards/", standards.standard_list, name="standards"),
    path("standards/new/", standards.standard_form, name="standard-new"),
    path("standards/<int:pk>/", include(standard_routes)),
    path("calibrations/", calibrations.calibration_list, name="calibrations"),
    path("calibrations/new/", calibrations.new_calibration, name="calibration-new"),
    path("calibrations/submit/", bulk.submit_many, name="bulk-submit"),
    path("calibrations/review/", bulk.review_many, name="bulk-review"),
    path("calibrations/<int:pk>/", include(calibration_routes)),
    path("studies/", studies.study_list, name="studies"),
    path("studies/new/", studies.study_form, name="study-new"),
    path("studies/<int:pk>/", studies.study_form, name="study-edit"),
    path("settings/", include(settings_routes)),
    path("settings/own-methods/", include("calibration.own_methods.urls")),
    path("measurement-standards/", include("calibration.examining.urls")),
    path("", include("calibration.entry.urls")),
    path("", include("calibration.sheets.urls")),
    path("settings/", include("calibration.benches.urls")),
    path("orders/<int:pk>/", include("calibration.handover.urls")),
    path("calibrations/<int:pk>/photos/", include("calibration.photos.urls")),
]
