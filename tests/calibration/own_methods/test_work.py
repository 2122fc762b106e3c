"""An approved definition is a method like the seven. The figures are those of its example."""

import json
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from calibration.assessing.assessment import assess
from calibration.assessing.rule_sets import confirm_rules
from calibration.models import Calibration, ScopeEntry, VerificationRules
from calibration.signing.integrity import check_calibrations
from certificates.recall.recomputing import Revision, dependent_certificates, recompute
from lab.api.manual import description
from lab.keeping import files
from tests import lots
from tests.lims import Lims
from tests.own_methods import OwnMethod, days_ago
from tests.pages import Form, complaints, text_of
from tests.paper import text_of as text_of_pdf
from uncertainty.published.records import DEFINITIONS, definition


@pytest.fixture
def own(lab):
    return OwnMethod(lab)


def results_of(calibration):
    points = assess(calibration.pk).evaluation.points
    return {(point.name, result.quantity): result for point in points for result in point.results}


def test_its_papers_hold_every_result_and_its_record_recomputes_alone(own, tmp_path, capsys):
    certificate = own.issued()
    paper = text_of_pdf(files.read(certificate.pdf))
    for figure in ("100.115", "0.053", "全量程", "100.071", "0.038", "线性度", "0.281", "0.167"):
        assert figure in paper
    assert "50060" in text_of_pdf(files.read(certificate.raw_record))
    assert b">100.071<" in files.read(certificate.dcc)
    assert certificate.snapshot.content.verdict == "pass"
    assert list(check_calibrations()) == []

    (tmp_path / "record.json").write_text(json.dumps(certificate.snapshot.content.record))
    call_command("evaluate", str(tmp_path / "record.json"), "--language", "en")
    assert "K = 100.071 1/L, U = 0.038 1/L (k = 2)" in capsys.readouterr().out


def test_a_statement_of_conformity_says_that_it_leaves_a_failed_check_out(lab):
    check = {"level": "check", "symbol": "sound", "label": "密封性"}
    own = OwnMethod(lab, fields=[*definition("k-factor")["fields"], check])
    order = lab.order(decision_rule="simple", bilingual=True)
    paper = text_of_pdf(files.read(own.issued(order, checks={"sound": False}).pdf))
    assert "不包括未通过的检查项目：密封性" in paper
    assert "notthechecksthatfailed" in paper


@pytest.mark.slow
@pytest.mark.parametrize("name", DEFINITIONS)
def test_the_pages_of_its_work_and_its_settings_open(lab, name):
    own = OwnMethod(lab, name)
    draft, blank = own.draft(), own.draft(serial="K2", readings=False)
    traced = own.standard.certificates.get()
    last = assess(draft.pk).evaluation.points[-1]
    pages = {
        "technician": [
            *((route, [one.pk]) for one in (draft, blank) for route in ("calibration", "entry")),
            *((route, [draft.pk]) for route in ("conditions", "points")),
            *((route, [draft.pk]) for route in ("readings-template", "evaluation-report")),
            *((route, [draft.order_id]) for route in ("order", "order-submit", "bench-import")),
            *((route, [draft.instrument_id]) for route in ("instrument", "instrument-edit")),
            (
                "monte-carlo",
                [
                    draft.pk,
                    len(own.record["points"]) - (not last.is_overall),
                    last.results[-1].quantity,
                ],
            ),
            *((route, []) for route in ("home", "calibrations", "instruments", "statistics")),
            *((route, []) for route in ("bulk-submit", "study-new", "instrument-import")),
        ],
        "manager": [
            *((route, [own.standard.pk]) for route in ("standard", "standard-edit", "recall")),
            ("standard-certificate-edit", [own.standard.pk, traced.pk]),
            ("method", [own.key]),
            ("authorisations", [lab.technician.pk]),
            *((route, []) for route in ("settings", "methods", "rule-sets", "scope-new", "audit")),
        ],
    }
    for role, routes in pages.items():
        client = lab.client(role)
        for route, arguments in routes:
            assert client.get(reverse(route, args=arguments)).status_code == 200, route


def test_the_grid_and_the_review_page_show_the_results_across_points(lab, own):
    draft, client = own.draft(), lab.client("technician")
    assert "100.071" in client.get(reverse("entry", args=[draft.pk])).text
    page = client.get(draft.get_absolute_url())
    assert "全量程" in text_of(page, "results") and "0.281" in text_of(page, "results")
    assert "0.577 pulse" in text_of(page)


def test_a_benchs_file_becomes_a_signed_lot(lab, own):
    order = own.draft().order
    lines = ["环境温度,21", "出厂编号,流量(L/h),脉冲数,实际体积(m³)"]
    for serial, extra in (("A1", 0), ("A2", 600)):
        for point in own.record["points"]:
            for run in point["runs"]:
                pulses = int(run["N"]) + extra * (point["name"] == "0.4qmax")
                lines.append(f"{serial},{point['flow_m3h']}000,{pulses},{Decimal(run['V']) / 1000}")
    file = SimpleUploadedFile("lot.csv", "\n".join(lines).encode())
    client = lab.client("technician")
    sent = client.post(reverse("bench-import", args=[order.pk]), {"file": file, "method": own.key})
    preview = Form(client, sent.url)
    preview.values["step"] = ["import"]
    imported = preview.send()
    assert imported.status_code == 302, complaints(imported)

    good, bad = Calibration.objects.filter(instrument__serial_number__startswith="A").order_by("id")
    assert results_of(good)["全量程", "K"].reported.error == "100.071"
    assert [assess(one.pk).verdict.value for one in (good, bad)] == ["pass", "fail"]
    assert assess(bad.pk).verdict.failures == ["线性度"]
    lots.sign(lab, order, "submit", "review", "approve")
    assert lots.statuses(order)["A1"] == "issued"


@pytest.mark.parametrize(
    ("label", "heading"),
    [("密封性", "密封性试验"), ("外观及封印", "外观"), ("显示功能", "显示功能")],
)
def test_a_check_that_the_file_fails_is_failed_whatever_the_form_says(lab, label, heading):
    check = {"level": "check", "symbol": "sound", "label": label}
    own = OwnMethod(lab, fields=[*definition("k-factor")["fields"], check])
    lines = ["环境温度,21", f"出厂编号,流量(m³/h),脉冲数,实际体积(L),{heading}"]
    for serial, outcome in (("A1", "合格"), ("A2", "不合格")):
        for point in own.record["points"]:
            cells = ([serial, point["flow_m3h"], r["N"], r["V"], outcome] for r in point["runs"])
            lines += map(",".join, cells)
    file = SimpleUploadedFile("lot.csv", "\n".join(lines).encode())
    client, order = lab.client("technician"), own.draft().order
    sent = client.post(reverse("bench-import", args=[order.pk]), {"file": file, "method": own.key})
    preview = Form(client, sent.url)
    preview.values |= {"step": ["import"], "checks.sound": ["true"]}
    imported = preview.send()
    assert imported.status_code == 302, complaints(imported)

    good, bad = Calibration.objects.order_by("id")[1:]
    assert (good.checks, bad.checks, bad.checklist) == ({"sound": True}, {"sound": False}, {})
    assert "check-failed" in [one.code for one in assess(bad.pk).evaluation.findings]


def test_a_standards_table_corrects_each_point(lab, own):
    rows = [
        {"at": at, "value": value, "expanded": "0.05"} for at, value in (("3", "0.2"), ("30", "0"))
    ]
    table = {
        "by": "flow_m3h",
        "gives": "error",
        "use": "correct",
        "unit": "%",
        "k": "2",
        "rows": rows,
    }
    lab.save(own.standard.certificates.get(), tables={"rig": table})
    found = results_of(own.draft())
    assert found["qmax", "K_j"].error == pytest.approx(100.1153, abs=1e-4)
    assert found["qmin", "K_j"].error == pytest.approx(99.7900 * 1.002, abs=1e-4)


def test_a_recall_moves_k_and_leaves_the_linearity(lab, own):
    lab.approve(lab.review(lab.submit(own.draft())))
    work = dependent_certificates(own.standard, days_ago(1), timezone.localdate())
    [impact] = recompute(work, own.standard, {"rig": Revision(bias={"value": "1", "unit": "%"})})
    changed = {change.quantity: change.new.error for change in impact.changes}
    assert (changed["K"], "E_L" in changed, impact.new_verdict) == ("101.072", False, "pass")


def test_a_failed_check_fails_a_verification_and_a_good_meter_gets_its_certificate(lab):
    own = OwnMethod(lab, "master-meter", points=[])
    rules = {"regulation": "JJG 0000-2026", "acceptance": "mean", "validity": [{"months": "12"}]}
    confirm_rules(actor=lab.manager, row=VerificationRules(method=own.key, rules=rules))
    order = lab.order(job="verification")
    assert assess(own.draft(order, "V2", checks={"look": False}).pk).verdict.failures == ["外观"]
    paper = text_of_pdf(files.read(own.issued(order).pdf))
    assert "检定证书" in paper and "0.24" in paper


def test_a_result_outside_the_scope_costs_the_accreditation_mark(lab, own):
    for quantity in ("K_j", "K"):
        lab.save(ScopeEntry(method=own.key, quantity=quantity, cmc=Decimal("0.06")))
    content = lab.submit(own.draft()).snapshot.content
    assert content.evaluation.points[-1].result("K").reported.expanded_uncertainty == "0.060"
    assert not content.is_accredited


def test_a_lims_sends_its_work_and_the_schema_does_not_change(lab, own):
    lims = Lims(lab)
    described = lims.get(f"methods/{own.key}/").json()
    assert [quantity["name"] for quantity in described["quantities"]] == ["K_j", "K", "E_L"]
    body = {
        "method": own.key,
        "order": {"external_id": "O-1", "customer": lab.customer.pk},
        "instrument": {
            "kind": "lab-flowmeter",
            "serial_number": "L1",
            "nameplate": own.record["instrument"],
        },
        "technician": "technician",
        "standards": [own.standard.pk],
        "site": "本实验室",
        "environment": own.record["environment"],
        "points": own.record["points"],
    }
    created = lims.create("calibrations/", body)
    assert "100.071" in json.dumps(created)
    assert lims.post(f"calibrations/{created['id']}/submit/", {}).status_code == 200
    assert len(lims.get(f"calibrations/?method={own.key}").json()["results"]) == 1
    assert len(lims.get("instruments/?kind=lab-flowmeter").json()["results"]) == 1
    assert lims.post("evaluations/", own.record).json()["points"][-1]["is_overall"]
    description.cache_clear()
    assert "lab-" not in lims.get("schema/").text.replace("meterlab-", "")
