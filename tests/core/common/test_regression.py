import numpy as np
import pytest
from pytest import approx
from scipy import stats

from shrimpcore.common.errors import FitError
from shrimpcore.common.regression import fit_line, t_interval


def test_line_matches_scipy():
    x, noise = np.random.default_rng(1).normal(size=(2, 12))
    line, other = fit_line(x, 2 * x + noise, "points"), stats.linregress(x, 2 * x + noise)
    assert (line.slope, line.intercept, line.r_squared) == approx((other.slope, other.intercept, other.rvalue**2))
    assert line.slope_interval == approx(stats.t.interval(0.95, 10, other.slope, other.stderr))
    assert line.intercept_interval == approx(stats.t.interval(0.95, 10, other.intercept, other.intercept_stderr))
    assert line.fitted == approx(other.intercept + other.slope * x)


def test_interval_matches_the_t_table():
    assert t_interval(0, 1, 5) == approx((-2.571, 2.571), abs=5e-4)


def test_a_flat_line_is_a_perfect_fit():
    line = fit_line(np.arange(3.0), np.ones(3), "points")
    assert (line.slope, line.sigma, line.r_squared) == (0, 0, 1)


@pytest.mark.parametrize(("x", "message"), [([1.0, 2.0], "3 or more weeks"), ([0.1] * 3, "too narrow")])
def test_unfittable_points_are_named(x, message):
    with pytest.raises(FitError, match=message):
        fit_line(np.array(x), np.arange(float(len(x))), "weeks")
