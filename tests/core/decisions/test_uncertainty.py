import math

import numpy as np
import pytest

from shrimpcore.decisions.uncertainty import from_weights, log_uniform, simulate, swings
from shrimpcore.fleet.prices import bundled_prices
from shrimpcore.mortality.tagging.experiments import bundled_experiments
from shrimpcore.scenarios.scenario import DEFAULT
from shrimpcore.yields.optima import best_age, break_even_mortality

MODEL = DEFAULT.model(bundled_prices())
SPREADS = {
    "M": log_uniform(0.02, 0.55),
    "F": log_uniform(0.03, 0.96),
    "K": log_uniform(0.04, 0.085),
    "W_inf": log_uniform(35, 42),
}


@pytest.mark.parametrize("model", [MODEL, MODEL.but(worth=bundled_prices())], ids=["weight", "value"])
def test_the_chance_is_the_share_of_M_below_break_even(model):
    expected = math.log(break_even_mortality(model) / 0.02) / math.log(0.55 / 0.02)
    assert simulate(model, {"M": SPREADS["M"]}, 500).chance_waiting_pays == pytest.approx(expected, abs=0.004)


def test_draws_are_seeded_and_each_has_its_own_optimum():
    first, second = simulate(MODEL, SPREADS), simulate(MODEL, SPREADS)
    assert np.array_equal(first.best_ages, second.best_ages)
    for draw in range(20):
        alone = MODEL.but(**{key: float(getattr(first.draws, key)[draw]) for key in SPREADS})
        assert first.best_ages[draw] == pytest.approx(best_age(alone))


def test_a_fixed_wait_wins_less_often_than_the_best_wait():
    outlook = simulate(MODEL, SPREADS)
    assert 0 < outlook.chance_better_than_now(25) < outlook.chance_better_than_now(16) < outlook.chance_waiting_pays


def test_the_band_is_the_curve_at_the_percentiles_of_a_lone_input():
    ages = np.array([15.0, 20.0])
    band = simulate(MODEL, {"W_inf": log_uniform(20, 80)}, 500).band(ages)
    assert band[0] == pytest.approx(MODEL.but(W_inf=20 * 4**0.05, t_capture=ages).catch(), rel=0.005)
    assert band[2] == pytest.approx(MODEL.but(W_inf=40, t_capture=ages).catch(), rel=0.005)


def test_natural_mortality_matters_most_and_maximum_weight_not_at_all():
    widths = {swing.key: np.ptp(swing.gains) for swing in swings(MODEL, SPREADS)}
    assert max(widths, key=widths.get) == "M"
    assert widths["W_inf"] == pytest.approx(0, abs=1e-12)


def test_draws_from_a_tag_fit_span_its_interval():
    fit = bundled_experiments()["caillou_september"].fit()
    spread = from_weights(*fit.profile_other_loss())
    assert spread.at(np.array([0.025, 0.975])) == pytest.approx(fit.other_loss_interval, abs=0.003)
