"""Notes who made each token, and lets a laboratory keep reviewer and approver apart."""

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("lab", "0002_format_2")]

    operations = [
        migrations.AddField(
            model_name="apiclient",
            name="made_by",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="tokens",
                to=settings.AUTH_USER_MODEL,
                verbose_name="Made by",
            ),
        ),
        migrations.AddField(
            model_name="laboratory",
            name="approver_must_differ",
            field=models.BooleanField(
                default=False,
                help_text="Whoever reviewed a record then cannot approve it.",
                verbose_name="Reviewer and approver must differ",
            ),
        ),
    ]
