from django.contrib.auth.decorators import login_not_required
from django.urls import path
from django.views.i18n import set_language

from lab.views import access, audit, customers, health, intermediate_checks, profile, setup, staff
from lab.views.backups import backups_page
from lab.views.jobs import job_page

urlpatterns = [
    path("healthz", health.health, name="health"),
    path("setup/<str:token>/", setup.first_start, name="setup"),
    path("language/", login_not_required(set_language), name="language"),
    path("sign-in/", access.sign_in, name="sign-in"),
    path("sign-out/", access.sign_out, name="sign-out"),
    path("password/", access.change_password, name="password"),
    path("jobs/<int:pk>/", job_page, name="long-job"),
    path("audit/", audit.audit_trail, name="audit"),
    path("settings/", profile.settings_page, name="settings"),
    path("settings/server/", health.server_page, name="server"),
    path("settings/profile/", profile.profile, name="profile"),
    path("settings/backups/", backups_page, name="backups"),
    path("settings/staff/", staff.staff_list, name="staff-list"),
    path("settings/staff/new/", staff.staff_form, name="staff-new"),
    path("settings/staff/<int:pk>/", staff.staff_form, name="staff-edit"),
    path("standards/<int:pk>/plans/new/", intermediate_checks.plan_form, name="check-plan-new"),
    path(
        "standards/<int:pk>/plans/<int:plan_id>/",
        intermediate_checks.plan_form,
        name="check-plan-edit",
    ),
    path(
        "standards/<int:pk>/plans/<int:plan_id>/checks/new/",
        intermediate_checks.check_form,
        name="check-new",
    ),
    path("settings/staff/<int:pk>/unlock/", access.unlock, name="staff-unlock"),
    path("customers/", customers.customer_list, name="customers"),
    path("customers/new/", customers.customer_form, name="customer-new"),
    path("customers/<int:pk>/edit/", customers.customer_form, name="customer-edit"),
]
