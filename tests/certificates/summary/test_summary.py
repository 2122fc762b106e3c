import io
import subprocess
import zipfile

from django.urls import reverse

from calibration import samples
from calibration.models import Snapshot
from calibration.orders import intake
from calibration.signing import workflow
from calibration.signing.amendments import start_amendment
from certificates import issuing
from certificates.summary.standing import lot_of
from lab.ground import triggers
from tests.pages import complaints, in_english
from tests.paper import UNDRAWABLE, pages_of, squeezed, text_of
from tests.unprinted import make_valid
from uncertainty.published import example


def summary(lab, order):
    answer = lab.client("reviewer").get(reverse("order-summary", args=[order.pk]))
    assert answer["Content-Type"] == "application/pdf"
    return answer.getvalue()


def line_of(pdf, serial):
    lines = "".join(pages_of(pdf, "-layout")).splitlines()
    return next(line.split() for line in lines if serial in line)


def verified(lab, order, serial, *errors, **details):
    record = samples.routine_water_meter(*errors)
    return lab.review(lab.submit(lab.verification(record, order=order, serial=serial, **details)))


def amend(lab, certificate):
    return start_amendment(
        actor=lab.technician, calibration_id=certificate.calibration_id, reason="更正"
    )


def withdraw(lab, certificate):
    issuing.withdraw_certificate(actor=lab.manager, certificate_id=certificate.pk, reason="有误")


def test_a_lot_shows_each_meters_errors_verdict_and_number_in_bench_order(lab, tmp_path):
    lab.confirm_rules()
    lab.save(lab.profile, certificate_number_format="N{serial}")
    order = lab.order(job="verification")
    good = verified(lab, order, "<b>A1", "0.5", "0.3", "-0.8")
    bad = verified(lab, order, "B2", "2.3", "0.3", "-0.8")
    make_valid(lab.approve(bad))
    make_valid(lab.approve(good))
    lab.verification(order=order, serial=f"C3{UNDRAWABLE}")

    pdf = summary(lab, order)

    text = text_of(pdf)
    assert "检定结果汇总表" in text
    assert "器具共3台。已出具且现行有效的结果2份，合格1份，不合格1份。另有1项未出具" in text
    first, second = line_of(pdf, "<b>A1"), line_of(pdf, "B2")
    assert (first[0], first[4:7], first[-2]) == ("1", ["+0.50", "+0.30", "−0.80"], "N2")
    assert "合格（2级）" in "".join(first)
    assert (second[0], second[4:9]) == ("2", ["+2.30*", "+0.30", "−0.80", "不合格", "N1"])
    assert "C3[U+10FFFD]冷水水表LXS-15尚未提交" in text
    assert "检定员核验员批准人校准员核验员批准人" in text  # the roles, then the names
    (tmp_path / "summary.pdf").write_bytes(pdf)
    checked = subprocess.run(["pdfsig", tmp_path / "summary.pdf"], capture_output=True, text=True)
    assert "Signature is Valid" in checked.stdout
    assert "Total document signed" in checked.stdout


def test_a_calibrations_summary_states_u_and_gives_a_correctors_points_a_row_each(lab):
    order = lab.order()
    for name, serial in (("diaphragm-gas-bell", "GAS"), ("routine-corrector-ptz", "EVC")):
        make_valid(lab.approve(lab.reviewed(name, order=order, serial=serial)))

    pdf = summary(lab, order)

    text = text_of(pdf)
    assert "校准结果汇总表" in text
    assert "U=0.61，k=2" in text  # the document's clause 7
    assert line_of(pdf, "GAS")[4] == "+0.52"
    assert text.count("EVC") - text.count("EVC-500") == len(
        example("routine-corrector-ptz")["points"]
    )
    assert "合格" not in text and "符合" not in text


def test_a_void_paper_is_named_as_such_and_gives_no_results(lab):
    order = lab.order()
    gone, old = (make_valid(lab.approve(lab.reviewed(order=order, serial=s))) for s in "GO")
    withdraw(lab, gone)
    new = make_valid(lab.approve(lab.review(lab.submit(amend(lab, old)))))

    results, rest = text_of(summary(lab, order)).split("未出具结果的器具")

    assert "现行有效的结果1份" in results
    assert new.number in results and f"替代{old.number}" in results
    assert gone.number not in results and results.count(old.number) == 1
    assert "G冷水水表LXS-15原出具的文件已撤销" in rest
    assert f"{gone.number}G已撤销" in rest and f"{old.number}O已被替代" in rest


def test_a_paper_holds_until_its_amendment_has_its_files(lab):
    order = lab.order()
    old = make_valid(lab.approve(lab.reviewed(order=order)))

    def standing():
        lot = lot_of(order)
        return [(paper.number, paper.is_being_amended) for paper in lot.papers], lot.not_issued

    amendment = amend(lab, old)
    assert standing() == ([(old.number, True)], [])
    new = lab.approve(lab.review(lab.submit(amendment)))
    assert standing() == ([(old.number, True)], [])
    withdraw(lab, new)
    assert standing() == ([(old.number, False)], [])


def test_every_meter_without_a_paper_is_accounted_for(lab):
    order = lab.order()
    lab.submitted(order=order, serial="S")
    lab.approve(lab.reviewed(order=order, serial="P"))
    for serial in "CR":
        draft = lab.draft(order=order, serial=serial)
        workflow.cancel_calibration(
            actor=lab.technician, calibration_id=draft.pk, version=None, reason="重做"
        )
    lab.draft(order=order, instrument=draft.instrument)
    untouched = samples.add_instrument(lab.technician, order, example("water-volumetric"), "N")
    intake.add_to_order(actor=lab.technician, order=order, instrument=untouched)

    lot = lot_of(order)

    assert (lot.meters, lot.papers) == (5, [])
    assert {line.instrument.serial_number: line.why for line in lot.not_issued} == {
        "S": "待核验",
        "P": "已批准，尚未制成",
        "R": "尚未提交",
        "C": "记录已作废",
        "N": "尚未开始",
    }


def test_a_calibration_is_never_summarised_as_a_verification(lab):
    certificate = make_valid(lab.approve(lab.reviewed()))
    order = lab.save(certificate.calibration.order, job="verification")

    page = in_english(lab.client("manager")).get(f"/orders/{order.pk}/summary/", follow=True)

    assert f"{certificate.number} was issued for another job" in complaints(page)


def test_an_altered_snapshot_is_not_signed_and_the_zip_says_so(live_lab):
    certificate = make_valid(live_lab.approve(live_lab.reviewed()))
    order, snapshot = certificate.calibration.order, certificate.snapshot
    with triggers.lifted():
        Snapshot.objects.update(text=snapshot.text.replace("0.51", "0.15"))
    client = in_english(live_lab.client("technician"))

    refused = client.get(reverse("order-summary", args=[order.pk]), follow=True)
    archive = zipfile.ZipFile(
        io.BytesIO(client.get(f"/certificates/archive/?order={order.pk}").getvalue())
    )

    assert f"{certificate.number}: The stored snapshot no longer matches" in complaints(refused)
    note = archive.read(f"{order.number}-校准结果汇总表.txt").decode()
    assert "couldnotbemade" in squeezed(note)
    assert f"{certificate.number}.pdf" in archive.namelist()


def test_an_amended_meter_keeps_its_place(lab):
    order = lab.order()
    first, second = (make_valid(lab.approve(lab.reviewed(order=order))) for _ in range(2))
    amended = make_valid(lab.approve(lab.review(lab.submit(amend(lab, first)))))
    assert [paper.number for paper in lot_of(order).papers] == [amended.number, second.number]
