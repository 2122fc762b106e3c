"""Consecutive numbers without gaps."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from django.utils import timezone

from lab.ground.number_formats import format_number, series_of
from lab.ground.write_lock import write
from lab.models import Counter


def take_number(kind: str, number_format: str, *, is_taken: Callable[[str], bool]) -> str:
    [number] = take_numbers(kind, [number_format], taken_among=partial(filter, is_taken))
    return number


@write()
def take_numbers(
    kind: str, number_formats: Sequence[str], *, taken_among: Callable[[list[str]], Iterable[str]]
) -> list[str]:
    """For each format, the next number of its series. All are given back if the transaction fails.

    `taken_among` finds those to step over: typed by hand, or made under an earlier format.
    """
    today = timezone.localdate()
    series = {one: f"{kind}:{series_of(one, today)}" for one in number_formats}
    stored = dict(Counter.objects.filter(pk__in=series.values()).values_list("series", "value"))
    taken: set[str] = set()
    while True:
        counts, numbers = dict.fromkeys(series.values(), 0) | stored, list[str]()
        for one in number_formats:
            number = None
            while number is None or number in taken or number in numbers:
                counts[series[one]] += 1
                number = format_number(one, today, counts[series[one]])
            numbers.append(number)
        if not (found := set(taken_among(numbers))):
            break
        taken |= found
    for name, count in counts.items():
        Counter(name, count).save()
    return numbers
