"""Mortality from tagged shrimp where effort is unknown (Phares 1980)."""

import numpy as np
import pandas as pd
import streamlit as st

from shrimpcore.common.errors import InputError
from shrimpcore.common.year import per_week
from shrimpcore.mortality.tagging import effective_release, season_releases
from shrimpcore.mortality.tagging.decline import paulik_survival, split_mortality
from shrimpcore.mortality.tagging.releases import ReleaseFit, TwoReleaseFit, fit_releases, ricker_pairs
from shrimpcore.scenarios import data
from shrimpui import controls, own_data, page, state, theme
from shrimpui.estimators.tag_returns import CARRY, X_IS_NOT_M, rates
from shrimpui.figures import tagging
from shrimpui.formats import number, percent
from shrimpui.markup import Answer, Stat, estimate

_COUNTS = {"In the lake only": "recaptured_lake", "All recaptures": "recaptured"}
_SETS = {"September (I and II)": ("I", "II"), "October (IV and V)": ("IV", "V")} | {
    f"Set {name} alone": (name,) for name in ("I", "II", "III", "IV", "V")
}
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


def before_the_season() -> None:
    with page.panel():
        own = own_data.offer("release_groups")
        counts = _COUNTS if own is None else {"Your recaptures": "recaptured"}
        tables = state.workspace().data
        counted = controls.option("Recaptures to count", list(counts))
        ways = ["Pooled sets", "Single groups"] if "set" in _groups(tables) else ["Single groups"]
        pooled = controls.option("Pairs to compare", ways) == "Pooled sets"
    page.assume(
        "Groups released earlier have longer to die before the season opens. "
        "From then on all are equally likely to be caught.",
        "Ricker's method compares two releases. Maximum likelihood uses them all, and also gives β: the chance that a "
        "shrimp released on the eve of the season comes back.",
        "More of the early Caillou Lake releases were caught outside the lake, where fishing was lighter. Counting the "
        "lake only restores equal fishing, and makes leaving the lake part of the loss.",
        X_IS_NOT_M,
    )
    groups, color = _groups(tables), theme.study("phares" if own is None else "")
    fit = page.attempt(_fit, tables, counts[counted])
    shares = (groups[counts[counted]] / groups["released"]).to_numpy()
    charts = [tagging.release_groups(groups["days_before"].to_numpy(dtype=float), shares, fit, color)]
    if not fit:
        page.charts(*charts)
        return
    stats = [
        estimate("Most likely other loss, X", fit.other_loss, "a day", fit.other_loss_interval),
        estimate("Chance of return, β", fit.beta, "", fit.beta_interval),
    ]
    warnings = list(fit.warnings)
    try:
        pairs = {name: _pairs(tables, counts[name], pooled) for name in (counted, *counts)}
    except InputError as error:
        warnings.append(f"Ricker's method gives nothing here. {error}")
    else:
        charts.append(tagging.release_pairs(pairs, color))
        stats += [
            Stat("Ricker's method, mean of pairs", f"{number(each.mean_other_loss)} a day", name.lower())
            for name, each in pairs.items()
        ]
        warnings += pairs[counted].warnings
    X = per_week(fit.other_loss)
    page.answer(
        Answer(
            f"Before the season, tagged shrimp are lost at {number(X)} a week.",
            "That includes any that leave the area.",
            stats,
        )
    )
    page.charts(*charts)
    page.notices(warnings)
    page.adopt("Use X as M in the scenario", M=X)


def effective_share() -> None:
    keys = ("burst_days", "burst_catch", "steady_days", "steady_catch", "steady_Z")
    with page.panel():
        own = own_data.offer("release_groups")
        controls.sliders("opening", *keys)
    page.assume(
        "The catch equation, run backwards, gives the tagged shrimp alive at the opening and so the share of them "
        "that was caught, u.",
        "β is the share of the released that came back. "
        "γ = β / u is the share that survived tagging and would be reported.",
        "Phares cut X to 0.079 a day and got γ = 87.28 %. "
        "This page keeps all the digits of X, so its γ is a little higher.",
    )
    fit = _fit(state.workspace().data, "recaptured_lake" if own is None else "recaptured")
    burst_days, burst, steady_days, steady, Z = map(state.value, keys)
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
        Stat("F in the steady days", f"{number(found.steady_F)} a day", f"{number(per_week(found.steady_F))} a week"),
    )
    page.answer(
        Answer(
            f"About {percent(found.gamma)} of the tags released really count.",
            "The rest die from tagging, or are caught and never reported.",
            stats,
        )
    )
    page.charts(tagging.effective_share(*effective_release.effective_proportion_curve(fit, opening), (Z, found.gamma)))
    borrowed = own is not None and any(
        key not in state.visit().settings for key in ("burst_catch", "steady_catch", "steady_Z")
    )
    page.notices(
        (*found.warnings, *["Some of the catches, or Z, are still Phares's. Set them for your own season."] * borrowed)
    )
    page.adopt(CARRY, M=per_week(fit.other_loss), F=per_week(found.steady_F))
    if 0.1 <= found.gamma <= 1 and not page.presenting():
        st.button(
            "Use this γ for releases during the season",
            on_click=state.change,
            args=("effective_share" if own is None else "effective_share own", round(100 * found.gamma, 2)),
        )


def during_the_season() -> None:
    with page.panel():
        own = own_data.offer("tag_returns")
        sets = _SETS[controls.option("Releases", list(_SETS))] if own is None else ()
        # Phares's γ belongs to her tags. The user's start from the scenario's reporting rate and tagging survival.
        mine_at_first = controls.setting("effective_share", 100 * state.scenario().effective_marks, "own")
        share = controls.parameter("effective_share") if own is None else mine_at_first
        controls.sliders("season", share)
    page.assume(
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
        split = page.attempt(weekly.regression, gamma)
    else:
        mine = data.experiment(state.workspace().data, state.scenario().experiment)
        if not mine.common_duration:
            raise InputError(
                "Paulik's methods need intervals of one length. For unequal ones, use the Mark-recapture page."
            )
        if not mine.released:
            raise InputError("Splitting mortality needs the number released. Enter it in the first row of your table.")
        labels, returns, duration = mine.labels, mine.recoveries, mine.common_duration
        split = page.attempt(split_mortality, returns, None, gamma * mine.released, duration)
    survival = page.attempt(paulik_survival, returns, duration) if split else None
    fits = (
        {"Regression": np.asarray(split.regression.fitted), "Maximum likelihood": survival.fitted}
        if split and survival
        else {}
    )
    page.charts(tagging.weekly_returns(labels, returns, fits, theme.study("phares" if own is None else "")))
    if split and survival:
        stats = (
            *rates(split, "a week"),
            estimate("Z by maximum likelihood", survival.Z, "a week", survival.Z_interval),
        )
        reason = (
            f"The line explains {percent(split.regression.line.r_squared)} of the variation, with "
            f"{split.released:,.0f} tags at large at the start."
        )
        page.answer(
            Answer(
                f"Fishing takes {number(split.F)} a week, and other causes {number(split.other_loss)}.", reason, stats
            )
        )
        page.notices(
            (
                *split.warnings,
                *survival.warnings,
                *["Your effort column is ignored here."] * (own is not None and "effort" in own),
            )
        )
        page.adopt(CARRY, M=split.other_loss, F=split.F)
