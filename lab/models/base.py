from datetime import date
from typing import Any, ClassVar

from django.db import models
from django.utils.translation import gettext_lazy as _

from lab.ground.change_stamps import ChangeStampField
from lab.ground.roles import Role


class Record(models.Model):
    """A row that people edit. `lab.keeping.saving.save_record` is its write path."""

    edited_by: ClassVar[tuple[Role, ...]] = (Role.MANAGER,)
    # Their changes are audited without their values.
    secret_fields: ClassVar[tuple[str, ...]] = ()
    # The field that names the record of which the API shows this one as a part.
    part_of: ClassVar[str] = ""
    # Those that `lab.ground.searching` indexes.
    searched_fields: ClassVar[tuple[str, ...]] = ()

    version = models.PositiveIntegerField(default=1, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = ChangeStampField()

    class Meta:
        abstract = True


class ExchangedRecord(Record):
    """A record that a LIMS knows by an identifier of its own, and polls for changes."""

    external_id = models.CharField(
        _("LIMS identifier"), max_length=100, null=True, blank=True, unique=True
    )

    class Meta:
        abstract = True
        indexes = [models.Index(fields=["updated_at", "id"], name="%(class)s_changes")]


class Retiring:
    """A record whose field `retired_on` is its first day out of use."""

    retired_on: Any

    def is_retired_on(self, day: date) -> bool:
        return self.retired_on is not None and self.retired_on <= day


class Counter(models.Model):
    """The last number taken from a series, or the last change stamp."""

    series = models.CharField(max_length=120, primary_key=True)
    value = models.PositiveBigIntegerField(default=0)
