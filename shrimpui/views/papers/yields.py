"""Yield per recruit against the starting age, the level of fishing, and both."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
from shrimpcore.decisions.recommendation import adopt, matures, recommend
from shrimpcore.decisions.totals import NOTHING, changes, profit_gain

from shrimpcore.common.errors import InputError
from shrimpcore.decisions import rule
from shrimpcore.decisions import totals as core_totals
from shrimpcore.fleet.prices import fit_price_law
from shrimpcore.scenarios import data
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.model import Model
from shrimpcore.yields.optima import f_at_spawning_ratio, most_profitable, reference_levels
from shrimpcore.yields.waiting import SMALL, advise
from shrimpui.display.formats import exact, number, percent, weeks
from shrimpui.display.markup import Answer, Stat
from shrimpui.display.units import Units
from shrimpui.figures import yields
from shrimpui.views import controls, overview, recommendation, totals
from shrimpui.views.controls import Upload
from shrimpui.views.parts import PER_RECRUIT, Action, Doubt, Fold, Note, Parts, Uses, assumptions, doubts, view
from shrimpui.views.premises import conditional, preset_doubts


def _prices(workspace: Workspace) -> Parts:
    yield Upload("prices", "Use my prices", always_open=True)
    yield Note(
        "Prices count when the sidebar judges the catch by value from the price table, and in the closure planner."
    )
    table, law = data.prices(workspace.data, workspace.scenario), None
    with suppress(InputError):  # The law is only drawn for comparison, and needs three sizes.
        law = fit_price_law(table)
    yield yields.prices(table, Units.of(workspace), law)


def _shared(workspace: Workspace) -> Parts:
    yield from assumptions(
        *recommendation.assumptions(workspace),
        "The curves start at the recruitment age. "
        "Kutkuhn only sketched them to the left of it, where the formula has no meaning.",
        "The price table is straight between its sizes and flat beyond them.",
        "Kutkuhn's value curve pays a 15-week shrimp 1.52 ¢ where his price table pays 0.43 ¢, so it favours an "
        "earlier start. It has its own growth constants, and ignores the K and W∞ sliders.",
        "With logistic selectivity, half of the shrimp are open to fishing at the starting age.",
    )
    yield Note(f"{PER_RECRUIT} {totals.basis(workspace)}".strip())
    if workspace.scenario.measure != "weight":
        yield Uses("prices")
    if workspace.scenario.measure == "curve":
        yield from controls.sliders(workspace, "V_inf", "K_value")
    yield Fold("The price table: edit or upload", _prices)


def _doubts(workspace: Workspace, *more: str) -> Parts:
    if said := " ".join([*more, *preset_doubts(workspace), *totals.doubts(workspace)]).strip():
        yield Doubt(said)


def _spawners(workspace: Workspace, F: float, age: float) -> float | None:
    model, maturity = workspace.model.but(F=F, t_capture=age), workspace.scenario.maturity_weight
    return float(model.spawning_ratio(maturity)) if matures(model, maturity) else None


def _too_few(workspace: Workspace, name: str, F: float, age: float) -> str:
    """A warning, if this choice leaves too few spawners."""
    left, target = _spawners(workspace, F, age), workspace.share("spr_target")
    if left is None or rule.meets(left, target):
        return ""
    return f"{recommendation.falls_short(name, left, target)} Home's recommendation meets it."


def _try(workspace: Workspace, label: str, F: float | None, age: float) -> Action:
    """A button that puts a choice on the sliders. It is greyed out where there is none, or it is beyond their reach."""
    return Action(label, (lambda now: adopt(now, F, age)) if F and NUMBERS["F"].admits(F) else None)


def _against_yours(workspace: Workspace, F: float, age: float) -> str:
    shares = changes(workspace, F, age)
    said = totals.change(workspace, *shares) if shares else ""
    return f" Against {recommendation.current_name(workspace)}, that is {said}." if said else ""


@view("yield_by_age", "By starting age")
def by_age(workspace: Workspace) -> Parts:
    yield from _shared(workspace)
    model, units, even = workspace.model, Units.of(workspace), overview.break_even_of(workspace)
    advice, F = advise(model), workspace.scenario.F
    answer = overview.verdict(model, units, advice, even)
    verdict = conditional(workspace, answer.verdict) if advice.fished else answer.verdict
    more = _against_yours(workspace, F, advice.best.age) if advice.given_up >= 5e-4 else ""
    yield replace(answer, verdict=verdict, reason=answer.reason + more)
    yield from _doubts(workspace, _too_few(workspace, "At this F, even the best start", F, advice.best.age))
    yield controls.menu(workspace, "family")
    yield yields.family(workspace, advice)
    yield yields.best_age_against_mortality(model, units, advice, even, controls.suited(workspace, "M"))
    yield _try(workspace, "Start fishing at the best age", F, advice.best.age)


def _level(workspace: Workspace, label: str, F: float | None, meaning: str) -> Stat:
    """A level of F, with the spawners that it leaves."""
    if not F:
        return Stat(label, "None", meaning)
    left = _spawners(workspace, F, workspace.scenario.t_capture)
    if left is not None:
        meaning = f"leaves {recommendation.share_left(left, workspace.share('spr_target'))} of spawners"
    return Stat(label, Units.of(workspace).rate(F), meaning)


def _profit(workspace: Workspace, valued: Model, cost: float, most: float) -> tuple[str, str]:
    """The verdict and its reason."""
    F, units = workspace.scenario.F, Units.of(workspace)
    if not most:
        return "From this start, no level of fishing covers its costs.", ""
    verdict = f"From this start, profit is greatest at F = {units.rate(most)}."
    now, then = valued.but(F=np.array([F, most])).catch().tolist()
    if now <= NOTHING:
        return verdict, ""
    gain = profit_gain(now, then, cost, most - F)
    if gain < SMALL:
        return verdict, "Your F makes no real difference from that."
    said = totals.change(workspace, None, gain)
    return verdict, f"Moving there raises profit by {percent(gain)} of the revenue{': ' * bool(said)}{said}."


@view("yield_by_fishing", "By fishing level")
def by_fishing(workspace: Workspace) -> Parts:
    yield from _shared(workspace)
    yield from totals.cost_controls(workspace)
    model, units, name = workspace.model, Units.of(workspace), yields.name_of(workspace)
    points, noun, start = reference_levels(model), yields.noun(model), workspace.scenario.t_capture
    if points.f_max is None:
        verdict = f"Harder fishing always adds a little {noun}, so the curve has no peak (no finite Fmax)."
    else:
        side = "below" if points.f_max > model.F else "above"
        verdict = f"The {noun} peaks at F = {units.rate(points.f_max)}, and your F is {side} that."
    reason, level = "", ("F0.1", points.f_01)
    if points.f_01:
        reason = "Beyond F0.1, extra effort brings under a tenth of what it did at first."
    weight = float(model.mean_catch_weight())
    stats = [
        _level(workspace, "F0.1", points.f_01, "where effort adds little"),
        _level(workspace, "Fmax", points.f_max, f"the level of most {noun}"),
        Stat(
            f"{noun.capitalize()} at your F", f"{number(float(model.catch()))} {yields.unit(model, units)}", "a recruit"
        ),
        Stat("Mean shrimp caught", f"{number(weight)} g", units.size(weight)),
        Stat("Fishable biomass", f"{number(float(model.but(worth=None).exploitable()))} g", "per weekly recruit"),
    ]
    charts = list(yields.against_fishing(model, units, name, {"F0.1": points.f_01, "Fmax": points.f_max}))
    if (cost := core_totals.cost(workspace)) is not None:
        valued = model.but(worth=core_totals.worth_of(workspace))
        most = most_profitable(valued, cost)
        (verdict, reason), level = _profit(workspace, valued, cost, most), ("The F of most profit", most)
        stats = [_level(workspace, "Most profit", most, "after costs"), *stats[:-1]]
        charts.insert(0, yields.profit(valued, units, cost, most))
        yield _try(workspace, "Fish at the level of most profit", most, start)
    yield from (Answer(verdict, reason, stats), _try(workspace, "Fish at F0.1", points.f_01, start))
    yield from charts
    yield from _doubts(workspace, _too_few(workspace, level[0], level[1] or 0, start))


@view("yield_map", "Map of both")
def on_the_map(workspace: Workspace) -> Parts:
    yield from _shared(workspace)
    model, units, found = workspace.model, Units.of(workspace), recommend(workspace)
    advice = advise(model)
    reason = (
        f"Darker is more {yields.noun(model)}. The dashed line is the best start for each level of fishing: at your F, "
        f"{weeks(advice.best.age)}. The circle also counts {'effort' if found.cost is None else 'costs'} and spawners."
    )
    yield Answer(recommendation.verdict(workspace, units), reason)
    yield from doubts(*recommendation.doubts(workspace))
    yield from (yields.isopleths(model, units, advice, (found.advised.F, found.advised.age)), recommendation.ADOPT)


@view("spawning", "Selectivity and spawning")
def spawning(workspace: Workspace) -> Parts:
    yield from controls.sliders(workspace, "selection_width", "maturity_weight", "spr_target")
    yield from _shared(workspace)
    model, units, start = workspace.model, Units.of(workspace), workspace.scenario.t_capture
    maturity, target = workspace.scenario.maturity_weight, workspace.share("spr_target")
    try:
        mature = model.maturity_age(maturity)
    except InputError:
        yield yields.selectivity(model, units, None)
        raise
    F = f_at_spawning_ratio(model, maturity, target)
    reason = (
        f"From this start, F = {units.rate(F)} would leave {percent(target)}.{_against_yours(workspace, F, start)}"
        if F
        else f"No level of fishing takes it down to {percent(target)}."
    )
    left = recommendation.share_left(float(model.spawning_ratio(maturity)), target)
    yield Answer(
        f"Your fishing leaves {left} of the unfished spawning biomass.",
        f"{reason} This assumes that females spawn from {exact(maturity)} g, which they reach at {weeks(mature)}.",
    )
    yield from _doubts(workspace)
    yield yields.spawning(model, units, yields.name_of(workspace), maturity, target, F)
    yield from (yields.selectivity(model, units, mature), _try(workspace, "Fish at the spawning target", F, start))
