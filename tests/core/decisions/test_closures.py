import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shrimpcore.decisions.appraisal import appraise
from shrimpcore.decisions.closures import VALUE, WEIGHT
from shrimpcore.decisions.totals import worth_of

from shrimpcore import InputError
from shrimpcore.common import year
from shrimpcore.decisions import closures, fishing_year
from shrimpcore.scenarios.parameters.plan import TEXAS
from shrimpcore.scenarios.presets import PRESETS
from shrimpcore.scenarios.scenario import DEFAULT
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.waiting import SMALL
from tests import own_tables

STEADY = {"F": 0.09, "season_level": "slider", "season_shape": "even"}
MALES = {"sexes": "two", "male_W_inf": 28, "male_K": 0.09, "male_b": 3.1}


def work(**changes):
    return Workspace(DEFAULT.changed(**{"M": 0.03} | changes))


def plan(**changes):
    return appraise(work(**changes))


def gain_of(found, workspace, closure):
    effort = workspace.scenario.effort_multiplier
    before, after = closures.outcomes(found.season, workspace.scenario, [(None, effort), (closure, effort)])
    return after.catch / before.catch - 1


@pytest.mark.parametrize(
    "changes",
    [{}, {"b": 3.14, "t_capture": 20.3}, {"selection_width": 3, "recruitment": "peak"}, MALES | {"t_capture": 22}],
)
def test_steady_fishing_without_a_closure_is_the_yield_model(changes):
    workspace = work(**STEADY, **changes)
    today, model = appraise(workspace).today, workspace.model
    assert today.catch == pytest.approx(
        np.array([model.catch(), model.but(worth=worth_of(workspace)).catch()]), rel=1e-6
    )
    assert today.spawners == pytest.approx(model.spawning_ratio(20), rel=1e-6)


def test_two_sexes_through_a_closed_year_match_a_plain_simulation():
    workspace = work(**MALES, t_capture=18, recruitment="peak", displaced=40, tail_factor=1.8)
    found, steps = appraise(workspace), 200
    recruits, weekly_F = np.array(found.season.recruitment), found.closed.weekly_F
    first, start = (42 * (1 - np.exp(-0.07 * (age - 0.68))) ** 3 for age in (15, 18))
    by_grade, value = np.zeros(8), 0.0
    for W_inf, K, b in ((42, 0.07, 3), (28, 0.09, 3.1)):
        t_recruit = 0.68 - np.log(1 - (first / W_inf) ** (1 / b)) / K
        time = np.arange(0.5, (83 - t_recruit) * steps) / steps
        grams = W_inf * (1 - np.exp(-K * (t_recruit + time - 0.68))) ** b
        F = weekly_F[(np.arange(52)[:, None] + time.astype(int)) % 52] * (grams >= start)
        deaths = (F + 0.03) / steps
        caught = 0.5 * recruits @ (F / steps * np.exp(deaths / 2 - np.cumsum(deaths, axis=1)))
        counts = np.round(1.8 * 453.59237 / grams)
        by_grade += np.histogram(counts, [0, 15, 21, 26, 31, 41, 51, 68, 999], weights=caught * grams)[0][::-1]
        value += caught @ worth_of(workspace).value(grams)
    assert found.closed.weight_by_grade == pytest.approx(by_grade, rel=3e-3, abs=1e-9)
    assert found.closed.catch == pytest.approx([by_grade.sum(), value], rel=1e-4)


@pytest.mark.parametrize(("grade", "count"), list(enumerate([68, 51, 41, 31, 26, 21, 15])))
@pytest.mark.parametrize("tail_factor", [1.6, 1.9])
def test_a_grade_ends_where_the_count_rounds_out_of_it(grade, count, tail_factor):
    for shrimp_a_pound, expected in ((count - 0.49, grade), (count - 0.51, grade + 1)):
        age = 0.68 - np.log(1 - (tail_factor * 453.59237 / shrimp_a_pound / 80) ** (1 / 3)) / 0.07
        caught = plan(W_inf=80, t_recruit=5, t_capture=age, tail_factor=tail_factor).today.weight_by_grade
        assert np.flatnonzero(caught)[0] == expected


def test_males_that_grow_as_females_change_nothing():
    one, two = plan(displaced=30), plan(displaced=30, sexes="two")
    assert two.closed.catch == pytest.approx(one.closed.catch, rel=1e-9)
    assert two.windows.change == pytest.approx(one.windows.change, abs=1e-6)


def test_spawners_are_the_females_alone():
    assert plan(**MALES).closed.spawners == pytest.approx(plan().closed.spawners, rel=1e-9)


def test_a_closure_stops_the_catch_and_spares_spawners():
    found = plan(closure_start=year.parse_day("1 Dec"), closure_end=year.parse_day("4 Feb"))
    before, after = found.open, found.closed
    assert not after.weight_by_week[[48, 51, 0, 4]].any()
    assert after.weight_by_week[5] > before.weight_by_week[5]
    assert after.spawners > before.spawners
    assert after.weight_by_grade.sum() == pytest.approx(after.weight_by_week.sum()) == after.catch[WEIGHT]


@pytest.mark.parametrize("displaced", [0, 40, 100])
def test_displaced_effort_is_conserved(displaced):
    found = plan(displaced=displaced, effort_multiplier=0.8)
    today = found.today.weekly_F
    lost = (1 - displaced / 100) * fishing_year.closed_shares(TEXAS) @ today
    assert found.closed.weekly_F.sum() == pytest.approx(0.8 * (today.sum() - lost))


def test_closing_all_year_leaves_effort_nowhere_to_go():
    assert plan(closure_start=1, closure_end=365, displaced=100).gain.tolist() == [-1, -1]


def test_more_effort_is_not_credited_to_a_closure():
    found = plan(M=0.55, effort_multiplier=1.5)
    assert found.against_today(found.effort_alone) > 0.37
    assert found.gain.max() < 0
    assert (found.windows.most < 0, found.windows.best) == (True, None)
    together = (1 + found.against_today(found.effort_alone)) * (1 + found.gain[WEIGHT]) - 1
    assert found.against_today(found.closed) == pytest.approx(together)


@pytest.mark.parametrize("displaced", [0, 50, 100])
def test_todays_F_and_landings_hold_todays_closure(displaced):
    found = plan(**STEADY, closure="off", closed_today="on", displaced=displaced)
    closed_share = 62 / 7 / 52
    assert (found.role, found.closure) == ("today", TEXAS)
    assert found.closed.weekly_F.mean() == found.today.weekly_F.mean() == pytest.approx(0.09)
    assert found.open.weekly_F == pytest.approx(0.09 / (1 - (1 - displaced / 100) * closed_share))
    assert found.gain_in_landings == pytest.approx(1 - found.open.catch / found.closed.catch)


def test_weeks_that_are_closed_today_reopen_at_the_mean_of_the_rest():
    record = (1.0,) * 10 + (0.0,) * 2 + (3.0,) * 40
    closed = {"closed_today": "on", "closed_from": 71, "closed_to": 84}
    found = plan(**STEADY | {"season_shape": "weeks"}, weekly_F=record, closure="off", **closed)
    assert found.today.weekly_F == pytest.approx(np.array(record) * 0.09 / np.mean(record))
    assert found.open.weekly_F[10] / found.open.weekly_F[0] == pytest.approx(2.6)


@pytest.mark.parametrize("preset", PRESETS)
def test_a_study_from_the_menu_has_one_F(preset):
    for workspace in (Workspace().study(preset), Workspace(data=own_tables.everything()).study(preset)):
        assert appraise(workspace).today.weekly_F.mean() == pytest.approx(workspace.scenario.F)


def test_own_hours_replace_an_even_year():
    own = Workspace(data=own_tables.everything())
    assert np.ptp(fishing_year.season_of(Workspace().study("white")).shape) == 0
    assert fishing_year.season_of(own.study("white")).shape == fishing_year.season_of(own).shape


PLANS = st.fixed_dictionaries(
    {
        "M": st.sampled_from([0.01, 0.03, 0.08, 0.5]),
        "F": st.floats(0.01, 3),
        "displaced": st.floats(0, 100),
        "effort_multiplier": st.floats(0.05, 3),
        "measure": st.sampled_from(["weight", "prices", "curve"]),
        "selection_width": st.sampled_from([0, 2]),
        "t_capture": st.sampled_from([15, 17.4]),
        "sexes": st.sampled_from(["one", "two"]),
        "closed_today": st.sampled_from(["off", "on"]),
        "season_shape": st.sampled_from(["hours", "even"]),
        "recruitment": st.sampled_from(["peak", "even"]),
    }
).map(lambda changes: work(**MALES | changes, season_level="slider"))


@settings(max_examples=30)
@given(workspace=PLANS, first=st.integers(0, 51), weeks=st.integers(1, 26))
def test_each_cell_of_the_map_is_that_closure_worked_out_in_full(workspace, first, weeks):
    found = appraise(workspace)
    expected = gain_of(found, workspace, year.days_of_weeks(first, weeks))[found.measure]
    assert found.windows.change[weeks - 1, first] == pytest.approx(expected, abs=3e-6)


@settings(max_examples=30)
@given(workspace=PLANS)
def test_the_best_beats_no_closure_and_every_neighbour(workspace):
    found = appraise(workspace)
    row, first = np.unravel_index(found.windows.change.argmax(), found.windows.change.shape)
    lengths = {min(max(row + step, 1), closures.LONGEST_WINDOW) for step in (0, 1, 2)}
    rivals = [year.days_of_weeks((first + shift) % 52, weeks) for shift in (-1, 0, 1) for weeks in lengths]
    most = max(gain_of(found, workspace, rival)[found.measure] for rival in rivals)
    if best := found.windows.best:
        assert gain_of(found, workspace, best)[found.measure] >= max(most, SMALL) - 1e-4
    else:
        assert most < SMALL + 1e-5


def test_the_best_window_shelters_a_peak_of_recruits():
    first, last = plan(**STEADY | {"F": 0.5}, recruitment="peak", peak_day=100, peak_spread=1).windows.best
    assert first < 100 < last


def test_each_sensitivity_is_that_scenario_worked_out_in_full():
    workspace = Workspace().study("brown").edit(displaced=30)
    found = closures.sensitivity(appraise(workspace).season, workspace.scenario, TEXAS)
    for gain, changes in (
        (found.none_moves, {"displaced": 0}),
        (found.all_moves, {"displaced": 100}),
        (found.even_recruits, {"recruitment": "even"}),
        (found.lighter[closures.HALF], {"F": workspace.scenario.F / 2}),
    ):
        assert gain == pytest.approx(appraise(workspace.edit(**changes)).gain, abs=3e-6)
    at_the_limit = workspace.edit(F=workspace.scenario.F * found.loses_below(VALUE))
    assert appraise(at_the_limit).gain[VALUE] == pytest.approx(0, abs=5e-4)
    for gain, days in zip(found.seasons, (-28, 28), strict=True):
        moved = workspace.edit(peak_day=workspace.scenario.peak_day + days)
        assert gain[VALUE] == pytest.approx(appraise(moved).gain[VALUE], abs=1e-5)


def test_recruitment_seasons():
    peak = fishing_year.recruit_shares(DEFAULT.changed(recruitment="peak", peak_day=1))
    in_june = DEFAULT.changed(recruitment="monthly", monthly_recruits=(0,) * 5 + (9,) + (0,) * 6)
    assert peak.argmax() == 0
    assert peak[51] > 0.9 * peak[0]
    assert peak.sum() == pytest.approx(1) == fishing_year.recruit_shares(in_june)[21:26].sum()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"F": 0, "season_level": "slider"}, "no fishing to close"),
        ({"effort_multiplier": 0}, "multiplier is 0"),
        ({"closed_today": "on", "closed_from": 1, "closed_to": 365}, "covers every week"),
    ],
)
def test_no_fishing_is_explained(changes, message):
    with pytest.raises(InputError, match=message):
        plan(**changes)
