"""The HTML of an order, as it now stands."""

from collections import defaultdict
from typing import Any, NamedTuple

from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.translation import gettext

from calibration.known_methods import METHODS
from calibration.models import Instrument, MeterType, Order, Status
from calibration.models.instruments import type_fields
from calibration.orders.collecting import still_here
from calibration.snapshots.wording import CHINESE
from certificates.paper.documents import FOLDER, SAMPLE_WATERMARK
from lab.models import Laboratory
from uncertainty.declaring.decision import RULES

# No row may split across pages, so a large lot takes several.
SERIALS_IN_A_ROW = 60
# An order that has no meters yet is filled in by hand at the counter.
BLANK_ROWS = 6


class Line(NamedTuple):
    """Meters of one type."""

    name: str
    model: str
    markings: str
    manufacturer: str
    serial_numbers: list[str]


@translation.override(CHINESE)
def order_sheet(order: Order) -> str:
    laboratory, instruments = Laboratory.objects.get(), list(order.instruments.order_by("id"))
    used = set(order.calibrations.exclude(status=Status.CANCELLED).values_list("method", flat=True))
    standing = order.collections.filter(struck_because="").select_related("handed_over_by")
    context: dict[str, Any] = {
        "order": order,
        "laboratory": laboratory,
        "lines": _lines(instruments),
        "total": len(instruments),
        "blank_rows": range(0 if instruments else BLANK_ROWS),
        "methods": [gettext(method.title) for key, method in METHODS.items() if key in used],
        "rule": gettext(RULES[order.rule]),
        "collections": standing.prefetch_related("instruments"),
        "is_all_collected": bool(instruments) and not still_here(order).exists(),
        "issue": {"number": order.number},
        "number_label": "委托单编号",
        "watermarks": [SAMPLE_WATERMARK] * laboratory.is_demo,
        "now": timezone.localtime().isoformat(timespec="seconds"),
    }
    return render_to_string(f"{FOLDER}/order_sheet.html", context)


def _lines(instruments: list[Instrument]) -> list[Line]:
    serials = defaultdict(list)
    for one in instruments:
        markings = MeterType(**type_fields(one)).markings
        serials[one.shown_name, one.model, markings, one.manufacturer].append(one.serial_number)
    return [
        Line(*meter_type, numbers[start : start + SERIALS_IN_A_ROW])
        for meter_type, numbers in serials.items()
        for start in range(0, len(numbers), SERIALS_IN_A_ROW)
    ]
