"""Growth from sizes at age, tag increments, and lengths with weights."""

from functools import partial
from typing import cast

import numpy as np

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
from shrimpcore.scenarios.parameters import CHOICES
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display import theme
from shrimpui.display.formats import number, weeks
from shrimpui.display.markup import Answer, Stat, estimate
from shrimpui.display.units import Units
from shrimpui.figures import growth
from shrimpui.views import controls
from shrimpui.views.controls import Upload
from shrimpui.views.parts import Note, Parts, assumptions, doubts, offer, view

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


def _report(workspace: Workspace, fit: GrowthFit | IncrementFit, by_weight: bool, **carried: float) -> Parts:
    """The answer, the doubts and the button. A fit in length reaches the scenario through length and weight."""
    unit, symbol = ("g", "W∞") if by_weight else ("mm", "L∞")
    units = Units.of(workspace)
    stats = [
        estimate(f"Maximum size, {symbol}", fit.maximum, unit, fit.maximum_interval),
        units.rate_stat("Growth rate, K", fit.K, fit.K_interval),
    ]
    if isinstance(fit, GrowthFit):
        stats.append(estimate("Age at zero size, t₀", fit.t0, "weeks", fit.t0_interval))
    found = f"{symbol} = {number(fit.maximum)} {unit} and K = {units.rate(fit.K)}"
    if fit.supported:
        yield Answer(f"These shrimp grow towards {number(fit.maximum)} {unit}.", f"The fit gives {found}.", stats)
    else:
        yield Answer(
            "These data cannot support a growth curve.",
            f"The fit gives {found}, but quite different values would fit as well.",
            stats,
        )
    yield from doubts(*fit.warnings)
    if by_weight:
        carried |= {"W_inf": fit.maximum}
    else:
        relation = samples.length_weight(workspace.data)
        carried |= {"W_inf": float(relation.weight_at(fit.maximum)), "b": relation.b}
        own = samples.own_lengths_and_weights(workspace.data) is not None
        whose = "your own lengths and weights" if own else "Kutkuhn's curve for pink shrimp"
        valid = "lengths measured in the same way" if own else "total length, and not for carapace length"
        yield Note(f"By {whose}, this L∞ is a W∞ of {number(carried['W_inf'])} g. That holds for {valid}.")
    yield offer("Use this growth in the scenario" + ("" if fit.supported else " anyway"), K=fit.K, **carried)


def _sliders_curve(workspace: Workspace, by_weight: bool, ages: Floats) -> Floats:
    weights = workspace.model.weight(ages)
    return weights if by_weight else samples.length_weight(workspace.data).length_at(weights)


def _size_at_age(workspace: Workspace, walford: bool) -> Parts:
    yield Upload("size_at_age")
    own = workspace.data.own("size_at_age")
    tables = workspace.data
    experiment = workspace.text("recaptures") if own is None else ""
    if experiment:
        yield controls.menu(workspace, "recaptures")
    offered = {column: name for column, name in CHOICES["fit_to"].options.items() if own is None or column in own}
    yield (fit_to := controls.menu(workspace, "fit_to", offered))
    column = fit_to.value
    by_weight = column == "weight_g"
    times, sizes = samples.sizes_at_age(tables, experiment, column)
    stops = np.unique(times)
    stops = stops if len(stops) <= _MOST_STOPS else np.linspace(stops[0], stops[-1], _MOST_STOPS)
    first, last = np.searchsorted(
        stops, samples.walford_times(experiment) if walford and experiment else stops[[0, -1]]
    ).tolist()
    noun = "week at large" if own is None else "age (weeks)"
    key = "walford_ages" if walford else "curve_ages"
    first, last = workspace.span(key, len(stops), (first, last))
    yield from controls.span(key, noun, [f"{stop:.5g}" for stop in stops], (first, last))
    offset = controls.usually(workspace, "release_age", samples.RELEASE_AGES[experiment]) if experiment else 0.0
    if experiment:
        yield controls.slider(workspace, "release_age", offset)
    if by_weight:
        yield controls.slider(workspace, "b_fixed")
    yield from assumptions(
        "Growth follows von Bertalanffy's curve, with both sexes together and no season.",
        "The bundled points are mean sizes of recaptured shrimp, each counted once. "
        "Their age at release is an assumption, and shifts only t₀.",
        "Kutkuhn printed W∞ = 42 g and K = 0.071 for Tortugas, and 35.6 g and 0.085 for Sanibel. "
        "His tables give neither.",
        _VIA_WEIGHT,
    )
    b, fit = workspace.number("b_fixed") if by_weight else 1.0, None
    color = theme.study("kutkuhn" if own is None else "")
    y_title = growth.WEIGHT if by_weight else growth.LENGTH
    try:
        fit = _fit(tables, walford, experiment, column, (stops[first], stops[last]), offset, b)
    finally:
        yield growth.size_at_age(
            times + offset, sizes, y_title, fit, partial(_sliders_curve, workspace, by_weight), color
        )
    if isinstance(fit, WalfordFit):
        yield growth.walford(fit, "g" if by_weight else "mm", color)
    yield from _report(workspace, fit, by_weight, t0=fit.t0, **({"b": b} if by_weight else {}))


@view("growth_curve", "Least squares")
def least_squares(workspace: Workspace) -> Parts:
    yield from _size_at_age(workspace, walford=False)


@view("walford", "Walford line")
def walford(workspace: Workspace) -> Parts:
    yield from assumptions(
        "Kutkuhn's route: each mean size is plotted against the one before, and growth stops where that line "
        "meets “no growth”."
    )
    yield from _size_at_age(workspace, walford=True)


@view("increments", "Tag increments")
def increments(workspace: Workspace) -> Parts:
    yield Upload("growth_increments")
    own = workspace.data.own("growth_increments")
    experiment = workspace.text("recaptures") if own is None else ""
    if experiment:
        yield controls.menu(workspace, "recaptures")
    if own is None:
        yield Note("An illustration: the method is meant for single shrimp, and the paper prints only mean lengths.")
    yield from assumptions(
        "Fabens's method needs no ages. It takes every shrimp to follow one curve, and tagging not to slow growth.",
        _VIA_WEIGHT,
    )
    tables, scenario = workspace.data, workspace.scenario
    before, after, time = samples.increments(tables, experiment)
    by_sliders = length_gain(before, time, float(samples.length_weight(tables).length_at(scenario.W_inf)), scenario.K)
    fit = None
    try:
        fit = _fabens(tables, experiment)
    finally:
        yield growth.increments(time, after - before, fit, by_sliders, theme.study("kutkuhn" if own is None else ""))
    yield from _report(workspace, fit, by_weight=False)


@view("length_weight", "Length and weight")
def length_and_weight(workspace: Workspace) -> Parts:
    yield Upload("length_weight")
    own = samples.own_lengths_and_weights(workspace.data)
    if own is not None and "length_weight" not in workspace.data.in_use:
        yield Note("These are the lengths and weights in your table of sizes at age.")
    yield from assumptions(
        "A straight line through the logarithms, with no correction for bias.",
        "The bundled points are Kutkuhn's means, which he converted with his own curve. They recover that curve, and "
        "their narrow interval says nothing of single shrimp.",
    )
    fit = samples.length_weight(workspace.data)
    stats = (
        estimate("Exponent, b", fit.b, "", fit.b_interval),
        estimate("Coefficient, a", fit.a, "", fit.a_interval),
        Stat("Points", f"{len(fit.lengths):,}", "grams against millimetres"),
    )
    yield Answer(
        f"Weight grows as length to the power {number(fit.b)}.",
        f"A shrimp of 100 mm weighs {number(float(fit.weight_at(100)))} g.",
        stats,
    )
    yield growth.length_weight(fit, theme.study("kutkuhn" if own is None else ""))
    yield from doubts(*fit.warnings)
    yield offer("Use this b in the scenario", b=fit.b)


@view("converter", "Size converter")
def converter(workspace: Workspace) -> Parts:
    measure = cast("Measure", workspace.text("size_known"))
    yield from (controls.menu(workspace, "size_known"), controls.slider(workspace, f"size_{measure}"))
    yield from assumptions(
        "Age comes from the growth sliders. Headless count per pound is 726 divided by the whole weight in grams.",
        _VIA_WEIGHT,
    )
    s, relation = workspace.scenario, samples.length_weight(workspace.data)
    size = convert_size(workspace.number(f"size_{measure}"), measure, s.W_inf, s.K, s.t0, s.b, relation)
    age = (
        "It has no age: your shrimp never grow so large."
        if size.age is None
        else f"On your growth curve it is {weeks(size.age)} old."
    )
    yield Answer(
        f"A shrimp of {Units.of(workspace).count(size.weight_g)} weighs {number(size.weight_g)} g whole and is "
        f"{number(size.length_mm)} mm long.",
        age,
    )
    yield growth.one_shrimp(workspace.model, size)
    if size.age is not None:
        yield offer("Start fishing at this size", t_capture=size.age)
