from datetime import UTC, datetime, timedelta

from django.db import migrations, models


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
        ('lab', '0004_fill_token_makers'),
        ('certificates', '0003_fill_format_2'),
    ]

    operations = [
        migrations.CreateModel(
            name='Restoration',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('backup_taken_at', models.DateTimeField()),
                ('last_change', models.DateTimeField()),
                ('last_ids', models.JSONField(default=dict)),
                ('is_confirmed', models.BooleanField(default=False)),
            ],
        ),
        migrations.AddField(
            model_name='webhook',
            name='is_gone',
            field=models.BooleanField(default=False, editable=False, verbose_name='Switched off by its receiver'),
        ),
        migrations.AlterField(
            model_name='delivery',
            name='event',
            field=models.CharField(choices=[('certificate.issued', 'Certificate issued'), ('certificate.superseded', 'Certificate superseded'), ('certificate.withdrawn', 'Certificate withdrawn'), ('certificate.failed', 'Certificate could not be made'), ('calibration.returned', 'Calibration returned'), ('calibration.cancelled', 'Calibration cancelled'), ('test', 'Test message')], max_length=40, verbose_name='Event'),
        ),
        migrations.RunPython(note_last_stamp, migrations.RunPython.noop),
    ]
