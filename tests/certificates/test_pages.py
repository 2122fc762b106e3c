import io
import zipfile
from datetime import timedelta
from unittest import mock

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from openpyxl import load_workbook
from playwright.sync_api import expect
from pypdf import PdfReader

from calibration.signing.amendments import start_amendment
from certificates import bundles, issuing
from certificates.models import Batch, Certificate
from certificates.progress import progress_of
from certificates.views.check import MAX_MEGABYTES
from lab.keeping import files
from tests.laboratory import PASSWORD


def ticks(calibrations):
    return [f"{calibration.pk}:{calibration.snapshot.sha256}" for calibration in calibrations]


def sheet_rows(content):
    return list(load_workbook(io.BytesIO(content)).active.values)[1:]


def test_a_wrong_password_approves_nothing(lab):
    calibration = lab.reviewed()
    answer = lab.client("approver").post(
        f"/calibrations/{calibration.pk}/approve/",
        {"sha256": calibration.snapshot.sha256, "password": "wrong"},
    )
    assert answer.status_code == 409
    assert not Certificate.objects.exists()


def test_approving_many_keeps_the_ticks_after_a_wrong_password_and_makes_one_batch(lab):
    *wanted, _left = [lab.reviewed("diaphragm-gas-nozzle") for _ in range(3)]
    client, form = lab.client("approver"), {"chosen": ticks(wanted)}
    refused = client.post("/calibrations/approve/", form | {"password": "wrong"})
    assert refused.text.count(" checked") == 2
    assert not Certificate.objects.exists()
    for _twice in range(2):
        answer = client.post("/calibrations/approve/", form | {"password": PASSWORD})
        assert answer.url == Batch.objects.get().get_absolute_url()
    assert [c.calibration for c in Batch.objects.get().certificates.order_by("id")] == wanted


def test_an_orders_bundles_hold_its_valid_certificates_and_the_index_names_all(lab, monkeypatch):
    lab.save(lab.profile, certificate_number_format="JZ/{serial}")
    order = lab.order()
    first, second = lab.issued(order=order, serial="=1+1"), lab.issued(order=order)
    issuing.withdraw_certificate(
        actor=lab.manager, certificate_id=lab.issued(order=order).pk, reason="重复"
    )
    lab.approve(lab.reviewed())  # of another order
    client = lab.client("technician")

    answer = client.get(f"/certificates/archive/?order={order.pk}")
    body = answer.getvalue()
    archive = zipfile.ZipFile(io.BytesIO(body))
    assert answer.streaming and int(answer["Content-Length"]) == len(body)
    names = {"JZ_1.pdf", "JZ_2.pdf", "dcc/JZ_1.xml", "dcc/JZ_2.xml", "index.xlsx"}
    assert set(archive.namelist()) == {*names, f"{order.number}-校准结果汇总表.pdf"}
    assert archive.read("JZ_2.pdf") == files.read(second.pdf)
    index = sheet_rows(archive.read("index.xlsx"))
    assert [(row[0], row[2]) for row in index] == [
        ("JZ/1", "有效"),
        ("JZ/2", "有效"),
        ("JZ/3", "已撤销"),
    ]
    assert "=1+1" in index[0]

    def pages(route, more=""):
        answer = client.get(f"/certificates/{route}/?order={order.pk}{more}")
        return [page.extract_text() for page in PdfReader(io.BytesIO(answer.getvalue())).pages]

    own = [page.extract_text() for page in PdfReader(files.path_of(first.pdf.sha256)).pages]
    assert pages("print")[: len(own)] == own
    assert len(pages("print")) == 2 * len(own)
    assert len(pages("print", "&two-sided")) == 2 * (len(own) + len(own) % 2)
    [labels] = pages("labels")
    assert "JZ/1" in labels and "JZ/2" in labels and "JZ/3" not in labels
    monkeypatch.setattr(bundles, "PART_SIZE", 1)
    assert "JZ/2" in pages("print", "&part=2")[0]
    assert client.get(f"/certificates/print/?order={order.pk}&part=3").status_code == 404


@pytest.mark.parametrize("query", ["", "?order=x", "?order=999", "?batch=-1"])
def test_a_bundle_needs_a_real_order_or_batch(lab, query):
    lab.approve(lab.reviewed())
    assert lab.client("manager").get(f"/certificates/archive/{query}").status_code == 404


def test_the_register_accounts_for_every_number(lab):
    kept, gone = lab.approve(lab.reviewed(serial="W-77")), lab.approve(lab.reviewed())
    client = lab.client("approver")
    assert client.post(f"/certificates/{gone.pk}/withdraw/", {"reason": " "}).status_code == 409
    client.post(f"/certificates/{gone.pk}/withdraw/", {"reason": "<b>重复</b>"})

    def exported(query=""):
        rows = sheet_rows(client.get(f"/certificates/?export=xlsx&{query}").getvalue())
        return [(row[0], row[-1]) for row in rows]

    assert exported() == [(gone.number, "<b>重复</b>"), (kept.number, None)]
    assert exported("status=withdrawn") == exported()[:1]
    assert exported("q=w-77") == exported(f"order={kept.calibration.order_id}") == exported()[1:]
    assert "&lt;b&gt;重复" in client.get(gone.get_absolute_url()).text
    assert client.get(f"/certificates/{kept.pk}/pdf/").status_code == 404


def test_lists_take_no_more_queries_for_more_rows(lab):
    client, batch = lab.client("approver"), Batch(created_by=lab.approver)

    def queries():
        lab.approve(lab.reviewed(), batch=batch)
        lab.approve(lab.reviewed(), batch=Batch(created_by=lab.approver))
        client.get("/batches/")
        with CaptureQueriesContext(connection) as captured:
            for address in ("/certificates/", "/batches/", batch.get_absolute_url()):
                assert client.get(address).status_code == 200
        return len(captured)

    assert queries() == queries()


def test_time_left_follows_the_workers_pace(lab):
    batch = Batch(created_by=lab.approver)
    certificates = [lab.approve(lab.reviewed(), batch=batch) for _ in range(5)]
    assert (progress_of(batch).time_left, progress_of(batch).is_stalled) == (None, False)
    batch.updated_at -= timedelta(minutes=10)
    assert progress_of(batch).is_stalled
    now = timezone.now()
    for certificate, seconds_ago in zip(certificates[:2], (30, 0), strict=True):
        finished = now - timedelta(seconds=seconds_ago)
        with mock.patch("django.utils.timezone.now", return_value=finished):
            lab.render(certificate)
    progress = progress_of(batch)
    assert (progress.done, progress.clock, progress.is_stalled) == (2, "1 分 30 秒", False)


def test_the_public_page_follows_the_certificate_and_never_names_the_customer(lab, client):
    old = lab.issued(serial="W-2041", site="委托者的调压站")

    def page(certificate):
        text = client.get(certificate.check_path).text
        for secret in (lab.customer.name, lab.customer.address, "调压站", "内部原因"):
            assert secret not in text
        return text

    assert "✓ 有效" in page(old) and "W-2041" in page(old)
    draft = start_amendment(
        actor=lab.technician, calibration_id=old.calibration_id, reason="内部原因"
    )
    new = lab.approve(lab.review(lab.submit(draft)))
    assert "尚未签发" in page(new) and new.number not in page(old)
    lab.render(new)
    assert "! 已被替代" in page(old) and new.number in page(old)
    issuing.withdraw_certificate(actor=lab.manager, certificate_id=new.pk, reason="内部原因")
    assert "× 已撤销" in page(new)
    for guess in (old.pk, old.number, old.token[:-1]):
        assert client.get(f"/check/{guess}/").status_code == 404


def test_the_public_page_tells_the_issued_pdf_from_any_other_file(lab, client):
    certificate = lab.issued()
    pdf = files.read(certificate.pdf)

    def answer(content):
        upload = SimpleUploadedFile("certificate.pdf", content)
        return client.post(certificate.check_path, {"file": upload}).text

    assert "完全一致" in answer(pdf)
    assert "不一致" in answer(pdf + b"\n")
    assert "一致" not in answer(b"")
    assert f"{MAX_MEGABYTES} MB" in answer(bytes(MAX_MEGABYTES * 2**20 + 1))


@pytest.mark.browser
@pytest.mark.servers
@pytest.mark.slow
def test_pages_show_the_files_by_themselves_once_a_worker_has_made_them(live_lab, visit, start):
    single, _other = [live_lab.reviewed("diaphragm-gas-nozzle") for _ in range(2)]
    page = visit("approver", language="en")
    page.goto(single.get_absolute_url())
    page.get_by_label("Your password").fill(PASSWORD)
    page.get_by_role("button", name="Approve and issue").click()
    expect(page.locator("#certificate")).to_contain_text("Being made")
    batch = page.context.new_page()
    batch.goto("/calibrations/approve/")
    batch.get_by_label("Tick all").check()
    batch.get_by_label("Your password").fill(PASSWORD)
    batch.get_by_role("button", name="Approve and issue the ticked").click()
    expect(batch.locator("#progress")).to_contain_text("0 of 1 finished")

    start("worker")
    expect(batch.get_by_role("link", name="ZIP with an index sheet")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download PDF").click()
    expect(page.locator("h1 .badge")).to_have_text("Issued")
    certificate = Certificate.objects.get(calibration=single)
    assert download.value.suggested_filename == f"{certificate.number}.pdf"
    assert download.value.path().read_bytes() == files.read(certificate.pdf)
