import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shrimpcore import InputError
from shrimpcore.common import year
from shrimpcore.decisions import closures
from shrimpcore.fleet.prices import bundled_prices
from shrimpcore.scenarios import data
from shrimpcore.scenarios.scenario import DEFAULT

PRICES = bundled_prices()
BERRY = data.fishing(data.Data(), 2400, 0.027).whole_year()


def plan(monthly=BERRY, **changes):
    scenario = DEFAULT.changed(**{"M": 0.03} | changes)
    season = closures.season_of(scenario, PRICES, monthly)
    return season, *closures.before_and_after(season, closures.closed_shares(scenario), PRICES, 20)


@pytest.mark.parametrize("changes", [{}, {"b": 3.14, "t_capture": 20.3}, {"selection_width": 3, "recruitment": "peak"}])
def test_steady_fishing_without_a_closure_is_the_yield_model(changes):
    season, before, after = plan(np.full(12, 0.09), closure="off", **changes)
    model = season.model.but(F=0.09)
    _, _, unfished = plan(np.full(12, 0.09), effort_multiplier=0, **changes)
    assert after.weight == before.weight == pytest.approx(model.catch(), rel=1e-6)
    assert after.value == pytest.approx(model.but(worth=PRICES).catch(), rel=1e-6)
    assert after.spawning_biomass / unfished.spawning_biomass == pytest.approx(model.spawning_ratio(20), rel=1e-6)


def test_a_closure_stops_the_catch_and_spares_spawners():
    _, before, after = plan(closure_start=year.parse_day("1 Dec"), closure_end=year.parse_day("4 Feb"))
    assert not after.weight_by_week[[48, 51, 0, 4]].any()
    assert after.weight_by_week[5] > before.weight_by_week[5]
    assert after.spawning_biomass > before.spawning_biomass
    assert after.weight_by_grade.sum() == pytest.approx(after.weight_by_week.sum()) == pytest.approx(after.weight)


def test_catch_falls_in_the_grades_that_the_shrimp_have_reached():
    _, before, _ = plan(t_capture=25)  # 32 count, and W∞ is 17 count.
    assert [grade for grade, catch in zip(closures.GRADES, before.weight_by_grade, strict=True) if catch] == [
        "31–40",
        "26–30",
        "21–25",
        "15–20",
    ]


@pytest.mark.parametrize("displaced", [0, 40, 100])
def test_displaced_effort_is_conserved(displaced):
    _, before, after = plan(displaced=displaced, effort_multiplier=0.8)
    closed = closures.closed_shares(DEFAULT) @ before.weekly_F
    assert after.weekly_F.sum() == pytest.approx(0.8 * (before.weekly_F.sum() - (1 - displaced / 100) * closed))


def test_closing_all_year_leaves_effort_nowhere_to_go():
    _, _, after = plan(closure_start=1, closure_end=365, displaced=100)
    assert after.weight == 0


@settings(max_examples=20)
@given(
    first=st.integers(0, 51),
    weeks=st.integers(1, 26),
    F=st.floats(0.01, 3),
    displaced=st.floats(0, 100),
    effort_multiplier=st.floats(0, 3),
    measure=st.sampled_from(["weight", "prices"]),
    selection_width=st.sampled_from([0, 2]),
)
def test_each_cell_of_the_map_is_that_closure_worked_out_in_full(first, weeks, **changes):
    start, end = year.days_of_weeks(first, weeks)
    season, before, after = plan(
        closure_start=start, closure_end=end, season_level="slider", recruitment="peak", t_capture=17.4, **changes
    )
    expected = after.value / before.value if changes["measure"] == "prices" else after.weight / before.weight
    assert 1 + closures.window_map(season).change[weeks - 1, first] == pytest.approx(expected, abs=1e-6)


def test_the_best_window_shelters_a_peak_of_recruits():
    season, _, _ = plan(np.full(12, 0.5), recruitment="peak", peak_day=100, peak_spread=1)
    first, weeks = closures.window_map(season).best
    assert 7 * first < 100 < 7 * (first + weeks)


def test_recruitment_seasons():
    peak = closures.recruit_shares(DEFAULT.changed(recruitment="peak", peak_day=1))
    june = closures.recruit_shares(DEFAULT.changed(recruitment="monthly", monthly_recruits=(0,) * 5 + (9,) + (0,) * 6))
    assert peak.argmax() == 0
    assert peak[51] > 0.9 * peak[0]
    assert peak.sum() == pytest.approx(1) == june[21:26].sum()


def test_no_fishing_is_explained():
    with pytest.raises(InputError, match="no fishing to close"):
        plan(F=0, season_level="slider")
