from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth import password_validation, update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from lab.accounts.staffing import save_staff
from lab.accounts.wrong_passwords import is_locked
from lab.ground.roles import Actor, Role, role_required
from lab.models import ApiClient, Staff
from lab.views.editing import edit_page
from lab.views.listing import Column, link_by, list_page
from lab.web.fonts import validate_drawable
from lab.web.forms import RecordForm
from lab.web.uploads import MarkField


class PasswordPair(forms.BaseForm):
    """A new password, typed twice."""

    def password_fields(self, *, required: bool) -> dict[str, forms.Field]:
        def field(label: Any, help_text: Any = "") -> forms.Field:
            widget = forms.PasswordInput({"autocomplete": "new-password"})
            return forms.CharField(
                label=label, required=required, strip=False, widget=widget, help_text=help_text
            )

        rules = _("At least 10 characters. Not digits alone, a common password, or your name.")
        return {
            "new_password": field(_("New password"), rules),
            "repeated_password": field(_("New password again")),
        }

    def clean(self) -> dict[str, Any]:
        super().clean()
        typed = self.cleaned_data
        if typed.get("new_password") != typed.get("repeated_password"):
            self.add_error("repeated_password", _("The two passwords differ."))
        elif typed.get("new_password"):
            owner = Staff(username=typed.get("username", ""), name=typed.get("name", ""))
            try:
                password_validation.validate_password(typed["new_password"], owner)
            except forms.ValidationError as weak:
                self.add_error("new_password", weak)
        return typed

    def apply_password(self, member: Staff) -> None:
        if self.cleaned_data["new_password"]:
            member.set_password(self.cleaned_data["new_password"])


class StaffForm(PasswordPair, RecordForm):
    signature_image = MarkField(label=_("Signature image"), required=False)

    class Meta:
        model = Staff
        fields = ["username", "name", "title", "is_active", *[f"is_{role}" for role in Role.values]]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for printed in ("name", "title"):
            self.fields[printed].validators.append(validate_drawable)
        self.group(_("Roles"), *[f"is_{role}" for role in Role.values])
        is_new = self.instance.pk is None
        title = _("Password") if is_new else _("Password (leave blank to keep it)")
        self.add_section(title, self.password_fields(required=is_new))

    def commit(self, actor: Actor) -> Staff:
        self.apply_password(self.instance)
        return save_staff(actor=actor, member=self.record())


COLUMNS = [
    Column(_("Full name"), "name", link=link_by("staff-edit")),
    Column(_("Account"), "username"),
    Column(_("Position"), "title"),
    Column(_("Roles"), lambda member: ", ".join(str(role.label) for role in member.roles)),
    Column(
        _("Status"),
        lambda member: _("Active") if member.is_active else _("Deactivated"),
        badge=lambda member: "valid" if member.is_active else "cancelled",
    ),
    Column(
        _("Authorisation"),
        lambda member: _("Methods") if member.is_technician else "",
        link=link_by("authorisations"),
    ),
    Column(_("Last sign-in"), "last_login", style="whole"),
]


@role_required(Role.MANAGER)
def staff_list(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        Staff.objects.order_by("-is_active", "username"),
        COLUMNS,
        title=_("Staff"),
        empty=_("Add an account for each member of staff."),
        search=["name", "username"],
        actions=[(_("New account"), reverse("staff-new"))],
    )


def staff_form(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    member = get_object_or_404(Staff, pk=pk) if pk else Staff()
    was_technician = member.is_technician

    def then(saved: Staff) -> str:
        if saved == request.user:
            update_session_auth_hash(request, saved)
        if not saved.is_active and _live_tokens(saved):
            message = _(
                "API tokens that this person made still work. Revoke those that should not."
            )
            messages.warning(request, message)
            return reverse("staff-edit", args=[saved.pk])
        if saved.is_technician and not was_technician:
            return reverse("authorisations", args=[saved.pk])
        return reverse("staff-list")

    return edit_page(
        request,
        StaffForm,
        member,
        title=member.name or _("New account"),
        back=reverse("staff-list"),
        then=then,
        template="lab/staff_form.html",
        context={
            "member": member,
            "is_locked": bool(pk) and is_locked(member),
            "tokens": _live_tokens(member) if pk else [],
        },
    )


def _live_tokens(member: Staff) -> list[ApiClient]:
    """A token outlives its maker's account, since a LIMS may depend on it."""
    unrevoked = member.tokens.filter(revoked_at=None).order_by("id")
    return [token for token in unrevoked if not token.has_expired]
