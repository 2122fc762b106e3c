from django.db import models
from django.utils.translation import gettext_lazy as _

from lab.models.base import Record
from lab.roles import Role


class ApiClient(Record):
    """A program that uses the REST API. It can do a technician's clerical work, but never sign."""

    secret_fields = ("token_sha256",)

    name = models.CharField(_("Name"), max_length=100)
    token_sha256 = models.CharField(max_length=64, unique=True, editable=False)
    can_write = models.BooleanField(_("May write"), default=False)
    expires_on = models.DateField(_("Valid until"), null=True, blank=True)
    revoked_at = models.DateTimeField(_("Revoked"), null=True, blank=True)

    class Meta:
        verbose_name = _("API client")

    def __str__(self) -> str:
        return self.name

    @property
    def audit_name(self) -> str:
        return f"API: {self.name}"

    def has_role(self, *roles: Role) -> bool:
        return self.can_write and Role.TECHNICIAN in roles
