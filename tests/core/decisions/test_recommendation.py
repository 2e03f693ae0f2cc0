import math
import random

import numpy as np
import pytest
from shrimpcore.decisions.recommendation import adopt, recommend

from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.optima import most_profitable, reference_levels
from shrimpcore.yields.waiting import advise


def fishery(seed):
    """A preset with every value that bears on the advice moved at random."""
    chance = random.Random(seed)

    def between(low, high):
        return math.exp(chance.uniform(math.log(low), math.log(high)))

    workspace = Workspace().study(chance.choice(sorted(PRESETS))).edit(K=between(0.03, 0.2), W_inf=between(25, 120))
    scenario = workspace.scenario
    return workspace.edit(
        M=between(0.01, 0.6),
        F=between(0.01, 2),
        t_capture=scenario.t_recruit + chance.choice([0, between(0.5, 12)]),
        maturity_weight=scenario.W_inf * chance.uniform(0.1, 0.6),
        spr_target=chance.choice([10, 30, 30, 60]),
        measure=chance.choice(["weight", "weight", "prices", "curve"]),
        selection_width=chance.choice([0, 0, 3]),
        costs=chance.choice(["none", "none", "share"]),
        cost_share=chance.uniform(10, 120),
    )


@pytest.mark.parametrize("seed", range(40))
def test_no_allowed_pair_beats_the_recommendation(seed):
    workspace = fishery(seed)
    found, maturity = recommend(workspace), workspace.scenario.maturity_weight
    model, best, now = found.model, found.best, found.current
    rates = np.append(np.geomspace(0.003, 5, 22), best.F * np.array([0.9, 0.97, 1, 1.03, 1.1]))
    ages = np.append(model.t_recruit + 40 * np.linspace(0, 1, 14) ** 2, best.age + np.array([-1.5, -0.5, 0, 0.5, 1.5]))
    rivals = model.but(F=rates[:, None], t_capture=np.clip(ages, model.t_recruit, model.t_max))
    catches = rivals.catch()
    allowed = rivals.spawning_ratio(maturity) >= found.target
    charge = found.cost or 0.1 * model.but(F=0.0, t_capture=model.t_recruit).exploitable()
    if not found.cost:
        # With no more effort than now, nothing that spares the spawners catches really more.
        assert best.catch >= 0.965 * catches[allowed & (rivals.F <= now.F)].max(initial=0)
        allowed &= catches >= 1.005 * best.catch  # The search is good to half a per cent of the catch.
    assert best.catch - charge * best.F >= (catches - charge * rivals.F)[allowed].max(initial=-1e9) - 0.01 * best.catch
    chosen = model.but(F=best.F, t_capture=best.age)
    assert best.catch == pytest.approx(chosen.catch())
    assert chosen.spawning_ratio(maturity) >= found.target - 5e-4
    if found.safe:
        assert found.gain >= 0


@pytest.mark.parametrize("seed", range(40))
def test_once_adopted_the_recommendation_stands(seed):
    workspace = fishery(seed)
    advised = recommend(workspace).advised
    after = recommend(adopt(workspace, advised.F, advised.age))
    assert after.current.catch == pytest.approx(advised.catch, rel=1e-3)
    assert after.stands or not advised.F


@pytest.mark.parametrize("seed", range(20))
def test_the_best_start_alone_is_the_yield_pages(seed):
    found = recommend(fishery(seed))
    advice, (gain, weight) = advise(found.model), found.start_alone
    assert gain == pytest.approx(advice.best.catch / advice.chosen.catch - 1, rel=1e-3, abs=5e-4)
    assert weight == pytest.approx(advice.best.weight, rel=0.01)


@pytest.mark.parametrize("study", ["berry", "pink"])
def test_no_catch_is_given_up_that_the_spawners_do_not_need(study):
    found = recommend(Workspace().study(study))
    assert found.gain > found.start_alone[0] - 0.04


def test_kutkuhns_fishery_needs_far_less_effort():
    found = recommend(Workspace())
    assert (found.current.spawners, found.safe, found.limited) == (pytest.approx(0.0003, abs=5e-5), False, True)
    assert (found.best.F, found.best.age) == pytest.approx((0.132, 15), abs=1.1e-3)


def test_with_no_wait_and_spawners_to_spare_the_rule_is_f01():
    workspace = Workspace().edit(M=0.15, F=0.05, maturity_weight=5, spr_target=10)
    best = recommend(workspace).best
    assert (best.F, best.age) == pytest.approx((reference_levels(workspace.model).f_01, 15), rel=0.02)


def test_with_costs_the_rule_is_the_effort_of_most_profit():
    found = recommend(Workspace().study("brown").edit(costs="share", cost_share=90))
    assert not found.limited
    rates = np.linspace(0, 0.2, 2001)
    started = found.model.but(t_capture=found.best.age)
    expected = rates[np.argmax(started.but(F=rates).catch() - 0.9 * found.current.cents * rates / found.current.F)]
    assert most_profitable(started, found.cost) == pytest.approx(expected, abs=1e-4)
    assert pytest.approx(expected, rel=0.02) == found.best.F


def test_costs_that_no_fishing_covers():
    found = recommend(Workspace().study("phares").edit(costs="share", cost_share=150))
    assert (found.best.F, most_profitable(found.model, found.cost)) == (0, 0)
    assert found.gain == pytest.approx(0.5)


def test_without_fishing_or_maturity_there_is_still_advice():
    berry = Workspace().study("berry")
    idle = recommend(berry.edit(F=0))
    assert not idle.fished
    assert pytest.approx(recommend(berry.edit(F=0.01)).best.F, rel=0.02) == idle.best.F
    immature = recommend(berry.edit(maturity_weight=60))
    assert immature.best.spawners is None
    assert immature.gain >= 0
