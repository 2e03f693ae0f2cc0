import itertools
import math

import numpy as np
import pytest

from shrimpcore.common.errors import InputError
from shrimpcore.decisions import outlook
from shrimpcore.decisions.trials import Trials, draw, from_weights, log_uniform
from shrimpcore.decisions.uncertainty import SEARCHED, Choice, Terms, simulate, swings
from shrimpcore.fleet.prices import bundled_prices
from shrimpcore.mortality.tagging.experiments import bundled_experiments
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.optima import best_age, break_even_mortality

MODEL, TERMS = Workspace().model, Terms(20, 0.3)
SPREADS = outlook.spreads(Workspace())
BROWN = Workspace().study("brown")


@pytest.mark.parametrize(("hold", "chance", "gain"), [("on", 0.33, 0.044), ("off", 0.43, 0.11)])
def test_the_span_of_the_papers(hold, chance, gain):
    found = outlook.outlook(Workspace().edit(hold_size=hold))
    assert found.chance_waiting_pays == pytest.approx(chance, abs=0.01)
    assert found.gains_from_waiting.mean() == pytest.approx(gain, rel=0.04)


@pytest.mark.parametrize("model", [MODEL, MODEL.but(worth=bundled_prices())], ids=["weight", "value"])
def test_the_chance_is_the_share_of_M_below_break_even(model):
    expected = math.log(break_even_mortality(model) / 0.02) / math.log(0.55 / 0.02)
    assert simulate(model, {"M": SPREADS["M"]}, TERMS).chance_waiting_pays == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("count", [250, 1000])
def test_the_draws_are_independent_and_fill_their_ranges(count):
    draws = draw(SPREADS, count)
    shares = [np.interp(draws[key], spread.values, spread.shares) for key, spread in SPREADS.items()]
    for one, other in itertools.combinations(shares, 2):
        cells = np.histogram2d(one, other, 3, [(0, 1)] * 2)[0] / count
        assert cells == pytest.approx(np.full((3, 3), 1 / 9), abs=0.02)


def one_by_one(workspace, count):
    """Each trial as an exact model of its own."""
    draws = draw(outlook.spreads(workspace), count)
    for M, F, K, W_inf in zip(*draws.values(), strict=True):
        yield workspace.model.varying("W_inf", W_inf).varying("K", K).but(M=M, F=F)


@pytest.mark.parametrize("changes", [{}, {"measure": "prices"}, {"selection_width": 3}, {"measure": "curve"}])
def test_every_trial_matches_the_exact_model(changes):
    workspace, choice = BROWN.edit(t_capture=14, **changes), Choice(0.6, 18.0)
    terms = Terms(32.5, 0.3, cost=0.25)
    found = simulate(workspace.model, outlook.spreads(workspace), terms, [choice], draws=12)
    for trial, model in enumerate(one_by_one(workspace, 12)):
        tried = model.but(F=0.6 * model.F, t_capture=float(model.age_at(workspace.model.weight(18))))
        assert found.others[0].gains[trial] == pytest.approx(tried.catch() / model.catch() - 1 + 0.1, abs=0.01)
        assert found.others[0].spawners[trial] == pytest.approx(tried.spawning_ratio(32.5), abs=0.005)
        best = model.but(t_capture=best_age(model)).catch()
        own = model.but(t_capture=model.age_reaching(workspace.model.weight(found.best_ages[trial]))).catch()
        assert own == pytest.approx(best, rel=0.003)


@pytest.mark.parametrize("cost", [None, 0.6])
@pytest.mark.parametrize("preset", ["brown", "berry", "sanibel"])
def test_the_best_on_average_beats_every_neighbour_that_protects_the_spawners(preset, cost):
    workspace = Workspace().study(preset).edit(measure="prices")
    arguments = workspace.model, outlook.spreads(workspace), Terms(workspace.scenario.maturity_weight, 0.3, cost)
    best = simulate(*arguments).best
    assert best.spawners.mean() > 0.295
    effort, age = best.choice.effort, best.choice.age
    near = [
        Choice(effort * by, max(age + wait, workspace.scenario.t_recruit))
        for by in (0.8, 1, 1.25)
        for wait in (-3, 0, 3)
    ]
    first, *others = simulate(*arguments, [Choice(1e-4, workspace.scenario.t_recruit), *near]).others
    charge = 0 if cost else 0.1 * (1 + first.mean_gain) / 1e-4
    # Without costs, the rule gives up no real catch to save effort, so a rival must catch as much.
    floor = best.mean_gain - 1e-4
    rivals = [each for each in others if each.spawners.mean() > 0.295 and (cost or each.mean_gain > floor)]
    assert (
        best.mean_gain - charge * effort >= max(each.mean_gain - charge * each.choice.effort for each in rivals) - 0.003
    )


@pytest.mark.parametrize("changes", [{}, {"measure": "prices"}, {"costs": "share"}, {"F": 0.02}])
def test_without_uncertainty_the_best_on_average_is_homes_recommendation(changes):
    workspace = BROWN.edit(**changes)
    fixed = {f"{key}_{end}": workspace.number(key) for key in SPREADS for end in ("low", "high")}
    found = outlook.outlook(workspace.edit(**fixed))
    best, (home,) = found.best, found.others
    assert best.choice.effort == pytest.approx(home.choice.effort, rel=0.03)
    assert best.choice.age == pytest.approx(home.choice.age, abs=0.5)
    advice = outlook.recommend(workspace)
    assert (home.mean_gain, home.weight, home.value) == pytest.approx(
        (advice.gain, advice.change("grams"), advice.change("cents")), abs=0.01
    )
    assert home.chance_of_loss == (advice.gain < 0)


@pytest.mark.parametrize(("effort", "age"), [(1, 12.27), (1.5, 16)])
def test_trials_that_fit_the_sizes_do_so_in_the_exact_model(effort, age):
    def mean_weight(model):
        start = model.age_at(BROWN.model.weight(age))
        return float(model.but(F=effort * model.F, t_capture=start).mean_catch_weight())

    def misses(trials):
        drawn = zip(*trials.values.values(), strict=True)
        models = (BROWN.model.varying("W_inf", W).varying("K", K).but(M=M, F=F) for M, F, K, W in drawn)
        return np.abs(np.log([mean_weight(model) / mean_weight(BROWN.model) for model in models]))

    every = Trials.of(BROWN.model, draw(outlook.spreads(BROWN), 120))
    kept = misses(every.fitting_sizes(effort, age))
    assert kept.max() < 0.12 and misses(every).max() > 0.35
    assert len(kept) == pytest.approx(np.sum(misses(every) < 0.095), rel=0.15)


def test_ranges_that_cannot_fit_the_sizes_still_give_a_full_set_of_trials():
    found = outlook.outlook(BROWN.edit(M_low=0.5, M_high=2))
    assert found.catches.shape[1] == 1000
    assert found.spreads["M"].at(np.array(0.5)) < 0.65


@pytest.mark.parametrize("changes", [{}, {"measure": "prices"}, {"K": 0.06}, {"F": 0.03}])
def test_the_fitting_trials_that_are_searched_stand_for_them_all(changes):
    left = outlook.outlook(BROWN.edit(**changes)).best.spawners
    assert left[:SEARCHED].mean() == pytest.approx(left.mean(), abs=0.005)  # Spawners are shown to the whole per cent.
    assert left.mean() > 0.295


def test_the_band_is_the_curve_at_the_percentiles_of_a_lone_input():
    found = simulate(MODEL.but(holds_size=False), {"W_inf": log_uniform(20, 80)}, TERMS)
    for row, W_inf in ((0, 20 * 4**0.05), (2, 40), (4, 20 * 4**0.95)):
        assert found.band[row, :9] == pytest.approx(MODEL.but(W_inf=W_inf, t_capture=found.ages[:9]).catch(), rel=0.01)


def test_a_swing_moves_one_input_from_the_medians():
    found = {swing.key: swing for swing in swings(MODEL, SPREADS, TERMS, Choice(1, 22))}
    assert max(found, key=lambda key: np.ptp(found[key].gains)) == "M"
    assert found["M"].inputs == pytest.approx(0.02 * 27.5 ** np.array([0.05, 0.5, 0.95]), rel=1e-3)
    middle = MODEL.varying("K", (0.04 * 0.085) ** 0.5).varying("W_inf", (35.6 * 42) ** 0.5)
    exact = middle.but(M=found["M"].inputs, F=(0.03 * 0.96) ** 0.5).catch()
    assert found["M"].catches == pytest.approx(exact, rel=0.005)


def test_shrimp_that_never_recruit_make_no_trial():
    assert simulate(MODEL, {"W_inf": log_uniform(10.65 / 2, 10.65 * 2)}, TERMS).left_out == pytest.approx(
        0.51, abs=0.015
    )
    with pytest.raises(InputError, match=r"no shrimp grows to the recruitment size of 10\.7 g"):
        simulate(MODEL, {"W_inf": log_uniform(5, 9)}, TERMS)


def test_draws_from_a_tag_fit_span_its_interval():
    fit = bundled_experiments()["caillou_september"].fit()
    spread = from_weights(*fit.profile_other_loss())
    assert spread.at(np.array([0.025, 0.975])) == pytest.approx(fit.other_loss_interval, abs=0.003)
