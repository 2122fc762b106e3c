from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from lab.ground.number_formats import validate_number_format
from lab.models.base import Record
from lab.models.files import optional_file

DEFAULT_AUTHORISATION = "本实验室使用的计量标准均可溯源至国家计量基准，其证书在测量当日有效。"
DEFAULT_STATEMENTS = (
    "证书须完整并盖有本实验室专用章，本实验室方对其负责。\n"
    "证书所列结果只适用于本次受测的器具。\n"
    "未获本实验室书面批准，摘录或部分复制本证书的内容均属无效。"
)
NUMBER_FORMAT_HELP = _(
    "{year}, {month} and {day} give the date, and {serial:05} a five-digit count. "
    "The count starts again whenever the rest of the number changes."
)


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
    accreditation_number = models.CharField(_("Accreditation number"), max_length=60, blank=True)
    authorisation_number = models.CharField(
        _("Number of the authorisation to verify"), max_length=100, blank=True
    )
    logo = optional_file(_("Logo"))
    seal = optional_file(_("Seal"))
    verification_seal = optional_file(_("Seal for verifications"))
    accreditation_mark = optional_file(_("Accreditation mark"))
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

    def number_format_of(self, kind: str) -> str:
        """`kind` is a certificate's. A series that is not set shares the one before it."""
        of_verifications = self.verification_number_format or self.certificate_number_format
        if kind == "notice":
            return self.notice_number_format or of_verifications
        return self.certificate_number_format if kind == "calibration" else of_verifications
