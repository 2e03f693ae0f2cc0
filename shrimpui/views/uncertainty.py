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
from shrimpui.views.premises import borrowed_prices, not_real, preset_doubts
from shrimpui.views.trial_ranges import chance, misplaced, range_controls, range_doubts, range_end

ASSUMPTIONS = (
    PER_RECRUIT,
    "The chances describe the ranges that are set, and nothing more. Prices and maturity are taken as known.",
    "A choice is a starting size and a multiple of the current effort, because a manager can set those without "
    "knowing F. The best on average follows Home's rule, with the mean catch and the mean share of spawners.",
    "Within a range every doubling is equally likely: 0.02 to 0.04 as likely as 0.2 to 0.4.",
    "Shrimp recruit at the same size in every trial, unless the sidebar holds their ages. Males keep their proportion "
    "to the females, and a value curve its proportion to growth.",
    "M from a tag fit is its other loss, X, drawn in proportion to the profile likelihood, widened for scatter.",
    f"There are {DRAWS:,} evenly spread trials, the same every time. The choice is sought in the first {SEARCHED}.",
    "“Which input matters” moves one input from its 5th to its 95th percentile, with the others at their medians.",
)
# Starting weights, or efforts, within this share of each other are the same advice.
_SAME = 0.1


def _idle(workspace: Workspace) -> bool:
    return not workspace.scenario.F and ranges.are_followed(workspace.scenario)


def _loss(workspace: Workspace) -> str:
    found = recommend(workspace)
    return "makes less profit" if found.cost is not None else "earns less" if found.model.worth else "catches less"


def _keeps(workspace: Workspace, found: Outlook) -> bool:
    """Whether the current choice is as good on average as the best one."""
    advice, best = recommend(workspace), found.best
    return found.is_safe(advice.target) and rule.too_small(best.mean_gain, best.choice.effort, advice.cost is not None)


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
        lead = "That" if found.is_safe(target) else "On average that meets the spawning target, and"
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


def _best(workspace: Workspace, found: Outlook) -> Tested:
    return found.current if _keeps(workspace, found) else found.best


def _how_it_holds(workspace: Workspace, found: Outlook) -> tuple[str, str]:
    """How the recommendation stands against the best on average, and what in the trials sets the two apart.

    The first ends a sentence about the recommendation. The second is empty where they are much the same.
    """
    best, home, weight = _best(workspace, found).choice, found.others[0].choice, workspace.model.weight
    now, hedged, advised = weight([workspace.scenario.t_capture, best.age, home.age]).tolist()
    levers = {"the start": (now, hedged, advised), "effort": (1.0, best.effort, home.effort)}
    apart = {name: side for name, (_, one, other) in levers.items() if (side := _side(one, other))}
    if not apart:
        return "holds", ""
    failing = [name for name in apart if len({_side(each, levers[name][0]) for each in levers[name][1:]}) > 1]
    holds = "does not hold" if failing else "points the right way, though the amount is unsure"
    if len(failing) == 1:
        (other,) = levers.keys() - failing
        holds = f"{'points the right way' if other in apart else 'holds'} for {other}, but not for {failing[0]}"
    # Higher values favour a later start and more effort, except for these. Only what leans the right way is named.
    lever = (failing or list(apart))[0]
    contrary = "M" if lever == "the start" else "F"
    leaning = [
        f"a {'higher' if ratio > 1 else 'lower'} {NUMBERS[key].name.lower()}"
        for key, ratio in core.off_centre(workspace).items()
        if ((ratio > 1) != (key == contrary)) == (apart[lever] > 0)
    ]
    return holds, f"centre on {listed(leaning[:2])}" if leaning else "allow for other values"


def _side(one: float, other: float) -> int:
    """1 if `one` is clearly the greater, −1 if `other` is, and otherwise 0."""
    return 0 if abs(one - other) <= _SAME * max(one, other) else 1 if one > other else -1


def _against_home(workspace: Workspace, found: Outlook) -> str:
    if not found.others:
        return ""
    holds, why = _how_it_holds(workspace, found)
    home = recommendation.advised_action(recommend(workspace), Units.of(workspace))
    return why and f"Home's advice ({home}) {holds}: it takes the sliders as exact, and the trials {why}."


def how_sure(workspace: Workspace) -> str:
    """How the recommendation for the sliders' own values fares in the trials, in a few sentences."""
    advice = recommend(workspace)
    if not advice.fished:
        return "The current choice catches nothing, so there is nothing to test the recommendation against."
    found, counted = core.outlook(workspace), advice.current.spawners is not None
    home, best, (holds, why) = found.others[0], _best(workspace, found), _how_it_holds(workspace, found)
    fitting = " that fit the sizes caught" * (workspace.scenario.M_from == "sizes")
    said = [f"Over {found.catches.shape[1]:,} trials of other M, F and growth{fitting}, the advice {holds}."]
    if not advice.stands:
        name = recommendation.current_name(workspace)
        amounts = recommendation.amounts(workspace, advice, home.mean_gain, home.weight, home.value)
        said.append(
            f"On average it {recommendation.effect(advice, home.mean_gain)}{amounts}. The chance that it "
            f"{_loss(workspace)} than {name} is {chance(home.chance_of_loss)}: nine in ten trials give {_middle(home)}."
        )
    if counted:
        said.append(f"The chance that it meets the spawning target is {chance(home.chance_of(advice.target))}.")
    if why:
        meets = f", and meets the target in {chance(best.chance_of(advice.target))} of trials" * counted
        said.append(
            f"The trials {why}. If they are the better guide, {_action(workspace, best)}. "
            f"That does best on average{meets}."
        )
    return " ".join(filter(None, [*said, misplaced(workspace), *range_doubts(workspace, found)]))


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
            value = f"{range_end(workspace, turn.key, low)}{unit}"
            change = f"is {value} and total mortality the same" if turn.holds_Z else f"alone is {value}"
            said.append(
                f"If {number.name.lower()} {change}, {first}. "
                f"If it is {range_end(workspace, turn.key, high)}, {second}."
            )
    if advice.limited and (lower := round(workspace.scenario.spr_target * 2 / 3)) >= NUMBERS["spr_target"].limits[0]:
        eased = recommendation.advised_action(recommend(workspace.edit(spr_target=lower)), units)
        said.append(f"With a spawning target of {lower} %, {eased}.")
    if advice.cost is None and not advice.model.worth:
        valued = recommendation.advised_action(recommend(workspace.edit(measure="prices")), units)
        if valued != recommendation.advised_action(advice, units):
            said.append(f"If value counts and not weight, {valued}. {borrowed_prices(workspace)}".strip())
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
    choice = _best(workspace, core.outlook(workspace)).choice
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
    mend = f"{wrong} A button under the charts mends that." if (wrong := misplaced(workspace)) else ""
    said = [mend or _against_home(workspace, found), *range_doubts(workspace, found), *preset_doubts(workspace)]
    said += [*totals.doubts(workspace), *recommendation.unheard_of(workspace, found.best.weight or 0)]
    if text := " ".join(said).strip():
        yield Doubt(text)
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
