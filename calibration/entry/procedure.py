"""The field calibration of an ultrasonic gas meter, as steps in the order of its document."""

from dataclasses import dataclass

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from uncertainty.methods.ultrasonic_gas_field import SHORTEST_RUN_S, UltrasonicGasField

METHOD = UltrasonicGasField.key


@dataclass(frozen=True)
class Step:
    name: str
    clause: str
    title: Promise | str
    instruction: Promise | str
    cells: tuple[str, ...] = ()
    seconds: int = 0  # the least time that its timer must run
    timed_cell: str = ""  # where the timer puts its reading


STEPS = (
    Step(
        "environment",
        "7.1",
        _("Environment"),
        _("Open a door or window, and keep the room aired until you finish."),
        ("environment/temperature_c", "environment/humidity_percent", "environment/pressure_kpa"),
    ),
    Step(
        "steady",
        "7.3",
        _("Settling"),
        _("Leave the standard meter and its hoses in the room, and watch its temperature."),
        ("checks/standard_steady",),
        seconds=600,
    ),
    Step(
        "appearance",
        "8.2.1",
        _("Appearance and seal"),
        _("Look over the meter's display and its seal."),
        ("checks/appearance", "checks/appearance_note"),
    ),
    Step(
        "leak-test",
        "8.2.2",
        _("Leak test"),
        _(
            "Bring the gauge up to the supply pressure, shut the valve before the meter, and "
            "hold for 3 min. If anything leaks, do not go on."
        ),
        ("checks/leak_test_s", "checks/leak_test"),
        seconds=180,
        timed_cell="checks/leak_test_s",
    ),
    Step(
        "pre-run",
        "8.2.3.3",
        _("Pre-run"),
        _(
            "Put both meters in test mode. Burn the gas at least 1 m from the meter, or vent it "
            "outdoors. Set the flow, let it run for 1 min, then shut it off."
        ),
        ("checks/pre_run_s",),
        seconds=60,
        timed_cell="checks/pre_run_s",
    ),
    Step(
        "runs",
        "8.2.3.3",
        _("Error of indication"),
        _(
            "With the gas off, read both registers. Run for at least 3 min and note the "
            "temperatures and pressure. Shut the gas off and read both registers again."
        ),
    ),
)

# A run's readings in the order in which they are taken, which is not the raw record's.
RUN = {
    "order": (
        "reference_start_l",
        "meter_start_l",
        "time_s",
        "reference_c",
        "reference_kpa",
        "meter_c",
        "meter_kpa",
        "reference_end_l",
        "meter_end_l",
    ),
    "timed": "time_s",
    "seconds": SHORTEST_RUN_S,
}
