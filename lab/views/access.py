"""Signing in and out, and changing one's own password."""

from django.contrib.auth import views
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

sign_in = views.LoginView.as_view(
    template_name="lab/sign_in.html", extra_context={"title": _("Sign in"), "submit": _("Sign in")}
)
sign_out = views.LogoutView.as_view()
change_password = views.PasswordChangeView.as_view(
    template_name="form.html", success_url=reverse_lazy("home"), title=_("Change password")
)
