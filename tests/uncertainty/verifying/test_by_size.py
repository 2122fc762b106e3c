from decimal import Decimal

import pytest

from uncertainty import METHODS
from uncertainty.verifying.by_size import SizeUnknown, items_of, validity_months
from uncertainty.verifying.rule_sets import parse_rules

WATER = parse_rules(METHODS["water-volumetric"])
GAS = parse_rules(METHODS["diaphragm-gas-nozzle"])


def plate(**figures):
    return {name: Decimal(str(value)) for name, value in figures.items()}


@pytest.mark.parametrize(
    ("rules", "nameplate", "months"),
    [
        (WATER, plate(dn_mm=25, q3_m3h=6.3), 72),
        (WATER, plate(dn_mm=32, q3_m3h=10), 48),
        (WATER, plate(dn_mm=50, q3_m3h=16), 48),
        (WATER, plate(dn_mm=50, q3_m3h=25), 24),
        (WATER, plate(dn_mm=65, q3_m3h=16), 24),
        (WATER, plate(q3_m3h=25), 24),
        (GAS, plate(qmax_m3h=10), 120),
        (GAS, plate(qmax_m3h=16), 36),
    ],
)
def test_validity_goes_by_size(rules, nameplate, months):
    assert validity_months(rules, nameplate) == months


@pytest.mark.parametrize("nameplate", [plate(q3_m3h=2.5), plate()])
def test_a_size_that_matters_is_never_assumed(nameplate):
    with pytest.raises(SizeUnknown, match="dn_mm"):
        validity_months(WATER, nameplate)


@pytest.mark.parametrize(("qmax", "pascals"), [(10, 200), (16, 300), (65, 300), (100, 400)])
def test_the_pressure_loss_is_limited_by_size(qmax, pascals):
    loss = items_of(GAS, "initial", plate(qmax_m3h=qmax))[-1]

    answers = (pascals, f"{pascals}.1", f"-{pascals + 1}", False, None)
    assert [loss.passes(answer) for answer in answers] == [True, False, False, False, None]


def test_a_check_in_service_has_fewer_items():
    def names(rules, stage):
        return [item.name for item in items_of(rules, stage, {})]

    assert names(WATER, "subsequent") == ["外观和功能", "密封性"]
    assert names(WATER, "in-service") == ["外观和功能"]
    assert names(GAS, "in-service") == ["外观", "密封性"]


def test_a_windows_ends_as_shown_lie_inside_it():
    nameplate = plate(q3_m3h=2.5, ratio=63)

    for window in WATER.windows("initial", nameplate, on_site=False):
        assert all(window.holds(Decimal(end)) for end in window.ends.values())
