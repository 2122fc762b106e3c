import hashlib
import io
import json
import re
from datetime import UTC, datetime

import openpyxl
import pytest

from lab.keeping import audit
from lab.keeping.history import describe_change
from lab.models import AuditEntry
from lab.web import audit_export
from uncertainty.published import example


def numbers(client, **filters):
    response = client.get("/audit/", filters)
    return [row[0]["value"] for row in response.context["table"]["rows"]]


def about(record):
    return {"subject_type": record._meta.label_lower, "subject_id": record.pk}


def sheet_rows(response):
    book = openpyxl.load_workbook(io.BytesIO(b"".join(response.streaming_content)))
    return list(book.active.values)


def test_staff_see_one_records_trail_and_only_managers_the_rest(lab):
    reviewer, manager = lab.client("reviewer"), lab.client("manager")
    assert "示例燃气有限公司" in reviewer.get("/audit/", about(lab.customer)).text
    for closed in [
        {},
        {"export": "jsonl"},
        {"subject_type": "lab.customer"},
        {"subject_id": lab.customer.pk},
        about(lab.customer) | {"subject_id": "x"},
        about(lab.customer) | {"subject_type": "x"},
        about(lab.manager),
        {"subject_type": "lab.webhook", "subject_id": 1},
    ]:
        assert reviewer.get("/audit/", closed).status_code == 403, closed
        assert manager.get("/audit/", closed).status_code == 200


def test_filters_narrow_the_trail(lab):
    manager = lab.client("manager")
    first = audit.log(lab.reviewer, "changed", lab.customer).sequence
    second = audit.log(lab.approver, "deleted", lab.customer).sequence
    assert numbers(manager)[:2] == [second, first]
    assert numbers(manager, staff=lab.reviewer.pk) == [first]
    assert numbers(manager, action="deleted") == [second]
    assert len(numbers(manager, subject_type="lab.customer")) == 3
    assert numbers(manager, subject_type="lab.customer", subject_id=0) == []


def test_days_are_the_laboratorys_own(lab, monkeypatch):
    manager = lab.client("manager")
    with monkeypatch.context() as patch:
        # Midnight in Shanghai is 16:00 UTC.
        patch.setattr(audit.timezone, "now", lambda: datetime(2020, 3, 1, 15, 59, 59, tzinfo=UTC))
        before = audit.log(None, "changed").sequence
        patch.setattr(audit.timezone, "now", lambda: datetime(2020, 3, 1, 16, tzinfo=UTC))
        after = audit.log(None, "changed").sequence
    assert numbers(manager, last_day="2020-03-01") == [before]
    assert numbers(manager, first_day="2020-03-02", last_day="2020-03-02") == [after]


@pytest.mark.parametrize(
    "bad",
    [
        {"first_day": "0001-01-01"},
        {"last_day": "x"},
        {"first_day": "2020-03-02", "last_day": "2020-03-01"},
        {"staff": "9" * 30},
        {"action": "\0"},
    ],
)
def test_a_bad_filter_is_explained_and_shows_nothing(lab, bad):
    response = lab.client("manager").get("/audit/", bad | {"export": "xlsx"})
    assert 'class="notice error"' in response.text
    assert response.context["table"]["rows"] == []


def test_the_page_escapes_text_and_keeps_to_its_queries(lab, django_assert_max_num_queries):
    for number in range(60):
        lab.save(lab.customer, name=f"<b>{number}</b>")
    manager = lab.client("manager")
    with django_assert_max_num_queries(6):
        page = manager.get("/audit/").text
    assert "&lt;b&gt;58&lt;/b&gt; → &lt;b&gt;59" in page
    assert "<b>" not in page


def test_the_workbook_loses_nothing_and_holds_no_formula(lab):
    changes = [{"field": "name", "old": None, "new": "7" * 2000}] * 20
    audit.log(lab.reviewer, "deleted", lab.customer, changes=changes, reason="=1+1")
    rows = sheet_rows(lab.client("manager").get("/audit/?action=deleted&export=xlsx"))[1:]
    assert rows[0][2] == "核验员 (reviewer)"
    assert rows[0][6] == "=1+1"
    assert sum(row[7].count("7") for row in rows) == 40_000


def test_too_much_for_a_workbook_is_said_and_not_cut_short(lab, monkeypatch):
    monkeypatch.setattr(audit_export, "MAX_WORKBOOK_ENTRIES", 3)
    assert "notice warning" in lab.client("manager").get("/audit/?export=xlsx").text


def test_the_exported_chain_can_be_checked_as_the_manual_says(lab):
    response = lab.client("manager").get("/audit/?export=jsonl")
    lines = [json.loads(line) for line in b"".join(response.streaming_content).splitlines()]
    assert len(lines) == AuditEntry.objects.count()
    previous = ""
    for line in lines:
        text = json.dumps([previous, *line["entry"]], ensure_ascii=False, separators=(",", ":"))
        assert hashlib.sha256(text.encode()).hexdigest() == line["sha256"]
        previous = line["sha256"]


def test_changes_are_told_in_words_and_not_by_their_keys(lab):
    lab.submitted("routine-corrector-ptz")
    record = example("diaphragm-gas-bell")
    lab.submitted(record | {"points": [p for p in record["points"] if p["name"] != "0.2qmax"]})
    lab.draft("diaphragm-gas-nozzle")

    told = "\n".join(
        f"{entry.subject_name} {describe_change(entry, change)}"
        for entry in AuditEntry.objects.all()
        for change in entry.changes
    )

    assert re.findall(r"[a-z]{2,}[_-][a-z]{2,}|· (?:name|limit|unit|low|gas|nozzle)\b", told) == []
    assert "适用方法: 体积修正仪校准" in told
    assert "偏离原因 · 0.2qmax: " in told
