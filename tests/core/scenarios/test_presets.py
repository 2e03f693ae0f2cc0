"""Each derived value of the Gulf presets, worked out again from the figures that its source gives."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import fsolve

from shrimpcore.biology.life_history import then_growth
from shrimpcore.fleet import gulf_landings
from shrimpcore.fleet.prices import bundled_prices
from shrimpcore.mortality.catch_by_size import Growth, caught_between, fit_catch_by_size, sort_grades
from shrimpcore.scenarios import links
from shrimpcore.scenarios.presets import PRESETS, STUDY_KEYS, is_edited
from shrimpcore.scenarios.workspace import OPENING, Workspace
from shrimpui.views.premises import preset_doubts

YEAR = 365.25 / 7
BROWN = PRESETS["brown"].scenario
SEXES = [
    Growth(BROWN.W_inf, BROWN.K, BROWN.b, BROWN.t_max - BROWN.t0),
    Growth(BROWN.male_W_inf, BROWN.male_K, BROWN.male_b, BROWN.t_max - BROWN.t0),
]
TODAY = gulf_landings.by_grade(2020, 2022)
GRADES = sort_grades(TODAY["grade"], TODAY["pounds"], BROWN.tail_factor)


def by_carapace(a, b):
    return lambda mm: a * ((mm - 11.636) / 3.985) ** b


@pytest.mark.parametrize(
    ("key", "sex", "L_inf", "yearly_K", "grams"),
    [
        ("brown", "", 193.6, 4.036, lambda mm: 0.00518 * (mm / 10) ** 3.166),
        ("brown", "male_", 168.7, 4.028, lambda mm: 0.00558 * (mm / 10) ** 3.152),
        ("white", "", 225, 1.25, lambda mm: 0.00397 * (mm / 10) ** 3.247),
        ("white", "male_", 192.5, 1.55, lambda mm: 0.00369 * (mm / 10) ** 3.261),
        ("pink", "", 199, 2.868, by_carapace(0.000865, 2.951)),
        ("pink", "male_", 168, 2.399, by_carapace(0.000731, 3.024)),
    ],
)
def test_growth_is_as_listed(key, sex, L_inf, yearly_K, grams):
    length, K, W_inf, b = (PRESETS[key].value(sex + name) for name in ("L_inf", "K", "W_inf", "b"))
    assert (length, K * YEAR, W_inf) == approx((L_inf, yearly_K, grams(L_inf)), rel=3e-4)
    assert W_inf * (90 / length) ** b == approx(grams(90), rel=1e-3)


def test_browns_mortality_and_start_come_from_the_bundled_landings():
    assert list(TODAY["pounds"] / 1e6) == approx([9.29, 17.02, 11.65], abs=0.005)
    assert BROWN.landings == approx(TODAY["pounds"].sum() / 1e6, abs=0.005)
    fit = fit_catch_by_size(GRADES, SEXES)
    assert approx(BROWN.M + BROWN.F, abs=2e-5) == fit.Z
    for key in ("brown", "white", "pink"):
        scenario = PRESETS[key].scenario
        assert scenario.weight_at_age([scenario.t_capture, 15]) == approx([fit.start_weight, 726 / 70], rel=2e-3)


def test_the_stand_ins_follow_their_rules():
    for scenario in (BROWN, PRESETS["pink"].scenario):
        assert then_growth(scenario.K, scenario.L_inf) == approx(scenario.M, rel=2e-4)
    assert PRESETS["white"].value("M") * YEAR == approx((2.03 + 2.55) / 2, rel=2e-4)
    assert BROWN.maturity_weight == approx(BROWN.weight_at_age(YEAR / 2), abs=0.05)
    assert PRESETS["brown"].ranges["M"][0] == approx(then_growth(1.944 / YEAR, 236), abs=5e-4)


def test_browns_lowest_F_comes_from_the_length_limits_of_the_classes():
    def misses(values):
        Z, start = values
        caught = 0
        for sex, L_inf in zip(SEXES, (BROWN.L_inf, BROWN.male_L_inf), strict=True):
            first, *edges = sex.W_inf * (np.array([start, 0, 115.6, 151.8, math.inf]) / L_inf) ** sex.b
            caught = caught + caught_between(edges[:-1], edges[1:], Z, first, [sex])
        return (caught / caught.sum() - GRADES.shares)[:2]

    assert fsolve(misses, [0.15, 85])[0] - BROWN.M == approx(PRESETS["brown"].ranges["F"][0], abs=1e-3)


def test_todays_prices_stand_at_the_mean_weight_of_each_class():
    prices = bundled_prices("2022")
    assert prices.cents_per_lb == approx((174, 289, 510), abs=0.51)
    edges = np.linspace(0, 62, 6201)
    weights = (edges[1:] + edges[:-1]) / 2
    caught = caught_between(edges[:-1], edges[1:], BROWN.M + BROWN.F, BROWN.weight_at_age(BROWN.t_capture), SEXES)
    grade = np.searchsorted(GRADES.heaviest, weights)
    assert np.bincount(grade, caught * weights) / np.bincount(grade, caught) == approx(prices.weights, abs=0.06)
    dollars = np.average(np.interp(weights, prices.weights, prices.cents_per_lb), weights=caught) / 100
    assert dollars * BROWN.landings == approx(120.5, abs=0.1)  # The market paid $127 million, 5 % more.


@pytest.mark.parametrize("preset", PRESETS.values(), ids=PRESETS)
def test_ranges_hold_the_presets_own_values(preset):
    assert {"M", "F", "K"} <= preset.ranges.keys()
    for key, (low, high, source) in preset.ranges.items():
        assert low <= preset.value(key) <= high
        assert source
    assert not is_edited(Workspace().study(preset.key).scenario)


def test_the_menu_opens_on_today_and_a_short_link_on_kutkuhn():
    assert [OPENING, *list(PRESETS)[1:4]] == ["brown", "white", "pink", "kutkuhn"]
    assert links.from_query({"M": "0.05"}).scenario == PRESETS["kutkuhn"].scenario.changed(M=0.05)
    assert links.from_query({"preset": "brown"}).scenario == BROWN
    assert set(STUDY_KEYS) - PRESETS["brown"].own.keys() == {"area", "swept_per_hour"}


def test_a_doubt_stands_while_its_value_is_in_force():
    brown = Workspace().study("brown")
    assert all(word in next(preset_doubts(brown)) for word in ("federal", "split"))
    assert "federal" not in next(preset_doubts(brown.edit(F=0.01)))
    assert not list(preset_doubts(brown.edit(F=0.01, M=0.1, measure="prices")))
    assert next(preset_doubts(brown.edit(species="other"))).startswith("Not yet your own: growth, M and F")
    assert "prices are brown" in next(preset_doubts(brown.study("white").edit(measure="prices")))
    assert list(preset_doubts(brown.edit(name="Ours", K=0.05))) == [
        "Not yet your own: M and F (from Gulf brown shrimp)."
    ]
