"""The HTML of each document, always in Chinese."""

from typing import Any

from django.template.loader import render_to_string, select_template
from django.utils import timezone, translation
from django.utils.safestring import SafeString

from calibration.snapshots import tables
from calibration.snapshots.content import Content
from calibration.snapshots.typesetting import symbol
from calibration.snapshots.wording import chinese_for
from certificates.paper import budgets, facts, field_form, readings, results
from certificates.paper.english import English
from certificates.paper.identity import TITLES, Issue, signers, work_of
from certificates.paper.pictures import qr_url

FOLDER = "certificates/paper"
SAMPLE_WATERMARK = "样例 SAMPLE"
NUMBER_LABELS = {"检定结果通知书": "通知书编号", "使用中检查结果": "编号"}
# A verification's are those of the national format of 2005.
COVER_LABELS = {
    "calibration": {
        "customer": "委托者",
        "instrument": "器具名称",
        "model": "型号规格",
        "manufacturer": "制造厂商",
        "seal": "发证单位专用章",
    },
    "verification": {
        "customer": "送检单位",
        "instrument": "计量器具名称",
        "model": "型号/规格",
        "manufacturer": "制造单位",
        "seal": "检定专用章",
    },
}


def certificate(content: Content, issue: Issue, *, watermark: str = "") -> str:
    """校准证书, 检定证书, 检定结果通知书 or 使用中检查结果, as the job and the verdict decide."""
    with _in_chinese(content):
        context = _shared(content, issue, watermark) | {
            "results_template": _template_for(content, "results"),
            "shows_u": not content.has_rule_set,  # U takes no part in a verification
            "edge_seal": content.laboratory.seal if content.laboratory.has_edge_seal else "",
            "qr": qr_url(issue.check_url),
            "inspections": facts.inspections(content),
            "english": English(content) if content.is_bilingual else None,
        }
        return render_to_string(f"{FOLDER}/certificate.html", context)


def raw_record(content: Content, issue: Issue, *, watermark: str = "") -> str:
    with _in_chinese(content):
        context = _shared(content, issue, watermark) | {
            "shows_u": not content.has_rule_set or content.has_budgets,
            "sheet": readings.lay_out(content),
            "form": field_form.Form(content),
            "inspections": facts.inspections(content),
            "corrections": tables.corrected_readings(content),
            "closing_statements": content.laboratory.record_statements,
            "series": list(budgets.numbered_series(content)),
        }
        return _template_for(content, "records").render(context)


def evaluation_report(content: Content, issue: Issue, *, watermark: str = "") -> str:
    with _in_chinese(content):
        context = _shared(content, issue, watermark) | {"report": budgets.Report(content)}
        return render_to_string(f"{FOLDER}/evaluation_report.html", context)


def evaluation_in_full(content: Content) -> SafeString:
    """The report's numbered sections alone, for another document to hold."""
    with _in_chinese(content):
        context = _shared(content, Issue("", None, "", []), "")
        context |= {"report": budgets.Report(content)}
        return render_to_string(f"{FOLDER}/_evaluation_in_full.html", context)


def _template_for(content: Content, folder: str) -> Any:
    """The method's own, where its document has a form."""
    return select_template(
        [f"{FOLDER}/{folder}/{name}.html" for name in (content.method.key, "default")]
    )


def _in_chinese(content: Content) -> translation.override:
    return translation.override(chinese_for(content.job))


def _shared(content: Content, issue: Issue, watermark: str) -> dict[str, Any]:
    title, english_title = TITLES[content.shown_kind]
    marks = [SAMPLE_WATERMARK if content.is_sample else "", watermark]
    return {
        "content": content,
        "laboratory": content.laboratory,
        "letterhead": content.laboratory.letterhead,
        "issue": issue,
        "title": title,
        "english_title": english_title,
        "number_label": NUMBER_LABELS.get(title, "证书编号"),
        "labels": COVER_LABELS[content.job],
        "work": work_of(content),
        "signers": signers(content, issue),
        "watermarks": [mark for mark in marks if mark],
        "U": symbol(content.method.uncertainty_symbol),
        "facts": facts.Facts(content),
        "results": results.Results(content),
        "now": timezone.localtime().isoformat(timespec="seconds"),
    }
