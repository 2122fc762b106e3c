import math

import pytest

from uncertainty.gum.drift import best_fit, fit_drift

# NASA-HDBK-8739.19-5
DAYS = (70, 86, 104, 135, 167, 173)
DRIFTS = (0.1, 0.11, 0.251, 0.299, 0.403, 0.615)


def test_the_handbooks_quadratic():
    fit = fit_drift(DAYS, DRIFTS, degree=2)

    assert fit.coefficients == pytest.approx([1.5741e-4, 1.674e-5], abs=0.5e-8)
    assert fit.s == pytest.approx(0.0708, abs=0.5e-4)
    assert fit.days_until_uncertainty(0.5, u0=0.28) == pytest.approx(327.15, abs=0.005)


def test_a_line_agrees_with_the_sums_by_hand():
    fit = fit_drift([100, 100], [0.1, 0.3])  # slope 0.002, s² = 0.02, var(slope) = s² / 20000

    assert fit.drift(200) == pytest.approx(0.4)
    assert fit.uncertainty(200, u0=0.1) == pytest.approx(math.sqrt(0.01 + 0.02 + 0.04))
    assert fit.component(200) == pytest.approx(math.sqrt(0.16 / 3 + 0.02 + 0.04))


@pytest.mark.parametrize(
    ("change", "start", "options", "days"),
    [
        (0.1, 0.5, {}, 1500),
        (-0.1, 0.5, {}, 3500),  # towards the other limit, which is wider
        (0.1, 0.5, {"u0": 0.1, "k": 2}, 1300),
        (0.1, 2.1, {}, 0),
        (0, 0.5, {}, None),
    ],
)
def test_the_day_on_which_a_limit_is_met(change, start, options, days):
    fit = fit_drift([100, 200], [change, 2 * change])
    assert fit.days_until_limit(start, -3, 2, **options) == pytest.approx(days)


def test_a_curve_is_fitted_only_where_the_intervals_can_show_one():
    assert best_fit(DAYS, DRIFTS).degree == 2
    assert best_fit(DAYS[2:], DRIFTS[2:]).degree == 1
    assert best_fit([360, 362, 365, 366, 370, 371], DRIFTS).degree == 1
    assert best_fit(DAYS, [0.001 * days for days in DAYS]).degree == 1
    assert best_fit([365], [0.1]) is None


@pytest.mark.parametrize(("days", "degree"), [([9], 1), ([9, 9, 9], 2), ([0, 9], 1)])
def test_too_little_is_not_fitted(days, degree):
    with pytest.raises(ValueError, match="needs more"):
        fit_drift(days, [0.1] * len(days), degree)
