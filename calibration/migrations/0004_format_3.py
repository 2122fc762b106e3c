import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('calibration', '0003_fill_format_2'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name='order',
            name='bilingual',
            field=models.BooleanField(default=False, help_text='Every label and statement is in English too. Typed text is not translated.', verbose_name='Bilingual certificates'),
        ),
        migrations.CreateModel(
            name='MethodVersion',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('version', models.PositiveIntegerField(default=1, editable=False)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('updated_at', models.DateTimeField(auto_now=True)),
                ('definition', models.JSONField(blank=True, default=dict, verbose_name='Definition')),
                ('key', models.CharField(blank=True, max_length=40, verbose_name='Key of the method')),
                ('valid_from', models.DateField(default=django.utils.timezone.localdate, verbose_name='In use from')),
                ('remark', models.CharField(blank=True, max_length=300, verbose_name='What is new in this version')),
                ('is_proposed', models.BooleanField(default=False, verbose_name='Awaiting approval')),
                ('number', models.PositiveSmallIntegerField(blank=True, null=True, verbose_name='Version')),
                ('approved_on', models.DateField(blank=True, null=True, verbose_name='Approved on')),
                ('retired_on', models.DateField(blank=True, null=True, verbose_name='Out of use from')),
                ('approver', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='Approver')),
                ('authors', models.ManyToManyField(related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='Written by')),
            ],
            options={
                'verbose_name': 'Own method',
                'constraints': [models.UniqueConstraint(fields=('key', 'number'), name='one_version_per_number'), models.CheckConstraint(condition=models.Q(('number', None), models.Q(('approved_on__isnull', False), ('approver__isnull', False)), _connector='OR'), name='a_version_in_use_is_approved')],
            },
        ),
    ]
