"""No signature is dated before what it signs."""

from datetime import timedelta

import pytest
from django.utils import timezone, translation

from calibration.signing.moves import acknowledging
from calibration.signing.turns import Turn
from certificates.approving import Issuing
from certificates.models import Certificate
from lab.ground.errors import Refusal
from lab.models import Counter


@pytest.fixture
def clock(monkeypatch):
    """Stands at noon today, until it is set to so much before that."""
    noon = timezone.localtime().replace(hour=12, minute=0, second=30)

    def set_back(**by):
        monkeypatch.setattr(timezone, "now", lambda: noon - timedelta(**by))

    set_back()
    with translation.override("en"):
        yield set_back


@pytest.mark.parametrize(("before", "step"), [("submitted", "review"), ("reviewed", "approve")])
def test_a_clock_set_back_signs_nothing_until_it_is_right(clock, lab, before, step):
    work, take = getattr(lab, before)(), getattr(lab, step)
    today = timezone.localdate()

    clock(days=1)
    with pytest.raises(Refusal, match=f"shows {today - timedelta(1)} 12:00, .* on {today}"):
        take(work)
    clock(minutes=2)
    with pytest.raises(Refusal, match=f"shows {today} 11:58, .* signed at {today} 12:00"):
        take(work)

    assert not Counter.objects.filter(series__startswith="certificate").exists()
    clock(seconds=20)  # the paper shows the same minute
    assert take(work).snapshot.signatures.count() == (2 if step == "review" else 3)


def test_a_clock_set_back_between_the_check_and_the_lock_is_noticed(clock, lab):
    work = lab.reviewed()
    act = Issuing(lab.approver, {work.pk: work.snapshot.sha256}, acknowledging(), batch=None)
    turn = Turn(act, [work.pk])

    clock(minutes=2)

    with pytest.raises(Refusal, match="clock"):
        turn.take_one()
    assert not Certificate.objects.exists()
