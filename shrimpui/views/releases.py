"""Mortality from tagged shrimp where effort is unknown (Phares 1980)."""

from functools import partial

import numpy as np
import pandas as pd

from shrimpcore.common.errors import InputError
from shrimpcore.common.year import per_week
from shrimpcore.mortality.tagging import effective_release, season_releases
from shrimpcore.mortality.tagging.decline import paulik_survival, split_mortality
from shrimpcore.mortality.tagging.releases import ReleaseFit, TwoReleaseFit, fit_releases, ricker_pairs
from shrimpcore.scenarios import data
from shrimpcore.scenarios.parameters import CHOICES
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display import theme
from shrimpui.display.formats import number, percent
from shrimpui.display.markup import Answer, Stat, estimate
from shrimpui.display.units import Units
from shrimpui.figures import tagging
from shrimpui.views import controls
from shrimpui.views.controls import Upload
from shrimpui.views.parts import Doubt, Parts, assumptions, doubts, offer, setter, view
from shrimpui.views.tag_returns import CARRY, X_IS_NOT_M, rates

# Pairs grow with the square of the releases.
_MOST_PAIRED = 40


def _groups(tables: data.Data) -> pd.DataFrame:
    own = tables.own("release_groups")
    return season_releases.preseason_groups() if own is None else own


@data.remembered
def _fit(tables: data.Data, column: str) -> ReleaseFit:
    return fit_releases(_groups(tables), column)


@data.remembered
def _pairs(tables: data.Data, column: str, pooled: bool) -> TwoReleaseFit:
    groups = _groups(tables)
    if (releases := groups["set"].nunique() if pooled else len(groups)) > _MOST_PAIRED:
        raise InputError(
            f"{releases:,} releases make too many pairs to show. Pool them into {_MOST_PAIRED} sets or fewer."
        )
    return ricker_pairs(groups, column, pooled=pooled)


@view("before_season", "Released before the season")
def before_the_season(workspace: Workspace) -> Parts:
    yield Upload("release_groups")
    own = workspace.data.own("release_groups")
    tables, units = workspace.data, Units.of(workspace)
    counts = CHOICES["recaptures_counted"].options if own is None else {"recaptured": "Your recaptures"}
    counted, has_sets = controls.menu(workspace, "recaptures_counted", counts), "set" in _groups(tables)
    if own is None:
        yield counted
    if has_sets:
        yield controls.menu(workspace, "release_pairs")
    pooled = has_sets and workspace.text("release_pairs") == "sets"
    yield from assumptions(
        "Groups released earlier have longer to die before the season opens. "
        "From then on all are equally likely to be caught.",
        "Ricker's method compares two releases. Maximum likelihood uses them all, and also gives β: the chance that a "
        "shrimp released on the eve of the season comes back.",
        "More of the early Caillou Lake releases were caught outside the lake, where fishing was lighter. Counting the "
        "lake only restores equal fishing, and makes leaving the lake part of the loss.",
        X_IS_NOT_M,
    )
    groups, color = _groups(tables), theme.study("phares" if own is None else "")
    shares, fit = (groups[counted.value] / groups["released"]).to_numpy(), None
    try:
        fit = _fit(tables, counted.value)
    finally:
        yield tagging.release_groups(groups["days_before"].to_numpy(dtype=float), shares, fit, color)
    stats = [
        estimate("Most likely other loss, X", fit.other_loss, "a day", fit.other_loss_interval),
        estimate("Chance of return, β", fit.beta, "", fit.beta_interval),
    ]
    warnings = list(fit.warnings)
    try:
        pairs = {counts[column]: _pairs(tables, column, pooled) for column in (counted.value, *counts)}
    except InputError as error:
        warnings.append(f"Ricker's method gives nothing here. {error}")
    else:
        yield tagging.release_pairs(pairs, color)
        stats += [
            Stat("Ricker's method, mean of pairs", f"{number(each.mean_other_loss)} a day", name.lower())
            for name, each in pairs.items()
        ]
        warnings += pairs[counts[counted.value]].warnings
    X = per_week(fit.other_loss)
    yield Answer(
        f"Before the season, tagged shrimp are lost at {units.rate(X)}.",
        "That includes any that leave the area.",
        stats,
    )
    yield from doubts(*warnings)
    yield offer("Use X as M in the scenario", M=X)


@view("effective_share", "Tags that count")
def effective_share(workspace: Workspace) -> Parts:
    keys = ("burst_days", "burst_catch", "steady_days", "steady_catch", "steady_Z")
    yield Upload("release_groups")
    own = workspace.data.own("release_groups")
    yield from controls.sliders(workspace, *keys)
    yield from assumptions(
        "The catch equation, run backwards, gives the tagged shrimp alive at the opening and so the share of them "
        "that was caught, u.",
        "β is the share of the released that came back. "
        "γ = β / u is the share that survived tagging and would be reported.",
        "Phares cut X to 0.079 a day and got γ = 87.28 %. "
        "This page keeps all the digits of X, so its γ is a little higher.",
    )
    fit = _fit(workspace.data, "recaptured_lake" if own is None else "recaptured")
    burst_days, burst, steady_days, steady, Z = map(workspace.number, keys)
    if burst + steady > (total := float(fit.recaptured.sum())):
        raise InputError(
            f"The two catches add up to {burst + steady:,.0f}, but only {total:,.0f} tags were recaptured in "
            "all. Lower them."
        )
    opening = effective_release.SeasonOpening(burst_days, burst, steady_days, steady, total, Z)
    found = effective_release.effective_proportion(fit.beta, fit.other_loss, opening)
    low, high = effective_release.effective_proportion_range(fit, opening)
    stats = (
        Stat(
            "Effective share, γ",
            percent(found.gamma),
            f"{percent(low)} to {percent(high) if high <= 1 else 'all'} over X's interval",
        ),
        Stat("Alive at the opening", f"{found.alive:,.0f}", "tagged shrimp"),
        Stat("Share of them caught, u", percent(found.exploitation), f"{total:,.0f} recaptures"),
        Stat(
            "F in the steady days",
            f"{number(found.steady_F)} a day",
            Units.of(workspace).rate(per_week(found.steady_F)),
        ),
    )
    yield Answer(
        f"About {percent(found.gamma)} of the tags released really count.",
        "The rest die from tagging, or are caught and never reported.",
        stats,
    )
    yield tagging.effective_share(*effective_release.effective_proportion_curve(fit, opening), (Z, found.gamma))
    borrowed = own is not None and any(
        key not in workspace.settings for key in ("burst_catch", "steady_catch", "steady_Z")
    )
    yield from doubts(*found.warnings)
    if borrowed:
        yield Doubt("Some of the catches, or Z, are still Phares's. Set them for your own season.")
    yield offer(CARRY, M=per_week(fit.other_loss), F=per_week(found.steady_F))
    if 0.1 <= found.gamma <= 1:
        yield setter("Use this γ for releases during the season", effective_share=round(100 * found.gamma, 2))


@view("during_season", "Released during the season")
def during_the_season(workspace: Workspace) -> Parts:
    yield Upload("tag_returns")
    own = workspace.data.own("tag_returns")
    if own is None:
        yield controls.menu(workspace, "season_sets")
    sets, units = tuple(workspace.text("season_sets").split("_")), Units.of(workspace)
    # Phares's γ belongs to her tags. The user's start from the scenario's reporting rate and tagging survival.
    mine_at_first = controls.usually(workspace, "effective_share", 100 * workspace.scenario.effective_marks)
    yield (share := controls.slider(workspace, "effective_share", None if own is None else mine_at_first))
    yield from assumptions(
        "Effort is taken as constant, so returns fall by the same share in each interval. "
        "Both of Paulik's methods give Z from that.",
        "The regression also splits Z, using the number at large: "
        "those released, times γ, less deaths before the first week.",
        "Phares's equation 10 gives a negative F as printed. We use e^Z − 1 for its denominator.",
        X_IS_NOT_M,
    )
    gamma = share.value / 100
    if own is None:
        weekly = season_releases.weekly_returns(sets)
        labels, returns, duration = weekly.weeks, weekly.recoveries, 1.0
        fit_split = partial(weekly.regression, gamma)
    else:
        mine = data.experiment(workspace.data, workspace.scenario.experiment)
        if not mine.common_duration:
            raise InputError(
                "Paulik's methods need intervals of one length. For unequal ones, use the Mark-recapture page."
            )
        if not mine.released:
            raise InputError("Splitting mortality needs the number released. Enter it in the first row of your table.")
        labels, returns, duration = mine.labels, mine.recoveries, mine.common_duration
        fit_split = partial(split_mortality, returns, None, gamma * mine.released, duration)
    fits = {}
    try:
        split, survival = fit_split(), paulik_survival(returns, duration)
        fits = {"Regression": np.asarray(split.regression.fitted), "Maximum likelihood": survival.fitted}
    finally:
        yield tagging.weekly_returns(labels, returns, fits, theme.study("phares" if own is None else ""))
    stats = (*rates(split, units), units.rate_stat("Z by maximum likelihood", survival.Z, survival.Z_interval))
    reason = (
        f"The line explains {percent(split.regression.line.r_squared)} of the variation, with "
        f"{split.released:,.0f} tags at large at the start."
    )
    verdict = f"Fishing takes {units.rate(split.F)}, and other causes {units.bare_rate(split.other_loss)}."
    yield Answer(verdict, reason, stats)
    yield from doubts(*split.warnings, *survival.warnings)
    if own is not None and "effort" in own:
        yield Doubt("Your effort column is ignored here.")
    yield offer(CARRY, M=split.other_loss, F=split.F)
