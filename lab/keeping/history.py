"""Audit entries in words."""

from typing import Any

from django.apps import apps
from django.core.exceptions import FieldDoesNotExist
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from lab.ground.migration_state import APPS
from lab.keeping.audit import Change
from lab.models import AuditEntry, Record

ACTIONS: dict[str, Promise | str] = {
    "created": _("Created"),
    "changed": _("Changed"),
    "deleted": _("Deleted"),
    "readings": _("Readings entered"),
    "points": _("Points changed"),
    "imported": _("Imported"),
    "submitted": _("Submitted"),
    "reviewed": _("Reviewed"),
    "approved": _("Approved"),
    "returned": _("Returned"),
    "taken-back": _("Taken back"),
    "cancelled": _("Cancelled"),
    "issued": _("Issued"),
    "superseded": _("Superseded"),
    "withdrawn": _("Withdrawn"),
    "collected": _("Collected"),
    "collection-struck": _("Collection struck out"),
    "failed": _("Could not be made"),
    "retried": _("Tried again"),
    "resent": _("Sent again"),
    "tested": _("Test message"),
    "signed-in": _("Signed in"),
    "signed-out": _("Signed out"),
    "sign-in-failed": _("Wrong password"),
    "locked-out": _("Locked out"),
    "unlocked": _("Unlocked"),
    "timed-out": _("Signed out after a pause"),
    "password-changed": _("Password changed"),
    "password-reset": _("Password reset on the server"),
    "key-installed": _("Signing key replaced"),
    "backed-up": _("Backed up"),
    "backup-failed": _("Backup failed"),
    "restored": _("Restored"),
    "numbers-skipped": _("Numbers lost in a restore"),
    "numbers-confirmed": _("Last numbers confirmed"),
}

# Labels of the keys inside JSON fields, such as readings. The apps that own them add theirs.
KEY_LABELS: dict[str, Promise | str] = {
    "sha256": "SHA-256",
    "acknowledged": _("Acknowledged"),
    "client_address": _("Network address"),
    "photo": _("Photos"),
    "collected_by": _("Collected by"),
    "collected_on": _("Collected on"),
    "meters": _("Meters"),
    "lost_numbers": _("Numbers lost in a restore"),
    "backup_file": _("Backup file"),
    "last_audit_entry": _("Last audit entry"),
}
# By key, the labels of choices that no model field declares.
VALUE_LABELS: dict[str, dict[str, Promise | str]] = {}


def action_label(action: str) -> str:
    return str(ACTIONS.get(action, action))


def kinds() -> list[tuple[str, str]]:
    """The kinds of record that entries can be about, as (subject_type, name)."""
    return [
        (model._meta.label_lower, str(model._meta.verbose_name))
        for app in APPS
        for model in apps.get_app_config(app).get_models()
        if issubclass(model, Record) or "verbose_name" in model._meta.original_attrs
    ]


def kind_label(subject_type: str) -> str:
    try:
        return str(apps.get_model(subject_type)._meta.verbose_name)
    except (LookupError, ValueError):  # none, or a kind that only an earlier version had
        return subject_type


def describe_change(entry: AuditEntry, change: Change) -> str:
    place = [change["point"]] if change.get("point") else []
    if change.get("run"):
        place.append(_("run %(run)s") % {"run": change["run"]})
    field, *keys = change["field"].split(".")
    if field == "deviation_reasons" and keys:
        keys = _place_of_finding(".".join(keys))
    model_field = None if place else _model_field(entry.subject_type, field)
    place.append(getattr(model_field, "verbose_name", None) or KEY_LABELS.get(field, field))
    place += [KEY_LABELS.get(key, key) for key in keys]
    choices = dict(getattr(model_field, "flatchoices", []))
    choices = choices or VALUE_LABELS.get([field, *keys][-1], {})
    values = _shown(change["new"], choices)
    if change["old"] is not None:
        values = f"{_shown(change['old'], choices)} → {values}"
    return f"{' · '.join(map(str, place))}: {values}"


def _place_of_finding(key: str) -> list[str]:
    """A reason is stored under `code:section:point:run:field`, and a point may hold colons."""
    if key.count(":") < 4:
        return [key]
    point, run, field = key.split(":", 2)[2].rsplit(":", 2)
    return [part for part in (point, run and _("run %(run)s") % {"run": run}, field) if part]


def _model_field(subject_type: str, name: str) -> Any:
    try:
        return apps.get_model(subject_type)._meta.get_field(name)
    except (LookupError, ValueError, FieldDoesNotExist):
        return None


def _shown(value: Any, choices: dict[Any, Any]) -> str:
    if value is None:
        return "—"
    if isinstance(value, bool):
        return str(_("Yes") if value else _("No"))
    if isinstance(value, list):
        return ", ".join(_shown(item, choices) for item in value)
    if isinstance(value, dict):  # a row of a table
        cells = (f"{KEY_LABELS.get(key, key)} {_shown(cell, {})}" for key, cell in value.items())
        return f"({', '.join(cells)})"
    return str(choices.get(value, value) if isinstance(value, str) else value)
