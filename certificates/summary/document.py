"""The summary's PDF. It is made anew each time, so it tells how the lot stands at that moment."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from calibration.models import Order, Stage
from calibration.snapshots.wording import chinese_for
from certificates.issuing import file_stem
from certificates.paper import pdf
from certificates.paper.documents import COVER_LABELS, SAMPLE_WATERMARK
from certificates.paper.facts import STAGES, VERDICTS
from certificates.paper.sealing import signing
from certificates.paper.sealing.keys import key_in_use
from certificates.summary.standing import Lot, lot_of
from certificates.summary.tables import tables_of
from lab.ground.errors import Refusal
from lab.ground.roles import Role
from lab.models import Laboratory
from lab.web.fonts import with_codes_for_undrawable


def _titles(order: Order, stages: Sequence[str]) -> tuple[str, str]:
    if not order.is_verification:
        return "校准结果汇总表", "Summary of Calibration Results"
    if all(stage == Stage.IN_SERVICE for stage in stages):
        return "使用中检查结果汇总表", "Summary of In-Service Inspections"
    return "检定结果汇总表", "Summary of Verification Results"


def file_name(order: Order) -> str:
    return f"{file_stem(order.number)}-{_titles(order, [order.stage])[0]}.pdf"


def signed_summary(order: Order) -> bytes:
    """With the laboratory's digital signature. Raises a `Refusal` if it cannot be made."""
    laboratory, lot = Laboratory.objects.get(), lot_of(order)
    _require_one_job(lot)
    with translation.override(chinese_for(order.job)):
        html = render_to_string("certificates/paper/summary.html", _context(lot, laboratory))
    # The serial number of a meter that is not yet submitted may still hold such a character.
    return signing.sign(pdf.render(with_codes_for_undrawable(html)), key_in_use(laboratory.name))


def _require_one_job(lot: Lot) -> None:
    """A calibration must never stand under a verification's title and seal, nor the reverse."""
    for paper in lot.papers:
        if paper.content.job != lot.order.job:
            message = _("%(number)s was issued for another job than the order now names.")
            raise Refusal("job-changed", message % {"number": paper.number})


def _context(lot: Lot, laboratory: Laboratory) -> dict[str, Any]:
    order, contents = lot.order, [paper.content for paper in lot.papers]
    # The order may have been edited since: its papers say what was done.
    stages: list[str] = [content.stage for content in contents] or [order.stage]
    title, english_title = _titles(order, stages)
    work = "检定" if order.is_verification else "校准"
    verdicts = Counter(content.verdict for content in contents)
    is_sample = laboratory.is_demo or any(content.is_sample for content in contents)
    now = timezone.localtime()
    return {
        "lot": lot,
        "order": order,
        "laboratory": laboratory,
        "title": title,
        "english_title": english_title,
        "number_label": "委托单编号",
        "issue": {"number": order.number},
        "labels": COVER_LABELS[order.job],
        "work": work,
        "stage": _each_once(STAGES[stage] for stage in stages) if order.is_verification else "",
        # As the papers print it, even if the customer's record was corrected since.
        "customer": _each_once(c.customer.name for c in contents) or order.customer.name,
        "verdicts": [(word, verdicts[key]) for key, word in VERDICTS[order.job].items()],  # type: ignore[index]
        "unjudged": verdicts[None] if any(verdicts) else 0,
        "tables": tables_of(lot.papers),
        "signers": [
            (f"{work}员", _signed_as(lot, Role.TECHNICIAN)),
            ("核验员", _signed_as(lot, Role.REVIEWER)),
            ("批准人", _signed_as(lot, Role.APPROVER)),
        ],
        "seal": (order.is_verification and laboratory.verification_seal) or laboratory.seal,
        "watermarks": [SAMPLE_WATERMARK] if is_sample else [],
        "made_at": now,
        "now": now.isoformat(timespec="seconds"),
    }


def _signed_as(lot: Lot, role: Role) -> str:
    signatures = (signature for paper in lot.papers for signature in paper.signatures)
    return _each_once(signature.name for signature in signatures if signature.role == role)


def _each_once(names: Iterable[str]) -> str:
    return "、".join(dict.fromkeys(names))
