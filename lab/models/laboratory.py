from __future__ import annotations

from typing import TYPE_CHECKING, Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from lab.ground.number_formats import validate_number_format
from lab.models.base import Record
from lab.models.files import optional_file

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

DEFAULT_AUTHORISATION = "本实验室使用的计量标准均可溯源至国家计量基准，其证书在测量当日有效。"
DEFAULT_STATEMENTS = (
    "证书须完整并盖有本实验室专用章，本实验室方对其负责。\n"
    "证书所列结果只适用于本次受测的器具。\n"
    "未获本实验室书面批准，摘录或部分复制本证书的内容均属无效。"
)
# For a bilingual certificate, as long as the Chinese is the default.
DEFAULTS_IN_ENGLISH = {
    DEFAULT_AUTHORISATION: (
        "The measurement standards used are traceable to the national primary standards, "
        "and their certificates were valid on the day of measurement."
    ),
    DEFAULT_STATEMENTS: (
        "The laboratory answers for this certificate only if it is complete and bears its seal.\n"
        "The results apply only to the instrument that was measured.\n"
        "An extract or partial copy is void without the laboratory's written approval."
    ),
}
# The field that closes each kind of paper. Each has a twin in English, whose name ends in "_en".
STATEMENTS_OF = {
    "calibration": "statements",
    "verification": "verification_statements",
    "notice": "notice_statements",
    "inspection": "inspection_statements",
}
NUMBER_FORMAT_HELP = _(
    "{year}, {month} and {day} give the date, and {serial:05} a five-digit count. "
    "The count starts again whenever the rest of the number changes."
)


class SealPosition(models.TextChoices):
    LEFT = "left", _("Left of the signers")
    RIGHT = "right", _("Right of the signers")
    DATE = "date", _("On the dates")


class Colour(models.TextChoices):
    BLACK = "black", _("Black")
    RED = "red", _("Red")
    BLUE = "blue", _("Blue")


def lines_of(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]


def _optional_text(label: StrOrPromise, help_text: StrOrPromise = "") -> Any:
    return models.TextField(label, max_length=4000, blank=True, default="", help_text=help_text)


class Laboratory(Record):
    """The laboratory's profile: a single row."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1, editable=False)
    name = models.CharField(_("Name"), max_length=100)
    english_name = models.CharField(_("English name"), max_length=200, blank=True)
    address = models.CharField(_("Address"), max_length=200)
    postcode = models.CharField(_("Postcode"), max_length=20, blank=True)
    phone = models.CharField(_("Telephone"), max_length=50, blank=True)
    fax = models.CharField(_("Fax"), max_length=50, blank=True)
    email = models.EmailField(_("Email"), blank=True)
    public_url = models.CharField(
        _("Public address"),
        max_length=200,
        help_text=_("The QR code on each certificate leads here, so choose an address that lasts."),
    )
    certificate_number_format = models.CharField(
        _("Certificate number format"),
        max_length=40,
        default="JZ{year}-{serial:05}",
        validators=[validate_number_format],
        help_text=NUMBER_FORMAT_HELP,
    )
    verification_number_format = models.CharField(
        _("Number format of verifications"),
        max_length=40,
        blank=True,
        validators=[validate_number_format],
        help_text=_("Such as JD{year}-{serial:05}. Blank shares the series of certificates."),
    )
    notice_number_format = models.CharField(
        _("Number format of notices"),
        max_length=40,
        blank=True,
        validators=[validate_number_format],
        help_text=_("Blank shares the series of verifications."),
    )
    order_number_format = models.CharField(
        _("Order number format"),
        max_length=40,
        default="WT{year}-{serial:04}",
        validators=[validate_number_format],
    )
    authorisation = models.TextField(
        _("Statement of authorisation"), max_length=1000, default=DEFAULT_AUTHORISATION
    )
    statements = models.TextField(
        _("Statements"),
        max_length=2000,
        default=DEFAULT_STATEMENTS,
        help_text=_("One a line. They close every certificate."),
    )
    verification_statements = _optional_text(_("Statements of a verification certificate"))
    notice_statements = _optional_text(_("Statements of a notice"))
    inspection_statements = _optional_text(_("Statements of an in-service result"))
    record_statements = _optional_text(_("Statements of a raw record"), _("Blank prints none."))
    authorisation_en = _optional_text(_("Statement of authorisation, in English"))
    statements_en = _optional_text(_("Statements, in English"))
    verification_statements_en = _optional_text(
        _("Statements of a verification certificate, in English")
    )
    notice_statements_en = _optional_text(_("Statements of a notice, in English"))
    inspection_statements_en = _optional_text(_("Statements of an in-service result, in English"))
    accreditation_number = models.CharField(_("Accreditation number"), max_length=60, blank=True)
    authorisation_number = models.CharField(
        _("Number of the authorisation to verify"), max_length=100, blank=True
    )
    logo = optional_file(_("Logo"))
    seal = optional_file(_("Seal"))
    verification_seal = optional_file(_("Seal for verifications"))
    accreditation_mark = optional_file(_("Accreditation mark"))
    letterhead = optional_file(_("Letterhead"))
    heading_colour = models.CharField(
        _("Colour of the name and the title"), max_length=10, choices=Colour, default=Colour.BLACK
    )
    seal_position = models.CharField(
        _("Position of the seal"), max_length=10, choices=SealPosition, default=SealPosition.LEFT
    )
    has_edge_seal = models.BooleanField(
        _("Seal across the page edges"),
        default=False,
        help_text=_("Each page of a certificate bears a strip of the seal at its right edge."),
    )
    time_stamp_url = models.CharField(
        _("Address of the time-stamp service"),
        max_length=300,
        blank=True,
        default="",
        help_text=_("Its host must be in METERLAB_WEBHOOK_HOSTS. Blank signs with no time stamp."),
    )
    label_width_mm = models.PositiveSmallIntegerField(
        _("Width of a label (mm)"),
        null=True,
        blank=True,
        validators=[MinValueValidator(40), MaxValueValidator(150)],
    )
    label_height_mm = models.PositiveSmallIntegerField(
        _("Height of a label (mm)"),
        null=True,
        blank=True,
        validators=[MinValueValidator(20), MaxValueValidator(150)],
    )
    approver_must_differ = models.BooleanField(
        _("Reviewer and approver must differ"),
        default=False,
        help_text=_("Whoever reviewed a record then cannot approve it."),
    )
    is_demo = models.BooleanField(_("Demonstration"), default=False, editable=False)

    class Meta:
        verbose_name = _("Laboratory profile")
        constraints = [
            models.CheckConstraint(condition=models.Q(id=1), name="one_laboratory"),
            models.CheckConstraint(
                condition=models.Q(label_width_mm=None, label_height_mm=None)
                | models.Q(label_width_mm__isnull=False, label_height_mm__isnull=False),
                name="label_has_both_sides",
                violation_error_message=_(
                    "Give both the width and the height of a label, or neither."
                ),
            ),
        ]

    def __str__(self) -> str:
        return self.name

    def statements_of(self, kind: str) -> str:
        """The name of the field that closes this kind of paper. A blank one gives way."""
        own = STATEMENTS_OF[kind]
        return own if lines_of(getattr(self, own)) else "statements"

    def in_english(self, name: str) -> str:
        """The English of the text in this field, or ""."""
        chinese = "\n".join(lines_of(getattr(self, name)))
        return getattr(self, f"{name}_en") or DEFAULTS_IN_ENGLISH.get(chinese, "")

    def number_format_of(self, kind: str) -> str:
        """`kind` is a certificate's. A series that is not set shares the one before it."""
        of_verifications = self.verification_number_format or self.certificate_number_format
        if kind == "notice":
            return self.notice_number_format or of_verifications
        return self.certificate_number_format if kind == "calibration" else of_verifications
