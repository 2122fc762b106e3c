"""Fills what format 3 added from what was already stored."""

from datetime import UTC, datetime, timedelta

from django.db import migrations, models


def name_makers(apps, schema_editor):
    """Of a token, the last person who was given its secret. One from the command line has none."""
    clients = apps.get_model("lab", "ApiClient").objects
    entries = apps.get_model("lab", "AuditEntry").objects.filter(subject_type="lab.apiclient")
    for entry in entries.exclude(staff=None).order_by("sequence"):
        if any(change["field"] == "token_sha256" for change in entry.changes):
            clients.filter(pk=entry.subject_id).update(made_by=entry.staff_id)


def note_last_stamp(apps, schema_editor):
    """Cursors that were handed out may be ahead of the clock, so stamps go on after them."""
    stamps = [
        model._base_manager.aggregate(last=models.Max("updated_at"))["last"]
        for model in apps.get_models()
        if any(field.name == "updated_at" for field in model._meta.concrete_fields)
    ]
    if last := max(filter(None, stamps), default=None):
        value = (last - datetime.fromtimestamp(0, UTC)) // timedelta(microseconds=1)
        counters = apps.get_model("lab", "Counter").objects
        counters.update_or_create(series="changes", defaults={"value": value})


class Migration(migrations.Migration):
    dependencies = [
        ("lab", "0003_format_3"),
        ("calibration", "0004_format_3"),
        ("certificates", "0003_fill_format_2"),
    ]

    operations = [
        migrations.RunPython(name_makers, migrations.RunPython.noop),
        migrations.RunPython(note_last_stamp, migrations.RunPython.noop),
    ]
