"""A server's clock that is wrong."""

from datetime import datetime, timedelta
from unittest import mock


def clock_off_by(**amount):
    class Clock(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.now(tz) + timedelta(**amount)

    return mock.patch("django.utils.timezone.datetime", Clock)
