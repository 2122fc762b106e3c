import json
import os
import re
import subprocess
import sys
from pathlib import Path

import lxml.html
import pytest

from calibration.signing import printability
from certificates import issuing
from certificates.models import Certificate
from certificates.paper import documents, pdf
from certificates.paper.rendering import parts
from lab.ground.errors import Refusal
from tests.paper import NUMBER, add_pictures, issue_of, long_record, pages_of, squeezed

HEADS = '<body class="sideways"><div class="heads"></div>'
TWO_GIGABYTES_IN_KB = 2 * 2**20


@pytest.fixture
def small_parts(monkeypatch):
    monkeypatch.setattr(parts, "LONGEST_WHOLE", 0)
    monkeypatch.setattr(parts, "PART", 2500)


def many_runs(points, runs):
    record = long_record(points)
    for index, point in enumerate(record["points"]):
        starts = range(1000 * index * runs, 1000 * (index + 1) * runs, 1000)
        point["runs"] = [
            {
                "meter_start_l": f"{start}.00",
                "meter_end_l": f"{start + 100}.{start % 7}1",
                "reference_l": "100.0",
                "water_c": "19.6",
            }
            for start in starts
        ]
    return record


def test_each_part_repeats_the_tables_head_and_no_spanned_row_is_cut_off(small_parts):
    rows = "".join(f'<tr><td rowspan="2">{n}</td></tr><tr><td>-{n}</td></tr>' for n in range(200))
    table = f"<table class=a><thead><tr><th>次</th></tr></thead>{rows}</table>"
    html = f"{HEADS}<section>{table}</section>"

    trees = [lxml.html.document_fromstring(part) for part in parts.split(html)]

    cells = [
        tree.xpath("//body[@class='sideways']/section/table[@class='a']//td") for tree in trees
    ]
    assert len(trees) > 3
    assert [tree.xpath("//th/text()") for tree in trees] == [["次"]] * len(trees)
    assert all(own[0].get("rowspan") for own in cells)
    assert [cell.text for own in cells for cell in own] == re.findall(r">(-?\d+)<", rows)


def test_a_paper_in_parts_has_every_reading_and_each_page_its_heads_and_number(lab, small_parts):
    add_pictures(lab)
    record = many_runs(4, 6)
    html = documents.raw_record(*issue_of(lab, lab.reviewed(record)), watermark="预览")

    pages = [squeezed(page) for page in pages_of(pdf.render(html))]

    assert len(pages) >= len(parts.split(html)) > 2
    for number, page in enumerate(pages, 1):
        assert page.count(f"第{number}页共{len(pages)}页") == page.count("页共") == 1
        assert page.count(NUMBER) == 1
        assert "预" in page
    ends = [run["meter_end_l"] for point in record["points"] for run in point["runs"]]
    assert re.search(".*".join(map(re.escape, ends)), "".join(pages))
    assert "SHA-256" in pages[-1]


def test_a_worker_keeps_its_lease_while_a_long_paper_goes_on(lab, small_parts):
    certificate, held = lab.approve(lab.reviewed("ultrasonic-gas-field")), []

    def let_time_pass():
        held.append(not issuing.unattended().exists())
        Certificate.objects.update(leased_until=None)

    issuing.render_certificate(certificate.pk, on_progress=let_time_pass)

    assert len(held) > 1
    assert all(held)


@pytest.mark.parametrize("limit", ["MOST_VALUES", "MOST_CHARACTERS"])
def test_a_record_beyond_the_limits_is_refused_before_anyone_signs(lab, monkeypatch, limit):
    monkeypatch.setattr(printability, limit, 100)

    with pytest.raises(Refusal, match="请分成几份记录"):
        lab.submit(lab.draft())


ISSUE_THE_LARGEST = """
import json, django
django.setup()
from lab.keeping import files
from tests.bench import filling, measuring
from tests.certificates.paper.rendering.test_parts import many_runs
certificate = filling.laboratory().issued(many_runs(200, 200))
peak = 1024 * measuring.resident_megabytes(peak=True)  # getrusage would count its parent's
print(json.dumps([peak, str(files.path_of(certificate.raw_record.sha256))]))
"""


@pytest.mark.slow
def test_200_points_of_200_runs_are_issued_in_half_of_two_gigabytes(tmp_path, settings):
    if os.environ.get("METERLAB_TEST_POSTGRES"):
        pytest.skip("It takes minutes, and has a database of its own.")
    site = {"METERLAB_DATA": str(tmp_path), "DJANGO_SETTINGS_MODULE": "lab.config.settings"}

    done = subprocess.run(
        [sys.executable, "-c", ISSUE_THE_LARGEST],
        cwd=settings.ASSET_DIR,
        env=os.environ | site,
        capture_output=True,
        text=True,
    )

    assert done.returncode == 0, done.stderr
    peak_kb, raw_record = json.loads(done.stdout.splitlines()[-1])
    assert peak_kb < TWO_GIGABYTES_IN_KB / 2
    pages = pages_of(Path(raw_record).read_bytes())
    starts = re.findall(r"^\d+ (\d+)\.00 ", "\n".join(pages), re.MULTILINE)
    assert starts == [str(1000 * run) for run in range(200 * 200)]
    assert f"第{len(pages)}页共{len(pages)}页" in squeezed(pages[-1])
