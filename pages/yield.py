from contextlib import suppress

from shrimpcore.biology.growth import count_per_pound
from shrimpcore.common.errors import InputError
from shrimpcore.decisions.advice import advise
from shrimpcore.fleet.prices import fit_price_law
from shrimpcore.scenarios import data
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.yields.optima import f_at_spawning_ratio, reference_levels
from shrimpui import controls, own_data, page, state
from shrimpui.figures import yields
from shrimpui.formats import count, exact, number, percent, weeks
from shrimpui.markup import Answer, Stat
from shrimpui.sections import overview
from shrimpui.sections.section import PER_RECRUIT


def by_age() -> None:
    model, even = state.workspace().model, overview.break_even_of(state.workspace())
    advice = advise(model)
    page.answer(overview.verdict(model, advice, even))
    with page.panel():
        labels = {NUMBERS[key].label: key for key in yields.FAMILIES}
        varied = labels[controls.option("Draw a family of curves for", list(labels))]
    page.charts(yields.family(model, advice, varied), yields.best_age_against_mortality(model, advice, even))
    if advice.fished:
        page.adopt("Start fishing at the best age", t_capture=advice.best.age)


def by_fishing() -> None:
    model = state.workspace().model
    points, noun = reference_levels(model), yields.noun(model)
    weight = float(model.mean_catch_weight())
    if points.f_max is None:
        verdict = f"Harder fishing always adds a little {noun}, so the curve has no peak (no finite Fmax)."
    else:
        side = "below" if points.f_max > model.F else "above"
        verdict = f"The {noun} peaks at F = {number(points.f_max)} a week, and your F is {side} that."
    reason = (
        f"Beyond F = {number(points.f_01)} (F0.1), extra effort brings under a tenth of what it did at first."
        if points.f_01
        else ""
    )
    stats = (
        Stat(
            f"{noun.capitalize()} at your F",
            f"{number(float(model.catch()))} {yields.unit(model)} a recruit",
            f"F = {exact(state.value('F'))} a week",
        ),
        Stat("F0.1", f"{number(points.f_01)} a week" if points.f_01 else "None", "a cautious level"),
        Stat("Fmax", f"{number(points.f_max)} a week" if points.f_max else "None", f"the level of most {noun}"),
        Stat(
            "Fishable biomass",
            f"{number(float(model.but(worth=None).exploitable()))} g",
            "per recruit arriving each week",
        ),
        Stat("Mean shrimp caught", f"{number(weight)} g", f"{count(float(count_per_pound(weight)))} per pound"),
    )
    page.answer(Answer(verdict, reason, stats))
    page.charts(*yields.against_fishing(model, points))
    if points.f_01:
        page.adopt("Fish at F0.1", F=points.f_01)


def on_the_map() -> None:
    model = state.workspace().model
    advice = advise(model)
    verdict = (
        f"At your F the best start is {weeks(advice.best.age)}, and your choice gives up {percent(advice.given_up)}."
    )
    reason = f"Darker is more {yields.noun(model)}. The dashed line is the best start for each level of fishing."
    page.answer(Answer(verdict, reason) if advice.fished else overview.NO_FISHING)
    page.charts(yields.isopleths(model, advice))


def spawning() -> None:
    with page.panel():
        controls.sliders("spawning", "selection_width", "maturity_weight", "spr_target")
    model, maturity, target = (state.workspace().model, state.value("maturity_weight"), state.share("spr_target"))
    if (mature := page.attempt(model.maturity_age, maturity)) is None:
        page.charts(yields.selectivity(model, None))
        return
    F = f_at_spawning_ratio(model, maturity, target)
    reason = (
        f"F = {number(F)} a week would leave {percent(target)}."
        if F
        else f"No level of fishing takes it down to {percent(target)}."
    )
    page.answer(
        Answer(
            f"Your fishing leaves {percent(float(model.spawning_ratio(maturity)))} of the unfished spawning biomass.",
            f"{reason} This assumes that shrimp spawn from {exact(maturity)} g, which they reach at {weeks(mature)}.",
        )
    )
    page.charts(yields.spawning(model, maturity, target, F), yields.selectivity(model, mature))
    if F:
        page.adopt("Fish at the spawning target", F=F)


page.assume(
    *overview.ASSUMPTIONS[1:3],
    "The curves start at the recruitment age. "
    "Kutkuhn only sketched them to the left of it, where the formula has no meaning.",
    "The price table is straight between its sizes and flat beyond them. The bundled prices are those of 1961.",
    "Kutkuhn's value curve pays a 15-week shrimp 1.52 ¢ where his price table pays 0.43 ¢, so it favours an earlier "
    "start. It has its own growth constants, and ignores the K and W∞ sliders.",
    "With logistic selectivity, half of the shrimp are open to fishing at the starting age.",
    "Spawning biomass counts both sexes, and takes eggs as proportional to weight.",
)
page.begin(
    "Yield",
    {
        "By starting age": by_age,
        "By fishing level": by_fishing,
        "Map of both": on_the_map,
        "Selectivity and spawning": spawning,
    },
)
page.note(PER_RECRUIT)
if state.scenario().measure == "curve":
    with page.panel():
        controls.sliders("value_curve", "V_inf", "K_value")
if fold := page.fold("The price table: edit or upload"):
    with fold:
        page.note(
            "Prices count when the sidebar judges the catch by value from the price table, and in the closure planner."
        )
        own_data.switch("prices", "Use my prices")
        own_data.panel("prices")
        table, law = data.prices(state.workspace().data), None
        with suppress(InputError):  # The law is only drawn for comparison, and needs three sizes.
            law = fit_price_law(table)
        page.chart(yields.prices(table, law))
