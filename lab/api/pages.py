"""The manager's pages for API clients."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django.views.decorators.http import require_POST

from lab.api import tokens
from lab.ground.roles import Role, role_required
from lab.models import ApiClient
from lab.views.editing import attempt, edit_page, posted, signed_in
from lab.views.listing import Column, list_page, own_page
from lab.web.forms import RecordForm


class ClientForm(RecordForm):
    class Meta:
        model = ApiClient
        fields = ["name", "expires_on", "can_write", "made_by"]
        help_texts = {
            "expires_on": _("Left blank, the token lasts until it is revoked."),
            "can_write": _("It can then enter and submit work, but never review or approve."),
            "made_by": _("This person can neither review nor approve what the token works on."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Only a token from the command line can lack its maker, who is then named once.
        self.fields["made_by"].disabled = bool(self.instance.made_by_id)


def _status(client: ApiClient) -> Any:
    if client.revoked_at:
        return _("Revoked")
    return _("Expired") if client.has_expired else pgettext_lazy("token", "Valid")


COLUMNS = [
    Column(_("Name"), "name", link=own_page),
    Column(_("Rights"), lambda client: _("Read and write") if client.can_write else _("Read only")),
    Column(
        _("Status"),
        _status,
        badge=lambda client: "cancelled" if client.revoked_at or client.has_expired else "valid",
    ),
    Column(_("Valid until"), "expires_on", style="whole"),
    Column(_("Made by"), lambda client: client.made_by or _("Command line")),
    Column(_("Created on"), "created_at", style="whole"),
]


@role_required(Role.MANAGER)
def client_list(request: HttpRequest) -> HttpResponseBase:
    return list_page(
        request,
        ApiClient.objects.select_related("made_by").order_by("-id"),
        COLUMNS,
        title=_("API clients"),
        empty=_("Add a client for each program that uses the API, such as a LIMS."),
        actions=[
            (_("New client"), reverse("api-client-new")),
            (_("API reference"), reverse("api-docs")),
        ],
    )


@role_required(Role.MANAGER)
def new_client(request: HttpRequest) -> HttpResponse:
    form, issued = ClientForm(*posted(request), instance=ApiClient(made_by=signed_in(request))), []

    def issue() -> None:
        issued.append(tokens.issue_token(actor=signed_in(request), client=form.record()))

    if attempt(form, issue):
        return show_once(
            request,
            title=form.instance.name,
            label=_("Token"),
            secret=issued[0],
            use=_("The program sends it with each request, as “Authorization: Bearer …”."),
            back=reverse("api-clients"),
        )
    context = {"form": form, "title": _("New client"), "back": reverse("api-clients")}
    return render(request, "form.html", context)


@role_required(Role.MANAGER)
def client_page(request: HttpRequest, pk: int) -> HttpResponse:
    client = get_object_or_404(ApiClient, pk=pk)
    return edit_page(
        request,
        ClientForm,
        client,
        title=client.name,
        back=reverse("api-clients"),
        then=lambda _saved: reverse("api-clients"),
        template="lab/api/client.html",
        context={"api_client": client},
    )


@require_POST
@role_required(Role.MANAGER)
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    get_object_or_404(ApiClient, pk=pk)
    tokens.revoke_token(actor=signed_in(request), client_id=pk)
    messages.success(request, _("The token is revoked."))
    return redirect("api-clients")


def show_once(request: HttpRequest, **context: Any) -> HttpResponse:
    """Answers the POST itself, since a redirect would have to keep the secret somewhere."""
    response = render(request, "lab/api/secret.html", context)
    add_never_cache_headers(response)
    return response
