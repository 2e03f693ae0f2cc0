"""Growth from sizes at age, tag increments, and lengths with weights."""

from functools import partial

import numpy as np
import streamlit as st

from shrimpcore.biology.growth import length_gain
from shrimpcore.biology.growth_fits import (
    GrowthFit,
    IncrementFit,
    WalfordFit,
    fit_growth_curve,
    fit_growth_increments,
    fit_walford,
)
from shrimpcore.biology.length_weight import Measure, convert_size
from shrimpcore.common.validate import Floats
from shrimpcore.scenarios import samples
from shrimpcore.scenarios.data import Data, remembered
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpui import controls, own_data, page, state, theme
from shrimpui.figures import growth
from shrimpui.formats import count, number, weeks
from shrimpui.markup import Answer, Stat, estimate

_COLUMNS = {"Weight": "weight_g", "Length": "length_mm"}
_MOST_STOPS = 60
_VIA_WEIGHT = "Lengths and weights are converted with the fit under “Length and weight”."


@remembered
def _fit(
    tables: Data, walford: bool, experiment: str, column: str, ends: tuple[float, float], offset: float, b: float
) -> GrowthFit:
    times, sizes = samples.sizes_at_age(tables, experiment, column)
    chosen = (times >= ends[0]) & (times <= ends[1])
    if walford:
        return fit_walford(*samples.mean_at_each_age(times[chosen] + offset, sizes[chosen]), b)
    return fit_growth_curve(times[chosen] + offset, sizes[chosen], b)


@remembered
def _fabens(tables: Data, experiment: str) -> IncrementFit:
    return fit_growth_increments(*samples.increments(tables, experiment))


def _report(fit: GrowthFit | IncrementFit, by_weight: bool, **carried: float) -> None:
    """The answer, the doubts and the button. A fit in length reaches the scenario through length and weight."""
    unit, symbol = ("g", "W∞") if by_weight else ("mm", "L∞")
    stats = [
        estimate(f"Maximum size, {symbol}", fit.maximum, unit, fit.maximum_interval),
        estimate("Growth rate, K", fit.K, "a week", fit.K_interval),
    ]
    if isinstance(fit, GrowthFit):
        stats.append(estimate("Age at zero size, t₀", fit.t0, "weeks", fit.t0_interval))
    found = f"{symbol} = {number(fit.maximum)} {unit} and K = {number(fit.K)} a week"
    if fit.supported:
        page.answer(
            Answer(f"These shrimp grow towards {number(fit.maximum)} {unit}.", f"The fit gives {found}.", stats)
        )
    else:
        page.answer(
            Answer(
                "These data cannot support a growth curve.",
                f"The fit gives {found}, but quite different values would fit as well.",
                stats,
            )
        )
    page.notices(fit.warnings)
    if by_weight:
        carried |= {"W_inf": fit.maximum}
    else:
        relation = samples.length_weight(state.workspace().data)
        carried |= {"W_inf": float(relation.weight_at(fit.maximum)), "b": relation.b}
        own = samples.own_lengths_and_weights(state.workspace().data) is not None
        whose = "your own lengths and weights" if own else "Kutkuhn's curve for pink shrimp"
        valid = "lengths measured in the same way" if own else "total length, and not for carapace length"
        page.notices([f"By {whose}, this L∞ is a W∞ of {number(carried['W_inf'])} g. That holds for {valid}."], "info")
    page.adopt("Use this growth in the scenario" + ("" if fit.supported else " anyway"), K=fit.K, **carried)


def _sliders_curve(by_weight: bool, ages: Floats) -> Floats:
    weights = state.workspace().model.weight(ages)
    return weights if by_weight else samples.length_weight(state.workspace().data).length_at(weights)


def _size_at_age(walford: bool) -> None:
    with page.panel():
        own = own_data.offer("size_at_age")
        tables = state.workspace().data
        experiment = controls.option("Recaptures from", list(samples.RELEASE_AGES)) if own is None else ""
        offered = [name for name, column in _COLUMNS.items() if own is None or column in own]
        column = _COLUMNS[controls.option("Fit to", offered)]
        by_weight = column == "weight_g"
        times, sizes = samples.sizes_at_age(tables, experiment, column)
        stops = np.unique(times)
        stops = stops if len(stops) <= _MOST_STOPS else np.linspace(stops[0], stops[-1], _MOST_STOPS)
        first, last = np.searchsorted(
            stops, samples.walford_times(experiment) if walford and experiment else stops[[0, -1]]
        ).tolist()
        noun = "week at large" if own is None else "age (weeks)"
        span = controls.remembered_span(
            f"ages_{walford:d}",
            noun,
            "The fit uses these and all between.",
            [f"{stop:.5g}" for stop in stops],
            (first, last),
        )
        release = [controls.setting("release_age", samples.RELEASE_AGES[experiment], experiment)] if experiment else []
        controls.sliders("growth", *span, *release, *["b_fixed"] * by_weight)
    page.assume(
        "Growth follows von Bertalanffy's curve, with both sexes together and no season.",
        "The bundled points are mean sizes of recaptured shrimp, each counted once. "
        "Their age at release is an assumption, and shifts only t₀.",
        "Kutkuhn printed W∞ = 42 g and K = 0.071 for Tortugas, and 35.6 g and 0.085 for Sanibel. "
        "His tables give neither.",
        _VIA_WEIGHT,
    )
    offset, b = release[0].value if release else 0.0, state.value("b_fixed") if by_weight else 1.0
    with st.spinner("Fitting…"):
        fit = page.attempt(
            _fit, tables, walford, experiment, column, (stops[span[0].index], stops[span[1].index]), offset, b
        )
    color = theme.study("kutkuhn" if own is None else "")
    y_title = growth.WEIGHT if by_weight else growth.LENGTH
    charts = [growth.size_at_age(times + offset, sizes, y_title, fit, partial(_sliders_curve, by_weight), color)]
    page.charts(
        *charts, *([growth.walford(fit, "g" if by_weight else "mm", color)] if isinstance(fit, WalfordFit) else [])
    )
    if fit:
        _report(fit, by_weight, t0=fit.t0, **({"b": b} if by_weight else {}))


def least_squares() -> None:
    _size_at_age(walford=False)


def walford() -> None:
    page.assume(
        "Kutkuhn's route: each mean size is plotted against the one before, and growth stops where that line "
        "meets “no growth”."
    )
    _size_at_age(walford=True)


def increments() -> None:
    with page.panel():
        own = own_data.offer("growth_increments")
        experiment = controls.option("Recaptures from", list(samples.RELEASE_AGES)) if own is None else ""
    if own is None:
        page.note("An illustration: the method is meant for single shrimp, and the paper prints only mean lengths.")
    page.assume(
        "Fabens's method needs no ages. It takes every shrimp to follow one curve, and tagging not to slow growth.",
        _VIA_WEIGHT,
    )
    tables, scenario = state.workspace().data, state.scenario()
    with st.spinner("Fitting…"):
        fit = page.attempt(_fabens, tables, experiment)
    before, after, time = samples.increments(tables, experiment)
    by_sliders = length_gain(before, time, float(samples.length_weight(tables).length_at(scenario.W_inf)), scenario.K)
    page.charts(growth.increments(time, after - before, fit, by_sliders, theme.study("kutkuhn" if own is None else "")))
    if fit:
        _report(fit, by_weight=False)


def length_and_weight() -> None:
    with page.panel():
        own_data.offer("length_weight")
    own = samples.own_lengths_and_weights(state.workspace().data)
    if own is not None and "length_weight" not in state.workspace().data.in_use:
        page.note("These are the lengths and weights in your table of sizes at age.")
    page.assume(
        "A straight line through the logarithms, with no correction for bias.",
        "The bundled points are Kutkuhn's means, which he converted with his own curve. They recover that curve, and "
        "their narrow interval says nothing of single shrimp.",
    )
    fit = samples.length_weight(state.workspace().data)
    stats = (
        estimate("Exponent, b", fit.b, "", fit.b_interval),
        estimate("Coefficient, a", fit.a, "", fit.a_interval),
        Stat("Points", f"{len(fit.lengths):,}", "grams against millimetres"),
    )
    page.answer(
        Answer(
            f"Weight grows as length to the power {number(fit.b)}.",
            f"A shrimp of 100 mm weighs {number(float(fit.weight_at(100)))} g.",
            stats,
        )
    )
    page.charts(growth.length_weight(fit, theme.study("kutkuhn" if own is None else "")))
    page.notices(fit.warnings)
    page.adopt("Use this b in the scenario", b=fit.b)


def converter() -> None:
    choices: tuple[Measure, ...] = ("count", "age", "length", "weight")
    measures = {NUMBERS[f"size_{measure}"].name: measure for measure in choices}
    with page.panel():
        measure = measures[controls.option("I know the", list(measures))]
        controls.sliders("converter", f"size_{measure}")
    page.assume(
        "Age comes from the growth sliders. Headless count per pound is 726 divided by the whole weight in grams.",
        _VIA_WEIGHT,
    )
    s, relation = state.scenario(), samples.length_weight(state.workspace().data)
    size = convert_size(state.value(f"size_{measure}"), measure, s.W_inf, s.K, s.t0, s.b, relation)
    age = (
        "It has no age: your shrimp never grow so large."
        if size.age is None
        else f"On your growth curve it is {weeks(size.age)} old."
    )
    page.answer(
        Answer(
            f"A shrimp of {count(size.count_per_lb)} weighs {number(size.weight_g)} g whole and is "
            f"{number(size.length_mm)} mm long.",
            age,
        )
    )
    page.charts(growth.one_shrimp(state.workspace().model, size))
    if size.age is not None:
        page.adopt("Start fishing at this size", t_capture=size.age)
