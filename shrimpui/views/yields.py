"""Yield per recruit against the starting age, the level of fishing, and both."""

from contextlib import suppress

from shrimpcore.common.errors import InputError
from shrimpcore.decisions.advice import advise
from shrimpcore.fleet.prices import fit_price_law
from shrimpcore.scenarios import data
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.optima import f_at_spawning_ratio, reference_levels
from shrimpui.display.formats import exact, number, percent, weeks
from shrimpui.display.markup import Answer, Stat
from shrimpui.display.units import Units
from shrimpui.figures import yields
from shrimpui.views import controls, overview
from shrimpui.views.controls import Upload
from shrimpui.views.parts import PER_RECRUIT, Fold, Note, Parts, assumptions, offer, view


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
        *overview.ASSUMPTIONS[1:3],
        "The curves start at the recruitment age. "
        "Kutkuhn only sketched them to the left of it, where the formula has no meaning.",
        "The price table is straight between its sizes and flat beyond them. The bundled prices are those of 1961.",
        "Kutkuhn's value curve pays a 15-week shrimp 1.52 ¢ where his price table pays 0.43 ¢, so it favours an "
        "earlier start. It has its own growth constants, and ignores the K and W∞ sliders.",
        "With logistic selectivity, half of the shrimp are open to fishing at the starting age.",
        "Spawning biomass counts both sexes, and takes eggs as proportional to weight.",
    )
    yield Note(PER_RECRUIT)
    if workspace.scenario.measure == "curve":
        yield from controls.sliders(workspace, "V_inf", "K_value")
    yield Fold("The price table: edit or upload", _prices)


@view("yield_by_age", "By starting age")
def by_age(workspace: Workspace) -> Parts:
    yield from _shared(workspace)
    model, units, even = workspace.model, Units.of(workspace), overview.break_even_of(workspace)
    advice = advise(model)
    yield overview.verdict(model, units, advice, even)
    yield controls.menu(workspace, "family")
    yield yields.family(model, units, advice, workspace.scenario.name or "Your scenario", workspace.text("family"))
    yield yields.best_age_against_mortality(model, units, advice, even)
    if advice.fished:
        yield offer("Start fishing at the best age", t_capture=advice.best.age)


@view("yield_by_fishing", "By fishing level")
def by_fishing(workspace: Workspace) -> Parts:
    yield from _shared(workspace)
    model, units = workspace.model, Units.of(workspace)
    points, noun = reference_levels(model), yields.noun(model)
    weight = float(model.mean_catch_weight())
    if points.f_max is None:
        verdict = f"Harder fishing always adds a little {noun}, so the curve has no peak (no finite Fmax)."
    else:
        side = "below" if points.f_max > model.F else "above"
        verdict = f"The {noun} peaks at F = {units.rate(points.f_max)}, and your F is {side} that."
    reason = (
        f"Beyond F = {units.bare_rate(points.f_01)} (F0.1), extra effort brings under a tenth of what it did at first."
        if points.f_01
        else ""
    )
    stats = (
        Stat(
            f"{noun.capitalize()} at your F",
            f"{number(float(model.catch()))} {yields.unit(model, units)} a recruit",
            f"F = {units.set_rate(workspace.scenario.F)} a {units.period}",
        ),
        Stat("F0.1", units.rate(points.f_01) if points.f_01 else "None", "a cautious level"),
        Stat("Fmax", units.rate(points.f_max) if points.f_max else "None", f"the level of most {noun}"),
        Stat(
            "Fishable biomass",
            f"{number(float(model.but(worth=None).exploitable()))} g",
            "per recruit arriving each week",
        ),
        Stat("Mean shrimp caught", f"{number(weight)} g", units.size(weight)),
    )
    yield Answer(verdict, reason, stats)
    yield from yields.against_fishing(model, units, points)
    if points.f_01:
        yield offer("Fish at F0.1", F=points.f_01)


@view("yield_map", "Map of both")
def on_the_map(workspace: Workspace) -> Parts:
    yield from _shared(workspace)
    model = workspace.model
    advice = advise(model)
    verdict = (
        f"At your F the best start is {weeks(advice.best.age)}, and your choice gives up {percent(advice.given_up)}."
    )
    reason = f"Darker is more {yields.noun(model)}. The dashed line is the best start for each level of fishing."
    yield Answer(verdict, reason) if advice.fished else overview.NO_FISHING
    yield yields.isopleths(model, Units.of(workspace), advice)


@view("spawning", "Selectivity and spawning")
def spawning(workspace: Workspace) -> Parts:
    yield from controls.sliders(workspace, "selection_width", "maturity_weight", "spr_target")
    yield from _shared(workspace)
    model, units = workspace.model, Units.of(workspace)
    maturity, target = workspace.scenario.maturity_weight, workspace.share("spr_target")
    try:
        mature = model.maturity_age(maturity)
    except InputError:
        yield yields.selectivity(model, units, None)
        raise
    F = f_at_spawning_ratio(model, maturity, target)
    reason = (
        f"F = {units.rate(F)} would leave {percent(target)}."
        if F
        else f"No level of fishing takes it down to {percent(target)}."
    )
    yield Answer(
        f"Your fishing leaves {percent(float(model.spawning_ratio(maturity)))} of the unfished spawning biomass.",
        f"{reason} This assumes that shrimp spawn from {exact(maturity)} g, which they reach at {weeks(mature)}.",
    )
    yield from (yields.spawning(model, units, maturity, target, F), yields.selectivity(model, units, mature))
    if F:
        yield offer("Fish at the spawning target", F=F)
