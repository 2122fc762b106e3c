import hashlib

from calibration.signing import amendments
from certificates import issuing
from certificates.models import Batch
from tests.lims import problem


def test_a_poller_sees_a_certificate_its_calibration_and_its_batch_finish(lab, lims):
    batch = Batch(created_by=lab.approver)
    certificate = lab.approve(lab.reviewed(external_id="J"), batch=batch)
    lab.approve(lab.reviewed(), batch=batch)
    [pending] = lims.get("certificates/?external_id=J").json()["results"]
    assert (pending["status"], pending["pdf"]) == ("pending", None)
    assert problem(lims.get(f"certificates/{certificate.pk}/pdf/")) == (409, "no-file")
    feeds = ("certificates", "calibrations", "batches")
    cursors = {feed: lims.get(f"{feed}/").json()["cursor"] for feed in feeds}

    lab.render(certificate)
    [valid], [calibration], [progress] = (
        lims.get(f"{feed}/?cursor={cursors[feed]}").json()["results"] for feed in feeds
    )
    link = {"id": certificate.pk, "number": certificate.number, "status": "valid"}
    assert calibration["certificate"] == link
    assert (calibration["reviewer"], calibration["approver"]) == ("reviewer", "approver")
    assert {status: n for status, n in progress["counts"].items() if n} == {
        "pending": 1,
        "valid": 1,
    }

    for name, start in {"pdf": b"%PDF", "dcc": b"<?xml", "raw_record": b"%PDF"}.items():
        answer = lims.get(valid[name]["url"].partition("/api/v1/")[2], Accept="application/pdf")
        content = answer.getvalue()
        assert content.startswith(start)
        assert hashlib.sha256(content).hexdigest() == getattr(certificate, name).sha256
        assert (valid[name]["size"], valid["batch"]) == (len(content), batch.pk)


def test_a_superseded_certificate_names_its_replacement_and_a_withdrawn_one_the_reason(lab, lims):
    first = lab.issued()
    amendment = amendments.start_amendment(
        actor=lab.technician, calibration_id=first.calibration_id, reason="型号有误"
    )
    second = lab.render(lab.approve(lab.review(lab.submit(amendment))))
    issuing.withdraw_certificate(actor=lab.manager, certificate_id=second.pk, reason="标准器失准")
    old, new = lims.get("certificates/").json()["results"]
    assert (old["status"], old["replaced_by"]) == ("superseded", second.pk)
    assert (new["status"], new["replaces"]) == ("withdrawn", first.pk)
    assert new["withdrawal_reason"] == "标准器失准"


def test_a_jobs_identifier_finds_its_valid_certificate_after_any_number_of_amendments(lab, lims):
    lab.approve(lab.reviewed(external_id="ANOTHER"))
    issued = [lab.issued("diaphragm-gas-bell", external_id="J")]
    for _ in range(2):
        amendment = amendments.start_amendment(
            actor=lab.technician, calibration_id=issued[-1].calibration_id, reason="型号有误"
        )
        issued.append(lab.render(lab.approve(lab.review(lab.submit(amendment)))))

    def found(query):
        return {one["number"] for one in lims.get(f"certificates/?{query}").json()["results"]}

    assert found("external_id=J&status=valid") == {issued[-1].number}
    assert found("external_id=J") == {one.number for one in issued}
    assert found("external_id=NONE") == set()
