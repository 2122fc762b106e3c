import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('lab', '0002_format_2'),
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
            model_name='apiclient',
            name='made_by',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='tokens', to=settings.AUTH_USER_MODEL, verbose_name='Made by'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='approver_must_differ',
            field=models.BooleanField(default=False, help_text='Whoever reviewed a record then cannot approve it.', verbose_name='Reviewer and approver must differ'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='authorisation_en',
            field=models.TextField(blank=True, default='', max_length=4000, verbose_name='Statement of authorisation, in English'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='has_edge_seal',
            field=models.BooleanField(default=False, help_text='Each page of a certificate bears a strip of the seal at its right edge.', verbose_name='Seal across the page edges'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='heading_colour',
            field=models.CharField(choices=[('black', 'Black'), ('red', 'Red'), ('blue', 'Blue')], default='black', max_length=10, verbose_name='Colour of the name and the title'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='inspection_statements',
            field=models.TextField(blank=True, default='', max_length=4000, verbose_name='Statements of an in-service result'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='inspection_statements_en',
            field=models.TextField(blank=True, default='', max_length=4000, verbose_name='Statements of an in-service result, in English'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='letterhead',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='lab.storedfile', verbose_name='Letterhead'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='notice_statements',
            field=models.TextField(blank=True, default='', max_length=4000, verbose_name='Statements of a notice'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='notice_statements_en',
            field=models.TextField(blank=True, default='', max_length=4000, verbose_name='Statements of a notice, in English'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='record_statements',
            field=models.TextField(blank=True, default='', help_text='Blank prints none.', max_length=4000, verbose_name='Statements of a raw record'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='seal_position',
            field=models.CharField(choices=[('left', 'Left of the signers'), ('right', 'Right of the signers'), ('date', 'On the dates')], default='left', max_length=10, verbose_name='Position of the seal'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='statements_en',
            field=models.TextField(blank=True, default='', max_length=4000, verbose_name='Statements, in English'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='time_stamp_url',
            field=models.CharField(blank=True, default='', help_text='Its host must be in METERLAB_WEBHOOK_HOSTS. Blank signs with no time stamp.', max_length=300, verbose_name='Address of the time-stamp service'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='verification_statements',
            field=models.TextField(blank=True, default='', max_length=4000, verbose_name='Statements of a verification certificate'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='verification_statements_en',
            field=models.TextField(blank=True, default='', max_length=4000, verbose_name='Statements of a verification certificate, in English'),
        ),
        migrations.AddField(
            model_name='standard',
            name='role',
            field=models.CharField(blank=True, choices=[('thermometer', 'Thermometer for the ambient air'), ('timer', 'Timer'), ('leak-gauge', 'Pressure gauge for the leak test'), ('pulse-generator', 'Pulse generator')], help_text="Only for equipment that a method's document lists beside its standards.", max_length=20, verbose_name='Serves as'),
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
        migrations.CreateModel(
            name='LongJob',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('title', models.TextField()),
                ('address', models.TextField()),
                ('posted', models.TextField(blank=True, null=True)),
                ('language', models.CharField(max_length=40)),
                ('created_at', models.DateTimeField(auto_now_add=True, db_index=True)),
                ('state', models.CharField(choices=[('waiting', 'Waiting'), ('running', 'Running'), ('done', 'Done'), ('failed', 'Failed')], default='waiting', max_length=10)),
                ('attempts', models.PositiveSmallIntegerField(default=0)),
                ('seen_at', models.DateTimeField(blank=True, null=True)),
                ('step', models.TextField(blank=True)),
                ('done', models.PositiveIntegerField(default=0)),
                ('total', models.PositiveIntegerField(default=0)),
                ('headers', models.JSONField(blank=True, default=dict)),
                ('messages', models.JSONField(blank=True, default=list)),
                ('result', models.CharField(blank=True, max_length=64)),
                ('owner', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
        ),
    ]
