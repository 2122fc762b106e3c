"""Asking for the password again."""

from django.contrib.auth import authenticate
from django.http import HttpRequest
from django.utils.translation import gettext as _

from lab.errors import Refusal
from lab.models import Staff


def confirm_password(request: HttpRequest, member: Staff, password: str) -> None:
    """Goes through sign-in's own checks, so that a wrong guess is throttled and audited."""
    if authenticate(request, username=member.username, password=password) != member:
        raise Refusal("wrong-password", _("The password is wrong. Nothing was signed."))
