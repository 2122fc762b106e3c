"""The HTML of both documents, from the records as they now stand."""

from typing import Any

from django.template.loader import render_to_string
from django.utils import timezone, translation

from calibration.examining import gaps
from calibration.examining.dossier import Dossier
from calibration.models import CertificateKind
from calibration.snapshots.wording import CHINESE
from certificates.paper.documents import FOLDER, SAMPLE_WATERMARK, evaluation_in_full
from certificates.paper.examination.particulars import Particulars
from certificates.paper.results import Results
from lab.models import Laboratory

DRAFT_WATERMARK = "草稿 DRAFT"


@translation.override(CHINESE)
def history_book(dossier: Dossier) -> str:
    """计量标准履历书."""
    context = _shared(dossier, "计量标准履历书") | {"gaps": gaps.gaps_in_records(dossier)}
    return render_to_string(f"{FOLDER}/examination/history_book.html", context)


@translation.override(CHINESE)
def technical_report(dossier: Dossier) -> str:
    """计量标准技术报告. Each method's evaluation of uncertainty is an appendix."""
    evaluations = [
        {
            "calibration": calibration,
            "results": Results(calibration.frozen.content),
            "in_full": evaluation_in_full(calibration.frozen.content),
        }
        for calibration in dossier.evaluations.values()
    ]
    context = _shared(dossier, "计量标准技术报告", DRAFT_WATERMARK) | {
        "text": dossier.text,
        "evaluations": evaluations,
        "gaps": [*gaps.gaps_in_records(dossier), *gaps.gaps_in_report(dossier)],
    }
    return render_to_string(f"{FOLDER}/examination/technical_report.html", context)


def _shared(dossier: Dossier, title: str, watermark: str = "") -> dict[str, Any]:
    laboratory = Laboratory.objects.get()
    marks = [SAMPLE_WATERMARK if laboratory.is_demo else "", watermark]
    return {
        "title": title,
        "laboratory": laboratory,
        "dossier": dossier,
        "whole": dossier.whole,
        "certificate": dossier.whole.certificate_on(dossier.last_day, CertificateKind.EXAMINATION),
        "particulars": Particulars(dossier),
        "watermarks": [mark for mark in marks if mark],
        "now": timezone.localtime().isoformat(timespec="seconds"),
    }
