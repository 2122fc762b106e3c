"""Reading real PDFs with Poppler, and dressing a laboratory for its certificates."""

import io
import subprocess
from decimal import Decimal

from django.utils import timezone
from PIL import Image, ImageDraw, ImageFont

from calibration.models import ErrorLimit, Signature
from certificates.paper.issue import Issue
from lab.keeping import files
from lab.web import fonts
from uncertainty.published import example

NUMBER = "JZ2026-00042"
CHECK_URL = "https://lab.example.cn/check/Zq3vN8xT1bKf7YwR5uLm2A/"
UNDRAWABLE = "\U0010fffd"  # the last private-use character, which no installed font will have
ONE_EXAMPLE_A_METHOD = (
    "diaphragm-gas-nozzle",
    "diaphragm-gas-bell",
    "water-volumetric",
    "water-gravimetric",
    "ultrasonic-gas-field",
    "routine-corrector-ptz",
    "corrector-verification",
)


def pages_of(pdf, order="-raw"):
    """Each page's text."""
    done = subprocess.run(
        ["pdftotext", order, "-", "-"], input=pdf, capture_output=True, check=True
    )
    return done.stdout.decode().split("\f")[:-1]


def squeezed(text):
    """Without white space, so that it does not matter where a line was broken."""
    return "".join(text.split())


def as_printed(error):
    """A published error, with the sign that paper gives it."""
    return f"+{error}" if float(error) > 0 else error.replace("-", "−")


def text_of(pdf):
    return squeezed("".join(pages_of(pdf)))


def issue_of(lab, calibration):
    """The content of reviewed work, and an issue of it, without queueing a certificate."""
    snapshot = calibration.snapshot
    approval = Signature(
        role="approver",
        name=lab.approver.name,
        title="技术负责人",
        image_sha256=lab.approver.signature_image.sha256 if lab.approver.signature_image else "",
        snapshot_sha256=snapshot.sha256,
        signed_at=timezone.now(),
    )
    signatures = [*snapshot.signatures.all(), approval]
    return snapshot.content, Issue(NUMBER, timezone.localdate(), CHECK_URL, signatures)


def long_record(points):
    """A water meter at many points of three runs each."""
    runs = [
        {"meter_start_l": "1000.00", "meter_end_l": end, "reference_l": "100.0"}
        for end in ("1100.40", "1100.50", "1100.65")
    ]
    laid_out = [
        {"name": f"P{number:02}", "flow_m3h": "2.5", "runs": list(runs)}
        for number in range(1, points + 1)
    ]
    return example("water-volumetric") | {"points": laid_out}


def verification(lab, *, upper_mpe, seal_passed=True):
    """Of the published water meter, whose errors are 0.51 % and 0.30 % in the upper zone."""
    for zone, mpe in (("upper", upper_mpe), ("lower", "5")):
        limit = ErrorLimit(instrument_kind="water-meter", accuracy_class="2", zone=zone)
        lab.save(limit, mpe=Decimal(mpe))
    lab.confirm_rules(
        acceptance="mean", rig_ratio="2", items=[{"name": "外观"}, {"name": "标志和封印"}]
    )
    record = example("water-volumetric")
    record["instrument"]["dn_mm"] = "15"
    return lab.review(lab.submit(lab.verification(record, answers={"标志和封印": seal_passed})))


def picture(text, colour, size=(600, 600)):
    image = Image.new("RGBA", size)
    pen = ImageDraw.Draw(image)
    pen.ellipse((8, 8, size[0] - 8, size[1] - 8), outline=colour, width=size[1] // 40)
    font = ImageFont.truetype(fonts.FILES[fonts.SERIF], min(size[0] // 6, size[1] // 2))
    pen.text((size[0] / 2, size[1] / 2), text, colour, font, anchor="mm")
    png = io.BytesIO()
    image.save(png, "PNG")
    return files.store(png.getvalue(), name="picture.png", content_type="image/png")


def add_pictures(lab):
    """A logo, a seal, an accreditation mark and three signatures, at the largest size kept."""
    lab.save(
        lab.profile,
        english_name="Example Flow Metrology Laboratory",
        postcode="300000",
        phone="022-00000000",
        email="lab@example.cn",
        accreditation_number="认可 L00000",
        logo=picture("流量计量", "#14538c"),
        seal=picture("校准专用章", "#d02020"),
        accreditation_mark=picture("认可", "#103070", (600, 400)),
    )
    for member in (lab.technician, lab.reviewer, lab.approver):
        lab.save(member, signature_image=picture(member.name, "black", (600, 240)))
