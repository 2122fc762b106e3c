"""One certificate, beside a plain call of WeasyPrint.

Each round has another certificate, with its own number, serial number, QR code and readings.
"""

import itertools
import random
import subprocess
from decimal import Decimal

from django.conf import settings

from certificates.paper import documents, pdf
from certificates.paper.identity import Issue
from lab.web import fonts
from tests.bench import filling
from tests.bench.measuring import in_turn, timed
from tests.bench.report import speed_up

SYSTEM_FONTS = {fonts.SERIF: "Noto Serif CJK SC", fonts.SANS: "Noto Sans CJK SC"}
ROUNDS = 15


def certificate(sites):
    for family in SYSTEM_FONTS.values():
        if subprocess.run(["fc-list", "--quiet", family]).returncode:
            raise SystemExit(f"The baseline needs the font {family} (fonts-noto-cjk).")
    plain, ours = sites.new().call(time_both)
    yield speed_up("One certificate", ("plain WeasyPrint", plain), ours, 3)


def time_both():
    lab = filling.laboratory()
    approved = [lab.approve(lab.reviewed(meter(number))) for number in range(ROUNDS + 1)]
    papers = [(one.snapshot.content, issue_of(one)) for one in approved]
    for_plain, for_ours = itertools.tee(papers)
    return in_turn(
        lambda: timed(render_plainly, with_stylesheet(documents.certificate(*next(for_plain)))),
        lambda: timed(lambda: pdf.render(documents.certificate(*next(for_ours)))),
        rounds=ROUNDS,
    )


def meter(number):
    """No two have the same errors, so that no figure is shaped once for all."""
    record, chance = filling.water_record(), random.Random(number)
    for point in record["points"]:
        for run in point["runs"]:
            shift = Decimal(str(run["reference_l"])) * chance.randint(-20, 20) / 10_000
            run["meter_end_l"] = f"{Decimal(str(run['meter_end_l'])) + shift:.2f}"
    return record


def issue_of(certificate):
    signatures = list(certificate.snapshot.signatures.all())
    return Issue(certificate.number, certificate.issued_on, certificate.check_url, signatures)


def with_stylesheet(html):
    css = "".join((settings.ASSET_DIR / name).read_text() for name in pdf.STYLESHEETS)
    for own, system in SYSTEM_FONTS.items():
        css = css.replace(own, system)
    return html.replace("</head>", f"<style>{css}</style></head>")


def render_plainly(html):
    from weasyprint import HTML

    return HTML(string=html, url_fetcher=pdf.OwnPictures()).write_pdf()
