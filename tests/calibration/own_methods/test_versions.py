import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DatabaseError, transaction
from django.urls import reverse

from calibration.assessing.assessment import assess
from calibration.drafting.points import points_of
from calibration.known_methods import KINDS, METHODS
from calibration.models import MethodVersion
from calibration.own_methods import versions
from calibration.own_methods.cells import cells_of
from calibration.own_methods.editor import Editor
from calibration.own_methods.guards import check_method_versions
from lab.ground import triggers
from lab.ground.errors import NotAllowed, Refusal, Stale
from lab.ground.roles import Role
from tests.lims import Lims
from tests.own_methods import OwnMethod, approved, days_ago, proposed
from tests.pages import Form, saved, send
from uncertainty.published.records import DEFINITIONS, definition


def approve(actor, record):
    return versions.approve_version(actor=actor, version_id=record.pk, version=record.version)


def with_limit(mpe):
    return definition("k-factor") | {"limits": [{"result": "E_L", "mpe": mpe}]}


def test_a_method_is_known_only_once_a_second_person_has_approved_it(lab):
    record = proposed(lab, definition("k-factor"))
    for actor in (lab.manager, lab.reviewer):
        with pytest.raises(NotAllowed):
            approve(actor, record)
    assert "lab-k-factor" not in METHODS and "lab-flowmeter" not in KINDS
    assert record.title in lab.client("approver").get("/").text
    assert approve(lab.approver, record).number == 1
    assert METHODS["lab-k-factor"].kind.label == KINDS["lab-flowmeter"].label == "流量计"


def test_whoever_changes_a_proposal_ends_it_and_cannot_approve_it(lab):
    other = lab.add_staff("second", Role.MANAGER)
    shown = proposed(lab, definition("k-factor"))
    record = MethodVersion.objects.get()
    record.definition = with_limit("9")
    versions.save_version(actor=other, record=record)
    with pytest.raises(Stale):
        approve(lab.approver, shown)
    with pytest.raises(Refusal, match="批准"):
        approve(lab.approver, record)
    record = versions.propose_version(
        actor=lab.manager, version_id=record.pk, version=record.version
    )
    with pytest.raises(NotAllowed):
        approve(other, record)


def test_a_definition_that_misses_its_example_is_kept_but_cannot_be_proposed(lab):
    raw = definition("k-factor")
    raw["equations"]["run"] = ["K_j = 1.001 * N / V"]
    with pytest.raises(Refusal, match=r"100\.1153"):
        proposed(lab, raw)
    assert MethodVersion.objects.get().definition == raw


def test_an_approved_version_is_frozen_and_verify_sees_a_change(lab):
    record = approved(lab, definition("k-factor"))
    with pytest.raises(Refusal):
        versions.save_version(actor=lab.manager, record=record)
    with pytest.raises(DatabaseError), transaction.atomic():
        MethodVersion.objects.update(definition=with_limit("9"))
    assert list(check_method_versions()) == []
    triggers.lift()
    MethodVersion.objects.update(definition=with_limit("9"))
    assert list(check_method_versions()) == ["Own method lab-k-factor v1 is not what was approved."]


def test_work_takes_the_version_of_its_day_and_submitted_work_keeps_its_own(lab):
    own = OwnMethod(lab)
    old, today = own.draft(date=days_ago(5)), own.draft(serial="K2")
    submitted = lab.submit(own.draft(serial="K3"))
    assert approved(lab, with_limit("0.2"), valid_from=days_ago(1)).number == 2
    assert [assess(one.pk).verdict.value for one in (old, today)] == ["pass", "fail"]
    submitted.refresh_from_db()
    assert submitted.snapshot.content.method.definition["limits"] == own.raw["limits"]


def test_no_work_is_submitted_before_the_first_day_or_after_retiring(lab):
    own = OwnMethod(lab)
    versions.retire_version(
        actor=lab.manager, version_id=own.version.pk, day=days_ago(2), reason="作废"
    )
    for days, codes in ((31, ["method-not-yet-in-use"]), (3, []), (2, ["method-retired"])):
        findings = assess(own.draft(serial=f"K{days}", date=days_ago(days)).pk).evaluation.findings
        assert [f.code for f in findings if f.severity == "error"] == codes


def test_retiring_a_version_stops_the_work_that_waits_under_it(lab):
    own = OwnMethod(lab)
    waiting = lab.submit(own.draft())
    versions.retire_version(
        actor=lab.manager, version_id=own.version.pk, day=days_ago(2), reason="公式有误"
    )
    with pytest.raises(Refusal) as refused:
        lab.review(waiting)
    assert refused.value.code == "method-retired"


def renamed(raw, old, new):
    return json.loads(json.dumps(raw, ensure_ascii=False).replace(old, new))


@pytest.mark.parametrize(
    ("raw", "days", "complaint"),
    [
        (renamed(definition("k-factor"), '"unit": "L"', '"unit": "m³"'), 0, "V"),
        (renamed(definition("k-factor"), "E_L", "E_lin"), 0, "E_L"),
        (
            renamed(definition("k-factor"), '"symbol": "N"', '"symbol": "N", "name": "count"'),
            0,
            "N",
        ),
        (definition("k-factor") | {"kind": "lab-other"}, 0, "类别"),
        (definition("k-factor"), 31, str(days_ago(30))),
    ],
)
def test_a_new_version_cannot_change_what_stored_figures_mean(lab, raw, days, complaint):
    OwnMethod(lab).draft()
    with pytest.raises(Refusal, match=complaint):
        proposed(lab, raw, valid_from=days_ago(days))


def upload(lab, text):
    file = SimpleUploadedFile("method.json", text.encode())
    return lab.client("manager").post(reverse("own-methods"), {"file": file})


@pytest.mark.parametrize("name", DEFINITIONS)
def test_a_definition_comes_through_import_editor_and_export_unchanged(lab, name):
    raw = definition(name)
    page = upload(lab, json.dumps(raw)).url
    editor = Form(lab.client("manager"), page)
    editor.values["propose"] = [""]
    assert editor.send().status_code == 302
    record = MethodVersion.objects.get()
    exported = lab.client("technician").get(reverse("own-method-file", args=[record.pk]))
    assert record.is_proposed
    assert json.loads(exported.text) == raw


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("{", "JSON"),
        ("[]", "不是"),
        (json.dumps(definition("k-factor") | {"colour": "red"}), "colour"),
        (json.dumps(definition("k-factor") | {"limits": {"result": "K"}}), "limits.result"),
        (json.dumps(definition("k-factor") | {"type_a": "both"}), "both"),
        (json.dumps(definition("k-factor") | {"format": 2}), "meterlab"),
    ],
    ids=range(6),
)
def test_a_file_of_which_a_part_would_be_lost_is_refused(lab, text, complaint):
    response = upload(lab, text)
    assert complaint in response.context["form"].errors["file"][0]
    assert not MethodVersion.objects.exists()


def test_the_approver_is_shown_what_changed_and_users_text_stays_text(lab):
    approved(lab, definition("k-factor"))
    record = proposed(lab, with_limit("0.2") | {"title": "<b>x</b>"})
    response = lab.client("approver").get(record.get_absolute_url())
    assert response.context["changes"] == [
        "-方法名称: " + definition("k-factor")["title"],
        "+方法名称: <b>x</b>",
        "-结果的限值: 结果 K_j · 重复性限值 K_i * a / 300",
        "-结果的限值: 结果 E_L · 最大允许误差 (±) a",
        "+结果的限值: 结果 E_L · 最大允许误差 (±) 0.2",
    ]
    assert "<b>x" not in response.text


def test_no_changed_cell_is_hidden_from_the_approver(db):
    editor = master_meter_editor()
    rows = [row for table in editor.tables.values() for row in table.rows[:1]]
    inputs = [*editor.head(), *(one for row in rows for one in (*row.inputs, *row.statement))]
    before = list(editor.lines())
    for one in inputs:
        others = [key for key, _label in one.field.choices if key != one.value] or ["7"]
        text = "" if one.field.kind == "flag" and one.value else others[-1]
        if one.field.name != "kind" or one.value:  # a kind without a figure states nothing
            assert list(master_meter_editor(**{one.name: text}).lines()) != before, one.name


def master_meter_editor(**typed):
    cells = cells_of(definition("master-meter")) | {
        name.replace("__", "."): text for name, text in typed.items()
    }
    return Editor(MethodVersion(), cells, is_open=True)


@pytest.mark.parametrize(
    "typed",
    [
        {"sources__3__default__unit": "℃"},
        {"sources__3__default__unit": "°C"},
        {"limits__2__mpe": "±a"},
    ],
)
def test_the_editor_takes_what_a_document_would_write(db, typed):
    assert master_meter_editor(**typed).check.problems == []


@pytest.mark.parametrize(
    ("typed", "place", "words"),
    [
        ({"limits__1__when": ""}, "limits.2.when", "第 1 行"),
        ({"limits__2__when": "q<0.2*q_max"}, "limits.2.when", "第 1 行"),
        ({"sources__3__default__unit": "度"}, "sources.3.default", "%FS, K。"),
        ({"sources__3__default__unit": ""}, "sources.3.default", "%FS, K。"),
        (
            {"example__sources__master_meter__unit": "升"},
            "example.sources.master_meter",
            "%FS, L。",
        ),
        ({"example__sources__master_meter__k": ""}, "example.sources.master_meter", "包含因子"),
    ],
)
def test_a_fault_is_marked_at_its_cell_with_what_would_fit(db, typed, place, words):
    faulty = master_meter_editor(**typed).faulty
    assert list(faulty) == [place]
    assert words in faulty[place].message


def test_earlier_work_is_laid_out_and_sent_by_the_version_of_its_day(lab):
    own, lims = OwnMethod(lab), Lims(lab)
    later = renamed(own.raw, '"symbol": "N"', '"symbol": "N", "name": "count"')
    approved(lab, later | {"points": own.raw["points"][:1]}, valid_from=days_ago(1))

    old = own.draft(date=days_ago(5), readings=False)
    assert [point.name for point in points_of(old)] == ["qmax", "0.4qmax", "qmin"]
    assert [point.name for point in points_of(own.draft(serial="K2", readings=False))] == ["qmax"]

    readings = {"points": own.record["points"]}
    assert lims.patch(f"calibrations/{old.pk}/", readings).status_code == 200
    new = {"method": own.key, "order": old.order_id, "instrument": old.instrument_id, **readings}
    assert lims.post("calibrations/", new | {"date": str(old.date)}).status_code == 201
    assert lims.post("calibrations/", new).json()["errors"][0]["code"] == "unknown-key"


def test_an_example_says_so_in_the_name_that_certificates_print(lab):
    raw = definition("k-factor") | {"document_name": "流量计校准方法"}
    with pytest.raises(Refusal, match="取消勾选"):
        proposed(lab, raw)
    assert approved(lab, raw | {"is_example": False}).number == 1


def save_settings(lab, key, **typed):
    saved(send(lab.client("manager"), reverse("method", args=[key]), typed))


@pytest.mark.parametrize("settings_are_saved", [False, True])
def test_work_cites_and_follows_the_version_of_its_day(lab, settings_are_saved):
    own = OwnMethod(lab, document_code="ZD-1", document_name="示例甲")
    if settings_are_saved:
        save_settings(lab, own.key, study_months="12")
    changes = {"document_code": "ZD-2", "document_name": "示例乙", "rounding": "up"}
    approved(lab, own.raw | changes, valid_from=days_ago(1))

    old = lab.submit(own.draft(date=days_ago(5))).snapshot.content
    new = lab.submit(own.draft(serial="K2")).snapshot.content
    assert (old.document_code, old.document_name) == ("ZD-1", "示例甲")
    assert (new.document_code, new.document_name) == ("ZD-2", "示例乙")
    k_factors = (one.evaluation.points[-1].results[0] for one in (old, new))  # U = 0.0383 /L
    assert [k.reported.expanded_uncertainty for k in k_factors] == ["0.038", "0.039"]


def test_what_a_manager_changes_in_the_settings_outlasts_a_version(lab):
    own = OwnMethod(lab)
    save_settings(lab, own.key, document_code="ZD-9", type_a="single")
    approved(lab, own.raw | {"document_code": "ZD-2"}, valid_from=days_ago(1))
    content = lab.submit(own.draft()).snapshot.content
    assert (content.document_code, content.record["settings"]["type_a"]) == ("ZD-9", "single")
