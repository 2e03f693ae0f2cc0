"""How sure the advice is, over ranges of M, F, K and W∞."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from shrimpcore.decisions import outlook as core
from shrimpcore.decisions import rule
from shrimpcore.decisions.recommendation import adopt, recommend
from shrimpcore.decisions.uncertainty import DRAWS, SEARCHED, Outlook, Tested
from shrimpcore.scenarios import ranges
from shrimpcore.scenarios.parameters import NUMBERS
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.display.formats import listed, percent
from shrimpui.display.markup import Answer, Stat
from shrimpui.display.units import Units
from shrimpui.figures import uncertainty as figures
from shrimpui.figures import yields
from shrimpui.figures.chart import Chart
from shrimpui.views import recommendation, totals
from shrimpui.views.overview import NO_FISHING
from shrimpui.views.parts import PER_RECRUIT, Action, Doubt, Fold, Note, Parts, Uses, assumptions, view
from shrimpui.views.premises import not_real, preset_doubts
from shrimpui.views.trial_ranges import chance, misplaced, range_controls, range_doubts, range_end

ASSUMPTIONS = (
    PER_RECRUIT,
    "The chances describe the ranges that are set, and nothing more. Prices and maturity are taken as known.",
    "A choice is a starting size and a multiple of the current effort, because a manager can set those without "
    "knowing F. The best on average follows Home's rule, with the mean catch and the mean share of spawners.",
    "Within a range every doubling is equally likely: 0.02 to 0.04 as likely as 0.2 to 0.4.",
    "The four inputs are drawn independently, although real estimates of M and F, or of K and W∞, lean on each other.",
    "Shrimp recruit at the same size in every trial, unless the sidebar holds their ages. Males keep their proportion "
    "to the females, and a value curve its proportion to growth.",
    "M from a tag fit is its other loss, X, drawn in proportion to the profile likelihood, widened for scatter.",
    f"There are {DRAWS:,} evenly spread trials, the same every time. The choice is sought in the first {SEARCHED}.",
    "“Which input matters” moves one input from its 5th to its 95th percentile, with the others at their medians.",
)
# Starting weights within this share of each other are the same advice.
_SAME_SIZE = 0.1


def _idle(workspace: Workspace) -> bool:
    return not workspace.scenario.F and ranges.are_followed(workspace.scenario)


def _loss(workspace: Workspace) -> str:
    found = recommend(workspace)
    return "makes less profit" if found.cost is not None else "earns less" if found.model.worth else "catches less"


def _is_safe(found: Outlook, target: float) -> bool:
    return bool(rule.meets(found.current.spawners.mean(), target))


def _keeps(workspace: Workspace, found: Outlook) -> bool:
    """Whether the current choice is as good on average as the best one."""
    advice, best = recommend(workspace), found.best
    return _is_safe(found, advice.target) and rule.too_small(
        best.mean_gain, best.choice.effort, advice.cost is not None
    )


def _action(workspace: Workspace, tested: Tested) -> str:
    size, now = workspace.model.weight([tested.choice.age, workspace.scenario.t_capture]).tolist()
    return recommendation.action(Units.of(workspace), size, now, tested.choice.effort)


def _middle(tested: Tested) -> str:
    low, high = np.percentile(tested.gains, (5, 95)).tolist()
    return f"{percent(low, signed=True)} to {percent(high, signed=True)}"


def answer(workspace: Workspace) -> Answer:
    """The one choice that does best on average, and the chance that it loses."""
    if _idle(workspace):
        return NO_FISHING
    found, advice, name = core.outlook(workspace), recommend(workspace), recommendation.current_name(workspace)
    keeps, target = _keeps(workspace, found), advice.target
    best = found.current if keeps else found.best
    stats = []
    if keeps:
        reason = f"No other choice that meets the rule makes a real difference to the {recommendation.judged(advice)}."
    else:
        amounts = recommendation.amounts(workspace, advice, best.mean_gain, best.weight, best.value)
        lead = "That" if _is_safe(found, target) else "On average that meets the spawning target, and"
        reason = (
            f"{lead} {recommendation.effect(advice, best.mean_gain)}{amounts}. "
            f"The chance that it {_loss(workspace)} than {name} is {chance(best.chance_of_loss)}."
        )
        stats.append(Stat("Mean gain", percent(best.mean_gain, signed=True), f"9 in 10: {_middle(best)}"))
    if advice.current.spawners is not None:
        left = [percent(float(each.spawners.mean())) for each in (best, found.current)]
        chances = [chance(each.chance_of(target)) for each in (best, found.current)]
        stats.append(Stat("Spawners left, mean", left[0], f"{name}: {left[1]}"))
        stats.append(Stat(f"Chance of leaving {percent(target)}", chances[0], f"{name}: {chances[1]}"))
    if found.others and not advice.stands:
        home = found.others[0]
        loses = f"loses in {chance(home.chance_of_loss)} of trials"
        stats.append(Stat("Home's choice, mean", percent(home.mean_gain, signed=True), loses))
    known = f"of trials; mean gain {percent(float(found.gains_from_waiting.mean()))}"
    stats.append(Stat("Some wait pays", chance(found.chance_waiting_pays), known))
    return Answer(f"Best on average over the ranges: {_action(workspace, best)}.", reason, stats)


def _why_not_home(workspace: Workspace, found: Outlook) -> str:
    """Why the best on average is not the best for the sliders' own values. Empty where the two are much the same."""
    advice, units = recommend(workspace), Units.of(workspace)
    if not found.others:
        return ""
    best, home = (found.current if _keeps(workspace, found) else found.best).choice, found.others[0].choice
    size = float(workspace.model.weight(best.age))
    same_start = abs(size / advice.advised.size - 1) < _SAME_SIZE
    if same_start and abs(best.effort - home.effort) <= rule.SMALL_EFFORT * home.effort:
        return ""
    # A higher M favours an earlier start, and a higher F, K or W∞ a later one. Only what leans the right way is named.
    leaning = [
        f"a {'higher' if ratio > 1 else 'lower'} {NUMBERS[key].symbol}"
        for key, ratio in core.off_centre(workspace).items()
        if same_start or ((ratio > 1) == (key == "M")) == (size < advice.advised.size)
    ]
    which = "effort" if same_start else units.count(advice.advised.size)
    ranges_are = f"centre on {listed(leaning[:2])}" if leaning else "allow for other values"
    return f"{which} takes the sliders as exact, while the ranges {ranges_are}."


def how_sure(workspace: Workspace) -> str:
    """How the recommendation for the sliders' own values fares in the trials, in a few sentences."""
    advice = recommend(workspace)
    if not advice.fished:
        return "The current choice catches nothing, so there is nothing to test the recommendation against."
    found = core.outlook(workspace)
    home, said = found.others[0], []
    if not advice.stands:
        name = recommendation.current_name(workspace)
        amounts = recommendation.amounts(workspace, advice, home.mean_gain, home.weight, home.value)
        said.append(
            f"Over {DRAWS:,} trials of other M, F and growth, on average it "
            f"{recommendation.effect(advice, home.mean_gain)}{amounts}. The chance that it {_loss(workspace)} than "
            f"{name} is {chance(home.chance_of_loss)}: nine in ten trials give {_middle(home)}."
        )
    if advice.current.spawners is not None:
        said.append(f"The chance that it meets the spawning target is {chance(home.chance_of(advice.target))}.")
    best = _action(workspace, found.current if _keeps(workspace, found) else found.best)
    hedged = f"What does best on average over the ranges: {best}."
    why = (why := _why_not_home(workspace, found)) and f"The headline's {why}"
    return " ".join(filter(None, [*said, hedged, why, misplaced(workspace), *range_doubts(workspace, found)]))


def what_would_change(workspace: Workspace) -> list[str]:
    """The two changes of input that move the recommendation most, and then the choices of policy behind it."""
    if _idle(workspace):
        return []
    units, advice, said = Units.of(workspace), recommend(workspace), []
    if split := core.sparing_split(workspace):
        M, F = split
        said.append(
            f"If more of the same total mortality is natural (M over {units.rate(M, 2)}, so F under "
            f"{units.bare_rate(F, 2)}), the spawners need no cut in effort."
        )
    for turn in core.turns(workspace)[: 2 - len(said)]:
        number = NUMBERS[turn.key]
        (low, high), unit = turn.inputs, f" a {units.period}" * (turn.key != "W_inf")
        first, second = (recommendation.advised_action(end, units) for end in turn.ends)
        if first != second:
            said.append(
                f"If {number.name.lower()} alone is {range_end(workspace, turn.key, low)}{unit}, {first}. "
                f"If it is {range_end(workspace, turn.key, high)}, {second}."
            )
    if advice.limited and (lower := round(workspace.scenario.spr_target * 2 / 3)) >= NUMBERS["spr_target"].limits[0]:
        eased = recommendation.advised_action(recommend(workspace.edit(spr_target=lower)), units)
        said.append(f"With a spawning target of {lower} %, {eased}.")
    if advice.cost is None and not advice.model.worth:
        valued = recommendation.advised_action(recommend(workspace.edit(measure="prices")), units)
        if valued != recommendation.advised_action(advice, units):
            said.append(f"If value counts and not weight, {valued}.")
    return said


def _tornado(workspace: Workspace, found: Outlook, gain_title: str) -> Iterator[Chart]:
    units, swings = Units.of(workspace), core.swings(workspace, found.best.choice)
    if not swings:
        return
    # Where the best choice is the current one, what is left to ask is which input moves the catch.
    keeps = _keeps(workspace, found)
    outcomes = np.array([swing.catches if keeps else 100 * swing.gains for swing in swings])
    order = np.argsort(-np.ptp(outcomes, axis=1), kind="stable")
    title = yields.catch_title(recommend(workspace).model, units) if keeps else gain_title
    yield figures.tornado([swings[row] for row in order], units, outcomes[order], title)


def _if_known(workspace: Workspace) -> Parts:
    yield figures.best_ages(recommend(workspace).model, Units.of(workspace), core.outlook(workspace))
    yield Note("Each trial's own best start at the current effort, with no thought for spawners.")


def _changes(workspace: Workspace) -> Parts:
    yield from map(Note, what_would_change(workspace))


def _adopted(workspace: Workspace) -> Workspace:
    found = core.outlook(workspace)
    choice = (found.current if _keeps(workspace, found) else found.best).choice
    return adopt(workspace, workspace.scenario.F * choice.effort, choice.age)


@view("uncertainty", "How sure it is")
def outlook(workspace: Workspace) -> Parts:
    scenario, units = workspace.scenario, Units.of(workspace)
    yield from assumptions(*ASSUMPTIONS)
    yield from range_controls(workspace)
    yield from not_real(workspace)
    yield answer(workspace)
    if _idle(workspace):
        return
    found, advice = core.outlook(workspace), recommend(workspace)
    mend = f"{said} A button under the charts mends that." if (said := misplaced(workspace)) else ""
    if why := _why_not_home(workspace, found):
        why = f"Home's {why} Inputs vary independently, so some trials are unrealistic."
    if said := " ".join(
        [mend or why, *range_doubts(workspace, found), *preset_doubts(workspace), *totals.doubts(workspace)]
    ).strip():
        yield Doubt(said)
    yield from map(Uses, ["prices"] * bool(advice.model.worth) + ["tag_returns"] * (scenario.M_from == "tags"))
    gain_title = (
        "Profit gained (% of revenue)" if advice.cost is not None else f"Gain in {yields.noun(advice.model)} (%)"
    )
    tested = dict(zip(("Best on average", "Home's choice"), (found.best, *found.others), strict=False))
    chart = figures.gains({name: each.gains for name, each in tested.items()}, gain_title)
    home = recommendation.advised_action(advice, units)
    yield replace(chart, note=f"Home's choice is the best if the sliders are exactly right: {home}.")
    yield figures.band(advice.model, units, yields.name_of(workspace), found)
    yield from _tornado(workspace, found, gain_title)
    yield Action("Put the best on average on the sliders", _adopted)
    if basis := totals.basis(workspace):
        yield Note(basis)
    yield from (
        Fold("What would change Home's choice", _changes),
        Fold("The best start, if the truth were known", _if_known),
    )
