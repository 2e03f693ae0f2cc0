"""Whether a closure pays, in words. What effort does by itself is always said apart."""

from shrimpcore.decisions.appraisal import Appraisal
from shrimpcore.decisions.closures import LONGEST_WINDOW, VALUE, WEIGHT, WindowMap
from shrimpcore.decisions.fishing_year import Closure
from shrimpcore.decisions.totals import is_today, recruits

from shrimpcore.common import year
from shrimpcore.decisions import appraisal
from shrimpcore.scenarios.parameters.plan import TEXAS
from shrimpcore.scenarios.workspace import Workspace
from shrimpcore.yields.waiting import SMALL
from shrimpui.display.formats import exact, number, percent
from shrimpui.display.markup import Answer, Stat
from shrimpui.display.units import Units
from shrimpui.figures.closures import MEASURES
from shrimpui.views import totals

NOT_TEXAS_ALONE = (
    "The real closure is off Texas only: NOAA credited its federal part with 0–7\xa0% more value in 1981–83."
)


def is_texas(workspace: Workspace, *closures: Closure) -> bool:
    """Whether a result could be taken for the worth of the real Texas closure, which shuts only part of the grounds."""
    return TEXAS in closures and workspace.scenario.species == "brown" and not workspace.scenario.name


def dates(closure: Closure) -> str:
    return " to ".join(map(year.day_name, closure)) if closure else "No closure"


def signed(share: float | None) -> str:
    return "None to compare" if share is None else percent(float(share), signed=True)


def pays(found: Appraisal) -> str:
    """The end of a sentence whose subject is the closure."""
    gain = found.gain
    if gain.min() >= SMALL:
        return "pays"
    if gain.max() >= SMALL:
        verb = "loses" if gain.min() <= -SMALL else "not in"
        return f"pays in {MEASURES[gain.argmax()]}, but {verb} {MEASURES[gain.argmin()]}"
    return "does not pay" if gain.min() <= -SMALL else "makes next to no difference to the catch"


def _window(windows: WindowMap) -> str:
    weeks = year.days_between(*windows.best) // 7 if windows.best else 0
    when = f"{weeks} week{'s' * (weeks > 1)} at any time of year" if windows.any_dates else dates(windows.best)
    return f"{when}{', the longest tried' * (weeks == LONGEST_WINDOW)}"


def _others(workspace: Workspace, found: Appraisal) -> str:
    """How the other closures do."""
    windows, noun = found.windows, MEASURES[found.measure]
    if found.role == "best":
        return "None is planned yet: the figures are for that one, against no closure."
    if found.role == "none":
        other = appraisal.windows(workspace.data, found.season, workspace.scenario.effort_multiplier, 1 - found.measure)
        said = f"No window of up to {LONGEST_WINDOW} weeks adds as much as {100 * SMALL:g}\xa0%."
        if other.best:
            said += f" In {MEASURES[1 - found.measure]} one would pay: {_window(other)} ({signed(other.most)})."
        return said
    own = found.gain_over_none[found.measure]
    if windows.most <= own + 1e-5 and windows.best:
        return f"No window of up to {LONGEST_WINDOW} weeks does better in {noun}."
    if windows.best:
        besides = f"{signed(found.best_over_none[1 - found.measure])} in {MEASURES[1 - found.measure]}"
        return f"Best for {noun}: {_window(windows)} ({signed(windows.most)}, with {besides})."
    return "" if own >= SMALL else f"No window of up to {LONGEST_WINDOW} weeks pays in {noun}."


def _baseline(workspace: Workspace, found: Appraisal) -> str:
    """What the closure is measured from."""
    changed = workspace.scenario.effort_multiplier != 1
    if found.role == "today" and not changed and is_today(workspace):
        if is_texas(workspace, found.closure):
            return "Those are today's dates, against no closure."
        return "Today's landings include that already: lifting the closure would undo it."
    if found.role in ("best", "none"):
        return ""
    same = " at the same effort" * changed
    if found.replaces:
        weight, value = map(signed, found.gain_over_none)
        return f"That is against today's dates{same}; against none, it is {weight} in weight and {value} in value."
    return f"That is against no closure{same}."


def _effort(workspace: Workspace, found: Appraisal) -> Stat:
    units, effort = Units.of(workspace), workspace.scenario.effort_multiplier
    if effort != 1:
        alone = f"{signed(found.against_today(found.effort_alone))} in {MEASURES[found.measure]}"
        both = f"{signed(found.against_today(found.closed))} with the closure"
        detail = both if found.role in ("planned", "best") else "against today's effort"
        return Stat(f"Effort × {exact(effort)}, by itself", alone, detail)
    other, name = (found.open, "with no closure") if found.role == "today" else (found.closed, "with this closure")
    detail = f"{units.bare_rate(float(other.weekly_F.mean()))} {name}" if found.closure else "over the whole year"
    return Stat(
        f"Mean F {'today' if recruits(workspace) and is_today(workspace) else 'as set'}",
        units.rate(found.season.F),
        detail,
    )


def _stats(workspace: Workspace, found: Appraisal) -> list[Stat]:
    before, after, cents = found.before, found.closed, Units.of(workspace).cents
    if not found.closure:
        return [
            Stat("Weight with no closure", f"{number(before.catch[WEIGHT])} g", "a recruit"),
            Stat("Value with no closure", f"{number(before.catch[VALUE])} {cents}", "a recruit"),
        ]
    weight, value = found.gain_in_landings.tolist()
    what = (
        "New dates" if found.replaces else "All grounds shut" if is_texas(workspace, found.closure) else "The closure"
    )
    yearly = (totals.change(workspace, weight, None), totals.change(workspace, None, value))
    stats = [
        Stat(
            f"{what}: {MEASURES[measure]}",
            signed(found.gain[measure]),
            yearly[measure] or f"{number(before.catch[measure])} to {number(after.catch[measure])} {unit} a recruit",
        )
        for measure, unit in ((WEIGHT, "g"), (VALUE, cents))
    ]
    if not (before.spawners or after.spawners):
        return stats
    left = percent(before.spawners) + (" on today's dates" if found.replaces else " without")
    if found.role == "today" and (steady := steady_spawners(workspace, found)):
        left += f"; Home, with no seasons: {steady}"
    return [*stats, Stat(f"{what}: spawners", f"{percent(after.spawners)} left", left)]


def steady_spawners(workspace: Workspace, found: Appraisal) -> str:
    """The share that Home gives, if it is not that of today's year here."""
    if not found.today.spawners:
        return ""
    steady = percent(appraisal.steady_spawners(workspace.data, workspace.model, workspace.scenario.maturity_weight))
    return "" if steady == percent(found.today.spawners) else steady


def verdict(workspace: Workspace, found: Appraisal) -> str:
    noun = MEASURES[found.measure]
    if found.role == "none":
        return f"Closing the grounds would not pay in {noun}."
    if found.role == "best":
        return f"A closure would pay in {noun}. The best is {_window(found.windows)}."
    if is_texas(workspace, found.closure, found.replaces):
        instead = " instead" * bool(found.replaces)
        return f"In this model, closing all the grounds from {dates(found.closure)}{instead} {pays(found)}."
    if found.role == "today":
        return f"Today's closure, {dates(found.closure)}, {pays(found)}."
    return f"Closing from {dates(found.closure)}{' instead' * bool(found.replaces)} {pays(found)}."


def answer(workspace: Workspace, found: Appraisal) -> Answer:
    real = NOT_TEXAS_ALONE * is_texas(workspace, found.closure, found.replaces)
    reason = " ".join(filter(None, (_baseline(workspace, found), real, _others(workspace, found))))
    return Answer(verdict(workspace, found), reason, [*_stats(workspace, found), _effort(workspace, found)])
