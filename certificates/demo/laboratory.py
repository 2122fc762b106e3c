"""The demo's profile, accounts, standards and settings."""

from datetime import timedelta
from decimal import Decimal

from django.utils import timezone
from django.utils.crypto import get_random_string

from calibration import samples
from calibration.assessing.limits import confirm_default_limits
from calibration.models import Authorisation, ErrorLimit, ScopeEntry
from certificates.demo import marks, rig_tables, water_rig
from lab.accounts.first_start import set_up_laboratory
from lab.ground.roles import Role
from lab.keeping import files
from lab.keeping.saving import save_record
from lab.models import CheckPlan, IntermediateCheck, Laboratory, Staff, Standard
from lab.standards.intermediate_checks import record_check
from uncertainty.methods import METHODS

NAME = "示例流量计量实验室"
PEOPLE = {
    Role.TECHNICIAN: ("演示校准员", "工程师"),
    Role.REVIEWER: ("演示核验员", "工程师"),
    Role.APPROVER: ("演示批准人", "技术负责人"),
    Role.MANAGER: ("演示管理员", "质量负责人"),
}


def new_passwords() -> dict[str, str]:
    return {role.value: get_random_string(14) for role in Role}


def set_up(public_url: str, passwords: dict[str, str]) -> dict[Role, Staff]:
    staff = {}
    for role, (name, title) in PEOPLE.items():
        staff[role] = Staff(username=role.value, name=name, title=title, **{f"is_{role}": True})
        staff[role].set_password(passwords[role])
    manager = staff[Role.MANAGER]
    set_up_laboratory(manager=manager, laboratory=_profile(public_url))
    for member in staff.values():
        save_record(actor=manager, record=member)
    for method in METHODS:
        save_record(
            actor=manager, record=Authorisation(staff=staff[Role.TECHNICIAN], method=method)
        )
    _add_standards(manager, staff[Role.TECHNICIAN])
    _add_policies(manager)
    return staff


def _profile(public_url: str) -> Laboratory:
    return Laboratory(
        name=NAME,
        english_name="Sample Flow Metrology Laboratory",
        address="示例市计量路 1 号",
        postcode="000000",
        phone="000-0000 0000",
        fax="000-0000 0001",
        public_url=public_url,
        authorisation_number="（示例）法计（0000）00000 号",
        verification_number_format="JD{year}-{serial:05}",
        seal=files.store(marks.seal(NAME), name="seal.png", content_type="image/png"),
        verification_seal=files.store(
            marks.seal(NAME, "检定专用章"), name="verification-seal.png", content_type="image/png"
        ),
        logo=files.store(marks.logo(), name="logo.png", content_type="image/png"),
        is_demo=True,
    )


def _add_standards(manager: Staff, technician: Staff) -> None:
    today = timezone.localdate()
    standards = {}
    for sample in samples.STANDARDS:
        # The bath is near the end of its year, so that the home page has a warning to show.
        days_ago = 345 if sample.code == "BZ-08" else 90
        standard = standards[sample.code] = samples.add_standard(manager, sample, days_ago)
        for years in (1, 2, 3) if sample.code == "BZ-04" else ():
            issued_on = today - timedelta(days=days_ago + 365 * years)
            samples.add_certificate(manager, standard, sample, issued_on)
    samples.add_equipment(manager)
    rig_tables.add_tables(manager, standards["BZ-04"])
    _add_checks(manager, technician, standards["BZ-04"])
    water_rig.examine(manager, technician, standards["BZ-04"])


def _add_checks(manager: Staff, technician: Staff, standard: Standard) -> None:
    plan = CheckPlan(
        standard=standard,
        name="核查用水表在 Q3 点的示值误差",
        reference_value=Decimal("0.35"),
        limit=Decimal("0.2"),
        interval_months=3,
    )
    save_record(actor=manager, record=plan)
    for quarters, value in enumerate(("0.41", "0.33", "0.38", "0.29", "0.36", "0.31")):
        day = timezone.localdate() - timedelta(days=40 + 91 * quarters)
        check = IntermediateCheck(plan=plan, date=day, value=Decimal(value))
        record_check(actor=technician, check=check)


def _add_policies(manager: Staff) -> None:
    """Made-up figures: a real laboratory takes its own from its regulations and accreditation."""
    confirm_default_limits(actor=manager)
    for quantity, mpe in (("e_t", "0.5"), ("e_p", "0.5"), ("e_v", "1.5")):
        limit = ErrorLimit(instrument_kind="volume-corrector", quantity=quantity, mpe=Decimal(mpe))
        save_record(actor=manager, record=limit)
    for method in (
        "water-volumetric",
        "water-gravimetric",
        "diaphragm-gas-nozzle",
        "diaphragm-gas-bell",
    ):
        samples.confirm_rule_set(manager, method)
    samples.confirm_rule_set(
        manager,
        "corrector-verification",
        regulation="JJG（示例）0001",
        regulation_name="气体流量计体积修正仪检定规程",
        items=[{"name": "外观"}],
        validity=[{"months": "24"}],
    )
    scope = ScopeEntry(
        method="water-volumetric", low=Decimal("0.01"), high=Decimal(8), cmc=Decimal("0.25")
    )
    save_record(actor=manager, record=scope)
