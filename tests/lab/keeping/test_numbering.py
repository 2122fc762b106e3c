from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from lab.ground.number_formats import format_number, series_of, validate_number_format
from lab.keeping.numbering import take_numbers


def test_a_format_takes_the_date_and_pads_the_count():
    assert (
        format_number("流{year}{month}{day}-{serial:04}", date(2026, 3, 5), 7) == "流20260305-0007"
    )
    assert format_number("{serial:02}", date(2026, 3, 5), 123) == "123"


def test_the_count_restarts_with_the_year_but_not_with_its_width():
    day = date(2026, 12, 31)
    assert series_of("J{year}-{serial:05}", day) == series_of("J{year}-{serial:06}", day)
    assert series_of("J{year}-{serial}", day) != series_of("J{year}-{serial}", date(2027, 1, 1))


@pytest.mark.parametrize("text", ["J{year}", "{serial}{serial}", "{serial}{0}", "{serial.real}"])
def test_a_format_that_cannot_count_is_refused(text):
    with pytest.raises(ValidationError):
        validate_number_format(text)


def test_a_number_typed_by_hand_is_stepped_over(lab):
    year = timezone.localdate().year
    lab.order(number=f"WT{year}-0002")

    assert [lab.order().number for _ in range(2)] == [f"WT{year}-0001", f"WT{year}-0003"]


def test_many_are_taken_at_once_from_series_that_may_spell_the_same_number(db):
    def take(*formats):
        return take_numbers("certificate", formats, taken_among={"A3", "A4"}.intersection)

    assert take("A{serial}", "A{serial:02}", "B{serial}", "A{serial}") == ["A1", "A02", "B1", "A5"]
    assert take("A{serial}", "{serial}1", "1{serial}") == ["A6", "11", "12"]
