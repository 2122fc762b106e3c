"""Gives each earlier token its maker, as the audit trail has them."""

from django.db import migrations


def name_makers(apps, schema_editor):
    """The last person who was given its secret. One from the command line has none."""
    clients = apps.get_model("lab", "ApiClient").objects
    entries = apps.get_model("lab", "AuditEntry").objects.filter(subject_type="lab.apiclient")
    for entry in entries.exclude(staff=None).order_by("sequence"):
        if any(change["field"] == "token_sha256" for change in entry.changes):
            clients.filter(pk=entry.subject_id).update(made_by=entry.staff_id)


class Migration(migrations.Migration):
    dependencies = [("lab", "0003_who_had_a_hand")]

    operations = [migrations.RunPython(name_makers, migrations.RunPython.noop)]
