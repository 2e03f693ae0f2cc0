"""The effort behind tag returns: raised from interviews, and thinned as the marked shrimp spread."""

import numpy as np

from shrimpcore.common import datasets
from shrimpcore.common.errors import InputError
from shrimpcore.common.year import per_week
from shrimpcore.fleet.swept_area import weekly_fishing_mortality
from shrimpcore.mortality.tagging.decline import split_mortality
from shrimpcore.mortality.tagging.dispersal import fit_dispersal
from shrimpcore.mortality.tagging.experiments import bundled_experiments
from shrimpcore.scenarios import samples
from shrimpui import controls, own_data, page, state, theme
from shrimpui.estimators.tag_returns import CARRY, MIXED, X_IS_NOT_M, rates
from shrimpui.figures import tagging
from shrimpui.formats import interval, number, percent
from shrimpui.markup import Answer, Stat

_DAILY_UNITS = {"sanibel_1962": "boat-nights", "tortugas_1962": "hours"}
_PRINTED, _UNTHINNED = "Fortnights, as the paper sums them", "Fortnights, ignoring the spread"
_PERIOD_DAYS = {_PRINTED: 14, "Fortnights, from the daily table": 14, "Weeks, from the daily table": 7, _UNTHINNED: 14}
_MOST_REASONS = 5


def dispersal() -> None:
    experiments = {bundled_experiments()[key].name: bundled_experiments()[key] for key in _DAILY_UNITS}
    with page.panel():
        experiment = experiments[controls.option("Grounds", list(experiments))]
        periods = controls.option("Periods", list(_PERIOD_DAYS))
        controls.sliders("dispersal", "reporting_rate", "tagging_survival")
    page.based_on(experiment.name)
    page.note(
        "For your own returns, give effort per unit area and use “Decline in returns”: it ends in the same split."
    )
    page.assume(
        experiment.note,
        "Each day's effort is multiplied by the first area over the area that the marked shrimp then held.",
        "Each percentage is what that cause would remove if it acted alone. "
        "The paper rounds the rates first, so its percentages differ a little.",
        "The first Tortugas fortnight has 312 returns in the daily table and 302 in the paper's sums. "
        "The total supports 302.",
        MIXED,
        X_IS_NOT_M,
    )
    daily, days = datasets.load(f"{experiment.key}_daily"), _PERIOD_DAYS[periods]
    released = (experiment.released or 0) * state.scenario().effective_marks
    areas = np.ones(len(daily)) if periods == _UNTHINNED else daily["area_km2"]
    chain = fit_dispersal(daily["recoveries"], daily["applicable_effort"], areas, released, days)
    recoveries, split = chain.recoveries, chain.mortality
    if periods == _PRINTED:
        recoveries, split = (experiment.recoveries, split_mortality(experiment.recoveries, experiment.effort, released))
    period = "fortnight" if days == 14 else "week"
    F, X = per_week(split.F, days), per_week(split.other_loss, days)
    page.answer(
        Answer(
            f"Each {period}, fishing takes {split.F_percent:.1f} % of the marked shrimp and other causes "
            f"{split.other_loss_percent:.1f} %.",
            f"As weekly rates, F is {number(F)} and other loss is {number(X)}.",
            rates(split, f"a {period}"),
        )
    )
    effort = daily["applicable_effort"].to_numpy(dtype=float)
    page.charts(
        tagging.daily_intensity(effort, chain, _DAILY_UNITS[experiment.key]),
        tagging.adjusted_returns(recoveries, split, days),
    )
    page.notices(split.warnings)
    page.adopt(CARRY, M=X, F=F)


def interviews() -> None:
    with page.panel():
        own = own_data.offer("trip_interviews")
    page.assume(
        "The interviewed trips are a random sample of all trips. "
        "Their mean hours, times the number of trips, is the fleet's effort.",
        "The limits allow for the share of trips that were interviewed, and use the normal distribution, "
        "as Kutkuhn did.",
        "The F offered here is by swept area, with your grounds area, and takes the period as one week.",
    )
    efforts, left_out = samples.interviews(state.workspace().data, state.share("confidence"))
    if not efforts:
        raise InputError(f"No period gives an estimate. {left_out[0]}")
    names = list(efforts)
    shown = controls.remembered_step(
        "period",
        "Period" if own is not None else "Week ending",
        "The period in the headline.",
        names,
        0 if own is not None else 1,
    )
    with page.panel():
        controls.sliders("interviews", shown, "confidence")
    effort, scenario = efforts[names[shown.index]], state.scenario()
    F = weekly_fishing_mortality(effort.total, 7.0, scenario.area, scenario.swept_per_hour)
    stats = (
        Stat("Fleet effort", f"{number(effort.total)} hours", interval(effort.interval, 3, state.value("confidence"))),
        Stat(
            "Trips interviewed",
            f"{effort.interviewed:,.0f} of {effort.trips:,.0f}",
            percent(effort.interviewed / effort.trips),
        ),
        Stat("Mean trip", f"{number(effort.mean)} hours", f"variance of the mean {number(effort.variance_of_mean, 2)}"),
        Stat("F by swept area", f"{number(F)} a week", "if the period is one week"),
    )
    when = f"the period “{names[shown.index]}”" if own is not None else f"the week to {names[shown.index]} 1961"
    page.answer(
        Answer(
            f"In {when} the fleet fished {number(effort.total)} hours, give or take {number(effort.margin, 2)}.",
            "",
            stats,
        )
    )
    page.charts(tagging.fleet_effort(names, list(efforts.values()), theme.study("kutkuhn" if own is None else "")))
    more = [f"{len(left_out) - _MOST_REASONS:,} more periods are left out."] if len(left_out) > _MOST_REASONS else []
    page.notices((*effort.warnings, *left_out[:_MOST_REASONS], *more))
    page.adopt("Use this F in the scenario", F=F)
