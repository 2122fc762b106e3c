"""What a laboratory has still to set up, said before anyone types a reading."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from urllib.parse import urlsplit

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from calibration import catalogue
from calibration.assessing.measurement_standards import valid_certificate
from calibration.assessing.rule_sets import rules_in_use
from calibration.guide.steps import has_checkers
from calibration.known_methods import METHODS
from calibration.models import (
    ErrorLimit,
    Job,
    MeasurementStandard,
    MethodSettings,
    Order,
    ScopeEntry,
    Stage,
)
from lab.backups import schedule
from lab.keeping import lost_numbers
from lab.models import Laboratory, Staff, Standard, Webhook
from lab.models.standards import EQUIPMENT_ROLES
from uncertainty.verifying.defaults import default_rules


@dataclass(frozen=True)
class Gap:
    text: str
    href: str
    blocks: bool = False  # nothing can be submitted until it is mended
    is_for_all: bool = False  # its page opens for all staff, and not only for a manager


def gaps_of_the_laboratory(member: Staff) -> list[Gap]:
    """For verifications. A laboratory that has no order for one is left in peace."""
    methods = _regulated(_equipped_methods())
    offers = _new_defaults(methods) if member.is_manager else ()
    return [
        *_of_the_installation(member.is_manager),
        *(_gaps(methods) if _verifies() else ()),
        *offers,
    ]


def gaps_of_the_settings() -> list[Gap]:
    """All of them. What only a verification needs holds up no laboratory that has none."""
    methods, verifies = _regulated(_equipped_methods()), _verifies()
    for_verifying = [replace(gap, blocks=gap.blocks and verifies) for gap in _gaps(methods)]
    general = [*_of_the_installation(True), *_of_the_staff(), *_of_the_profile()]
    return [*general, *_of_the_documents(), *for_verifying, *_new_defaults(methods)]


def gaps_of(order: Order) -> list[Gap]:
    if not order.is_verification:
        return []
    kinds = set(order.instruments.values_list("kind", flat=True).distinct())
    equipped = _equipped_methods()
    methods = [] if kinds else _regulated(equipped)
    for kind in sorted(kinds):
        possible = catalogue.verdict_methods(kind)
        methods += [key for key in possible if key in equipped] or possible
    return list(_gaps(methods, order.stage))


def gaps_that_block(order: Order, method: str) -> list[Gap]:
    """For a file's preview, which may be reached without seeing the order's page."""
    if not order.is_verification or method not in catalogue.verdict_methods():
        return []
    return [gap for gap in _gaps([method], order.stage) if gap.blocks]


def _verifies() -> bool:
    return Order.objects.filter(job=Job.VERIFICATION).exists()


def _of_the_installation(is_for_a_manager: bool) -> Iterator[Gap]:
    if lost_numbers.is_unconfirmed():
        text = _("A backup was restored. Before any approval, a manager confirms the last numbers.")
        yield Gap(text, reverse("backups"), blocks=True)
    if is_for_a_manager:
        if schedule.last_failure():
            yield Gap(_("The last scheduled backup failed."), reverse("backups"))
        for webhook in Webhook.objects.filter(is_gone=True):
            text = _("The webhook “%(name)s” is switched off: its receiver answered HTTP 410.")
            yield Gap(text % {"name": webhook.name}, webhook.get_absolute_url())


def _of_the_staff() -> Iterator[Gap]:
    technicians = Staff.objects.filter(is_active=True, is_technician=True).order_by("id")
    if not technicians.exists():
        text = _("Add a technician, and tick the methods that they may use.")
        yield Gap(text, reverse("staff-list"), blocks=True)
    elif not has_checkers():
        text = _("Add a reviewer and an approver. Nobody can check their own readings.")
        yield Gap(text, reverse("staff-list"), blocks=True)
    for member in technicians.filter(authorisations=None):
        text = _("%(name)s is not authorised for any method.") % {"name": member.name}
        yield Gap(text, reverse("authorisations", args=[member.pk]))


def _of_the_profile() -> Iterator[Gap]:
    laboratory, page = Laboratory.objects.get(), reverse("profile")
    if urlsplit(laboratory.public_url).hostname in ("localhost", "127.0.0.1", "::1"):
        text = _("The public address is this computer's own, so no customer can use a QR code.")
        yield Gap(text, f"{page}#id_public_url")
    if not laboratory.accreditation_number and ScopeEntry.objects.exists():
        text = _("An accredited scope is entered, but no accreditation number.")
        yield Gap(text, f"{page}#id_accreditation_number")


def _of_the_documents() -> Iterator[Gap]:
    in_use = Standard.objects.filter(retired_on=None).values_list("methods", "role")
    served = {(key, role) for methods, role in in_use for key in methods}
    codes = dict(MethodSettings.objects.values_list("method", "document_code"))
    for key in sorted({key for key, _role in served}):
        method = METHODS[key]
        named = {"method": _(method.title)}
        if method.needs_document_code and not codes.get(key, method.document_code):
            text = _("The code of the document of “%(method)s” is not entered, so no paper has it.")
            yield Gap(text % named, reverse("method", args=[key]) + "#id_document_code")
        if roles := [_(EQUIPMENT_ROLES[r]) for r in method.equipment if (key, r) not in served]:
            text = _("“%(method)s” has no standard that serves as: %(roles)s.")
            yield Gap(text % (named | {"roles": " / ".join(roles)}), reverse("standards"))


def _equipped_methods() -> list[str]:
    served = Standard.objects.filter(retired_on=None).values_list("methods", flat=True)
    keys = {key for methods in served for key in methods}
    return [key for key in catalogue.verdict_methods() if key in keys]


def _regulated(methods: Iterable[str]) -> list[str]:
    return [key for key in methods if default_rules(METHODS[key]).get("regulation")]


def _gaps(methods: list[str], stage: str = Stage.INITIAL) -> Iterator[Gap]:
    if not methods and not any(rules_in_use(key).is_ready for key in catalogue.verdict_methods()):
        yield Gap(_("No rule set is confirmed yet."), reverse("rule-sets"), True, True)
    for key in methods:
        yield from _of_the_method(key, stage)
    yield from _of_measurement_standards(methods)
    laboratory = Laboratory.objects.first()
    if laboratory and not laboratory.authorisation_number:
        text = _("The number of the authorisation to verify is not entered, so no paper has it.")
        yield Gap(text, reverse("profile") + "#id_authorisation_number")
    if laboratory and not (laboratory.verification_seal_id or laboratory.seal_id):
        text = _("No seal is uploaded, so each paper must be sealed by hand.")
        yield Gap(text, reverse("profile") + "#id_verification_seal")


def _of_the_method(key: str, stage: str) -> Iterator[Gap]:
    rules, page = rules_in_use(key), reverse("rule-set", args=[key])
    named = {"method": _(rules.method.title)}
    limits = ErrorLimit.objects.filter(instrument_kind=rules.method.instrument_kind)
    if rules.parsed.limit_factor(stage) is None:
        limits = limits.filter(stage=Stage.IN_SERVICE)
    if rules.standing == "unconfirmed":
        yield Gap(_("The rule set of “%(method)s” is not confirmed.") % named, page, True, True)
    elif not rules.is_ready:
        yield Gap(_("The rule set of “%(method)s” names no regulation.") % named, page, True, True)
    elif rules.method.definition:
        if rules.parsed.limit_factor(stage) is None:
            text = _("The rule set of “%(method)s” gives no limits in service.")
            yield Gap(text % named, page, True, True)
    elif not limits.exists():
        text = _("No error limits are entered for “%(method)s” at this stage.")
        yield Gap(text % named, reverse("limits"), True)


def _of_measurement_standards(methods: list[str]) -> Iterator[Gap]:
    entered = list(MeasurementStandard.objects.prefetch_related("certificates")) if methods else []
    today, lacking = timezone.localdate(), []
    for key in methods:
        title, serving = _(METHODS[key].title), [one for one in entered if key in one.methods]
        if not serving:
            lacking.append(title)
        elif not any(valid_certificate(one, today) for one in serving):
            text = _("No measurement standard of “%(method)s” has a valid examination certificate.")
            yield Gap(text % {"method": title}, serving[-1].get_absolute_url(), True, True)
    if lacking:
        text = _("No measurement standard is entered for %(methods)s, so no paper names one.")
        page = reverse("measurement-standards")
        yield Gap(text % {"methods": " / ".join(lacking)}, page, is_for_all=True)


def _new_defaults(methods: list[str]) -> Iterator[Gap]:
    for key in methods:
        if rules_in_use(key).standing == "carried-over":
            text = _(
                "“%(method)s” is verified by rules that were carried over from the earlier "
                "settings. Look at the new defaults, and confirm them."
            )
            page = reverse("rule-set", args=[key]) + "?defaults"
            yield Gap(text % {"method": _(METHODS[key].title)}, page)
