"""The recommendation in words, for Home and the briefing alike."""

from shrimpcore.decisions.recommendation import Option, Recommendation, adopt, recommend

from shrimpcore.decisions import rule, totals
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.waiting import SMALL
from shrimpui.display.formats import exact, number, percent, weeks
from shrimpui.display.markup import Answer, Stat
from shrimpui.display.units import Units
from shrimpui.figures import recommendation as figures
from shrimpui.figures import yields
from shrimpui.figures.chart import Chart
from shrimpui.views import totals as in_totals
from shrimpui.views.parts import Action
from shrimpui.views.premises import conditional, preset_doubts

# A rise in the landings by more than this share is beyond what steady recruits and prices can describe.
_UNHEARD_OF = 0.5


def current_name(workspace: Workspace) -> str:
    """What the sliders' choice is called."""
    return "today's fishing" if totals.recruits(workspace) and totals.is_today(workspace) else "your choice"


def judged(found: Recommendation) -> str:
    return "profit" if found.cost is not None else "catch's value" if found.model.worth else "catch"


def action(units: Units, size: float, now: float, effort: float) -> str:
    """Such as "start at 45 count per pound, and fish 20 % less". `effort` is a multiple of the current."""
    if not effort:
        return "do not fish"
    start = f"{'keep the start' if units.count(size) == units.count(now) else 'start'} at {units.size(size)}"
    if abs(effort - 1) < 0.005:
        return f"{start}, with the same effort"
    if effort >= 1.95:
        return f"{start}, and fish {number(effort, 2)} times as hard"
    change = percent(1 - effort) if effort < 0.1 else f"{abs(effort - 1) * 100:.0f} %"
    return f"{start}, and fish {change} {'harder' if effort > 1 else 'less'}"


def advised_action(found: Recommendation, units: Units) -> str:
    advised, now = found.advised, found.current
    if found.fished or not advised.F:
        return action(units, advised.size, now.size, advised.F and advised.F / now.F)
    return f"start at {units.size(advised.size)}, and fish at F = {units.rate(advised.F, 2)}"


def sentence(words: str) -> str:
    return f"{words[0].upper()}{words[1:]}."


def verdict(workspace: Workspace, units: Units) -> str:
    """The recommendation as a sentence that can be quoted alone."""
    found = recommend(workspace)
    return conditional(workspace, sentence(advised_action(found, units)), spawners=found.limited)


def share_left(spawners: float, target: float) -> str:
    """With one more digit where rounding would hide that it falls short."""
    hidden = percent(spawners) == percent(target) and not rule.meets(spawners, target)
    return f"{100 * spawners:.1f} %" if hidden else percent(spawners)


def falls_short(name: str, spawners: float, target: float) -> str:
    return sentence(
        f"{name} leaves {share_left(spawners, target)} of the spawners, short of the {percent(target)} target"
    )


def effect(found: Recommendation, gain: float) -> str:
    """Such as "adds 12 % to the catch"."""
    if abs(gain) < SMALL:
        return f"makes no real difference to the {judged(found)}"
    if found.cost is not None:
        return f"{'raises' if gain > 0 else 'lowers'} profit by {percent(abs(gain))} of the revenue"
    return (
        f"adds {percent(gain)} to the {judged(found)}" if gain > 0 else f"costs {percent(-gain)} of the {judged(found)}"
    )


def amounts(workspace: Workspace, found: Recommendation, gain: float, weight: float | None, value: float | None) -> str:
    """The end of a sentence on a gain: its totals, where there are any."""
    shares = (weight, value) if found.cost is None else (None, gain)
    if abs(gain) >= SMALL:
        return f": {said}" if (said := in_totals.change(workspace, *shares)) else ""
    other = [share if share and abs(share) >= SMALL else None for share in shares]
    return f", but comes to {said}" if any(other) and (said := in_totals.change(workspace, *other)) else ""


def _reason(workspace: Workspace, found: Recommendation) -> str:
    name, now, best = current_name(workspace), found.current, found.best
    if not best.F:
        return "No level of fishing covers these costs." if found.cost else "No fishing leaves enough spawners."
    if not found.fished:
        return "Your choice catches next to nothing."
    if found.stands:
        return f"The best other choice makes no real difference to the {judged(found)}."
    outcome = effect(found, found.gain) + amounts(
        workspace, found, found.gain, found.change("grams"), found.change("cents")
    )
    if found.safe or now.spawners is None:
        return f"Against {name}, that {'saves effort and ' * (found.gain < SMALL)}{outcome}."
    short = falls_short(name, now.spawners, found.target)
    if found.gain > -SMALL:
        return f"{short} The change meets it, and {outcome}."
    return f"{short} Protecting them {outcome}."


def _from_today(workspace: Workspace, found: Recommendation) -> str:
    """Once a level of fishing is adopted, "the same effort" is no longer today's."""
    if workspace.scenario.today_effort == 1 or not (found.current.F and found.advised.F):
        return ""
    F, age = totals.today(workspace)
    size = float(workspace.model.weight(age))
    return f" Against today, that means: {action(Units.of(workspace), found.advised.size, size, found.advised.F / F)}."


def _stats(workspace: Workspace, found: Recommendation) -> list[Stat]:
    units, now, advised = Units.of(workspace), found.current, found.advised
    was = "today" if current_name(workspace).startswith("today") else "yours"
    noun, unit = yields.noun(found.model).capitalize(), yields.unit(found.model, units)

    def caught(option: Option) -> str:
        return f"{number(option.catch)} {unit}"

    stats = [
        Stat(f"Start ({weeks(advised.age)} old)", units.count(advised.size), f"{was}: {units.count(now.size)}"),
        Stat("Fishing level, F", units.rate(advised.F), f"{was}: {units.bare_rate(now.F)}"),
        Stat(f"{noun} per recruit", caught(advised), f"{was}: {caught(now)}"),
    ]
    if advised.spawners is not None and now.spawners is not None:
        left = f"{was}: {share_left(now.spawners, found.target)}; target: {percent(found.target)}"
        stats.append(Stat("Spawners left", percent(advised.spawners), left))
    if found.fished:
        gain, weight = found.start_alone
        how = ", at the same effort" if found.alone_is_safe else "; too few spawners"
        detail = f"{units.count(weight)}{how}" if gain >= SMALL else "no real difference"
        stats.append(Stat("The best start alone", percent(gain, signed=True), detail))
    return stats


def answer(workspace: Workspace) -> Answer:
    """What to do, what it gains, and how the current choice stands."""
    found = recommend(workspace)
    stats = _stats(workspace, found) if found.best.F else ()
    reason = _reason(workspace, found) + _from_today(workspace, found)
    return Answer(verdict(workspace, Units.of(workspace)), reason, stats)


def rule_in_words(workspace: Workspace) -> str:
    found = recommend(workspace)
    leaving = "" if found.current.spawners is None else f" that leaves {percent(found.target)} of the spawners"
    if found.cost is not None:
        return f"The rule: the most profit{leaving}, which is the catch's value less the costs that you gave."
    most = "value" if found.model.worth else "catch"
    return f"The rule: the most {most}{leaving}, without effort that adds next to nothing."


def unheard_of(workspace: Workspace, weight: float) -> list[str]:
    """A sentence if this change in the sliders' catch would land far more than today's fishery does."""
    chosen, today = totals.yearly(workspace), totals.yearly(workspace, of_today=True)
    if chosen and today and chosen.pounds * (1 + weight) > today.pounds * (1 + _UNHEARD_OF):
        return ["Do not count on the totals: recruits and prices would not hold at such landings."]
    return []


def doubts(workspace: Workspace) -> list[str]:
    """All that could change the decision, in one short paragraph."""
    found, scenario = recommend(workspace), workspace.scenario
    said: list[str] = [*preset_doubts(workspace), *in_totals.doubts(workspace)]
    maturity = f"{exact(scenario.maturity_weight)} g"
    if found.current.spawners is None:
        said.append(f"No shrimp reaches the maturity weight of {maturity}, so this advice ignores spawners.")
    elif found.limited:
        said.append(f"The spawning target and maturity at {maturity} decide much of this.")
    if scenario.costs == "none" and found.fished and found.advised.F > (1 + rule.SMALL_EFFORT) * found.current.F:
        said.append("Costs are not counted: the extra effort may not pay.")
    if found.fished:
        said += unheard_of(workspace, found.change("grams"))
    if 0.98 * found.surface.levels.high < found.advised.F:
        said.append("No harder fishing than this was tried.")
    return [" ".join(said)] if said else []


def assumptions(workspace: Workspace) -> list[str]:
    """What holds wherever the yield model gives advice."""
    said = [
        "A recruit is one shrimp that reaches the grounds. F rises in step with effort.",
        "Growth and mortality are steady from recruitment to the maximum age. A shrimp that is spared either grows and "
        "is caught later, or dies naturally (Beverton and Holt's model, as Kutkuhn used it).",
        f"Sizes are the {Units.of(workspace).count_unit}: the lower the count, the larger the shrimp.",
        "Spawners are the females' weight from maturity on, as a share of what no fishing would leave.",
        f"Without costs, effort is cut only for the spawners, or as far as that loses under {percent(SMALL)} of the "
        "catch. It is raised only while more of it brings at least a tenth of what the first effort does.",
        f"A gain of under {percent(SMALL)} counts as no real difference.",
    ]
    if workspace.scenario.sexes == "two":
        said.append("Half of the recruits are of each sex. Both start at the same size, and the ages are the females'.")
    return said


def chart(workspace: Workspace) -> Chart:
    """The curve against starting age, at the current effort and at the recommended one."""
    return figures.against_age(recommend(workspace), Units.of(workspace), workspace.title)


def _adopted(workspace: Workspace) -> Workspace:
    advised = recommend(workspace).advised
    return adopt(workspace, advised.F, advised.age)


ADOPT = Action("Put the recommendation on the sliders", _adopted, primary=True)
