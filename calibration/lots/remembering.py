"""Digests kept in memory, since evaluating a thousand drafts takes seconds.

Each is kept with a stamp of all that it was made from, and serves only while that stamp is the
present one. Stamps are read before the data, so a change in between can only cause a miss.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from django.apps import apps
from django.core.cache.backends.locmem import LocMemCache
from django.db.models import Count, Max, Sum, Value
from django.utils import timezone

from calibration.known_methods import METHODS
from calibration.lots.digests import Digest, digest_of
from calibration.models import Calibration, Instrument, Order
from calibration.signing.freezing import contents_of
from lab.models import Customer, Record

CHUNK = 200
# A draft takes about as long as this many snapshots.
COST_OF_A_DRAFT = 5
# The values of a calibration that its stamp is made of.
STAMPED = (
    "snapshot__sha256",
    "method",
    "version",
    "updated_at",
    "instrument__updated_at",
    "replaces__updated_at",
)

_kept = LocMemCache("digests", {"TIMEOUT": None, "OPTIONS": {"MAX_ENTRIES": 20_000}})


def digests(
    order: Order, work: Sequence[Mapping[str, Any]], *, effort: int | None = None
) -> dict[int, Digest]:
    """By id, for `work` that holds `id` and `STAMPED`. `order` is read before it.

    With an `effort`, in snapshots' worth, those beyond it are left for the next call.
    """
    stamps = _stamps(order, work)
    kept = _kept.get_many(map(str, stamps))
    found = {int(pk): digest for pk, (stamp, digest) in kept.items() if stamp == stamps[int(pk)]}
    wanted = _affordable([one for one in work if one["id"] not in found], effort)
    while chunk := list(islice(wanted, CHUNK)):
        for one, content in contents_of(chunk):
            found[one.pk] = digest_of(one, content)
            _kept.set(str(one.pk), (stamps[one.pk], found[one.pk]))
    return found


def remember_frozen(calibration: Calibration) -> None:
    """For work that was just submitted, whose content is still at hand."""
    digest = digest_of(calibration, calibration.frozen.content)
    _kept.set(str(calibration.pk), (digest.shown, digest))


def forget(calibration_id: int) -> None:
    _kept.delete(str(calibration_id))


def _stamps(order: Order, work: Sequence[Mapping[str, Any]]) -> dict[int, str]:
    shared = ""
    if not all(one["snapshot__sha256"] for one in work):
        # The order's `updated_at` moves with each meter that is added, which changes no other.
        shared = repr([order.version, order.customer.updated_at, _state_of_the_laboratory()])
    return {
        one["id"]: one["snapshot__sha256"] or f"{hash(shared)} {[one[name] for name in STAMPED]}"
        for one in work
    }


def _state_of_the_laboratory() -> list[Any]:
    """Changes with the day, and with any rule, limit, standard, study or other setting.

    It takes in every kind of record that is not stamped singly, so a new kind cannot be forgotten.
    """
    first, *others = (
        model._base_manager.order_by()
        .values(table=Value(model._meta.db_table))
        .annotate(rows=Count("pk"), versions=Sum("version"), latest=Max("updated_at"))
        .values_list("table", "rows", "versions", "latest")
        for model in apps.get_models()
        if issubclass(model, Record) and model not in (Calibration, Instrument, Order, Customer)
    )
    return [timezone.localdate(), *sorted(first.union(*others, all=True))]


def _affordable(work: Sequence[Mapping[str, Any]], effort: int | None) -> Iterator[int]:
    spent = 0
    for one in work:
        size = len(METHODS[one["method"]].quantities)
        spent += size if one["snapshot__sha256"] else size * COST_OF_A_DRAFT
        if effort is not None and spent > effort:
            return
        yield one["id"]
