"""The triggers and `verify`, tried as someone with a SQL prompt would."""

import io

import pytest
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection, transaction

from lab.ground import triggers
from lab.models import CheckPlan, IntermediateCheck
from lab.standards.intermediate_checks import record_check
from tests.examined import one_of_each_record

CHANGES = {
    "calibration_repeatabilitytest": "errors = '[\"1\"]'",
    "calibration_stabilitytest": "\"limit\" = '9'",
    "calibration_comparison": "reference_value = '200.0012'",
    "lab_intermediatecheck": "value = 0",
}


@pytest.fixture
def records(lab):
    one_of_each_record(lab)
    [rig] = lab.standards("water-volumetric")
    plan = CheckPlan(standard=rig, name="核查", reference_value=0, limit=1, interval_months=3)
    record_check(actor=lab.technician, check=IntermediateCheck(plan=lab.save(plan), value="0.10"))
    lab.save(lab.technician, name="改过的姓名")


def run(statement):
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(statement)


def test_no_record_is_changed_or_deleted_and_no_note_taken_back(records):
    for statement in (
        *(f"UPDATE {table} SET {change}" for table, change in CHANGES.items()),
        *(f"DELETE FROM {table}" for table in CHANGES),
        "UPDATE calibration_comparison SET struck_reason = ''",
    ):
        with pytest.raises(IntegrityError, match="meterlab: "):
            run(statement)


def test_verify_names_what_was_done_past_the_triggers(records):
    call_command("verify", stdout=io.StringIO())
    run("UPDATE calibration_stabilitytest SET struck_reason = 'x'")  # which no trigger stops
    with triggers.lifted():
        for table, change in list(CHANGES.items())[1:]:
            run(f"UPDATE {table} SET {change}")
        run("DELETE FROM calibration_repeatabilitytest")

    output = io.StringIO()
    with pytest.raises(CommandError, match="Problems found: 5"):
        call_command("verify", stdout=output)

    for fault in (
        "its struck_reason is x, but the audit trail has None",
        "its limit is 9, but the audit trail has 0.2",
        "its reference_value is 200.0012, but the audit trail has 200.0032",
        "its value is 0.000000, but the audit trail has 0.1",
        "is gone",
    ):
        assert fault in output.getvalue()
