import numpy as np
import pytest

from shrimpcore import Stock, best_capture_age, yield_per_recruit
from shrimpcore.decisions import evidence
from shrimpcore.decisions.advice import advise
from shrimpcore.decisions.regret import decision_table
from shrimpcore.fleet.prices import bundled_prices
from shrimpcore.scenarios.scenario import DEFAULT

MODEL = DEFAULT.model(bundled_prices())


def test_light_fishing_and_low_mortality():
    advice = advise(MODEL.but(M=0.03, F=0.09))
    assert advice.waiting_pays
    assert (advice.now.catch, advice.best.catch, advice.gain) == pytest.approx((14.8953, 16.343, 0.097), abs=5e-4)
    assert advice.given_up == pytest.approx(1 - 14.8953 / 16.343, abs=1e-4)


def test_what_is_given_up_is_the_chosen_starts():
    stock = Stock(0.03, 0.07, 42, 0.68, 15, 83)
    best = best_capture_age(stock, 0.09)
    for chosen in (19, best, 40):
        expected = 1 - yield_per_recruit(stock, 0.09, chosen) / yield_per_recruit(stock, 0.09, best)
        advice = advise(MODEL.but(M=0.03, F=0.09, t_capture=chosen))
        assert (advice.given_up, advice.gain) == pytest.approx((expected, 0.0972), abs=1e-4)


def test_no_wait_and_no_fishing():
    assert not advise(MODEL).waiting_pays
    idle = advise(MODEL.but(F=0.0))
    assert (idle.fished, idle.gain, idle.given_up) == (False, 0, 0)


def test_the_decision_table_against_the_public_functions():
    views = {"low": (0.02, 0.5), "high": (0.12, 0.5)}
    table = decision_table(MODEL, views)
    for column, (M, F) in enumerate(views.values()):
        stock = Stock(M, 0.07, 42, 0.68, 15, 83)
        most = yield_per_recruit(stock, F, best_capture_age(stock, F))
        assert table.lost[:, column] == pytest.approx(most - yield_per_recruit(stock, F, table.ages))
    assert 726 / table.weights[1:4] == pytest.approx([60, 50, 45])
    assert 0 < table.safest < len(table.ages) - 1  # A compromise beats either study's own advice.
    assert table.worst[table.safest] == np.min(np.max(table.lost_share, axis=1))


def test_what_the_evidence_says_at_light_fishing():
    found = {each.label: each for each in evidence.from_the_papers()}
    his, corrected = found["Berry's sizes, his method"], found["Berry's sizes, corrected"]
    assert (his.value, corrected.value) == pytest.approx((0.1113 - 0.09, 0.1932 - 0.09), abs=5e-5)
    assert (his.says(0.0639), corrected.says(0.0639)) == (evidence.WAIT, evidence.FISH_NOW)
    assert found["Costello–Allen, Sanibel"].says(0.0639) == evidence.CANNOT_TELL
    assert found["Phares's summer tags"].value == pytest.approx(7 * 0.07958, abs=1e-4)
    assert his.says(None) == evidence.FISH_NOW


def test_rules_of_thumb_follow_the_sliders():
    rules = {each.label: each.value for each in evidence.from_life_history(DEFAULT.changed(K=0.1, t_max=54))}
    assert rules["Jensen, from growth"] == pytest.approx(0.15)
    assert rules["Hamel–Cope, from life span"] == pytest.approx(0.1)
